package bmta.core.paper;

import bmta.core.covariance.Shape;
import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Mixer;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import bmta.core.prior.BasisFunctions;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.model.AxisModel;
import bmta.model.Basis;
import bmta.model.Kernel;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The paper's target W = C &times;&#8322; M, with M = &alpha;S(&Psi;S)&#8314; + (1 -
 * &alpha;)&Lambda;.
 *
 * <p>M is never stored whole. A slice mixes the l coefficient planes (&Psi;S)&#8314;C and the
 * samples that the kernel reaches, so the cost stays linear in the length of the stack.
 */
public final class PaperEstimator implements Estimator {
  private static final int DEFAULT_ORDER = 5;
  private static final double DEFAULT_ALPHA = 0.5;

  /** The sum of a slice's absolute basis weights above which the fit swings wildly. */
  private static final double WILD_AMPLIFICATION = 10;

  private final Axis axis;
  private final Planes samples;
  private final double alpha;
  private final KernelRows kernel;
  private final BasisFit basis;
  private final double[] periods;
  private final Supplier<float[][]> coefficients;

  /** Fixes the weights; no plane is read until one is asked for. */
  public PaperEstimator(Axis axis, Planes samples, Settings settings, List<String> warnings) {
    this.axis = axis;
    this.samples = samples;
    // Two samples say nothing but a line, which the basis alone gives.
    alpha =
        settings
            .alpha()
            .orElse(axis.count() <= 2 && settings.kernel() == Kernel.AUTO ? 1 : DEFAULT_ALPHA);
    periods = Arrays.stream(settings.periods()).map(period -> period / axis.unit).toArray();
    kernel = new KernelRows(axis, settings);
    basis = chooseBasis(settings, warnings);
    coefficients =
        Cache.softly(
            () -> {
              float[][] planes = Mixer.allocate(basis.functions.order, samples.pixels());
              Mixer.stream(samples, 0, basis.inverse, planes);
              return planes;
            });
  }

  private BasisFit chooseBasis(Settings settings, List<String> warnings) {
    OptionalInt given = BasisFunctions.givenOrder(settings, axis.count(), warnings);
    int first = given.orElse(Math.min(DEFAULT_ORDER, axis.count()));
    Memory.require(first * samples.bytes(), "A basis of order " + first, "lower the order");
    BasisFit fit = fit(settings, first);
    while (alpha > 0 && fit.amplification() > WILD_AMPLIFICATION) {
      if (given.isPresent() || fit.functions.order == 1) {
        warnings.add(
            "The basis fit multiplies errors by up to "
                + Messages.rounded(fit.amplification(), 2)
                + " where samples are scarce. Lower the order, or use method=auto.");
        return fit;
      }
      fit = fit(settings, fit.functions.order - 1);
    }
    if (fit.functions.order < first) {
      warnings.add(
          "order was lowered from "
              + first
              + " to "
              + fit.functions.order
              + ", because the basis fit would swing wildly where samples are scarce. Give order= to override.");
    }
    return fit;
  }

  private BasisFit fit(Settings settings, int order) {
    return new BasisFit(
        axis,
        settings.basis() == Basis.CUSTOM
            ? BasisFunctions.custom(axis, settings.basisMatrix(), order)
            : BasisFunctions.over(
                axis, settings.basis(), order, BasisFunctions.givenPeriod(settings, axis)));
  }

  /** The rows of M at some positions. */
  public double[][] weights(double[] positions) {
    return Arrays.stream(positions).mapToObj(this::weights).toArray(double[][]::new);
  }

  private double[] weights(double position) {
    double[] row = new double[axis.count()];
    Matrices.addScaled(row, alpha, basis.weights(position));
    KernelRows.Row near = kernel.row(position);
    for (int k = 0; k < near.weights.length; k++) {
      row[near.first + k] += (1 - alpha) * near.weights[k];
    }
    return row;
  }

  @Override
  public void prepare(double[] positions) {
    if (alpha > 0) {
      Cache.warm(coefficients);
    }
  }

  @Override
  public float[][] slices(double[] positions, Region region) {
    return blend(
        basis.functions.at(positions),
        1,
        Arrays.stream(positions).mapToObj(kernel::row).collect(Collectors.toList()),
        region);
  }

  /** Least squares without sample i predicts (fit - h y) / (1 - h) there, h being its leverage. */
  @Override
  public float[] heldOut(int sample) {
    double position = axis.samples[sample];
    double leverage = basis.weights(position)[sample];
    List<KernelRows.Row> near = Collections.singletonList(kernel.without(sample));
    double[][] row = {basis.functions.at(position)};
    if (leverage > 1 - 1e-3) {
      // The others do not determine every coefficient, or barely: fit them anew.
      float[][] sum = blend(row, 0, near, samples.whole());
      Mixer.stream(samples, 0, Matrices.scaled(new double[][] {basis.without(sample)}, alpha), sum);
      return sum[0];
    }
    float[] sum = blend(row, 1 / (1 - leverage), near, samples.whole())[0];
    return Mixer.mix(
        new float[][] {sum, samples.get(sample)}, 1, -alpha * leverage / (1 - leverage));
  }

  private float[][] blend(
      double[][] basisRows, double basisGain, List<KernelRows.Row> near, Region region) {
    float[][] sums = Mixer.allocate(basisRows.length, region.pixels());
    if (alpha * basisGain > 0) {
      Mixer.add(
          region.cut(coefficients.get()), Matrices.scaled(basisRows, alpha * basisGain), sums);
    }
    if (alpha < 1) {
      int first = near.stream().mapToInt(row -> row.first).min().orElse(0);
      int end = near.stream().mapToInt(row -> row.first + row.weights.length).max().orElse(0);
      double[][] weights = new double[near.size()][end - first];
      for (int k = 0; k < weights.length; k++) {
        KernelRows.Row row = near.get(k);
        System.arraycopy(row.weights, 0, weights[k], row.first - first, row.weights.length);
      }
      Mixer.stream(samples.cut(region), first, Matrices.scaled(weights, 1 - alpha), sums);
    }
    return sums;
  }

  /** The basis, the kernel and the row of M at a position. */
  public AxisModel modelAt(double position) {
    return axis.model(
        weights(position),
        kernel.kernel,
        kernel.bandwidth,
        Shape.of(kernel.kernel, kernel.bandwidth)::at,
        basis.functions.family,
        basis.functions::at,
        periods);
  }

  @Override
  public void describe(Findings findings) {
    findings.setting("basis", Messages.name(basis.functions.family));
    findings.setting("order", Integer.toString(basis.functions.order));
    findings.setting("kernel", Messages.name(kernel.kernel));
    findings.setting("bandwidth", Messages.rounded(kernel.bandwidth * axis.unit, 6));
    findings.setting("alpha", Messages.number(alpha));
    findings.figure("smallest_singular_value", basis.smallestSingularValue());
    findings.figure("kappa", basis.alignment(samples, coefficients.get()));
  }
}
