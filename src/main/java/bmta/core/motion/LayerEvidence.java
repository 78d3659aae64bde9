package bmta.core.motion;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntFunction;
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

  /** Left-out samples are predicted with this trust, besides that from what each path explains. */
  private static final double TRIAL_TRUST = 0.3;

  /** A left-out sample may ask for somewhat more than that. */
  private static final double LARGEST_SHARE = 1.3;

  final Tracker tracker;
  final double steadiness;

  private final int[] gaps;

  /** By channel: the sums of error squared, error times correction, and correction squared. */
  private final double[][] sums;

  /**
   * Tries the layer.
   *
   * @param still by channel, kriging's prediction of a sample from the others on the tracker's
   *     level
   */
  LayerEvidence(Tracker tracker, int[] samples, IntFunction<float[][]> still) {
    this.tracker = tracker;
    gaps = Arrays.stream(samples).flatMap(i -> IntStream.of(i - 1, i)).distinct().toArray();
    Steadiness[] pairs = new Steadiness[2 * samples.length];
    double[][][] leftOut = new double[samples.length][][];
    Workers.stage(
        "Looking for motion",
        samples.length,
        tracker.channels.get(0).frames.resident,
        k -> {
          pairs[2 * k] = steadiness(samples[k] - 1, samples[k]);
          pairs[2 * k + 1] = steadiness(samples[k], samples[k] - 1);
          leftOut[k] = leaveOut(samples[k], still.apply(samples[k]));
        });
    steadiness = Steadiness.overall(Arrays.asList(pairs));
    sums =
        Arrays.stream(leftOut)
            .reduce(new double[tracker.channels.size()][3], (a, b) -> Matrices.plus(a, 1, b));
  }

  private Steadiness steadiness(int gap, int neighbour) {
    GapMatch match = tracker.match(gap);
    return new Steadiness(match, Collections.singletonList(match.carried(neighbour)));
  }

  private double[][] leaveOut(int sample, float[][] still) {
    Trajectories paths = Trajectories.straight(new GapMatch(tracker, sample - 1, sample + 1), 0);
    double way = tracker.axis.fraction(tracker.axis.samples[sample], sample - 1, sample + 1);
    double[][] own = new double[still.length][];
    for (int c = 0; c < still.length; c++) {
      float[] error = Pixels.minus(tracker.sample(c, sample), still[c]);
      float[] correction = new float[error.length];
      new Warp(paths, c, tracker.enlarged(paths.trust(c, TRIAL_TRUST)), tracker.plane)
          .addCorrection(way, still[c], correction);
      own[c] =
          new double[] {
            Pixels.meanProduct(error, error),
            Pixels.meanProduct(error, correction),
            Pixels.meanProduct(correction, correction)
          };
    }
    return own;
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
    double expected =
        tracker.channels.get(channel).variances(new double[] {middle}, tracker.level)[0];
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
    double trusted = 0;
    double all = Double.MIN_NORMAL;
    for (int gap : gaps) {
      GapMatch match = tracker.match(gap);
      float[] trust =
          Trajectories.straight(match, steadiness).trust(channel, overallTrust(channel, match));
      trusted += match.unit[channel] * Pixels.meanProduct(trust, match.change[channel]);
      all += match.unit[channel] * Pixels.mean(match.change[channel]);
    }
    return trusted / all;
  }

  /** How far the samples show that anything moves, by either kind of evidence. */
  double conviction(int channel) {
    return FOR_LEFT_OUT_GAIN * Math.sqrt(gain(channel)) + Trajectories.FOR_STEADINESS * steadiness;
  }
}
