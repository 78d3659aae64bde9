package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.ExportMapCommand;
import bmta.command.ImageCommand;
import bmta.command.InspectCommand;
import bmta.command.StackCommand;
import bmta.command.option.Options;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.scijava.plugin.Plugin;

/**
 * Runs a command with a macro's options or a dialog's, and shows what it made. Only the branch that
 * asks a person touches a dialog class, so a host without a display never loads one.
 */
final class CommandRunner {

  private final Supplier<BmtaCommand> commands;

  CommandRunner(Supplier<BmtaCommand> commands) {
    this.commands = commands;
  }

  /** Asks if no options are given and there is anyone to answer. */
  void run(Optional<Map<String, String>> fromMacro) {
    ImagePlus image = image(commands.get());
    if (fromMacro.isPresent() || !ImageJHost.isInteractive()) {
      Outputs.show(
          execute(image, fromMacro.orElse(Collections.emptyMap())), UnaryOperator.identity());
    } else {
      ask(image, Optional.empty());
    }
  }

  /** The image that a command is meant for; null if it takes none. */
  private static ImagePlus image(BmtaCommand command) {
    if (!(command instanceof ImageCommand)) {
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
          String label = done.getClass().getAnnotation(Plugin.class).label();
          ImageJHost.record(label + "...", options.get());
          Outputs.showToPerson(done);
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

  private BmtaCommand execute(ImagePlus image, Map<String, String> options) {
    BmtaCommand command = commands.get();
    Options.set(command, options);
    if (command instanceof ImageCommand) {
      ((ImageCommand) command).image = image;
    }
    command.run();
    if (command.isCanceled()) {
      throw new CancellationException(command.getCancelReason());
    }
    return command;
  }
}
