package bmta.core.engine;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.estimate.Uncertainty;
import bmta.core.partial.Completion;
import bmta.core.partial.EmptySlices;
import bmta.core.partial.Estimate;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Region;
import bmta.core.runtime.Cache;
import bmta.core.samples.Channel;
import bmta.model.Basis;
import bmta.model.Kernel;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A model of samples whose holes were filled. Slices that are mixed from the filled samples inherit
 * their doubts. Unless the holes are few, or the user has named a basis, kernel or rank, a slice
 * without readings is a blend of that mix and of kriging from the readings.
 */
final class CompletedModel implements Estimator, Uncertainty {
  private static final int SLICES_KEPT = 16;

  private final ChannelModel filled;
  private final Completion completion;
  private final Channel channel;
  private final Axis axis;
  private final EmptySlices empty;
  private final boolean blended;

  /** The places, rising, whose slices are kept, so that a region costs a slice only once. */
  private final double[] targets;

  private final Cache<Estimate> slices;

  private CompletedModel(ChannelModel filled, Channel channel, Completion completion) {
    this.filled = filled;
    this.completion = completion;
    this.channel = channel;
    axis = channel.axis;
    empty = new EmptySlices(completion, this::mixed);
    blended = !empty.areOnlyMixed() && !shapesTheAxis(channel.settings);
    targets = Arrays.stream(axis.targets).sorted().toArray();
    int kept = channel.budget.resident ? Math.max(SLICES_KEPT, targets.length) : 1;
    slices = new Cache<>(kept, j -> empty.at(targets[j]));
  }

  /** The model itself if the channel has no holes. */
  static ChannelModel of(ChannelModel filled, FilledChannel samples) {
    if (!samples.completion.isPresent()) {
      return filled;
    }
    CompletedModel model = new CompletedModel(filled, samples.channel, samples.completion.get());
    if (!model.empty.areOnlyMixed() && !model.blended) {
      samples.channel.warnings.add(
          "The basis, kernel and rank that were given shape only what is mixed from whole or filled slices. Partly measured slices are filled with a covariance that is fitted to the readings.");
    }
    return new ChannelModel(model, model, filled.kriging);
  }

  private static boolean shapesTheAxis(Settings settings) {
    return settings.basis() != Basis.AUTO
        || settings.kernel() != Kernel.AUTO
        || settings.order().isPresent()
        || settings.bandwidth().isPresent()
        || settings.rank().isFixed();
  }

  private boolean isMixed(double position) {
    return !blended || axis.sampleAt(position) >= 0;
  }

  private Estimate mixed(double position) {
    double[] one = {position};
    Region plane = channel.input.whole();
    return new Estimate(filled.estimator.slices(one, plane)[0], mixedDeviations(one, plane)[0]);
  }

  @Override
  public float[][] slices(double[] positions, Region region) {
    return patches(positions, region, filled.estimator::slices, slice -> slice.values);
  }

  @Override
  public float[][] deviations(double[] positions, Region region) {
    return patches(positions, region, this::mixedDeviations, slice -> slice.deviations);
  }

  private float[][] patches(
      double[] positions,
      Region region,
      BiFunction<double[], Region, float[][]> mixing,
      Function<Estimate, float[]> part) {
    if (Arrays.stream(positions).allMatch(this::isMixed)) {
      return mixing.apply(positions, region);
    }
    return Arrays.stream(positions)
        .mapToObj(
            at ->
                isMixed(at)
                    ? mixing.apply(new double[] {at}, region)[0]
                    : region.cut(part.apply(slices.get(Arrays.binarySearch(targets, at)))).clone())
        .toArray(float[][]::new);
  }

  private float[][] mixedDeviations(double[] positions, Region region) {
    float[][] own = filled.uncertainty.deviations(positions, region);
    int before = axis.gapAt(positions[0]);
    int after = Math.min(before + 1, axis.count() - 1);
    if (completion.holes(before) + completion.holes(after) > 0) {
      float[][] ends = {
        region.cut(completion.deviation(before)), region.cut(completion.deviation(after))
      };
      for (int k = 0; k < positions.length; k++) {
        double later = axis.fraction(positions[k], before, after);
        Pixels.addInQuadrature(own[k], Mixer.mix(ends, 1 - later, later));
      }
    }
    return own;
  }

  /**
   * The holes of nearby samples were filled with this one's help. Where they are few, those pixels
   * are no test; where they are many, the sample is predicted from the other readings.
   */
  @Override
  public float[] heldOut(int sample) {
    return completion.isNearlyWholeAround(sample)
        ? completion.withoutFilledNear(sample, filled.estimator.heldOut(sample))
        : empty.heldOut(sample);
  }

  @Override
  public void prepare(double[] positions) {
    filled.estimator.prepare(Arrays.stream(positions).filter(this::isMixed).toArray());
    if (!Arrays.stream(positions).allMatch(this::isMixed)) {
      empty.prepare();
    }
  }

  @Override
  public void describe(Findings findings) {
    filled.estimator.describe(findings);
    completion.describe(findings);
  }
}
