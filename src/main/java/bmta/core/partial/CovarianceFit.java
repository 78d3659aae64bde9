package bmta.core.partial;

import bmta.core.covariance.KrigingSystem;
import bmta.core.linalg.Matrices;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the weights of a {@link Covariance} under which some small groups of readings are
 * likeliest.
 *
 * <p>With K a group's covariance, y its residuals and C the term that a weight multiplies, the
 * likelihood is flat where y'K⁻¹CK⁻¹y and tr(K⁻¹C) are equal. Each round multiplies the weight by a
 * power of their ratio, which keeps it positive and does not depend on the units.
 */
final class CovarianceFit {
  /** The groups are summed in so many pieces, whatever the number of threads. */
  private static final int PIECES = 4;

  /** The share of the residuals' mean square that is always noise. */
  private static final double LEAST_NOISE = 1e-7;

  /** Larger ones converge sooner, and begin to swing. */
  private static final double POWER = 0.8;

  private static final double MOMENTUM = 0.6;

  /** The most of the residuals' mean square that one pattern may account for. */
  private static final double LARGEST_PATTERN = 0.7;

  private final Correlations shapes;
  private final int[] parts;
  private final List<Group> groups = new ArrayList<>();

  /** Pairs of points that lie equally far apart share a cell. */
  private final Map<Long, Integer> cellOfOffset = new HashMap<>();

  private final List<Cell> cells = new ArrayList<>();
  private final Map<Integer, Integer> lagOfTicks = new HashMap<>();
  private final List<double[]> lags = new ArrayList<>();

  /** Sums over all points: of the squared residual, and of each part's squared features. */
  private double energy;

  private final double[] strengths;
  private final double[] peaks;

  CovarianceFit(Correlations shapes, int[] parts) {
    this.shapes = shapes;
    this.parts = parts;
    peaks = new double[parts.length];
    strengths = new double[parts.length];
  }

  private static final class Cell {
    final int lag;
    final double[] across;

    Cell(int lag, double[] across) {
      this.lag = lag;
      this.across = across;
    }
  }

  private static final class Group {
    final double[] residuals;

    /** For each pair of the lower triangle, its cell and each part's product of features. */
    final int[] cells;

    final double[] products;

    Group(Points points, int parts) {
      residuals = Arrays.copyOf(points.residual, points.count);
      cells = new int[points.count * (points.count + 1) / 2];
      products = new double[cells.length * parts];
    }
  }

  /** Copies a group of readings. */
  void add(Points points, BackgroundSlice[] layers) {
    Group group = new Group(points, parts.length);
    int pair = 0;
    for (int i = 0; i < points.count; i++) {
      for (int j = 0; j <= i; j++, pair++) {
        group.cells[pair] =
            cell(
                Math.abs(points.x[i] - points.x[j]),
                Math.abs(points.y[i] - points.y[j]),
                Math.abs(layers[points.slot[i]].tick - layers[points.slot[j]].tick));
        for (int part = 0, f = 0; part < parts.length; part++) {
          for (int end = f + parts[part]; f < end; f++) {
            group.products[pair * parts.length + part] +=
                points.features[f][i] * points.features[f][j];
          }
        }
      }
      energy += points.residual[i] * points.residual[i];
      for (int part = 0; part < parts.length; part++) {
        double square = group.products[(pair - 1) * parts.length + part];
        strengths[part] += square;
        peaks[part] = Math.max(peaks[part], square);
      }
    }
    groups.add(group);
  }

  private int cell(int dx, int dy, int ticks) {
    int lag = lagOfTicks.computeIfAbsent(ticks, unused -> append(lags, Correlations.along(ticks)));
    long offset = (long) Math.min(dx, dy) * shapes.side() + Math.max(dx, dy);
    // The odd factor spreads the keys over the table, and keeps them distinct.
    long key = ((long) lag << 32 | offset) * 0x9E3779B97F4A7C15L;
    return cellOfOffset.computeIfAbsent(
        key,
        unused -> {
          double[] across = new double[shapes.across];
          shapes.across(dx, dy, across);
          return append(cells, new Cell(lag, across));
        });
  }

  private static <T> int append(List<T> list, T item) {
    list.add(item);
    return list.size() - 1;
  }

  /** The covariance after so many rounds. */
  Covariance solve(int rounds) {
    double[][][] weights = new double[parts.length][shapes.across][Correlations.ALONG];
    double[][][] steps = new double[parts.length][shapes.across][Correlations.ALONG];
    double[] whole = Arrays.stream(strengths).map(s -> s > 0 ? energy / s : 0).toArray();
    for (int part = 0; part < parts.length; part++) {
      for (double[] row : weights[part]) {
        Arrays.fill(row, whole[part] / (parts.length * shapes.across * Correlations.ALONG));
      }
    }
    for (int round = 0; round < rounds && energy > 0; round++) {
      double[] values = values(weights);
      List<double[]> sums = Workers.map(PIECES, piece -> sums(piece, values));
      for (int piece = 1; piece < PIECES; piece++) {
        Matrices.addScaled(sums.get(0), 1, sums.get(piece));
      }
      double[][][] seen = byWeight(sums.get(0), 0);
      double[][][] due = byWeight(sums.get(0), 1);
      for (int part = 0; part < parts.length; part++) {
        for (int a = 0; a < shapes.across; a++) {
          update(weights[part][a], steps[part][a], seen[part][a], due[part][a], round, rounds);
        }
        if (part >= Background.SPREADS) {
          cap(weights[part], LARGEST_PATTERN * whole[part]);
        }
        double[] finest = weights[part][0];
        finest[Correlations.ALONG - 1] =
            Math.max(finest[Correlations.ALONG - 1], LEAST_NOISE * whole[part]);
      }
    }
    return new Covariance(shapes, parts, weights, peaks);
  }

