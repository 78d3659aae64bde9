package bmta.core.partial;

import bmta.core.estimate.Findings;
import bmta.core.plane.Pixels;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The samples with their holes filled, and whole slices where the readings are too few for the
 * filled samples to stand for measured ones. Holes are filled when they are first asked for.
 */
public final class Completion {
  /** Samples are filled so many at a time. */
  static final int RUN = 4;

  /** The share of readings from which slices in between may be mixed from the filled samples. */
  private static final double DENSE = 1 / 3.0;

  /** Planes that the predictors of a patchy stack keep for each sample, and that a thread needs. */
  private static final double KEPT_PLANES = 4;

  private static final double SCRATCH_PLANES = 30;

  private final PartialSamples readings;
  private final int beyond;
  private final Effort effort;
  private final Predictors predictors;
  private final List<Fills> runs;

  /** Fits the predictors. */
  public Completion(PartialSamples readings, Interpolator whole) {
    this.readings = readings;
    beyond = readings.beyond.cardinality();
    effort = new Effort(readings);
    double holes = IntStream.range(0, readings.count).mapToDouble(this::holes).sum();
    double planes =
        effort.patchy ? KEPT_PLANES * readings.count + SCRATCH_PLANES * Workers.threads() : 0;
    Memory.require(
        8 * holes + planes * readings.planes.bytes(),
        "Filling " + Messages.number(holes) + " missing pixels",
        "crop or bin the stack");
    predictors = new Predictors(readings, effort, whole);
    runs =
        IntStream.range(0, (readings.count + RUN - 1) / RUN)
            .mapToObj(run -> new Fills(RUN * run))
            .collect(Collectors.toList());
    if (!readings.resident) {
      // In order, each sample is read once; on demand, each would be read with all its reach.
      prepare(!effort.patchy);
    }
  }

  /** The number of pixels that are filled in a sample. */
  public int holes(int sample) {
    return readings.holes(sample) + beyond;
  }

  /** Fills every sample now, on all threads. */
  public void prepare(boolean deviations) {
    Workers.stage(
        "Filling missing pixels",
        runs.size(),
        readings.resident && runs.size() >= 2 * Workers.threads(),
        run -> runs.get(run).get(deviations));
  }

  /** A sample with its holes filled; the caller must not change it. */
  public float[] plane(int sample) {
    float[] plane = readings.planes.get(sample);
    return holes(sample) == 0
        ? plane
        : spread(runs.get(sample / RUN).get(false)[sample % RUN].values, plane, plane.clone());
  }

  /** A new plane with the deviations of a sample's holes, and zero elsewhere. */
  public float[] deviation(int sample) {
    float[] plane = new float[readings.planes.pixels()];
    if (holes(sample) == 0) {
      return plane;
    }
    float[] packed = runs.get(sample / RUN).get(true)[sample % RUN].deviations;
    return spread(packed, readings.planes.get(sample), plane);
  }

  private boolean isHole(float[] sample, int pixel) {
    return !Float.isFinite(sample[pixel])
        && (!readings.never.get(pixel) || readings.beyond.get(pixel));
  }

  private float[] spread(float[] packed, float[] sample, float[] plane) {
    for (int p = 0, k = 0; k < packed.length; p++) {
      if (isHole(sample, p)) {
        plane[p] = packed[k++];
      }
    }
    return plane;
  }

  private float[] pack(float[] plane, int sample) {
    float[] packed = new float[holes(sample)];
    float[] read = readings.planes.get(sample);
    for (int p = 0, k = 0; k < packed.length; p++) {
      if (isHole(read, p)) {
        packed[k++] = plane[p];
      }
    }
    return packed;
  }

  /** The values of the holes of one run of samples, in the order of their pixels. */
  private final class Fills {
    private final int[] samples;
    private Estimate[] packed;
    private boolean hasDeviations;

    Fills(int first) {
      samples = IntStream.range(first, Math.min(readings.count, first + RUN)).toArray();
    }

    synchronized Estimate[] get(boolean deviations) {
      if (packed == null || (deviations && !hasDeviations)) {
        boolean both = deviations || predictors.usual().leans();
        packed = fill(samples, both);
        hasDeviations = both;
      }
      return packed;
    }
  }

