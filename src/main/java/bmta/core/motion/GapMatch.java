package bmta.core.motion;

import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import java.util.Arrays;
import java.util.Optional;

/**
 * The flow of one layer from a sample to a later one, and how much of their difference it explains.
 */
final class GapMatch {
  /**
   * A mismatch below this share of the mean one counts as no better, so that calm places abstain.
   */
  private static final double MISMATCH_FLOOR = 0.2;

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

  GapMatch(Tracker tracker, int from, int to) {
    this.tracker = tracker;
    this.from = from;
    this.to = to;
    background = tracker.background(from, to);
    int channels = tracker.channels.size();
    unit = new double[channels];
    float[][] first = new float[channels][];
    float[][] second = new float[channels][];
    for (int c = 0; c < channels; c++) {
      float[] difference = Pixels.minus(tracker.sample(c, to), tracker.sample(c, from));
      unit[c] = Pixels.meanProduct(difference, difference);
      first[c] = moving(c, from);
      second[c] = moving(c, to);
    }
    flow =
        LucasKanade.estimate(
            coarsened(first),
            coarsened(second),
            tracker.flowPlane.width,
            tracker.flowPlane.height,
            tracker.layer);
    Flow fine = tracker.enlarged(flow);
    change = new float[channels][];
    mismatch = new float[channels][];
    for (int c = 0; c < channels; c++) {
      float[] firstBack = fine.pull(first[c], -0.5);
      float[] secondForth = fine.pull(second[c], 0.5);
      float[] between = new float[firstBack.length];
      float[] atEnds = new float[firstBack.length];
      Pixels.addSquaredDifference(between, 1, secondForth, firstBack);
      Pixels.addSquaredDifference(atEnds, Math.sqrt(0.5), fine.pull(second[c], -0.5), firstBack);
      Pixels.addSquaredDifference(atEnds, Math.sqrt(0.5), secondForth, fine.pull(first[c], 0.5));
      mismatch[c] = Blur.tent(tracker.coarsened(between), flow.width, flow.height, 1);
      change[c] = Blur.tent(tracker.coarsened(atEnds), flow.width, flow.height, 1);
    }
  }

  /** What moves in a sample, scaled so that the channels' units do not matter. */
  float[] moving(int channel, int sample) {
    float[] plane = tracker.sample(channel, sample);
    double factor = unit[channel] > 1e-60 ? 1 / Math.sqrt(unit[channel]) : 0;
    return background
        .map(fixed -> Pixels.scale(Pixels.minus(plane, fixed[channel]), factor))
        .orElseGet(() -> Pixels.times(plane, factor));
  }

  private float[][] coarsened(float[][] planes) {
    return Arrays.stream(planes).map(tracker::coarsened).toArray(float[][]::new);
  }

  /** The mean squared difference between the ends of the paths. */
  double meanMismatch(int channel) {
    return unit[channel] * Math.max(0, Pixels.sum(mismatch[channel])) / flow.dx.length;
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
