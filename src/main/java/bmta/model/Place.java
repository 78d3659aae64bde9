package bmta.model;

/** A pixel worth measuring. */
public final class Place {
  private final int x;
  private final int y;
  private final double gain;

  /**
   * Takes what the getters return.
   *
   * @param x the column, from 0
   * @param y the row, from 0
   * @param gain the share of the predicted squared error that it removes
   */
  public Place(int x, int y, double gain) {
    this.x = x;
    this.y = y;
    this.gain = gain;
  }

  /** The column, from 0. */
  public int x() {
    return x;
  }

  /** The row, from 0. */
  public int y() {
    return y;
  }

  /** The share of the present predicted squared error that it removes, after those before it. */
  public double gain() {
    return gain;
  }
}
