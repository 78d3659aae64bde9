package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import bmta.model.Domain;
import bmta.model.Method;
import bmta.model.Observations;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The samples of one channel, made fit for the estimators, and the way back to the user's terms.
 */
public final class Channel {
  public final Planes input;
  public final Sampling sampling;
  public final Axis axis;
  public final MemoryBudget budget;
  public final boolean symmetric;
  public final List<String> warnings = new ArrayList<>();

  /** The samples as they were measured. */
  public final Planes measured;

  /** The same on the scale of the fit. In a symmetric one, a hole takes its mirror image. */
  public final Planes scaled;

  public final Settings settings;

  /** Absent if every value is one reading that was heard. */
  public final Optional<ReadingCounts> counts;

  private final Optional<Decibels> decibels;
  private final WantedPixels places;

  /** What a pass over the samples shows, as they were measured and as they are scaled. */
  private final SampleSurvey survey;

  private final SampleSurvey scaledSurvey;
  private final float low;
  private final float high;

  /**
   * Checks and surveys the samples of one of so many channels. Those without a finite value count
   * as missing.
   */
  public static Channel of(Observations observed, Settings settings, int channels) {
    return of(observed, observed.sampling(), settings, channels);
  }

  /** The same for plain values. */
  public static Channel of(Planes input, Sampling sampling, Settings settings, int channels) {
    return of(Observations.of(PlaneView.of(input), sampling), settings, channels);
  }

  private static Channel of(
      Observations observed, Sampling sampling, Settings settings, int channels) {
    Planes input = PlaneView.planesOf(observed.values());
    if (input.count != sampling.coordinates().length) {
      throw new BmtaException(
          "The stack has "
              + input.count
              + " slices, but there are "
              + sampling.coordinates().length
              + " coordinates. Give one for each slice.");
    }
    Axis axis = new Axis(sampling);
    MemoryBudget budget = new MemoryBudget(input.select(axis.slices), channels);
    Planes measured = input.select(axis.slices).cached(budget.resident ? axis.count() : 1);
    SampleSurvey survey = new SampleSurvey(measured, budget.resident);
    int[] blank =
        IntStream.range(0, axis.count())
            .filter(i -> survey.holes[i] == input.pixels())
            .map(i -> axis.slices[i])
            .sorted()
            .toArray();
    if (blank.length == 0) {
      Channel channel = new Channel(observed, sampling, budget, measured, survey, settings);
      SampleWarnings.add(channel, channel.scaledSurvey.probes, channel.places.fallShort);
      return channel;
    }
    int[] rest =
        Arrays.stream(sampling.sampled())
            .filter(slice -> Arrays.binarySearch(blank, slice) < 0)
            .toArray();
    Channel channel =
        of(
            observed,
            Sampling.of(sampling.coordinates(), rest).at(sampling.outputs()),
            settings,
            channels);
    channel.warnings.add(
        "No finite value is in the sampled "
            + Messages.someSlices(blank)
            + ", which therefore counted as missing.");
    return channel;
  }

  private Channel(
      Observations observed,
      Sampling sampling,
      MemoryBudget budget,
      Planes measured,
      SampleSurvey survey,
      Settings settings) {
    input = PlaneView.planesOf(observed.values());

    this.settings = settings;
    this.sampling = sampling;
    axis = new Axis(sampling);
    this.budget = budget;
    this.measured = measured;
    this.survey = survey;
    // The published rule has no bounds, so it gets only those that the user names.
    low = (float) settings.bounds().low(survey.hasNegative() || settings.method() == Method.PAPER);
    high = (float) settings.bounds().high();
    if (settings.symmetric() == Switch.TRUE && input.width != input.height) {
      throw new BmtaException(
          "symmetric=true needs square slices, but these are "
              + input.width
              + " x "
              + input.height
              + ". Leave the option out, or choose another axis.");
    }
    symmetric =
        settings.symmetric() == Switch.AUTO
            ? Pixels.areSymmetric(measured)
            : settings.symmetric() == Switch.TRUE;
    BitSet never = survey.neverMeasured();
    places = new WantedPixels(settings, input, never, settings.method() == Method.AUTO);
    boolean mirrored = symmetric && Arrays.stream(survey.holes).anyMatch(holes -> holes > 0);
    Planes both =
        mirrored
            ? measured.with(measured.count, i -> mirror(measured.get(i), input.width))
            : measured;
    decibels =
        settings.domain() == Domain.LOG
            ? Optional.of(new Decibels(both, axis, never))
            : Optional.empty();
    boolean changed = mirrored || decibels.isPresent();
    scaled =
        decibels.map(scale -> both.with(both.count, i -> scale.forward(both.get(i)))).orElse(both);
    scaledSurvey = changed ? new SampleSurvey(scaled, budget.resident) : survey;
    float floor = (float) observed.floor();
    counts =
        observed.counts().isPresent() || observed.unheard().isPresent()
            ? Optional.of(
                new ReadingCounts(
                    observed,
                    input,
                    axis.slices,
                    decibels.map(scale -> scale.of(floor)).orElse(floor)))
            : Optional.empty();
  }

