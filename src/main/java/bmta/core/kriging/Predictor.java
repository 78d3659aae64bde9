package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** The kriging weights and variances of one model, from some or all of a window's samples. */
final class Predictor {
  private final Candidate model;
  private final int[] kept;
  private final double[] positions;
  private final double[] warped;
  private final AxisStretch warp;
  private final DoubleBinaryOperator kernel;
  private final Contrasts contrasts;

  /** The covariance of the first sample with each sample. */
  private final double[] anchor;

  /** At least two samples must be kept. */
  Predictor(Candidate model, WindowGrams evidence, int[] kept) {
    this.model = model;
    this.kept = kept;
    positions = Arrays.stream(kept).mapToDouble(i -> evidence.positions[i]).toArray();
    warp = new AxisStretch(evidence, kept, model.warp);
    warped = Arrays.stream(positions).map(warp::at).toArray();
    kernel = Candidate.covariance(model.kernel, model.bandwidth);
    contrasts =
        new Contrasts(
            Contrasts.of(warped, kernel),
            Contrasts.of(positions, model.trend.covariance),
            model.nugget);
    anchor = covariances(positions[0]);
    anchor[0] += model.nugget;
  }

  private double[] covariances(double position) {
    double place = warp.at(position);
    double[] values = new double[kept.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          kernel.applyAsDouble(place, warped[i])
              + model.trend.covariance.applyAsDouble(position, positions[i]);
    }
    return values;
  }

  /** The covariance of a value less the first sample with each difference of samples. */
  private double[] pull(double[] covariances) {
    double[] pull = new double[kept.length - 1];
    Arrays.setAll(pull, g -> (covariances[g + 1] - covariances[g]) - (anchor[g + 1] - anchor[g]));
    return pull;
  }

  /** Adds the model's share of the weights at a position, which sum to 1, to the window's. */
  void addWeights(double position, double[] weights) {
    double[] onDifferences = contrasts.solve(pull(covariances(position)));
    weights[kept[0]] += model.share;
    for (int g = 0; g < onDifferences.length; g++) {
      weights[kept[g + 1]] += model.share * onDifferences[g];
      weights[kept[g]] -= model.share * onDifferences[g];
    }
  }

  /** The model's share of the expected squared error against a new measurement at a position. */
  double variance(double position) {
    double[] covariances = covariances(position);
    double[] pull = pull(covariances);
    double own = 1 + model.trend.covariance.applyAsDouble(position, position) + model.nugget;
    double spread =
        own - 2 * covariances[0] + anchor[0] - Matrices.dot(pull, contrasts.solve(pull));
    return model.share * model.scale * Math.max(spread, model.nugget);
  }

  /** For each sample, its squared leave-one-out error over what the model expects there. */
  double[] surprises(double[][] gram) {
    double[] surprises = new double[kept.length];
    for (int i = 0; i < kept.length; i++) {
      double[] contrast = new double[kept.length - 1];
      if (i > 0) {
        contrast[i - 1] = 1;
      }
      if (i < contrast.length) {
        contrast[i] = -1;
      }
      double[] residual = contrasts.solve(contrast);
      double squared = Matrices.dot(residual, Matrices.times(new double[][] {residual}, gram)[0]);
      surprises[i] =
          model.scale > 0 ? Math.abs(squared) / Matrices.dot(residual, contrast) / model.scale : 1;
    }
    return surprises;
  }
}
