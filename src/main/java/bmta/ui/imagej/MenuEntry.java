package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.ChangeMapCommand;
import bmta.command.CompareCommand;
import bmta.command.CoverageCommand;
import bmta.command.ExportMapCommand;
import bmta.command.FrequenciesCommand;
import bmta.command.ImportMeasurementsCommand;
import bmta.command.OpenStackCommand;
import bmta.command.ReconstructCommand;
import bmta.command.SampleDataCommand;
import bmta.command.SaveStackCommand;
import bmta.command.SuggestCommand;
import bmta.command.option.OptionText;
import bmta.model.BmtaException;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.plugin.PlugIn;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Every entry of plugins.config. It calls the command itself, on the macro's thread: Fiji's own
 * route picks the wrong image in batch mode and lets remembered values leak into macros.
 */
public final class MenuEntry implements PlugIn {
  @Override
  public void run(String entry) {
    // Read first, because any nested IJ.run clears them.
    Optional<String> text = Optional.ofNullable(Macro.getOptions());
    guarded(() -> run(entry, text.map(OptionText::parse).map(MacroVariables::resolve)));
  }

  /** Opens Reconstruct's dialog with some options, and returns at once. */
  static void reconstruct(ImagePlus image, String options) {
    CommandRunner runner = new CommandRunner(ReconstructCommand::new);
    Runnable ask = () -> runner.ask(image, Optional.of(OptionText.parse(options)));
    new Thread(() -> guarded(ask), "BMTA Reconstruct").start();
  }

  private static void guarded(Runnable job) {
    try {
      job.run();
    } catch (BmtaException e) {
      ImageJHost.fail(e.getMessage());
    } catch (CancellationException e) {
      ImageJHost.stop();
    } catch (NoClassDefFoundError e) {
      ImageJHost.fail(
          "A library is missing ("
              + e.getMessage()
              + "). In plain ImageJ, unpack all of bmta-imagej.zip into the ImageJ folder.");
    } catch (OutOfMemoryError e) {
      ImageJHost.fail(ImageJHost.OUT_OF_MEMORY);
    } catch (RuntimeException | LinkageError e) {
      if (Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
      // ImageJ would show this too, but would let the macro go on without its result.
      IJ.handleException(e);
      ImageJHost.fail("BMTA itself failed: " + e);
    }
  }

  private static void run(String entry, Optional<Map<String, String>> options) {
    if (entry.equals("inspect")) {
      InspectEntry.run(options.orElse(Collections.emptyMap()));
    } else if (entry.equals("about")) {
      HelpText.showAbout();
    } else {
      new CommandRunner(commands().get(entry)).run(options);
    }
  }

  /** By the argument in plugins.config. */
  private static Map<String, Supplier<BmtaCommand>> commands() {
    Map<String, Supplier<BmtaCommand>> commands = new HashMap<>();
    commands.put("reconstruct", ReconstructCommand::new);
    commands.put("coverage", CoverageCommand::new);
    commands.put("change", ChangeMapCommand::new);
    commands.put("map", ExportMapCommand::new);
    commands.put("suggest", SuggestCommand::new);
    commands.put("frequencies", FrequenciesCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("grid", ImportMeasurementsCommand::new);
    commands.put("open", OpenStackCommand::new);
    commands.put("save", SaveStackCommand::new);
    commands.put("sample", SampleDataCommand::new);
    return commands;
  }
}
