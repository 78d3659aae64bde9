package bmta.plane;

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
    int last = width - 1;
    for (int row = 0; row < in.length; row += width) {
      double sum = 0;
      for (int k = -radius; k <= radius; k++) {
        sum += in[row + Math.max(0, Math.min(k, last))];
      }
      for (int x = 0; x < width; x++) {
        out[row + x] = (float) (sum * share);
        sum +=
            (double) in[row + Math.min(x + radius + 1, last)] - in[row + Math.max(x - radius, 0)];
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
