package bmta.data.readings;

import static bmta.data.readings.Reading.X;
import static bmta.data.readings.Reading.Y;

import bmta.data.meta.EarthPlace;
import bmta.data.stack.Cube;
import bmta.data.stack.Layer;
import bmta.data.stack.StackAxis;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Optional;

/** The rectangle that {@code extent=} names, in the table's own x and y. */
public final class Area {
  /** For x and y: the lowest and the highest. */
  final double[][] range;

  /** The layer that gave it, whose pixels are the cells unless {@code cell=} gives others. */
  final Optional<Cube> layer;

  /** Takes the edges. Across 180 degrees, east is above 180. */
  public Area(double west, double south, double east, double north) {
    this(west, south, east, north, Optional.empty());
  }

  private Area(double west, double south, double east, double north, Optional<Cube> layer) {
    this.layer = layer;
    if (!(west < east && south < north)) {
      throw new BmtaException(
          "extent= must be west,south,east,north, with west below east and south below north."
              + " Across 180 degrees, add 360 to east.");
    }
    range = new double[][] {{west, east}, {south, north}};
  }

  /**
   * That of a layer, by its place on Earth. Without one, its calibration counts from its origin or
   * its lower left corner, with y upwards as in the table.
   */
  public static Area of(Layer layer) {
    Cube cube = layer.cube;
    int width = cube.stored.width;
    int height = cube.stored.height;
    if (!cube.about.place.isPresent()) {
      double across = cube.step(StackAxis.X).map(step -> step.value).orElse(1.0);
      double up = cube.step(StackAxis.Y).map(step -> step.value).orElse(across);
      double west = -cube.about.origins[X] * across;
      double south = cube.about.origins[Y] == 0 ? 0 : (cube.about.origins[Y] - height) * up;
      return new Area(west, south, west + width * across, south + height * up, Optional.of(cube));
    }
    EarthPlace place = cube.about.place.get();
    double[] first = place.at(0, 0);
    double[] last = place.at(width, height);
    if (place.at(width, 0)[Y] != first[Y] || first[Y] < last[Y] || first[X] > last[X]) {
      throw new BmtaException(
          "The layer of extent=, "
              + cube.title
              + ", does not have north up. Warp it first, as with gdalwarp.");
    }
    return new Area(first[X], last[Y], last[X], first[Y], Optional.of(cube));
  }

  /** The place of its layer, if that is a map projection into which degrees can be converted. */
  Optional<EarthPlace> projection() {
    return layer
        .flatMap(cube -> cube.about.place)
        .filter(place -> !place.isInDegrees() && place.hasDegrees());
  }

  /** Refuses a layer whose coordinates are not those of the table's x and y. */
  void requireLike(boolean degrees, String lengthUnit) {
    if (!layer.isPresent()) {
      return;
    }
    Cube cube = layer.get();
    boolean ownDegrees = cube.about.place.filter(EarthPlace::isInDegrees).isPresent();
    String unit = cube.step(StackAxis.X).map(step -> step.unit).orElse("");
    if (degrees != ownDegrees || (!degrees && Units.factor(unit, lengthUnit).orElse(1) != 1)) {
      throw new BmtaException(
          String.format(
              "The layer of extent=, %s, is not in the table's %s. Give one that is, or extent=west,south,east,north.",
              cube.title, degrees ? "degrees" : "own x and y"));
    }
  }

  boolean holds(double[] at) {
    return at[X] >= range[X][0]
        && at[X] <= range[X][1]
        && at[Y] >= range[Y][0]
        && at[Y] <= range[Y][1];
  }

  @Override
  public String toString() {
    return Arrays.deepToString(range) + layer.map(cube -> Arrays.toString(cube.sizes())).orElse("");
  }
}
