package bmta.core.plane;

import java.util.BitSet;

/** The Euclidean distance transform, by Felzenszwalb and Huttenlocher's lower envelope. */
public final class Distances {
  private Distances() {}

  /** Each pixel's distance to the nearest of some pixels; infinite if there is none. */
  public static float[] to(BitSet pixels, int width, int height) {
    float[] distances = Pixels.filled(width * height, Double.POSITIVE_INFINITY);
    pixels.stream().forEach(p -> distances[p] = 0);
    for (int p = width; p < distances.length; p++) {
      distances[p] = Math.min(distances[p], distances[p - width] + 1);
    }
    for (int p = distances.length - width - 1; p >= 0; p--) {
      distances[p] = Math.min(distances[p], distances[p + width] + 1);
    }
    for (int start = 0; start < distances.length; start += width) {
      acrossRow(distances, start, width);
    }
    return distances;
  }

  /** From distances within each column to the least of (x - column)² + distance², in place. */
  private static void acrossRow(float[] distances, int start, int width) {
    int[] columns = new int[width];
    double[] squares = new double[width];
    double[] from = new double[width];
    int last = -1;
    for (int x = 0; x < width; x++) {
      double square = (double) distances[start + x] * distances[start + x];
      if (Double.isFinite(square)) {
        double crossing = Double.NEGATIVE_INFINITY;
        for (; last >= 0; last--) {
          crossing = ((square - squares[last]) / (x - columns[last]) + x + columns[last]) / 2;
          if (crossing > from[last]) {
            break;
          }
        }
        columns[++last] = x;
        squares[last] = square;
        from[last] = last == 0 ? Double.NEGATIVE_INFINITY : crossing;
      }
    }
    for (int x = 0, k = 0; last >= 0 && x < width; x++) {
      while (k < last && from[k + 1] < x) {
        k++;
      }
      double across = x - columns[k];
      distances[start + x] = (float) Math.sqrt(across * across + squares[k]);
    }
  }
}
