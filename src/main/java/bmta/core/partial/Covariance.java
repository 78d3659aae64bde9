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
  private static final int TABLE = 1 << 18;

  private static final int LAGS_KEPT = 1 << 14;

  final Scales scales;
  final List<Term> terms;

  /** By term, shape across the plane and shape along the axis; and last, the nugget. */
  private final double[] weights;

  private final double nugget;

  /** A table has a column for each feature of a product, and then one for each similarity. */
  private final int[] termOfColumn;

  private final int products;

  /** The length of a table's rows. Those with too few columns end in zeros. */
  private final int columns;

  /** Threads may race here, since an entry is immutable and always the same. */
  private final AtLag[] lags = new AtLag[LAGS_KEPT];

  Covariance(Scales scales, List<Term> terms, double[] weights) {
    this.scales = scales;
    this.terms = terms;
    this.weights = weights;
    nugget = weights[weights.length - 1];
    termOfColumn =
        IntStream.range(0, terms.size())
            .flatMap(
                t ->
                    IntStream.range(0, terms.get(t).similarity ? 1 : terms.get(t).features)
                        .map(f -> t))
            .toArray();
    products = (int) Arrays.stream(termOfColumn).filter(t -> !terms.get(t).similarity).count();
    columns = Math.max(Points.UNROLLED, termOfColumn.length);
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

    /** By vertical offset, horizontal offset and column, for offsets below {@link #side}. */
    final double[] table;

    final int side;

    AtLag(int ticks) {
      this.ticks = ticks;
      mixed = mix(weights, terms.size(), scales.widths.length, scales.along(ticks));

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
      double value = 0;
      for (int c = 0; c < termOfColumn.length; c++) {
        if (c == 0 || termOfColumn[c] != termOfColumn[c - 1]) {
          value = KrigingSystem.dot(mixed[termOfColumn[c]], across, 0, across.length);
        }
        values[start + c] = value;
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
    private final double[] far = new double[columns];

    /** Writes the covariance of one point with each of a range of others, without the nugget. */
    void write(Points points, int index, Points others, int from, int to, double[] row) {
      int x = points.x[index];
      int y = points.y[index];
      int tick = points.ticks[index];
      double[] own = points.features;
      double[] theirs = others.features;
      int stride = points.stride;
      int first = index * stride;
      double a = own[first];
      double b = own[first + 1];
      double c = own[first + 2];
      double d = own[first + 3];
      AtLag lag = atLag(0);
      for (int j = from; j < to; j++) {
        int ticks = Math.abs(tick - others.ticks[j]);
        lag = ticks == lag.ticks ? lag : atLag(ticks);
        int dx = Math.abs(x - others.x[j]);
        int dy = Math.abs(y - others.y[j]);
        double[] values = lag.table;
        int start = (dy * lag.side + dx) * far.length;
        if (Math.max(dx, dy) >= lag.side) {
          lag.compute(dx, dy, across, far, 0);
          values = far;
          start = 0;
        }
        int other = j * stride;
        double sum =
            a * theirs[other] * values[start]
                + b * theirs[other + 1] * values[start + 1]
                + (c * theirs[other + 2] * values[start + 2]
                    + d * theirs[other + 3] * values[start + 3]);
        row[j - from] =
            stride > Points.UNROLLED ? sum + rest(own, first, theirs, other, values, start) : sum;
      }
    }

    /** The columns after those that {@link #write} has written out. */
    private double rest(
        double[] own, int first, double[] theirs, int other, double[] values, int start) {
      double sum = 0;
      for (int f = Points.UNROLLED; f < products; f++) {
        sum += own[first + f] * theirs[other + f] * values[start + f];
      }
      for (int c = products, f = products; c < termOfColumn.length; c++) {
        Term term = terms.get(termOfColumn[c]);
        sum += values[start + c] * term.between(own, first + f, theirs, other + f);
        f += term.features;
      }
      return sum;
    }

    /** The variance that a point has on top of what it shares with others. */
    double nugget(Points points, int index) {
      return nugget * points.noise[index];
    }
  }
}
