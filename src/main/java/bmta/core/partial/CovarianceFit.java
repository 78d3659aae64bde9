package bmta.core.partial;

import bmta.core.covariance.KrigingSystem;
import bmta.core.covariance.VarianceComponents;
import bmta.core.linalg.Matrices;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Fits the weights of a {@link Covariance} by composite likelihood: small groups of readings are
 * taken as independent, and {@link VarianceComponents} maximises the product of their Gaussian
 * likelihoods. Pairs of points that lie equally far apart share a cell, so that a round costs
 * little more than solving the groups.
 */
final class CovarianceFit {
  private static final int ROUNDS = 16;

  /** The groups are summed in so many pieces, whatever the number of threads. */
  private static final int PIECES = 4;

  /** The least nugget, as a share of the residuals' variance, which keeps the systems stable. */
  private static final double LEAST_NOISE = 1e-7;

  private final List<Term> terms;
  private final Scales scales;
  private final List<Group> groups = new ArrayList<>();
  private final Map<Long, Integer> cellOfOffset = new HashMap<>();
  private final List<Cell> cells = new ArrayList<>();
  private final Map<Integer, Integer> lagOfTicks = new HashMap<>();
  private final List<double[]> lags = new ArrayList<>();

  CovarianceFit(Scales scales, List<Term> terms) {
    this.scales = scales;
    this.terms = terms;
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
    final double[] noise;
    final BitSet censored;

    /** For each pair of the lower triangle, its cell and each term's g. */
    final int[] cells;

    final double[] factors;

    Group(Points points, int terms) {
      residuals = Arrays.copyOf(points.residuals, points.count);
      noise = Arrays.copyOf(points.noise, points.count);
      censored = (BitSet) points.censored.clone();
      cells = new int[points.count * (points.count + 1) / 2];
      factors = new double[cells.length * terms];
    }
  }

  /** Copies a group of readings. */
  void add(Points points) {
    Group group = new Group(points, terms.size());
    double[] features = points.features;
    for (int i = 0, pair = 0; i < points.count; i++) {
      for (int j = 0; j <= i; j++, pair++) {
        group.cells[pair] =
            cell(
                Math.abs(points.x[i] - points.x[j]),
                Math.abs(points.y[i] - points.y[j]),
                Math.abs(points.ticks[i] - points.ticks[j]));
        for (int t = 0, f = 0; t < terms.size(); f += terms.get(t++).features) {
          group.factors[pair * terms.size() + t] =
              terms
                  .get(t)
                  .between(features, i * points.stride + f, features, j * points.stride + f);
        }
      }
    }
    if (points.count > 0) {
      groups.add(group);
    }
  }

  private int cell(int dx, int dy, int ticks) {
    long offset = (long) Math.min(dx, dy) * scales.side() + Math.max(dx, dy);
    // The odd factor spreads the keys over the table, and keeps them distinct.
    long key = ((long) ticks << 32 | offset) * 0x9E3779B97F4A7C15L;
    Integer known = cellOfOffset.get(key);
    if (known != null) {
      return known;
    }
    if (lagOfTicks.putIfAbsent(ticks, lags.size()) == null) {
      lags.add(scales.along(ticks));
    }
    double[] across = new double[scales.widths.length];
    scales.across(dx, dy, across);
    cells.add(new Cell(lagOfTicks.get(ticks), across));
    cellOfOffset.put(key, cells.size() - 1);
    return cells.size() - 1;
  }

  /** The likeliest covariance. */
  Covariance solve() {
    double variance = typicalSquare();
    double[] weights = start(variance);
    if (variance > 0) {
      weights = VarianceComponents.fit(weights, ROUNDS, now -> slope(now, LEAST_NOISE * variance));
    }
    weights[weights.length - 1] += LEAST_NOISE * variance;
    return new Covariance(scales, terms, weights);
  }

  /** The geometric mean of the groups' mean squares, which a wild reading hardly moves. */
  private double typicalSquare() {
    return Math.exp(
        groups.stream()
            .mapToDouble(g -> Matrices.dot(g.residuals, g.residuals) / g.residuals.length)
            .filter(square -> square > 0)
            .map(Math::log)
            .average()
            .orElse(Double.NEGATIVE_INFINITY));
  }

