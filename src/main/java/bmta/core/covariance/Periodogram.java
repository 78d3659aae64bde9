package bmta.core.covariance;

import bmta.core.linalg.Quantiles;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The power |Σ y(t) exp(−2πi f t)|² of some series, summed over them and divided by its running
 * median. It proposes periods, which {@link Cycles} then tests.
 *
 * <p>Each series is taken less its least-squares line, and a missing value counts as zero. Values
 * go to the nearest point of an even grid, so that one fast Fourier transform serves any positions.
 */
final class Periodogram {
  /** Frequencies for each one that the series' length can resolve. */
  private static final int OVERSAMPLING = 4;

  /** The grid has up to so many points for each sample, and no more than the budget in all. */
  private static final int POINTS_A_SAMPLE = 8;

  private static final int BUDGET = 1 << 17;
  private static final int MOST_TRANSFORMS = 16;

  /** A period must fit so many times into the series. */
  private static final double FEWEST_CYCLES = 1.8;

  /**
   * Outages give a line side lobes, up to about so many resolvable frequencies away. A median among
   * those would hide the line, and make a lobe stand out.
   */
  private static final int SIDE_LOBES = 6;

  private static final int MOST_HARMONICS = 8;

  /** The height above the running median from which a proposal is worth its test. */
  private static final double LEAST_HEIGHT = 2;

  /** At k / {@link #perCycle} cycles in the whole series. */
  private final double[] power;

  /** The same over its running median. */
  private final double[] heights;

  private final double perCycle;
  private final double span;

  private Periodogram(double[] power, double[] heights, double perCycle, double span) {
    this.power = power;
    this.heights = heights;
    this.perCycle = perCycle;
    this.span = span;
  }

