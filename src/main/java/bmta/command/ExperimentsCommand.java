package bmta.command;

import bmta.analysis.compare.Experiments;
import bmta.command.option.Default;
import bmta.command.option.OptionValues;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.text.TextFiles;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Reruns the experiments of the paper. It has no menu entry. */
@Plugin(
    type = Command.class,
    name = "bmta.experiments",
    label = "BMTA Experiments",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Reruns the experiments of the paper.")
public final class ExperimentsCommand extends BmtaCommand {

  @Parameter(
      label = "Output folder",
      required = false,
      persist = false,
      description = "The folder that gets a CSV table and a PNG plot of each experiment.")
  public String output;

  @Default("20")
  @Parameter(
      label = "Draws",
      required = false,
      persist = false,
      description = "The random stacks and samplings behind each figure. The paper uses 300.")
  public Long draws;

  @Parameter(
      label = "Hessians",
      required = false,
      persist = false,
      description =
          "Stacks for the chemistry table, separated by commas. NAME.coords.txt beside NAME.npy gives the coordinates.")
  public String hessians;

  @Default("3")
  @Parameter(
      label = "Order",
      required = false,
      persist = false,
      description = "The order of the Legendre basis in the chemistry table.")
  public Long order;

  /** All tables, as CSV. */
  @Parameter(label = "Tables", type = ItemIO.OUTPUT)
  public String tables;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    String folder = given.required("output", "Name a folder for the tables and plots.");
    tables =
        new Experiments(TextFiles.path(folder), given.count("draws", HidingReader.MOST_DRAWS))
            .run(given.fileNames("hessians"), given.count("order", Experiments.CHEMISTRY_SAMPLES));
    outcome = "Wrote the tables and plots to " + folder + ".";
    return new Notices();
  }
}
