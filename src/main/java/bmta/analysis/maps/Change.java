package bmta.analysis.maps;

import bmta.core.linalg.Quantiles;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The difference between each pixel's means over two periods, and whether chance explains it.
 *
 * <p>Two things move a mean by chance: the errors of estimated values, and the ordinary fluctuation
 * that the values show within each period. Both are taken to have the correlation rᵏ at a lag of k
 * slices, with one r for the map. A pixel has changed if its difference lies outside the 99% band
 * of the two together.
 */
final class Change {
  private static final double QUANTILE = 0.995;
  private static final double NORMAL =
      new NormalDistribution(null, 0, 1).inverseCumulativeProbability(QUANTILE);

  /** Nearly a random walk. */
  private static final double HIGHEST_CORRELATION = 0.99;

  private static final double CORRELATION_STEP = 0.01;

  /** The median of |a - b| for two independent standard normal values. */
  private static final double MEDIAN_STEP = 0.9539;

  /** After less before; NaN where either is unknown. */
  final float[] difference;

  /** The largest difference that chance would explain. */
  final float[] uncertainty;

  /** The difference where it exceeds that, and else 0. */
  final float[] significant;

  /** The slice, from 1, in which each significant change began; NaN elsewhere. */
  final float[] onset;

  private final PeriodMean before;
  private final PeriodMean after;

  /** The number of steps from one slice to the next within the periods. */
  private final int steps;

  /** Takes the standard deviations of the values, and two disjoint lists of rising slices. */
  Change(Planes values, Planes deviations, int[] earlier, int[] later) {
    before = new PeriodMean(values, deviations, earlier);
    after = new PeriodMean(values, deviations, later);
    steps = earlier.length + later.length - 2;
    difference = new float[values.pixels()];
    for (int p = 0; p < difference.length; p++) {
      double change = after.means[p] - before.means[p];
      difference[p] = Double.isFinite(change) ? (float) change : Float.NaN;
    }
    uncertainty = uncertainty(values.width);
    significant = difference.clone();
    for (int p = 0; p < significant.length; p++) {
      significant[p] = Math.abs(difference[p]) <= uncertainty[p] ? 0 : difference[p];
    }
    onset = onset(values);
  }

  /** Half the variance of a pixel's steps. Their mean size lets one jump count for little. */
  private double semivariance(int p) {
    return steps == 0 ? 0 : Math.PI / 4 * Math.pow((before.steps[p] + after.steps[p]) / steps, 2);
  }

  /** The r at which values stray as far from their period's mean as those of the median pixel. */
  private double correlation() {
    double[] ratios =
        IntStream.range(0, difference.length)
            .mapToDouble(p -> (before.squares[p] + after.squares[p]) / semivariance(p))
            .filter(Double::isFinite)
            .toArray();
    double seen = ratios.length == 0 ? 0 : Quantiles.median(ratios);
    double r = 0;
    while (r < HIGHEST_CORRELATION - CORRELATION_STEP / 2
        && expectedSquares(before, r) + expectedSquares(after, r) < seen) {
      r += CORRELATION_STEP;
    }
    return r;
  }

  private static double expectedSquares(PeriodMean period, double r) {
    return period.slices.length * (1 - period.correlation(period, r)) / (1 - r);
  }

  private float[] uncertainty(int width) {
    double r = correlation();
    double early = before.correlation(before, r);
    double late = after.correlation(after, r);
    double shared = before.correlation(after, r);
    double student =
        new TDistribution(null, Math.max(1, steps)).inverseCumulativeProbability(QUANTILE);
    double fluctuation = student * student * (early + late - 2 * shared) / (1 - r);
    double least = Math.pow(NORMAL * noise(width), 2);
    float[] limits = new float[difference.length];
    for (int p = 0; p < limits.length; p++) {
      double a = before.errors[p];
      double b = after.errors[p];
      double errors = NORMAL * NORMAL * (a * a * early + b * b * late - 2 * a * b * shared);
      limits[p] = (float) Math.sqrt(Math.max(least, errors + fluctuation * semivariance(p)));
    }
    return limits;
  }

  /**
   * The standard deviation of the part of the difference that neighbouring pixels do not share. It
   * is all that two single, measured slices say of their noise.
   */
  private double noise(int width) {
    double[] sizes =
        IntStream.range(1, difference.length)
            .filter(p -> p % width > 0)
            .mapToDouble(p -> Math.abs(difference[p] - difference[p - 1]))
            .filter(Double::isFinite)
            .toArray();
    return sizes.length == 0 ? 0 : Quantiles.median(sizes) / MEDIAN_STEP;
  }

  /**
   * Page's estimate: the slice after which the sum of the values' excess over the midpoint of the
   * two means is at its least. It is the best place for a step from the one mean to the other.
   */
  private float[] onset(Planes values) {
    int[] changed =
        IntStream.range(0, significant.length).filter(p -> Math.abs(significant[p]) > 0).toArray();
    boolean forwards = before.slices[0] < after.slices[0];
    int first = Math.min(before.slices[0], after.slices[0]);
    int last = Arrays.stream(forwards ? after.slices : before.slices).max().getAsInt();
    float[] onsets = Pixels.blank(significant.length);
    double[] sums = new double[changed.length];
    double[] least = new double[changed.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Workers.stage(
        "Finding when it began",
        changed.length == 0 ? 0 : last - first,
        false,
        step -> {
          float[] plane = values.get(first + step);
          for (int k = 0; k < changed.length; k++) {
            int p = changed[k];
            double excess = (plane[p] - (before.means[p] + after.means[p]) / 2) / difference[p];
            sums[k] += Double.isFinite(excess) ? (forwards ? excess : -excess) : 0;
            if (sums[k] < least[k]) {
              least[k] = sums[k];
              onsets[p] = first + step + 2;
            }
          }
        });
    return onsets;
  }
}
