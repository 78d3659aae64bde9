package bmta.core.plane;

import java.util.Arrays;

/** Smoothing whose cost does not grow with its width. Edges repeat. */
public final class Blur {
  private Blur() {}

  /** Two box filters in each direction, in place: a tent whose variance is 2r(r + 1)/3. */
  public static float[] tent(float[] plane, int width, int height, int radius) {
    float[] spare = new float[plane.length];
    for (int pass = 0; pass < 2; pass++) {
      alongRows(plane, spare, width, radius);
      alongColumns(spare, plane, width, height, radius);
    }
    return plane;
  }

  private static void alongRows(float[] in, float[] out, int width, int radius) {
    double share = 1.0 / (2 * radius + 1);
    float[] padded = new float[width + 2 * radius + 1];
    for (int row = 0; row < in.length; row += width) {
      Arrays.fill(padded, 0, radius, in[row]);
      System.arraycopy(in, row, padded, radius, width);
      Arrays.fill(padded, radius + width, padded.length, in[row + width - 1]);
      double sum = 0;
      for (int k = 0; k <= 2 * radius; k++) {
        sum += padded[k];
      }
      for (int x = 0; x < width; x++) {
        out[row + x] = (float) (sum * share);
        sum += (double) padded[x + 2 * radius + 1] - padded[x];
      }
    }
  }

  private static void alongColumns(float[] in, float[] out, int width, int height, int radius) {
    double share = 1.0 / (2 * radius + 1);
    double[] sums = new double[width];
    for (int k = -radius; k <= radius; k++) {
      int row = Math.max(0, Math.min(k, height - 1)) * width;
      for (int x = 0; x < width; x++) {
        sums[x] += in[row + x];
      }
    }
    for (int y = 0; y < height; y++) {
      int row = y * width;
      int entering = Math.min(y + radius + 1, height - 1) * width;
      int leaving = Math.max(y - radius, 0) * width;
      for (int x = 0; x < width; x++) {
        out[row + x] = (float) (sums[x] * share);
        sums[x] += (double) in[entering + x] - in[leaving + x];
      }
    }
  }
}
