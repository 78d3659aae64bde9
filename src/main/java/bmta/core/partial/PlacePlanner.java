package bmta.core.partial;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import bmta.model.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks, one after another, the pixels at which a reading would remove the most predicted variance.
 *
 * <p>A reading removes the variance of its own pixel, and of each other the squared correlation of
 * their errors. That is taken as a tent, as wide and as high as in the changes between samples.
 */
public final class PlacePlanner {
  private static final int GAPS = 8;
  private static final int PAIRS = 1 << 14;

  /** The tent is never wider than the plane's longer side over this. */
  private static final int TENTS_A_SIDE = 3;

  private final int width;
  private final int height;

  /** The squared correlation of neighbouring pixels. */
  private final double likeness;

  /** The tent falls to zero at 2 · radius + 1 pixels. */
  private final int radius;

  /** Learns from the filled samples; the entries of a symmetric matrix have no neighbours. */
  public PlacePlanner(Planes samples, boolean symmetric) {
    width = samples.width;
    height = samples.height;
    int longest = Math.max(width, height) / TENTS_A_SIDE / 2;
    int[] lags =
        IntStream.range(0, 32 - Integer.numberOfLeadingZeros(Math.max(1, longest)))
            .map(k -> 1 << k)
            .toArray();
    double[][] sums = new double[lags.length][2];
    for (int gap : Strata.spread(Math.max(1, samples.count - 1), GAPS)) {
      Workers.checkpoint();
      float[] plane = samples.get(gap);
      float[] other =
          samples.count > 1
              ? samples.get(gap + 1)
              : Pixels.filled(plane.length, Pixels.mean(plane));
      float[] change = Pixels.minus(plane, other);
      IntStream.range(0, lags.length).forEach(k -> correlate(change, lags[k], sums[k]));
    }
    likeness = symmetric ? 0 : squaredCorrelation(sums[0]);
    int half = 0;
    while (half + 1 < lags.length && squaredCorrelation(sums[half + 1]) > likeness / 2) {
      half++;
    }
    radius = Math.max(1, Math.min(longest, 3 * lags[half] / 2));
  }

  private static double squaredCorrelation(double[] sums) {
    return sums[0] > 0 ? Math.pow(sums[0] / sums[1], 2) : 0;
  }

  private void correlate(float[] change, int lag, double[] sums) {
    for (int p : Strata.scattered(change.length, PAIRS)) {
      for (int q :
          new int[] {
            p % width + lag < width ? p + lag : -1, p / width + lag < height ? p + lag * width : -1
          }) {
        if (q >= 0) {
          sums[0] += (double) change[p] * change[q];
          sums[1] += ((double) change[p] * change[p] + (double) change[q] * change[q]) / 2;
        }
      }
    }
  }

  /** Up to so many places, best first. Pixels whose variance is zero or NaN are never picked. */
  public List<Place> suggest(double[] variances, int count) {
    double total = Arrays.stream(variances).filter(v -> v > 0).sum();
    float[] left = new float[variances.length];
    for (int p = 0; p < variances.length; p++) {
      left[p] = variances[p] > 0 ? (float) (variances[p] / total) : 0;
    }
    List<Place> places = new ArrayList<>();
    while (places.size() < count) {
      Workers.checkpoint();
      int best = best(left);
      if (best < 0) {
        break;
      }
      places.add(new Place(best % width, best / width, measure(left, best)));
    }
    places.sort(Comparator.comparingDouble(place -> -place.gain()));
    return places;
  }

  /** A pixel that is surer than its surroundings tells little about them. */
  private int best(float[] left) {
    float[] around = left.clone();
    for (int y = 0; y < height; y++) {
      smooth(around, y * width, 1, width);
    }
    for (int x = 0; x < width; x++) {
      smooth(around, x, width, height);
    }
    double area = Math.pow(2 * radius + 1, 2);
    int best = -1;
    double most = 0;
    for (int p = 0; p < left.length; p++) {
      double gain = (1 - likeness) * left[p] + likeness * area * Math.min(left[p], around[p]);
      if (gain > most) {
        most = gain;
        best = p;
      }
    }
    return best;
  }

  /**
   * Averages a row or column under the tent, in place, with zeros beyond its ends. That is a second
   * difference of its twice summed values, so a tent may be far wider than the plane.
   */
  private void smooth(float[] plane, int start, int step, int length) {
    double[] twice = new double[length + 1];
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += plane[start + k * step];
      twice[k + 1] = twice[k] + sum;
    }
    int foot = 2 * radius + 1;
    for (int k = 0; k < length; k++) {
      double after = twice[Math.min(k + foot, length)] + sum * Math.max(0, k + foot - length);
      plane[start + k * step] =
          (float) ((after - 2 * twice[k] + twice[Math.max(0, k - foot)]) / foot / foot);
    }
  }

  /** Takes away what a reading would remove, and returns its sum. */
  private double measure(float[] left, int pixel) {
    double own = left[pixel];
    double removed = own;
    left[pixel] = 0;
    int reach = 2 * radius;
    int x = pixel % width;
    int y = pixel / width;
    for (int row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
      for (int column = Math.max(0, x - reach);
          column <= Math.min(width - 1, x + reach);
          column++) {
        double tent =
            (1 - Math.abs(row - y) / (reach + 1.0)) * (1 - Math.abs(column - x) / (reach + 1.0));
        double cut = likeness * tent * Math.min(own, left[row * width + column]);
        left[row * width + column] -= (float) cut;
        removed += cut;
      }
    }
    return removed;
  }
}
