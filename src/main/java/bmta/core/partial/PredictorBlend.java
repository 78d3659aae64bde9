package bmta.core.partial;

import bmta.core.estimate.Uncertainty;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A weighted mean of some predictors, and the factor that makes its band hold 95% of the probes.
 * Each pixel leans to the predictor that is surest there, as far as that helps on the probes.
 */
final class PredictorBlend {
  private static final double COVER = 0.95;

  /** With fewer probed pixels than this, the predicted deviations are never narrowed. */
  private static final int ENOUGH_PIXELS = 30;

  private static final double LEAST_FACTOR = 0.25;

  /** The predictors that have a share. */
  final List<Trial> members;

  final double[] shares;

  /** What the members' deviations are multiplied by. */
  final double factor;

  /** The power of its variance that a member's weight falls with. */
  private final int leaning;

  PredictorBlend(List<Trial> trials, double[] shares, int leaning) {
    this(trials, shares, leaning, 1);
  }

  private PredictorBlend(List<Trial> trials, double[] all, int leaning, double factor) {
    members =
        IntStream.range(0, all.length)
            .filter(k -> all[k] > 0)
            .mapToObj(trials::get)
            .collect(Collectors.toList());
    shares = Arrays.stream(all).filter(share -> share > 0).toArray();
    this.leaning = leaning;
    this.factor = factor;
  }

  /** The blend's error and deviation at some probes. */
  double[][] outcomes(int[] probes) {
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

  /** The same blend, with the factor that some probes call for. */
  PredictorBlend calibrated(int[] probes) {
    double[][] outcomes = outcomes(probes);
    List<Probe> all = members.get(0).probes;
    double[][] ratios =
        IntStream.range(0, probes.length)
            .filter(i -> outcomes[i][1] > 0)
            .mapToObj(
                i ->
                    new double[] {
                      Math.abs(outcomes[i][0]) / outcomes[i][1], all.get(probes[i]).weight
                    })
            .sorted(Comparator.comparingDouble(ratio -> ratio[0]))
            .toArray(double[][]::new);
    double inside = COVER * Arrays.stream(ratios).mapToDouble(ratio -> ratio[1]).sum();
    double needed = 0;
    for (int i = 0; i < ratios.length && inside >= 0; i++) {
      needed = ratios[i][0] / Uncertainty.BAND;
      inside -= ratios[i][1];
    }
    long pixels = Arrays.stream(probes).map(i -> all.get(i).pixel).distinct().count();
    return new PredictorBlend(
        members, shares, leaning, Math.max(needed, pixels < ENOUGH_PIXELS ? 1 : LEAST_FACTOR));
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
}
