package bmta.analysis.compare;

import bmta.core.estimate.Axis;
import bmta.core.plane.Mixer;
import bmta.core.plane.Planes;
import java.util.Arrays;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/**
 * Linear interpolation and the natural cubic spline. Beyond the samples both hold the end value.
 */
public final class Interpolation {
  /**
   * A spline's weights fall by more than half from sample to sample; further ones are below
   * rounding.
   */
  private static final int SPLINE_REACH = 24;

  private Interpolation() {}

  /** The linear interpolant at each output. */
  public static Planes linear(Axis axis, Planes samples) {
    return spline(axis, samples, 0);
  }

  /** The natural cubic spline at each output. */
  public static Planes cubic(Axis axis, Planes samples) {
    return spline(axis, samples, SPLINE_REACH);
  }

  private static Planes spline(Axis axis, Planes samples, int reach) {
    return samples.with(
        axis.targets.length,
        j -> {
          int gap = axis.gapAt(axis.targets[j]);
          int first = Math.max(0, gap - reach);
          double[] knots =
              Arrays.copyOfRange(axis.samples, first, Math.min(axis.count(), gap + 2 + reach));
          double[] weights =
              knots.length == 1
                  ? new double[] {1}
                  : weights(knots, gap - first, axis.fraction(axis.targets[j], gap, gap + 1));
          return weightedSum(samples, first, weights);
        });
  }

  /** The sum of some planes from a first one on, each times its weight. */
  static float[] weightedSum(Planes planes, int first, double[] weights) {
    float[][] sum = Mixer.allocate(1, planes.pixels());
    Mixer.stream(planes, first, new double[][] {weights}, sum);
    return sum[0];
  }

  /**
   * A spline is linear in its values, so a knot's weight is the spline through a 1 at that knot.
   */
  private static double[] weights(double[] knots, int gap, double u) {
    double[] weights = new double[knots.length];
    if (knots.length == 2 || u == 0 || u == 1) {
      weights[gap] = 1 - u;
      weights[gap + 1] = u;
      return weights;
    }
    double place = Math.min(knots[gap + 1], knots[gap] + u * (knots[gap + 1] - knots[gap]));
    for (int k = 0; k < knots.length; k++) {
      double[] unit = new double[knots.length];
      unit[k] = 1;
      weights[k] = new SplineInterpolator().interpolate(knots, unit).value(place);
    }
    return weights;
  }
}
