package bmta.command.option;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Messages;
import bmta.data.io.OpenChoices;
import bmta.data.io.StackFiles;
import bmta.data.meta.Description;
import bmta.data.stack.Reading;
import bmta.data.text.Numbers;
import bmta.data.text.Quantity;
import bmta.data.text.TextFiles;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.Calibration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Reads the options that say how to take an input. They overrule what its file says. */
public final class InputReader {
  private InputReader() {}

  /** Opens a stack by the options of Open Stack, on demand where that can be done. */
  public static ImagePlus open(OptionValues given, StackFiles formats) {
    OpenChoices choices = new OpenChoices(given.fileName("series"));
    ImagePlus image =
        reading(given).view(formats.with(choices).open(TextFiles.path(given.text("input"))));
    Description about = Description.of(image);
    about.noData = noData(given).orElse(about.noData);
    about.valueUnit = given.text("value_unit");
    if (given.has("pixel_size")) {
      Quantity size = Quantity.size("pixel_size", given.text("pixel_size"));
      about.pixelWidth = Optional.of(withUnit(size, image.getCalibration().getUnit()));
    }
    if (given.has("spacing")) {
      space(image, Quantity.size("spacing", given.text("spacing")), about);
    }
    return about.applyTo(image);
  }

  /**
   * The image that an option names. An open one goes before the file of its name, since the user
   * may have edited it.
   */
  public static ImagePlus titledOrFile(String key, String name) {
    ImagePlus open = WindowManager.getImage(name);
    if (open != null) {
      return open;
    }
    Path file = TextFiles.path(name);
    if (!Files.exists(file)) {
      throw new BmtaException(
          key
              + "= names "
              + Messages.quoted(name)
              + ", but there is no such file or open image. Check the name.");
    }
    return StackFiles.STANDARD.openStackOrPlane(file);
  }

  static Reading reading(OptionValues given) {
    return new Reading(noData(given), given.count("channels", Limits.SLICES));
  }

  static Optional<double[]> noData(OptionValues given) {
    String text = given.text("nodata");
    if (text.equals("auto") || text.equals("none")) {
      return Optional.of(new double[0]).filter(none -> text.equals("none"));
    }
    // With semicolons between the numbers, their commas mark decimals.
    String[] cells =
        Numbers.plain(text).trim().split(text.contains(";") ? "[;\\s]++" : "[,\\s]++", -1);
    double[] values =
        Arrays.stream(cells)
            .map(cell -> cell.replace(',', '.'))
            .flatMapToDouble(Numbers::machine)
            .toArray();
    if (values.length < cells.length) {
      throw new BmtaException(
          "nodata must be auto, none or numbers such as -9999, but is "
              + Messages.quoted(text)
              + ".");
    }
    return Optional.of(Arrays.stream(values).filter(Double::isFinite).toArray());
  }

  private static Quantity withUnit(Quantity size, String usual) {
    return size.unit.isEmpty() ? new Quantity(size.value, usual) : size;
  }

  private static void space(ImagePlus image, Quantity step, Description about) {
    Calibration calibration = image.getCalibration();
    boolean time = Units.isTime(step.unit) || (step.unit.isEmpty() && image.getNFrames() > 1);
    if (time) {
      about.timeStep = Optional.of(withUnit(step, calibration.getTimeUnit()));
    } else {
      about.depthStep = Optional.of(withUnit(step, calibration.getZUnit()));
    }
    about.coordinates = Optional.empty();
    int planes = image.getStackSize();
    if (image.getNDimensions() == 3) {
      about.shape(1, time ? 1 : planes, time ? planes : 1);
    }
  }
}
