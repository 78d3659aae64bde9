package bmta.core.linalg;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Ranks and order statistics. A quantile is one of the values, never a mean of two. */
public final class Quantiles {
  private Quantiles() {}

  /** The value that has this share of the others below it; 0 if there are none. */
  public static double of(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
  }

  /** How many of some strictly rising values lie below another. */
  public static int rank(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    return found < 0 ? -found - 1 : found;
  }

  /** Of an even number of values, the upper of the middle two. */
  public static double median(double... values) {
    return of(Arrays.stream(values), 0.5);
  }
}
