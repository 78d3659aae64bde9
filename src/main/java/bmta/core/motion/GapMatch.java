package bmta.core.motion;

import bmta.core.kriging.Kriging;
import bmta.core.plane.Blur;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The flow of one layer from a sample to a later one, and how much of their difference it explains.
 */
final class GapMatch {
  /**
   * This share of the mean mismatch is added to both the change and the mismatch, so that their
   * ratio is near 1 where little happens.
   */
  private static final double MISMATCH_FLOOR = 0.2;

  /** A moved estimate errs by these shares of the mismatch, and of the change that it undoes. */
  private static final double OF_MISMATCH = 0.5;

  private static final double OF_CHANGE = 0.02;

  final Tracker tracker;
  final int from;
  final int to;

  /** By channel. */
  final Optional<float[][]> background;

  final Flow flow;

  /** By channel: the mean squared difference of the two samples. */
  final double[] unit;

  /**
   * By channel, on the flow's level and in that unit: the squared difference of the two samples at
   * the ends of each path, and between its ends. Both are read between pixels, so noise is smoothed
   * alike in them.
   */
  final float[][] change;

  final float[][] mismatch;

  private GapMatch(
      Tracker tracker, int from, int to, Optional<float[][]> background, double[] unit, Flow flow) {
    this.tracker = tracker;
    this.from = from;
    this.to = to;
    this.background = background;
    this.unit = unit;
    this.flow = flow;
    change = new float[unit.length][];
    mismatch = new float[unit.length][];
  }

  /** Finds the flow between two samples. */
  static GapMatch of(Tracker tracker, int from, int to) {
    Optional<float[][]> background = tracker.background(from, to);
    double[] unit = new double[tracker.channels.size()];
    float[][] first = new float[unit.length][];
    float[][] second = new float[unit.length][];
    for (int c = 0; c < unit.length; c++) {
      float[] difference = Pixels.minus(tracker.sample(c, to), tracker.sample(c, from));
      unit[c] = Pixels.meanProduct(difference, difference);
      first[c] = moving(tracker.sample(c, from), background, c, unit[c]);
      second[c] = moving(tracker.sample(c, to), background, c, unit[c]);
    }
    Flow flow =
        LucasKanade.estimate(
            coarsened(tracker, first),
            coarsened(tracker, second),
            tracker.flowPlane.width,
            tracker.flowPlane.height,
            tracker.layer);
    GapMatch match = new GapMatch(tracker, from, to, background, unit, flow);
    Flow fine = tracker.enlarged(flow);
    for (int c = 0; c < unit.length; c++) {
      float[] firstBack = fine.pull(first[c], -0.5);
      float[] secondForth = fine.pull(second[c], 0.5);
      float[] between = new float[firstBack.length];
      float[] atEnds = new float[firstBack.length];
      Pixels.addSquaredDifference(between, 1, secondForth, firstBack);
      Pixels.addSquaredDifference(atEnds, Math.sqrt(0.5), fine.pull(second[c], -0.5), firstBack);
      Pixels.addSquaredDifference(atEnds, Math.sqrt(0.5), secondForth, fine.pull(first[c], 0.5));
      match.mismatch[c] = Blur.tent(tracker.coarsened(between), flow.width, flow.height, 1);
      match.change[c] = Blur.tent(tracker.coarsened(atEnds), flow.width, flow.height, 1);
    }
    return match;
  }

  /** What moves in a sample, scaled so that the channels' units do not matter. */
  float[] moving(int channel, int sample) {
    return moving(tracker.sample(channel, sample), background, channel, unit[channel]);
  }

  private static float[] moving(
      float[] plane, Optional<float[][]> background, int channel, double unit) {
    double factor = unit > 1e-60 ? 1 / Math.sqrt(unit) : 0;
    return background
        .map(fixed -> Pixels.scale(Pixels.minus(plane, fixed[channel]), factor))
        .orElseGet(() -> Pixels.times(plane, factor));
  }

  private static float[][] coarsened(Tracker tracker, float[][] planes) {
    return Arrays.stream(planes).map(tracker::coarsened).toArray(float[][]::new);
  }

  /** The mean squared difference between the ends of the paths. */
  double meanMismatch(int channel) {
    return unit[channel] * Math.max(0, Pixels.sum(mismatch[channel])) / flow.dx.length;
  }

  /** At each point, the expected squared error of the estimate along its path, in some unit. */
  float[] variances(int channel, double wantedUnit) {
    double factor = unit[channel] / wantedUnit;
    return Mixer.mix(
        new float[][] {mismatch[channel], change[channel]},
        OF_MISMATCH * factor,
        OF_CHANGE * factor);
  }

  /** The same over the whole plane. */
  double variance(int channel) {
    return OF_MISMATCH * meanMismatch(channel) + OF_CHANGE * unit[channel];
  }

  /** What kriging expects instead, summed over the gaps from the one sample to the other. */
  double krigingVariance(int channel) {
    double[] samples = tracker.axis.samples;
    Kriging kriging = tracker.channels.get(channel);
    return IntStream.range(from, to)
        .mapToDouble(gap -> kriging.variance((samples[gap] + samples[gap + 1]) / 2, tracker.level))
        .sum();
  }

  /** At each point, the logarithm of the change over the mismatch. */
  float[] explained(int channel) {
    float floor = (float) (MISMATCH_FLOOR * Pixels.sum(mismatch[channel]) / flow.dx.length + 1e-6);
    float[] explained = new float[flow.dx.length];
    for (int p = 0; p < explained.length; p++) {
      explained[p] =
          Pixels.roughLog(
              (Math.abs(change[channel][p]) + floor) / (Math.abs(mismatch[channel][p]) + floor));
    }
    return explained;
  }

  /**
   * In how many of the finest bands together the flow explains less than a share of the mismatch.
   */
  int stillBands(int channel, int most, double share) {
    Flow fine = tracker.enlarged(flow);
    float[] first = moving(channel, from);
    float[] second = fine.pull(moving(channel, to), 0.5);
    Pyramid before =
        Pyramid.bandsOf(
            Pixels.minus(second, fine.pull(first, 0.5)), fine.width, fine.height, most + 1);
    Pyramid after =
        Pyramid.bandsOf(
            Pixels.minus(second, fine.pull(first, -0.5)), fine.width, fine.height, most + 1);
    double allowed = share * Pixels.mean(mismatch[channel]);
    for (int band = 0; band < most; band++) {
      allowed -=
          Pixels.meanProduct(before.level(band), before.level(band))
              - Pixels.meanProduct(after.level(band), after.level(band));
      if (allowed < 0) {
        return band;
      }
    }
    return most;
  }

  /**
   * The flow of a neighbouring gap, carried along to this one's middle and stretched to its length.
   */
  Flow carried(int gap) {
    Flow other = tracker.match(gap).flow;
    return Flow.mix(Arrays.asList(flow, other), 1, 1)
        .pull(other, gap < from ? -0.5 : 0.5)
        .times(tracker.length(from, to) / tracker.length(gap, gap + 1));
  }
}
