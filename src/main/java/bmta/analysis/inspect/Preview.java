package bmta.analysis.inspect;

import bmta.analysis.chemistry.HessianFrames;
import bmta.analysis.compare.Interpolation;
import bmta.analysis.report.Accuracy;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Outcome;
import bmta.analysis.report.SiteGains;
import bmta.analysis.report.Tables;
import bmta.analysis.report.UnknownPlaces;
import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Lazy;
import bmta.data.image.Images;
import bmta.data.image.Sliders;
import bmta.data.meta.Notices;
import bmta.data.stack.FitOptions;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Request;
import bmta.data.stack.SceneFit;
import bmta.data.stack.SliceChoice;
import bmta.data.stack.StackAxis;
import bmta.data.text.Units;
import bmta.model.Fill;
import bmta.model.Notice;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import ij.ImagePlus;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The lane in view fitted with the dialog's options, at reduced size if it is large. It keeps what
 * a change of options leaves valid. Only the dialog's background thread uses it.
 */
public final class Preview {
  private static final int CHECKED_SAMPLES = 12;

  private final ImagePlus image;

  /** By the axis that was asked for. Each keeps the gaps that were found along it. */
  private final Map<Optional<StackAxis>, HyperstackSeries> lanesByAxis = new HashMap<>();

  /** By lane, for the lanes of the request. */
  private final Map<Integer, Holes> holes = new HashMap<>();

  private Request request;
  private int lane = -1;
  private Lazy<Fitted> fitted;

  /** Reads nothing yet. */
  public Preview(ImagePlus image) {
    this.image = image;
  }

  /** Takes new options. If they do not suit the image, it throws and keeps the old ones. */
  public void setOptions(FitOptions options) {
    Request next = request(options);
    if (request == null || !next.lanes.equals(request.lanes)) {
      holes.clear();
    }
    request = next;
    lane = -1;
  }

  private Request request(FitOptions options) {
    if (options.overrides.damage.isPresent() || options.site.isDrawn()) {
      // The selection may have changed.
      lanesByAxis.clear();
    }
    // A list of slices must not move the timeline to another axis.
    FitOptions axisAlone = options.copy();
    axisAlone.slices = SliceChoice.BLANKS_ARE_GAPS;
    Request made =
        new Request(
            lanesByAxis.computeIfAbsent(
                options.axis, axis -> Request.lanes(Images.cube(image), axisAlone)),
            options);
    lanesByAxis.put(options.axis, made.lanes);
    return made;
  }

  /** How many slices other options would add; throws if they do not suit the image. */
  public int addedBy(FitOptions options) {
    Request trial = request(options);
    return trial.sampling(new int[] {0}).outputCount() - trial.lanes.layout.length();
  }

  /** Turns to the lane that the image shows, and gives the image along the options' axis. */
  public HyperstackSeries followImage() {
    Request current = request;
    // A channel without any measurement has nothing to preview, so another stands in.
    int shown =
        IntStream.concat(
                IntStream.of(new Sliders(image, request.lanes).lane()),
                IntStream.range(0, request.lanes.count()))
            .filter(candidate -> isMeasured(current, candidate))
            .findFirst()
            .orElse(0);
    if (shown != lane) {
      lane = shown;
      fitted =
          new Lazy<>(
              () ->
                  new Fitted(
                      image,
                      current.mayHoldHessians() ? HessianFrames.aligned(current) : current,
                      shown));
    }
    return request.lanes;
  }

  private static boolean isMeasured(Request request, int lane) {
    return request.usable(lane, request::trulyMeasured).length > 0;
  }

  /** The state of each slice of the lane, and the slices that only other lanes lack. */
  public SliceStates slices() {
    int[] measured = request.trulyMeasured(lane);
    int[] partly = holes().partlyMeasured(measured, request.settings.fill());
    SliceStates map =
        SliceStates.empty(request.lanes.layout.length())
            .with(SliceStates.State.MEASURED, measured)
            .with(SliceStates.State.PARTLY_MEASURED, partly)
            .with(SliceStates.State.MISSING_ELSEWHERE, missingElsewhere(measured))
            .with(SliceStates.State.REPEATED, request.repeats());
    return measured.length == 0 ? map : map.withOutputs(request.sampling(measured));
  }

