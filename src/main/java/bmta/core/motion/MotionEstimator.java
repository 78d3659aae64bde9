package bmta.core.motion;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.estimate.Uncertainty;
import bmta.core.kriging.Kriging;
import bmta.core.kriging.KrigingUncertainty;
import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;

/** One channel's kriging, corrected band by band for the motion between neighbouring samples. */
public final class MotionEstimator implements Estimator, Uncertainty {
  /** The part of the error that lies where the motion changed the estimate. */
  private static final double MOVED_SHARE = 0.3;

  /** Real gaps are narrower than the trial's and gain less, so its ratio counts to this power. */
  private static final double GAIN_POWER = 0.6;

  private final SharedMotion motion;
  private final Kriging kriging;
  private final KrigingUncertainty activity;
  private final Axis axis;
  private final int channel;

  MotionEstimator(SharedMotion motion, Kriging kriging, int channel) {
    this.motion = motion;
    this.kriging = kriging;
    this.channel = channel;
    activity = new KrigingUncertainty(kriging);
    axis = kriging.axis;
  }

  @Override
  public void prepare(double[] positions) {
    kriging.prepare(positions);
    motion.isFollowed(channel);
  }

  @Override
  public float[][] slices(double[] positions, Region region) {
    if (!motion.isFollowed(channel)) {
      return kriging.slices(positions, region);
    }
    float[][] slices = kriging.slices(positions, kriging.frames.planes.whole());
    for (int k = 0; k < positions.length; k++) {
      if (liesBetween(positions[k])) {
        add(slices[k], correction(positions[k], slices[k]));
      }
    }
    return region.cut(slices);
  }

  private boolean liesBetween(double position) {
    return axis.sampleAt(position) < 0 && !axis.isOutside(position);
  }

  private float[] correction(double position, float[] still) {
    Workers.checkpoint();
    int gap = axis.gapAt(position);
    double later = kriging.laterShare(kriging.windowAt(position), position, -1);
    return byBand(
        motion
            .across(gap)
            .correction(channel, axis.fraction(position, gap, gap + 1), later, still));
  }

  @Override
  public float[] heldOut(int sample) {
    float[] still = kriging.heldOut(sample);
    if (sample > 0 && sample + 1 < axis.count() && motion.isFollowed(channel)) {
      double position = axis.samples[sample];
      double later = kriging.laterShare(kriging.frames.windows.ofSample(sample), position, sample);
      add(
          still,
          byBand(
              motion
                  .over(sample)
                  .correction(
                      channel, axis.fraction(position, sample - 1, sample + 1), later, still)));
    }
    return still;
  }

  /** Scales each band of a plane by its share, in place. */
  private float[] byBand(float[] correction) {
    double[] shares = motion.shares(channel);
    Planes size = kriging.frames.planes;
    Pyramid pyramid = Pyramid.of(correction, size.width, size.height, shares.length);
    for (int b = 0; b < shares.length; b++) {
      float[] level = pyramid.level(b);
      float weight = (float) (shares[b] - (b == 0 ? 0 : shares[b - 1]));
      for (int p = 0; p < level.length; p++) {
        level[p] *= weight;
      }
    }
    return pyramid.collapse();
  }

  private static void add(float[] sum, float[] plane) {
    for (int p = 0; p < sum.length; p++) {
      sum[p] += plane[p];
    }
  }

  /** The error shrinks as it did in the trial, and part of it moves to where things now are. */
  @Override
  public float[][] deviations(double[] outputs, Region region) {
    if (!motion.isFollowed(channel)) {
      return activity.deviations(outputs, region);
    }
    float[][] deviations = activity.deviations(outputs, kriging.frames.planes.whole());
    float[][] still = kriging.slices(outputs, kriging.frames.planes.whole());
    Planes size = kriging.frames.planes;
    double ratio = Math.pow(motion.errorRatio(channel), GAIN_POWER);
    for (int k = 0; k < outputs.length; k++) {
      if (liesBetween(outputs[k])) {
        float[] deviation = deviations[k];
        float[] moved = new float[deviation.length];
        double share = KrigingUncertainty.add(moved, correction(outputs[k], still[k]), MOVED_SHARE);
        Blur.tent(moved, size.width, size.height, 2);
        double mean = Pixels.meanSquare(deviation);
        for (int p = 0; p < deviation.length; p++) {
          deviation[p] =
              (float)
                  Math.sqrt(
                      ratio
                          * ((1 - share) * deviation[p] * deviation[p]
                              + mean * Math.max(0, moved[p])));
        }
      }
    }
    return region.cut(deviations);
  }

  @Override
  public void describe(Findings findings) {
    kriging.describe(findings);
    findings.setting("motion", Boolean.toString(motion.isFollowed(channel)));
    if (motion.isFollowed(channel)) {
      findings.setting("motion_style", Messages.name(motion.style()));
    }
    findings.figure("motion_error_ratio", motion.errorRatio(channel));
  }
}
