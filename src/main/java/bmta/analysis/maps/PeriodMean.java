package bmta.analysis.maps;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.Arrays;

/** Each pixel's mean over some slices, and how it varies there. It is NaN if any value is. */
final class PeriodMean {
  /** Rising. */
  final int[] slices;

  final double[] means;

  /**
   * The mean standard deviation of the values. A reading is as sure as its slice's best estimate.
   */
  final double[] errors;

  /** The least of them. */
  final double[] leastErrors;

  /** The sum of the squared differences from the mean. */
  final double[] squares;

  /** The sum of the absolute differences between each slice and the next. */
  final double[] steps;

  /** The same, for those pairs of slices alone in which the pixel was measured. */
  final double[] measuredSteps;

  /** Reads each slice once. */
  PeriodMean(Planes values, Planes deviations, int[] slices) {
    this.slices = slices;
    means = new double[values.pixels()];
    errors = new double[means.length];
    leastErrors = new double[means.length];
    squares = new double[means.length];
    steps = new double[means.length];
    measuredSteps = new double[means.length];
    boolean[] wasMeasured = new boolean[means.length];
    float[] previous = new float[means.length];
    Workers.stage(
        "Averaging a period",
        slices.length,
        false,
        k -> {
          float[] plane = values.get(slices[k]);
          float[] unsure = deviations.get(slices[k]);
          double noise =
              Arrays.stream(Pixels.doubles(unsure)).filter(size -> size > 0).min().orElse(0);
          for (int p = 0; p < means.length; p++) {
            double offset = plane[p] - means[p];
            means[p] += offset / (k + 1);
            squares[p] += offset * (plane[p] - means[p]);
            double error = unsure[p] > 0 ? unsure[p] : noise;
            errors[p] += error / slices.length;
            leastErrors[p] = k == 0 ? error : Math.min(leastErrors[p], error);
            double step = k == 0 ? 0 : Math.abs(plane[p] - previous[p]);
            steps[p] += step;
            measuredSteps[p] += wasMeasured[p] && unsure[p] == 0 ? step : 0;
            wasMeasured[p] = unsure[p] == 0;
            previous[p] = plane[p];
          }
        });
  }

  /** The mean correlation of its slices with another period's, if lag k has correlation rᵏ. */
  double correlation(PeriodMean other, double r) {
    int length = 1 + Math.max(slices[slices.length - 1], other.slices[other.slices.length - 1]);
    double[] own = weights(length);
    double[] theirs = other.weights(length);
    double ownSoFar = 0;
    double theirsSoFar = 0;
    double sum = 0;
    for (int j = 0; j < length; j++) {
      sum += own[j] * theirs[j] + r * (own[j] * theirsSoFar + theirs[j] * ownSoFar);
      ownSoFar = r * ownSoFar + own[j];
      theirsSoFar = r * theirsSoFar + theirs[j];
    }
    return sum;
  }

  private double[] weights(int length) {
    double[] weights = new double[length];
    for (int slice : slices) {
      weights[slice] = 1.0 / slices.length;
    }
    return weights;
  }
}
