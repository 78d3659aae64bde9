package bmta.data.readings;

import static bmta.data.readings.Reading.X;
import static bmta.data.readings.Reading.Y;

import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.stack.Cube;
import bmta.data.stack.StackAxis;
import bmta.data.text.Quantity;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The cells of the plane, north up. On Earth they are even in longitude and latitude, and square at
 * the middle latitude.
 */
final class CellPlan {
  /** The most cells along a side, unless the user asks for more: a fit then takes seconds. */
  private static final double MOST_SIDE = 200;

  private static final double LEAST_SIDE = 40;

  /** Cells along a side, for each place that would lie along it if the places were even. */
  private static final double CELLS_A_PLACE = 4;

  /** The change in a cell's width across the map from which it gets a warning. */
  private static final double DISTORTION = 0.1;

  final Bins across;

  /** From the south. */
  final Bins up;

  /** As {@code cell=} takes it. */
  final Quantity size;

  private final boolean degrees;
  private final String unit;
  private final double[] latitudes;

  /** The layer whose pixels are the cells. */
  private final Optional<Cube> layer;

  /** The place of the layer of {@code extent=}, which names the coordinate system. */
  private final Optional<EarthPlace> system;

  /** Of one unit of x and of y, in {@link #unit}. */
  private final double[] lengths;

  CellPlan(Readings readings, Overview overview, Optional<Quantity> wanted) {
    degrees = readings.degrees;
    Optional<Area> area = readings.given.extent;
    Optional<Cube> any = area.flatMap(own -> own.layer);
    layer = any.filter(cube -> !wanted.isPresent());
    system = any.flatMap(cube -> cube.about.place);
    unit =
        degrees
            ? "m"
            : any.flatMap(cube -> cube.step(StackAxis.X))
                .map(step -> step.unit)
                .orElse(readings.lengthUnit);
    double[][] range = area.map(own -> own.range).orElse(overview.range);
    latitudes = range[Y];
    lengths =
        degrees ? EarthPlace.metresADegree((latitudes[0] + latitudes[1]) / 2) : new double[] {1, 1};
    if (!degrees && any.isPresent()) {
      lengths[X] = length(any.get(), StackAxis.X, range[X]);
      lengths[Y] = length(any.get(), StackAxis.Y, range[Y]);
    }
    if (layer.isPresent()) {
      size =
          new Quantity((range[X][1] - range[X][0]) / layer.get().stored.width * lengths[X], unit);
    } else {
      size = wanted.isPresent() ? converted(wanted.get()) : suited(overview, range);
    }
    across = steps(X, range[X], overview);
    up = steps(Y, range[Y], overview);
  }

  private Bins steps(int d, double[] range, Overview overview) {
    if (layer.isPresent()) {
      return Bins.covering((range[1] - range[0]) / layer.get().sizes()[d], range);
    }
    boolean angular = size.unit.equals("deg");
    double step = angular ? size.value : size.value / lengths[d];
    if (overview.readings.given.extent.isPresent()) {
      return Bins.covering(step, range);
    }
    // Readings on a lattice belong in the middles of their cells.
    boolean centred = (degrees && !angular) || Bins.isLattice(overview.sorted(d), step);
    return centred ? Bins.centred(step, range) : Bins.whole(step, range);
  }

  /** A layer's calibration may differ from the units of its coordinate system. */
  private static double length(Cube layer, StackAxis axis, double[] range) {
    double pixel = (range[1] - range[0]) / layer.size(axis);
    return layer.step(axis).map(step -> step.value / pixel).orElse(1.0);
  }

  private Quantity converted(Quantity given) {
    if (degrees && given.unit.matches("deg(?:rees?)?|\u00b0")) {
      return new Quantity(given.value, "deg");
    }
    if (unit.isEmpty() && !Units.isTime(given.unit)) {
      return given;
    }
    String fault =
        "cell= is in "
            + given.unit
            + ", which is no length for these positions. Give one such as 100m.";
    return new Quantity(given.in(unit).orElseThrow(() -> new BmtaException(fault)), unit);
  }

  private Quantity suited(Overview overview, double[][] range) {
    OptionalDouble east = Bins.lattice(overview.sorted(X));
    OptionalDouble north = Bins.lattice(overview.sorted(Y));
    double[] spans = {range[X][1] - range[X][0], range[Y][1] - range[Y][0]};
    long places = overview.places.get();
    if (east.isPresent() && north.isPresent()) {
      double step = Math.min(east.getAsDouble(), north.getAsDouble());
      // Positions that are merely rounded lie on a lattice too, but leave most of it empty.
      if (spans[X] * spans[Y] / (step * step) < 10.0 * places) {
        return new Quantity(step, degrees ? "deg" : unit);
      }
    }
    double span = Math.max(spans[X] * lengths[X], spans[Y] * lengths[Y]);
    double side =
        Math.max(LEAST_SIDE, Math.min(MOST_SIDE, CELLS_A_PLACE * Math.sqrt((double) places)));
    return new Quantity(span > 0 && Double.isFinite(span) ? Bins.round(span / side) : 1, unit);
  }

  /** The pixel that a reading falls in, row by row from the north. */
  int pixelOf(double[] reading) {
    return ((int) up.count - 1 - up.indexOf(reading[Y])) * (int) across.count
        + across.indexOf(reading[X]);
  }

  void describe(Description about) {
    String named = degrees ? unit : size.unit.isEmpty() ? "unit" : size.unit;
    boolean measured = size.unit.equals("deg") || layer.isPresent();
    about.pixelWidth =
        Optional.of(new Quantity(measured ? across.step * lengths[X] : size.value, named));
    about.pixelHeight =
        Optional.of(new Quantity(measured ? up.step * lengths[Y] : size.value, named));
    int width = (int) across.count;
    int height = (int) up.count;
    double north = up.start + height * up.step;
    EarthPlace place =
        degrees
            ? EarthPlace.ofDegrees(width, height, across.start, north, across.step, up.step)
            : EarthPlace.ofUnknownSystem(width, height, across.start, north, across.step, up.step);
    about.place =
        layer.isPresent() && system.isPresent()
            ? system
            : Optional.of(system.map(place::inSystemOf).orElse(place));
    double most = 0;
    for (int end = 0; degrees && end < 2; end++) {
      most = Math.max(most, Math.abs(EarthPlace.metresADegree(latitudes[end])[X] / lengths[X] - 1));
    }
    if (most > DISTORTION) {
      about.warnings.add(
          "The map spans so many latitudes that its cells' true width is up to "
              + Messages.rounded(100 * most, 2)
              + "% off. For true distances and areas, project the positions first.");
    }
  }
}
