package bmta.analysis.report;

import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;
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
import java.util.stream.IntStream;

/** The sentence that ends a reconstruction: what was filled, and how far it can be trusted. */
public final class Outcome {
  /** The figures come from slices with about so many pixels in all, to cost little. */
  private static final double PIXELS = 1 << 19;

  private static final int FEWEST = 2;
  private static final int MOST = 12;

  private Outcome() {}

  /** What the slices of an image are called, in the plural. */
  public static String slices(HyperstackSeries lanes, String unit) {
    boolean time = lanes.layout.axis == StackAxis.T || unit.matches("m?s|m?sec|min|h|hr");
    return time ? "frames" : "slices";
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

  /** Of several lanes, the figures are those of the one with the most gaps, which is named. */
  public static String of(HyperstackFit fit) {
    int[] lanes = fit.measuredLanes();
    int[] gaps = Arrays.stream(lanes).map(k -> estimated(fit.lane(k)).length).toArray();
    int most = Arrays.stream(gaps).max().getAsInt();
    int lane = lanes[IntStream.range(0, gaps.length).filter(k -> gaps[k] == most).min().getAsInt()];
    Reconstruction result = fit.lane(lane);
    String all = result.sampling().outputCount() + " " + slices(fit.lanes, fit.unit);
    if (most == 0 && fit.settings.keep()) {
      return "Kept all " + all + ": there was nothing to fill.";
    }
    boolean alike = Arrays.stream(gaps).allMatch(own -> own == most);
    return done(result, all)
        + (alike ? "" : " (" + Arrays.stream(gaps).sum() + " planes in all)")
        + (fit.lanes.count() == 1 ? "; " : "; in " + fit.lanes.name(lane) + ", ")
        + expectation(result, fit.lanes.description.valueUnit, fit.settings.keep())
        + ".";
  }

  private static String done(Reconstruction result, String all) {
    int whole = filled(result).length;
    int partly = ReadingMarks.partlyMeasured(result).length;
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
    double sum = 0;
    long count = 0;
    for (int slice : slices) {
      float[] deviations = result.deviation(slice);
      if (kept) {
        result.readings(slice).stream().forEach(p -> deviations[p] = Float.NaN);
      }
      int finite = deviations.length - Pixels.countHoles(deviations);
      sum += finite > 0 ? finite * Pixels.meanSquare(deviations) : 0;
      count += finite;
    }
    return Math.sqrt(sum / Math.max(1, count));
  }

  private static String expectation(Reconstruction result, String unit, boolean kept) {
    Sampling sampling = result.sampling();
    if (sampling.sampled().length < 2 && filled(result).length > 0) {
      return "one measured slice says nothing of the error";
    }
    int some =
        (int) Math.max(FEWEST, Math.min(MOST, PIXELS / result.dimension(0) / result.dimension(1)));
    int[] estimated = estimated(result);
    int[] judged =
        estimated.length > 0 ? estimated : IntStream.range(0, sampling.outputCount()).toArray();
    Workers.report("Checking", 0);
    // Evenly spread slices could all lie at the same depth in evenly spread gaps.
    int[] chosen =
        Arrays.stream(Strata.scattered(judged.length, 2 * some)).map(k -> judged[k]).toArray();
    String size =
        "expect \u00b1"
            + Quantities.of(
                typicalDeviation(result, chosen, kept), 2, ColourScale.ofDifference(unit));
    Accuracy accuracy = new Accuracy(result.leaveOneOut(some));
    double ratio = accuracy.error / accuracy.linearError;
    // Leaving out whole slices says nothing of how well holes are filled.
    if (sampling.sampled().length < 3
        || (kept && filled(result).length == 0)
        || !Double.isFinite(ratio)) {
      return size;
    }
    return size + ", " + besideLinear(ratio);
  }

  /** A ratio of errors in words. */
  static String besideLinear(double ratio) {
    String rounded = Messages.rounded(ratio, 2);
    if (rounded.equals("1")) {
      return "about the same as linear interpolation's error";
    }
    return rounded + (ratio < 1 ? " of" : " times") + " linear interpolation's error";
  }
}
