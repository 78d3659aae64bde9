package bmta.core.motion;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.estimate.Uncertainty;
import bmta.core.kriging.Kriging;
import bmta.core.kriging.KrigingUncertainty;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One channel's kriging, moved at each point towards its samples read along a trusted path. */
public final class MotionEstimator implements Estimator, Uncertainty {
  /** Beyond the samples, things go on for about this many spacings and then come to rest. */
  private static final double REACH = 3;

  /** Even a trusted path may be wrong, so only this share of kriging's variance gives way. */
  private static final float REPLACED = 0.9f;

  /** Motion is followed in full across this share of a period, and not at all across twice that. */
  private static final double LONGEST_TURN = 0.2;

  private final SharedMotion motion;
  private final Kriging kriging;
  private final Axis axis;
  private final int channel;
  private final KrigingUncertainty uncertainty;

  /** By gap: the layers that are trusted anywhere. */
  private final Cache<List<Trusted>> gaps;

  MotionEstimator(SharedMotion motion, Kriging kriging, int channel) {
    this.motion = motion;
    this.kriging = kriging;
    this.channel = channel;
    axis = kriging.axis;
    uncertainty = new KrigingUncertainty(kriging, this::adjustVariances);
    gaps =
        new Cache<>(
            kriging.frames.resident ? axis.count() : 1,
            gap -> trusted(tracker -> tracker.paths(gap)));
  }

  private List<Trusted> trusted(Function<Tracker, Trajectories> paths) {
    MotionTrial trial = motion.trial();
    List<Trusted> layers = new ArrayList<>();
    for (int layer : trial.followed(channel)) {
      LayerTrial tried = trial.layers.get(layer);
      Trajectories own = paths.apply(motion.trackers().get(layer));
      float[] trust =
          own.trust(channel, motion.forced ? 1 : tried.overallTrust(own.match, channel));
      Pixels.scale(trust, roomBesideCycles(own.match) * trial.weight(channel, layer));
      if (Pixels.sum(trust) > 0) {
        layers.add(new Trusted(own, channel, trust, tried.steadiness));
      }
    }
    return layers;
  }

  /**
   * Within a large part of a period things may have moved and come back, which the two samples
   * around the gap cannot show. The cycle then gives the slices, and motion's share falls from 1 to
   * 0.
   */
  private double roomBesideCycles(GapMatch match) {
    double length = match.tracker.length(match.from, match.to);
    double turns = Arrays.stream(kriging.periods()).map(period -> length / period).max().orElse(0);
    return Math.max(0, Math.min(1, 2 - turns / LONGEST_TURN));
  }

  @Override
  public void prepare(double[] positions) {
    kriging.prepare(positions);
    int[] layers = positions.length == 0 ? new int[0] : motion.trial().followed(channel);
    if (kriging.frames.resident && layers.length > 0) {
      // A gap needs its neighbours' flows, for which threads would otherwise wait on each other.
      List<Tracker> trackers = motion.trackers();
      int[] wanted = Arrays.stream(positions).mapToInt(axis::gapAt).distinct().toArray();
      Workers.stage(
          "Following motion",
          wanted.length,
          true,
          k -> Arrays.stream(layers).forEach(layer -> trackers.get(layer).match(wanted[k])));
    }
  }

  @Override
  public float[][] slices(double[] positions, Region region) {
    int gap = axis.gapAt(positions[0]);
    List<Trusted> layers = gaps.get(gap);
    if (layers.isEmpty()) {
      return kriging.slices(positions, region);
    }
    double[] ways =
        Arrays.stream(positions)
            .map(
                position ->
                    (position - axis.samples[gap]) / (axis.samples[gap + 1] - axis.samples[gap]))
            .toArray();
    return kriging.slices(
        positions, region, level(layers), (patches, area) -> follow(layers, ways, patches, area));
  }

  @Override
  public float[] heldOut(int sample) {
    if (sample == 0 || sample + 1 == axis.count()) {
      return kriging.heldOut(sample);
    }
    List<Trusted> layers =
        trusted(tracker -> Trajectories.curved(GapMatch.of(tracker, sample - 1, sample + 1)));
    double[] way = {axis.fraction(axis.samples[sample], sample - 1, sample + 1)};
    return kriging.heldOut(
        sample, level(layers), (patches, area) -> follow(layers, way, patches, area));
  }

  private static int level(List<Trusted> layers) {
    return layers.isEmpty() ? 0 : layers.get(0).paths.match.tracker.level;
  }

