package bmta.core.paper;

import bmta.core.covariance.Kernels;
import bmta.core.estimate.Axis;
import bmta.model.Kernel;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The rows of the paper's &Lambda;. Each sums to 1, and a sampled row selects its own slice. */
final class KernelRows {
  /** Weights below e to this power, relative to the largest, are left out. */
  private static final double LOG_NEGLIGIBLE = -20;

  final Kernel kernel;

  /** In positions, so 1 is the mean spacing of the samples. */
  final double bandwidth;

  private final Axis axis;

  KernelRows(Axis axis, Settings settings) {
    this.axis = axis;
    kernel = settings.kernel() == Kernel.AUTO ? Kernel.GAUSSIAN : settings.kernel();
    bandwidth = settings.bandwidth().orElse(axis.unit) / axis.unit;
  }

  Row row(double position) {
    int sample = axis.sampleAt(position);
    return sample >= 0 ? new Row(sample, new double[] {1}) : around(position, -1);
  }

  /** The row of a sample, had it not been measured. */
  Row without(int sample) {
    return around(axis.samples[sample], sample);
  }

  private Row around(double position, int skipped) {
    int gap = axis.gapAt(position);
    int first = Math.max(0, gap - 1);
    int end = Math.min(axis.count(), gap + 2);
    double peak =
        IntStream.range(first, end)
            .filter(i -> i != skipped)
            .mapToDouble(i -> log(position, i))
            .max()
            .orElse(0);
    while (first > 0 && log(position, first - 1) - peak > LOG_NEGLIGIBLE) {
      first--;
    }
    while (end < axis.count() && log(position, end) - peak > LOG_NEGLIGIBLE) {
      end++;
    }
    double[] weights =
        IntStream.range(first, end)
            .mapToDouble(i -> i == skipped ? 0 : Math.exp(log(position, i) - peak))
            .toArray();
    double sum = Arrays.stream(weights).sum();
    return new Row(first, Arrays.stream(weights).map(weight -> weight / sum).toArray());
  }

  private double log(double position, int sample) {
    return Kernels.log(
        kernel, Math.min(1e100, Math.abs(position - axis.samples[sample]) / bandwidth));
  }

  /** The weights of consecutive samples. */
  static final class Row {
    final int first;
    final double[] weights;

    Row(int first, double[] weights) {
      this.first = first;
      this.weights = weights;
    }
  }
}
