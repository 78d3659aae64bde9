package bmta.core.kriging;

import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;

/**
 * Keeps an extrapolated slice bounded. Each pixel may leave the range of its samples by up to that
 * range's width, and by less the more the series bends: a course that has turned will turn again.
 */
final class ExtrapolationLimit {
  /** The allowance is halved when the bend is this share of the picture's contrast. */
  private static final double BEND_SCALE = 0.03;

  private ExtrapolationLimit() {}

  /** The share of its range by which a pixel may leave it, from whole planes. */
  static float allowance(float[][] samples, double[] positions) {
    int last = samples.length - 1;
    double bend = 0;
    for (int i = 1; i < last; i++) {
      double later = (positions[i] - positions[0]) / (positions[last] - positions[0]);
      bend +=
          Pixels.meanSquare(
                  Mixer.mix(
                      new float[][] {samples[0], samples[i], samples[last]}, later - 1, 1, -later))
              / (last - 1);
    }
    double contrast =
        Pixels.variance(samples[0])
            + Pixels.variance(samples[last])
            + Pixels.meanSquaredError(samples[0], samples[last]);
    return (float) (bend > 0 ? 1 / (1 + bend / (contrast * BEND_SCALE * BEND_SCALE)) : 1);
  }

  /** Limits a patch in place. */
  static void limit(float[] plane, float[][] samples, float allowance) {
    for (int p = 0; p < plane.length; p++) {
      float low = samples[0][p];
      float high = low;
      for (float[] sample : samples) {
        low = Math.min(low, sample[p]);
        high = Math.max(high, sample[p]);
      }
      float room = allowance * (high - low);
      plane[p] = Math.max(low - room, Math.min(high + room, plane[p]));
    }
  }
}
