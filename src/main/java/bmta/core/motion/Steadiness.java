package bmta.core.motion;

import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * How far the flow of a gap goes on in the gaps next to it: 1 if it is the same there, 0 if it is
 * unrelated. A flow that merely imitates noise or a flicker does not go on, so this tells motion
 * from chance at the real gaps' width, where a left-out sample doubles it.
 */
final class Steadiness {
  private static final int RADIUS = 4;

  private final Flow flow;

  /** Each point counts as much as it changes. */
  private final float[] weights;

  private final float[] agreement;
  private final float[] speed;

  Steadiness(GapMatch match, List<Flow> neighbours) {
    flow = match.flow;
    weights = new float[flow.dx.length];
    Arrays.stream(match.change).forEach(change -> Pixels.addScaled(weights, 1, change));
    agreement = new float[weights.length];
    speed = new float[weights.length];
    for (Flow other : neighbours) {
      flow.addProducts(other, weights, agreement);
      flow.addProducts(flow, weights, speed);
      other.addProducts(other, weights, speed);
    }
  }

  /** Of one gap, judged by one neighbour. */
  static Steadiness between(Tracker tracker, int gap, int neighbour) {
    GapMatch match = tracker.match(gap);
    return new Steadiness(match, Collections.singletonList(match.carried(neighbour)));
  }

  /** Over the whole planes of some gaps. */
  static double overall(List<Steadiness> gaps) {
    double speed = gaps.stream().mapToDouble(gap -> Pixels.sum(gap.speed)).sum();
    return speed > 0
        ? Math.max(0, 2 * gaps.stream().mapToDouble(gap -> Pixels.sum(gap.agreement)).sum() / speed)
        : 0;
  }

  /** Around each point; where nothing moves, the gap's overall one. */
  float[] local() {
    float overall = (float) overall(Collections.singletonList(this));
    float[] local = Blur.tent(agreement.clone(), flow.width, flow.height, RADIUS);
    float[] speeds = Blur.tent(speed.clone(), flow.width, flow.height, RADIUS);
    float floor = (float) (1e-6 * Pixels.sum(speed) / speed.length) + Float.MIN_NORMAL;
    for (int p = 0; p < local.length; p++) {
      local[p] =
          Math.max(
              0, Math.min(1, (2 * local[p] + floor * overall) / (Math.abs(speeds[p]) + floor)));
    }
    return local;
  }
}
