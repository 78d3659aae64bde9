package bmta.core.covariance;

import bmta.core.linalg.Matrices;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * The likelihood of the differences between consecutive samples, in which each series' unknown mean
 * cancels. With K their covariance and G their Gram matrix, the mean of dd' over the series, minus
 * twice the log-likelihood of one series is log det K + tr(K⁻¹G).
 */
public final class RestrictedLikelihood {
  private RestrictedLikelihood() {}

  /** The covariance of the differences, from that of the values at two positions. */
  public static double[][] ofDifferences(double[] positions, DoubleBinaryOperator covariance) {
    int size = positions.length - 1;
    double[][] values = new double[size + 1][size + 1];
    for (int a = 0; a <= size; a++) {
      for (int b = 0; b <= a; b++) {
        values[a][b] = covariance.applyAsDouble(positions[a], positions[b]);
        values[b][a] = values[a][b];
      }
    }
    double[][] differences = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        differences[a][b] =
            (values[a + 1][b + 1] + values[a][b]) - (values[a + 1][b] + values[a][b + 1]);
      }
    }
    return differences;
  }

  /** Weights with which every component explains an equal share of the differences. */
  public static double[] evenWeights(List<double[][]> components, double[][] gram) {
    double share = Matrices.trace(gram) / components.size();
    return components.stream()
        .mapToDouble(Matrices::trace)
        .map(trace -> trace > 1e-9 ? share / trace : 0)
        .toArray();
  }

  /** Minus twice the log-likelihood of one series, up to a constant, with K at its best scale. */
  public static double deviance(double[][] covariance, double[][] gram) {
    KrigingSystem system = KrigingSystem.of(covariance);
    double scale = Math.abs(Matrices.dot(system.inverse(), gram)) / gram.length;
    return gram.length * Math.log(scale) + system.logDeterminant();
  }
}
