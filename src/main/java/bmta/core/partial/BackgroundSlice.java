package bmta.core.partial;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** One slice as a {@link Background} sees it, whether it has readings or none. */
final class BackgroundSlice {
  final int tick;

  /** What the background expects at each pixel, without the reading there. */
  final float[] expected;

  /** The planes that scale the parts of the residuals' covariance, part after part. */
  final float[][] features;

  /** A factor for each of those planes, so that layers can share them. */
  final double[] gains;

  /** Must be given a pixel before the planes are read there, since they may be filled on demand. */
  final IntConsumer prepare;

  BackgroundSlice(int tick, float[] expected, float[]... features) {
    this(tick, pixel -> {}, expected, features);
  }

  BackgroundSlice(int tick, IntConsumer prepare, float[] expected, float[]... features) {
    this.prepare = prepare;
    this.tick = tick;
    this.expected = expected;
    this.features = features;
    gains = new double[features.length];
    Arrays.fill(gains, 1);
  }

  double feature(int index, int pixel) {
    return gains[index] * features[index][pixel];
  }
}
