package bmta.core.partial;

import bmta.core.covariance.KrigingSystem;

/** Kriges the residuals of one block after another. It serves one thread. */
final class BlockSolver {
  /** How many readings' worth of trust the fitted variance has against the local one. */
  private static final double TRUST = 2;

  /** The number of nearest readings that have most of the say in the local variance. */
  private static final double NEAREST = 12;

  private static final int BATCH = 4;

  private final Covariance model;
  private final NeighbourSearch search;
  private final Covariance.Among covariance;
  private final Points readings;
  private final KrigingSystem factor;
  private final double[] solved;
  private final double[][] rows;
  private double roughness;

  BlockSolver(Surroundings around, Covariance model, Blocks blocks) {
    this.model = model;
    search = new NeighbourSearch(around, blocks);
    covariance = model.new Among(around.layers);
    readings = new Points(blocks.neighbours, model.parts);
    factor = new KrigingSystem(blocks.neighbours);
    solved = new double[blocks.neighbours];
    rows = KrigingSystem.rows(BATCH, blocks.neighbours);
  }

  /** Conditions on the readings around the block that holds a pixel, less those a probe hides. */
  void condition(int x, int y, Probe probe) {
    search.find(x, y, probe, readings);
    model.restrain(readings);
    for (int i = 0; i < readings.count; i++) {
      covariance.row(readings, i, readings, i + 1, factor.lower[i]);
      solved[i] = readings.residual[i];
    }
    factor.factor(readings.count);
    factor.whiten(solved);
    double squares = TRUST;
    double total = TRUST;
    for (int i = 0; i < readings.count; i++) {
      double weight = NEAREST / (NEAREST + i);
      squares += weight * solved[i] * solved[i];
      total += weight;
    }
    roughness = squares / total;
    factor.finishSolving(solved);
  }

  /** Writes the expected residual of each target and, unless that array is null, its variance. */
  void predict(Points targets, double[] means, double[] variances) {
    model.restrain(targets);
    for (int first = 0; first < targets.count; first += BATCH) {
      int size = Math.min(BATCH, targets.count - first);
      for (int k = 0; k < size; k++) {
        covariance.row(targets, first + k, readings, readings.count, rows[k]);
        means[first + k] = KrigingSystem.dot(rows[k], solved, 0, readings.count);
      }
      if (variances != null) {
        factor.whiten(rows, size);
        for (int k = 0; k < size; k++) {
          double explained = KrigingSystem.dot(rows[k], rows[k], 0, readings.count);
          variances[first + k] = variance(covariance.variance(targets, first + k), explained);
        }
      }
    }
  }

  /** Calm readings lower the variance only as far as they bear on the target. */
  private double variance(double prior, double explained) {
    double left = Math.max(0, prior - explained);
    double unknown = prior > 0 ? left / prior : 0;
    return left * Math.max(roughness, unknown * unknown);
  }
}
