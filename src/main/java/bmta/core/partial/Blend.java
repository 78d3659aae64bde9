package bmta.core.partial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A weighted mean of some predictors, and the factor that makes its band hold 95% of the probes.
 * Each pixel leans to the predictor that is surest there, as far as that helps on the probes.
 */
final class Blend {
  /** Shares are tried in steps of one in so many. */
  private static final int STEPS = 10;

  /** The powers of its variance that a predictor's weight may fall with. */
  private static final int LEANINGS = 3;

  /** A further predictor must cut the error by this share to be worth its time. */
  private static final double LEAST_GAIN = 0.01;

  private static final double COVER = 0.95;
  private static final double BAND = 1.96;

  /** With fewer probes than this, the predicted deviations are never narrowed. */
  private static final int ENOUGH_PROBES = 40;

  /** The predictors that have a share. */
  final List<Trial> members = new ArrayList<>();

  final double[] shares;
  private final int leaning;
  private double factor = 1;

  private Blend(List<Trial> trials, int[] steps, int leaning) {
    IntStream.range(0, steps.length)
        .filter(k -> steps[k] > 0)
        .forEach(k -> members.add(trials.get(k)));
    shares = Arrays.stream(steps).filter(s -> s > 0).mapToDouble(s -> s / (double) STEPS).toArray();
    this.leaning = leaning;
  }

  /** The best blend of at most so many of some predictors, which were tried on the same probes. */
  static Blend of(List<Trial> trials, int most) {
    int[] probes =
        IntStream.range(0, trials.get(0).count())
            .filter(i -> trials.stream().allMatch(trial -> trial.covers(i)))
            .toArray();
    List<Blend> candidates = new ArrayList<>();
    enumerate(trials, new int[trials.size()], 0, STEPS, candidates);
    Blend best = candidates.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Blend candidate : candidates) {
      if (candidate.members.size() <= most) {
        double error =
            Arrays.stream(candidate.outcomes(probes)).mapToDouble(o -> o[0] * o[0]).sum()
                * (1 + LEAST_GAIN * candidate.members.size());
        if (error < least) {
          least = error;
          best = candidate;
        }
      }
    }
    best.calibrate(probes);
    return best;
  }

  private static void enumerate(
      List<Trial> trials, int[] steps, int next, int left, List<Blend> all) {
    if (next == steps.length - 1) {
      steps[next] = left;
      IntStream.range(0, LEANINGS).forEach(leaning -> all.add(new Blend(trials, steps, leaning)));
      return;
    }
    for (steps[next] = left; steps[next] >= 0; steps[next]--) {
      enumerate(trials, steps, next + 1, left - steps[next], all);
    }
  }

  /** The blend's error and deviation at some probes. */
  private double[][] outcomes(int[] probes) {
    double[][] outcomes = new double[probes.length][2];
    double[] errors = new double[shares.length];
    double[] deviations = new double[shares.length];
    for (int i = 0; i < probes.length; i++) {
      for (int k = 0; k < shares.length; k++) {
        errors[k] = members.get(k).error(probes[i]);
        deviations[k] = members.get(k).deviation(probes[i]);
      }
      mix(errors, deviations, outcomes[i]);
    }
    return outcomes;
  }

  private void calibrate(int[] probes) {
    double[] ratios =
        Arrays.stream(outcomes(probes))
            .filter(outcome -> outcome[1] > 0)
            .mapToDouble(outcome -> Math.abs(outcome[0]) / outcome[1])
            .sorted()
            .toArray();
    if (ratios.length > 0) {
      double needed = ratios[(int) (COVER * ratios.length)] / BAND;
      factor = Math.max(needed, ratios.length < ENOUGH_PROBES ? 1 : 0.25);
    }
  }

  /** Writes the blended value and its deviation, to which the members' disagreement adds. */
  private void mix(double[] values, double[] deviations, double[] mixed) {
    double total = 0;
    double sum = 0;
    double squares = 0;
    double spread = 0;
    for (int k = 0; k < shares.length; k++) {
      Trial member = members.get(k);
      double weight = shares[k];
      for (int power = 0; power < leaning; power++) {
        weight /= member.relativeVariance(deviations[k]);
      }
      double offset = values[k] - values[0];
      total += weight;
      sum += weight * offset;
      squares += weight * offset * offset;
      spread += weight * deviations[k];
    }
    double mean = sum / total;
    double disagreement = Math.max(0, squares / total - mean * mean);
    mixed[0] = values[0] + mean;
    mixed[1] = factor * Math.sqrt(spread * spread / (total * total) + disagreement);
  }

  boolean uses(LocalKriging kriging) {
    return members.stream().anyMatch(member -> member.kriging.equals(kriging));
  }

  /** Whether the members' deviations are needed for the values alone. */
  boolean leans() {
    return leaning > 0 && shares.length > 1;
  }

  /** Writes the blend of the members' estimates at some pixels. */
  void apply(Estimate[] estimates, BitSet pixels, Estimate blended) {
    double[] values = new double[shares.length];
    double[] deviations = new double[shares.length];
    double[] mixed = new double[2];
    for (int p = pixels.nextSetBit(0); p >= 0; p = pixels.nextSetBit(p + 1)) {
      for (int k = 0; k < shares.length; k++) {
        values[k] = estimates[k].values[p];
        deviations[k] = estimates[k].deviations == null ? 0 : estimates[k].deviations[p];
      }
      mix(values, deviations, mixed);
      blended.values[p] = (float) mixed[0];
      if (blended.deviations != null) {
        blended.deviations[p] = (float) mixed[1];
      }
    }
  }

  /** What the members' deviations are multiplied by. */
  double factor() {
    return factor;
  }
}
