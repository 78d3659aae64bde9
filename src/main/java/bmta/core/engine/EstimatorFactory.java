package bmta.core.engine;

import bmta.core.estimate.Feature;
import bmta.core.samples.Channel;
import bmta.model.Settings;
import java.util.List;

/** Builds the estimators of one {@link bmta.model.Method}. {@link Engine} lists the factories. */
interface EstimatorFactory {
  /** One model for each channel of a scene, in their order. Warnings go to the channels. */
  List<ChannelModel> create(List<FilledChannel> channels, Settings settings);

  /** Fills the holes of a channel as this method does. */
  FilledChannel fill(Channel channel, List<Feature> features);
}