  private int[] missingElsewhere(int[] measured) {
    List<int[]> others =
        IntStream.range(0, request.lanes.count())
            .mapToObj(request::trulyMeasured)
            .filter(own -> own.length > 0)
            .collect(Collectors.toList());
    return Arrays.stream(measured)
        .filter(slice -> others.stream().anyMatch(own -> Arrays.binarySearch(own, slice) < 0))
        .toArray();
  }

  /** How many pixel widths the slices lie apart on average; 1 unless both are lengths. */
  public double anisotropy() {
    return stepInPixels(request.coordinates.values);
  }

  private double stepInPixels(double[] places) {
    DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
    double step = (range.getMax() - range.getMin()) / (places.length - 1);
    return step > 0 ? step / request.lanes.pixelWidthIn(request.unit).orElse(step) : 1;
  }

  private Holes holes() {
    return holes.computeIfAbsent(lane, own -> new Holes(request.lanes.slices(own)));
  }

  /**
   * The share of the lane's places that stay NaN for want of a reading, unless a fill is chosen.
   */
  public double neverMeasured() {
    double visited = holes().visited(request.trulyMeasured(lane)).cardinality();
    return request.settings.fill().equals(Fill.GAPS)
        ? 1 - visited / request.lanes.slices(lane).pixels()
        : 0;
  }

  /** The slices of the lane that count as measured but look bad. It reads them at full size. */
  public int[] suspects() {
    int[] measured = request.trulyMeasured(lane);
    return Arrays.stream(request.suspects(lane))
        .filter(slice -> Arrays.binarySearch(measured, slice) >= 0)
        .toArray();
  }

  /** The output that stands for an input slice: an inserted one has no place on the slider. */
  private int outputFor(int slice, Sampling sampling) {
    int nearest = sampling.nearestOutput(request.coordinates.values[slice]);
    boolean beforeInserted =
        sampling.isResampled()
            && sampling.sourceOf(nearest) >= 0
            && nearest + 1 < sampling.outputCount()
            && sampling.sourceOf(nearest + 1) < 0;
    return beforeInserted ? nearest + 1 : nearest;
  }

  /**
   * The result at an input slice beside linear interpolation, in the image's own colours. The
   * drawing fills whatever room it is given, and computes nothing more.
   */
  public BiConsumer<Graphics2D, Dimension> picture(int slice) {
    Fitted fit = fitted.get();
    Sampling sampling = result().sampling();
    int output = outputFor(slice, sampling);
    List<float[]> own = new ArrayList<>();
    List<float[]> linear = new ArrayList<>();
    List<ColourScale> scales = new ArrayList<>();
    for (int channel : ImageColours.merged(image, request.lanes, lane)) {
      if (isMeasured(request, channel)) {
        Reconstruction result = fit.results.get(channel);
        Axis axis = new Axis(result.sampling());
        float[] plane = result.slice(output);
        own.add(UnknownPlaces.of(fit.slices(channel), result, request.settings).hide(plane));
        linear.add(Interpolation.linear(axis, fit.slices(channel).select(axis.slices)).get(output));
        scales.add(ImageColours.scale(image, request.lanes, channel, plane));
      }
    }
    float[] deviations = result().deviation(output);
    ColourScale sizes =
        ColourScale.sizes(Pixels.range(deviations)[1], request.lanes.description.valueUnit);
    String baseline =
        result().isPartlyMeasured(output) || sampling.outputCount() == 1
            ? "readings"
            : "linear interpolation";
    Figure figure =
        new Figure(
                showsSection(sampling)
                    ? "Slice " + (output + 1) + " of " + sampling.outputCount()
                    : heading(sampling, output, fit.miniature.stride),
                fit.slices(lane))
            .add(new MapChart("BMTA", own, scales));
    if (!showsSection(sampling)) {
      return figure
              .add(new MapChart(baseline, linear, scales))
              .add(new MapChart("BMTA's standard deviation", deviations, sizes))
          ::draw;
    }
    if (fit.section == null) {

      ColourScale scale = ImageColours.scale(image, request.lanes, lane, result().slice(output));
      fit.section =
          CrossSection.of(
              result(),
              fit.slices(lane),
              stepInPixels(sampling.outputs()) / fit.miniature.stride,
              scale);
    }
    Figure section = fit.section;
    return (pen, room) -> {
      int third = room.width / 3;
      figure.draw(pen, new Dimension(third, room.height));
      pen.translate(third, 0);
      section.draw(pen, new Dimension(room.width - third, room.height));
    };
  }

