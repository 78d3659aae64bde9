package bmta.core.partial;

import bmta.core.runtime.Cache;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits the covariance of a mean model's residuals, and chooses its neighbourhood. */
final class KrigingFit {
  /**
   * The likelihood of a large job is taken over GROUPS groups of GROUP readings each. A small job
   * spends the same time on fewer and larger groups.
   */
  private static final int GROUPS = 350;

  private static final int GROUP = 48;

  /** A group may take only one reading in 4, 16 and so on, to see longer distances. */
  private static final int MOST_THINNING = 4;

  private static final double[] LAG_SCALES = {2, 0.5, 8};
  private static final int FEWEST_NEIGHBOURS = 24;
  private static final int MOST_NEIGHBOURS = 192;

  /** The most hold-outs in a quick comparison. */
  private static final int COMPARED = 400;

  /** The least change of the squared error that such a comparison can show. */
  private static final double NOTICED = 0.01;

  private KrigingFit() {}

  /** Fits the readings around some hold-outs, and around their holes. */
  static LocalKriging fit(
      Readings readings, MeanModel mean, Scales scales, double noise, List<HoldOut> around) {
    IntPredicate served = sample -> mean.segment(readings.positions[sample]) != MeanModel.NOWHERE;
    double total =
        IntStream.range(0, readings.count).filter(served).mapToDouble(readings::read).sum();
    // Solving a group takes the cube of its size, and each reading is in about two groups.
    int size =
        (int)
            Math.min(total, Math.max(GROUP, Math.sqrt(GROUPS * Math.pow(GROUP, 3) / (2 * total))));
    List<HoldOut> centres =
        around.stream().filter(one -> served.test(one.sample)).collect(Collectors.toList());
    long segments =
        centres.stream()
            .mapToInt(one -> mean.segment(readings.positions[one.sample]))
            .distinct()
            .count();
    double overlap = Math.max(2, 4.0 * GROUP / size);
    int groups =
        (int)
            Math.max(
                2.0 * segments,
                Math.min(GROUPS, Math.min(around.size() / 4.0, overlap * total / size)));
    CovarianceFit fit = new CovarianceFit(scales, mean.terms());
    Set<Integer> seen = new HashSet<>();
    for (Points group : groups(readings, mean, scales, size, HoldOut.some(centres, groups))) {
      if (seen.add(group.fingerprint())) {
        fit.add(group);
      }
    }
    mean.addEvidence(fit);
    return new LocalKriging(
        readings, mean, fit.solve(), noise, FEWEST_NEIGHBOURS, LAG_SCALES[0], 1);
  }

  /** Around each centre, so many readings. The groups differ at random in how far they reach. */
  private static List<Points> groups(
      Readings readings, MeanModel mean, Scales scales, int size, List<HoldOut> centres) {
    SplittableRandom random = new SplittableRandom(1);
    List<Supplier<Points>> searches = new ArrayList<>();
    for (List<HoldOut> inSample : HoldOut.bySample(centres)) {
      int sample = inSample.get(0).sample;
      Supplier<Sources> sources =
          Cache.softly(
              () -> LocalKriging.sources(readings, mean, scales, readings.positionsOf(sample)));
      int coarsest =
          (int)
              Math.min(
                  MOST_THINNING, Math.log(Math.max(1, readings.read(sample) / size)) / Math.log(4));
      for (HoldOut holdOut : inSample) {
        int thinning = random.nextInt(4) == 0 ? random.nextInt(coarsest + 1) : 0;
        int pixel = random.nextInt(8) == 0 ? holdOut.hole : holdOut.pixel;
        double lagScale = LAG_SCALES[random.nextInt(LAG_SCALES.length)] * (1 << thinning);
        searches.add(
            () -> {
              Points points = new Points(size, mean.terms());
              new Neighbourhood(readings, sources.get(), mean, lagScale)
                  .find(
                      pixel % readings.width,
                      pixel / readings.width,
                      1,
                      size,
                      thinned(thinning),
                      points);
              return points;
            });
      }
    }
    return Workers.map(
        searches.size(), readings.channel.budget.resident, k -> searches.get(k).get());
  }

  /** Hides all pixels but one in 4 to some power, scattered by a hash. */
  private static Neighbourhood.Hidden thinned(int power) {
    return (sample, x, y) -> {
      int hash = (x * 0x9E3779B1 + y) * 0x85EBCA6B;
      return power > 0 && ((hash ^ (hash >>> 15)) * 0xC2B2AE35) >>> (32 - 2 * power) != 0;
    };
  }

  /**
   * A model with the neighbourhood that suits some hold-outs. That is doubled for as long as the
   * error falls by more than the time costs, which grows with the square of its size. 96 neighbours
   * must save the {@link Readings#price} over 48.
   */
  static LocalKriging tuned(LocalKriging kriging, List<HoldOut> holdOuts) {
    List<HoldOut> some = compared(holdOuts);
    LocalKriging best = kriging;
    double least = best.test(some).meanSquaredError();
    boolean linked = kriging.readings.count > 1 && kriging.mean.linksSlices();
    for (int k = 1; linked && k < LAG_SCALES.length; k++) {
      LocalKriging other = kriging.with(kriging.neighbours, LAG_SCALES[k]);
      double error = other.test(some).meanSquaredError();
      best = error < least ? other : best;
      least = Math.min(error, least);
    }
    // A doubling gains less than the one before, which often settles the matter without a trial.
    double gain = 1;
    while (best.neighbours < Math.min(MOST_NEIGHBOURS, kriging.readings.total)) {
      LocalKriging larger = best.with(2 * best.neighbours, best.lagScale);
      double needed = kriging.readings.price * Math.pow(larger.neighbours / 96.0, 2);
      double error = gain > needed ? larger.test(some).meanSquaredError() : least;
      gain = 1 - error / least;
      if (!(gain > needed)) {
        break;
      }
      best = larger;
      least = error;
    }
    return best;
  }

  /**
   * The same model on the coarsest lattice that is worth its error. Each doubling of the step saves
   * a quarter of what the one before did, and may cost that share of the {@link Readings#price}.
   */
  static LocalKriging coarsened(LocalKriging kriging, List<HoldOut> holdOuts) {
    List<HoldOut> some = compared(holdOuts);
    LocalKriging best = kriging;
    double allowed = kriging.readings.price / 4;
    double error = allowed > NOTICED ? best.test(some).meanSquaredError() : 0;
    for (; allowed > NOTICED; allowed /= 4) {
      LocalKriging coarser = best.withStep(2 * best.step);
      double coarserError = coarser.test(some).meanSquaredError();
      if (!(coarserError < (1 + allowed) * error)) {
        break;
      }
      best = coarser;
      error = coarserError;
    }
    return best;
  }

  /** The hold-outs on which quick comparisons are made. */
  static List<HoldOut> compared(List<HoldOut> holdOuts) {
    return HoldOut.some(holdOuts, Math.min(COMPARED, holdOuts.size() / 2));
  }
}