  /** Corrects patches that lie so far along the way from one sample to the next. */
  private void follow(List<Trusted> layers, double[] ways, float[][] patches, Region region) {
    float[][] stills =
        layers.size() > 1
            ? Arrays.stream(patches).map(float[]::clone).toArray(float[][]::new)
            : patches;
    int[] between =
        IntStream.range(0, ways.length).filter(k -> ways[k] > 0 && ways[k] < 1).toArray();
    for (Trusted layer : layers) {
      Workers.checkpoint();
      if (between.length > 0) {
        new Warp(layer.paths, channel, layer.trust, region)
            .addCorrections(
                Arrays.stream(between).mapToDouble(k -> ways[k]).toArray(),
                select(stills, between),
                select(patches, between));
      }
      for (int k = 0; k < ways.length; k++) {
        // Beyond the samples, a cycle says more than the last motion does.
        if ((ways[k] < 0 || ways[k] > 1) && kriging.periods().length == 0) {
          carryOn(layer, ways[k], region, stills[k], patches[k]);
        }
      }
    }
  }

  private static float[][] select(float[][] patches, int[] chosen) {
    return Arrays.stream(chosen).mapToObj(k -> patches[k]).toArray(float[][]::new);
  }

  private void carryOn(Trusted layer, double way, Region region, float[] still, float[] patch) {
    GapMatch match = layer.paths.match;
    double wanted = way < 0 ? way : way - 1;
    double braking =
        1 / (1 + Math.abs(wanted) * match.tracker.length(match.from, match.to) / REACH);
    double gone = braking * wanted;
    float[] trust =
        Pixels.scale(
            layer.paths.carriedBeyond(layer.coarseTrust, gone),
            Math.sqrt(braking * layer.steadiness));
    new Warp(layer.paths.beyond(gone), channel, match.tracker.enlarged(trust), region)
        .addCorrection(way < 0 ? gone : 1 + gone, still, patch);
  }

  @Override
  public float[][] deviations(double[] positions, Region region) {
    return uncertainty.deviations(positions, region);
  }

  /** As far as a path is trusted, its own mismatch takes the place of kriging's variance. */
  private void adjustVariances(int gap, float[] variances, double unit) {
    Region whole = kriging.frames.planes.whole();
    List<Trusted> layers = gaps.get(gap);
    if (layers.isEmpty()) {
      return;
    }
    Tracker any = layers.get(0).paths.match.tracker;
    double middle = (axis.samples[gap] + axis.samples[gap + 1]) / 2;
    double finer = 1 - kriging.variance(middle, any.level) / unit;
    float[] replaced = new float[any.plane.pixels()];
    float[] moved = new float[replaced.length];
    for (Trusted layer : layers) {
      GapMatch match = layer.paths.match;
      float[] own = any.enlarged(match.variances(channel, unit));
      for (int p = 0; p < own.length; p++) {
        replaced[p] += REPLACED * layer.trust[p];
        moved[p] += REPLACED * layer.trust[p] * (Math.abs(own[p]) + (float) finer);
      }
    }
    float[] gone = Pyramid.enlarged(replaced, any.level, 1, whole);
    float[] added = Pyramid.enlarged(moved, any.level, 1, whole);
    for (int p = 0; p < variances.length; p++) {
      variances[p] = Math.max(0, 1 - gone[p]) * variances[p] + added[p];
    }
  }

  @Override
  public void describe(Findings findings) {
    kriging.describe(findings);
    MotionTrial trial = motion.trial();
    LayerTrial leading = trial.layers.get(trial.leading(channel));
    boolean followed = trial.followed(channel).length > 0;
    findings.setting("motion", Boolean.toString(followed));
    if (followed) {
      findings.setting("motion_style", Messages.name(leading.tracker.layer));
    }
    findings.figure("motion_error_ratio", 1 - leading.gain(channel));
    findings.figure("motion_steadiness", leading.steadiness);
  }

  /** One layer's paths across a gap, with this channel's trust in each. */
  private static final class Trusted {
    final Trajectories paths;

    /** On the flow's level. */
    final float[] coarseTrust;

    /** On the tracker's level, and without the pixels that stay. */
    final float[] trust;

    final double steadiness;

    Trusted(Trajectories paths, int channel, float[] coarseTrust, double steadiness) {
      this.paths = paths;
      this.coarseTrust = coarseTrust;
      trust = StillThings.distrust(paths.match.tracker.enlarged(coarseTrust), paths.match, channel);
      this.steadiness = steadiness;
    }
  }
}
