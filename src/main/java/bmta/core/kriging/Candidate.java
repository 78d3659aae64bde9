package bmta.core.kriging;

import bmta.core.prior.Kernels;
import bmta.model.Kernel;
import java.util.function.DoubleBinaryOperator;

/** One model of a band in a window, with its share in the average of the best models. */
final class Candidate {
  final Kernel kernel;

  /** In positions. */
  final double bandwidth;

  /** The variance of white noise, relative to the kernel's. */
  final double nugget;

  /** The power of the {@link AxisStretch}; 0 leaves the axis as it is. */
  final double warp;

  final Trend trend;

  /** The kernel's variance in a pixel. */
  final double scale;

  final double share;

  Candidate(
      Kernel kernel,
      double bandwidth,
      double nugget,
      double warp,
      Trend trend,
      double scale,
      double share) {
    this.kernel = kernel;
    this.bandwidth = bandwidth;
    this.nugget = nugget;
    this.warp = warp;
    this.trend = trend;
    this.scale = scale;
    this.share = share;
  }

  /** The kernel as a covariance of two warped positions. */
  static DoubleBinaryOperator covariance(Kernel kernel, double bandwidth) {
    return (a, b) -> Kernels.value(kernel, Math.min(1e100, Math.abs(a - b) / bandwidth));
  }
}
