package bmta.core.partial;

import bmta.core.covariance.KrigingSystem;
import bmta.core.linalg.Matrices;
import bmta.core.runtime.Cache;
import java.util.Arrays;

/**
 * The covariance of residuals: a sum of parts, each the inner product of two points' features times
 * a weighted sum of products of one {@link Correlations shape} across the plane and one along the
 * axis.
 */
final class Covariance {
  /** Offsets below this are looked up, and longer ones computed. */
  private static final int NEAR = 40;

  private static final int LAGS_KEPT = 1024;

  final Correlations shapes;
  final int[] parts;

  /** By part, shape across the plane and shape along the axis. */
  final double[][][] weights;

  /** By part, the largest sum of squared features that the weights were fitted on. */
  private final double[] peaks;

  private final int near;

  /** The entries of a table for each offset. */
  private final int stride;

  private final Cache<AtLag> lags = new Cache<>(LAGS_KEPT, AtLag::new);

  Covariance(Correlations shapes, int[] parts, double[][][] weights, double[] peaks) {
    this.peaks = peaks;
    this.shapes = shapes;
    this.parts = parts;
    this.weights = weights;
    near = Math.min(NEAR, shapes.side());
    stride = Math.max(Points.FEWEST_FEATURES, parts.length);
  }

  /**
   * Holds the patterns among some points' features to the size that the fit has seen. A weight that
   * was learnt where a pattern is faint would otherwise blow up the residuals where it is strong.
   */
  void restrain(Points points) {
    int first = Background.SPREADS;
    for (int part = Background.SPREADS; part < parts.length; first += parts[part++]) {
      for (int i = 0; i < points.count; i++) {
        double square = 0;
        for (int f = first; f < first + parts[part]; f++) {
          square += points.features[f][i] * points.features[f][i];
        }
        for (int f = first; square > peaks[part] && f < first + parts[part]; f++) {
          points.features[f][i] *= Math.sqrt(peaks[part] / square);
        }
      }
    }
  }

  /** By part, the weight of each shape across the plane, given the shapes' values at some lag. */
  static double[][] mix(double[][][] weights, double[] along) {
    double[][] mixed = new double[weights.length][weights[0].length];
    for (int part = 0; part < weights.length; part++) {
      for (int a = 0; a < mixed[part].length; a++) {
        mixed[part][a] = Matrices.dot(weights[part][a], along);
      }
    }
    return mixed;
  }

  /** The covariance between slices at one lag. */
  private final class AtLag {
    final double[][] mixed;

    /** By vertical offset, horizontal offset and part. */
    final double[] table = new double[near * near * stride];

    AtLag(int ticks) {
      mixed = mix(weights, Correlations.along(ticks));
      double[] across = new double[shapes.across];
      for (int cell = 0; cell < near * near; cell++) {
        shapes.across(cell % near, cell / near, across);
        for (int part = 0; part < parts.length; part++) {
          table[cell * stride + part] = KrigingSystem.dot(mixed[part], across, 0, across.length);
        }
      }
    }
  }

  /** Computes covariances between the points of one set of layers. It serves one thread. */
  final class Among {
    private final BackgroundSlice[] layers;
    private final AtLag[][] pairs;
    private final double[][][] tablesBySlot;
    private final int[] partOf;
    private final double[] across = new double[shapes.across];
    private final double[] far = new double[stride];

    Among(BackgroundSlice[] layers) {
      this.layers = layers;
      pairs = new AtLag[layers.length][];
      tablesBySlot = new double[layers.length][][];
      partOf = new int[Arrays.stream(parts).sum()];
      for (int part = 0, f = 0; part < parts.length; f += parts[part++]) {
        Arrays.fill(partOf, f, f + parts[part], part);
      }
    }

    /** Writes the covariance of one point with each of the first {@code count} others. */
    void row(Points points, int index, Points others, int count, double[] row) {
      int x = points.x[index];
      int y = points.y[index];
      double[][] tables = tablesOf(points.slot[index]);
      double[][] features = others.features;
      double[] first = features[0];
      double[] second = features[1];
      double[] third = features[2];
      double a = points.features[0][index];
      double b = points.features[1][index];
      double c = points.features[2][index];
      int[] xs = others.x;
      int[] ys = others.y;
      int[] slots = others.slot;
      int side = near;
      int step = stride;
      boolean complete = partOf.length <= Points.FEWEST_FEATURES;
      for (int j = 0; j < count; j++) {
        int dx = Math.abs(x - xs[j]);
        int dy = Math.abs(y - ys[j]);
        if (complete && Math.max(dx, dy) < side) {
          double[] values = tables[slots[j]];
          int start = (dy * side + dx) * step;
          row[j] =
              a * first[j] * values[start]
                  + b * second[j] * values[start + 1]
                  + c * third[j] * values[start + 2];
        } else {
          row[j] = between(points, index, others, j);
        }
      }
    }

    /** The covariance of any two points; {@link #row} has the commonest case written out. */
    private double between(Points points, int index, Points others, int other) {
      int dx = Math.abs(points.x[index] - others.x[other]);
      int dy = Math.abs(points.y[index] - others.y[other]);
      AtLag lag = pairs[points.slot[index]][others.slot[other]];
      boolean tabled = Math.max(dx, dy) < near;
      double[] values = tabled ? lag.table : compute(lag, dx, dy);
      int start = tabled ? (dy * near + dx) * stride : 0;
      double sum = 0;
      for (int f = 0; f < partOf.length; f++) {
        sum += points.features[f][index] * others.features[f][other] * values[start + partOf[f]];
      }
      return sum;
    }

    /** The variance of one point. */
    double variance(Points points, int index) {
      double[] table = tablesOf(points.slot[index])[points.slot[index]];
      double sum = 0;
      for (int f = 0; f < partOf.length; f++) {
        sum += points.features[f][index] * points.features[f][index] * table[partOf[f]];
      }
      return sum;
    }

    /** The table between one slot and each. */
    private double[][] tablesOf(int slot) {
      if (tablesBySlot[slot] == null) {
        pairs[slot] =
            Arrays.stream(layers)
                .map(other -> lags.get(Math.abs(layers[slot].tick - other.tick)))
                .toArray(AtLag[]::new);
        tablesBySlot[slot] =
            Arrays.stream(pairs[slot]).map(lag -> lag.table).toArray(double[][]::new);
      }
      return tablesBySlot[slot];
    }

    private double[] compute(AtLag lag, int dx, int dy) {
      shapes.across(dx, dy, across);
      for (int part = 0; part < parts.length; part++) {
        far[part] = KrigingSystem.dot(lag.mixed[part], across, 0, across.length);
      }
      return far;
    }
  }
}
