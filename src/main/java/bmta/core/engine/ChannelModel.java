package bmta.core.engine;

import bmta.core.estimate.Estimator;
import bmta.core.estimate.Uncertainty;
import bmta.core.kriging.Kriging;
import bmta.core.samples.Channel;

/** What an {@link EstimatorFactory} makes of one channel. */
final class ChannelModel {
  final Estimator estimator;
  final Uncertainty uncertainty;

  /** The automatic fit, which plans further measurements whatever the method. */
  final Kriging kriging;

  ChannelModel(Estimator estimator, Uncertainty uncertainty, Kriging kriging) {
    this.estimator = estimator;
    this.uncertainty = uncertainty;
    this.kriging = kriging;
  }

  /** For an estimator that has no uncertainty of its own. */
  static ChannelModel judgedBy(Kriging kriging, Estimator estimator, Channel channel) {
    return new ChannelModel(estimator, new ExcessUncertainty(kriging, estimator, channel), kriging);
  }
}
