package bmta.command;

import bmta.command.option.Default;
import bmta.command.option.InputReader;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.image.Images;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.stack.Cube;
import ij.ImagePlus;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens an array, an image or a Hessian file, or a folder of them. */
@Plugin(
    type = Command.class,
    name = "bmta.open",
    label = "BMTA Open Stack",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Opens an array, an image or a Hessian file, or a folder of them.")
public final class OpenStackCommand extends BmtaCommand {
  @Parameter(
      label = "File or folder",
      required = false,
      persist = false,
      style = Option.OPENS,
      description =
          "A .npy, .mat, .tif, .h5, .nc or .asc file, or a folder with one text matrix or image for each slice.")
  public String input;

  @Parameter(
      label = "Virtual stack",
      required = false,
      persist = false,
      choices = {"auto", "true"},
      description =
          "Whether slices are read on demand. auto does so when the stack would not fit in memory.")
  public String virtual;

  @Default("1")
  @Parameter(
      label = "Series",
      required = false,
      persist = false,
      description =
          "Which position or series of a file, from 1; which variable of a .mat, .h5 or .nc file, by name.")
  public String series;

  @Parameter(
      label = "No-data values",
      required = false,
      persist = false,
      choices = {"auto", "none"},
      style = Option.OPEN_LIST,
      description =
          "Values that mean not measured, such as -9999. auto takes what the file declares.")
  public String nodata;

  @Default("1")
  @Parameter(
      label = "Channels",
      required = false,
      persist = false,
      description = "How many channels are interleaved in a plain stack whose file does not say.")
  public Long channels;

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
  Notices execute(OptionValues given, OutputFiles files) {

    Cube opened = InputReader.open(given);
    result = given.flag("virtual") ? Images.of(opened) : Images.loaded(opened);
    return opened.about.remarks();
  }
}
