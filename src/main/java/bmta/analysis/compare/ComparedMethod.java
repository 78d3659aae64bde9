package bmta.analysis.compare;

import bmta.core.estimate.Axis;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.samples.Channel;
import bmta.data.stack.SceneFit;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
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
  CUBIC("natural spline"),
  AUTO_ROWS("auto with all that tensorcur gets");

  private final String note;

  ComparedMethod(String note) {
    this.note = note;
  }

  /** What a reader of the table should know. */
  String note(Hiding hiding) {
    if (hiding.pattern == ReadingPattern.NONE) {
      return note;
    }
    return this == AUTO || this == LINEAR || this == TENSORCUR
        ? "uses the readings"
        : "uses the whole slices alone";
  }

  /** Whether it sees more than the others, and so cannot win. */
  boolean isFavoured(Hiding hiding) {
    return hiding.pattern == ReadingPattern.NONE && (this == TENSORCUR || this == AUTO_ROWS);
  }

  /** Whether a basis or a kernel changes it. */
  public boolean takesSettings() {
    return this != TUCKER && this != TENSORCUR && this != LINEAR && this != CUBIC;
  }

  /** What it needs and does not get; empty if it can be scored. */
  public Optional<String> lack(Hiding hiding) {
    boolean none = hiding.pattern == ReadingPattern.NONE;
    if (this == AUTO_ROWS && !none) {
      return Optional.of("readings=none, since auto itself uses any readings");
    }
    if (this == TENSORCUR && !none && !hiding.pattern.isFixed()) {
      return Optional.of("the same pixels in every slice, as with readings=rows or sensors");
    }
    return this == AUTO || this == LINEAR || hiding.sampled.length > 0
        ? Optional.empty()
        : Optional.of("some whole slices");
  }

  /**
   * Every slice of each channel of a scene, from what is not hidden.
   *
   * @param sites by channel, for the automatic method
   * @param automatic the settings of the automatic method
   * @param paper the settings of the paper's method, its ablations and its baselines
   */
  List<Planes> reconstruct(
      List<Planes> truth,
      List<Site> sites,
      double[] coordinates,
      Hiding hiding,
      Settings automatic,
      Settings paper) {
    boolean reads = hiding.pattern != ReadingPattern.NONE;
    if (this == AUTO_ROWS || (reads && (this == AUTO || this == LINEAR))) {
      List<Planes> shown = truth.stream().map(hiding.orRows()::shown).collect(Collectors.toList());
      Sampling all = Sampling.of(coordinates, IntStream.range(0, coordinates.length).toArray());
      return this == LINEAR
          ? shown.stream()
              .map(channel -> betweenReadings(channel, all))
              .collect(Collectors.toList())
          : slices(SceneFit.of(shown, all, sites, automatic), truth.get(0));
    }
    Sampling sampling = Sampling.of(coordinates, hiding.sampled);
    switch (this) {
      case AUTO:
        return slices(SceneFit.of(truth, sampling, sites, automatic), truth.get(0));
      case PAPER:
        return bmta(truth, sampling, paper);
      case BASIS_ONLY:
        return bmta(truth, sampling, paper.toBuilder().alpha(1).build());
      case KERNEL_ONLY:
        return bmta(truth, sampling, paper.toBuilder().alpha(0).build());
      default:
        return truth.stream()
            .map(channel -> baseline(channel, sampling, hiding, paper))
            .collect(Collectors.toList());
    }
  }

  /** The line between each pixel's nearest readings. */
  private static Planes betweenReadings(Planes shown, Sampling all) {
    Channel lines = Channel.of(shown, all, Settings.DEFAULTS, 1);
    return Interpolation.linear(
        lines.axis, lines.frames(lines.axis.count(), lines.filledByLines(), false).planes);
  }

  private Planes baseline(Planes truth, Sampling sampling, Hiding hiding, Settings paper) {
    Axis axis = new Axis(sampling);
    Planes samples = truth.select(axis.slices);
    if (Arrays.stream(axis.slices).anyMatch(j -> Pixels.countHoles(truth.get(j)) > 0)) {
      // The baselines get the same filling of missing pixels that BMTA gives itself.
      Reconstruction repaired =
          fit(Collections.singletonList(truth), sampling, Settings.DEFAULTS).get(0);
      samples = truth.with(axis.count(), i -> repaired.slice(axis.slices[i])).cached(axis.count());
    }
    if (this == LINEAR || this == CUBIC) {
      return this == LINEAR
          ? Interpolation.linear(axis, samples)
          : Interpolation.cubic(axis, samples);
    }
    Planes model =
        this == TUCKER
            ? tucker(axis, samples, paper)
            : TensorCur.reconstruct(
                truth, axis, samples, hiding.orRows().readings(truth, 0), paper.keep());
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
    return slices(fit(scene, sampling, settings), scene.get(0));
  }

  private static List<Planes> slices(List<Reconstruction> fits, Planes shape) {
    List<Planes> results = new ArrayList<>();
    for (Reconstruction channel : fits) {
      float[][] slices = new float[shape.count][];
      channel.forEachSlice((plane, j) -> slices[j] = plane);
      results.add(Planes.of(shape.width, shape.height, slices));
    }
    return results;
  }
}