  /** Up to the Nyquist frequency of the median spacing. The values are given by sample. */
  static Periodogram of(double[] positions, float[][] values) {
    int gaps = positions.length - 1;
    double span = positions[gaps] - positions[0];
    double steps = Math.min(span / Cycles.spacing(positions), 4.0 * gaps);
    double points = Math.max(steps, Math.min(POINTS_A_SAMPLE * gaps, BUDGET / OVERSAMPLING));
    int cells = (int) Math.round(Math.round(steps) * Math.floor(points / steps + 1e-6));
    int size = Integer.highestOneBit(OVERSAMPLING * cells - 1) * 2;
    int transforms = Math.max(1, Math.min(MOST_TRANSFORMS, BUDGET / size));
    double[][] sums = new double[2 * Math.min(transforms, (values[0].length + 1) / 2)][size];
    addSeries(positions, values, cells / span, sums);
    double perCycle = (double) size / cells;
    double[] power = new double[(int) Math.min(size / 2.0, (steps / 2 + 0.5) * perCycle) + 1];
    for (int pair = 0; pair < sums.length; pair += 2) {
      // Two real series share one complex transform; their powers lie at f and -f together.
      double[][] parts = {sums[pair], sums[pair + 1]};
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.FORWARD);
      for (double[] part : parts) {
        for (int k = 1; k < power.length; k++) {
          power[k] += part[k] * part[k] + part[size - k] * part[size - k];
        }
      }
    }
    return new Periodogram(power, overRunningMedian(power, perCycle), perCycle, span);
  }

  /** Series are added up with random signs, which keeps the expected sum of their powers. */
  private static void addSeries(
      double[] positions, float[][] values, double cellsPerUnit, double[][] sums) {
    int series = values[0].length;
    double[] count = new double[series];
    double[] sumX = new double[series];
    double[] sumY = new double[series];
    double[] sumXx = new double[series];
    double[] sumXy = new double[series];
    for (int i = 0; i < positions.length; i++) {
      double x = positions[i] - positions[0];
      for (int s = 0; s < series; s++) {
        if (Float.isFinite(values[i][s])) {
          count[s]++;
          sumX[s] += x;
          sumY[s] += values[i][s];
          sumXx[s] += x * x;
          sumXy[s] += x * values[i][s];
        }
      }
    }
    double[] slopes = new double[series];
    double[] levels = new double[series];
    double[] signs = new SplittableRandom(1).doubles(series, -1, 1).map(Math::signum).toArray();
    for (int s = 0; s < series; s++) {
      double spread = count[s] * sumXx[s] - sumX[s] * sumX[s];
      slopes[s] = spread > 0 ? (count[s] * sumXy[s] - sumX[s] * sumY[s]) / spread : 0;
      levels[s] = (sumY[s] - slopes[s] * sumX[s]) / count[s];
    }
    for (int i = 0; i < positions.length; i++) {
      double x = positions[i] - positions[0];
      int cell = (int) Math.round(x * cellsPerUnit);
      for (int s = 0; s < series; s++) {
        if (Float.isFinite(values[i][s])) {
          sums[s % sums.length][cell] += signs[s] * (values[i][s] - levels[s] - slopes[s] * x);
        }
      }
    }
  }

  /**
   * The median reaches a quarter of the frequency to each side, and at least past the side lobes.
   * It is taken at some frequencies, and interpolated between them in logarithms.
   */
  private static double[] overRunningMedian(double[] power, double perCycle) {
    double[] heights = new double[power.length];
    double before = 0;
    for (int from = 0; from + 1 < power.length; ) {
      int to = Math.min(power.length - 1, from + 1 + from / 8);
      int reach = (int) Math.max(SIDE_LOBES * perCycle, to / 4.0);
      double median =
          Quantiles.median(
              Arrays.copyOfRange(
                  power, Math.max(1, to - reach), Math.min(power.length, to + reach + 1)));
      for (int k = from + 1; k <= to && before > 0 && median > 0; k++) {
        heights[k] =
            power[k] / (median * Math.pow(before / median, (to - k) / (double) (to - from)));
      }
      before = median;
      from = to;
    }
    return heights;
  }

  /**
   * The period whose first H harmonics have the largest Σ log(height) / √H, for H = 1, 2, 4 or 8,
   * after the period of the highest of these harmonics if that is another. Empty if no line stands
   * out.
   */
  double[] proposals() {
    double best = Math.log(LEAST_HEIGHT);
    int[] lines = {};
    double[] logs = Arrays.stream(heights).map(height -> Math.log(Math.max(1, height))).toArray();
    for (int count = 1; count <= MOST_HARMONICS; count *= 2) {
      int[] own = new int[count];
      for (int last = lowest(count); last < logs.length; last++) {
        double sum = 0;
        for (int h = 1; h <= count; h++) {
          own[h - 1] = (h * last + count / 2) / count;
          sum += logs[own[h - 1]];
        }
        if (sum / Math.sqrt(count) > best) {
          best = sum / Math.sqrt(count);
          lines = own.clone();
        }
      }
    }
    return lines.length == 0 ? new double[0] : periods(lines);
  }

  /**
   * The frequency is fitted to the harmonics' peaks by least squares, weighted by their heights.
   */
  private double[] periods(int[] lines) {
    double products = 0;
    double squares = 0;
    int highest = 1;
    for (int h = 1; h <= lines.length; h++) {
      double height = heights[lines[h - 1]];
      products += height * h * peakNear(lines[h - 1]);
      squares += height * h * h;
      highest = height > heights[lines[highest - 1]] ? h : highest;
    }
    double period = span * perCycle * squares / products;
    return DoubleStream.of(span * perCycle / peakNear(lines[highest - 1]), period)
        .skip(highest == 1 ? 1 : 0)
        .toArray();
  }

  /** The lowest line that a harmonic of a proposal may have. */
  private int lowest(int harmonic) {
    return (int) Math.ceil(FEWEST_CYCLES * perCycle * harmonic);
  }

  /** The top of the parabola through the largest power near a line, and its two neighbours. */
  private double peakNear(int line) {
    int top = line;
    int reach = (int) (perCycle / 2);
    for (int k = Math.max(line - reach, lowest(1));
        k <= Math.min(line + reach, power.length - 1);
        k++) {
      top = power[k] > power[top] ? k : top;
    }
    double below = power[top - 1];
    double above = top + 1 < power.length ? power[top + 1] : below;
    double bend = 2 * power[top] - below - above;
    return top + (bend > 0 ? Math.max(-0.5, Math.min(0.5, (above - below) / (2 * bend))) : 0);
  }

  /** Takes out the lines at all harmonics of a period, so that the next proposal is another. */
  void remove(double period) {
    for (double line = span / period; line * perCycle < heights.length; line += span / period) {
      Arrays.fill(
          heights,
          (int) Math.max(0, Math.ceil((line - 0.9) * perCycle)),
          (int) Math.min(heights.length, Math.ceil((line + 0.9) * perCycle)),
          0);
    }
  }
}
