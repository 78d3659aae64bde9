package bmta.core.motion;

import bmta.core.kriging.Kriging;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Lists;
import bmta.core.runtime.Workers;
import bmta.core.samples.Frames;
import bmta.model.Basis;
import bmta.model.Settings;
import bmta.model.Switch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The motion that the channels of one scene share: the trial of whether to follow it, and the level
 * of the pyramid on which it is followed.
 */
public final class SharedMotion {
  /** A level with fewer pixels saves too little time to be worth any loss of detail. */
  private static final int SMALL_PIXELS = 100 * 100;

  /** Gaps on which the bands are looked at. */
  private static final int PROBES = 2;

  /**
   * Fine bands are left to kriging while motion explains no more in them than this share of the
   * mismatch. They hold noise then, and each band that is left saves three quarters of the work.
   */
  private static final double NEGLIGIBLE = 0.1;

  final boolean forced;

  private final List<Kriging> channels;
  private final Lazy<MotionTrial> trial;
  private final Lazy<List<Tracker>> trackers = new Lazy<>(this::chooseTrackers);

  /**
   * Reads nothing yet.
   *
   * @param channels fits on the same samples, for which {@link #isPossible} holds
   * @param forced whether to follow motion whatever the trial says
   */
  public SharedMotion(List<Kriging> channels, boolean forced) {
    this.channels = channels;
    this.forced = forced;
    trial = new Lazy<>(() -> MotionTrial.of(channels, forced));
  }

  /** Motion never overrides a basis or a period that the user named, unless it is asked for too. */
  public static boolean isWanted(Settings settings) {
    boolean named = settings.basis() != Basis.AUTO || settings.period().isPresent();
    return settings.motion() == Switch.TRUE || (settings.motion() == Switch.AUTO && !named);
  }

  /** Whether the planes are images with room for a displacement, and there are two of them. */
  public static boolean isPossible(Frames frames) {
    Planes planes = frames.planes;
    return frames.bands > 1
        && planes.count > 1
        && Math.min(planes.width, planes.height) >= LucasKanade.SMALLEST_SIDE;
  }

  /** The first call runs the trial. */
  MotionTrial trial() {
    return trial.get();
  }

  /** One for each layer, on the level at which motion is followed. */
  List<Tracker> trackers() {
    return trackers.get();
  }

  private List<Tracker> chooseTrackers() {
    List<Tracker> tried = Lists.map(trial().layers, layer -> layer.tracker);
    int coarse = tried.get(0).level;
    if (coarse == 0) {
      return tried;
    }
    List<Tracker> finest = Tracker.atLevel(channels, 0);
    int coarsest = tried.get(0).plane.pixels() < SMALL_PIXELS ? coarse - 1 : coarse;
    int level = coarsest == 0 ? 0 : finestLevelThatMoves(finest.get(trial().leading(0)), coarsest);
    return level == 0 ? finest : level == coarse ? tried : Tracker.atLevel(channels, level);
  }

  private int finestLevelThatMoves(Tracker tracker, int coarsest) {
    int[] gaps =
        Strata.spreadFromBothEnds(IntStream.range(0, tracker.axis.count() - 1).toArray(), PROBES);
    int[] levels = new int[gaps.length];
    Workers.stage(
        "Looking for motion",
        gaps.length,
        channels.get(0).frames.resident,
        k ->
            levels[k] =
                IntStream.range(0, channels.size())
                    .map(c -> tracker.match(gaps[k]).stillBands(c, coarsest, NEGLIGIBLE))
                    .min()
                    .orElse(0));
    return Arrays.stream(levels).min().orElse(0);
  }

  /** The estimator of one channel. */
  public MotionEstimator channel(int index) {
    return new MotionEstimator(this, channels.get(index), index);
  }
}
