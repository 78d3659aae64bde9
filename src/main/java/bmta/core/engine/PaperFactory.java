package bmta.core.engine;

import bmta.core.estimate.Estimator;
import bmta.core.paper.Blend;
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
  public List<ChannelModel> create(List<Channel> channels, Settings settings) {
    return channels.stream()
        .map(
            channel ->
                ChannelModel.judgedBy(
                    AutoFactory.kriging(channel, Settings.DEFAULTS),
                    estimator(channel, settings),
                    channel))
        .collect(Collectors.toList());
  }

  private static Estimator estimator(Channel channel, Settings settings) {
    Planes samples = channel.frames.planes;
    Blend blend = new Blend(channel.axis, samples, settings, channel.warnings);
    Rank rank = settings.rank();
    if (rank.equals(Rank.AUTO) && NoiseRank.isAffordable(samples)) {
      rank = NoiseRank.of(samples);
    } else if (rank.equals(Rank.AUTO)) {
      channel.warnings.add(
          "rank=auto cut nothing, because the stack is too large to estimate its noise quickly. Give rank=r1,r2 to cut.");
    }
    return rank.isFixed() ? RankCut.of(blend, channel, rank, settings) : blend;
  }
}
