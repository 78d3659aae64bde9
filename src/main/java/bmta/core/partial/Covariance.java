package bmta.core.partial;

import bmta.core.linalg.Matrices;
import bmta.core.runtime.Cache;
import java.util.Arrays;

/**
 * The covariance of residuals: a sum of parts, each the inner product of two points' features times
 * a weighted sum of products of one {@link Shapes shape} across the plane and one along the axis.
 */
final class Covariance {
  /** Offsets below this are looked up, and longer ones computed. */
  private static final int NEAR = 40;

  private static final int LAGS_KEPT = 1024;

  final Shapes shapes;
  final int[] parts;

  /** By part, shape across the plane and shape along the axis. */
  final double[][][] weights;

  /** By part, the largest sum of squared features that the weights were fitted on. */
  private final double[] peaks;

  private final int near;
  private final Cache<AtLag> lags = new Cache<>(LAGS_KEPT, AtLag::new);

  Covariance(Shapes shapes, int[] parts, double[][][] weights, double[] peaks) {
    this.peaks = peaks;
    this.shapes = shapes;
    this.parts = parts;
    this.weights = weights;
    near = Math.min(NEAR, shapes.side());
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
    final double[] table = new double[near * near * parts.length];

    AtLag(int ticks) {
      mixed = mix(weights, Shapes.along(ticks));
      double[] across = new double[shapes.across];
      for (int cell = 0; cell < near * near; cell++) {
        shapes.across(cell % near, cell / near, across);
        for (int part = 0; part < parts.length; part++) {
          table[cell * parts.length + part] = Cholesky.dot(mixed[part], across, 0, across.length);
        }
      }
    }
  }

  /** Computes covariances between the points of one set of layers. It serves one thread. */
  final class Among {
    private final Layer[] layers;
    private final AtLag[][] pairs;
    private final int[] partOf;
    private final double[] across = new double[shapes.across];
    private final double[] far = new double[parts.length];
    private final double[] own;

    Among(Layer[] layers) {
      this.layers = layers;
      pairs = new AtLag[layers.length][layers.length];
      partOf = new int[Arrays.stream(parts).sum()];
      own = new double[partOf.length];
      for (int part = 0, f = 0; part < parts.length; f += parts[part++]) {
        Arrays.fill(partOf, f, f + parts[part], part);
      }
    }

    /** Writes the covariance of one point with each of the first {@code count} others. */
    void row(Points points, int index, Points others, int count, double[] row) {
      int x = points.x[index];
      int y = points.y[index];
      AtLag[] atLags = pairs[points.slot[index]];
      for (int f = 0; f < own.length; f++) {
        own[f] = points.features[f][index];
      }
      for (int j = 0; j < count; j++) {
        AtLag lag = atLags[others.slot[j]];
        if (lag == null) {
          lag = load(points.slot[index], others.slot[j]);
        }
        int dx = Math.abs(x - others.x[j]);
        int dy = Math.abs(y - others.y[j]);
        boolean listed = dx < near && dy < near;
        double[] values = listed ? lag.table : compute(lag, dx, dy);
        int start = listed ? (dy * near + dx) * parts.length : 0;
        double sum = 0;
        for (int f = 0; f < own.length; f++) {
          sum += own[f] * others.features[f][j] * values[start + partOf[f]];
        }
        row[j] = sum;
      }
    }

    /** The variance of one point. */
    double variance(Points points, int index) {
      int slot = points.slot[index];
      AtLag lag = pairs[slot][slot] == null ? load(slot, slot) : pairs[slot][slot];
      double sum = 0;
      for (int f = 0; f < own.length; f++) {
        sum += points.features[f][index] * points.features[f][index] * lag.table[partOf[f]];
      }
      return sum;
    }

    private AtLag load(int slot, int other) {
      pairs[slot][other] = lags.get(Math.abs(layers[slot].tick - layers[other].tick));
      return pairs[slot][other];
    }

    private double[] compute(AtLag lag, int dx, int dy) {
      shapes.across(dx, dy, across);
      for (int part = 0; part < far.length; part++) {
        far[part] = Cholesky.dot(lag.mixed[part], across, 0, across.length);
      }
      return far;
    }
  }
}
