package bmta.core.motion;

import bmta.core.plane.Mixer;
import bmta.core.plane.Pyramid;
import bmta.core.runtime.Workers;

/** How far each point moves from one sample to the next, given at its place half-way. */
final class Flow {
  private static final int ROWS_A_PIECE = 64;

  /**
   * Adding this rounds a float to a whole number, which its low bits then hold. That is quicker
   * than a cast there and back.
   */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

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
    Pyramid.addEnlarged(Mixer.mix(new float[][] {dx}, 2), fine.dx, newWidth, newHeight);
    Pyramid.addEnlarged(Mixer.mix(new float[][] {dy}, 2), fine.dy, newWidth, newHeight);
    return fine;
  }

  /** The same motion, given at each point's place after some fraction of the way. */
  Flow seenAt(double fraction) {
    return new Flow(width, height, pull(dx, 0.5 - fraction), pull(dy, 0.5 - fraction));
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

  private static float clamp(float value, float last) {
    return value > 0 ? value < last ? value : last : 0;
  }
}
