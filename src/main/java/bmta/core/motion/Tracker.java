package bmta.core.motion;

import bmta.core.estimate.Axis;
import bmta.core.kriging.Kriging;
import bmta.core.plane.Mixer;
import bmta.core.plane.Planes;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.runtime.Cache;
import bmta.core.samples.Frames;
import bmta.core.samples.Windows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One layer of a scene's channels at one level of their pyramids, and its motion across each gap.
 */
final class Tracker {
  /** The displacement is smooth, so it is found at half size, and on no more pixels than this. */
  private static final int MOST_FLOW_PIXELS = 512 * 512;

  /**
   * When memory is short, the matches of this many gaps are kept, and four times as many for each
   * coarser level.
   */
  private static final int FEW = 3;

  final List<Kriging> channels;
  final Axis axis;
  final MotionLayer layer;
  final int level;
  final Region plane;

  /** How many levels further up the flow is found. */
  final int flowLevels;

  final Region flowPlane;

  private final Windows windows;
  private final List<Planes> samples;
  private final Cache<float[][]> backgrounds;
  private final Cache<GapMatch> matches;
  private final Cache<Trajectories> paths;

  /** Reads nothing yet. The samples are each channel's at the level. */
  private Tracker(List<Kriging> channels, List<Planes> samples, MotionLayer layer, int level) {
    this.channels = channels;
    this.samples = samples;
    this.layer = layer;
    this.level = level;
    Frames frames = channels.get(0).frames;
    axis = channels.get(0).axis;
    windows = frames.windows;
    plane = frames.planes.whole().atLevel(level);
    int up = 1;
    while (plane.atLevel(up).pixels() > MOST_FLOW_PIXELS && hasRoomForFlow(plane.atLevel(up))) {
      up++;
    }
    flowLevels = up;
    flowPlane = plane.atLevel(up);
    backgrounds = new Cache<>(frames.resident ? windows.count() : 2, window -> means(window, -1));
    matches =
        new Cache<>(
            frames.resident ? axis.count() : FEW << (2 * level),
            gap -> GapMatch.of(this, gap, gap + 1));
    paths = new Cache<>(frames.resident ? axis.count() : 1, gap -> Trajectories.curved(match(gap)));
  }

  /** One tracker for each layer. */
  static List<Tracker> atLevel(List<Kriging> channels, int level) {
    List<Planes> samples =
        channels.stream()
            .map(channel -> samples(channel.frames, level))
            .collect(Collectors.toList());
    return Arrays.stream(MotionLayer.values())
        .map(layer -> new Tracker(channels, samples, layer, level))
        .collect(Collectors.toList());
  }

  private static Planes samples(Frames frames, int level) {
    return level == 0
        ? frames.nearby
        : frames.atLevel(level).cached(frames.resident ? frames.planes.count : FEW + 1);
  }

  /** Whether a flow can be found on the level above a plane. */
  static boolean hasRoomForFlow(Region plane) {
    return Math.min(plane.width, plane.height) >= 2 * LucasKanade.SMALLEST_SIDE;
  }

  GapMatch match(int gap) {
    return matches.get(gap);
  }

  Trajectories paths(int gap) {
    return paths.get(gap);
  }

  float[] sample(int channel, int sample) {
    return samples.get(channel).get(sample);
  }

  /** What stays in place between two samples, by channel, found without any sample between them. */
  Optional<float[][]> background(int from, int to) {
    if (!layer.fixedBackground) {
      return Optional.empty();
    }
    return Optional.of(
        to == from + 1
            ? backgrounds.get(windows.ofGap(from))
            : means(windows.ofSample(from + 1), from + 1));
  }

  private float[][] means(int window, int skipped) {
    double[] weights = new double[windows.size(window)];
    Arrays.fill(weights, 1.0 / (weights.length - (skipped < 0 ? 0 : 1)));
    if (skipped >= 0) {
      weights[skipped - windows.first(window)] = 0;
    }
    return channels.stream()
        .map(
            channel ->
                Arrays.stream(channel.frames.bandsOf(windows.samples(window)))
                    .skip(level)
                    .map(band -> Mixer.mix(band, weights))
                    .toArray(float[][]::new))
        .map(bands -> new Pyramid(plane.width, plane.height, bands).collapse())
        .toArray(float[][]::new);
  }

  /** A plane of the tracker's level, on the flow's. */
  float[] coarsened(float[] values) {
    return Pyramid.of(values, plane.width, plane.height, flowLevels + 1).level(flowLevels);
  }

  /** The way back. */
  float[] enlarged(float[] values) {
    return Pyramid.enlarged(values, flowLevels, 1, plane);
  }

  /** The same for a flow. */
  Flow enlarged(Flow flow) {
    int gain = 1 << flowLevels;
    return new Flow(
        plane.width,
        plane.height,
        Pyramid.enlarged(flow.dx, flowLevels, gain, plane),
        Pyramid.enlarged(flow.dy, flowLevels, gain, plane));
  }

  double length(int from, int to) {
    return axis.samples[to] - axis.samples[from];
  }
}
