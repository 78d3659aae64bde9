package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.partial.Completion;
import bmta.core.partial.Interpolator;
import bmta.core.partial.PartialSamples;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import bmta.core.runtime.Messages;
import bmta.model.Basis;
import bmta.model.BmtaException;
import bmta.model.Domain;
import bmta.model.Kernel;
import bmta.model.Method;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.SliceKind;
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

  /** The samples as they are fitted: finite, on the chosen scale, symmetric if they should be. */
  public final Frames frames;

  /** What fills the holes, if there are any and they are not filled by lines. */
  public final Optional<Completion> completion;

  private final Optional<Decibels> decibels;
  private final WantedPixels places;
  private final SampleSurvey survey;
  private final float low;
  private final float high;

  /** Makes the method for whole slices that suits a channel. */
  public interface Interpolators {
    Interpolator of(Axis axis, boolean symmetric);
  }

  /**
   * Checks and surveys the samples; those without a finite value count as missing. Holes are filled
   * by lines along the axis, and pixels that were never measured stay NaN.
   */
  public static Channel of(Planes input, Sampling sampling, Settings settings, int channels) {
    return of(input, sampling, settings, channels, Optional.empty());
  }

  /** The same, but holes are filled from all the readings around them. */
  public static Channel completed(
      Planes input, Sampling sampling, Settings settings, int channels, Interpolators whole) {
    return of(input, sampling, settings, channels, Optional.of(whole));
  }

  private static Channel of(
      Planes input,
      Sampling sampling,
      Settings settings,
      int channels,
      Optional<Interpolators> whole) {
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
      return new Channel(input, sampling, budget, measured, survey, settings, whole);
    }
    int[] rest =
        Arrays.stream(sampling.sampled())
            .filter(slice -> Arrays.binarySearch(blank, slice) < 0)
            .toArray();
    Channel channel =
        of(
            input,
            Sampling.of(sampling.coordinates(), rest).at(sampling.outputs()),
            settings,
            channels,
            whole);
    channel.warnings.add(
        "No finite value is in the sampled "
            + Messages.someSlices(blank)
            + ", which therefore counted as missing.");
    return channel;
  }

  private Channel(
      Planes input,
      Sampling sampling,
      MemoryBudget budget,
      Planes measured,
      SampleSurvey survey,
      Settings settings,
      Optional<Interpolators> whole) {
    this.input = input;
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
    places = new WantedPixels(settings, input, never, whole.isPresent());
    decibels =
        settings.domain() == Domain.LOG
            ? Optional.of(new Decibels(measured, axis, never))
            : Optional.empty();
    boolean mirrored = symmetric && Arrays.stream(survey.holes).anyMatch(holes -> holes > 0);
    boolean changed = mirrored || decibels.isPresent();
    Planes scaled = changed ? measured.with(measured.count, i -> scaled(i, mirrored)) : measured;
    SampleSurvey fitted = changed ? new SampleSurvey(scaled, budget.resident) : survey;
    completion = whole.flatMap(method -> complete(scaled, fitted, method.of(axis, symmetric)));
    IntFunction<float[]> filled =
        completion.isPresent()
            ? completion.get()::plane
            : new HoleFiller(scaled, axis, fitted)::plane;
    boolean blanks = !fitted.neverMeasured().isEmpty();
    Planes clean = measured.with(measured.count, i -> clean(filled.apply(i), blanks));
    // A fixed rank takes the place of the bands, which are a soft rank cut themselves.
    frames =
        new Frames(
            clean, !symmetric && !settings.rank().isFixed(), budget.capacity, budget.resident);
    warn(fitted);
    warnOfHoles(settings);
  }

  /** A sample on the scale of the fit. In a symmetric one, a hole takes its mirror image. */
  private float[] scaled(int sample, boolean mirrored) {
    float[] plane = mirrored ? mirror(measured.get(sample), input.width) : measured.get(sample);
    return decibels.map(scale -> scale.forward(plane)).orElse(plane);
  }

  private static float[] mirror(float[] square, int size) {
    float[] both = new float[square.length];
    for (int p = 0; p < both.length; p++) {
      both[p] = Float.isFinite(square[p]) ? square[p] : square[p % size * size + p / size];
    }
    return both;
  }

  private Optional<Completion> complete(Planes scaled, SampleSurvey fitted, Interpolator whole) {
    BitSet never = fitted.neverMeasured();
    BitSet beyond = places.wantedAmong(never, symmetric ? input.width : 0);
    int unfilled = never.cardinality() - beyond.cardinality();
    if (Arrays.stream(fitted.holes).allMatch(holes -> holes == unfilled)) {
      return Optional.empty();
    }
    PartialSamples readings =
        new PartialSamples(scaled, axis.samples, fitted.holes, never, beyond, budget.resident);
    return Optional.of(new Completion(readings, whole));
  }

  private float[] clean(float[] filled, boolean blanks) {
    float[] plane = blanks || symmetric ? filled.clone() : filled;
    if (blanks) {
      Inpainting.inpaint(plane, input.width, input.height);
    }
    return symmetric ? Pixels.symmetrise(plane, input.width) : plane;
  }

  private void warnOfHoles(Settings settings) {
    if (places.fallShort) {
      warnings.add(
          "method=paper fills no place that was never measured, so those stay NaN whatever fill= says. Use method=auto.");
    }
    if (settings.method() == Method.PAPER) {
      int[] holed =
          IntStream.range(0, axis.count())
              .filter(this::hasHoles)
              .map(i -> axis.slices[i])
              .sorted()
              .toArray();
      if (holed.length > 0) {
        warnings.add(
            "method=paper needs whole slices, so the holes in the sampled "
                + Messages.someSlices(holed)
                + " were filled by lines along the axis and then taken as measured. method=auto fills them from all readings, with an honest uncertainty.");
      }
    } else if (completion.filter(Completion::isPatchy).isPresent() && shapesTheAxis(settings)) {
      warnings.add(
          "The basis, kernel and rank that were given shape only what is mixed from whole or filled slices. Partly measured slices are filled with a covariance that is fitted to the readings.");
    }
  }

  private static boolean shapesTheAxis(Settings settings) {
    return settings.basis() != Basis.AUTO
        || settings.kernel() != Kernel.AUTO
        || settings.order().isPresent()
        || settings.period().isPresent()
        || settings.bandwidth().isPresent()
        || settings.rank().isFixed();
  }

  private void warn(SampleSurvey fitted) {
    if (axis.count() == 1 && axis.unmeasured().length > 0) {
      warnings.add("Only one slice is measured, so it is repeated. Measure at least one more.");
    }
    int[] beyond = sampling.outputsOf(SliceKind.EXTRAPOLATED);
    if (beyond.length > 0) {
      warnings.add(
          "Extrapolated beyond the measured range, and less reliable: "
              + Messages.someSlices(beyond)
              + ".");
    }
    // Slices with few readings in common cannot be compared.
    boolean patchy = completion.filter(Completion::isPatchy).isPresent();
    int[] suspects = patchy ? new int[0] : Suspects.find(axis, fitted.probes, measured);
    if (suspects.length > 0) {
      warnings.add(
          "Far from both neighbours, and possibly corrupt: the sampled "
              + Messages.someSlices(suspects)
              + ". If so, missing=auto,suspects rebuilds all such.");
    }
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
  public float[] kept(int sample, Region region) {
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
