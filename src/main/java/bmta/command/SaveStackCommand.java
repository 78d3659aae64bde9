package bmta.command;

import bmta.command.option.InputReader;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.io.FolderContent;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.stack.Cube;
import bmta.model.BmtaException;
import ij.ImagePlus;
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
public final class SaveStackCommand extends BmtaCommand {
  @Parameter(label = "Stack", required = false, persist = false)
  public ImagePlus image;

  /** Any ImgLib2 image of real numbers, in the place of {@link #image}. */
  @Parameter(label = "ImgLib2 image", required = false, persist = false, autoFill = false)
  public Object img;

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

  private Cube cube;

  /** A stack in memory may go back to its own file; a virtual one is still being read from it. */
  @Override
  Optional<Path> takeInput() {
    cube = InputReader.given(image, img);
    return cube.about.source.filter(file -> !cube.stored.isInMemory());
  }

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    if (output == null) {
      throw new BmtaException("output= is missing. Name a .tif, .npy or .mat file, or a folder.");
    }
    files.write(
        files.claimStack(given.fileName("output").get()),
        cube,
        given.choice("format", FolderContent.class).get());
    Notices notices = cube.about.remarks();
    cube.about.lostPlace().ifPresent(notices::add);
    return notices;
  }
}
