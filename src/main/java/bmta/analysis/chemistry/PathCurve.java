package bmta.analysis.chemistry;

import bmta.core.linalg.Matrices;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/**
 * The geometry and the direction of a path between its aligned samples: a cubic in mass-weighted
 * coordinates. A path of steepest descent runs along the gradient, and along a normal mode at a
 * stationary point, so these give its slopes; any other path gets a natural spline's.
 */
final class PathCurve {
  /** Gaussian's default bound on the force at a stationary point, in hartree/bohr. */
  private static final double STATIONARY = 4.5e-4;

  /**
   * On a path of steepest descent, a chord runs between the gradients at its ends, to this share of
   * the angle between them. On a scan it misses them, however close the points are.
   */
  private static final double DESCENDING = 1.0 / 3;

  /** Gradients that miss the chords by more, in radians, are not the path's direction. */
  private static final double ASIDE = 0.1;

  /** Whether there are enough samples to tell that the gradient does not run along the path. */
  final boolean isScan;

  private final double[] masses;
  private final double[] places;
  private final double[][] points;
  private final double[][] slopes;

  /** The unit vector to project out at each sample. */
  private final double[][] directions;

  /** Takes rising places, and the structure and Hessian at each. */
  PathCurve(double[] masses, double[] places, List<Structure> structures, double[][] hessians) {
    this.masses = masses;
    this.places = places;
    points = new double[places.length][];
    Arrays.setAll(points, k -> Structure.weighted(structures.get(k).positions, masses, 0.5));
    slopes = splineSlopes(places, points);
    directions = new double[places.length][];
    Arrays.setAll(directions, k -> direction(structures.get(k), hessians[k], slopes[k]));
    double misses = 0;
    double turns = 0;
    for (int k = 1; k < places.length; k++) {
      double[] chord = unit(Squares.minus(points[k], points[k - 1]));
      double[] between = unit(Squares.mix(1, directions[k], 1, directions[k - 1]));
      misses = Math.hypot(misses, Squares.distance(chord, between));
      turns = Math.hypot(turns, Squares.distance(directions[k], directions[k - 1]));
    }
    boolean descends = misses < DESCENDING * turns;
    if (descends) {
      Arrays.setAll(slopes, k -> Squares.scaled(directions[k], Squares.norm(slopes[k])));
    }
    isScan = !descends && places.length > 3 && misses > ASIDE * Math.sqrt(places.length - 1);
  }

  private static double[][] splineSlopes(double[] places, double[][] points) {
    double[][] slopes = new double[places.length][points[0].length];
    if (places.length == 2) {
      double rate = 1 / (places[1] - places[0]);
      Arrays.setAll(slopes, k -> Squares.mix(rate, points[1], -rate, points[0]));
    } else if (places.length > 2) {
      double[][] byEntry = Matrices.transpose(points);
      Arrays.setAll(
          byEntry,
          p ->
              Arrays.stream(places)
                  .map(new SplineInterpolator().interpolate(places, byEntry[p]).derivative()::value)
                  .toArray());
      return Matrices.transpose(byEntry);
    }
    return slopes;
  }

  private double[] direction(Structure structure, double[] hessian, double[] slope) {
    if (!structure.hasGradient()) {
      return unit(slope);
    }
    Harmonic harmonic = Harmonic.at(masses, structure.positions);
    double[] along = harmonic.within(Structure.weighted(structure.gradient, masses, -0.5));
    if (Arrays.stream(structure.gradient).allMatch(force -> Math.abs(force) < STATIONARY)) {
      // Without a slope all overlaps are zero, and the lowest mode is taken.
      along =
          Arrays.stream(harmonic.modes(hessian))
              .max(Comparator.comparingDouble(mode -> Math.abs(Matrices.dot(mode, slope))))
              .orElse(slope);
    }
    return Squares.scaled(unit(along), Matrices.dot(along, slope) < 0 ? -1 : 1);
  }

  private static double[] unit(double[] vector) {
    return Squares.scaled(vector, 1 / Math.max(1e-300, Squares.norm(vector)));
  }

  /** The positions at a place. Beyond the samples, they are those of the nearest. */
  double[] positions(double place) {
    if (places.length == 1) {
      return Structure.weighted(points[0], masses, -0.5);
    }
    int gap = gapAt(place);
    double u = fraction(gap, place);
    double[] point = combine(gap, u * u * (3 - 2 * u), u * (1 - u) * (1 - u), u * u * (u - 1));
    return Structure.weighted(Squares.mix(1, points[gap], 1, point), masses, -0.5);
  }

  /** The path's mass-weighted direction at a place, which is refused if nothing tells it. */
  double[] direction(double place) {
    double[] direction = directions[0];
    if (places.length > 1) {
      int gap = gapAt(place);
      double u = fraction(gap, place);
      direction = unit(combine(gap, 6 * u * (1 - u), (1 - u) * (1 - 3 * u), u * (3 * u - 2)));
      // Where the gradient is not the tangent, as on a scan, their difference is interpolated.
      for (int k = gap; k <= gap + 1; k++) {
        Matrices.addScaled(
            direction, k == gap ? 1 - u : u, Squares.mix(1, directions[k], -1, unit(slopes[k])));
      }
    }
    if (!(Squares.norm(direction) > 0)) {
      throw new BmtaException(
          "project_path finds no direction at "
              + Messages.rounded(place, 6)
              + ". It needs a gradient, or points with differing geometries.");
    }
    return direction;
  }

  private double[] combine(int gap, double chord, double startSlope, double endSlope) {
    double width = places[gap + 1] - places[gap];
    return Squares.mix(
        chord,
        Squares.minus(points[gap + 1], points[gap]),
        width,
        Squares.mix(startSlope, slopes[gap], endSlope, slopes[gap + 1]));
  }

  private int gapAt(double place) {
    int found = Arrays.binarySearch(places, place);
    return Math.max(0, Math.min(places.length - 2, found < 0 ? -found - 2 : found));
  }

  private double fraction(int gap, double place) {
    return Math.max(0, Math.min(1, (place - places[gap]) / (places[gap + 1] - places[gap])));
  }
}
