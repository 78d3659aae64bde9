package bmta.analysis.compare;

import bmta.core.estimate.Uncertainty;

/** The errors of one method on some hidden readings. Without any, each figure is NaN. */
final class ErrorSums {
  int count;

  private double sum;
  private double squares;
  private double covered;

  /** Takes the estimate less the reading, and its standard deviation or NaN. */
  void add(double error, double deviation) {
    count++;
    sum += error;
    squares += error * error;
    covered +=
        Double.isNaN(deviation)
            ? Double.NaN
            : Math.abs(error) <= Uncertainty.BAND * deviation ? 1 : 0;
  }

  double rmse() {
    return Math.sqrt(squares / count);
  }

  /** Above zero if the estimates are too high. */
  double bias() {
    return sum / count;
  }

  /** The share of the readings within the 95% band. */
  double cover() {
    return covered / count;
  }
}
