package bmta.core.kriging;

import bmta.core.estimate.Axis;
import bmta.core.linalg.Matrices;
import bmta.core.prior.BasisFunctions;
import bmta.core.runtime.Lazy;
import bmta.core.samples.Frames;
import bmta.model.Basis;
import bmta.model.Kernel;
import bmta.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The kernels, bandwidths and trends that the fit may choose from, given the user's settings. */
final class SearchSpace {
  private static final List<Kernel> KERNELS =
      Arrays.asList(
          Kernel.EXPONENTIAL, Kernel.MATERN32, Kernel.MATERN52, Kernel.GAUSSIAN, Kernel.RATIONAL);

  private static final double TREND_VARIANCE = 3;
  private static final double TREND_PENALTY = 10;
  private static final double WARP_POWER = 0.22;

  final List<Kernel> kernels;

  /**
   * The user's bandwidth in positions. It is a distance on the user's axis, so it rules out warps.
   */
  final OptionalDouble bandwidth;

  final double[] warps;

  /** Whether far extrapolation is safe, because the user named a basis that stays bounded. */
  final boolean boundedBasis;

  private final Axis axis;
  private final Settings settings;
  private final OptionalInt order;
  private final Lazy<OptionalDouble> period;
  private final Lazy<List<Trend>> given;

  SearchSpace(Axis axis, Frames frames, Settings settings, List<String> warnings) {
    this.axis = axis;
    this.settings = settings;
    kernels =
        settings.kernel() == Kernel.AUTO ? KERNELS : Collections.singletonList(settings.kernel());
    bandwidth =
        settings.bandwidth().isPresent()
            ? OptionalDouble.of(settings.bandwidth().getAsDouble() / axis.unit)
            : OptionalDouble.empty();
    warps =
        bandwidth.isPresent() || axis.count() < 4 ? new double[] {0} : new double[] {0, WARP_POWER};
    order = BasisFunctions.givenOrder(settings, axis.count(), warnings);
    boundedBasis = settings.basis() != Basis.AUTO && settings.basis() != Basis.LEGENDRE;
    boolean cyclic = settings.basis() == Basis.AUTO || settings.basis() == Basis.FOURIER;
    period =
        new Lazy<>(
            () ->
                !settings.findsPeriods() || !cyclic
                    ? BasisFunctions.givenPeriod(settings, axis)
                    : PeriodScan.find(axis, frames));
    given = new Lazy<>(this::givenTrends);
    if (settings.basis() == Basis.CUSTOM) {
      given.get(); // a matrix of the wrong size is refused now, not in mid-job
    }
  }

  /** The period in positions: the user's, or one that the samples show. */
  OptionalDouble period() {
    return period.get();
  }

  /** The trends for a window; the first is tried with every kernel. */
  List<Trend> trends(double[] positions) {
    if (settings.basis() != Basis.AUTO || order.isPresent() || settings.period().isPresent()) {
      return given.get();
    }
    double from = positions[0];
    double span = positions[positions.length - 1] - from;
    List<Trend> trends = new ArrayList<>();
    trends.add(Trend.NONE);
    trends.add(Trend.of(BasisFunctions.legendre(2, from, span), Trend.FREE, TREND_PENALTY));
    if (positions.length >= 6) {
      trends.add(Trend.of(BasisFunctions.legendre(3, from, span), TREND_VARIANCE, TREND_PENALTY));
      trends.add(
          Trend.of(
              BasisFunctions.dct(3, from, span, positions.length), TREND_VARIANCE, TREND_PENALTY));
    }
    if (period().isPresent()) {
      double length = period().getAsDouble();
      DoubleStream.of(0.1, 0.5, 2)
          .forEach(
              variance -> trends.add(Trend.cycle(Trend.Cycle.SWELL, length, variance, positions)));
      DoubleStream.of(0.5, 4)
          .forEach(
              variance -> trends.add(Trend.cycle(Trend.Cycle.BEAT, length, variance, positions)));
    }
    return trends;
  }

  /** What the user fixed, over the whole axis; the strength and what is left open are fitted. */
  private List<Trend> givenTrends() {
    List<Basis> families =
        settings.basis() != Basis.AUTO
            ? Collections.singletonList(settings.basis())
            : settings.period().isPresent()
                ? Collections.singletonList(Basis.FOURIER)
                : Arrays.asList(Basis.LEGENDRE, Basis.DCT, Basis.FOURIER);
    int[] orders =
        order.isPresent()
            ? new int[] {order.getAsInt()}
            : IntStream.of(3, 2, 5, 7)
                .map(count -> Math.min(count, Math.max(2, axis.count() - 1)))
                .distinct()
                .toArray();
    List<Trend> trends = new ArrayList<>();
    for (Basis family : families) {
      for (int count : orders) {
        BasisFunctions functions =
            family == Basis.CUSTOM
                ? BasisFunctions.custom(axis, settings.basisMatrix(), count)
                : BasisFunctions.over(axis, family, count, period());
        for (double variance : new double[] {TREND_VARIANCE, 300, Trend.FREE}) {
          trends.add(
              family == Basis.CUSTOM
                  ? scaled(functions, variance)
                  : Trend.of(functions, variance, 0));
        }
      }
    }
    return trends;
  }

  /** The user's columns may be in any units, so each gets a variance that suits its size. */
  private Trend scaled(BasisFunctions functions, double variance) {
    double[][] columns = Matrices.transpose(functions.at(axis.targets));
    double[] variances =
        Arrays.stream(columns)
            .mapToDouble(column -> Matrices.dot(column, column) / column.length)
            .map(square -> square > 0 ? variance / square : 0)
            .toArray();
    return Trend.of(functions, variances, 0);
  }
}
