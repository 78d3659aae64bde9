package bmta.command.option;

import bmta.analysis.chemistry.ArcLength;
import bmta.data.stack.CoordinateSource;
import bmta.data.stack.FitOptions;
import bmta.data.stack.OutputPlaces;
import bmta.data.stack.ResultStack;
import bmta.data.stack.StackAxis;
import bmta.data.text.Coordinates;
import bmta.data.text.Numbers;
import bmta.data.text.Quantity;
import java.util.Optional;

/**
 * Turns options into {@link FitOptions}: those of a command, of the dialog and of a stored result.
 */
public final class FitOptionsReader {
  private FitOptionsReader() {}

  /** Refuses options that have no effect, and opens the files and images that they name. */
  public static FitOptions read(OptionValues given) {
    given.requireEffects();
    FitOptions options = new FitOptions();
    options.settings = SettingsReader.read(given);
    options.axis = given.choice("axis", StackAxis.class);
    options.slices = SliceChoiceReader.read(given);
    options.coordinates = coordinates(given);
    options.outputs = outputs(given);
    options.periods = SettingsReader.periods(given);
    options.overrides = InputReader.overrides(given);
    options.fill = InputReader.layer(given, "fill");
    options.reach = reach(given);
    options.site = new SiteReader(given);
    return options;
  }

  static Optional<Quantity> reach(OptionValues given) {
    return given.fileName("reach").map(text -> Quantity.size("reach", text));
  }

  /** The pixel type of Reconstruct's result. A repair keeps the input's, unless one is named. */
  public static ResultStack.Content content(OptionValues given) {
    boolean repairs = !given.has("type") && !given.is("damaged", "none");
    return repairs || given.text("type").equals("same")
        ? ResultStack.Content.SAME_TYPE
        : ResultStack.Content.FLOATS;
  }

  private static CoordinateSource coordinates(OptionValues given) {
    String source = given.text("coordinates");
    switch (source) {
      case "calibration":
        return CoordinateSource.CALIBRATION;
      case "labels":
        return CoordinateSource.LABELS;
      case "metadata":
        return CoordinateSource.METADATA;
      case ArcLength.NAME:
        return new ArcLength();
      default:
        return CoordinateSource.of(
            Coordinates.parse("coordinates", source, given.fileName("column")));
    }
  }

  private static OutputPlaces outputs(OptionValues given) {
    String at = given.text("at");
    switch (at) {
      case "input":
        return OutputPlaces.INPUT;
      case "regular":
        return OutputPlaces.REGULAR;
      case "isotropic":
        return OutputPlaces.ISOTROPIC;
      default:
        if (at.matches("[\\d.,]++ ?[xX\u00d7]")) {
          return OutputPlaces.finer(Numbers.option("at", at.substring(0, at.length() - 1).trim()));
        }
        // Whether 10:20:30 is a range or a time of day depends on the input's coordinates.
        return (lanes, inputs) -> Optional.of(inputs.locate(at));
    }
  }
}
