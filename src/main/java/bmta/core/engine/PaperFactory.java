package bmta.core.engine;

import bmta.core.estimate.Estimator;
import bmta.core.estimate.Feature;
import bmta.core.paper.PaperEstimator;
import bmta.core.plane.Planes;
import bmta.core.samples.Channel;
import bmta.core.tucker.NoiseRank;
import bmta.model.Rank;
import bmta.model.Settings;
import java.util.List;
import java.util.stream.Collectors;

/** The paper's blend of a basis fit and a kernel average, then its Tucker fit. */
final class PaperFactory implements EstimatorFactory {
  @Override
  public FilledChannel fill(Channel channel, List<Feature> features) {
    if (!features.isEmpty()) {
      channel.warnings.add("method=paper uses no guide, transmitters or walls. Use method=auto.");
    }

    return FilledChannel.byLines(channel);
  }

  @Override
  public List<ChannelModel> create(List<FilledChannel> channels, Settings settings) {
    return channels.stream()
        .map(
            samples ->
                ChannelModel.judgedBy(
                    AutoFactory.kriging(samples, Settings.DEFAULTS),
                    estimator(samples, settings),
                    samples.channel))
        .collect(Collectors.toList());
  }

  private static Estimator estimator(FilledChannel filled, Settings settings) {
    Channel channel = filled.channel;
    Planes samples = filled.frames.planes;
    PaperEstimator blend = new PaperEstimator(channel.axis, samples, settings, channel.warnings);
    Rank rank = settings.rank();
    if (rank.equals(Rank.AUTO) && NoiseRank.isAffordable(samples)) {
      rank = NoiseRank.of(samples);
    } else if (rank.equals(Rank.AUTO)) {
      channel.warnings.add(
          "rank=auto cut nothing, because the stack is too large to estimate its noise quickly. Give rank=r1,r2 to cut.");
    }
    return rank.isFixed() ? RankCut.of(blend, filled, rank, settings) : blend;
  }
}
