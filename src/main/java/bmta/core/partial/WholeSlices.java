package bmta.core.partial;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Uncertainty;
import bmta.core.kriging.Kriging;
import bmta.core.kriging.KrigingUncertainty;
import bmta.core.motion.MotionEstimator;
import bmta.core.motion.SharedMotion;
import bmta.core.plane.Region;
import bmta.core.samples.Channel;
import bmta.core.samples.Frames;
import bmta.model.Basis;
import bmta.model.Rank;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.function.IntFunction;

/** The method for whole slices, with motion, fitted to some samples whose holes were filled. */
final class WholeSlices {
  private final Estimator estimator;
  private final Uncertainty uncertainty;
  private final Axis axis;
  private final double origin;
  private final Region plane;

  private WholeSlices(
      Estimator estimator, Uncertainty uncertainty, Axis axis, double origin, Region plane) {
    this.estimator = estimator;
    this.uncertainty = uncertainty;
    this.axis = axis;
    this.origin = origin;
    this.plane = plane;
  }

  /**
   * Keeps the user's settings, but for a rank and a basis from a file, which apply to the result.
   *
   * @param filled by sample, a plane that lacks only pixels which no sample has
   * @param samples those that are used, rising
   * @param periods if they need not be looked for among those samples
   */
  static WholeSlices fit(
      Readings readings, IntFunction<float[]> filled, int[] samples, Optional<double[]> periods) {
    Channel channel = readings.channel;
    Settings given = channel.settings;
    Settings.Builder own = given.toBuilder().rank(Rank.AUTO);
    if (given.basis() == Basis.CUSTOM) {
      own.basis(Basis.AUTO);
    }
    double[] coordinates =
        Arrays.stream(readings.positions).map(at -> at * channel.axis.unit).toArray();
    Axis axis = new Axis(Sampling.of(coordinates, samples));
    Frames frames =
        channel.frames(samples.length, i -> filled.apply(samples[i]), !channel.symmetric);
    Kriging kriging = new Kriging(axis, frames, own.build(), periods, new ArrayList<>());
    double origin = readings.positions[samples[0]];
    if (!SharedMotion.isWanted(given) || !SharedMotion.isPossible(frames)) {
      return new WholeSlices(
          kriging, new KrigingUncertainty(kriging), axis, origin, frames.planes.whole());
    }
    MotionEstimator motion =
        new SharedMotion(Collections.singletonList(kriging), given.motion() == Switch.TRUE)
            .channel(0);
    return new WholeSlices(motion, motion, axis, origin, frames.planes.whole());
  }

  /** The slice at a position of the channel's own axis. */
  Estimate at(double position, Readings readings) {
    double[] own = {(position - origin) * readings.channel.axis.unit / axis.unit};
    return new Estimate(estimator.slices(own, plane)[0], uncertainty.deviations(own, plane)[0]);
  }
}
