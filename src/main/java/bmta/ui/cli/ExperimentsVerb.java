package bmta.ui.cli;

import bmta.analysis.compare.Experiments;
import bmta.core.runtime.Messages;
import bmta.data.io.StackFiles;
import bmta.data.text.Numbers;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The options and the help of the verb that runs {@link Experiments}. */
final class ExperimentsVerb {
  static final String VERB = "experiments";
  static final String PURPOSE = "Reruns the experiments of the paper.";
  static final String HELP =
      "Usage: java -jar bmta-cli.jar experiments key=value ...\n"
          + PURPOSE
          + "\n\n"
          + "  output=\n      The folder that gets a CSV table and a PNG plot of each experiment.\n"
          + "  draws=20\n      The random stacks and samplings behind each figure. The paper uses 300.\n"
          + "  hessians=\n      Stacks for the chemistry table, separated by commas. NAME.coords.txt\n"
          + "      beside NAME.npy gives the coordinates.\n"
          + "  order=3\n      The order of the Legendre basis in the chemistry table.\n";

  private static final int MOST_DRAWS = 10_000;

  private ExperimentsVerb() {}

  /** Returns the tables, for the terminal. */
  static String run(Map<String, String> options, StackFiles formats) {
    for (String key : options.keySet()) {
      if (!key.matches("output|draws|hessians|order")) {
        throw new BmtaException(
            "Unknown option "
                + Messages.quoted(key)
                + ". The options are output, draws, hessians, order.");
      }
    }
    if (!options.containsKey("output")) {
      throw new BmtaException("output= is missing. Name a folder for the tables and plots.");
    }
    List<String> hessians =
        options.containsKey("hessians")
            ? Arrays.asList(options.get("hessians").split(",", -1))
            : Collections.emptyList();
    return new Experiments(
            TextFiles.path(options.get("output")),
            Numbers.count("draws", options.getOrDefault("draws", "20"), MOST_DRAWS),
            hessians,
            Numbers.count(
                "order", options.getOrDefault("order", "3"), Experiments.CHEMISTRY_SAMPLES))
        .run(formats);
  }
}
