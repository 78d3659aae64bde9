package bmta.core.engine;

import bmta.core.estimate.Estimator;
import bmta.core.estimate.Uncertainty;
import bmta.core.kriging.Kriging;
import bmta.core.kriging.KrigingUncertainty;
import bmta.core.plane.Pixels;
import bmta.core.plane.Region;
import bmta.core.samples.Channel;

/**
 * The uncertainty of an estimate other than kriging's. If kriging is the best guess, another one
 * errs by kriging's variance plus the square of its distance from it.
 */
final class ExcessUncertainty implements Uncertainty {
  private final Kriging kriging;
  private final KrigingUncertainty activity;
  private final Estimator estimator;
  private final Channel channel;

  ExcessUncertainty(Kriging kriging, Estimator estimator, Channel channel) {
    this.kriging = kriging;
    this.estimator = estimator;
    this.channel = channel;
    activity = new KrigingUncertainty(kriging);
  }

  @Override
  public float[][] deviations(double[] positions, Region region) {
    float[][] deviations = activity.deviations(positions, region);
    for (int k = 0; k < positions.length; k++) {
      double[] one = {positions[k]};
      float[] distance =
          Pixels.minus(estimator.slices(one, region)[0], kriging.slices(one, region)[0]);
      if (channel.symmetric) {
        Pixels.symmetrise(distance, region.width);
      }
      Pixels.addInQuadrature(deviations[k], distance);
    }
    return deviations;
  }
}
