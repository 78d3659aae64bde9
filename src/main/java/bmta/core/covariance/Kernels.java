package bmta.core.covariance;

import bmta.model.Kernel;

/** The formulas behind {@link Kernel}; r is a distance in bandwidths. */
public final class Kernels {
  private static final double ROOT3 = Math.sqrt(3);
  private static final double ROOT5 = Math.sqrt(5);

  private Kernels() {}

  /** The correlation, 1 at r = 0. */
  public static double value(Kernel kernel, double r) {
    return factor(kernel, r) * Math.exp(-exponent(kernel, r));
  }

  /** Its logarithm, which stays finite where the value is too small for a double. */
  public static double log(Kernel kernel, double r) {
    return Math.log(factor(kernel, r)) - exponent(kernel, r);
  }

  private static double factor(Kernel kernel, double r) {
    switch (kernel) {
      case MATERN32:
        return 1 + ROOT3 * r;
      case MATERN52:
        return 1 + ROOT5 * r + 5 * r * r / 3;
      case RATIONAL:
        return 1 / (1 + r * r / 2);
      default:
        return 1;
    }
  }

  private static double exponent(Kernel kernel, double r) {
    switch (kernel) {
      case EXPONENTIAL:
        return r;
      case MATERN32:
        return ROOT3 * r;
      case MATERN52:
        return ROOT5 * r;
      case RATIONAL:
        return 0;
      default:
        return r * r / 2;
    }
  }
}
