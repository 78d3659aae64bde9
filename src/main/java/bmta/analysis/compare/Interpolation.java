package bmta.analysis.compare;

import bmta.core.estimate.Axis;
import bmta.core.plane.Mixer;
import bmta.core.plane.Planes;
import java.util.Arrays;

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
          float[][] sum = Mixer.allocate(1, samples.pixels());
          Mixer.stream(samples, first, new double[][] {weights}, sum);
          return sum[0];
        });
  }

  /**
   * The value is the line plus a combination of second derivatives, whose system is tridiagonal.
   */
  private static double[] weights(double[] knots, int gap, double u) {
    int last = knots.length - 1;
    double[] lengths = new double[last];
    Arrays.setAll(lengths, g -> knots[g + 1] - knots[g]);
    double[] bend = new double[knots.length];
    bend[gap] = lengths[gap] * lengths[gap] * (Math.pow(1 - u, 3) - (1 - u));
    bend[gap + 1] = lengths[gap] * lengths[gap] * (Math.pow(u, 3) - u);
    bend[0] = 0;
    bend[last] = 0;
    double[] pivots = new double[knots.length];
    for (int i = 1; i < last; i++) {
      double ratio = i > 1 ? lengths[i - 1] / pivots[i - 1] : 0;
      pivots[i] = 2 * (lengths[i - 1] + lengths[i]) - ratio * lengths[i - 1];
      bend[i] -= ratio * bend[i - 1];
    }
    double[] weights = new double[knots.length];
    weights[gap] = 1 - u;
    weights[gap + 1] = u;
    for (int i = last - 1; i > 0; i--) {
      bend[i] = (bend[i] - lengths[i] * bend[i + 1]) / pivots[i];
      weights[i - 1] += bend[i] / lengths[i - 1];
      weights[i] -= bend[i] / lengths[i - 1] + bend[i] / lengths[i];
      weights[i + 1] += bend[i] / lengths[i];
    }
    return weights;
  }
}
