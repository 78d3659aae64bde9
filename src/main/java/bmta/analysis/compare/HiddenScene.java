package bmta.analysis.compare;

import bmta.core.estimate.Axis;
import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.samples.Channel;
import bmta.data.stack.SceneFit;
import bmta.data.stack.Sites;
import bmta.model.Method;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The channels of one place, less what is hidden, as each method rebuilds them. */
final class HiddenScene {
  private final Comparison comparison;
  private final int firstLane;
  private final Hiding hiding;
  private final List<Planes> truths;

  /** The whole slices alone. */
  private final Lazy<Sampling> samples;

  /** Every slice, for the methods that see the readings. */
  private final Sampling allSlices;

  HiddenScene(Comparison comparison, int firstLane, Hiding hiding) {
    this.comparison = comparison;
    this.firstLane = firstLane;
    this.hiding = hiding;
    truths = comparison.truths.subList(firstLane, firstLane + comparison.lanes.channels());
    samples = new Lazy<>(() -> Sampling.of(comparison.coordinates, hiding.sampled));
    allSlices = Sampling.of(comparison.coordinates, Indices.all(comparison.known.length));
  }

  /**
   * Every slice of each channel. The settings reach BMTA's methods, the Tucker fit and TensorCUR.
   */
  List<Planes> rebuiltBy(ComparedMethod method, Settings settings) {
    boolean hasReadings = hiding.pattern != ReadingPattern.NONE;
    if (method == ComparedMethod.AUTO_ROWS || (method == ComparedMethod.AUTO && hasReadings)) {
      return slices(fit(allSlices, settings, comparison.sites, hiding.orRows()::shown));
    }
    if (method == ComparedMethod.LINEAR && hasReadings) {
      return truths.stream().map(this::betweenReadings).collect(Collectors.toList());
    }
    Settings.Builder paper = settings.toBuilder().method(Method.PAPER);
    switch (method) {
      case AUTO:
        return slices(fitSamples(settings, comparison.sites));
      case PAPER:
        return slices(fitSamples(paper.build(), Sites.UNKNOWN));
      case BASIS_ONLY:
        return slices(fitSamples(paper.alpha(1).build(), Sites.UNKNOWN));
      case KERNEL_ONLY:
        return slices(fitSamples(paper.alpha(0).build(), Sites.UNKNOWN));
      default:
        return baselines(method, paper.build());
    }
  }

  private List<Reconstruction> fitSamples(Settings settings, Sites sites) {
    return fit(samples.get(), settings, sites, UnaryOperator.identity());
  }

  /** As Reconstruct fits them, with the counts of a table's readings. */
  private List<Reconstruction> fit(
      Sampling sampling, Settings settings, Sites sites, UnaryOperator<Planes> hide) {
    UnaryOperator<Planes> view = slices -> hide.apply(slices.select(comparison.known));
    return SceneFit.around(
        comparison.lanes, firstLane, lane -> Optional.of(sampling), settings, sites, view);
  }

  private List<Planes> slices(List<Reconstruction> fits) {
    List<Planes> results = new ArrayList<>();
    for (Reconstruction channel : fits) {
      float[][] slices = new float[comparison.known.length][];
      channel.forEachSlice((plane, j) -> slices[j] = plane);
      results.add(truths.get(0).with(slices.length, j -> slices[j]));
    }
    return results;
  }

  /** The line between each pixel's nearest readings. */
  private Planes betweenReadings(Planes truth) {
    Channel lines = Channel.of(hiding.shown(truth), allSlices, Settings.DEFAULTS, 1);
    return Interpolation.linear(
        lines.axis, lines.frames(lines.axis.count(), lines.filledByLines(), false).planes);
  }

  /** The baselines get the same filling of the samples' holes that BMTA gives itself. */
  private List<Planes> baselines(ComparedMethod method, Settings paper) {
    Axis axis = new Axis(samples.get());
    Lazy<List<Reconstruction>> repaired =
        new Lazy<>(() -> fitSamples(Settings.DEFAULTS, Sites.UNKNOWN));
    List<Planes> results = new ArrayList<>();
    for (Planes truth : truths) {
      Planes whole = truth;
      if (Arrays.stream(axis.slices).anyMatch(j -> Pixels.countHoles(truth.get(j)) > 0)) {
        whole =
            truth.with(truth.count, repaired.get().get(results.size())::slice).cached(axis.count());
      }
      results.add(baseline(method, truth, axis, whole.select(axis.slices), paper));
    }
    return results;
  }

  private Planes baseline(
      ComparedMethod method, Planes truth, Axis axis, Planes measured, Settings paper) {
    if (method == ComparedMethod.LINEAR) {
      return Interpolation.linear(axis, measured);
    }
    if (method == ComparedMethod.CUBIC) {
      return Interpolation.cubic(axis, measured);
    }
    Planes model =
        method == ComparedMethod.TUCKER
            ? tucker(axis, measured, paper)
            : TensorCur.reconstruct(
                truth, axis, measured, hiding.orRows().readings(truth, 0), paper.keep());
    return paper.keep() ? measuredOr(axis, measured, model) : model;
  }

  /** With every slice sampled and the kernel alone, the paper's method is a plain Tucker fit. */
  private Planes tucker(Axis axis, Planes measured, Settings paper) {
    double[] weights = new double[measured.count];
    Arrays.fill(weights, 1.0 / measured.count);
    float[] mean = Interpolation.weightedSum(measured, 0, weights);
    int count = axis.targets.length;
    Planes filled = measuredOr(axis, measured, measured.with(count, j -> mean));
    return slices(
            SceneFit.of(
                Collections.singletonList(filled),
                Collections.singletonList(Sampling.of(count, axis.allOutputs())),
                paper.toBuilder().alpha(0).keep(false).build()))
        .get(0);
  }

  private static Planes measuredOr(Axis axis, Planes measured, Planes others) {
    return others.with(
        others.count, j -> axis.sampleAt[j] >= 0 ? measured.get(axis.sampleAt[j]) : others.get(j));
  }
}
