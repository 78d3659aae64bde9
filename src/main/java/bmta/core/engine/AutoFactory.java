package bmta.core.engine;

import bmta.core.estimate.Estimator;
import bmta.core.estimate.Feature;
import bmta.core.kriging.Kriging;
import bmta.core.kriging.KrigingUncertainty;
import bmta.core.motion.MotionEstimator;
import bmta.core.motion.SharedMotion;
import bmta.core.partial.Completion;
import bmta.core.samples.Channel;
import bmta.model.Settings;
import bmta.model.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Kriging, which follows motion where that helps, or is cut to the rank that the user fixed. */
final class AutoFactory implements EstimatorFactory {
  @Override
  public FilledChannel fill(Channel channel, List<Feature> features) {
    return FilledChannel.byKriging(channel, features);
  }

  @Override
  public List<ChannelModel> create(List<FilledChannel> channels, Settings settings) {
    List<Kriging> krigings =
        channels.stream().map(channel -> kriging(channel, settings)).collect(Collectors.toList());
    Map<Integer, MotionEstimator> followers = followers(channels, krigings, settings);
    List<ChannelModel> models = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      Kriging kriging = krigings.get(c);
      if (followers.containsKey(c)) {
        models.add(new ChannelModel(followers.get(c), followers.get(c), kriging));
      } else if (settings.rank().isFixed()) {
        Estimator cut = RankCut.of(kriging, channels.get(c), settings.rank(), settings);
        models.add(ChannelModel.judgedBy(kriging, cut, channels.get(c).channel));
      } else {
        models.add(new ChannelModel(kriging, new KrigingUncertainty(kriging), kriging));
      }
    }
    return IntStream.range(0, channels.size())
        .mapToObj(c -> CompletedModel.of(models.get(c), channels.get(c)))
        .collect(Collectors.toList());
  }

  static Kriging kriging(FilledChannel samples, Settings settings) {
    return new Kriging(
        samples.channel.axis,
        samples.frames,
        settings,
        samples.completion.map(Completion::periods),
        samples.channel.warnings);
  }

  /** The channels that may follow motion, by index. */
  private static Map<Integer, MotionEstimator> followers(
      List<FilledChannel> channels, List<Kriging> krigings, Settings settings) {
    Map<Integer, MotionEstimator> followers = new HashMap<>();
    if (!SharedMotion.isWanted(settings)) {
      return followers;
    }
    for (int c = 0; c < channels.size(); c++) {
      FilledChannel lead = channels.get(c);
      if (!SharedMotion.isPossible(lead.frames)) {
        if (settings.motion() == Switch.TRUE) {
          lead.channel.warnings.add(
              "Motion was not followed: that needs two samples of at least 8 x 8 pixels, no symmetric matrices and no fixed rank.");
        }
      } else if (!followers.containsKey(c)) {
        List<Kriging> group = new ArrayList<>();
        Map<Integer, Integer> places = new HashMap<>();
        for (int other = 0; other < channels.size(); other++) {
          FilledChannel guide = channels.get(other);
          if (covers(guide, lead) && covers(lead, guide)) {
            places.put(other, group.size());
            group.add(krigings.get(other));
          } else if (covers(guide, lead)) {
            FilledChannel thinned =
                FilledChannel.byLines(
                    Channel.of(
                        guide.channel.input, lead.channel.sampling, settings, channels.size()));
            if (SharedMotion.isPossible(thinned.frames)) {
              group.add(kriging(thinned, settings));
            }
          }
        }
        SharedMotion motion = new SharedMotion(group, settings.motion() == Switch.TRUE);
        places.forEach((index, place) -> followers.put(index, motion.channel(place)));
      }
    }
    return followers;
  }

  /** Whether one channel shows the same scene at every sample of another. */
  private static boolean covers(FilledChannel guide, FilledChannel other) {
    int[] own = guide.channel.sampling.sampled();
    return SharedMotion.isPossible(guide.frames)
        && guide.channel.input.width == other.channel.input.width
        && guide.channel.input.height == other.channel.input.height
        && Arrays.equals(guide.channel.sampling.coordinates(), other.channel.sampling.coordinates())
        && Arrays.stream(other.channel.sampling.sampled())
            .allMatch(slice -> Arrays.binarySearch(own, slice) >= 0);
  }
}
