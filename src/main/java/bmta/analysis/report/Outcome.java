package bmta.analysis.report;

import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.ReadingMarks;
import bmta.data.stack.StackAxis;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The sentence that ends a reconstruction: what was filled, and how far it can be trusted. */
public final class Outcome {
  /** The figures come from slices with about so many pixels in all, to cost little. */
  private static final double PIXELS = 1 << 19;

  /**
   * The planes that one thread may need for a slice's uncertainty: a window of samples, and more.
   */
  private static final int SCRATCH_PLANES = 80;

  private static final int FEWEST = 2;
  private static final int MOST = 12;

  /** Beyond this ratio of errors, one is mere rounding and the figure says nothing more. */
  private static final double FAR = 100;

  private Outcome() {}

  /** What the slices of an image are called, in the plural. */
  public static String slices(HyperstackSeries lanes, String unit) {
    boolean time = lanes.layout.axis == StackAxis.T || unit.matches("m?s|m?sec|min|h|hr");
    return time ? "frames" : "slices";
  }

  /** How many of a single map's pixels are measured, estimated and unknown, as a sentence. */
  public static String places(int measured, float[] known) {
    int all = known.length;
    int unknown = Pixels.countHoles(known);
    int estimated = all - measured - unknown;
    return "Of "
        + all
        + " pixels, "
        + measured
        + " are measured"
        + (unknown > 0
            ? ", " + estimated + " estimated and " + unknown + " unknown."
            : " and " + estimated + " estimated.");
  }

  private static int[] filled(Reconstruction result) {
    return result.sampling().outputsOf(SliceKind.RECONSTRUCTED, SliceKind.EXTRAPOLATED);
  }

  /** The slices with any estimated pixel among kept ones, rising. */
  private static int[] estimated(Reconstruction result) {
    return IntStream.concat(
            Arrays.stream(filled(result)), Arrays.stream(ReadingMarks.partlyMeasured(result)))
        .sorted()
        .toArray();
  }

  /**
   * Of several lanes, it counts in the one with the most gaps, and judges the least certain
   * channel.
   */
  public static String of(HyperstackFit fit) {
    return (filling(fit) + " " + SiteGains.of(fit)).trim();
  }

  private static String filling(HyperstackFit fit) {
    int[] lanes = fit.measuredLanes();
    int[] gaps = Arrays.stream(lanes).map(k -> estimated(fit.lane(k)).length).toArray();
    int most = Arrays.stream(gaps).max().getAsInt();
    int lane = lanes[IntStream.range(0, gaps.length).filter(k -> gaps[k] == most).min().getAsInt()];
    Reconstruction result = fit.lane(lane);
    int count = result.sampling().outputCount();
    String all = count + " " + slices(fit.lanes, fit.unit);
    if (count == 1 && most == 0 && fit.settings.keep()) {
      return "Kept the readings as they are. To estimate the places between them, use fill=everywhere or reach=.";
    }
    if (most == 0 && fit.settings.keep()) {
      return "Kept all " + all + ": there was nothing to fill.";
    }
    boolean alike = Arrays.stream(gaps).allMatch(own -> own == most);
    int channels = fit.lanes.channels();
    // Each channel is judged at the place where it has the most gaps.
    int[] rivals =
        IntStream.range(0, channels)
            .flatMap(
                channel ->
                    IntStream.range(0, lanes.length)
                        .filter(k -> lanes[k] % channels == channel && (gaps[k] > 0 || most == 0))
                        .boxed()
                        .sorted(Comparator.comparing(k -> -gaps[k]))
                        .limit(1)
                        .mapToInt(k -> lanes[k]))
            .toArray();
    int worst = rivals.length == 1 ? rivals[0] : leastCertain(fit, rivals);
    return done(result, all)
        + (alike ? "" : " (" + Arrays.stream(gaps).sum() + " planes in all)")
        + (fit.lanes.count() == 1 ? "; " : "; in " + fit.lanes.name(worst) + ", ")
        + (rivals.length > 1 ? "the least certain channel, " : "")
        + expectation(fit, worst)
        + "."
        + cycles(fit.lane(worst).periods(), fit.unit.isEmpty() ? "" : " " + fit.unit);
  }

  private static String cycles(double[] periods, String unit) {
    return periods.length == 0
        ? ""
        : Arrays.stream(periods)
            .mapToObj(period -> Messages.rounded(period, 3) + unit)
            .collect(
                Collectors.joining(
                    " and ",
                    periods.length == 1 ? " It follows a cycle of " : " It follows cycles of ",
                    "."));
  }

