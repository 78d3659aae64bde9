package bmta.core.kriging;

import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Sorts the pixels of a band by how much they vary within a window. With one set of weights for
 * all, the background's noise would decide them, and a few changing pixels would be averaged away.
 *
 * <p>The quiet class holds whatever share of a pixel no other does, so its pixels are never listed.
 */
final class PixelClassifier {
  /**
   * The ratio of variances from class to class. Smaller suits each pixel better, and costs more.
   */
  private static final double STEP = 3;

  /** The share of the pixels that set the quiet class's level. */
  private static final double QUIET_SHARE = 0.3;

  /** In steps: the quiet class reaches this far above its level, so that noise stays within it. */
  private static final float QUIET_REACH = 0.45f;

  /** In steps: over this distance a pixel passes from one class to the next, without a seam. */
  private static final float TRANSITION = 0.5f;

  /** Below this share of the largest variance, pixels are quiet however quiet the others are. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A lone pixel stands out once its own variance is this many times its surroundings'. */
  private static final float LONE_MARGIN = 2;

  private static final int CLASSES = 2 + (int) (Math.log(1 / NEGLIGIBLE) / Math.log(STEP));
  private static final int PROBES = 1024;
  private static final int TILE = 4096;

  private final float[] activity;
  private final float quiet;

  /**
   * Measures each pixel's variance.
   *
   * @param band one plane a sample
   * @param width of an image, whose neighbouring pixels inform each other; 0 for a matrix
   * @param unit a typical change, which keeps the squares within the range of floats
   */
  PixelClassifier(float[][] band, int width, double unit) {
    activity = variances(band, (float) (1 / unit));
    if (width > 0) {
      float[] around = Pyramid.smoothed(activity, width, activity.length / width);
      for (int p = 0; p < around.length; p++) {
        activity[p] = Math.max(around[p], activity[p] / LONE_MARGIN);
      }
    }
    float[] some = Pixels.pick(activity, Strata.scattered(activity.length, PROBES));
    Arrays.sort(some);
    double floor = Math.max(NEGLIGIBLE * Pixels.range(activity)[1], Float.MIN_NORMAL);
    quiet =
        (float)
            (Math.max(some[(int) (QUIET_SHARE * some.length)], floor)
                * Math.pow(STEP, QUIET_REACH));
  }

  private static float[] variances(float[][] band, float scale) {
    float[] sums = new float[band[0].length];
    float[] squares = new float[sums.length];
    for (int from = 0; from < sums.length; from += TILE) {
      for (int i = 1; i < band.length; i++) {
        accumulate(
            band[i], band[0], scale, sums, squares, from, Math.min(sums.length, from + TILE));
      }
    }
    float share = 1f / band.length;
    for (int p = 0; p < sums.length; p++) {
      squares[p] = Math.abs(squares[p] - share * sums[p] * sums[p]);
    }
    return squares;
  }

  private static void accumulate(
      float[] plane, float[] first, float scale, float[] sums, float[] squares, int from, int to) {
    for (int p = from; p < to; p++) {
      float change = scale * (plane[p] - first[p]);
      sums[p] += change;
      squares[p] += change * change;
    }
  }

  /** A pixel's class; a fraction is its share in the next class. */
  private float place(int pixel) {
    if (!(activity[pixel] > quiet)) {
      return 0;
    }
    float steps =
        Math.min(
            CLASSES - 1, Pixels.roughLog(activity[pixel] / quiet) * (float) (1 / Math.log(STEP)));
    int whole = (int) steps;
    float next = (steps - whole) / TRANSITION;
    return whole + (next < 1 ? next : 1);
  }

  /** The classes that have pixels, from the quietest up. The first lists only some of its own. */
  List<PixelClass> classes() {
    List<PixelClass> classes = new ArrayList<>(activeClasses());
    int[] pixels = Strata.scattered(activity.length, PROBES);
    float[] shares = new float[pixels.length];
    for (int k = 0; k < pixels.length; k++) {
      shares[k] = Math.max(0, 1 - place(pixels[k]));
    }
    double rest = 1 - classes.stream().mapToDouble(own -> own.area).sum();
    classes.add(0, new PixelClass(pixels, shares, Math.max(0, rest)));
    return classes;
  }

  private List<PixelClass> activeClasses() {
    Members[] classes = new Members[CLASSES + 1];
    Arrays.setAll(classes, unused -> new Members());
    for (int p = 0; p < activity.length; p++) {
      if (activity[p] > quiet) {
        float place = place(p);
        int lower = (int) place;
        if (lower > 0) {
          classes[lower].add(p, 1 - (place - lower));
        }
        if (place > lower) {
          classes[lower + 1].add(p, place - lower);
        }
      }
    }
    return Arrays.stream(classes)
        .filter(members -> members.count > 0)
        .map(members -> members.finish(activity.length))
        .collect(Collectors.toList());
  }

  private static final class Members {
    private int[] pixels = new int[16];
    private float[] shares = new float[pixels.length];
    private int count;

    void add(int pixel, float share) {
      if (count == pixels.length) {
        pixels = Arrays.copyOf(pixels, 2 * count);
        shares = Arrays.copyOf(shares, 2 * count);
      }
      pixels[count] = pixel;
      shares[count++] = share;
    }

    PixelClass finish(int band) {
      float[] own = Arrays.copyOf(shares, count);
      return new PixelClass(Arrays.copyOf(pixels, count), own, Pixels.sum(own) / band);
    }
  }
}
