package bmta.core.motion;

import bmta.core.plane.Blur;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.runtime.Workers;
import java.util.List;

/** How far each point moves from one sample to the next, given at its place half-way. */
final class Flow {
  private static final int ROWS_A_PIECE = 64;

  /**
   * Adding this rounds a float to a whole number, which its low bits then hold. That is quicker
   * than a cast there and back.
   */
  static final float ROUNDER = 0x1.8p23f;

  static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  /** The longest side on which that works. */
  static final int LONGEST_SIDE = 1 << 21;

  final int width;
  final int height;
  final float[] dx;
  final float[] dy;

  Flow(int width, int height, float[] dx, float[] dy) {
    this.width = width;
    this.height = height;
    this.dx = dx;
    this.dy = dy;
  }

  /** The same motion on the next finer level, which has the given size. */
  Flow enlarged(int newWidth, int newHeight) {
    Flow fine =
        new Flow(
            newWidth, newHeight, new float[newWidth * newHeight], new float[newWidth * newHeight]);
    Pyramid.addEnlarged(dx, 2, fine.dx, newWidth, newHeight);
    Pyramid.addEnlarged(dy, 2, fine.dy, newWidth, newHeight);
    return fine;
  }

  /** A mix of flows of one size. */
  static Flow mix(List<Flow> flows, double... weights) {
    return new Flow(
        flows.get(0).width,
        flows.get(0).height,
        Mixer.mix(flows.stream().map(flow -> flow.dx).toArray(float[][]::new), weights),
        Mixer.mix(flows.stream().map(flow -> flow.dy).toArray(float[][]::new), weights));
  }

  /** Another flow, read at each point plus a multiple of this one. */
  Flow pull(Flow other, double multiple) {
    return new Flow(width, height, pull(other.dx, multiple), pull(other.dy, multiple));
  }

  /** Smooths it in place. */
  Flow blur(int radius) {
    Blur.tent(dx, width, height, radius);
    Blur.tent(dy, width, height, radius);
    return this;
  }

  /** Adds, at each point, its weight times the inner product with another flow. */
  void addProducts(Flow other, float[] weights, float[] sum) {
    for (int p = 0; p < dx.length; p++) {
      sum[p] += weights[p] * (dx[p] * other.dx[p] + dy[p] * other.dy[p]);
    }
  }

  /** How much the area around each point grows or shrinks; 0 at the edge. */
  float[] squeeze() {
    float[] squeeze = new float[dx.length];
    for (int row = width; row + width < dx.length; row += width) {
      for (int p = row + 1; p < row + width - 1; p++) {
        squeeze[p] = 0.5f * Math.abs(dx[p + 1] - dx[p - 1] + dy[p + width] - dy[p - width]);
      }
    }
    return squeeze;
  }

  /** A multiple of this flow. */
  Flow times(double factor) {
    return new Flow(
        width, height, Pixels.scale(dx.clone(), factor), Pixels.scale(dy.clone(), factor));
  }

  /** The largest displacement along x or y. */
  double longest() {
    double[] across = Pixels.range(dx);
    double[] down = Pixels.range(dy);
    return Math.max(Math.max(-across[0], across[1]), Math.max(-down[0], down[1]));
  }

  /** A plane of the flow's size, read at each point plus a multiple of its displacement. */
  float[] pull(float[] plane, double multiple) {
    float[] pulled = new float[plane.length];
    Workers.ranges(
        height,
        ROWS_A_PIECE,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            pullRow(plane, (float) multiple, y, pulled);
          }
        });
    return pulled;
  }

  private void pullRow(float[] plane, float multiple, int y, float[] pulled) {
    float lastColumn = Math.nextDown((float) (width - 1));
    float lastRow = Math.nextDown((float) (height - 1));
    float ownX = 0;
    float ownY = y;
    for (int p = y * width; p < (y + 1) * width; p++) {
      float sourceX = clamp(ownX++ + multiple * dx[p], lastColumn);
      float sourceY = clamp(ownY + multiple * dy[p], lastRow);
      float column = (sourceX - 0.5f) + ROUNDER;
      float row = (sourceY - 0.5f) + ROUNDER;
      int q =
          (Float.floatToRawIntBits(row) - ROUNDER_BITS) * width
              + (Float.floatToRawIntBits(column) - ROUNDER_BITS);
      float across = sourceX - (column - ROUNDER);
      float upper = plane[q] + across * (plane[q + 1] - plane[q]);
      float lower = plane[q + width] + across * (plane[q + width + 1] - plane[q + width]);
      pulled[p] = upper + (sourceY - (row - ROUNDER)) * (lower - upper);
    }
  }

  static float clamp(float value, float last) {
    return value > 0 ? value < last ? value : last : 0;
  }
}
