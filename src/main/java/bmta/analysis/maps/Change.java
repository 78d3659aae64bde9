package bmta.analysis.maps;

import bmta.core.linalg.Quantiles;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The difference between each pixel's means over two periods, and whether chance explains it.
 *
 * <p>Two things move a mean by chance: the errors of estimated values, and the ordinary fluctuation
 * that the values show within each period. Both are taken to have the correlation rᵏ at a lag of k
 * slices, with one r for the map. Of a pixel's error, only the part that all slices have can cancel
 * between the periods. A pixel has changed if its difference lies outside the 99% band of the two
 * together.
 *
 * <p>Estimates turn a sudden change into a ramp, which is no fluctuation. So a pixel has the
 * fluctuation of the median pixel, unless its own readings show more.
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

  private final Planes values;
  private final Planes deviations;
  private final PeriodMean before;
  private final PeriodMean after;

  /** The number of steps from one slice to the next within the periods. */
  private final int steps;

  /** Takes the standard deviations of the values, and two disjoint lists of rising slices. */
  Change(Planes values, Planes deviations, int[] earlier, int[] later) {
    this.values = values;
    this.deviations = deviations;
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
    onset = onset();
  }

  /**
   * Half the variance of steps, from the sum of their sizes, in which one jump counts for little.
   */
  private double semivariance(double sizes) {
    return steps == 0 ? 0 : Math.PI / 4 * Math.pow(sizes / steps, 2);
  }

  private double semivarianceAt(int p) {
    return semivariance(before.steps[p] + after.steps[p]);
  }

  /** The median over the pixels at which a figure is finite; 0 if there are none. */
  private double median(IntToDoubleFunction figure) {
    DoubleStream all = IntStream.range(0, difference.length).mapToDouble(figure);
    return Quantiles.of(all.filter(Double::isFinite), 0.5);
  }

  /** The r at which values stray as far from their period's mean as those of the median pixel. */
  private double correlation() {
    double seen = median(p -> (before.squares[p] + after.squares[p]) / semivarianceAt(p));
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
    double usual = NORMAL * NORMAL * median(this::semivarianceAt);
    double growth = (early + late - 2 * shared) / (1 - r);
    double least = Math.pow(NORMAL * noise(width), 2);
    float[] limits = new float[difference.length];
    for (int p = 0; p < limits.length; p++) {
      double a = before.errors[p];
      double b = after.errors[p];
      double common = Math.min(before.leastErrors[p], after.leastErrors[p]);
      double errors =
          NORMAL * NORMAL * (a * a * early + b * b * late - 2 * common * common * shared);
      double own =
          student * student * semivariance(before.measuredSteps[p] + after.measuredSteps[p]);
      limits[p] = (float) Math.sqrt(Math.max(least, errors + growth * Math.max(usual, own)));
    }
    return limits;
  }

  /**
   * The standard deviation of the part of the difference that neighbouring pixels do not share. It
   * is all that two single, measured slices say of their noise.
   */
  private double noise(int width) {
    return median(p -> p % width > 0 ? Math.abs(difference[p] - difference[p - 1]) : Double.NaN)
        / MEDIAN_STEP;
  }

  /**
   * Page's estimate of the slice in which each of some changes began: the one before which the sum
   * of its progress is least. It is the best place for a step from the one mean to the other.
   *
   * @param progress by slice, that of each change
   */
  private int[] firstSlices(int count, IntFunction<double[]> progress) {
    boolean forwards = before.slices[0] < after.slices[0];
    int first = Math.min(before.slices[0], after.slices[0]);
    int last = Arrays.stream(forwards ? after.slices : before.slices).max().getAsInt();
    int[] starts = new int[count];
    double[] sums = new double[count];
    double[] least = new double[count];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Workers.stage(
        "Finding when it began",
        count == 0 ? 0 : last - first,
        false,
        step -> {
          double[] now = progress.apply(first + step);
          for (int k = 0; k < count; k++) {
            sums[k] += Double.isFinite(now[k]) ? (forwards ? now[k] : -now[k]) : 0;
            if (sums[k] < least[k]) {
              least[k] = sums[k];
              starts[k] = first + step + 1;
            }
          }
        });
    return starts;
  }

  /** It is -1/2 at a pixel's earlier mean, and 1/2 at its later one. */
  private double progress(float[] plane, int p) {
    return (plane[p] - (before.means[p] + after.means[p]) / 2) / difference[p];
  }

  private float[] onset() {
    int[] changed =
        IntStream.range(0, significant.length).filter(p -> Math.abs(significant[p]) > 0).toArray();
    int[] starts =
        firstSlices(
            changed.length,
            j -> {
              float[] plane = values.get(j);
              return Arrays.stream(changed).mapToDouble(p -> progress(plane, p)).toArray();
            });
    float[] onsets = Pixels.blank(significant.length);
    IntStream.range(0, changed.length).forEach(k -> onsets[changed[k]] = starts[k] + 1);
    return onsets;
  }

  /**
   * The first slice, from 0, of the change in each of some areas. Their readings decide, where they
   * have any.
   */
  int[] firstSlices(List<int[]> areas) {
    return firstSlices(
        areas.size(),
        j -> {
          float[] plane = values.get(j);
          float[] unsure = deviations.get(j);
          return areas.stream()
              .mapToDouble(
                  area -> {
                    int[] read = Arrays.stream(area).filter(p -> unsure[p] == 0).toArray();
                    return Arrays.stream(read.length > 0 ? read : area)
                        .mapToDouble(p -> progress(plane, p))
                        .average()
                        .getAsDouble();
                  })
              .toArray();
        });
  }
}
