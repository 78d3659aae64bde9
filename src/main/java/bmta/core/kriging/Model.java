package bmta.core.kriging;

import bmta.core.covariance.Kernels;
import bmta.core.runtime.Lazy;
import bmta.model.Kernel;
import java.util.function.DoubleBinaryOperator;

/**
 * One covariance along the axis, up to its overall variance: a kernel on a perhaps stretched axis,
 * white noise and a trend. The classes of a window share their models, and so the factorisations.
 */
final class Model {
  final Kernel kernel;

  /** In positions. */
  final double bandwidth;

  /** The variance of white noise, relative to the kernel's. */
  final double nugget;

  /** The power of the {@link AxisStretch}; 0 leaves the axis as it is. */
  final double stretch;

  final Trend trend;

  /** The changes of the whole plane, which set the stretch. */
  final Gram window;

  private final Lazy<Predictor> onAllSamples = new Lazy<>(() -> new Predictor(this, -1));

  Model(Kernel kernel, double bandwidth, double nugget, double stretch, Trend trend, Gram window) {
    this.kernel = kernel;
    this.bandwidth = bandwidth;
    this.nugget = nugget;
    this.stretch = stretch;
    this.trend = trend;
    this.window = window;
  }

  /** The kernel as a covariance of two stretched positions. */
  static DoubleBinaryOperator covariance(Kernel kernel, double bandwidth) {
    return (a, b) -> Kernels.value(kernel, Math.min(1e100, Math.abs(a - b) / bandwidth));
  }

  /** From the window's samples, less one of them unless it is -1. */
  Predictor predictor(int skipped) {
    return skipped < 0 ? onAllSamples.get() : new Predictor(this, skipped);
  }
}
