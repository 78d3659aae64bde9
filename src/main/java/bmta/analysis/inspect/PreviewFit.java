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
import bmta.data.meta.Notices;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Request;
import bmta.data.stack.SceneFit;
import bmta.data.stack.Sites;
import bmta.data.stack.StackAxis;
import bmta.data.text.Units;
import bmta.model.Notice;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import ij.ImagePlus;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** One lane and its fellow channels, fitted at reduced size, as a picture and in words. */
final class PreviewFit {
  private static final int CHECKED_SAMPLES = 12;

  private final ImagePlus image;
  private final Request request;
  private final HyperstackSeries lanes;
  private final int lane;
  private final Miniature miniature;

  /** By lane. */
  private final Cache<Reconstruction> results;

  private final Lazy<Accuracy> accuracy =
      new Lazy<>(() -> new Accuracy(result().leaveOneOut(CHECKED_SAMPLES)));

  /** The XZ view; null until it is first shown. */
  private Figure section;

  PreviewFit(ImagePlus image, Request given, int lane) {
    this.image = image;
    this.lane = lane;
    request = given.mayHoldHessians() ? HessianFrames.aligned(given) : given;
    lanes = request.lanes;
    List<Optional<Sampling>> samplings = request.samplings(request::trulyMeasured);
    miniature =
        new Miniature(
            Arrays.stream(ImageColours.merged(image, lanes, lane))
                .mapToObj(channel -> lanes.slices(channel).select(request.trulyMeasured(channel)))
                .collect(Collectors.toList()));
    Settings settings = miniature.shrink(request.settings);
    Sites sites = request.sites.shrunk(miniature.stride, miniature::shrink);
    results =
        new Cache<>(
            lanes.channels(),
            own -> SceneFit.lane(lanes, own, samplings::get, settings, sites, miniature::shrink));
  }

  Reconstruction result() {
    return results.get(lane);
  }

  private Planes slices(int channel) {
    return miniature.shrink(lanes.slices(channel));
  }

  /** An output slice, with NaN where the readings say next to nothing. */
  private float[] known(int channel, float[] plane) {
    return UnknownPlaces.of(slices(channel), results.get(channel), request.settings).hide(plane);
  }

  /** The output that stands for an input slice: an inserted one has no place on the slider. */
  private int outputFor(int slice) {
    Sampling sampling = result().sampling();
    int nearest = sampling.nearestOutput(request.coordinates.values[slice]);
    boolean beforeInserted =
        sampling.isResampled()
            && sampling.sourceOf(nearest) >= 0
            && nearest + 1 < sampling.outputCount()
            && sampling.sourceOf(nearest + 1) < 0;
    return beforeInserted ? nearest + 1 : nearest;
  }

  ModelGraphs model(int slice) {
    return new ModelGraphs(result(), request.settings, outputFor(slice), request.unit);
  }

  BiConsumer<Graphics2D, Dimension> picture(int slice) {
    int output = outputFor(slice);
    int count = result().sampling().outputCount();
    List<float[]> own = new ArrayList<>();
    List<float[]> linear = new ArrayList<>();
    List<ColourScale> scales = new ArrayList<>();
    for (int channel : ImageColours.merged(image, lanes, lane)) {
      if (Preview.isMeasured(request, channel)) {
        Axis axis = new Axis(results.get(channel).sampling());
        float[] plane = results.get(channel).slice(output);
        own.add(known(channel, plane));
        linear.add(Interpolation.linear(axis, slices(channel).select(axis.slices)).get(output));
        scales.add(ImageColours.scale(image, lanes, channel, plane));
      }
    }
    MapChart map = new MapChart("BMTA", own, scales);
    // A volume that gets more planes shows its cross-section. A time series is judged by its
    // frames.
    if (count > lanes.layout.length()
        && lanes.layout.axis == StackAxis.Z
        && !Units.isTime(request.unit)) {
      return besideSection(
          new Figure("Slice " + (output + 1) + " of " + count, slices(lane)).add(map), output);
    }
    float[] deviations = result().deviation(output);
    ColourScale sizes = ColourScale.sizes(Pixels.range(deviations)[1], lanes.description.valueUnit);
    boolean readings = result().isPartlyMeasured(output) || count == 1;
    Figure figure = new Figure(heading(output), slices(lane)).add(map);
    figure.add(new MapChart(readings ? "readings" : "linear interpolation", linear, scales));
    figure.add(new MapChart("BMTA's standard deviation", deviations, sizes));
    return figure::draw;
  }

  private BiConsumer<Graphics2D, Dimension> besideSection(Figure figure, int output) {
    if (section == null) {
      double rows = Preview.stepInPixels(request, result().sampling().outputs()) / miniature.stride;
      ColourScale scale = ImageColours.scale(image, lanes, lane, result().slice(output));
      section = CrossSection.of(result(), slices(lane), rows, scale);
    }
    return (pen, room) -> {
      int third = room.width / 3;
      figure.draw(pen, new Dimension(third, room.height));
      pen.translate(third, 0);
      section.draw(pen, new Dimension(room.width - third, room.height));
    };
  }

  private String heading(int output) {
    Sampling sampling = result().sampling();
    String among =
        sampling.isResampled() ? " of the " + sampling.outputCount() + " in the result" : "";
    String slice = "Slice " + (output + 1) + among + ", " + Tables.kind(result(), output);
    return (sampling.outputCount() == 1 ? "The map" : slice)
        + (lanes.name(lane).isEmpty() ? "" : "; figures are for " + lanes.name(lane))
        + (miniature.stride > 1 ? " (previewed at 1/" + miniature.stride + " size)" : "");
  }

  String verdict() {
    List<String> lines = new ArrayList<>();
    lines.add(accuracy.get().inWords(lanes.description.valueUnit));
    if (!request.sites.isUnknown() && result().changesAnything()) {
      lines.add(
          0,
          SiteGains.inWords(
              SiteGains.calibrated(result().diagnostics(), lanes, miniature.stride), lanes, ""));
    }
    if (result().sampling().outputCount() == 1) {
      lines.add(Outcome.places(result().readings(0).cardinality(), known(lane, result().slice(0))));
    } else if (!result().changesAnything() && lanes.count() == 1) {
      lines.add(
          "Every slice is measured. Click those to rebuild, or choose where the output slices lie.");
    }
    Notices warnings = request.warnings();
    warnings.addAll(result().warnings());
    warnings.list().stream()
        .max(Comparator.comparing(Notice::isWarning))
        .ifPresent(first -> lines.add(first.toString()));
    lines.removeIf(String::isEmpty);
    return String.join("\n", lines).trim();
  }
}
