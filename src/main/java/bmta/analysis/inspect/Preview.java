package bmta.analysis.inspect;

import bmta.analysis.compare.Interpolation;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Montage;
import bmta.analysis.report.Reports;
import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.data.stack.FitOptions;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Images;
import bmta.data.stack.Request;
import bmta.data.stack.SceneFit;
import bmta.data.stack.SliceChoice;
import bmta.data.stack.StackAxis;
import bmta.model.Check;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One lane fitted with the dialog's options, at reduced size if it is large. It keeps what a change
 * of options leaves valid. Only the dialog's background thread uses it.
 */
public final class Preview {
  private static final int LONGEST_SIDE = 256;
  private static final int CHECKED_SAMPLES = 12;

  private final ImagePlus image;

  /** By the axis that was asked for. Each keeps the gaps that were found along it. */
  private final Map<Optional<StackAxis>, HyperstackSeries> lanesByAxis = new HashMap<>();

  private Request request;
  private int lane = -1;
  private Lazy<Fitted> fitted;

  /** Reads nothing yet. */
  public Preview(ImagePlus image) {
    this.image = image;
  }

  /** Takes new options. If they do not suit the image, it throws and keeps the old ones. */
  public void setOptions(FitOptions options) {
    // A list of slices must not move the timeline to another axis.
    FitOptions axisAlone =
        new FitOptions(
            options.axis,
            SliceChoice.BLANKS_ARE_GAPS,
            options.coordinates,
            options.outputs,
            options.settings);
    request =
        new Request(
            lanesByAxis.computeIfAbsent(options.axis, axis -> Request.lanes(image, axisAlone)),
            options);
    lane = -1;
  }

  /** Turns to the lane that the image shows, and gives the image along the options' axis. */
  public HyperstackSeries followImage() {
    Request current = request;
    // A channel without any measurement has nothing to preview, so another stands in.
    int shown =
        IntStream.concat(
                IntStream.of(request.lanes.shownLane()), IntStream.range(0, request.lanes.count()))
            .filter(candidate -> current.usable(candidate, current::measured).length > 0)
            .findFirst()
            .orElse(0);
    if (shown != lane) {
      lane = shown;
      fitted = new Lazy<>(() -> new Fitted(current, shown));
    }
    return request.lanes;
  }

  /** The measured slices of the lane. */
  public int[] measured() {
    return request.measured(lane);
  }

  /** The result at an input slice's coordinate, or nearest to it, beside linear interpolation. */
  public ColorProcessor picture(int slice) {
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

  /** The fit of the lane, at the size of the preview. */
  Reconstruction result() {
    return fitted.get().result;
  }

  /** The leave-one-out errors and the first warning, in words. */
  public String verdict() {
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
      UnaryOperator<Planes> shrink =
          planes ->
              stride == 1
                  ? planes
                  : new Planes(
                      width, height, planes.count, i -> Pixels.pick(planes.get(i), places));
      slices = shrink.apply(full);
      result =
          SceneFit.lane(
              request.lanes,
              lane,
              request.samplings(request::measured)::get,
              request.settings,
              shrink);
      checks = new Lazy<>(() -> result.leaveOneOut(CHECKED_SAMPLES));
    }
  }
}