  /** Every term starts with the same share of the variance, spread evenly over its shapes. */
  private double[] start(double variance) {
    int along = scales.along.size();
    int each = scales.widths.length * along;
    double[] weights = new double[terms.size() * each + 1];
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      double narrowest = Math.min(term.narrowest, scales.widths[scales.widths.length - 1]);
      int[] allowed =
          IntStream.range(0, each)
              .filter(w -> scales.widths[w / along] >= narrowest)
              .filter(w -> scales.widths[w / along] <= term.widest)
              .filter(w -> !term.lasting || w % along < scales.lasting)
              .toArray();
      double strength = strength(t);
      for (int w : allowed) {
        weights[t * each + w] =
            strength > 0 ? variance / (strength * terms.size() * allowed.length) : 0;
      }
    }
    weights[weights.length - 1] = variance / each / terms.size();
    return weights;
  }

  /** The mean of a term's g of a point with itself. */
  private double strength(int term) {
    double sum = 0;
    int points = 0;
    for (Group group : groups) {
      for (int i = 0; i < group.residuals.length; i++, points++) {
        sum += group.factors[i * (i + 3) / 2 * terms.size() + term];
      }
    }
    return sum / points;
  }

  private double[][] slope(double[] weights, double leastNoise) {
    int count = terms.size();
    double[][][] mixed =
        lags.stream()
            .map(along -> Covariance.mix(weights, count, scales.widths.length, along))
            .toArray(double[][][]::new);
    double[] values = new double[cells.size() * count + 1];
    for (int c = 0; c < cells.size(); c++) {
      for (int t = 0; t < count; t++) {
        values[c * count + t] = Matrices.dot(mixed[cells.get(c).lag][t], cells.get(c).across);
      }
    }
    values[values.length - 1] = weights[weights.length - 1] + leastNoise;
    List<double[]> sums = Workers.map(PIECES, piece -> sums(piece, values));
    sums.subList(1, PIECES).forEach(piece -> Matrices.addScaled(sums.get(0), 1, piece));
    return Workers.map(2, side -> byWeight(sums.get(0), side)).toArray(new double[0][]);
  }

  /** For each of the values, the two sides of the likelihood's slope over a piece of the groups. */
  private double[] sums(int piece, double[] values) {
    double[] sums = new double[2 * values.length];
    int most = groups.stream().mapToInt(group -> group.residuals.length).max().orElse(0);
    KrigingSystem system = new KrigingSystem(most);
    double[][] scratch = KrigingSystem.rows(most, most);
    for (int g = piece; g < groups.size(); g += PIECES) {
      Group group = groups.get(g);
      double[] variances = fill(group, values, system.lower);
      system.factor(variances.length);
      double[] solved =
          LocalSystem.weights(system, group.residuals.clone(), variances, group.censored);
      system.invert(scratch);
      accumulate(group, solved, system.lower, sums);
    }
    return sums;
  }

  /** Writes a group's covariance, and returns its diagonal. */
  private double[] fill(Group group, double[] values, double[][] lower) {
    int count = terms.size();
    double[] variances = new double[group.residuals.length];
    for (int i = 0, pair = 0; i < variances.length; i++) {
      for (int j = 0; j <= i; j++, pair++) {
        double sum = 0;
        for (int t = 0; t < count; t++) {
          sum += group.factors[pair * count + t] * values[group.cells[pair] * count + t];
        }
        lower[i][j] = sum;
      }
      lower[i][i] += values[values.length - 1] * group.noise[i];
      variances[i] = lower[i][i];
    }
    return variances;
  }

  private void accumulate(Group group, double[] solved, double[][] inverse, double[] sums) {
    int count = terms.size();
    for (int i = 0, pair = 0; i < solved.length; i++) {
      for (int j = 0; j <= i; j++, pair++) {
        double times = i == j ? 1 : 2;
        double observed = times * solved[i] * solved[j];
        double expected = times * inverse[i][j];
        int start = 2 * group.cells[pair] * count;
        for (int t = 0; t < count; t++) {
          sums[start + 2 * t] += observed * group.factors[pair * count + t];
          sums[start + 2 * t + 1] += expected * group.factors[pair * count + t];
        }
      }
      sums[sums.length - 2] += solved[i] * solved[i] * group.noise[i];
      sums[sums.length - 1] += inverse[i][i] * group.noise[i];
    }
  }

  /** One side of the slope, gathered from the cells onto the weights. */
  private double[] byWeight(double[] sums, int side) {
    int count = terms.size();
    int across = scales.widths.length;
    double[][][] byLag = new double[lags.size()][count][across];
    for (int c = 0; c < cells.size(); c++) {
      for (int t = 0; t < count; t++) {
        Cell cell = cells.get(c);
        Matrices.addScaled(byLag[cell.lag][t], sums[2 * (c * count + t) + side], cell.across);
      }
    }
    double[] gathered = new double[count * across * scales.along.size() + 1];
    for (int lag = 0; lag < byLag.length; lag++) {
      for (int shape = 0, w = 0; shape < count * across; shape++) {
        for (double correlation : lags.get(lag)) {
          gathered[w++] += byLag[lag][shape / across][shape % across] * correlation;
        }
      }
    }
    gathered[gathered.length - 1] = sums[sums.length - 2 + side];
    return gathered;
  }
}