  private static int leastCertain(HyperstackFit fit, int[] lanes) {
    double[] sizes =
        Arrays.stream(lanes)
            .mapToObj(fit::lane)
            .mapToDouble(
                result -> typicalDeviation(result, judged(result, FEWEST), fit.settings.keep()))
            .toArray();
    return lanes[
        IntStream.range(0, lanes.length).reduce((a, b) -> sizes[b] > sizes[a] ? b : a).getAsInt()];
  }

  /** Some of the estimated slices. Evenly spread ones could all lie at one depth in even gaps. */
  private static int[] judged(Reconstruction result, int count) {
    int[] estimated = estimated(result);
    int[] all =
        estimated.length > 0
            ? estimated
            : IntStream.range(0, result.sampling().outputCount()).toArray();
    return Arrays.stream(Strata.scattered(all.length, count)).map(k -> all[k]).toArray();
  }

  private static String done(Reconstruction result, String all) {
    int whole = filled(result).length;
    int partly = ReadingMarks.partlyMeasured(result).length;
    if (partly == 1 && result.sampling().outputCount() == 1) {
      return "Filled the map from " + result.readings(0).cardinality() + " measured pixels";
    }
    if (whole == 0) {
      return partly == 0 ? "Denoised " + all : "Completed " + partly + " partly measured of " + all;
    }
    return "Filled "
        + whole
        + " of "
        + all
        + (partly == 0 ? "" : " and completed " + partly + " partly measured");
  }

  /** The root of the mean variance in some slices, less their kept readings. */
  private static double typicalDeviation(Reconstruction result, int[] slices, boolean kept) {
    double scratch = 4.0 * SCRATCH_PLANES * result.dimension(0) * result.dimension(1);
    List<double[]> sums =
        Workers.atMost(
            (int) Math.max(1, Memory.free() / scratch),
            () -> Workers.map(slices.length, k -> summedVariance(result, slices[k], kept)));
    double count = sums.stream().mapToDouble(sum -> sum[1]).sum();
    return Math.sqrt(sums.stream().mapToDouble(sum -> sum[0]).sum() / Math.max(1, count));
  }

  /** The sum of a slice's variances, and their number. */
  private static double[] summedVariance(Reconstruction result, int slice, boolean kept) {
    float[] deviations = result.deviation(slice);
    if (kept) {
      result.readings(slice).stream().forEach(p -> deviations[p] = Float.NaN);
    }
    int finite = deviations.length - Pixels.countHoles(deviations);
    return new double[] {finite > 0 ? finite * Pixels.meanSquare(deviations) : 0, finite};
  }

  private static String expectation(HyperstackFit fit, int lane) {
    Reconstruction result = fit.lane(lane);
    String unit = fit.lanes.description.valueUnit;
    boolean kept = fit.settings.keep();
    Sampling sampling = result.sampling();
    if (sampling.sampled().length < 2 && filled(result).length > 0) {
      return "one measured slice says nothing of the error";
    }
    int some =
        (int) Math.max(FEWEST, Math.min(MOST, PIXELS / result.dimension(0) / result.dimension(1)));
    Workers.report("Checking", 0);
    int[] chosen = judged(result, 2 * some);
    String size =
        "expect \u00b1"
            + Quantities.of(
                typicalDeviation(result, chosen, kept), 2, Quantities.unitOfDifference(unit));
    // Leaving out whole slices says nothing of how well holes are filled.
    if (sampling.sampled().length < 3 || (kept && filled(result).length == 0)) {
      return size;
    }
    double ratio =
        OutageTrial.ratio(fit, lane, 4 * some).orElseGet(() -> result.leaveOneOutRatio(some));
    return Double.isFinite(ratio) ? size + ", " + besideLinear(ratio) : size;
  }

  /** A ratio of errors in words. */
  static String besideLinear(double ratio) {
    String rounded = Messages.rounded(ratio, 2);
    if (rounded.equals("1")) {
      return "about the same as linear interpolation's error";
    }
    if (ratio < 1 / FAR || ratio > FAR) {
      rounded = ratio < 1 ? "under " + Messages.number(1 / FAR) : "over " + Messages.number(FAR);
    }
    return rounded + (ratio < 1 ? " of" : " times") + " linear interpolation's error";
  }
}
