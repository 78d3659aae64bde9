package bmta.core.kriging;

import bmta.core.prior.BasisFunctions;
import bmta.model.Basis;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A basis as a part of the covariance: its coefficients are random, with a chosen variance. */
final class Trend {
  /** The constant alone, which every model has. */
  static final Trend NONE = new Trend(Basis.LEGENDRE, 1, 0, (a, b) -> 0);

  /** A coefficient with this variance is as good as free. */
  static final double FREE = 1e5;

  /** A stray sample's variance, relative to the kernel's. */
  private static final double STRAY = 3;

  /** High, because a true turn that is taken for a stray sample is cut off. */
  private static final double STRAY_PENALTY = 30;

  final Basis family;
  final int order;

  /** What the trend must gain in the fit's cost before it is preferred. */
  final double penalty;

  final DoubleBinaryOperator covariance;

  private Trend(Basis family, int order, double penalty, DoubleBinaryOperator covariance) {
    this.family = family;
    this.order = order;
    this.penalty = penalty;
    this.covariance = covariance;
  }

  /** Basis functions with a variance, relative to the kernel's, for each coefficient. */
  static Trend of(BasisFunctions functions, double[] variances, double penalty) {
    return new Trend(
        functions.family,
        functions.order,
        penalty,
        (a, b) -> {
          double[] left = functions.at(a);
          double[] right = functions.at(b);
          double sum = 0;
          for (int k = 0; k < left.length; k++) {
            sum += variances[k] * left[k] * right[k];
          }
          return sum;
        });
  }

  /** The same variance for every function but the first, which is the constant. */
  static Trend of(BasisFunctions functions, double variance, double penalty) {
    double[] variances = new double[functions.order];
    Arrays.fill(variances, 1, variances.length, variance);
    return of(functions, variances, penalty);
  }

  /** The same with a free change of level across one gap, spread evenly over it. */
  Trend withJump(double from, double to) {
    DoubleUnaryOperator ramp =
        position -> Math.max(0, Math.min(1, (position - from) / (to - from)));
    return new Trend(
        family,
        order,
        penalty,
        (a, b) ->
            covariance.applyAsDouble(a, b) + FREE * ramp.applyAsDouble(a) * ramp.applyAsDouble(b));
  }

  /** The same with a sample that lies off the course, as a failed computation does. */
  Trend withStray(double position, double width) {
    return new Trend(
        family,
        order,
        penalty + STRAY_PENALTY,
        (a, b) ->
            covariance.applyAsDouble(a, b)
                + STRAY * Math.exp(-(Math.abs(a - position) + Math.abs(b - position)) / width));
  }

  /** Fourier harmonics whose amplitude and phase drift slowly. */
  static Trend cycle(Cycle shape, double period, double variance, double[] positions) {
    // At three samples a period the harmonics look alike, and the first is the likelier.
    double cycles = (positions[positions.length - 1] - positions[0]) / period;
    boolean aliased = Math.abs(positions.length - 1 - 3 * cycles) < 0.5;
    double second = aliased ? 0 : shape.second;
    double third = aliased ? 0 : shape.third;
    return new Trend(
        Basis.FOURIER,
        3 + (second > 0 ? 2 : 0) + (third > 0 ? 2 : 0),
        0,
        (a, b) -> {
          double turns = Math.abs(a - b) / period;
          double cosine = Math.cos(2 * Math.PI * turns);
          double harmonics =
              cosine
                  + second * (2 * cosine * cosine - 1)
                  + third * (4 * cosine * cosine - 3) * cosine;
          return variance * harmonics * Math.exp(-turns / shape.coherence);
        });
  }

  /** The kinds of cycle. */
  enum Cycle {
    /** Nearly a sine, and different each time, as a day's temperature is. */
    SWELL(0.2, 0, 8),

    /** Sharper and more regular, as a heartbeat is. */
    BEAT(0.4, 0.12, 30);

    /** The variances of the higher harmonics, relative to the first. */
    private final double second;

    private final double third;

    /** It keeps its phase for about this many periods. */
    private final double coherence;

    Cycle(double second, double third, double coherence) {
      this.second = second;
      this.third = third;
      this.coherence = coherence;
    }
  }
}
