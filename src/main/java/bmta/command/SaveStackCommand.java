package bmta.command;

import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.io.FolderContent;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import java.nio.file.Path;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Saves a stack as .npy, .mat, TIFF or a folder of text matrices. */
@Plugin(
    type = Command.class,
    name = "bmta.save",
    label = "BMTA Save Stack",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Saves a stack as .npy, .mat, TIFF or a folder of text matrices.")
public final class SaveStackCommand extends ImageCommand {

  @Parameter(
      label = "File or folder",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "A .npy, .mat or .tif file, or a folder that gets one file for each slice.")
  public String output;

  @Parameter(
      label = "Folder format",
      required = false,
      persist = false,
      choices = {"text", "tif"},
      description = "Whether a folder gets text matrices or TIFF files.")
  public String format;

  /** A stack in memory may go back to its own file; a virtual one is still being read from it. */
  @Override
  Optional<Path> takeInput() {
    return super.takeInput().filter(file -> !cube.stored.isInMemory());
  }

  @Override
  Notices execute(OptionValues given, OutputFiles files) {

    files.write(
        files.claimStack(given.requiredStack("output")),
        cube,
        given.choice("format", FolderContent.class).get());
    Notices notices = cube.about.remarks();
    cube.about.lostPlace().ifPresent(notices::add);
    return notices;
  }
}
