package bmta.core.motion;

import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Where each point of one layer travels between two samples: along a parabola through the flows of
 * the neighbouring gaps, which takes in four samples. All fields are on the flow's level.
 */
final class Trajectories {
  /**
   * The trust in a path is a weighted sum of the evidence for it, held between 0 and 1. These are
   * the weights of the flow's local steadiness, and of the logarithm of the change over the
   * mismatch.
   */
  private static final double FOR_STEADINESS = 0.5;

  private static final double FOR_EXPLAINING = 0.18;

  /** A flow that swells or shrinks things is often imitating a change of brightness. */
  private static final double AGAINST_SQUEEZE = 0.3;

  /** Whatever else speaks for a path, trust fades where it explains less than this. */
  private static final float LEAST_EXPLAINED = 0.6f;

  private static final int RADIUS = 2;
  private static final int RADIUS_BEYOND = 3;

  final GapMatch match;
  final Flow chord;

  /** After a share u of the way, the path lies u(1 - u) times this behind the chord. */
  final Flow bend;

  /** In pixels of the tracker's level: no point lies further than this from a path's end. */
  final double longest;

  /** The evidence for each path that all channels share. */
  private final float[] credit;

  private Trajectories(GapMatch match, Flow chord, Flow bend, float[] credit, double reach) {
    this.match = match;
    this.chord = chord;
    this.bend = bend;
    this.credit = credit;
    longest = (reach * chord.longest() + bend.longest()) * (1 << match.tracker.flowLevels);
  }

  /** Straight paths, which need no neighbours, and are all taken to be so steady. */
  static Trajectories straight(GapMatch match, double steadiness) {
    return of(match, match.flow.times(0), Pixels.filled(match.flow.dx.length, steadiness));
  }

  /** The paths as they are delivered. */
  static Trajectories curved(GapMatch match) {
    Tracker tracker = match.tracker;
    double length = tracker.length(match.from, match.to);
    List<Flow> flows = new ArrayList<>(Collections.singletonList(match.flow));
    double[] weights = new double[3];
    for (int gap : new int[] {match.from - 1, match.to}) {
      if (gap >= 0 && gap + 1 < tracker.axis.count()) {
        double weight =
            (gap < match.from ? -0.5 : 0.5) * length / (length + tracker.length(gap, gap + 1));
        weights[flows.size()] = weight;
        weights[0] -= weight;
        flows.add(match.carried(gap));
      }
    }
    Flow bend = Flow.mix(flows, Arrays.copyOf(weights, flows.size())).blur(RADIUS);
    return of(match, bend, new Steadiness(match, flows.subList(1, flows.size())).local());
  }

  private static Trajectories of(GapMatch match, Flow bend, float[] steadiness) {
    Flow chord = match.flow;
    float[] credit = Pixels.scale(steadiness, FOR_STEADINESS);
    Pixels.addScaled(
        credit, -AGAINST_SQUEEZE, Blur.tent(chord.squeeze(), chord.width, chord.height, RADIUS));
    return new Trajectories(match, chord, bend, credit, 1);
  }

  /** The trust in each point's path, from 0 to 1, given what holds for the whole plane. */
  float[] trust(int channel, double overall) {
    float[] trust = match.explained(channel);

    float base = (float) overall;
    for (int p = 0; p < trust.length; p++) {
      float own = Math.max(0, Math.min(1, base + credit[p] + (float) FOR_EXPLAINING * trust[p]));
      trust[p] = own * Math.max(0, Math.min(1, 1 + trust[p] - LEAST_EXPLAINED));
    }
    return trust;
  }

  /**
   * The paths carried on in a straight line, so many spans before the first sample or after the
   * second.
   */
  Trajectories beyond(double way) {
    Flow there = chord.pull(chord, fromMiddle(way)).blur(RADIUS_BEYOND);
    return new Trajectories(match, there, there.times(0), credit, Math.abs(way));
  }

  /** A field carried along likewise. */
  float[] carriedBeyond(float[] field, double way) {
    return Blur.tent(chord.pull(field, fromMiddle(way)), chord.width, chord.height, RADIUS_BEYOND);
  }

  private static double fromMiddle(double way) {
    return (way < 0 ? 0.5 : -0.5) - way;
  }
}
