package bmta.bench;

/** The errors of one result on the slices that were hidden from it, pooled over some pixels. */
final class HiddenSlices {
  private double values;
  private double squares;
  private double linearSquares;
  private double variances;
  private double covered;

  /**
   * Adds a slice. Pixels that the truth or linear interpolation lacks do not count; a missing guess
   * makes the error NaN.
   */
  void add(int[] pixels, float[] truth, float[] linear, float[] guess, float[] deviation) {
    for (int p : pixels) {
      if (Float.isFinite(truth[p] + linear[p])) {
        double error = (double) guess[p] - truth[p];
        values++;
        squares += error * error;
        linearSquares += Math.pow((double) linear[p] - truth[p], 2);
        variances += Math.pow(deviation[p], 2);
        covered += Math.abs(error) <= 1.96 * deviation[p] + Math.ulp(guess[p]) ? 1 : 0;
      }
    }
  }

  /** The squared error as a share of linear interpolation's. */
  double ratio() {
    return squares / linearSquares;
  }

  /** The predicted over the actual root-mean-square error. */
  double foresight() {
    return Math.sqrt(variances / squares);
  }

  /** The share of the values within the 95% band. */
  double cover() {
    return covered / values;
  }
}
