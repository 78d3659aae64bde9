package bmta.core.kriging;

import bmta.core.covariance.Shape;
import bmta.core.prior.BasisFunctions;
import bmta.model.Kernel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** One term of the covariance along the axis, up to its weight. */
final class AxisTerm {
  /** What a term stands for. */
  enum Kind {
    NOISE,
    KERNEL,
    CYCLE,
    BASIS,
    JUMPS
  }

  private static final int REMEMBERED_BITS = 11;

  final Kind kind;

  /** Of the values at two positions. */
  final DoubleBinaryOperator covariance;

  /** The correlation by lag, on the axis as it is; zero for a term that has none. */
  final Shape shape;

  /** {@link Kernel#AUTO} and 0 unless it is a kernel. The bandwidth is in positions. */
  final Kernel kernel;

  final double bandwidth;
  final Optional<BasisFunctions> basis;

  /**
   * A factor on the weight from which the fit starts. It decides only between terms that the
   * samples cannot tell apart.
   */
  final double favour;

  private AxisTerm(
      double favour,
      Kind kind,
      DoubleBinaryOperator covariance,
      Shape shape,
      Kernel kernel,
      double bandwidth,
      Optional<BasisFunctions> basis) {
    this.favour = favour;
    this.kind = kind;
    this.covariance = covariance;
    this.shape = shape;
    this.kernel = kernel;
    this.bandwidth = bandwidth;
    this.basis = basis;
  }

  /** A term that depends on the lag alone. */
  static AxisTerm of(Kind kind, Shape shape, double favour) {
    return new AxisTerm(
        favour, kind, (a, b) -> shape.at(a - b), shape, Kernel.AUTO, 0, Optional.empty());
  }

  static AxisTerm jumps(DoubleBinaryOperator covariance) {
    return new AxisTerm(1, Kind.JUMPS, covariance, lag -> 0, Kernel.AUTO, 0, Optional.empty());
  }

  /** A kernel of the distance |s(a) − s(b)| on a stretched axis s. */
  static AxisTerm kernel(Kernel kernel, double bandwidth, DoubleUnaryOperator stretch) {
    Shape shape = Shape.of(kernel, bandwidth);
    return new AxisTerm(
        1,
        Kind.KERNEL,
        (a, b) -> shape.at(stretch.applyAsDouble(a) - stretch.applyAsDouble(b)),
        shape,
        kernel,
        bandwidth,
        Optional.empty());
  }

  /** Σ vₖ fₖ(a) fₖ(b): basis functions fₖ whose coefficients are random, with the variances vₖ. */
  static AxisTerm basis(BasisFunctions functions, double[] variances, double favour) {
    DoubleBinaryOperator covariance =
        (a, b) -> {
          double[] left = functions.at(a);
          double[] right = functions.at(b);
          double sum = 0;
          for (int k = 0; k < left.length; k++) {
            sum += variances[k] * left[k] * right[k];
          }
          return sum;
        };
    return new AxisTerm(
        favour, Kind.BASIS, covariance, lag -> 0, Kernel.AUTO, 0, Optional.of(functions));
  }

  /**
   * The covariance of an unstretched term for one thread, which remembers recent lags. On even
   * coordinates a wide window has thousands of pairs, and only a few hundred lags.
   */
  DoubleBinaryOperator remembering() {
    if (kind != Kind.KERNEL && kind != Kind.CYCLE) {
      return covariance;
    }
    double[] lags = new double[1 << REMEMBERED_BITS];
    double[] values = new double[lags.length];
    Arrays.fill(lags, Double.NaN);
    return (a, b) -> {
      double lag = Math.abs(a - b);
      int slot =
          (int)
              ((Double.doubleToRawLongBits(lag) * 0x9E3779B97F4A7C15L)
                  >>> (Long.SIZE - REMEMBERED_BITS));
      if (lags[slot] != lag) {
        lags[slot] = lag;
        values[slot] = shape.at(lag);
      }
      return values[slot];
    };
  }
}
