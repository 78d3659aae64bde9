package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import bmta.model.Domain;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.SliceKind;
import bmta.model.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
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

  private final Optional<Decibels> decibels;
  private final HoleFiller repair;
  private final BitSet neverMeasured;
  private final SampleSurvey survey;

  /** Checks and surveys the samples; those without a finite value count as missing. */
  public static Channel of(Planes input, Sampling sampling, Settings settings, int channels) {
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
      return new Channel(input, sampling, axis, budget, measured, survey, settings);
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
            channels);
    channel.warnings.add(
        "No finite value is in the sampled "
            + Messages.someSlices(blank)
            + ", which therefore counted as missing.");
    return channel;
  }

  private Channel(
      Planes input,
      Sampling sampling,
      Axis axis,
      MemoryBudget budget,
      Planes measured,
      SampleSurvey survey,
      Settings settings) {
    this.input = input;
    this.sampling = sampling;
    this.axis = axis;
    this.budget = budget;
    this.measured = measured;
    this.survey = survey;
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
    neverMeasured = survey.neverMeasured();
    decibels =
        settings.domain() == Domain.LOG
            ? Optional.of(new Decibels(measured, axis))
            : Optional.empty();
    Planes scaled =
        decibels
            .map(scale -> measured.with(measured.count, i -> scale.forward(measured.get(i))))
            .orElse(measured);
    SampleSurvey fitted = decibels.isPresent() ? new SampleSurvey(scaled, budget.resident) : survey;
    repair = new HoleFiller(scaled, axis, fitted);
    Planes clean =
        measured.with(
            measured.count,
            i ->
                symmetric
                    ? Pixels.symmetrise(repair.plane(i).clone(), input.width)
                    : repair.plane(i));
    // A fixed rank takes the place of the bands, which are a soft rank cut themselves.
    frames =
        new Frames(
            clean, !symmetric && !settings.rank().isFixed(), budget.capacity, budget.resident);
    warn(fitted);
  }

  private void warn(SampleSurvey fitted) {
    if (axis.count() == 1) {
      warnings.add("Only one slice is measured, so it is repeated. Measure at least one more.");
    }
    int[] beyond = sampling.outputsOf(SliceKind.EXTRAPOLATED);
    if (beyond.length > 0) {
      warnings.add(
          "Extrapolated beyond the measured range, and less reliable: "
              + Messages.someSlices(beyond)
              + ".");
    }
    int[] suspects = Suspects.find(axis, fitted.probes);
    if (suspects.length > 0) {
      warnings.add(
          "Far from both neighbours, and possibly corrupt: the sampled "
              + Messages.someSlices(suspects)
              + ". If so, name it in missing=.");
    }
  }

  /** Whether a sample has holes that were filled. */
  public boolean hasHoles(int sample) {
    return repair.hasHoles(sample);
  }

  /** Turns a fitted plane into the user's, in place. */
  public float[] finish(float[] plane) {
    if (symmetric) {
      Pixels.symmetrise(plane, input.width);
    }
    return mask(decibels.map(scale -> scale.back(plane)).orElse(plane));
  }

  /**
   * Turns fitted deviations into the user's, in place. The finished slice is read only if needed.
   */
  public float[] finishDeviation(float[] deviation, Supplier<float[]> slice) {
    if (decibels.isPresent()) {
      Decibels.deviations(deviation, slice.get());
    }
    return mask(deviation);
  }

  private float[] mask(float[] plane) {
    for (int p = neverMeasured.nextSetBit(0); p >= 0; p = neverMeasured.nextSetBit(p + 1)) {
      plane[p] = Float.NaN;
    }
    return plane;
  }

  /** A copy of a sample with its measured pixels untouched and its holes filled. */
  public float[] kept(int sample) {
    float[] plane = measured.get(sample).clone();
    if (survey.holes[sample] > 0) {
      float[] filled = finish(frames.planes.get(sample).clone());
      for (int p = 0; p < plane.length; p++) {
        float mirror =
            symmetric && !neverMeasured.get(p)
                ? plane[p % input.width * input.width + p / input.width]
                : Float.NaN;
        plane[p] =
            Float.isFinite(plane[p]) ? plane[p] : Float.isFinite(mirror) ? mirror : filled[p];
      }
    }
    return plane;
  }
}
