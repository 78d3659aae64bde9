package bmta.core.motion;

import bmta.core.plane.Region;
import java.util.Arrays;

/**
 * Reads a row of pixels from displaced places, bilinearly. A flow is smooth, so long runs of pixels
 * share the whole part of their displacement. Their neighbours are copied run by run, and all
 * arithmetic is left to loops that index every array alike, which the JIT vectorises. One thread
 * uses it at a time.
 */
final class RowReader {
  /** Adding this to a float, and taking it off again, rounds to a whole number. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int SHORTEST_COPIED = 8;

  /** The displacements, which the caller sets and a read uses up. */
  final float[] dx;

  final float[] dy;

  /** After a read: 1 for a place in the frame, fading to 0 over two pixels outside it. */
  final float[] presence;

  private final Region source;
  private final float[] wholeX;
  private final float[] wholeY;
  private final float[] upperRight;
  private final float[] lowerLeft;
  private final float[] lowerRight;

  /**
   * For rows of some length, read from patches of a region that holds all places within the frame.
   */
  RowReader(Region source, int length) {
    this.source = source;
    dx = new float[length];
    dy = new float[length];
    presence = new float[length];
    wholeX = new float[length];
    wholeY = new float[length];
    upperRight = new float[length];
    lowerLeft = new float[length];
    lowerRight = new float[length];
  }

  /** Reads so many pixels, of which the first lies at x, y in the plane. */
  void read(float[] patch, int x, int y, int count, float[] values) {
    split(dx, wholeX, count);
    split(dy, wholeY, count);
    Arrays.fill(presence, 0, count, 1);
    int from = 0;
    while (from < count) {
      int to = runEnd(from, count);
      gather(patch, x, y, from, to, values);
      from = to;
    }
    blend(values, upperRight, dx, count);
    blend(lowerLeft, lowerRight, dx, count);
    blend(values, lowerLeft, dy, count);
  }

  private static void split(float[] fractions, float[] wholes, int count) {
    for (int k = 0; k < count; k++) {
      float whole = ((fractions[k] - 0.5f) + ROUNDER) - ROUNDER;
      wholes[k] = whole;
      fractions[k] -= whole;
    }
  }

  private int runEnd(int from, int count) {
    int across = Float.floatToRawIntBits(wholeX[from]);
    int down = Float.floatToRawIntBits(wholeY[from]);
    for (int k = from + 1; k < count; k++) {
      if (((Float.floatToRawIntBits(wholeX[k]) ^ across)
              | (Float.floatToRawIntBits(wholeY[k]) ^ down))
          != 0) {
        return k;
      }
    }
    return count;
  }

  /** Fetches the four neighbours of each place of a run. */
  private void gather(float[] patch, int x, int y, int from, int to, float[] upperLeft) {
    long column = x + (long) (int) wholeX[from];
    long row = y + (long) (int) wholeY[from];
    boolean rowInside = row >= 0 && row + 1 < source.planeHeight;
    int first = rowInside ? (int) Math.min(to, Math.max(from, -column)) : to;
    int end = (int) Math.max(first, Math.min(to, source.planeWidth - 1 - column));
    int corner = (int) ((row - source.y) * source.width + column - source.x);
    if (end - first >= SHORTEST_COPIED) {
      System.arraycopy(patch, corner + first, upperLeft, first, end - first);
      System.arraycopy(patch, corner + first + 1, upperRight, first, end - first);
      System.arraycopy(patch, corner + first + source.width, lowerLeft, first, end - first);
      System.arraycopy(patch, corner + first + source.width + 1, lowerRight, first, end - first);
    } else {
      for (int k = first; k < end; k++) {
        upperLeft[k] = patch[corner + k];
        upperRight[k] = patch[corner + k + 1];
        lowerLeft[k] = patch[corner + k + source.width];
        lowerRight[k] = patch[corner + k + source.width + 1];
      }
    }
    // One loop serves both ends of the run, so that the JIT has less to compile.
    for (int k = from == first ? end : from; k < to; k = k + 1 == first ? end : k + 1) {
      gatherAtEdge(patch, column + k, row, k, upperLeft);
    }
  }

  private void gatherAtEdge(float[] patch, long column, long row, int k, float[] upperLeft) {
    int left = within(column, source.planeWidth) - source.x;
    int right = within(column + 1, source.planeWidth) - source.x;
    int upper = (within(row, source.planeHeight) - source.y) * source.width;
    int lower = (within(row + 1, source.planeHeight) - source.y) * source.width;
    upperLeft[k] = patch[upper + left];
    upperRight[k] = patch[upper + right];
    lowerLeft[k] = patch[lower + left];
    lowerRight[k] = patch[lower + right];
    float beyond =
        Math.max(
            beyond(column + dx[k], source.planeWidth), beyond(row + dy[k], source.planeHeight));
    presence[k] = Math.max(0, 1 - 0.5f * beyond);
  }

  private static int within(long place, int length) {
    return (int) Math.max(0, Math.min(place, length - 1));
  }

  private static float beyond(float place, int length) {
    return place < 0 ? -place : Math.max(0, place - (length - 1));
  }

  /** Moves each value a share of the way to another. */
  static void blend(float[] values, float[] others, float[] shares, int count) {
    for (int k = 0; k < count; k++) {
      values[k] += shares[k] * (others[k] - values[k]);
    }
  }
}