  /**
   * No pattern may account for more than the residuals hold. One stray reading where the pattern is
   * faint would otherwise be explained by a huge multiple of it.
   */
  private static void cap(double[][] weights, double most) {
    double total = Arrays.stream(weights).flatMapToDouble(Arrays::stream).sum();
    if (total > most) {
      Arrays.setAll(weights, a -> Arrays.stream(weights[a]).map(w -> w * most / total).toArray());
    }
  }

  /** One step on the logarithms of some weights, with momentum in all but the outer rounds. */
  static void update(
      double[] weights, double[] steps, double[] seen, double[] due, int round, int rounds) {
    double momentum = round < 3 || round >= rounds - 2 ? 0 : MOMENTUM;
    for (int b = 0; b < weights.length; b++) {
      if (due[b] > 0) {
        double step = POWER * StrictMath.log(Math.max(seen[b] / due[b], 1e-2));
        steps[b] = Math.max(-3, Math.min(step + momentum * steps[b], 2));
        weights[b] *= StrictMath.exp(steps[b]);
      }
    }
  }

  /** By cell and part, the covariance of unit features. */
  private double[] values(double[][][] weights) {
    double[][][] mixed =
        lags.stream().map(along -> Covariance.mix(weights, along)).toArray(double[][][]::new);
    double[] values = new double[cells.size() * parts.length];
    for (int c = 0; c < cells.size(); c++) {
      Cell cell = cells.get(c);
      for (int part = 0; part < parts.length; part++) {
        values[c * parts.length + part] =
            KrigingSystem.dot(mixed[cell.lag][part], cell.across, 0, shapes.across);
      }
    }
    return values;
  }

  /** By cell and part, the two sides of the likelihood's slope over one piece of the groups. */
  private double[] sums(int piece, double[] values) {
    double[] sums = new double[2 * values.length];
    int most = groups.stream().mapToInt(group -> group.residuals.length).max().orElse(0);
    KrigingSystem factor = new KrigingSystem(most);
    double[][] scratch = KrigingSystem.rows(most, most);
    for (int g = piece; g < groups.size(); g += PIECES) {
      Group group = groups.get(g);
      fill(group, values, factor.lower);
      factor.factor(group.residuals.length);
      double[] solved = group.residuals.clone();
      factor.whiten(solved);
      factor.finishSolving(solved);
      factor.invert(scratch);
      accumulate(group, solved, factor.lower, sums);
    }
    return sums;
  }

  private void fill(Group group, double[] values, double[][] lower) {
    int count = parts.length;
    for (int i = 0, pair = 0; i < group.residuals.length; i++) {
      for (int j = 0; j <= i; j++, pair++) {
        double sum = 0;
        for (int part = 0; part < count; part++) {
          sum += group.products[pair * count + part] * values[group.cells[pair] * count + part];
        }
        lower[i][j] = sum;
      }
    }
  }

  private void accumulate(Group group, double[] solved, double[][] inverse, double[] sums) {
    int count = parts.length;
    for (int i = 0, pair = 0; i < solved.length; i++) {
      for (int j = 0; j <= i; j++, pair++) {
        double times = i == j ? 1 : 2;
        double seen = times * solved[i] * solved[j];
        double due = times * inverse[i][j];
        int start = 2 * group.cells[pair] * count;
        for (int part = 0; part < count; part++) {
          sums[start + 2 * part] += seen * group.products[pair * count + part];
          sums[start + 2 * part + 1] += due * group.products[pair * count + part];
        }
      }
    }
  }

  /** One side of the slope, gathered from the cells onto the weights. */
  private double[][][] byWeight(double[] sums, int side) {
    double[][][] byLag = new double[lags.size()][parts.length][shapes.across];
    for (int c = 0; c < cells.size(); c++) {
      Cell cell = cells.get(c);
      for (int part = 0; part < parts.length; part++) {
        Matrices.addScaled(
            byLag[cell.lag][part], sums[2 * (c * parts.length + part) + side], cell.across);
      }
    }
    double[][][] gathered = new double[parts.length][shapes.across][Correlations.ALONG];
    for (int lag = 0; lag < byLag.length; lag++) {
      for (int part = 0; part < parts.length; part++) {
        for (int a = 0; a < shapes.across; a++) {
          Matrices.addScaled(gathered[part][a], byLag[lag][part][a], lags.get(lag));
        }
      }
    }
    return gathered;
  }
}
