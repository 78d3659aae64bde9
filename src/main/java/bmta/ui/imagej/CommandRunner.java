package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.ChangeMapCommand;
import bmta.command.CompareCommand;
import bmta.command.CoverageCommand;
import bmta.command.ExportMapCommand;
import bmta.command.InspectCommand;
import bmta.command.ReconstructCommand;
import bmta.command.StackCommand;
import bmta.command.option.CommandFields;
import bmta.command.option.Options;
import bmta.data.image.Sliders;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Runs a command with a macro's options or a dialog's, and shows what it made. Only the branch that
 * asks a person touches a dialog class, so a host without a display never loads one.
 */
final class CommandRunner {
  private final String label;
  private final Supplier<BmtaCommand> commands;

  CommandRunner(String label, Supplier<BmtaCommand> commands) {
    this.label = label;
    this.commands = commands;
  }

  /** Asks if no options are given and there is anyone to answer. */
  void run(Optional<Map<String, String>> fromMacro) {
    ImagePlus image = image(commands.get());
    if (fromMacro.isPresent() || !ImageJHost.isInteractive()) {
      show(execute(image, fromMacro.orElse(Collections.emptyMap())), UnaryOperator.identity());
    } else {
      ask(image, Optional.empty());
    }
  }

  /** The image that a command is meant for; null if it takes none. */
  private static ImagePlus image(BmtaCommand command) {
    if (!CommandFields.takesImage(command)) {
      return null;
    }
    ImagePlus front = ImageJHost.currentImage();
    // A map that BMTA made can be exported itself, unless it is only a picture.
    boolean picture = command instanceof ExportMapCommand && front != null && front.isRGB();
    return picture || command instanceof StackCommand || command instanceof InspectCommand
        ? Views.values(front)
        : front;
  }

  /**
   * After an error the dialog comes back, with all that was typed.
   *
   * @param start the options that it opens with, if not those of its last use
   */
  void ask(ImagePlus image, Optional<Map<String, String>> start) {
    CommandDialog dialog = Dialogs.of(commands.get(), image);
    start.ifPresent(options -> ImageJHost.onEventThread(() -> dialog.form.show(options)));
    try {
      for (Optional<Map<String, String>> options = dialog.ask();
          options.isPresent();
          options = dialog.ask()) {
        try {
          BmtaCommand done = execute(image, options.get());
          ImageJHost.record(label, options.get());
          if (done instanceof CompareCommand) {
            Outputs.tell(done, new DialogWording(done));
            CompareWindow.open((CompareCommand) done);
            return;
          }
          leaveToTheFigure(done);
          show(done, new DialogWording(done));
          if (done instanceof ExportMapCommand) {
            Outputs.showSavedFigure(((ExportMapCommand) done).output, image);
          }
          if (done instanceof ReconstructCommand) {
            // A macro goes on from the first slice, as it always has.
            Outputs.images(done).forEach(Sliders::showFilled);
          }
          return;
        } catch (BmtaException e) {
          ImageJHost.onEventThread(() -> dialog.showError(e.getMessage()));
        }
      }
    } finally {
      dialog.close();
    }
    Recorder.setCommand(null);
    ImageJHost.stopMacro();
  }

  /** A person gets no window of its own for what a figure shows already. */
  private static void leaveToTheFigure(BmtaCommand done) {
    if (done instanceof CoverageCommand) {
      CoverageCommand coverage = (CoverageCommand) done;
      coverage.plot = null;
      coverage.best = null;
      coverage.server = null;
      coverage.count = null;
    } else if (done instanceof ChangeMapCommand) {
      ((ChangeMapCommand) done).difference = null;
      ((ChangeMapCommand) done).onset = null;
    }
  }

  private BmtaCommand execute(ImagePlus image, Map<String, String> options) {
    BmtaCommand command = commands.get();
    Options.set(command, options);
    CommandFields.setImage(command, image);
    command.run();
    if (command.isCanceled()) {
      throw new CancellationException(command.getCancelReason());
    }
    return command;
  }

  private static void show(BmtaCommand command, UnaryOperator<String> wording) {
    Outputs.tell(command, wording);
    Outputs.showTablesAndPlots(command);
    Outputs.showImages(command);
  }
}
