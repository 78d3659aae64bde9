package bmta.core.plane;

import bmta.core.runtime.Workers;
import java.util.Arrays;

/**
 * The mode-2 product: each output plane is a weighted sum of input planes.
 *
 * <p>The sum is taken as differences from the plane with the largest weight, so a constant stays
 * exactly constant and a large offset costs no precision. The inner loops index every array alike,
 * which is the form that the JIT vectorises. An output's bits depend on its own weights alone.
 */
public final class Mixer {
  /** Pixels mixed at a time: a tile of every input plane stays in the second-level cache. */
  private static final int TILE = 2048;

  private static final int TILES_A_PIECE = 16;
  private static final int TAPS = 4;

  /** Planes that {@link #stream} holds at once. */
  public static final int GROUP = 8;

  private Mixer() {}

  /** One new plane for each row of weights. */
  public static float[][] mix(float[][] planes, double[][] weights) {
    float[][] sums = allocate(weights.length, planes[0].length);
    add(planes, weights, sums);
    return sums;
  }

  /** One new plane. */
  public static float[] mix(float[][] planes, double... weights) {
    return mix(planes, new double[][] {weights})[0];
  }

  /** Zeroed planes; clearing memory is a good part of the work, so the threads share it. */
  public static float[][] allocate(int count, int pixels) {
    float[][] planes = new float[count][];
    Workers.ranges(
        count,
        1 + TILE * TILES_A_PIECE / pixels,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            planes[j] = new float[pixels];
          }
        });
    return planes;
  }

  /**
   * Adds a mix of planes that need not fit in memory together, reading each at most once.
   *
   * @param first the plane that the first column of weights belongs to
   */
  public static void stream(Planes planes, int first, double[][] weights, float[][] sums) {
    int end = first + weights[0].length;
    for (int start = first; start < end; start = (start / GROUP + 1) * GROUP) {
      int from = start;
      int to = Math.min(end, (start / GROUP + 1) * GROUP);
      double[][] part = new double[weights.length][];
      Arrays.setAll(part, j -> Arrays.copyOfRange(weights[j], from - first, to - first));
      add(Workers.map(to - from, i -> planes.get(from + i)).toArray(new float[0][]), part, sums);
    }
  }

  /** Adds one mix to each of the sums. */
  public static void add(float[][] planes, double[][] weights, float[][] sums) {
    Recipe[] recipes = new Recipe[weights.length];
    Arrays.setAll(recipes, j -> new Recipe(planes, weights[j]));
    Workers.ranges(
        planes[0].length,
        TILE * TILES_A_PIECE,
        (from, to) -> {
          for (int start = from; start < to; start += TILE) {
            for (int j = 0; j < recipes.length; j++) {
              recipes[j].addTo(sums[j], start, Math.min(to, start + TILE));
            }
          }
        });
  }

  /** The planes with a weight, padded to a multiple of four. */
  private static final class Recipe {
    private final float[] anchor;
    private final float total;
    private final float[][] planes;
    private final float[] weights;
    private final int count;

    Recipe(float[][] all, double[] row) {
      int largest = 0;
      double sum = 0;
      for (int i = 0; i < row.length; i++) {
        sum += row[i];
        largest = Math.abs(row[i]) > Math.abs(row[largest]) ? i : largest;
      }
      anchor = all[largest];
      total = Math.abs(sum) < 1e-12 * Math.abs(row[largest]) ? 0 : (float) sum;
      planes = new float[row.length + TAPS][];
      weights = new float[planes.length];
      Arrays.fill(planes, anchor);
      int used = 0;
      for (int i = 0; i < row.length; i++) {
        // Smaller weights change no bit that matters, and subnormal products are slow.
        if (i != largest && Math.abs(row[i]) > 1e-9 * Math.abs(row[largest])) {
          planes[used] = all[i];
          weights[used++] = (float) row[i];
        }
      }
      count = used;
    }

    void addTo(float[] sum, int from, int to) {
      for (int i = 0; i < count; i += TAPS) {
        addFour(sum, i, from, to);
      }
      float[] z = anchor;
      float weight = total;
      if (weight != 0) {
        for (int p = from; p < to; p++) {
          sum[p] += weight * z[p];
        }
      }
    }

    private void addFour(float[] sum, int first, int from, int to) {
      float[] z = anchor;
      float[] a = planes[first];
      float[] b = planes[first + 1];
      float[] c = planes[first + 2];
      float[] d = planes[first + 3];
      float wa = weights[first];
      float wb = weights[first + 1];
      float wc = weights[first + 2];
      float wd = weights[first + 3];
      for (int p = from; p < to; p++) {
        float base = z[p];
        sum[p] += wa * (a[p] - base) + wb * (b[p] - base) + wc * (c[p] - base) + wd * (d[p] - base);
      }
    }
  }
}
