package bmta.model;

/** How well one sampled slice is predicted from the other samples. */
public final class Check {
  private final int slice;
  private final double error;
  private final double linearError;

  /** Takes what the getters return. */
  public Check(int slice, double error, double linearError) {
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
}
