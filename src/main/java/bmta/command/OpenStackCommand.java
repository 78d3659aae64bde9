package bmta.command;

import bmta.command.option.CalibrationReader;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.io.OutputFiles;
import bmta.data.io.StackFiles;
import bmta.data.stack.Images;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.util.Collections;
import java.util.List;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens a .npy file, or a folder of text matrices or images. */
@Plugin(
    type = Command.class,
    name = "bmta.open",
    label = "BMTA Open Stack",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Opens a .npy file, or a folder of text matrices or images.")
public final class OpenStackCommand extends BmtaCommand {
  @Parameter(
      label = "File or folder",
      required = false,
      persist = false,
      style = Option.OPENS,
      description = "A .npy file, or a folder with one text matrix or image for each slice.")
  public String input;

  @Parameter(
      label = "Virtual stack",
      required = false,
      persist = false,
      choices = {"auto", "true"},
      description =
          "Whether slices are read on demand. auto does so when the stack would not fit in memory.")
  public String virtual;

  @Parameter(
      label = "Unit of the values",
      required = false,
      persist = false,
      description = "What the values are in, such as dBm.")
  public String value_unit;

  @Parameter(
      label = "Pixel size",
      required = false,
      persist = false,
      description = "The width of a pixel, with its unit, such as 25m.")
  public String pixel_size;

  @Parameter(
      label = "Slice spacing",
      required = false,
      persist = false,
      description =
          "The step from slice to slice, with its unit, such as 10s or 0.5um. A unit of time makes the slices frames.")
  public String spacing;

  @Parameter(label = "Stack", type = ItemIO.OUTPUT)
  public ImagePlus result;

  @Override
  List<String> execute(OptionValues given, OutputFiles files) {
    if (input == null) {
      throw new BmtaException("input= is missing. Name a .npy file or a folder.");
    }
    ImagePlus opened = StackFiles.STANDARD.open(TextFiles.path(given.fileName("input").get()));
    CalibrationReader.apply(given, opened);
    result = given.flag("virtual") ? opened : Images.loaded(opened);
    return Collections.emptyList();
  }
}
