package bmta.data.stack;

import bmta.data.text.Periods;
import bmta.model.Settings;
import java.util.Optional;

/** Everything that decides how an image is fitted, as immutable typed values. */
public final class FitOptions {
  /** Empty leaves the axis to the image. */
  public final Optional<StackAxis> axis;

  public final SliceChoice slices;
  public final CoordinateSource coordinates;
  public final OutputPlaces outputs;
  public final Settings settings;
  public final InputOverrides overrides;

  /** They may have units, so they join the settings when the coordinates are known. */
  public final Periods periods;

  /** Takes each part as it is. */
  public FitOptions(
      Optional<StackAxis> axis,
      SliceChoice slices,
      CoordinateSource coordinates,
      OutputPlaces outputs,
      Settings settings) {
    this(axis, slices, coordinates, outputs, settings, InputOverrides.NONE, Periods.AUTO);
  }

  private FitOptions(
      Optional<StackAxis> axis,
      SliceChoice slices,
      CoordinateSource coordinates,
      OutputPlaces outputs,
      Settings settings,
      InputOverrides overrides,
      Periods periods) {
    this.periods = periods;
    this.overrides = overrides;
    this.axis = axis;
    this.slices = slices;
    this.coordinates = coordinates;
    this.outputs = outputs;
    this.settings = settings;
  }

  /** The defaults, but for where the slices lie. */
  public static FitOptions at(CoordinateSource coordinates) {
    return new FitOptions(
        Optional.empty(),
        SliceChoice.BLANKS_ARE_GAPS,
        coordinates,
        OutputPlaces.INPUT,
        Settings.DEFAULTS);
  }

  /** The same with other settings. */
  public FitOptions with(Settings other) {
    return new FitOptions(axis, slices, coordinates, outputs, other, overrides, periods);
  }

  /** The same with the image read in another way. */
  public FitOptions with(InputOverrides other) {
    return new FitOptions(axis, slices, coordinates, outputs, settings, other, periods);
  }

  /** The same with other periods. */
  public FitOptions with(Periods other) {
    return new FitOptions(axis, slices, coordinates, outputs, settings, overrides, other);
  }
}
