package bmta.model;

/** A slice worth measuring. */
public final class Suggestion {
  private final int output;
  private final double gain;

  /**
   * Takes what the getters return.
   *
   * @param output the output slice, from 0
   * @param gain the share of the predicted squared error that it removes
   */
  public Suggestion(int output, double gain) {
    this.output = output;
    this.gain = gain;
  }

  /** The output slice, from 0. */
  public int output() {
    return output;
  }

  /** The share of the present predicted squared error that it removes, after those before it. */
  public double gain() {
    return gain;
  }
}
