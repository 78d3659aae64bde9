package bmta.core.motion;

import bmta.core.kriging.Kriging;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import bmta.core.plane.Strata;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import bmta.core.samples.Frames;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Decides whether, and on which level of the pyramid, the channels of one scene follow motion. */
public final class SharedMotion {
  /** A first look on at most this many pixels rules out most still stacks cheaply. */
  private static final int SCREENING_PIXELS = 128 * 128;

  /** A level with fewer pixels saves too little time to be worth any loss of detail. */
  private static final int SMALL_PIXELS = 100 * 100;

  /** On more pixels each sample says so much that the screening's few suffice. */
  private static final int LARGE_PIXELS = 200 * 200;

  private static final int SCREENING_SAMPLES = 4;
  private static final int TRIAL_SAMPLES = 6;

  /** Gaps on which the bands are looked at. */
  private static final int PROBES = 2;

  /**
   * Fine bands are left to kriging while motion explains no more in them than this share of the
   * mismatch. They hold noise then, and each band that is left saves three quarters of the work.
   */
  private static final double NEGLIGIBLE = 0.1;

  final boolean forced;

  private final List<Kriging> channels;
  private final Lazy<MotionTrial> trial = new Lazy<>(this::runTrial);

  /**
   * Reads nothing yet.
   *
   * @param channels fits on the same samples, for which {@link #isPossible} holds
   * @param forced whether to follow motion whatever the trial says
   */
  public SharedMotion(List<Kriging> channels, boolean forced) {
    this.channels = channels;
    this.forced = forced;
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

  private MotionTrial runTrial() {
    Frames frames = channels.get(0).frames;
    Region whole = frames.planes.whole();
    int coarse = 0;
    while (whole.atLevel(coarse).pixels() > SCREENING_PIXELS
        && coarse + 2 < frames.bands
        && Tracker.hasRoomForFlow(whole.atLevel(coarse + 1))) {
      coarse++;
    }
    if (coarse == 0) {
      return new MotionTrial(channels, 0, TRIAL_SAMPLES, forced);
    }
    MotionTrial screening = new MotionTrial(channels, coarse, SCREENING_SAMPLES, forced);
    if (!screening.isFollowedByAny()) {
      return screening;
    }
    int affordable = whole.atLevel(coarse).pixels() < SMALL_PIXELS ? coarse - 1 : coarse;
    int level =
        affordable == 0 ? 0 : finestLevelThatMoves(screening.leading(0).tracker.layer, affordable);
    boolean large = whole.atLevel(level).pixels() > LARGE_PIXELS;
    return new MotionTrial(channels, level, large ? SCREENING_SAMPLES : TRIAL_SAMPLES, forced);
  }

  private int finestLevelThatMoves(Layer layer, int coarsest) {
    Tracker tracker =
        Tracker.atLevel(channels, 0).stream().filter(own -> own.layer == layer).findFirst().get();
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
