package bmta.core.partial;

import bmta.core.covariance.CrossValidation;
import bmta.core.covariance.Shape;
import bmta.core.linalg.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A weighted mean of some candidates, with the band that cross-validation gives it.
 *
 * <p>At each pixel, a candidate's weight is its share times its relative variance to the power −k,
 * for k = 0, 1 or 2. The shares and k minimise the squared error on the hold-outs. The standard
 * deviation is the weighted mean of the candidates' own, with their disagreement added in
 * quadrature, times the factor that makes the band hold 95% of the hold-outs.
 */
final class Blend {
  private static final int POWERS = 3;

  /** Weights that vary by pixel are not linear in the shares, so the fit is repeated. */
  private static final int PASSES = 4;

  /**
   * The prior is that the first candidate is the best, and that its band is right. It weighs as
   * much as hold-outs at this many places, so that a few sensors cannot overturn it.
   */
  private static final double PRIOR_PLACES = 8;

  final List<Trial> members;
  final double[] shares;

  /** What the standard deviations are multiplied by. */
  final double factor;

  private final int power;

  /** Each member's mean predicted variance. */
  private final double[] variances;

  private Blend(List<Trial> members, double[] shares, int power, double factor) {
    this.members = members;
    this.shares = shares;
    this.power = power;
    this.factor = factor;
    variances =
        members.stream()
            .mapToDouble(trial -> trial.mean(i -> Math.pow(trial.deviations[i], 2)))
            .toArray();
  }

  /**
   * The best blend of some candidates that were tried on the same hold-outs. Of two that could
   * stand in for each other, the earlier stays.
   *
   * @param price the share of the squared error that a candidate must save to be worth its time
   */
  static Blend of(List<Trial> trials, double price) {
    Evidence evidence = new Evidence(trials);
    Blend best = best(trials, evidence);
    double allowed = best.loss(evidence) * (1 + price);
    for (int k = trials.size() - 1; k >= 0 && best.members.size() > 1; k--) {
      List<Trial> rest = new ArrayList<>(best.members);
      rest.remove(k);
      Blend fewer = best(rest, evidence);
      best = fewer.loss(evidence) <= allowed ? fewer : best;
    }
    return best.calibrated(evidence);
  }

  private static Blend best(List<Trial> trials, Evidence evidence) {
    double[] equal = new double[trials.size()];
    Arrays.fill(equal, 1.0 / equal.length);
    List<Blend> blends = new ArrayList<>();
    for (int power = 0; power < (equal.length > 1 ? POWERS : 1); power++) {
      Blend blend = new Blend(trials, equal, power, 1);
      for (int pass = 0; pass < (power > 0 ? PASSES : 1); pass++) {
        double[] shares = CrossValidation.shares(blend.products(evidence));
        double step = power > 0 ? 0.7 : 1;
        double[] before = blend.shares;
        Arrays.setAll(shares, k -> step * shares[k] + (1 - step) * before[k]);
        blend = new Blend(trials, shares, power, 1);
      }
      blends.add(blend);
    }
    return Collections.min(blends, Comparator.comparingDouble(blend -> blend.loss(evidence)));
  }

  /** The squared error that this blend is expected to make. */
  private double loss(Evidence evidence) {
    return CrossValidation.squaredError(products(evidence), shares);
  }

