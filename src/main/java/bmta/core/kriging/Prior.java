package bmta.core.kriging;

import bmta.core.covariance.Cycles;
import bmta.core.covariance.Shape;
import bmta.core.estimate.Axis;
import bmta.core.linalg.Matrices;
import bmta.core.prior.BasisFunctions;
import bmta.model.Basis;
import bmta.model.Kernel;
import bmta.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The terms of the covariance along the axis, given what the user set and the cycles. */
final class Prior {
  /** The index of the term for white noise. */
  static final int NOISE = 0;

  private static final List<Kernel> KERNELS =
      Arrays.asList(Kernel.EXPONENTIAL, Kernel.MATERN52, Kernel.GAUSSIAN);

  /** The {@link AxisTerm#favour} of a basis that is followed wherever it fits the samples. */
  private static final double FOLLOWED = 1000;

  /** In positions, rising. */
  final double[] periods;

  /** Whether the user named a basis or its order. It then spans the whole series. */
  final boolean namesBasis;

  /** Whether that basis stays bounded, so that it can be followed without a safeguard. */
  final boolean boundedBasis;

  private final Axis axis;
  private final Settings settings;
  private final OptionalInt order;

  /** The positions of all input slices, rising, and their median distance. */
  private final double[] inputs;

  private final double inputSpacing;

  /** The order is the user's, capped at what the data has. */
  Prior(Axis axis, Settings settings, OptionalInt order, double[] periods) {
    this.axis = axis;
    this.settings = settings;
    this.order = order;
    this.periods = periods;
    inputs = Arrays.stream(axis.inputs).sorted().toArray();
    inputSpacing = Cycles.spacing(inputs);
    namesBasis = settings.basis() != Basis.AUTO || order.isPresent();
    boundedBasis = settings.basis() != Basis.AUTO && settings.basis() != Basis.LEGENDRE;
  }

  /**
   * The terms for one window. Noise comes first, and all windows have the same kinds in one order.
   *
   * @param whole the changes of the whole plane there
   */
  List<AxisTerm> terms(Gram whole) {
    double[] positions = whole.positions;
    double span = positions[positions.length - 1] - positions[0];
    double spacing = isGlobal() ? Cycles.spacing(positions) : span / (positions.length - 1);
    List<AxisTerm> terms = new ArrayList<>();
    terms.add(AxisTerm.of(AxisTerm.Kind.NOISE, Shape.WHITE, 1));
    // Periods and a bandwidth that the user gave are distances on the axis as it is.
    boolean stretched = !isGlobal() && !settings.bandwidth().isPresent();
    addKernels(terms, spacing, stretched ? new AxisStretch(whole)::at : position -> position);
    if (!order.isPresent()) {
      Arrays.stream(periods).forEach(period -> addCycle(terms, period, spacing));
    }
    if (namesBasis) {
      addGivenBases(terms);
    } else {
      // Two differences cannot rank the terms, and a line is then the plainest guess.
      terms.add(
          basis(
              BasisFunctions.legendre(2, positions[0], span),
              positions.length <= 3 ? FOLLOWED : 1));
    }
    terms.add(Jumps.term(whole));
    return terms;
  }

  /**
   * The correlation of a sample's noise with that at a position: from 1 beside the sample to 0 at
   * the next input slice. It is 0 at the sample itself, and everywhere if the samples are denoised
   * too.
   */
  double sharedNoise(double sample, double position) {
    int next = Arrays.binarySearch(inputs, sample) + (int) Math.signum(position - sample);
    double step =
        next < 0 || next == inputs.length
            ? inputSpacing
            : Math.min(inputSpacing, Math.abs(inputs[next] - sample));
    return settings.keep() && step > 0 ? Math.max(0, 1 - Math.abs(position - sample) / step) : 0;
  }

  /** The same for a window that is too short to show a cycle. */
  Prior withoutCycles() {
    return new Prior(axis, settings, order, new double[0]);
  }

