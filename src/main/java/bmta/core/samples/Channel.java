package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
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

  /** The region that must be computed to finish another: a symmetric one needs its mirror image. */
  public Region around(Region wanted) {
    return symmetric ? wanted.mirrored() : wanted;
  }

  /** Turns a fitted patch into the user's, in place. The region comes from {@link #around}. */
  public float[] finish(float[] patch, Region region) {
    if (symmetric) {
      Pixels.symmetrise(patch, region.width);
    }
    return mask(decibels.map(scale -> scale.back(patch, region)).orElse(patch), region);
  }

  /** The same for fitted deviations. The finished values are read only if needed. */
  public float[] finishDeviation(float[] deviation, Region region, Supplier<float[]> values) {
    if (decibels.isPresent()) {
      Decibels.deviations(deviation, values.get());
    }
    return mask(deviation, region);
  }

  private float[] mask(float[] patch, Region region) {
    for (int row = 0; row < region.height && !neverMeasured.isEmpty(); row++) {
      int start = region.inPlane(row * region.width);
      BitSet never = neverMeasured.get(start, start + region.width);
      for (int x = never.nextSetBit(0); x >= 0; x = never.nextSetBit(x + 1)) {
        patch[row * region.width + x] = Float.NaN;
      }
    }
    return patch;
  }

  /** A new patch of a sample, with its measured pixels untouched and its holes filled. */
  public float[] kept(int sample, Region region) {
    float[] patch = region.cut(measured.get(sample)).clone();
    if (survey.holes[sample] > 0) {
      float[] filled = finish(region.cut(frames.planes.get(sample)).clone(), region);
      for (int p = 0; p < patch.length; p++) {
        if (!Float.isFinite(patch[p])) {
          boolean mirrored = symmetric && !neverMeasured.get(region.inPlane(p));
          float mirror =
              mirrored ? patch[p % region.width * region.width + p / region.width] : Float.NaN;
          patch[p] = Float.isFinite(mirror) ? mirror : filled[p];
        }
      }
    }
    return patch;
  }
}
