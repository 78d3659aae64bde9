package bmta.data.stack;

import bmta.data.text.Periods;
import bmta.data.text.Quantity;
import bmta.model.Settings;
import java.util.Optional;

/** Everything that decides how a cube is fitted, as typed values. Change only a {@link #copy}. */
public final class FitOptions implements Cloneable {
  /** Empty leaves the axis to the cube. */
  public Optional<StackAxis> axis = Optional.empty();

  public SliceChoice slices = SliceChoice.BLANKS_ARE_GAPS;
  public CoordinateSource coordinates = CoordinateSource.CALIBRATION;
  public OutputPlaces outputs = OutputPlaces.INPUT;
  public Settings settings = Settings.DEFAULTS;
  public InputOverrides overrides = InputOverrides.NONE;

  /** They may have units, so they join the settings when the coordinates are known. */
  public Periods periods = Periods.AUTO;

  /** The mask of the places that get values. It joins the settings when the grid is known. */
  public Optional<Layer> fill = Optional.empty();

  /** Places farther than this from every reading get no value. */
  public Optional<Quantity> reach = Optional.empty();

  /** The guides, transmitters and walls. */
  public Sites.Source site = (lanes, remarks) -> Sites.UNKNOWN;

  /** The defaults, but for where the slices lie. */
  public static FitOptions at(CoordinateSource coordinates) {
    FitOptions options = new FitOptions();
    options.coordinates = coordinates;
    return options;
  }

  /** A copy that may be changed. */
  public FitOptions copy() {
    try {
      return (FitOptions) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** A copy with other settings. */
  public FitOptions with(Settings other) {
    FitOptions copy = copy();
    copy.settings = other;
    return copy;
  }
}
