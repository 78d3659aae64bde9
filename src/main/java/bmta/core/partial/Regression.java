package bmta.core.partial;

import bmta.core.covariance.KrigingSystem;
import bmta.core.linalg.Matrices;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Least squares on standardised predictors, with a ridge: (Z'Z / n + λI) b = Z'y / n. */
final class Regression {
  final double intercept;

  /** For the standardised predictors. */
  final double[] coefficients;

  private final DoubleSummaryStatistics[] ranges;

  /** One over each predictor's standard deviation; 0 if it has none. */
  private final double[] scales;

  private Regression(
      DoubleSummaryStatistics[] ranges, double[] scales, double intercept, double[] coefficients) {
    this.ranges = ranges;
    this.scales = scales;
    this.intercept = intercept;
    this.coefficients = coefficients;
  }

  /**
   * Fits the last column to the others, in which NaN stands for the mean.
   *
   * @param ridge λ
   */
  static Regression fit(double[][] columns, double ridge) {
    int count = columns.length - 1;
    DoubleSummaryStatistics[] ranges = new DoubleSummaryStatistics[count + 1];
    double[] scales = new double[count];
    double[][] centred = new double[count + 1][];
    for (int k = 0; k <= count; k++) {
      ranges[k] = Arrays.stream(columns[k]).filter(Double::isFinite).summaryStatistics();
      double mean = ranges[k].getAverage();
      centred[k] =
          Arrays.stream(columns[k])
              .map(value -> Double.isFinite(value) ? value - mean : 0)
              .toArray();
      if (k < count && ranges[k].getMax() > ranges[k].getMin()) {
        scales[k] = Math.sqrt(centred[k].length / Matrices.dot(centred[k], centred[k]));
      }
    }
    double[][] products = Matrices.scaled(Matrices.gram(centred), 1.0 / centred[0].length);
    double[][] normal = new double[count][count];
    double[] right = new double[count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        normal[a][b] = products[a][b] * scales[a] * scales[b] + (a == b ? ridge : 0);
      }
      right[a] = products[a][count] * scales[a];
    }
    return new Regression(
        ranges, scales, ranges[count].getAverage(), KrigingSystem.of(normal).solve(right));
  }

  /**
   * A predictor's value in standard deviations from its mean; 0 if it is unknown.
   *
   * @param beyond the share of the fitted range by which the value may leave that range
   */
  double standardised(int predictor, double value, double beyond) {
    if (!Double.isFinite(value) || scales[predictor] == 0) {
      return 0;
    }
    DoubleSummaryStatistics range = ranges[predictor];
    double margin = beyond * (range.getMax() - range.getMin());
    double held = Math.max(range.getMin() - margin, Math.min(value, range.getMax() + margin));
    return (held - range.getAverage()) * scales[predictor];
  }

  /** The change of the fit for one unit of a predictor. */
  double slope(int predictor) {
    return coefficients[predictor] * scales[predictor];
  }
}
