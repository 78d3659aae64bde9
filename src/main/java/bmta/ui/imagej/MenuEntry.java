package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.CompareCommand;
import bmta.command.CoverageCommand;
import bmta.command.OpenStackCommand;
import bmta.command.ReconstructCommand;
import bmta.command.SampleDataCommand;
import bmta.command.SaveStackCommand;
import bmta.command.SuggestCommand;
import bmta.command.option.OptionText;
import bmta.model.BmtaException;
import ij.Macro;
import ij.plugin.PlugIn;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Every entry of plugins.config. It calls the command itself, on the macro's thread: Fiji's own
 * route picks the wrong image in batch mode and lets remembered values leak into macros.
 */
public final class MenuEntry implements PlugIn {
  @Override
  public void run(String entry) {
    // Read first, because any nested IJ.run clears them.
    Optional<String> text = Optional.ofNullable(Macro.getOptions());
    try {
      run(entry, text.map(OptionText::parse));
    } catch (BmtaException e) {
      ImageJHost.fail(e.getMessage());
    } catch (CancellationException e) {
      ImageJHost.stop();
    } catch (NoClassDefFoundError e) {
      ImageJHost.fail(
          "A library is missing ("
              + e.getMessage()
              + "). In plain ImageJ, unpack all of bmta-imagej.zip into the ImageJ folder.");
    }
  }

  private static void run(String entry, Optional<Map<String, String>> options) {
    switch (entry) {
      case "reconstruct":
        CommandRunner.run(
            "BMTA Reconstruct...", new ReconstructCommand(), options, ReconstructDialog::ask);
        break;
      case "coverage":
        simple(
            "BMTA Coverage...",
            new CoverageCommand(),
            options,
            "threshold",
            "missing",
            "axis",
            "coordinates",
            "domain");
        break;
      case "suggest":
        simple(
            "BMTA Suggest Slices...",
            new SuggestCommand(),
            options,
            "count",
            "missing",
            "axis",
            "coordinates",
            "at");
        break;
      case "compare":
        simple(
            "BMTA Compare Methods...",
            new CompareCommand(),
            options,
            "samples",
            "draws",
            "seed",
            "sampled",
            "methods",
            "axis",
            "coordinates",
            "basis",
            "order",
            "rank");
        break;
      case "open":
        simple("BMTA Open Stack...", new OpenStackCommand(), options, "input", "virtual");
        break;
      case "save":
        simple("BMTA Save Stack...", new SaveStackCommand(), options, "output", "format");
        break;
      case "sample":
        simple("BMTA Sample Data...", new SampleDataCommand(), options, "name", "every", "seed");
        break;
      case "inspect":
        Inspector.open(ImageJHost.currentImage(), options.orElse(Collections.emptyMap()));
        break;
      default:
        HelpText.showAbout();
    }
  }

  private static void simple(
      String label, BmtaCommand command, Optional<Map<String, String>> options, String... keys) {
    CommandRunner.run(label, command, options, image -> SimpleDialog.ask(command, keys));
  }
}
