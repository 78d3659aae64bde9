package bmta.site;

import java.util.Arrays;
import net.imglib2.RealLocalizable;

/** A mask of buildings or walls, and how much of it straight lines cross. */
final class Walls {
  /** Lines are walked in steps of this many pixels. */
  private static final double STEP = 0.5;

  final int width;
  final int height;
  private final boolean[] solid;

  /** The pixels that are neither zero nor NaN. */
  Walls(float[] mask, int width, int height) {
    this.width = width;
    this.height = height;
    solid = new boolean[mask.length];
    for (int p = 0; p < mask.length; p++) {
      solid[p] = Math.abs(mask[p]) > 0;
    }
  }

  /** A new plane that is 1 within them. */
  float[] mask() {
    float[] mask = new float[solid.length];
    for (int p = 0; p < mask.length; p++) {
      mask[p] = solid[p] ? 1 : 0;
    }
    return mask;
  }

  /** The pixel at a point, or -1 beyond the plane. */
  int pixelAt(double x, double y) {
    return x < -0.5 || y < -0.5 || x >= width - 0.5 || y >= height - 0.5
        ? -1
        : ((int) (y + 0.5)) * width + (int) (x + 0.5);
  }

  /**
   * The length within walls of the line from a point to a pixel.
   *
   * @param fromRoof whether the wall in which the line starts is passed over, as a mast's own roof
   */
  double crossed(double x, double y, int pixel, boolean fromRoof) {
    int row = pixel / width;
    double dx = pixel % width - x;
    double dy = row - y;
    double length = Math.sqrt(dx * dx + dy * dy);
    int steps = (int) Math.min(Math.ceil(length), (double) width + height);
    double step = Math.min(1, length / steps);
    int count = 0;
    boolean roof = fromRoof;
    for (int k = steps - 1; k >= 0; k--) {
      int p = pixelAt(x + dx - k * step * dx / length, y + dy - k * step * dy / length);
      roof &= p >= 0 && solid[p];
      count += p >= 0 && solid[p] && !roof ? 1 : 0;
    }
    return count == 0 ? 0 : count * step;
  }

  /**
   * For every pixel, the length within walls of the line from a transmitter, but for its own roof.
   * Rays are cast to the plane's edge, so the time is linear in the pixels.
   *
   * @param memories for each plane of the result, the distance over which a wall is forgotten
   */
  float[][] crossed(RealLocalizable transmitter, double[] memories) {
    float[][] lengths = new float[memories.length][solid.length];
    int[] visits = new int[solid.length];
    for (double along = -STEP; along < Math.max(width, height); along += STEP) {
      double x = Math.min(along, width - 0.51);
      double y = Math.min(along, height - 0.51);
      for (double[] end :
          new double[][] {{x, -0.5}, {x, height - 0.51}, {-0.5, y}, {width - 0.51, y}}) {
        cast(transmitter, end, memories, lengths, visits);
      }
    }
    return lengths;
  }

  /** Updates each pixel's mean over the rays that pass through it. */
  private void cast(
      RealLocalizable from, double[] end, double[] memories, float[][] lengths, int[] visits) {
    double dx = end[0] - from.getDoublePosition(0);
    double dy = end[1] - from.getDoublePosition(1);
    double length = Math.hypot(dx, dy);
    double[] kept = Arrays.stream(memories).map(memory -> Math.exp(-STEP / memory)).toArray();
    double[] sums = new double[memories.length];
    boolean roof = true;
    for (double back = Math.min(length, (double) width + height);
        back >= 0 && length > 0;
        back -= STEP) {
      int p = pixelAt(end[0] - back * dx / length, end[1] - back * dy / length);
      roof &= p >= 0 && solid[p];
      if (p >= 0) {
        visits[p]++;
        for (int k = 0; k < sums.length; k++) {
          sums[k] = kept[k] * sums[k] + (solid[p] && !roof ? STEP : 0);
          lengths[k][p] += (float) ((sums[k] - lengths[k][p]) / visits[p]);
        }
      }
    }
  }
}