  private static float[] mirror(float[] square, int size) {
    float[] both = new float[square.length];
    for (int p = 0; p < both.length; p++) {
      both[p] = Float.isFinite(square[p]) ? square[p] : square[p % size * size + p / size];
    }
    return both;
  }

  /** The pixels that have a reading in some scaled sample, in a new set. */
  public BitSet visited() {
    BitSet visited = scaledSurvey.neverMeasured();
    visited.flip(0, input.pixels());
    return visited;
  }

  /** The other pixels that get values all the same, in a new set. */
  public BitSet unvisited() {
    return places.wantedAmong(scaledSurvey.neverMeasured(), symmetric ? input.width : 0);
  }

  /** The number of readings in a scaled sample. */
  public int readCount(int sample) {
    return input.pixels() - scaledSurvey.holes[sample];
  }

  /** Whether any pixel of a scaled sample is to be filled. */
  public boolean hasHolesToFill() {
    int wanted = visited().cardinality() + unvisited().cardinality();
    return IntStream.range(0, axis.count()).anyMatch(sample -> readCount(sample) < wanted);
  }

  /** The scaled samples, with each hole on the line between its pixel's nearest readings. */
  public IntFunction<float[]> filledByLines() {
    return new HoleFiller(scaled, axis, scaledSurvey)::plane;
  }

  /**
   * So many filled samples as the estimators take them: finite, and symmetric if they should be.
   *
   * @param split whether they are split into bands
   */
  public Frames frames(int count, IntFunction<float[]> filled, boolean split) {
    boolean blanks = !scaledSurvey.neverMeasured().isEmpty();
    Planes clean = measured.with(count, i -> clean(filled.apply(i), blanks));
    return new Frames(clean, split, budget.capacity, budget.resident);
  }

  private float[] clean(float[] filled, boolean blanks) {
    float[] plane = blanks || symmetric ? filled.clone() : filled;
    if (blanks) {
      Inpainting.inpaint(plane, input.width, input.height);
    }
    return symmetric ? Pixels.symmetrise(plane, input.width) : plane;
  }

  /** Whether a sample has holes that were filled. */
  public boolean hasHoles(int sample) {
    return places.areLacking(measured, sample, survey.holes[sample]);
  }

  /** The rising pixels that were measured in a sample. */
  public IntStream readPixels(int sample) {
    float[] plane = measured.get(sample);
    return IntStream.range(0, plane.length).filter(p -> Float.isFinite(plane[p]));
  }

  /** The region that must be computed to finish another: a symmetric one needs its mirror image. */
  public Region around(Region wanted) {
    return symmetric ? wanted.mirrored() : wanted;
  }

  /** Turns a fitted patch into the user's, in place. The region comes from {@link #around}. */
  public float[] finish(float[] patch, Region region) {
    if (symmetric) {
      Pixels.symmetrise(patch, region.width);
    }
    decibels.ifPresent(scale -> scale.back(patch, region));
    if (Float.isFinite(low) || Float.isFinite(high)) {
      for (int p = 0; p < patch.length; p++) {
        patch[p] = Math.max(low, Math.min(patch[p], high));
      }
    }
    return places.restrict(patch, region);
  }

  /** The same for fitted deviations. The finished values are read only if needed. */
  public float[] finishDeviation(float[] deviation, Region region, Supplier<float[]> values) {
    if (decibels.isPresent()) {
      Decibels.deviations(deviation, values.get());
    }
    return places.restrict(deviation, region);
  }

  /** Sets a kept sample's deviations to zero at its readings, wanted there or not. In place. */
  public float[] zeroAtReadings(int sample, float[] deviation, Region region) {
    if (places.omitMeasured) {
      float[] patch = region.cut(measured.get(sample));
      for (int p = 0; p < patch.length; p++) {
        deviation[p] = Float.isFinite(patch[p]) ? 0 : deviation[p];
      }
    }
    return deviation;
  }

  /** A new patch of a sample, with its measured pixels untouched and its holes filled. */
  public float[] kept(int sample, Region region, Frames frames) {
    float[] read = region.cut(measured.get(sample));
    if (survey.holes[sample] == 0) {
      return read.clone();
    }
    float[] patch = finish(region.cut(frames.planes.get(sample)).clone(), region);
    float[] known = symmetric ? mirror(read, region.width) : read;
    for (int p = 0; p < patch.length; p++) {
      if (Float.isFinite(read[p]) || (Float.isFinite(known[p]) && !Float.isNaN(patch[p]))) {
        patch[p] = known[p];
      }
    }
    return patch;
  }
}
