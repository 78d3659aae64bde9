package bmta.core.motion;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What some inner samples, and the gaps on both sides of them, say about one layer's motion. */
final class LayerEvidence {
  /**
   * What the root of the share of error that motion removes from left-out samples adds to the
   * trust.
   */
  private static final double FOR_LEFT_OUT_GAIN = 0.6;

  /**
   * What the logarithm of kriging's expected error over the mismatch adds: good kriging is kept.
   */
  private static final double FOR_KRIGING_ERROR = 0.2;

  private static final double LEAST_KRIGING_ERROR = 0.01;
  private static final double BIAS = -0.1;

  /**
   * Kriging that leaves less than this share of the change is exact, and no path can improve it.
   */
  private static final double EXACT = 1e-5;

  /** A left-out sample may ask for somewhat more than that. */
  private static final double LARGEST_SHARE = 1.3;

  final Tracker tracker;
  final double steadiness;

  private final int[] gaps;

  /** The sums of the {@link SampleEvidence#products}. */
  private final double[][] sums;

  /** Gathers what the samples said. */
  LayerEvidence(Tracker tracker, List<SampleEvidence> samples) {
    this.tracker = tracker;
    gaps =
        samples.stream()
            .flatMapToInt(own -> IntStream.of(own.sample - 1, own.sample))
            .distinct()
            .toArray();
    steadiness =
        Steadiness.overall(
            samples.stream().flatMap(own -> own.steadiness.stream()).collect(Collectors.toList()));
    sums =
        samples.stream()
            .map(own -> own.products)
            .reduce(new double[tracker.channels.size()][3], (a, b) -> Matrices.plus(a, 1, b));
  }

  /**
   * The share of a channel's error on the left-out samples that the best part of the motion
   * removes.
   */
  double gain(int channel) {
    double[] own = sums[channel];
    if (!(own[0] > 0 && own[2] > 0)) {
      return 0;
    }
    double share = Math.max(0, Math.min(LARGEST_SHARE, own[1] / own[2]));
    return Math.max(0, share * (2 * own[1] - share * own[2]) / own[0]);
  }

  /** The summed mismatch of the gaps. */
  double mismatch(int channel) {
    return Arrays.stream(gaps).mapToDouble(gap -> tracker.match(gap).meanMismatch(channel)).sum()
        + Double.MIN_NORMAL;
  }

  /** What holds for every path of a match, in the terms of {@link Trajectories#trust}. */
  double overallTrust(int channel, GapMatch match) {
    double middle = (tracker.axis.samples[match.from] + tracker.axis.samples[match.to]) / 2;
    double expected = tracker.channels.get(channel).variance(middle, tracker.level);
    // A left-out sample is predicted across its gaps, by about as much as they change.
    double kriging =
        match.to > match.from + 1 ? sums[channel][0] / Math.max(1, gaps.length / 2) : expected;
    double ratio = kriging / (match.meanMismatch(channel) + Double.MIN_NORMAL);
    return BIAS
        + FOR_LEFT_OUT_GAIN * Math.sqrt(gain(channel))
        + FOR_KRIGING_ERROR
            * Math.log(Math.min(1 / LEAST_KRIGING_ERROR, ratio) + LEAST_KRIGING_ERROR);
  }

  /** The share of the gaps' change that lies on trusted paths. */
  double trustedShare(int channel) {
    double all =
        Arrays.stream(gaps)
                .mapToObj(tracker::match)
                .mapToDouble(match -> match.unit[channel] * Pixels.mean(match.change[channel]))
                .sum()
            + Double.MIN_NORMAL;
    if (sums[channel][0] < EXACT * all) {
      return 0;
    }
    double trusted = 0;
    for (int gap : gaps) {
      GapMatch match = tracker.match(gap);
      float[] trust =
          Trajectories.straight(match, steadiness).trust(channel, overallTrust(channel, match));
      trusted += match.unit[channel] * Pixels.meanProduct(trust, match.change[channel]);
    }
    return trusted / all;
  }

  /** How far the samples show that anything moves, by either kind of evidence. */
  double conviction(int channel) {
    return FOR_LEFT_OUT_GAIN * Math.sqrt(gain(channel)) + Trajectories.FOR_STEADINESS * steadiness;
  }
}
