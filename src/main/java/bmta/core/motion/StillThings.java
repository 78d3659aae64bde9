package bmta.core.motion;

import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;

/**
 * Finds the pixels of a moving scene whose values do not travel with it: a spot that pulses in
 * place, a hot pixel, a transmitter that switches on. The flow is too smooth to see them, and would
 * carry the background over them.
 */
final class StillThings {
  /**
   * A thing stands in one sample alone when its path misses it by this many times the usual squared
   * miss, and by this share of its own squared change. Less would distrust the edges of moving
   * things.
   */
  private static final float SUDDEN_MARGIN = 8;

  private static final float SUDDEN_SHARE = 0.15f;

  /** The usual miss is that within this radius on the flow's level. */
  private static final int RADIUS = 4;

  /**
   * Shares of the mean miss and of the mean change, which are added to the usual miss so that
   * nothing stands out where little happens.
   */
  private static final double OF_MEAN_MISS = 0.5;

  private static final double OF_MEAN_CHANGE = 0.05;

  private StillThings() {}

  /** Takes the trust, in place, from such pixels. It is given on the tracker's level. */
  static float[] distrust(float[] trust, GapMatch match, int channel) {
    Tracker tracker = match.tracker;
    float[] first = match.moving(channel, match.from);
    float[] second = match.moving(channel, match.to);
    Flow flow = tracker.enlarged(match.flow);
    float[] left = Pixels.minus(first, flow.pull(second, 1));
    float[] arrived = Pixels.minus(second, flow.pull(first, -1));
    float[] missed = new float[trust.length];
    for (int p = 0; p < trust.length; p++) {
      missed[p] = Math.max(left[p] * left[p], arrived[p] * arrived[p]);
    }
    float[] around = tracker.coarsened(missed);
    float floor = (float) (OF_MEAN_MISS * Pixels.mean(around) + OF_MEAN_CHANGE);
    float[] usual =
        tracker.enlarged(Blur.tent(around, match.flow.width, match.flow.height, RADIUS));
    for (int p = 0; p < trust.length; p++) {
      float level = Math.abs(usual[p]) + floor;
      if (missed[p] > level) {
        float change = (second[p] - first[p]) * (second[p] - first[p]);
        float inBoth =
            left[p] * arrived[p] > 0
                ? Math.min(left[p] * left[p], arrived[p] * arrived[p]) / (level + change)
                : 0;
        float inOne = missed[p] / (SUDDEN_MARGIN * level + SUDDEN_SHARE * change);
        trust[p] *= Math.max(0, Math.min(1, 2 - Math.max(inBoth, inOne)));
      }
    }
    return trust;
  }
}
