package bmta.core.kriging;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Findings;
import bmta.core.prior.BasisFunctions;
import bmta.core.runtime.Messages;
import bmta.model.AxisModel;
import bmta.model.Basis;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a window's fit chose, in the user's terms. Of each kind, the strongest term is named. */
final class FitSummary {
  /** Harmonics that stand for a cycle of free form, where a Fourier basis must be named. */
  private static final int CYCLE_ORDER = 7;

  private final WindowFit fit;
  private final Window window;
  private final Axis axis;

  FitSummary(WindowFit fit, Axis axis) {
    this.fit = fit;
    this.axis = axis;
    window = fit.window;
  }

  /** The class that holds most of the change in the band that changes most. */
  private ClassFit main() {
    return fit.leading(
        IntStream.range(0, fit.bands.size())
            .boxed()
            .max(Comparator.comparingDouble(fit::energy))
            .get());
  }

  private int strongest(ClassFit own, AxisTerm.Kind kind) {
    return IntStream.range(0, window.terms.size())
        .filter(k -> window.terms.get(k).kind == kind)
        .boxed()
        .max(Comparator.comparingDouble(own::share))
        .get();
  }

  /**
   * The user's basis; else the cycle's; else a line where it outweighs the kernel, or a constant.
   */
  private BasisFunctions basis(ClassFit own) {
    double[] periods = window.prior.periods;
    if (periods.length > 0 && !window.prior.namesBasis) {
      return BasisFunctions.over(
          axis, Basis.FOURIER, CYCLE_ORDER, Arrays.stream(periods).findFirst());
    }
    int basis = strongest(own, AxisTerm.Kind.BASIS);
    return window.prior.namesBasis
            || own.share(basis) > own.share(strongest(own, AxisTerm.Kind.KERNEL))
        ? window.terms.get(basis).basis.get()
        : BasisFunctions.legendre(1, 0, 1);
  }

  /** The main class's basis and kernel, and the mean weights of all classes. */
  AxisModel modelAt(double position) {
    Target target = Target.at(window, position);
    List<ClassFit> all = fit.serving.stream().flatMap(List::stream).collect(Collectors.toList());
    double energy = all.stream().mapToDouble(ClassFit::energy).sum();
    double[] weights = new double[axis.count()];
    for (ClassFit own : all) {
      double[] some = own.sampleWeights(target);
      for (int i = 0; i < some.length; i++) {
        weights[window.samples[i]] +=
            some[i] * (energy > 0 ? own.energy() / energy : 1.0 / all.size());
      }
    }
    ClassFit main = main();
    DoubleUnaryOperator covariance =
        lag ->
            IntStream.range(Prior.NOISE + 1, window.terms.size())
                .mapToDouble(k -> main.weights[k] * window.terms.get(k).shape.at(lag))
                .sum();
    double variance = covariance.applyAsDouble(0);
    AxisTerm kernel = window.terms.get(strongest(main, AxisTerm.Kind.KERNEL));
    return axis.model(
        weights,
        kernel.kernel,
        kernel.bandwidth,
        lag -> variance > 0 ? covariance.applyAsDouble(lag) / variance : 1,
        basis(main).family,
        basis(main)::at,
        window.prior.periods);
  }

  /** Names the model of the class that changes most, and lists every band's. */
  void describe(Findings findings, double[] periods) {
    ClassFit main = main();
    AxisTerm kernel = window.terms.get(strongest(main, AxisTerm.Kind.KERNEL));
    findings.setting("basis", Messages.name(basis(main).family));
    findings.setting("order", Integer.toString(basis(main).order));
    findings.periods(periods, axis.unit);
    findings.setting("kernel", Messages.name(kernel.kernel));
    findings.setting("bandwidth", Messages.rounded(kernel.bandwidth * axis.unit, 4));
    for (int band = 0; band < fit.bands.size(); band++) {
      findings.setting("band_" + (band + 1), inWords(fit.leading(band)));
    }
  }

  private String inWords(ClassFit own) {
    AxisTerm kernel = window.terms.get(strongest(own, AxisTerm.Kind.KERNEL));
    return Messages.name(kernel.kernel)
        + ", bandwidth "
        + Messages.rounded(kernel.bandwidth * axis.unit, 3)
        + ", noise "
        + Messages.rounded(own.noise(), 2)
        + ", "
        + Messages.name(basis(own).family)
        + " order "
        + basis(own).order;
  }
}