  /** The basis, kernel and weights of the result at an input slice. */
  public ModelGraphs model(int slice) {
    return new ModelGraphs(
        result(), request.settings, outputFor(slice, result().sampling()), request.unit);
  }

  /** Whether a volume gets more planes. A time series is judged by its frames. */
  private boolean showsSection(Sampling sampling) {
    return sampling.outputCount() > request.lanes.layout.length()
        && request.lanes.layout.axis == StackAxis.Z
        && !Units.isTime(request.unit);
  }

  private String heading(Sampling sampling, int output, int stride) {
    String among =
        sampling.isResampled() ? " of the " + sampling.outputCount() + " in the result" : "";
    String name = request.lanes.name(lane);
    String slice = "Slice " + (output + 1) + among + ", " + Tables.kind(result(), output);
    return (sampling.outputCount() == 1 ? "The map" : slice)
        + (name.isEmpty() ? "" : "; figures are for " + name)
        + (stride > 1 ? " (previewed at 1/" + stride + " size)" : "");
  }

  /** The fit of the lane, at the size of the preview. */
  Reconstruction result() {
    return fitted.get().results.get(lane);
  }

  /** The leave-one-out errors and the first warning, in words. */
  public String verdict() {
    List<String> lines = new ArrayList<>();
    lines.add(fitted.get().accuracy.get().inWords(request.lanes.description.valueUnit));
    if (!request.sites.isUnknown() && result().changesAnything()) {
      Map<String, Double> figures =
          SiteGains.calibrated(
              result().diagnostics(), request.lanes, fitted.get().miniature.stride);
      lines.add(0, SiteGains.inWords(figures, request.lanes, ""));
    }
    if (result().sampling().outputCount() == 1) {
      float[] known =
          UnknownPlaces.of(fitted.get().slices(lane), result(), request.settings)
              .hide(result().slice(0));
      lines.add(Outcome.places(result().readings(0).cardinality(), known));
    } else if (!result().changesAnything() && request.lanes.count() == 1) {
      lines.add(
          "Every slice is measured. Click those to rebuild, or choose where the output slices lie.");
    }
    Notices warnings = fitted.get().request.warnings();
    warnings.addAll(result().warnings());
    warnings.list().stream()
        .max(Comparator.comparing(Notice::isWarning))
        .map(Notice::toString)
        .ifPresent(lines::add);
    lines.removeIf(String::isEmpty);
    return String.join("\n", lines).trim();
  }

  private static final class Fitted {
    final Request request;
    final HyperstackSeries lanes;
    final Miniature miniature;

    /** By lane. */
    final Cache<Reconstruction> results;

    final Lazy<Accuracy> accuracy;

    /** The XZ view; null until it is first shown. */
    Figure section;

    Fitted(ImagePlus image, Request request, int lane) {
      this.request = request;
      lanes = request.lanes;
      List<Optional<Sampling>> samplings = request.samplings(request::trulyMeasured);
      miniature =
          new Miniature(
              Arrays.stream(ImageColours.merged(image, lanes, lane))
                  .mapToObj(channel -> lanes.slices(channel).select(request.trulyMeasured(channel)))
                  .collect(Collectors.toList()));
      results =
          new Cache<>(
              lanes.channels(),
              channel ->
                  SceneFit.lane(
                      lanes,
                      channel,
                      samplings::get,
                      miniature.shrink(request.settings),
                      request.sites.shrunk(miniature.stride, miniature::shrink),
                      miniature::shrink));
      accuracy = new Lazy<>(() -> new Accuracy(results.get(lane).leaveOneOut(CHECKED_SAMPLES)));
    }

    Planes slices(int lane) {
      return miniature.shrink(lanes.slices(lane));
    }
  }
}
