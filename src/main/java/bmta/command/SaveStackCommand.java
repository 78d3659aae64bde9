package bmta.command;

import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.io.FolderContent;
import bmta.data.io.OutputFiles;
import bmta.data.io.StackFiles;
import bmta.data.meta.Description;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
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
public final class SaveStackCommand extends BmtaCommand {
  @Parameter(label = "Stack", persist = false)
  public ImagePlus image;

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
  Optional<Path> source() {
    return Optional.ofNullable(image)
        .filter(stack -> stack.getStack().isVirtual())
        .flatMap(StackFiles::origin);
  }

  @Override
  List<String> execute(OptionValues given, OutputFiles files) {
    if (image == null || output == null) {
      throw new BmtaException(
          image == null
              ? "There is no image. Open a stack first."
              : "output= is missing. Name a .tif, .npy or .mat file, or a folder.");
    }
    files.write(
        files.claimStack(given.fileName("output").get()),
        image,
        given.choice("format", FolderContent.class).get());
    return Description.of(image).remarks();
  }
}
