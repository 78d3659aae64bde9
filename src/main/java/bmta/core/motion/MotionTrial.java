package bmta.core.motion;

import bmta.core.kriging.Kriging;
import bmta.core.plane.Region;
import bmta.core.plane.Strata;
import bmta.core.samples.Frames;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far each channel follows each {@link MotionLayer}. Both layers are tried once, on a few
 * samples at a coarse level of the pyramid, so that a still scene costs little.
 */
final class MotionTrial {
  /** The most pixels in a plane of the trial. Four such samples are tried, or six smaller ones. */
  private static final int PIXELS = 128 * 128;

  /**
   * Motion is worth its time once this share of the change lies on trusted paths. It is followed in
   * full from twice that share.
   */
  private static final double LEAST_TRUSTED = 0.1;

  /**
   * What a steadier flow counts, beside the logarithm of a smaller mismatch, in favouring a layer.
   */
  private static final double FOR_STEADINESS = 1.5;

  /** In the order of the layers. */
  final List<LayerTrial> layers;

  /** By channel and layer. */
  private final double[][] weights;

  private MotionTrial(List<LayerTrial> layers, double[][] weights) {
    this.layers = layers;
    this.weights = weights;
  }

  /** A forced trial only chooses between the layers. */
  static MotionTrial of(List<Kriging> channels, boolean forced) {
    Frames frames = channels.get(0).frames;
    Region whole = frames.planes.whole();
    int level = 0;
    while (whole.atLevel(level).pixels() > PIXELS
        && level + 2 < frames.bands
        && Tracker.hasRoomForFlow(whole.atLevel(level + 1))) {
      level++;
    }
    int pairs = Math.max(2, Math.min(3, 2 * PIXELS / whole.atLevel(level).pixels()));
    int[] samples =
        Strata.spreadFromBothEnds(IntStream.range(1, frames.planes.count - 1).toArray(), 2 * pairs);
    List<LayerTrial> layers = LayerTrial.of(Tracker.atLevel(channels, level), samples);
    double[][] weights = new double[channels.size()][];
    for (int c = 0; c < weights.length; c++) {
      // Two samples leave none to try.
      weights[c] =
          samples.length == 0 ? new double[] {forced ? 1 : 0, 0} : weigh(layers, c, forced);
    }
    return new MotionTrial(layers, weights);
  }

  private static double[] weigh(List<LayerTrial> layers, int channel, boolean forced) {
    LayerTrial scene = layers.get(0);
    LayerTrial objects = layers.get(1);
    double lead =
        Math.log(scene.mismatch(channel) / objects.mismatch(channel))
            + FOR_STEADINESS * (objects.steadiness - scene.steadiness);
    double share = clamped(0.5 + lead);
    double trusted =
        (1 - share) * scene.trustedShare(channel) + share * objects.trustedShare(channel);
    double followed = forced ? 1 : clamped(trusted / LEAST_TRUSTED - 1);
    return new double[] {followed * (1 - share), followed * share};
  }

  private static double clamped(double share) {
    return Math.max(0, Math.min(1, share));
  }

  /** The part of a channel's estimate that may come from a layer. */
  double weight(int channel, int layer) {
    return weights[channel][layer];
  }

  /** The layers that have any weight in a channel. */
  int[] followed(int channel) {
    return IntStream.range(0, layers.size()).filter(layer -> weights[channel][layer] > 0).toArray();
  }

  /** The layer that counts most in a channel. */
  int leading(int channel) {
    return weights[channel][1] > weights[channel][0] ? 1 : 0;
  }
}
