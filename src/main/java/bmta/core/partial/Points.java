package bmta.core.partial;

import java.util.Arrays;

/** Some pixels of some slices, with their residuals and features. */
final class Points {
  /**
   * The innermost loop is written out for so many features, each the first of its part; spare ones
   * are zero.
   */
  static final int FEWEST_FEATURES = 3;

  final int[] x;
  final int[] y;

  /** The index of each point's slice in its {@link Surroundings}. */
  final int[] slot;

  final double[] residual;

  /** By feature, then by point. */
  final double[][] features;

  int count;

  Points(int capacity, int[] parts) {
    x = new int[capacity];
    y = new int[capacity];
    slot = new int[capacity];
    residual = new double[capacity];
    features = new double[Math.max(FEWEST_FEATURES, Arrays.stream(parts).sum())][capacity];
  }

  /** Appends a pixel of a layer, and returns its index. */
  int add(BackgroundSlice layer, int layerSlot, int column, int row, int pixel) {
    layer.prepare.accept(pixel);
    x[count] = column;
    y[count] = row;
    slot[count] = layerSlot;
    for (int f = 0; f < layer.features.length; f++) {
      features[f][count] = layer.feature(f, pixel);
    }
    return count++;
  }
}
