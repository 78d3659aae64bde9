package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import bmta.core.linalg.Quantiles;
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
   * Weights for as few samples as will do, and after them one for the mean.
   *
   * @param variance the expected squared error with the exact weights
   */
  static double[] pooled(double[] weights, Gram gram, double variance) {
    int samples = weights.length;
    double typical = Quantiles.median(weights);
    double[] distances =
        Arrays.stream(weights).map(weight -> Math.abs(weight - typical)).sorted().toArray();
    for (int near = STEP; near + STEP <= samples; near += STEP * (1 + near / (4 * STEP))) {
      double cut = distances[samples - near - 1];
      double far =
          Arrays.stream(weights)
              .filter(weight -> Math.abs(weight - typical) <= cut)
              .average()
              .orElse(0);
      double[] pooled = new double[samples + 1];
      Arrays.setAll(
          pooled,
          i ->
              i == samples
                  ? far * samples
                  : Math.abs(weights[i] - typical) > cut ? weights[i] - far : 0);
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
