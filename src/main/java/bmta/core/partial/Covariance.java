package bmta.core.partial;

import bmta.core.covariance.KrigingSystem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The covariance of residuals at two points:
 *
 * <pre>
 * C = Σ over terms t, shapes a, b of  w[t,a,b] · gₜ(features, features') · a(distance) · b(lag)
 * </pre>
 *
 * plus, on the diagonal, a nugget over the count of readings. The shapes are those of {@link
 * Scales}, and each g is a {@link Term}.
 */
final class Covariance {
  /** The values in the table of a slice with itself. Tables shrink with the square of the lag. */
  private static final int TABLE = 1 << 20;

  private static final int LAGS_KEPT = 1 << 14;

  final Scales scales;
  final List<Term> terms;

  /** By term, shape across the plane and shape along the axis; and last, the nugget. */
  private final double[] weights;

  private final double nugget;

  /** The term of each feature that is part of a product. Those come before the similarities. */
  private final int[] productTerms;

  /** Whether there are just three terms, each the product of one feature. */
  private final boolean plain;

  /** Threads may race here, since an entry is immutable and always the same. */
  private final AtLag[] lags = new AtLag[LAGS_KEPT];

  Covariance(Scales scales, List<Term> terms, double[] weights) {
    this.scales = scales;
    this.terms = terms;
    this.weights = weights;
    nugget = weights[weights.length - 1];
    productTerms =
        IntStream.range(0, terms.size())
            .filter(t -> !terms.get(t).similarity)
            .flatMap(t -> IntStream.range(0, terms.get(t).features).map(f -> t))
            .toArray();
    plain = terms.size() == 3 && Arrays.equals(productTerms, new int[] {0, 1, 2});
  }

  /** By term, the weight of each shape across the plane, given the shapes' values at some lag. */
  static double[][] mix(double[] weights, int terms, int across, double[] along) {
    double[][] mixed = new double[terms][across];
    for (int t = 0, w = 0; t < terms; t++) {
      for (int a = 0; a < across; a++) {
        for (double correlation : along) {
          mixed[t][a] += weights[w++] * correlation;
        }
      }
    }
    return mixed;
  }

  /** The covariance between slices at one lag. */
  private final class AtLag {
    final int ticks;
    final double[][] mixed;

    /** By vertical offset, horizontal offset and term, for offsets below {@link #side}. */
    final double[] table;

    final int side;

    AtLag(int ticks) {
      this.ticks = ticks;
      mixed = mix(weights, terms.size(), scales.widths.length, scales.along(ticks));

      int columns = terms.size();
      double longest = Math.sqrt(TABLE / (double) columns) / (2 + ticks / (double) Readings.TICKS);
      side = (int) Math.min(scales.side(), Math.max(8, longest));
      table = new double[side * side * columns];
      double[] across = new double[scales.widths.length];
      for (int cell = 0; cell < side * side; cell++) {
        compute(cell % side, cell / side, across, table, cell * columns);
      }
    }

    void compute(int dx, int dy, double[] across, double[] values, int start) {
      scales.across(dx, dy, across);
      for (int t = 0; t < mixed.length; t++) {
        values[start + t] = KrigingSystem.dot(mixed[t], across, 0, across.length);
      }
    }
  }

  /** Whole lags take neighbouring slots. */
  AtLag atLag(int ticks) {
    int slot =
        (ticks / Readings.TICKS + ticks % Readings.TICKS * (LAGS_KEPT / Readings.TICKS))
            & (LAGS_KEPT - 1);
    AtLag lag = lags[slot];
    if (lag == null || lag.ticks != ticks) {
      lag = new AtLag(ticks);
      lags[slot] = lag;
    }
    return lag;
  }

  /** Computes covariances between points. It serves one thread. */
  final class Rows {
    private final double[] across = new double[scales.widths.length];
    private final double[] far = new double[terms.size()];

    /** Writes the covariance of one point with each of the first others, without the nugget. */
    void write(Points points, int index, Points others, int count, double[] row) {
      for (int j = 0; j < count; ) {
        AtLag lag = atLag(Math.abs(points.ticks[index] - others.ticks[j]));
        int end = plain ? writeTabulated(lag, points, index, others, j, count, row) : j;
        if (end == j) {
          row[end++] = between(lag, points, index, others, j);
        }
        j = end;
      }
    }

    /**
     * The same for three plain products, with the bits of {@link #between}. Most of the time goes
     * here, and a loop without calls is much quicker.
     *
     * @return the first point that lies in another slice, or beyond the table
     */
    private int writeTabulated(
        AtLag lag, Points points, int index, Points others, int from, int to, double[] row) {
      int x = points.x[index];
      int y = points.y[index];
      int tick = others.ticks[from];
      double a = points.features[3 * index];
      double b = points.features[3 * index + 1];
      double c = points.features[3 * index + 2];
      double[] theirs = others.features;
      double[] table = lag.table;
      int side = lag.side;
      int j = from;
      // This form of loop keeps the JIT from preparing for long runs, which are rare.
      do {
        int dx = Math.abs(x - others.x[j]);
        int dy = Math.abs(y - others.y[j]);
        if (dx >= side || dy >= side) {
          break;
        }
        int start = 3 * (dy * side + dx);
        row[j] =
            a * theirs[3 * j] * table[start]
                + b * theirs[3 * j + 1] * table[start + 1]
                + c * theirs[3 * j + 2] * table[start + 2];
      } while (++j != to && others.ticks[j] == tick);
      return j;
    }

    /** The variance of a point, without the nugget. */
    double variance(Points points, int index) {
      return between(atLag(0), points, index, points, index);
    }

    private double between(AtLag lag, Points points, int index, Points others, int other) {
      int dx = Math.abs(points.x[index] - others.x[other]);
      int dy = Math.abs(points.y[index] - others.y[other]);
      double[] values = lag.table;
      int start = (dy * lag.side + dx) * far.length;
      if (Math.max(dx, dy) >= lag.side) {
        lag.compute(dx, dy, across, far, 0);
        values = far;
        start = 0;
      }
      int first = index * points.stride;
      int second = other * points.stride;
      double sum = 0;
      int f = 0;
      for (; f < productTerms.length; f++) {
        sum +=
            points.features[first + f]
                * others.features[second + f]
                * values[start + productTerms[f]];
      }
      for (int t = productTerms[f - 1] + 1; t < far.length; f += terms.get(t++).features) {
        sum +=
            values[start + t]
                * terms.get(t).between(points.features, first + f, others.features, second + f);
      }
      return sum;
    }

    /** The variance that a point has on top of what it shares with others. */
    double nugget(Points points, int index) {
      return nugget * points.noise[index];
    }
  }
}
