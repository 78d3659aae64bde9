package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.option.CommandFields;
import bmta.command.option.Options;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Runs a command with a macro's options or a dialog's, and shows what it made. */
final class CommandRunner {
  private CommandRunner() {}

  /**
   * The dialog gets the image, or null for a command without one, and gives nothing if cancelled.
   */
  static void run(
      String label,
      BmtaCommand command,
      Optional<Map<String, String>> fromMacro,
      Function<ImagePlus, Optional<Map<String, String>>> dialog) {
    ImagePlus image = CommandFields.takesImage(command) ? ImageJHost.currentImage() : null;
    boolean asks = !fromMacro.isPresent() && ImageJHost.isInteractive();
    Optional<Map<String, String>> options =
        asks ? dialog.apply(image) : Optional.of(fromMacro.orElse(Collections.emptyMap()));
    if (!options.isPresent()) {
      Recorder.setCommand(null);
      return;
    }
    Options.set(command, options.get());
    CommandFields.setImage(command, image);
    command.run();
    if (command.isCanceled()) {
      ImageJHost.stop();
      return;
    }
    if (asks) {
      ImageJHost.record(label, options.get());
    }
    show(command);
  }

  private static void show(BmtaCommand command) {
    if (!command.warnings.isEmpty()) {
      IJ.log(command.warnings.replaceAll("(?m)^", "BMTA: "));
    }
    CommandFields.outputs(command, ResultsTable.class).forEach(WindowPlacer::show);
    CommandFields.outputs(command, Plot.class).values().forEach(WindowPlacer::show);
    List<ImagePlus> images =
        new ArrayList<>(CommandFields.outputs(command, ImagePlus.class).values());
    // The main result is declared first and shown last, so that it is the active image.
    Collections.reverse(images);
    images.forEach(WindowPlacer::show);
  }
}
