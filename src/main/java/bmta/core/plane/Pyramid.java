package bmta.core.plane;

import bmta.core.runtime.Workers;
import java.util.Arrays;

/**
 * A plane and ever coarser copies of it, each blurred by [1 2 1]/4 and halved. Band b is level b
 * less the enlarged level b + 1, the last band is the last level, and the bands sum to the plane.
 */
public final class Pyramid {
  private static final int MOST_LEVELS = 6;
  private static final int FEWEST_PIXELS_TO_SPLIT = 64;
  private static final int ROWS_A_PIECE = 64;

  private final int width;
  private final int height;
  private final float[][] levels;

  /** Takes the levels as they are, finest first. */
  public Pyramid(int width, int height, float[][] levels) {
    this.width = width;
    this.height = height;
    this.levels = levels;
  }

  /** Builds the given number of levels; the first is the plane itself. */
  public static Pyramid of(float[] plane, int width, int height, int count) {
    float[][] levels = new float[count][];
    levels[0] = plane;
    for (int b = 1; b < count; b++) {
      levels[b] = reduce(levels[b - 1], size(width, b - 1), size(height, b - 1));
    }
    return new Pyramid(width, height, levels);
  }

  /** The bands of a plane, which is not changed; {@link #collapse} sums them again. */
  public static Pyramid bandsOf(float[] plane, int width, int height, int count) {
    Pyramid bands = of(plane, width, height, count);
    if (count > 1) {
      bands.levels[0] = plane.clone();
    }
    for (int b = 0; b + 1 < count; b++) {
      addEnlarged(bands.levels[b + 1], -1, bands.levels[b], bands.width(b), bands.height(b));
    }
    return bands;
  }

  /** The number of levels that suits a plane. */
  public static int levelsFor(int width, int height) {
    int count = 1;
    while (count < MOST_LEVELS
        && size(width, count - 1) * size(height, count - 1) >= FEWEST_PIXELS_TO_SPLIT) {
      count++;
    }
    return count;
  }

  /** A width or height at some level. */
  public static int size(int finest, int level) {
    return ((finest - 1) >> level) + 1;
  }

  public int width(int level) {
    return size(width, level);
  }

  public int height(int level) {
    return size(height, level);
  }

  public float[] level(int level) {
    return levels[level];
  }

  /** The sum of the bands from one on, in a new plane of that band's size. */
  public float[] summed(int finest) {
    float[][] copies =
        Arrays.stream(levels).skip(finest).map(float[]::clone).toArray(float[][]::new);
    return new Pyramid(width(finest), height(finest), copies).collapse();
  }

  /** Enlarges each level into the next finer one, in place, and returns the finest. */
  public float[] collapse() {
    for (int b = levels.length - 1; b > 0; b--) {
      addEnlarged(levels[b], levels[b - 1], width(b - 1), height(b - 1));
    }
    return levels[0];
  }

  /** The next coarser level of a plane. */
  public static float[] reduce(float[] fine, int width, int height) {
    int w = size(width, 1);
    float[] coarse = new float[w * size(height, 1)];
    Workers.ranges(
        size(height, 1),
        ROWS_A_PIECE,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            reduceRow(
                fine,
                width,
                Math.max(2 * y - 1, 0),
                2 * y,
                Math.min(2 * y + 1, height - 1),
                coarse);
          }
        });
    return coarse;
  }

  private static void reduceRow(
      float[] fine, int width, int above, int row, int below, float[] coarse) {
    int a = above * width;
    int b = row * width;
    int c = below * width;
    int w = size(width, 1);
    int out = row / 2 * w;
    float left = blend(fine[a], fine[b], fine[c]);
    for (int x = 0; x < w; x++) {
      int next = 2 * x + 1 < width ? 2 * x + 1 : 2 * x;
      float middle = blend(fine[a + 2 * x], fine[b + 2 * x], fine[c + 2 * x]);
      float right = blend(fine[a + next], fine[b + next], fine[c + next]);
      coarse[out + x] = blend(left, middle, right);
      left = right;
    }
  }

  private static float blend(float before, float middle, float after) {
    return 0.5f * middle + (0.25f * before + 0.25f * after);
  }

  /** A plane smoothed over about a pixel, by reducing it and enlarging it again. */
  public static float[] smoothed(float[] plane, int width, int height) {
    float[] smooth = new float[plane.length];
    addEnlarged(reduce(plane, width, height), smooth, width, height);
    return smooth;
  }

  /** A patch of a multiple of a coarser plane, enlarged by some levels; by none, it is only cut. */
  public static float[] enlarged(float[] coarse, int levels, float multiple, Region region) {
    Region around = region.aligned(levels + 1);
    float[] patch = around.atLevel(levels).cut(coarse);
    for (int b = levels - 1; b >= 0; b--) {
      Region fine = around.atLevel(b);
      float[] next = new float[fine.pixels()];
      addEnlarged(patch, b == 0 ? multiple : 1, next, fine.width, fine.height);
      patch = next;
    }
    return region.cut(patch, around);
  }

  /** Adds the bilinear enlargement of a coarser level to a plane of the given size. */
  public static void addEnlarged(float[] coarse, float[] fine, int width, int height) {
    addEnlarged(coarse, 1, fine, width, height);
  }

  /** The same with a multiple of the coarser level. */
  public static void addEnlarged(
      float[] coarse, float multiple, float[] fine, int width, int height) {
    int w = size(width, 1);
    int last = size(height, 1) - 1;
    Workers.ranges(
        height,
        2 * ROWS_A_PIECE,
        (from, to) -> {
          float[] upper = new float[width];
          float[] lower = new float[width];
          float[] row = new float[width];
          widen(coarse, from / 2 * w, upper);
          for (int y = from; y < to; y++) {
            if (y % 2 == 0) {
              addSum(upper, upper, multiple / 2, fine, y * width, row);
            } else {
              widen(coarse, Math.min(y / 2 + 1, last) * w, lower);
              addSum(upper, lower, multiple / 2, fine, y * width, row);
              float[] spare = upper;
              upper = lower;
              lower = spare;
            }
          }
        });
  }

  private static void widen(float[] coarse, int start, float[] wide) {
    int pairs = (wide.length - 1) / 2;
    float left = coarse[start];
    for (int x = 0; x < pairs; x++) {
      float right = coarse[start + x + 1];
      wide[2 * x] = left;
      wide[2 * x + 1] = 0.5f * left + 0.5f * right;
      left = right;
    }
    Arrays.fill(wide, 2 * pairs, wide.length, left);
  }

  /** Goes through a buffer, because the JIT does not vectorise a loop with an offset. */
  private static void addSum(
      float[] a, float[] b, float weight, float[] plane, int start, float[] row) {
    System.arraycopy(plane, start, row, 0, row.length);
    for (int x = 0; x < row.length; x++) {
      row[x] += weight * a[x] + weight * b[x];
    }
    System.arraycopy(row, 0, plane, start, row.length);
  }
}
