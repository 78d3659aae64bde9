package bmta.command.option;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Messages;
import bmta.data.image.Images;
import bmta.data.io.OpenChoices;
import bmta.data.io.StackFiles;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.Damage;
import bmta.data.stack.InputOverrides;
import bmta.data.stack.Layer;
import bmta.data.stack.StackAxis;
import bmta.data.text.Numbers;
import bmta.data.text.Quantity;
import bmta.data.text.TextFiles;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.RoiManager;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Reads the options that say how to take an input. They overrule what its file says. */
public final class InputReader {
  private InputReader() {}

  /** Opens a stack by the options of Open Stack, on demand where that can be done. */
  public static Cube open(OptionValues given) {
    OpenChoices choices = new OpenChoices(given.fileName("series"));
    Cube cube =
        overrides(given)
            .apply(
                StackFiles.STANDARD
                    .with(choices)
                    .open(TextFiles.path(given.requiredStack("input"))));
    Description about = cube.about.copy();
    about.valueUnit = given.has("value_unit") ? given.text("value_unit") : about.valueUnit;
    if (given.has("pixel_size")) {
      Quantity size = Quantity.size("pixel_size", given.text("pixel_size"));
      about.pixelWidth = withUnit(size, about.pixelWidth, "pixel");
      about.pixelHeight = about.pixelWidth;
    }
    if (given.has("spacing")) {
      space(cube, Quantity.size("spacing", given.text("spacing")), about);
    }
    return cube.with(about);
  }

  /** The layer that an option names; empty if it is left out, or holds one of its choices. */
  public static Optional<Layer> layer(OptionValues given, String key) {
    return given.fileName(key).map(name -> layer(key, name));
  }

  /** One layer of an option, by its name. */
  public static Layer layer(String key, String name) {
    return new Layer(key, titledOrFile(key, name));
  }

  /**
   * The image that an option names. An open one goes before the file of its name, since the user
   * may have edited it.
   */
  static Cube titledOrFile(String key, String name) {
    ImagePlus open = WindowManager.getImage(name);
    if (open != null) {
      return Images.cube(open);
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

  static InputOverrides overrides(OptionValues given) {
    return new InputOverrides(noData(given), given.count("channels", Limits.SLICES), damage(given));
  }

  private static Optional<Damage> damage(OptionValues given) {
    if (!given.has("damaged") || given.is("damaged", "none")) {
      return Optional.empty();
    }
    if (!given.is("damaged", "manager")) {
      return Optional.of(layer(given, "damaged").map(Damage::of).orElse(Damage.SELECTION));
    }
    RoiManager manager = RoiManager.getInstance2();
    if (manager == null || manager.getCount() == 0) {
      throw new BmtaException(
          "damaged=manager needs selections in the ROI Manager, but it has none. Add each with T, or give a mask.");
    }
    return Optional.of(Damage.of(Arrays.asList(manager.getRoisAsArray())));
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

  private static Optional<Quantity> withUnit(Quantity size, Optional<Quantity> old, String usual) {
    return Optional.of(
        size.unit.isEmpty()
            ? new Quantity(size.value, old.map(own -> own.unit).orElse(usual))
            : size);
  }

  private static void space(Cube cube, Quantity step, Description about) {

    boolean time = Units.isTime(step.unit) || (step.unit.isEmpty() && cube.size(StackAxis.T) > 1);
    if (time) {
      about.timeStep = withUnit(step, about.timeStep, "sec");
    } else {
      about.depthStep = withUnit(step, about.depthStep, "pixel");
    }
    about.coordinates = Optional.empty();
    int planes = cube.stored.count;
    if (!cube.isHyperstack()) {
      about.shape(1, time ? 1 : planes, time ? planes : 1);
    }
  }
}
