package bmta.analysis.report;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Images;
import bmta.data.stack.StackAxis;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The sentence that ends a reconstruction: what was filled, and how far it can be trusted. */
public final class Outcome {
  /** The figures come from slices with about so many pixels in all, to cost little. */
  private static final double PIXELS = 1 << 20;

  private static final int FEWEST = 2;
  private static final int MOST = 12;

  private Outcome() {}

  /** What the slices of an image are called, in the plural. */
  public static String slices(HyperstackSeries lanes, String unit) {
    boolean time = lanes.layout.axis == StackAxis.T || unit.matches("m?s|m?sec|min|h|hr");
    return time ? "frames" : "slices";
  }

  private static int[] filled(Sampling sampling) {
    return sampling.outputsOf(SliceKind.RECONSTRUCTED, SliceKind.EXTRAPOLATED);
  }

  /** Of several lanes, the figures are those of the one with the most gaps, which is named. */
  public static String of(HyperstackFit fit) {
    int[] lanes = fit.measuredLanes();
    int[] gaps = Arrays.stream(lanes).map(k -> filled(fit.lane(k).sampling()).length).toArray();
    int most = Arrays.stream(gaps).max().getAsInt();
    int lane = lanes[IntStream.range(0, gaps.length).filter(k -> gaps[k] == most).min().getAsInt()];
    Reconstruction result = fit.lane(lane);
    int count = result.sampling().outputCount();
    String noun = slices(fit.lanes, fit.unit);
    if (most == 0 && fit.settings.keep()) {
      return "Kept all " + count + " " + noun + ", and filled only the pixels that they lack.";
    }
    String done = most == 0 ? "Denoised " + count : "Filled " + most + " of " + count;
    boolean alike = Arrays.stream(gaps).allMatch(own -> own == most);
    String name = fit.lanes.name(lane);
    String expected = expectation(result, Images.valueUnit(fit.lanes.image));
    if (fit.lanes.count() == 1) {
      return done + " " + noun + "; " + expected + ".";
    }
    String others = alike ? "" : " (" + Arrays.stream(gaps).sum() + " planes in all)";
    return done + " " + noun + others + "; in " + name + ", " + expected + ".";
  }

  private static String expectation(Reconstruction result, String unit) {
    Sampling sampling = result.sampling();
    if (sampling.sampled().length < 2) {
      return "one measured slice says nothing of the error";
    }
    int some =
        (int) Math.max(FEWEST, Math.min(MOST, PIXELS / result.dimension(0) / result.dimension(1)));
    int[] filled = filled(sampling);
    int[] judged =
        filled.length > 0 ? filled : IntStream.range(0, sampling.outputCount()).toArray();
    Workers.report("Checking", 0);
    // Evenly spread slices could all lie at the same depth in evenly spread gaps.
    double variance =
        Arrays.stream(Pixels.scattered(judged.length, 2 * some))
            .mapToDouble(k -> Pixels.meanSquare(result.deviation(judged[k])))
            .average()
            .orElse(Double.NaN);
    String size =
        "expect \u00b1" + Quantities.of(Math.sqrt(variance), 2, ColourScale.ofDifference(unit));
    Accuracy accuracy = new Accuracy(result.leaveOneOut(some));
    double ratio = accuracy.error / accuracy.linearError;
    if (sampling.sampled().length < 3 || !Double.isFinite(ratio)) {
      return size;
    }
    return size
        + ", "
        + Messages.rounded(ratio, 2)
        + (ratio < 1 ? " of" : " times")
        + " linear interpolation's error";
  }
}
