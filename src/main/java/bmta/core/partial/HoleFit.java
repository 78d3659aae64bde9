package bmta.core.partial;

import bmta.core.covariance.Cycles;
import bmta.core.covariance.Shape;
import bmta.core.estimate.Feature;
import bmta.core.estimate.Findings;
import bmta.core.plane.Distances;
import bmta.core.plane.Strata;
import bmta.core.runtime.Lists;
import bmta.core.runtime.Workers;
import bmta.model.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Fits a stack with holes, from top to bottom: it finds the cycles, draws hold-outs that imitate
 * the real holes, fits each mean model and the covariance of its residuals, and tries every one of
 * these candidates on the same hold-outs.
 */
final class HoleFit {
  private static final String STAGE = "Fitting the readings";

  /** The pixels in which cycles are looked for. */
  private static final int SCANNED = 256;

  final Readings readings;
  private final List<Feature> features;
  private final Scales scales;
  private final PixelStatistics statistics;

  /** The hold-outs for pixels that some sample has, and for those that none has. */
  private final List<HoldOut> inHoles;

  private final List<HoldOut> beyond;

  private HoleFit(
      Readings readings,
      List<Feature> features,
      Scales scales,
      PixelStatistics statistics,
      List<HoldOut> inHoles,
      List<HoldOut> beyond) {
    this.readings = readings;
    this.features = features;
    this.scales = scales;
    this.statistics = statistics;
    this.inHoles = inHoles;
    this.beyond = beyond;
  }

  static HoleModel fit(Readings readings, List<Feature> features) {
    Workers.report(STAGE, 0);
    Scales scales = Scales.of(readings, periods(readings));
    PixelSums sums = PixelSums.of(readings);
    // Most of the error lies where the scene changes most, so more hold-outs go there.
    float[] change = sums.change();
    IntToDoubleFunction interest = pixel -> 1 + Math.pow(change[pixel], 2);
    List<HoldOut> inHoles =
        readings.toFill() > 0
            ? HoldOutDraw.of(readings, false, interest)
            : HoldOutDraw.inEmptySlices(readings);
    List<HoldOut> beyond = HoldOutDraw.of(readings, true, interest);
    List<HoldOut> all = new ArrayList<>(inHoles);
    all.addAll(beyond);
    return new HoleFit(readings, features, scales, sums.statisticsWithout(all), inHoles, beyond)
        .tryCandidates();
  }

  private static double[] periods(Readings readings) {
    if (!readings.channel.settings.findsPeriods()) {
      return Cycles.given(readings.channel.settings, readings.channel.axis.unit);
    }
    int[] pixels = Strata.spread(Factors.somePixels(readings), SCANNED);
    float[][] values = new float[readings.count][pixels.length];
    for (int t = 0; t < readings.count; t++) {
      SampleReadings sample = readings.of(t);
      for (int q = 0; q < pixels.length; q++) {
        values[t][q] = sample.has(pixels[q]) ? sample.value(pixels[q]) : Float.NaN;
      }
    }
    return Cycles.find(readings.positions, values);
  }

  private HoleModel tryCandidates() {
    List<LocalKriging> anywhere = new ArrayList<>();
    anywhere.add(kriging(new LevelMean(statistics)));
    regression(features).ifPresent(anywhere::add);
    Workers.report(STAGE, 0.2);
    List<LocalKriging> far = tuned(anywhere, beyond);
    far.replaceAll(one -> KrigingFit.coarsened(one, beyond));
    List<Trial> unvisited = tests(far, beyond);
    List<Trial> visited = inHoles.isEmpty() ? unvisited : tests(forHoles(anywhere), inHoles);
    Workers.report(STAGE, 1);
    return new HoleModel(
        this, new Stratum(visited, readings.price), new Stratum(unvisited, readings.price));
  }

