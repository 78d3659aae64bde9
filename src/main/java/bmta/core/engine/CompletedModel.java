package bmta.core.engine;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.estimate.Uncertainty;
import bmta.core.partial.Completion;
import bmta.core.partial.Estimate;
import bmta.core.plane.Mixer;
import bmta.core.plane.Region;
import bmta.core.runtime.Cache;
import bmta.core.samples.Channel;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * A model of samples whose holes were filled. Where readings are plentiful, slices are mixed from
 * the filled samples and inherit their doubts; where they are sparse, they come from the readings.
 */
final class CompletedModel implements Estimator, Uncertainty {
  private static final int SLICES_KEPT = 16;

  private final ChannelModel filled;
  private final Completion completion;
  private final Axis axis;
  private final boolean fromReadings;

  /** The places, rising, whose slices are kept, so that a region costs a slice only once. */
  private final double[] targets;

  private final Cache<Estimate> slices;

  private CompletedModel(ChannelModel filled, Channel channel, Completion completion, boolean cut) {
    this.filled = filled;
    this.completion = completion;
    axis = channel.axis;
    fromReadings = !cut && completion.predictsBetween();
    targets = Arrays.stream(axis.targets).sorted().toArray();
    int kept = channel.frames.resident ? Math.max(SLICES_KEPT, targets.length) : 1;
    slices = new Cache<>(kept, j -> completion.between(targets[j]));
  }

  /** The model itself if the channel has no holes. A rank cut applies to every slice. */
  static ChannelModel of(ChannelModel filled, Channel channel, boolean cut) {
    return channel
        .completion
        .map(completion -> new CompletedModel(filled, channel, completion, cut))
        .map(model -> new ChannelModel(model, model, filled.kriging))
        .orElse(filled);
  }

  private boolean isMixed(double position) {
    return !fromReadings || axis.sampleAt(position) >= 0;
  }

  @Override
  public float[][] slices(double[] positions, Region region) {
    return Arrays.stream(positions).allMatch(this::isMixed)
        ? filled.estimator.slices(positions, region)
        : each(
            positions,
            at ->
                isMixed(at)
                    ? slices(new double[] {at}, region)[0]
                    : region.cut(between(at).values).clone());
  }

  @Override
  public float[][] deviations(double[] positions, Region region) {
    if (!Arrays.stream(positions).allMatch(this::isMixed)) {
      return each(
          positions,
          at ->
              isMixed(at)
                  ? deviations(new double[] {at}, region)[0]
                  : region.cut(between(at).deviations).clone());
    }
    float[][] own = filled.uncertainty.deviations(positions, region);
    int before = axis.gapAt(positions[0]);
    int after = Math.min(before + 1, axis.count() - 1);
    if (completion.holes(before) + completion.holes(after) > 0) {
      float[][] ends = {
        region.cut(completion.deviation(before)), region.cut(completion.deviation(after))
      };
      for (int k = 0; k < positions.length; k++) {
        double later = axis.fraction(positions[k], before, after);
        addInQuadrature(own[k], Mixer.mix(ends, 1 - later, later));
      }
    }
    return own;
  }

  private static void addInQuadrature(float[] sum, float[] term) {
    for (int p = 0; p < sum.length; p++) {
      sum[p] = (float) Math.sqrt((double) sum[p] * sum[p] + (double) term[p] * term[p]);
    }
  }

  private static float[][] each(double[] positions, DoubleFunction<float[]> patch) {
    return Arrays.stream(positions).mapToObj(patch).toArray(float[][]::new);
  }

  private Estimate between(double position) {
    return slices.get(Arrays.binarySearch(targets, position));
  }

  @Override
  public float[] heldOut(int sample) {
    return completion.isPatchy() ? completion.heldOut(sample) : filled.estimator.heldOut(sample);
  }

  @Override
  public void prepare(double[] positions) {
    filled.estimator.prepare(Arrays.stream(positions).filter(this::isMixed).toArray());
  }

  @Override
  public void describe(Findings findings) {
    filled.estimator.describe(findings);
    completion.describe(findings);
  }
}
