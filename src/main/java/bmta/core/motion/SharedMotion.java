package bmta.core.motion;

import bmta.core.estimate.Axis;
import bmta.core.kriging.Kriging;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Pyramid;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import bmta.core.samples.Frames;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Decides whether, how and how far the channels of one stack follow motion, and finds it. */
public final class SharedMotion {
  /** A first look on at most this many pixels rules out most still stacks cheaply. */
  private static final int SCREENING_PIXELS = 128 * 128;

  private static final int SCREENING_SAMPLES = 4;
  private static final double SCREENING_RATIO = 0.95;
  private static final int TRIAL_SAMPLES = 8;

  /** Left-out samples must be predicted with at most this part of the error. */
  private static final double REQUIRED_RATIO = 0.93;

  /** A left-out sample has a gap twice as wide as real ones, so the trial underrates motion. */
  private static final double BOOST = 1.25;

  /** A smaller gain may be chance, so the motion is then followed only in part. */
  private static final double CONVINCING_GAIN = 0.25;

  private final List<Kriging> channels;
  private final boolean forced;
  private final Lazy<Optional<MotionTrial>> trial = new Lazy<>(this::runTrial);
  private final Cache<float[][]> backgrounds;
  private final Cache<GapFlow> passages;

  /**
   * Reads nothing yet.
   *
   * @param channels fits on the same samples, for which {@link #isPossible} holds
   * @param forced whether to follow motion whatever the trial says
   */
  public SharedMotion(List<Kriging> channels, boolean forced) {
    this.channels = channels;
    this.forced = forced;
    Frames frames = channels.get(0).frames;
    int kept = frames.resident ? 1 + Workers.threads() : 1;
    backgrounds = new Cache<>(kept, window -> GapFlow.means(channels, window, 0, -1));
    passages =
        new Cache<>(
            kept, gap -> passage(gap, gap + 1, () -> backgrounds.get(frames.windows.ofGap(gap))));
  }

  /** Whether the planes are images with room for a displacement, and there are two of them. */
  public static boolean isPossible(Frames frames) {
    Planes planes = frames.planes;
    return frames.bands > 1
        && planes.count > 1
        && Math.min(planes.width, planes.height) >= LucasKanade.SMALLEST_SIDE
        && Math.max(planes.width, planes.height) <= Flow.LONGEST_SIDE;
  }

  private Optional<MotionTrial> runTrial() {
    Kriging any = channels.get(0);
    Axis axis = any.axis;
    int[] inner = IntStream.range(1, axis.count() - 1).toArray();
    if (inner.length == 0) {
      return Optional.empty();
    }
    Planes size = any.frames.planes;
    int level = 0;
    while (Pyramid.size(size.width, level) * Pyramid.size(size.height, level) > SCREENING_PIXELS
        && level + 2 < any.frames.bands
        && Pyramid.size(Math.min(size.width, size.height), level + 1)
            >= LucasKanade.SMALLEST_SIDE) {
      level++;
    }
    if (level > 0 && !forced) {
      MotionTrial screening =
          MotionTrial.best(channels, Pixels.spreadFromBothEnds(inner, SCREENING_SAMPLES), level);
      if (IntStream.range(0, channels.size())
          .allMatch(c -> screening.errorRatio(c) > SCREENING_RATIO)) {
        return Optional.of(screening);
      }
    }
    return Optional.of(
        MotionTrial.best(channels, Pixels.spreadFromBothEnds(inner, TRIAL_SAMPLES), 0));
  }

  /** Whether a channel follows motion. The first call runs the trial. */
  boolean isFollowed(int channel) {
    return errorRatio(channel) <= REQUIRED_RATIO || forced;
  }

  /** The error of left-out samples with motion over that without; 1 if none can be left out. */
  double errorRatio(int channel) {
    return trial.get().map(result -> result.errorRatio(channel)).orElse(1.0);
  }

  FlowPreset style() {
    return trial.get().map(result -> result.style).orElse(FlowPreset.SCENE);
  }

  /** For each band, the part of the correction that a channel takes. */
  double[] shares(int channel) {
    if (errorRatio(channel) > REQUIRED_RATIO) {
      return DoubleStream.generate(() -> 1).limit(channels.get(channel).frames.bands).toArray();
    }
    double conviction = Math.min(1, (1 - errorRatio(channel)) / CONVINCING_GAIN);
    return Arrays.stream(trial.get().get().shares(channel))
        .map(share -> Math.min(1, BOOST * conviction * share))
        .toArray();
  }

  GapFlow across(int gap) {
    return passages.get(gap);
  }

  /** The passage between the neighbours of an inner sample, found without it. */
  GapFlow over(int sample) {
    int window = channels.get(0).frames.windows.ofSample(sample);
    return passage(sample - 1, sample + 1, () -> GapFlow.means(channels, window, 0, sample));
  }

  private GapFlow passage(int from, int to, Supplier<float[][]> means) {
    return new GapFlow(channels, from, to, 0, style(), means);
  }

  /** The estimator of one channel. */
  public MotionEstimator channel(int index) {
    return new MotionEstimator(this, channels.get(index), index);
  }
}