  private Estimate[] fill(int[] samples, boolean deviations) {
    RunFiller filler = new RunFiller(readings, predictors, samples, deviations);
    Estimate[] packed = new Estimate[samples.length];
    for (int k = 0; k < samples.length; k++) {
      if (holes(samples[k]) > 0) {
        Estimate whole = filler.fill(samples[k]);
        packed[k] =
            new Estimate(
                pack(whole.values, samples[k]),
                deviations ? pack(whole.deviations, samples[k]) : null);
      }
    }
    return packed;
  }

  /** Whether slices between the samples must come from {@link #between}. */
  public boolean predictsBetween() {
    double read =
        IntStream.range(0, readings.count).mapToDouble(readings::read).average().orElse(0);
    return predictors.surveys.isPresent() || read < DENSE * (readings.places() + beyond);
  }

  /** A new slice at a position where no sample lies. Pixels that are not filled are zero. */
  public Estimate between(double position) {
    Estimate slice = RunFiller.blank(readings, true);
    Optional<SurveyBackground> alone =
        predictors.surveys.filter(surveys -> surveys.sources(position).length == 0);
    Map<PredictorBlend, BitSet> parts = new LinkedHashMap<>();
    if (alone.isPresent()) {
      slice = alone.get().fit.at(position);
    } else {
      parts.put(predictors.at(position, false), readings.visited());
    }
    predictors.unvisited().ifPresent(blend -> parts.put(blend, readings.beyond));
    predict(parts, position, -1, slice);
    return slice;
  }

  /** Writes each blend at its pixels. A predictor that several of them use runs once. */
  private static void predict(
      Map<PredictorBlend, BitSet> parts, double position, int leftOut, Estimate slice) {
    boolean deviations =
        slice.deviations != null || parts.keySet().stream().anyMatch(PredictorBlend::leans);
    Map<LocalKriging, BitSet> wanted = new LinkedHashMap<>();
    parts.forEach(
        (blend, pixels) ->
            blend.members.forEach(
                member ->
                    wanted.computeIfAbsent(member.kriging, unused -> new BitSet()).or(pixels)));
    Map<LocalKriging, Estimate> made = new HashMap<>();
    wanted.forEach(
        (kriging, pixels) ->
            made.put(
                kriging,
                kriging
                    .predict(new double[] {position}, new BitSet[] {pixels}, leftOut, deviations)[
                    0]));
    parts.forEach(
        (blend, pixels) ->
            blend.apply(
                blend.members.stream()
                    .map(member -> made.get(member.kriging))
                    .toArray(Estimate[]::new),
                pixels,
                slice));
  }

  /** Whether holes are so common that samples must be checked by {@link #heldOut}. */
  public boolean isPatchy() {
    return effort.patchy;
  }

  /**
   * A new plane that predicts a sample's readings from those of the others; NaN where it cannot.
   */
  public float[] heldOut(int sample) {
    double position = readings.positions[sample];
    Optional<SurveyBackground> own =
        predictors.surveys.filter(surveys -> !surveys.serves(position));
    if (own.isPresent()) {
      return own.get().heldOut(sample);
    }
    BitSet read = readings.visited();
    read.andNot(readings.lacking(sample));
    predictors.surveys.ifPresent(surveys -> read.andNot(surveys.mendedNear(sample)));
    Estimate slice = new Estimate(Pixels.blank(readings.planes.pixels()), null);
    predict(
        Collections.singletonMap(predictors.at(position, false), read), position, sample, slice);
    return slice.values;
  }

  /** Adds each predictor's share in the blend, and the factor on its band. */
  public void describe(Findings findings) {
    PredictorBlend blend =
        readings.withHoles().length > 0 ? predictors.usual() : predictors.unvisited().get();
    findings.figure(
        "filled_pixels", IntStream.range(0, readings.count).mapToDouble(this::holes).sum());
    for (int k = 0; k < blend.shares.length; k++) {
      findings.figure(
          "fill_share_" + blend.members.get(k).kriging.background.name(), blend.shares[k]);
    }
    findings.figure("fill_band_factor", blend.factor);
  }
}
