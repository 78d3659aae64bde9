package bmta.analysis.chemistry;

import bmta.core.plane.Pixels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the error of a filled Hessian may look like. The fit tells its size, but its entries err
 * together, and a frequency depends on how. So the error is taken to resemble the ways in which
 * nearby samples depart from the line through their neighbours.
 */
final class ErrorShapes {
  /** More shapes give a steadier band, and fewer a more local one. */
  private static final int NEAREST = 4;

  private final double[] places;
  private final double[][] shapes;

  /** Takes rising places and the Hessian at each. */
  ErrorShapes(double[] at, double[][] hessians) {
    if (at.length < 3) {
      places = new double[] {at[0]};
      shapes =
          new double[][] {at.length == 1 ? hessians[0] : Squares.minus(hessians[1], hessians[0])};
      return;
    }
    places = Arrays.copyOfRange(at, 1, at.length - 1);
    shapes = new double[places.length][];
    for (int k = 1; k <= places.length; k++) {
      double u = (at[k] - at[k - 1]) / (at[k + 1] - at[k - 1]);
      shapes[k - 1] =
          Squares.mix(1, hessians[k], -1, Squares.mix(1 - u, hessians[k - 1], u, hessians[k + 1]));
    }
  }

  /** Errors of both signs that are plausible at a place, given the entries' standard deviations. */
  List<double[]> near(double place, float[] deviations) {
    double size = Squares.norm(Pixels.doubles(deviations));

    List<double[]> errors = new ArrayList<>();
    IntStream.range(0, places.length)
        .filter(k -> size > 0 && Squares.isFinite(shapes[k]))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> Math.abs(places[k] - place)))
        .limit(NEAREST)
        .forEach(
            k -> {
              double scale = size / Math.max(1e-300, Squares.norm(shapes[k]));
              errors.add(Squares.scaled(shapes[k], -scale));
              errors.add(Squares.scaled(shapes[k], scale));
            });
    return errors;
  }
}
