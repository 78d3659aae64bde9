package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import bmta.core.runtime.Lazy;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The kriging weights and variances of one model, from some or all of a window's samples. */
final class Predictor {
  private final Model model;
  private final int[] kept;
  private final double[] positions;
  private final double[] stretched;
  private final AxisStretch stretch;
  private final DoubleBinaryOperator kernel;
  private final Contrasts contrasts;

  /** The covariance of the first sample with each sample. */
  private final double[] anchor;

  private final Lazy<double[][]> precisionRows = new Lazy<>(this::precisionRows);

  /** At least two samples must remain. */
  Predictor(Model model, int skipped) {
    this.model = model;
    kept = model.window.without(skipped);
    positions = model.window.positionsWithout(skipped);
    stretch = new AxisStretch(model.window, kept, model.stretch);
    stretched = Arrays.stream(positions).map(stretch::at).toArray();
    kernel = Model.covariance(model.kernel, model.bandwidth);
    contrasts =
        new Contrasts(
            Contrasts.of(stretched, kernel),
            Contrasts.of(positions, model.trend.covariance),
            model.nugget);
    anchor = covariances(positions[0]);
    anchor[0] += model.nugget;
  }

  private double[] covariances(double position) {
    double place = stretch.at(position);
    double[] values = new double[kept.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          kernel.applyAsDouble(place, stretched[i])
              + model.trend.covariance.applyAsDouble(position, positions[i]);
    }
    return values;
  }

  /** The covariance of a value less the first sample with each difference of samples. */
  private double[] pull(double[] covariances) {
    double[] pull = new double[kept.length - 1];
    for (int g = 0; g < pull.length; g++) {
      pull[g] = (covariances[g + 1] - covariances[g]) - (anchor[g + 1] - anchor[g]);
    }
    return pull;
  }

  /** The weight of each of the window's samples at a position. They sum to 1. */
  double[] weights(double position) {
    double[] onDifferences = contrasts.solve(pull(covariances(position)));
    double[] weights = new double[model.window.positions.length];
    weights[kept[0]] = 1;
    for (int g = 0; g < onDifferences.length; g++) {
      weights[kept[g + 1]] += onDifferences[g];
      weights[kept[g]] -= onDifferences[g];
    }
    return weights;
  }

  /** The expected squared error against a new measurement, for a kernel of variance 1. */
  double variance(double position) {
    double[] covariances = covariances(position);
    double[] pull = pull(covariances);
    double own = 1 + model.trend.covariance.applyAsDouble(position, position) + model.nugget;
    double spread =
        own - 2 * covariances[0] + anchor[0] - Matrices.dot(pull, contrasts.solve(pull));
    return Math.max(spread, model.nugget);
  }

  /** The error with which the other samples predict one, as a combination of the differences. */
  double[] leftOutError(int sample) {
    double[] error = new double[kept.length - 1];
    Matrices.addScaled(error, leftOutVariance(sample), precisionRows.get()[sample]);
    return error;
  }

  /** The square of that error which a kernel of variance 1 expects. */
  double leftOutVariance(int sample) {
    return 1 / Matrices.dot(precisionRows.get()[sample], contrast(sample));
  }

  private double[][] precisionRows() {
    return IntStream.range(0, kept.length)
        .mapToObj(i -> contrasts.solve(contrast(i)))
        .toArray(double[][]::new);
  }

  /** How a change of one sample changes the differences. */
  private double[] contrast(int sample) {
    double[] contrast = new double[kept.length - 1];
    if (sample > 0) {
      contrast[sample - 1] = 1;
    }
    if (sample < contrast.length) {
      contrast[sample] = -1;
    }
    return contrast;
  }
}
