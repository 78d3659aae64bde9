package bmta.analysis.compare;

import bmta.core.estimate.Uncertainty;

/** The errors of some estimates against their true values. Without any, each figure is NaN. */
public final class ErrorSums {
  long count;
  private double errors;
  private double squares;
  private double truthSquares;

  /**
   * How many estimates have a standard deviation, and how many of their 95% bands hold the truth.
   */
  private long banded;

  private long covered;

  /**
   * Adds an estimate, whose standard deviation may be NaN. If it is no number, its error is
   * infinite.
   */
  public void add(double estimate, double deviation, double truth) {
    double error = Double.isFinite(estimate) ? estimate - truth : Double.POSITIVE_INFINITY;
    count++;
    errors += error;
    squares += error * error;
    truthSquares += truth * truth;
    banded += Double.isNaN(deviation) ? 0 : 1;
    covered += Math.abs(error) <= Uncertainty.BAND * deviation ? 1 : 0;
  }

  /** The errors of some slices together. */
  static ErrorSums pooled(ErrorSums[] bySlice, int[] slices) {
    ErrorSums all = new ErrorSums();
    for (int slice : slices) {
      ErrorSums own = bySlice[slice];
      all.count += own.count;
      all.errors += own.errors;
      all.squares += own.squares;
      all.truthSquares += own.truthSquares;
      all.banded += own.banded;
      all.covered += own.covered;
    }
    return all;
  }

  /** The root-mean-square error. */
  public double rmse() {
    return Math.sqrt(squares / count);
  }

  /** The squared errors over the squared true values. */
  double nmse() {
    return squares / truthSquares;
  }

  /** The mean error, which is above zero if the estimates are too high. */
  double bias() {
    return errors / count;
  }

  /** The share of the true values within the 95% band; NaN if no estimate has a band. */
  public double cover() {
    return banded == 0 ? Double.NaN : (double) covered / count;
  }
}