  /**
   * The matrix M for which shares s near these have the squared error s'Ms. As far as the evidence
   * is in doubt, a ridge draws the shares towards their prior, and k towards 0.
   */
  private double[][] products(Evidence evidence) {
    int[] covered = evidence.covered;
    int size = shares.length;
    double[][] products = new double[size][size];
    double total = Arrays.stream(covered).mapToDouble(this::weight).sum();
    Mix mix = new Mix();
    double[] errors = new double[size];

    for (int i : covered) {
      mix.atHoldOut(i);
      Arrays.setAll(errors, k -> mix.value + mix.gains[k] * (mix.values[k] - mix.value));
      for (int k = 0; k < size; k++) {
        Matrices.addScaled(products[k], weight(i) / total * errors[k], errors);
      }
    }
    double doubt = evidence.least * (1 / evidence.trust - 1);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        double distance =
            (a == b ? 1 : 0) - evidence.prior(members.get(a)) - evidence.prior(members.get(b));
        products[a][b] += doubt / 2 * (distance + evidence.prior(evidence.first) + power);
      }
    }
    return products;
  }

  private double weight(int holdOut) {
    return members.get(0).holdOuts.get(holdOut).weight;
  }

  private Blend calibrated(Evidence evidence) {
    int[] covered = evidence.covered;
    Mix mix = new Mix();
    // A censored reading that was rightly predicted below its bound says nothing of the band.
    int[] unsure =
        Arrays.stream(covered)
            .filter(i -> mix.atHoldOut(i).deviation > 0)
            .filter(i -> !evidence.first.holdOuts.get(i).censored || mix.atHoldOut(i).value > 0)
            .toArray();
    double needed =
        CrossValidation.bandFactor(
            Arrays.stream(unsure)
                .mapToDouble(i -> Math.abs(mix.atHoldOut(i).value) / mix.deviation)
                .toArray(),
            Arrays.stream(unsure).mapToDouble(this::weight).toArray(),
            evidence.readings);
    return new Blend(members, shares, power, Math.max(needed, 1 + evidence.trust * (needed - 1)));
  }

  /** The hold-outs that every candidate predicts, and how far they speak for the holes. */
  private static final class Evidence {
    final Trial first;
    final int[] covered;

    /** The number of different readings among them. */
    final double readings;

    /** From 0 to 1. */
    final double trust;

    /** The least of the candidates' squared errors. */
    final double least;

    private final List<Trial> favoured;

    Evidence(List<Trial> trials) {
      least = trials.stream().mapToDouble(Trial::meanSquaredError).min().getAsDouble();
      first = trials.get(0);
      favoured =
          trials.stream()
              .filter(trial -> trial.candidate.name().equals(first.candidate.name()))
              .collect(Collectors.toList());
      covered =
          IntStream.range(0, first.holdOuts.size())
              .filter(i -> trials.stream().allMatch(trial -> trial.covers(i)))
              .toArray();
      List<HoldOut> holdOuts =
          Arrays.stream(covered).mapToObj(first.holdOuts::get).collect(Collectors.toList());
      Set<Integer> places = holdOuts.stream().map(one -> one.pixel).collect(Collectors.toSet());
      readings = holdOuts.stream().mapToLong(HoldOut::key).distinct().count();
      // Where the holes lie at the very places that were tried, each reading is new evidence.
      double elsewhere =
          holdOuts.stream().mapToInt(one -> places.contains(one.hole) ? 0 : 1).average().orElse(1);
      trust =
          1
              / (1
                  + PRIOR_PLACES
                      * (elsewhere / Math.max(1, places.size())
                          + (1 - elsewhere) / Math.max(1, readings)));
    }

    /** A candidate's share before any hold-out is seen. */
    double prior(Trial trial) {
      return favoured.contains(trial) ? 1.0 / favoured.size() : 0;
    }
  }

  /** The blend at one pixel. */
  private final class Mix {
    final double[] values = new double[shares.length];
    final double[] deviations = new double[shares.length];

    /** Each member's weight over its share. */
    final double[] gains = new double[shares.length];

    double value;
    double deviation;

    Mix atHoldOut(int holdOut) {
      Arrays.setAll(values, k -> members.get(k).errors[holdOut]);
      Arrays.setAll(deviations, k -> members.get(k).deviations[holdOut]);
      return update();
    }

    Mix update() {
      double total = 0;
      for (int k = 0; k < shares.length; k++) {
        double variance =
            variances[k] > 0 ? deviations[k] * deviations[k] / variances[k] + Shape.NEGLIGIBLE : 1;
        gains[k] = power == 0 ? 1 : power == 1 ? 1 / variance : 1 / (variance * variance);
        total += shares[k] * gains[k];
      }
      double mean = 0;
      double squares = 0;
      double spread = 0;
      for (int k = 0; k < shares.length; k++) {
        gains[k] /= total;
        double offset = values[k] - values[0];
        mean += shares[k] * gains[k] * offset;
        squares += shares[k] * gains[k] * offset * offset;
        spread += shares[k] * gains[k] * deviations[k];
      }
      value = values[0] + mean;
      deviation = factor * Math.sqrt(spread * spread + Math.max(0, squares - mean * mean));
      return this;
    }
  }

  /** The squared error on the hold-outs that every member predicts. */
  double meanSquaredError() {
    Mix mix = new Mix();
    int[] covered = new Evidence(members).covered;
    return Arrays.stream(covered)
            .mapToDouble(i -> weight(i) * Math.pow(mix.atHoldOut(i).value, 2))
            .sum()
        / Arrays.stream(covered).mapToDouble(this::weight).sum();
  }

  /** Whether the members' deviations are needed for the values alone. */
  boolean needsDeviations() {
    return power > 0;
  }

  /**
   * Writes the blend at the wanted pixels of some slices.
   *
   * @param binding gives the candidate that stands for a member
   */
  void predict(
      UnaryOperator<Candidate> binding, double[] positions, BitSet[] wanted, Estimate[] slices) {
    boolean deviations = slices[0].hasDeviations() || needsDeviations();
    List<Estimate[]> own =
        members.stream()
            .map(member -> binding.apply(member.candidate).predict(positions, wanted, deviations))
            .collect(Collectors.toList());
    Mix mix = new Mix();
    for (int t = 0; t < positions.length; t++) {
      for (int p = wanted[t].nextSetBit(0); p >= 0; p = wanted[t].nextSetBit(p + 1)) {
        for (int k = 0; k < shares.length; k++) {
          mix.values[k] = own.get(k)[t].values[p];
          mix.deviations[k] = deviations ? own.get(k)[t].deviations[p] : 0;
        }
        slices[t].values[p] = (float) mix.update().value;
        if (slices[t].hasDeviations()) {
          slices[t].deviations[p] = (float) mix.deviation;
        }
      }
    }
  }
}
