package bmta.core.covariance;

import bmta.model.Kernel;

/** A correlation as a function of distance. Every covariance is a weighted sum of shapes. */
public interface Shape {
  /** What all values share. */
  Shape CONSTANT = lag -> 1;

  /** What no two values share: the nugget. */
  Shape WHITE = lag -> lag == 0 ? 1 : 0;

  /** Smaller correlations count as zero, because subnormal products are slow. */
  double NEGLIGIBLE = 1e-14;

  /** The correlation of two values that lie so far apart, in either direction. */
  double at(double lag);

  /** One of the {@link Kernels}, at r = |lag| / width. */
  static Shape of(Kernel kernel, double width) {
    return lag -> cut(Kernels.value(kernel, Math.min(1e100, Math.abs(lag) / width)));
  }

  /**
   * A cycle whose form changes slowly: exp(−2s sin²(π lag / period) − |lag| / (n period)).
   *
   * @param sharpness s; below 1 the cycle is nearly a sine, and at 30 it has a dozen harmonics
   * @param cycles n, the number of periods over which the form is remembered
   */
  static Shape cycle(double period, double sharpness, double cycles) {
    return lag -> {
      double sine = Math.sin(Math.PI * lag / period);
      return cut(Math.exp(-2 * sharpness * sine * sine - Math.abs(lag) / (cycles * period)));
    };
  }

  /** The correlation, or zero if it is negligible. */
  static double cut(double correlation) {
    return correlation < NEGLIGIBLE ? 0 : correlation;
  }
}
