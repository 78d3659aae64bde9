package bmta.core.kriging;

import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;

/**
 * Keeps an extrapolated slice bounded. Each pixel may leave the range of its samples by up to that
 * range's width, and by less the more the series bends: a series that has turned will turn again.
 */
final class ExtrapolationLimit {
  /** The allowance is halved when the bend is this share of the picture's contrast. */
  private static final double BEND_SCALE = 0.03;

  private final float[] low;
  private final float[] high;

  /** Goes through the samples once. */
  ExtrapolationLimit(Planes samples, double[] positions) {
    int last = samples.count - 1;
    float[] start = samples.get(0);
    float[] end = samples.get(last);
    low = start.clone();
    high = start.clone();
    double bend = 0;
    for (int i = 1; i <= last; i++) {
      float[] sample = samples.get(i);
      for (int p = 0; p < sample.length; p++) {
        low[p] = Math.min(low[p], sample[p]);
        high[p] = Math.max(high[p], sample[p]);
      }
      double later = (positions[i] - positions[0]) / (positions[last] - positions[0]);
      bend +=
          i == last
              ? 0
              : Pixels.meanSquare(
                      Mixer.mix(new float[][] {start, sample, end}, later - 1, 1, -later))
                  / (last - 1);
    }
    double contrast =
        Pixels.variance(start) + Pixels.variance(end) + Pixels.meanSquaredError(start, end);
    double allowance = bend > 0 ? 1 / (1 + bend / (contrast * BEND_SCALE * BEND_SCALE)) : 1;
    float[] range = Pixels.minus(high, low);
    Pixels.addScaled(low, -allowance, range);
    Pixels.addScaled(high, allowance, range);
  }

  /** Limits a patch in place. */
  void apply(float[] patch, Region region) {
    float[] least = region.cut(low);
    float[] most = region.cut(high);
    for (int p = 0; p < patch.length; p++) {
      patch[p] = Math.max(least[p], Math.min(most[p], patch[p]));
    }
  }
}
