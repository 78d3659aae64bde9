package bmta.core.plane;

import java.util.Arrays;

/**
 * Smoothing whose cost grows only with the logarithm of its width. Edges repeat.
 *
 * <p>Sums of 2, 4, 8 ... neighbours come from adding shifted copies, which the JIT vectorises, as
 * it does no running sum. A strip of rows is padded on all sides, so that the edges need no loops
 * of their own.
 */
public final class Blur {
  /** Pixels in a strip: its three buffers stay in the second-level cache. */
  private static final int STRIP = 1 << 14;

  private final float[] shifted;
  private float[] values;
  private float[] spare;

  /** How many of the values are valid; each sum takes some off the end. */
  private int length;

  private Blur(int capacity) {
    values = new float[capacity];
    spare = new float[capacity];
    shifted = new float[capacity];
  }

  /**
   * Two box filters in each direction, in place: a tent whose variance is 2r(r + 1)/3. The radius
   * is cut to the side.
   */
  public static float[] tent(float[] plane, int width, int height, int radius) {
    int across = 2 * Math.min(radius, width - 1);
    int down = 2 * Math.min(radius, height - 1);
    int stride = width + 2 * across;
    int rows = Math.min(height, Math.max(4 * down + 1, STRIP / stride));
    float[] source = rows < height ? plane.clone() : plane;
    Blur strip = new Blur(stride * (rows + 2 * down));
    for (int top = 0; top < height; top += rows) {
      int end = Math.min(height, top + rows);
      strip.length = 0;
      for (int y = top - down; y < end + down; y++) {
        strip.append(source, Math.max(0, Math.min(y, height - 1)) * width, width, across);
      }
      strip.smooth(down + 1, stride);
      strip.smooth(across + 1, 1);
      for (int y = top; y < end; y++) {
        System.arraycopy(strip.values, (y - top) * stride, plane, y * width, width);
      }
    }
    return plane;
  }

  private void append(float[] plane, int start, int width, int margin) {
    Arrays.fill(values, length, length + margin, plane[start]);
    System.arraycopy(plane, start, values, length + margin, width);
    length += width + 2 * margin;
    Arrays.fill(values, length - margin, length, plane[start + width - 1]);
  }

  private void smooth(int box, int step) {
    average(box, step);
    average(box, step);
  }

  /** Replaces each value by the mean of so many from it on. The count is built up bit by bit. */
  private void average(int box, int step) {
    int all = length;
    float[] means = values;
    int summed = 1;
    for (int bit = Integer.highestOneBit(box) / 2; bit > 0; bit /= 2) {
      join(means, summed, means, summed, step, all);
      means = spare;
      summed *= 2;
      if ((box & bit) != 0) {
        join(means, summed, values, 1, step, all);
        summed++;
      }
    }
    if (box > 1) {
      spare = values;
      values = means;
    }
  }

  /**
   * Writes the mean over two adjacent stretches, from the mean and the count of each, to the spare
   * buffer.
   */
  private void join(
      float[] first, int firstCount, float[] second, int secondCount, int step, int all) {
    length = all - (firstCount + secondCount - 1) * step;
    System.arraycopy(second, firstCount * step, shifted, 0, length);
    blend(first, shifted, secondCount / (float) (firstCount + secondCount), spare, length);
  }

  private static void blend(float[] a, float[] b, float share, float[] result, int count) {
    for (int p = 0; p < count; p++) {
      result[p] = a[p] + share * (b[p] - a[p]);
    }
  }
}
