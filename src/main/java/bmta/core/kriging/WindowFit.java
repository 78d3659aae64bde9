package bmta.core.kriging;

import bmta.core.estimate.Axis;
import bmta.core.runtime.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fitted models of one window, band by band. */
final class WindowFit {
  /**
   * Beyond the samples a course is followed for this many spacings, or their span, and then levels
   * off.
   */
  private static final double REACH = 8;

  /** The window's overall error counts as much as this many neighbouring samples' errors. */
  private static final double OVERALL_WEIGHT = 1;

  final WindowGrams evidence;
  private final List<List<Candidate>> bands = new ArrayList<>();
  private final List<Lazy<List<Predictor>>> onAllSamples = new ArrayList<>();
  private final boolean levelOff;

  WindowFit(WindowGrams evidence, SearchSpace choices) {
    this.evidence = evidence;
    levelOff = !choices.boundedBasis;
    ModelSearch search = new ModelSearch(evidence, choices);
    for (int band = 0; band < evidence.bands.length; band++) {
      List<Candidate> models = search.best(band);
      bands.add(models);
      onAllSamples.add(new Lazy<>(() -> predictors(models, without(-1))));
    }
  }

  private List<Predictor> predictors(List<Candidate> models, int[] kept) {
    return models.stream()
        .map(model -> new Predictor(model, evidence, kept))
        .collect(Collectors.toList());
  }

  /** The likeliest model of a band. */
  Candidate leading(int band) {
    return bands.get(band).get(0);
  }

  /**
   * The weight of each of the window's samples, one row a position.
   *
   * @param skipped a sample of the window to do without, or -1
   */
  double[][] weights(int band, double[] positions, int skipped) {
    int[] kept = without(skipped);
    double[][] weights = new double[positions.length][evidence.positions.length];
    if (kept.length == 1) {
      Arrays.stream(weights).forEach(row -> row[kept[0]] = 1);
      return weights;
    }
    for (Predictor predictor :
        skipped < 0 ? onAllSamples.get(band).get() : predictors(bands.get(band), kept)) {
      for (int k = 0; k < positions.length; k++) {
        predictor.addWeights(withinReach(positions[k], kept), weights[k]);
      }
    }
    return weights;
  }

  /** The samples of the window, less one unless it is -1. */
  int[] without(int skipped) {
    return IntStream.range(0, evidence.positions.length).filter(i -> i != skipped).toArray();
  }

  private double withinReach(double position, int[] kept) {
    double first = evidence.positions[kept[0]];
    double last = evidence.positions[kept[kept.length - 1]];
    double reach = Math.min(REACH / (kept.length - 1), 1) * (last - first);
    return levelOff ? Math.max(first - reach, Math.min(last + reach, position)) : position;
  }

  /** The expected squared error of a pixel at each position. */
  double[] variances(double[] positions) {
    double[] variances = new double[positions.length];

    for (int band = 0; band < bands.size(); band++) {
      List<Predictor> predictors = onAllSamples.get(band).get();
      double[] surprises =
          evidence.positions.length > 2
              ? predictors.get(0).surprises(evidence.bands[band])
              : new double[] {1, 1};
      for (Predictor predictor : predictors) {
        for (int k = 0; k < positions.length; k++) {
          int gap = Axis.gapAt(evidence.positions, positions[k]);
          double local =
              (surprises[gap] + surprises[gap + 1] + OVERALL_WEIGHT) / (2 + OVERALL_WEIGHT);
          variances[k] += predictor.variance(positions[k]) * local;
        }
      }
    }
    double overlap = evidence.overlap();
    Arrays.setAll(variances, k -> variances[k] * overlap + jumpVariance(positions[k]));
    return variances;
  }

  /** A jump may have happened anywhere in its gap. */
  private double jumpVariance(double position) {
    int gap = Axis.gapAt(evidence.positions, position);
    double u =
        (position - evidence.positions[gap])
            / (evidence.positions[gap + 1] - evidence.positions[gap]);
    return evidence.isJump(gap) ? Math.max(0, u * (1 - u)) * evidence.whole[gap][gap] : 0;
  }
}
