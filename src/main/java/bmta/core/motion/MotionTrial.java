package bmta.core.motion;

import bmta.core.kriging.Kriging;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How far each channel follows each layer, from a trial on some samples at one level. */
final class MotionTrial {
  /** Motion is not followed below the first conviction, and in full from the second. */
  private static final double[] CONVICTIONS = {0.15, 0.25};

  /** The same for the share of the change on trusted paths: less is not worth the time. */
  private static final double[] TRUSTED_SHARES = {0.05, 0.1};

  /**
   * The log odds of the fixed background: for a smaller mismatch, for a steadier flow, and as such.
   */
  private static final double FOR_MISMATCH = 3.3;

  private static final double FOR_STEADINESS = 5;
  private static final double BIAS = -0.2;

  /** A layer whose share would be below this is dropped, which halves the work. */
  private static final double LEAST_SHARE = 0.15;

  final List<LayerEvidence> layers;

  /** By channel and layer. */
  private final double[][] weights;

  /** Tries up to so many inner samples; a forced trial follows motion whatever they say. */
  MotionTrial(List<Kriging> channels, int level, int most, boolean forced) {
    int[] samples =
        Strata.spreadFromBothEnds(
            IntStream.range(1, channels.get(0).axis.count() - 1).toArray(), most);
    List<Tracker> trackers = Tracker.atLevel(channels, level);
    SampleEvidence[][] evidence = new SampleEvidence[trackers.size()][samples.length];
    // Sample by sample, so that each window is read once when memory is short.
    Workers.stage(
        "Looking for motion",
        samples.length,
        channels.get(0).frames.resident,
        k -> {
          float[][] still =
              channels.stream()
                  .map(channel -> channel.heldOutAt(samples[k], level))
                  .toArray(float[][]::new);
          for (int layer = 0; layer < evidence.length; layer++) {
            evidence[layer][k] = new SampleEvidence(trackers.get(layer), samples[k], still);
          }
        });
    layers =
        IntStream.range(0, evidence.length)
            .mapToObj(
                layer -> new LayerEvidence(trackers.get(layer), Arrays.asList(evidence[layer])))
            .collect(Collectors.toList());
    weights =
        IntStream.range(0, channels.size())
            .mapToObj(
                c -> samples.length == 0 ? new double[] {forced ? 1 : 0, 0} : weigh(c, forced))
            .toArray(double[][]::new);
  }

  private double[] weigh(int channel, boolean forced) {
    LayerEvidence scene = layers.get(0);
    LayerEvidence objects = layers.get(1);
    double odds =
        BIAS
            + FOR_MISMATCH * Math.log(scene.mismatch(channel) / objects.mismatch(channel))
            + FOR_STEADINESS * (objects.steadiness - scene.steadiness);
    double fixed = ramp(1 / (1 + Math.exp(-odds)), LEAST_SHARE, 1 - LEAST_SHARE);
    double conviction =
        (1 - fixed) * scene.conviction(channel) + fixed * objects.conviction(channel);
    double followed = forced ? 1 : ramp(conviction, CONVICTIONS[0], CONVICTIONS[1]);
    if (!forced && followed > 0) {
      double trusted =
          (1 - fixed) * scene.trustedShare(channel) + fixed * objects.trustedShare(channel);
      followed *= ramp(trusted, TRUSTED_SHARES[0], TRUSTED_SHARES[1]);
    }
    return new double[] {followed * (1 - fixed), followed * fixed};
  }

  private static double ramp(double value, double from, double to) {
    return Math.max(0, Math.min(1, (value - from) / (to - from)));
  }

  /** The part of a channel's estimate that may come from a layer. */
  double weight(int channel, int layer) {
    return weights[channel][layer];
  }

  boolean isFollowed(int channel) {
    return Arrays.stream(weights[channel]).sum() > 0;
  }

  boolean isFollowedByAny() {
    return IntStream.range(0, weights.length).anyMatch(this::isFollowed);
  }

  /** The layer that counts most in a channel. */
  LayerEvidence leading(int channel) {
    return layers.get(weights[channel][1] > weights[channel][0] ? 1 : 0);
  }

  int level() {
    return layers.get(0).tracker.level;
  }
}