  /** The tuned candidates for pixels that some sample has. The first is the one to beat. */
  private List<LocalKriging> forHoles(List<LocalKriging> anywhere) {
    List<LocalKriging> candidates = tuned(anywhere, inHoles);
    Workers.report(STAGE, 0.4);
    if (readings.total == (double) readings.count * readings.places) {
      return candidates;
    }
    candidates.add(
        KrigingFit.tuned(kriging(SeriesMean.fit(readings, statistics, scales, inHoles)), inHoles));
    if (lastLosesClearly(candidates)) {
      candidates.remove(candidates.size() - 1);
    }
    Workers.report(STAGE, 0.7);
    // The surveys teach this candidate its covariance, so it comes first.
    SurveyMean.of(readings, candidates.get(0))
        .map(this::kriging)
        .ifPresent(
            corrected -> {
              candidates.add(0, KrigingFit.tuned(corrected, inHoles));
              candidates.add(corrected.with(0, 0));
            });
    return candidates;
  }

  /**
   * Whether a quick comparison shows, by a standard error, that the last candidate cannot earn its
   * price. That spares its full trial, which is slow for series.
   */
  private boolean lastLosesClearly(List<LocalKriging> candidates) {
    List<HoldOut> some = KrigingFit.compared(inHoles);
    double price = readings.price - 1 / Math.sqrt(some.size());
    if (price <= 0) {
      return false;
    }
    List<Trial> trials = tests(candidates, some);
    return !Blend.of(trials, price).members.contains(trials.get(trials.size() - 1));
  }

  private static List<LocalKriging> tuned(List<LocalKriging> candidates, List<HoldOut> holdOuts) {
    return Lists.map(candidates, one -> KrigingFit.tuned(one, holdOuts));
  }

  private static List<Trial> tests(List<LocalKriging> candidates, List<HoldOut> holdOuts) {
    return Lists.map(candidates, one -> one.test(holdOuts));
  }

  /**
   * By pixel, the least standard deviation of an estimate. No hold-out can check what lies beyond
   * the widest shape, so the band grows there to the spread of all readings.
   */
  float[] leastDeviations() {
    float[] least = Distances.to(readings.visited, readings.width, readings.height);
    Shape widest = Shape.of(Kernel.GAUSSIAN, scales.widths[scales.widths.length - 1]);
    for (int p = 0; p < least.length; p++) {
      least[p] = (float) (statistics.spread * (1 - widest.at(least[p])));
    }
    return least;
  }

  private LocalKriging kriging(MeanModel mean) {
    return KrigingFit.fit(
        readings, mean, scales, statistics.noise, inHoles.isEmpty() ? beyond : inHoles);
  }

  private Optional<LocalKriging> regression(List<Feature> used) {
    return used.isEmpty()
        ? Optional.empty()
        : Optional.of(kriging(RegressionMean.fit(readings, new LevelMean(statistics), used)));
  }

  /** The periods of the cycles, in the user's coordinates. */
  double[] periods() {
    return Arrays.stream(scales.periods)
        .map(period -> period * readings.spacing * readings.channel.axis.unit)
        .toArray();
  }

  /**
   * Adds the cycles, and the share of a stratum's cross-validated squared error that the features
   * remove: all together, and each kind of knowledge beyond the others.
   */
  void describe(Stratum stratum, Findings findings) {
    findings.periods(periods(), 1);
    stratum.trials.forEach(trial -> trial.candidate.describe(findings));
    if (features.isEmpty()) {
      return;
    }
    double error = stratum.blend(candidate -> true).meanSquaredError();
    List<Trial> blind =
        stratum.trials.stream()
            .filter(trial -> !trial.candidate.usesSite())
            .collect(Collectors.toList());
    List<HoldOut> holdOuts = blind.get(0).holdOuts;
    findings.figure("gain_site", gain(error, blind));
    for (String source :
        features.stream().flatMap(one -> one.sources.stream()).distinct().toArray(String[]::new)) {
      List<Trial> others = new ArrayList<>(blind);
      regression(
              features.stream()
                  .filter(one -> !one.sources.contains(source))
                  .collect(Collectors.toList()))
          .ifPresent(kriging -> others.add(KrigingFit.tuned(kriging, holdOuts).test(holdOuts)));
      findings.figure("gain_" + source, gain(error, others));
    }
  }

  private double gain(double error, List<Trial> without) {
    double other = Blend.of(without, readings.price).meanSquaredError();
    return other > error ? 1 - error / other : 0;
  }
}
