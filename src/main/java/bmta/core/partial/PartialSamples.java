package bmta.core.partial;

import bmta.core.linalg.Quantiles;
import bmta.core.plane.Planes;
import bmta.core.runtime.Cache;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The sampled slices with their holes, and where they lie along the axis. */
public final class PartialSamples {
  /** Positions are rounded to this part of the usual spacing, so that lags repeat. */
  static final int TICKS = 16;

  /** No position lies further out, so that every lag fits an int. */
  private static final int LAST_TICK = 1 << 29;

  private static final double SURVEY_HOLES = 0.1;

  /** The samples in rising position; what is not finite was not read. */
  final Planes planes;

  final int width;
  final int height;
  final int count;
  final double[] positions;
  final boolean resident;

  /** The pixels that were read in no sample. */
  final BitSet never;

  /** Those of them that are filled all the same. */
  final BitSet beyond;

  private final int[] unread;
  private final int unreadEverywhere;
  private final int firstWhole;
  private final int[] ticks;
  private final double spacing;
  private final Cache<ReadingTree> trees;

  /**
   * Reads nothing yet.
   *
   * @param unread the number of pixels of each sample that are not finite
   * @param never the pixels that were read in no sample
   * @param beyond those of them that are to be filled
   * @param resident whether all samples may stay in memory
   */
  public PartialSamples(
      Planes planes,
      double[] positions,
      int[] unread,
      BitSet never,
      BitSet beyond,
      boolean resident) {
    int capacity = resident ? planes.count : 2 * Predictors.SHORT_REACH + 2 + Completion.RUN;
    this.planes = planes.cached(capacity);
    this.resident = resident;
    this.positions = positions;
    this.unread = unread;
    this.never = never;
    this.beyond = beyond;
    unreadEverywhere = never.cardinality();
    width = planes.width;
    height = planes.height;
    count = planes.count;
    double[] gaps =
        IntStream.range(1, count).mapToDouble(i -> positions[i] - positions[i - 1]).toArray();

    spacing = count == 1 ? 1 : Math.max(Quantiles.median(gaps), 1e-7 * positions[count - 1]);
    ticks = new int[count];
    for (int i = 1; i < count; i++) {
      ticks[i] = Math.max(ticks[i - 1] + 1, rounded(positions[i]));
    }
    firstWhole = IntStream.range(0, count).filter(i -> holes(i) == 0).findFirst().orElse(-1);
    trees = new Cache<>(capacity, i -> new ReadingTree(this.planes.get(i), width, height));
  }

  /** The sample at a position, or -1. */
  int sampleAt(double position) {
    return Math.max(-1, Arrays.binarySearch(positions, position));
  }

  /** The positions of some samples. */
  double[] positionsOf(int... samples) {
    return Arrays.stream(samples).mapToDouble(i -> positions[i]).toArray();
  }

  /** A position in ticks; no two samples have the same. */
  int tick(double position) {
    int sample = sampleAt(position);
    return sample < 0 ? rounded(position) : ticks[sample];
  }

  /** The nudge keeps simple fractions from rounding either way. */
  private int rounded(double position) {
    double tick = Math.rint(position / spacing * TICKS + 1e-3);
    return (int) Math.max(-LAST_TICK, Math.min(tick, LAST_TICK));
  }

  /** The number of readings in a sample. */
  int read(int sample) {
    return planes.pixels() - unread[sample];
  }

  /** The number of pixels that a sample lacks and some other sample has. */
  int holes(int sample) {
    return unread[sample] - unreadEverywhere;
  }

  /** Whether a sample is whole, or nearly so. */
  boolean isSurvey(int sample) {
    return holes(sample) <= SURVEY_HOLES * places();
  }

  /** The samples that lack pixels which others have. */
  int[] withHoles() {
    return IntStream.range(0, count).filter(i -> holes(i) > 0).toArray();
  }

  /** The share of holes among the pixels of all samples, without those that no sample has. */
  double shareOfHoles() {
    return IntStream.range(0, count).mapToDouble(this::holes).sum() / count / places();
  }

  /** The pixels that a sample lacks and some other sample has. */
  BitSet lacking(int sample) {
    BitSet holes = new BitSet();
    float[] plane = holes(sample) == 0 ? new float[0] : planes.get(sample);
    for (int p = 0; p < plane.length; p++) {
      if (!Float.isFinite(plane[p])) {
        holes.set(p);
      }
    }
    holes.andNot(never);
    return holes;
  }

  /** The pixels that were read in some sample. */
  BitSet visited() {
    BitSet visited = (BitSet) never.clone();
    visited.flip(0, planes.pixels());
    return visited;
  }

  /** The number of pixels that were read at least once. */
  int places() {
    return planes.pixels() - unreadEverywhere;
  }

  /** Samples without holes have the same readings, and share one tree. */
  ReadingTree tree(int sample) {
    return trees.get(holes(sample) == 0 ? firstWhole : sample);
  }
}
