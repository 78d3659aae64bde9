package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import java.util.Arrays;

/**
 * Samples far from a gap often have much the same weight: none in a smooth series, an equal share
 * in noise. One plane, the mean of the window, then does their work in a fraction of the time.
 */
final class FarSamples {
  /** The share by which that may raise the expected squared error. */
  private static final double TOLERANCE = 0.005;

  /** The mixer takes planes four at a time. */
  private static final int STEP = 4;

  private FarSamples() {}

  /** The weights of the mean. */
  static double[] even(int samples) {
    double[] weights = new double[samples];
    Arrays.fill(weights, 1.0 / samples);
    return weights;
  }

  /**
   * Weights for as few samples around a gap as will do, and after them one for the mean.
   *
   * @param variance the expected squared error with the exact weights
   */
  static double[] pooled(double[] weights, int gap, Gram gram, double variance) {
    int samples = weights.length;
    for (int near = STEP; near + STEP <= samples; near += STEP) {
      int first = Math.max(0, Math.min(gap + 1 - near / 2, samples - near));
      double far = 0;
      for (int i = 0; i < samples; i++) {
        far += i < first || i >= first + near ? weights[i] / (samples - near) : 0;
      }
      double[] pooled = new double[samples + 1];
      for (int i = first; i < first + near; i++) {
        pooled[i] = weights[i] - far;
      }
      pooled[samples] = far * samples;
      double[] lost = spelledOut(pooled);
      Matrices.addScaled(lost, -1, weights);
      if (gram.meanSquare(lost) <= TOLERANCE * variance) {
        return pooled;
      }
    }
    return Arrays.copyOf(weights, samples + 1);
  }

  /** The same mix as weights of the samples alone. */
  private static double[] spelledOut(double[] pooled) {
    double[] weights = Arrays.copyOf(pooled, pooled.length - 1);
    Matrices.addScaled(weights, pooled[weights.length], even(weights.length));
    return weights;
  }
}
