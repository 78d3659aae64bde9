package bmta.core.kriging;

import bmta.core.covariance.Kernels;
import bmta.core.estimate.Axis;
import bmta.core.linalg.Matrices;
import bmta.core.runtime.Workers;
import bmta.core.samples.Frames;
import bmta.model.Kernel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/** Looks for a cycle, such as a day's, in the middle of the series. */
final class PeriodScan {
  private static final int FEWEST_SAMPLES = 8;
  private static final int MOST_SAMPLES = 32;

  /** Cycles a mean spacing: just under the most that even samples can show. */
  private static final double HIGHEST_FREQUENCY = 0.475;

  /** What the cycle must take off the deviance. */
  private static final double LEAST_GAIN = 1;

  private final double[] positions;
  private final double[] gram;

  private final double[] background;

  private PeriodScan(double[] positions, double[] gram, double spacing) {
    this.positions = positions;
    this.gram = gram;

    background =
        Contrasts.of(
            positions,
            (a, b) -> Kernels.value(Kernel.EXPONENTIAL, Math.abs(a - b) / (4 * spacing)));
  }

  /** The period in positions, if at least two cycles show one. */
  static OptionalDouble find(Axis axis, Frames frames) {
    if (axis.count() < FEWEST_SAMPLES) {
      return OptionalDouble.empty();
    }
    int first = Math.max(0, (axis.count() - MOST_SAMPLES + 1) / 2);
    int count = axis.count() - 2 * first;
    double[] positions = Arrays.copyOfRange(axis.samples, first, first + count);
    double span = positions[count - 1] - positions[0];
    double spacing = span / (count - 1);
    double[][] gram =
        Gram.of(
                positions,
                frames.sketches(first, count).stream()
                    .map(sketch -> sketch.whole)
                    .toArray(float[][]::new))
            .matrix;
    PeriodScan scan = new PeriodScan(positions, Contrasts.folded(gram), spacing);
    double step = 1 / (4 * span);
    double lowest = 2 / span;
    double coarse =
        scan.best(lowest, step, (int) ((HIGHEST_FREQUENCY / spacing - lowest) / step + 1e-6) + 1);
    double frequency = scan.best(coarse - 0.8 * step, step / 5, 9);
    double gain = scan.deviance(Trend.NONE) - scan.deviance(frequency);
    return gain > LEAST_GAIN && Matrices.trace(gram) > 0
        ? OptionalDouble.of(1 / frequency)
        : OptionalDouble.empty();
  }

  private double best(double from, double step, int count) {
    List<Double> deviances = Workers.map(count, k -> deviance(from + k * step));
    return from + deviances.indexOf(Collections.min(deviances)) * step;
  }

  private double deviance(double frequency) {
    return deviance(Trend.cycle(Trend.Cycle.SWELL, 1 / frequency, 0.3, positions));
  }

  private double deviance(Trend trend) {
    Contrasts.Likelihood likelihood =
        new Contrasts(background, Contrasts.of(positions, trend.covariance), 1e-3).likelihood();
    return likelihood.deviance(likelihood.scale(gram));
  }
}
