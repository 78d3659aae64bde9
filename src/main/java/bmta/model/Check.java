package bmta.model;

/** How well one sampled slice is predicted from the other samples. */
public final class Check {
  private final int slice;
  private final double error;
  private final double linearError;
  private final double activeError;
  private final double activeLinearError;

  /**
   * A check without figures for the active pixels, which are then NaN.
   *
   * @param slice the input slice, from 0
   * @param error the method's root-mean-square error
   * @param linearError that of linear interpolation
   */
  public Check(int slice, double error, double linearError) {
    this(slice, error, linearError, Double.NaN, Double.NaN);
  }

  /**
   * A whole check.
   *
   * @param slice the input slice, from 0
   * @param error the method's root-mean-square error
   * @param linearError that of linear interpolation
   * @param activeError the method's error on the active pixels
   * @param activeLinearError that of linear interpolation there
   */
  public Check(
      int slice, double error, double linearError, double activeError, double activeLinearError) {
    this.activeError = activeError;
    this.activeLinearError = activeLinearError;
    this.slice = slice;
    this.error = error;
    this.linearError = linearError;
  }

  /** The input slice that was left out, from 0. */
  public int slice() {
    return slice;
  }

  /** The method's root-mean-square error. */
  public double error() {
    return error;
  }

  /** Linear interpolation's root-mean-square error. */
  public double linearError() {
    return linearError;
  }

  /**
   * The method's root-mean-square error on the active pixels: the one in 500, and at least 20, that
   * change most among the samples. NaN if none changes.
   */
  public double activeError() {
    return activeError;
  }

  /** Linear interpolation's root-mean-square error on the active pixels. */
  public double activeLinearError() {
    return activeLinearError;
  }
}
