package bmta.analysis.compare;

import bmta.Bmta;
import bmta.core.estimate.Axis;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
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
   * Every slice of a stack, from the sampled ones.
   *
   * @param automatic the settings of the automatic method
   * @param paper the settings of the paper's method, its ablations and its baselines
   */
  public Planes reconstruct(Planes truth, Sampling sampling, Settings automatic, Settings paper) {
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
        return baseline(truth, sampling, paper);
    }
  }

  private Planes baseline(Planes truth, Sampling sampling, Settings paper) {
    Axis axis = new Axis(sampling);
    Planes samples = truth.select(axis.slices);
    if (IntStream.range(0, samples.count).anyMatch(i -> Pixels.countHoles(samples.get(i)) > 0)) {
      // The baselines get the same filling of missing pixels that BMTA gives itself.
      Reconstruction repaired = Bmta.reconstruct(PlaneView.of(truth), sampling, Settings.DEFAULTS);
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
        measuredOr(axis, samples, samples.with(count, j -> mean[0])),
        Sampling.of(count, axis.allOutputs()),
        paper.toBuilder().alpha(0).keep(false).build());
  }

  private static Planes measuredOr(Axis axis, Planes samples, Planes others) {
    return others.with(
        others.count, j -> axis.sampleAt[j] >= 0 ? samples.get(axis.sampleAt[j]) : others.get(j));
  }

  private static Planes bmta(Planes stack, Sampling sampling, Settings settings) {
    float[][] slices = new float[stack.count][];
    Bmta.reconstruct(PlaneView.of(stack), sampling, settings)
        .forEachSlice((plane, j) -> slices[j] = plane);
    return Planes.of(stack.width, stack.height, slices);
  }
}
