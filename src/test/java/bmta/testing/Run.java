package bmta.testing;

import bmta.command.BmtaCommand;
import bmta.command.ImageCommand;
import bmta.command.ReconstructCommand;
import bmta.command.option.OptionText;
import bmta.command.option.Options;
import ij.ImagePlus;

/** Commands, run with a macro's option string. */
public final class Run {
  private Run() {}

  /** Runs any command on an image, and returns it with its outputs. */
  public static <T extends BmtaCommand> T command(T command, ImagePlus image, String options) {
    Options.set(command, OptionText.parse(options));
    if (command instanceof ImageCommand) {
      ((ImageCommand) command).image = image;
    }
    command.run();
    return command;
  }

  /** Reconstructs. */
  public static ReconstructCommand reconstruct(ImagePlus image, String options) {
    return command(new ReconstructCommand(), image, options);
  }
}