  /** Whether distant samples inform each other, through a cycle or through the user's basis. */
  boolean isGlobal() {
    return periods.length > 0 || namesBasis;
  }

  /**
   * A rough, a smooth and a very smooth kernel, or the user's, at several widths. None is narrower
   * than the spacing, or a fast signal would be averaged away like noise.
   */
  private void addKernels(List<AxisTerm> terms, double spacing, DoubleUnaryOperator stretch) {
    boolean given = settings.kernel() != Kernel.AUTO;
    for (Kernel kernel : given ? Collections.singletonList(settings.kernel()) : KERNELS) {
      DoubleStream widths =
          settings.bandwidth().isPresent()
              ? DoubleStream.of(settings.bandwidth().getAsDouble() / axis.unit)
              : widths(kernel).map(width -> width * spacing);
      widths.forEach(width -> terms.add(AxisTerm.kernel(kernel, width, stretch)));
    }
  }

  /** In spacings. The smoother a kernel is, the more its width matters. */
  private static DoubleStream widths(Kernel kernel) {
    return kernel == Kernel.EXPONENTIAL
        ? DoubleStream.of(1, 16)
        : kernel == Kernel.GAUSSIAN ? DoubleStream.of(1, 2, 4, 8, 16) : DoubleStream.of(1, 3, 9);
  }

  /**
   * A pure sine, and shapes of free form. Sparse samples confuse the harmonics of a cycle, and the
   * first is the likeliest.
   */
  private static void addCycle(List<AxisTerm> terms, double period, double spacing) {
    terms.add(
        AxisTerm.of(AxisTerm.Kind.CYCLE, lag -> Math.cos(2 * Math.PI * lag / period), FOLLOWED));
    Cycles.shapes(period, spacing)
        .forEach(shape -> terms.add(AxisTerm.of(AxisTerm.Kind.CYCLE, shape, 1)));
  }

  /** One term for each family and order that the user left open, over the whole axis. */
  private void addGivenBases(List<AxisTerm> terms) {
    List<Basis> families =
        settings.basis() != Basis.AUTO
            ? Collections.singletonList(settings.basis())
            : settings.period().isPresent()
                ? Collections.singletonList(Basis.FOURIER)
                : Arrays.asList(Basis.LEGENDRE, Basis.DCT, Basis.FOURIER);
    int[] orders =
        order.isPresent()
            ? new int[] {order.getAsInt()}
            : IntStream.of(2, 3, 5, 7)
                .map(count -> Math.min(count, Math.max(2, axis.count() - 1)))
                .distinct()
                .toArray();
    for (Basis family : families) {
      for (int count : orders) {
        if (family == Basis.CUSTOM) {
          terms.add(customBasis(BasisFunctions.custom(axis, settings.basisMatrix(), count)));
        } else if (family == Basis.FOURIER && periods.length > 0) {
          for (double period : periods) {
            terms.add(
                basis(
                    BasisFunctions.over(axis, family, count, OptionalDouble.of(period)), FOLLOWED));
          }
        } else {
          terms.add(
              basis(BasisFunctions.over(axis, family, count, OptionalDouble.empty()), FOLLOWED));
        }
      }
    }
  }

  /** Every function but the constant has the variance 1. */
  private static AxisTerm basis(BasisFunctions functions, double favour) {
    double[] variances = new double[functions.order];
    Arrays.fill(variances, 1, variances.length, 1);
    return AxisTerm.basis(functions, variances, favour);
  }

  /** The user's columns may be in any units, so each gets a variance that suits its size. */
  private AxisTerm customBasis(BasisFunctions functions) {
    return AxisTerm.basis(
        functions,
        Arrays.stream(Matrices.transpose(functions.at(axis.targets)))
            .mapToDouble(column -> Matrices.dot(column, column) / column.length)
            .map(square -> square > 0 ? 1 / square : 0)
            .toArray(),
        FOLLOWED);
  }
}
