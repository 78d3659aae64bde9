package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import java.util.List;

/**
 * How well a class's models predict each sample of a window from the others, beside linear
 * interpolation. It all follows from the class's Gram matrix, so no plane is computed.
 */
final class LeftOutErrors {
  /** In samples: the distance over which a left-out sample's say in a gap fades. */
  private static final double REACH = 3;

  /** The say of an end sample, which is extrapolated, about a gap; and the other way round. */
  private static final double UNLIKE = 0.2;

  /** Left-out samples lie in gaps twice as wide as real ones, which underrates the models. */
  private static final double BOOST = 1.15;

  /**
   * The models are trusted where they differ from a line by less than this share of their error.
   */
  private static final double INDIFFERENCE = 0.02;

  /** The say of the whole window in the variance of a gap, if all pixels change as one. */
  private static final double POOLED = 0.3;

  /** Below 1, because the doubt about the models comes on top. */
  private static final double CAUTION = 0.92;

  /** Models whose error is below this share of the line's have proved themselves. */
  private static final double PROOF = 0.01;

  /**
   * The mean alone leaves about this share of the line's error in white noise, so more is no
   * foresight.
   */
  private static final double FORESEEN = 0.6;

  /** By sample: the mean squared error of the models, and what they expect it to be. */
  private final double[] actual;

  private final double[] expected;

  /** The mean squared error of the line. */
  private final double[] linear;

  /** The mean product of the models' error and the line's. */
  private final double[] crossed;

  LeftOutErrors(Gram gram, List<Candidate> candidates) {
    double[] positions = gram.positions;
    int last = positions.length - 1;
    actual = new double[positions.length];
    expected = new double[positions.length];
    linear = new double[positions.length];
    crossed = new double[positions.length];
    for (int i = 0; i <= last; i++) {
      double[] own = new double[last];
      for (Candidate candidate : candidates) {
        Predictor predictor = candidate.model.predictor(-1);
        Matrices.addScaled(own, candidate.share, predictor.leftOutError(i));
        expected[i] += candidate.share * candidate.scale * predictor.leftOutVariance(i);
      }
      double[] line = lineError(positions, i);
      actual[i] = Math.abs(gram.product(own, own));
      linear[i] = Math.abs(gram.product(line, line));
      crossed[i] = gram.product(own, line);
    }
  }

  /** As a combination of the differences. An end is predicted by its neighbour. */
  private static double[] lineError(double[] positions, int sample) {
    double[] error = new double[positions.length - 1];
    if (sample == 0) {
      error[0] = -1;
    } else if (sample == error.length) {
      error[sample - 1] = 1;
    } else {
      double later =
          (positions[sample] - positions[sample - 1])
              / (positions[sample + 1] - positions[sample - 1]);
      error[sample - 1] = 1 - later;
      error[sample] = -later;
    }
    return error;
  }

  /**
   * The share of the models, against the line's, that predicts the samples near a place best.
   *
   * @param place in samples; an end sample's place stands for all beyond it
   * @param skipped a sample that must have no say, or -1
   */
  double trust(double place, int skipped) {
    int last = actual.length - 1;
    boolean beyond = place <= 0 || place >= last;
    double gain = 0;
    double distance = 0;
    double prior = 0;
    for (int i = 0; i <= last; i++) {
      double say =
          i == skipped
              ? 0
              : Math.exp(-Math.abs(i - place) / REACH)
                  * ((i == 0 || i == last) == beyond ? 1 : UNLIKE);
      gain += say * (linear[i] - crossed[i]);
      distance += say * (linear[i] - 2 * crossed[i] + actual[i]);
      prior += say * INDIFFERENCE * actual[i];
    }
    return last > 1 && distance + prior > 0
        ? Math.max(0, Math.min(1, (BOOST * gain + prior) / (distance + prior)))
        : 1;
  }

  /**
   * What the models' variance in a gap must be multiplied by: as far as the samples around it were
   * missed beyond expectation. Where few independent values tell that, the window as a whole has a
   * say too.
   *
   * @param dimensions the {@link Gram#dimensions} of the class
   */
  double calibration(int gap, double dimensions) {
    if (actual.length < 3 || !(expected[gap] > 0)) {
      return 1;
    }
    double surprise = (actual[gap] / expected[gap] + actual[gap + 1] / expected[gap + 1]) / 2;
    double overall = POOLED / dimensions;
    return CAUTION * (overall + (1 - overall) * surprise);
  }

  /** From 0 to 1: how far the models have yet to prove, around a gap, that they beat a line. */
  double unproven(int gap) {
    double line = PROOF * (linear[gap] + linear[gap + 1]);
    return line > 0 ? Math.min(1, (actual[gap] + actual[gap + 1]) / line) : 1;
  }

  /** From 0 to 1: how little the models gain over a line around a gap. */
  double roughness(int gap) {
    return roughness(actual[gap] + actual[gap + 1], linear[gap] + linear[gap + 1]);
  }

  private static double roughness(double models, double line) {
    return models < line ? Math.pow(models / line, 2) : 1;
  }

  /** The mean squared error of the line, as far as the models fail to foresee it too. */
  double unforeseen() {
    double line = 0;
    double models = 0;
    for (int i = 0; i < actual.length; i++) {
      line += linear[i];
      models += actual[i];
    }
    return actual.length < 3 ? 0 : roughness(models, FORESEEN * line) * line / linear.length;
  }
}
