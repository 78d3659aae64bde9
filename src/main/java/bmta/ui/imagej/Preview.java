package bmta.ui.imagej;

import bmta.Bmta;
import bmta.analysis.compare.Interpolation;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Montage;
import bmta.analysis.report.Reports;
import bmta.command.ReconstructCommand;
import bmta.command.option.Options;
import bmta.command.option.Request;
import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Images;
import bmta.model.Check;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One lane fitted with the dialog's options, at reduced size if it is large. It keeps what a change
 * of options leaves valid. Only the dialog's background thread uses it.
 */
final class Preview {
  private static final int LONGEST_SIDE = 256;
  private static final int CHECKED_SAMPLES = 12;

  private final ImagePlus image;
  private final Map<String, HyperstackSeries> lanesByAxis = new HashMap<>();
  private Map<String, String> options = Collections.emptyMap();
  private Request request;
  private int lane = -1;
  private Lazy<Fitted> fitted;

  Preview(ImagePlus image) {
    this.image = image;
  }

  /**
   * Takes the options as they are now, and the lane that the image shows. Throws if they are bad.
   */
  Request update(Map<String, String> entered) {
    ReconstructCommand command = new ReconstructCommand();
    new Options(command).set(entered);
    Map<String, String> given = new Options(command).given();
    if (request == null || !given.equals(options)) {
      HyperstackSeries lanes =
          lanesByAxis.computeIfAbsent(
              given.getOrDefault("axis", "auto"),
              axis -> Request.lanes(image, Collections.singletonMap("axis", axis)));
      request = new Request(lanes, given);
      options = given;
      lane = -1;
    }
    Request current = request;
    // A channel without any measurement has nothing to preview, so another stands in.
    int shown =
        IntStream.concat(
                IntStream.of(request.lanes.shownLane()), IntStream.range(0, request.lanes.count()))
            .filter(candidate -> current.measured(candidate).length > 0)
            .findFirst()
            .orElse(0);
    if (shown != lane) {
      lane = shown;
      fitted = new Lazy<>(() -> new Fitted(current, shown));
    }
    return request;
  }

  int[] measured() {
    return request.measured(lane);
  }

  /** The result at an input slice's coordinate, or nearest to it, beside linear interpolation. */
  ColorProcessor picture(int slice) {
    Fitted fit = fitted.get();
    Sampling sampling = fit.result.sampling();
    int nearest = sampling.nearestOutput(request.coordinates.values[slice]);
    // An inserted slice has no place on the slider, so the measured one before it stands for it.
    boolean inserted =
        sampling.isResampled()
            && sampling.sourceOf(nearest) >= 0
            && nearest + 1 < sampling.outputCount()
            && sampling.sourceOf(nearest + 1) < 0;
    int output = inserted ? nearest + 1 : nearest;
    float[] values = fit.result.slice(output);
    float[] deviations = fit.result.deviation(output);
    String unit = Images.valueUnit(image);
    ColourScale scale = ColourScale.values(Pixels.range(values), unit);
    Axis axis = new Axis(sampling);
    return new Montage(fit.slices.width, fit.slices.height, 3, 190)
        .add("BMTA", values, scale)
        .add(
            "linear interpolation",
            Interpolation.linear(axis, fit.slices.select(axis.slices)).get(output),
            scale)
        .add(
            "BMTA's standard deviation",
            deviations,
            ColourScale.sizes(Pixels.range(deviations)[1], unit))
        .draw(
            (request.lanes.name(lane)
                        + " Slice "
                        + (output + 1)
                        + (sampling.isResampled()
                            ? " of the " + sampling.outputCount() + " in the result, "
                            : ", ")
                        + Messages.name(sampling.kindOf(output)))
                    .trim()
                + (fit.stride > 1 ? " (previewed at 1/" + fit.stride + " size)" : ""));
  }

  /** The leave-one-out errors and the first warning, in words. */
  String verdict() {
    Fitted fit = fitted.get();
    List<Check> checks = fit.checks.get();
    List<String> warnings = request.warnings();
    warnings.addAll(fit.result.warnings());
    String unit = (" " + ColourScale.ofDifference(Images.valueUnit(image))).replaceFirst(" $", "");
    String errors =
        checks.isEmpty()
            ? ""
            : "Leave-one-out RMS error: BMTA "
                + Messages.rounded(Reports.overall(checks, Check::error), 3)
                + unit
                + ", linear interpolation "
                + Messages.rounded(Reports.overall(checks, Check::linearError), 3)
                + unit
                + ".\n";
    return errors
        + (!fit.result.changesAnything() && request.lanes.count() == 1
            ? "Every slice is measured. Click those to rebuild, or choose where the output slices lie. "
            : "")
        + warnings.stream().findFirst().orElse("");
  }

  private static final class Fitted {
    final int stride;
    final Planes slices;
    final Reconstruction result;
    final Lazy<List<Check>> checks;

    Fitted(Request request, int lane) {
      Planes full = request.lanes.slices(lane);
      stride = (Math.max(full.width, full.height) + LONGEST_SIDE - 1) / LONGEST_SIDE;
      int width = (full.width + stride - 1) / stride;
      int height = (full.height + stride - 1) / stride;
      int[] places =
          IntStream.range(0, width * height)
              .map(p -> p / width * stride * full.width + p % width * stride)
              .toArray();
      slices =
          stride == 1
              ? full
              : new Planes(width, height, full.count, i -> Pixels.pick(full.get(i), places));
      result =
          Bmta.reconstruct(
              PlaneView.of(slices), request.sampling(request.measured(lane)), request.settings);
      checks = new Lazy<>(() -> result.leaveOneOut(CHECKED_SAMPLES));
    }
  }
}
