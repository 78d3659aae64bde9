package bmta.core.covariance;

import bmta.core.estimate.Uncertainty;
import bmta.core.linalg.Indices;
import bmta.core.linalg.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns the errors that candidates make on hidden values into their blend and its band. */
public final class CrossValidation {
  private static final double COVER = 0.95;
  private static final int SWEEPS = 50;

  private CrossValidation() {}

  /**
   * The shares w, none negative and with a sum of 1, for which the blend's squared error w'Mw is
   * least. Of candidates that do equally well, the first is taken.
   *
   * @param products M, the mean products of the candidates' errors
   */
  public static double[] shares(double[][] products) {
    double[] shares = new double[products.length];
    shares[0] = 1;
    // Each step is the best exchange between two candidates, so two need only one.
    for (int sweep = 0; sweep < (shares.length > 2 ? SWEEPS : 1); sweep++) {
      for (int a = 0; a < shares.length; a++) {
        for (int b = 0; b < a; b++) {
          double distance = products[a][a] - 2 * products[a][b] + products[b][b];
          double gain = Matrices.dot(products[b], shares) - Matrices.dot(products[a], shares);
          double moved =
              distance > 0 ? Math.max(-shares[a], Math.min(gain / distance, shares[b])) : 0;
          shares[a] += moved;
          shares[b] -= moved;
        }
      }
    }
    return shares;
  }

  /** w'Mw, for the same M. */
  public static double squaredError(double[][] products, double[] shares) {
    double sum = 0;
    for (int k = 0; k < shares.length; k++) {
      sum += shares[k] * Matrices.dot(products[k], shares);
    }
    return sum;
  }

  /**
   * The factor on predicted variances with which they match the hidden values' squared errors on
   * average; 1 if nothing counts. It serves where only mean squares are known.
   *
   * @param weights how much each pair counts
   */
  public static double varianceFactor(
      double[] squaredErrors, double[] variances, double[] weights) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      if (variances[i] > 0) {
        sum += weights[i] * squaredErrors[i] / variances[i];
        total += weights[i];
      }
    }
    return total > 0 ? sum / total : 1;
  }

  /**
   * The factor on predicted standard deviations with which the band holds 95% of the hidden values;
   * 1 if there are none.
   *
   * @param ratios each error's size over its predicted standard deviation
   * @param weights how much each counts
   * @param independent how many of them differ. The model was fitted to these very values, so the
   *     share is raised by its standard error.
   */
  public static double bandFactor(double[] ratios, double[] weights, double independent) {
    int[] rising = Indices.sortedBy(IntStream.range(0, ratios.length), i -> ratios[i]);
    double cover = COVER + Math.sqrt(COVER * (1 - COVER) / independent);
    double inside = cover * Arrays.stream(weights).sum();
    double factor = 1;
    for (int k = 0; k < rising.length && inside >= 0; k++) {
      factor = ratios[rising[k]] / Uncertainty.BAND;
      inside -= weights[rising[k]];
    }
    return factor;
  }
}
