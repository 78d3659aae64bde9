package bmta.core.engine;

import bmta.core.estimate.Estimator;
import bmta.core.kriging.Kriging;
import bmta.core.kriging.KrigingUncertainty;
import bmta.core.motion.MotionEstimator;
import bmta.core.motion.SharedMotion;
import bmta.core.paper.Blend;
import bmta.core.plane.Planes;
import bmta.core.runtime.Memory;
import bmta.core.samples.Channel;
import bmta.core.tucker.Compression;
import bmta.core.tucker.LowRank;
import bmta.core.tucker.NoiseRank;
import bmta.model.BmtaException;
import bmta.model.Method;
import bmta.model.Rank;
import bmta.model.Reconstruction;
import bmta.model.Settings;
import bmta.model.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts together the estimators that the settings ask for. */
public final class EstimatorFactory {
  /** Up to this many samples, the paper's weights are decomposed exactly. */
  private static final int MOST_EXACT_SAMPLES = 256;

  /** Planes kept beyond the rank along the axis when the slices must be sketched. */
  private static final int OVERSAMPLING = 8;

  private static final int MOST_AXIAL_RANK = 500;

  private EstimatorFactory() {}

  public static List<Reconstruction> fit(List<Channel> channels, Settings settings) {
    Settings automatic = settings.method() == Method.AUTO ? settings : Settings.DEFAULTS;
    List<Kriging> krigings =
        channels.stream()
            .map(channel -> new Kriging(channel.axis, channel.frames, automatic, channel.warnings))
            .collect(Collectors.toList());
    Map<Integer, MotionEstimator> followers = followers(channels, krigings, settings);
    List<Reconstruction> results = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      Kriging kriging = krigings.get(c);
      MotionEstimator following = followers.get(c);
      if (following != null) {
        results.add(new LazyReconstruction(channel, settings, kriging, following, following));
      } else if (settings.method() == Method.AUTO && !settings.rank().isFixed()) {
        results.add(
            new LazyReconstruction(
                channel, settings, kriging, kriging, new KrigingUncertainty(kriging)));
      } else {
        Estimator estimator =
            settings.method() == Method.PAPER
                ? paper(channel, settings)
                : cut(kriging, channel, settings.rank(), settings);
        results.add(
            new LazyReconstruction(
                channel,
                settings,
                kriging,
                estimator,
                new ExcessUncertainty(kriging, estimator, channel)));
      }
    }
    return results;
  }

  /** The channels that may follow motion, by index. */
  private static Map<Integer, MotionEstimator> followers(
      List<Channel> channels, List<Kriging> krigings, Settings settings) {
    Map<Integer, MotionEstimator> followers = new HashMap<>();
    if (settings.method() != Method.AUTO || settings.motion() == Switch.FALSE) {
      return followers;
    }
    for (int c = 0; c < channels.size(); c++) {
      Channel lead = channels.get(c);
      if (!SharedMotion.isPossible(lead.frames)) {
        if (settings.motion() == Switch.TRUE) {
          lead.warnings.add(
              "Motion was not followed: that needs two samples of at least 8 x 8 pixels, no symmetric matrices and no fixed rank.");
        }
      } else if (!followers.containsKey(c)) {
        List<Kriging> group = new ArrayList<>();
        Map<Integer, Integer> places = new HashMap<>();
        for (int other = 0; other < channels.size(); other++) {
          Channel guide = channels.get(other);
          if (covers(guide, lead) && covers(lead, guide)) {
            places.put(other, group.size());
            group.add(krigings.get(other));
          } else if (covers(guide, lead)) {
            Channel thinned = Channel.of(guide.input, lead.sampling, settings, channels.size());
            if (SharedMotion.isPossible(thinned.frames)) {
              group.add(new Kriging(thinned.axis, thinned.frames, settings, thinned.warnings));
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
  private static boolean covers(Channel guide, Channel other) {
    int[] own = guide.sampling.sampled();
    return SharedMotion.isPossible(guide.frames)
        && guide.input.width == other.input.width
        && guide.input.height == other.input.height
        && Arrays.equals(guide.sampling.coordinates(), other.sampling.coordinates())
        && Arrays.stream(other.sampling.sampled())
            .allMatch(slice -> Arrays.binarySearch(own, slice) >= 0);
  }

  private static Estimator paper(Channel channel, Settings settings) {
    Planes samples = channel.frames.planes;
    Blend blend = new Blend(channel.axis, samples, settings, channel.warnings);
    Rank rank = settings.rank();
    if (rank.equals(Rank.AUTO) && NoiseRank.isAffordable(samples)) {
      rank = NoiseRank.of(samples);
    } else if (rank.equals(Rank.AUTO)) {
      channel.warnings.add(
          "rank=auto cut nothing, because the stack is too large to estimate its noise quickly. Give rank=r1,r2 to cut.");
    }
    return rank.isFixed() ? cut(blend, channel, rank, settings) : blend;
  }

  private static Estimator cut(Estimator source, Channel channel, Rank wanted, Settings settings) {
    Planes samples = channel.frames.planes;
    int outputs = channel.axis.targets.length;
    Rank rank =
        Rank.of(
            Math.min(wanted.spatial(), Math.max(samples.width, samples.height)),
            Math.min(wanted.axial(), Math.min(samples.count, outputs)));
    if (!rank.equals(wanted)) {
      channel.warnings.add(
          "rank was capped from " + wanted + " to " + rank + ", the most that the data has.");
    }
    if (rank.axial() > MOST_AXIAL_RANK) {
      throw new BmtaException(
          "The rank along the axis exceeds the limit of "
              + MOST_AXIAL_RANK
              + ". Lower it, or use rank=full.");
    }
    int all = Math.min(samples.count, outputs);
    boolean exact =
        samples.count <= MOST_EXACT_SAMPLES
            && channel.frames.resident
            && Memory.fits(bytes(samples, outputs, all, rank) + samples.count * samples.bytes());
    int planes = exact ? all : Math.min(all, rank.axial() + OVERSAMPLING);
    Memory.require(
        bytes(samples, outputs, planes, rank), "The fit at rank " + rank, "lower the rank");
    if (exact && source instanceof Blend) {
      return new LowRank(
          source,
          Compression.ofWeights(((Blend) source).weights(), samples),
          rank,
          channel.symmetric,
          settings);
    }
    source.prepare(channel.axis.allOutputs());
    return new LowRank(
        source,
        Compression.ofSlices(source, channel.axis, samples, planes),
        rank,
        channel.symmetric,
        settings);
  }

  /** The compressed planes, the fitted ones, their projections and the sketch. */
  private static double bytes(Planes samples, int outputs, int planes, Rank rank) {
    return (planes + rank.axial() + 2) * samples.bytes()
        + 24.0 * planes * rank.spatial() * (samples.width + samples.height)
        + 200.0 * outputs * planes;
  }
}
