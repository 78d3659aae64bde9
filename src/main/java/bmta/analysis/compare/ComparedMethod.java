package bmta.analysis.compare;

import bmta.core.estimate.Axis;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.stack.SceneFit;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The methods that a comparison scores. */
public enum ComparedMethod {
  AUTO(""),
  PAPER(""),
  BASIS_ONLY("the paper's method with alpha=1"),
  KERNEL_ONLY("the paper's method with alpha=0"),
  TUCKER("hidden slices filled with the mean of the samples"),
  TENSORCUR("also gets horizontal slices: as many rows of every slice as there are samples"),
  LINEAR(""),
  CUBIC("natural spline");

  /** What a reader of the table should know. */
  public final String note;

  ComparedMethod(String note) {
    this.note = note;
  }

  /**
   * Every slice of each channel of a scene, from the sampled ones.
   *
   * @param automatic the settings of the automatic method
   * @param paper the settings of the paper's method, its ablations and its baselines
   */
  List<Planes> reconstruct(
      List<Planes> truth, Sampling sampling, Settings automatic, Settings paper) {
    switch (this) {
      case AUTO:
        return bmta(truth, sampling, automatic);
      case PAPER:
        return bmta(truth, sampling, paper);
      case BASIS_ONLY:
        return bmta(truth, sampling, paper.toBuilder().alpha(1).build());
      case KERNEL_ONLY:
        return bmta(truth, sampling, paper.toBuilder().alpha(0).build());
      default:
        return truth.stream()
            .map(channel -> baseline(channel, sampling, paper))
            .collect(Collectors.toList());
    }
  }

  private Planes baseline(Planes truth, Sampling sampling, Settings paper) {
    Axis axis = new Axis(sampling);
    Planes samples = truth.select(axis.slices);
    if (IntStream.range(0, samples.count).anyMatch(i -> Pixels.countHoles(samples.get(i)) > 0)) {
      // The baselines get the same filling of missing pixels that BMTA gives itself.
      Reconstruction repaired =
          fit(Collections.singletonList(truth), sampling, Settings.DEFAULTS).get(0);
      return baseline(
          truth,
          sampling,
          truth.with(axis.count(), i -> repaired.slice(axis.slices[i])).cached(axis.count()),
          paper);
    }
    return baseline(truth, sampling, samples, paper);
  }

  private Planes baseline(Planes truth, Sampling sampling, Planes samples, Settings paper) {
    Axis axis = new Axis(sampling);
    if (this == LINEAR || this == CUBIC) {
      return this == LINEAR
          ? Interpolation.linear(axis, samples)
          : Interpolation.cubic(axis, samples);
    }
    Planes model =
        this == TUCKER
            ? tucker(axis, samples, paper)
            : TensorCur.reconstruct(truth, axis, samples, paper.keep());
    return paper.keep() ? measuredOr(axis, samples, model) : model;
  }

  /** With every slice sampled and the kernel alone, the paper's method is a plain Tucker fit. */
  private static Planes tucker(Axis axis, Planes samples, Settings paper) {
    float[][] mean = Mixer.allocate(1, samples.pixels());
    Mixer.stream(
        samples,
        0,
        new double[][] {
          DoubleStream.generate(() -> 1.0 / samples.count).limit(samples.count).toArray()
        },
        mean);
    int count = axis.targets.length;
    return bmta(
            Collections.singletonList(measuredOr(axis, samples, samples.with(count, j -> mean[0]))),
            Sampling.of(count, axis.allOutputs()),
            paper.toBuilder().alpha(0).keep(false).build())
        .get(0);
  }

  private static Planes measuredOr(Axis axis, Planes samples, Planes others) {
    return others.with(
        others.count, j -> axis.sampleAt[j] >= 0 ? samples.get(axis.sampleAt[j]) : others.get(j));
  }

  private static List<Reconstruction> fit(
      List<Planes> scene, Sampling sampling, Settings settings) {
    return SceneFit.of(scene, Collections.nCopies(scene.size(), sampling), settings);
  }

  private static List<Planes> bmta(List<Planes> scene, Sampling sampling, Settings settings) {
    Planes shape = scene.get(0);
    List<Planes> results = new ArrayList<>();
    for (Reconstruction channel : fit(scene, sampling, settings)) {
      float[][] slices = new float[shape.count][];
      channel.forEachSlice((plane, j) -> slices[j] = plane);
      results.add(Planes.of(shape.width, shape.height, slices));
    }
    return results;
  }
}
