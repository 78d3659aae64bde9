package bmta.core.partial;

import bmta.core.linalg.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the blend that does best on the probes. A few large errors can decide that by chance, so
 * the shares are averaged over many random weightings of the probed pixels.
 */
final class BlendSearch {
  /** Shares are tried in steps of one in so many. */
  private static final int STEPS = 8;

  /** The powers of its variance that a predictor's weight may fall with. */
  private static final int LEANINGS = 3;

  private static final int WEIGHTINGS = 32;

  /** A predictor with a smaller share is not worth its time. */
  private static final double LEAST_SHARE = 0.08;

  /** One whose error is so many times the best one's has had luck if it seems to help. */
  private static final double WORST = 4;

  private final List<Trial> trials;
  private final int[] covered;
  private final List<double[]> grid = new ArrayList<>();

  /** For each weighting, the weight of each covered probe. */
  private final double[][] weightings;

  private BlendSearch(List<Trial> trials, int[] covered) {
    this.trials = trials;
    this.covered = covered;
    enumerate(new double[trials.size()], 0, STEPS);
    List<Probe> probes = trials.get(0).probes;
    weightings = new double[WEIGHTINGS][covered.length];
    for (int i = 0; i < covered.length; i++) {
      Probe probe = probes.get(covered[i]);
      SplittableRandom random = new SplittableRandom(probe.pixel);
      for (double[] weights : weightings) {
        weights[i] = -StrictMath.log(1 - random.nextDouble()) * probe.weight;
      }
    }
  }

  /** The best blend of some predictors that were tried on the same probes, or the best of them. */
  static PredictorBlend best(List<Trial> all, boolean several) {
    int[] covered =
        IntStream.range(0, all.get(0).probes.size())
            .filter(i -> all.stream().allMatch(trial -> trial.covers(i)))
            .toArray();
    Trial best =
        all.stream()
            .min(Comparator.comparingDouble(trial -> trial.meanSquaredError(covered)))
            .get();
    double limit = WORST * best.meanSquaredError(covered);
    List<Trial> fair =
        all.stream()
            .filter(
                trial -> trial.equals(best) || (several && trial.meanSquaredError(covered) < limit))
            .collect(Collectors.toList());
    PredictorBlend blend =
        fair.size() == 1
            ? new PredictorBlend(fair, new double[] {1}, 0)
            : new BlendSearch(fair, covered).search();
    return blend.calibrated(covered);
  }

  private void enumerate(double[] shares, int next, int left) {
    if (next == shares.length - 1) {
      shares[next] = left / (double) STEPS;
      grid.add(shares.clone());
      return;
    }
    for (int steps = left; steps >= 0; steps--) {
      shares[next] = steps / (double) STEPS;
      enumerate(shares, next + 1, left - steps);
    }
  }

  private PredictorBlend search() {
    return IntStream.range(0, LEANINGS)
        .mapToObj(leaning -> new PredictorBlend(trials, averagedShares(leaning), leaning))
        .min(Comparator.comparingDouble(blend -> Arrays.stream(errors(blend)).sum()))
        .get();
  }

  private double[] averagedShares(int leaning) {
    List<double[]> errors =
        grid.stream()
            .map(shares -> errors(new PredictorBlend(trials, shares, leaning)))
            .collect(Collectors.toList());
    double[] mean = new double[trials.size()];
    for (int w = 0; w < WEIGHTINGS; w++) {
      int best = 0;
      for (int g = 1; g < grid.size(); g++) {
        best = errors.get(g)[w] < errors.get(best)[w] ? g : best;
      }
      Matrices.addScaled(mean, 1.0 / WEIGHTINGS, grid.get(best));
    }
    double kept = Arrays.stream(mean).filter(share -> share >= LEAST_SHARE).sum();
    return Arrays.stream(mean).map(share -> share < LEAST_SHARE ? 0 : share / kept).toArray();
  }

  /** A blend's squared error under each weighting. */
  private double[] errors(PredictorBlend blend) {
    double[] squares =
        Arrays.stream(blend.outcomes(covered)).mapToDouble(o -> o[0] * o[0]).toArray();
    return Arrays.stream(weightings)
        .mapToDouble(weights -> Matrices.dot(weights, squares))
        .toArray();
  }
}
