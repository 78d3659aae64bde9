package bmta.model;

import java.util.Arrays;

/** The range that no estimate leaves. Readings that are kept come back as they are. */
public final class Bounds {
  /** The automatic method stays at or above zero if no reading is negative, as with counts. */
  public static final Bounds AUTO = new Bounds(Double.NaN, Double.POSITIVE_INFINITY);

  /** Estimates may take any value. */
  public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final double low;
  private final double high;

  private Bounds(double low, double high) {
    this.low = low;
    this.high = high;
  }

  /**
   * A fixed range.
   *
   * @param low the least value, or minus infinity
   * @param high the greatest value, or infinity
   * @return the bounds
   * @throws BmtaException unless the first is less than the second
   */
  public static Bounds of(double low, double high) {
    if (!(low < high)) {
      throw new BmtaException(
          "The lower of the bounds must be less than the upper, as in bounds=0,100, but they are "
              + low
              + " and "
              + high
              + ".");
    }
    return new Bounds(low, high);
  }

  /**
   * The least value of an estimate.
   *
   * @param negative whether any reading lies below zero
   * @return the lower bound, or minus infinity
   */
  public double low(boolean negative) {
    if (Double.isNaN(low)) {
      return negative ? Double.NEGATIVE_INFINITY : 0;
    }
    return low;
  }

  /** The greatest value of an estimate, or infinity. */
  public double high() {
    return high;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Bounds && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(new double[] {low, high});
  }

  /** One of {@code auto}, {@code none} and {@code LOW,HIGH}. */
  @Override
  public String toString() {
    if (Double.isNaN(low)) {
      return "auto";
    }
    return Double.isInfinite(low) && Double.isInfinite(high) ? "none" : low + "," + high;
  }
}
