package bmta.core.kriging;

import bmta.core.covariance.Cycles;
import bmta.core.estimate.Axis;
import bmta.core.plane.Strata;
import bmta.core.samples.Windows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which window serves a position, and which samples it holds. Local windows have even numbers, and
 * wide ones odd numbers.
 *
 * <p>A local window is one of the {@link Windows} of consecutive samples. Each has its own fit, so
 * the model follows the series.
 *
 * <p>Wide windows serve where cycles or the user's basis tie distant samples together. The axis is
 * cut into blocks of one length, numbered from the middle and on beyond the samples. A block's
 * window holds the samples near it, and those whole periods away or, for a basis without a period,
 * all over the series. A fit on so many samples is slow, so up to three leading windows lend theirs
 * to the rest.
 */
final class Layout {
  /** Across less than this share of a period, a found cycle adds nothing to the nearest samples. */
  static final double SHORT_GAP = 0.1;

  private static final int WIDE = 128;

  /** In mean spacings. */
  private static final double BLOCK = 20;

  /** The fewest blocks from one leader to the next. */
  private static final int STRIDE = 50;

  private final Axis axis;
  private final Windows local;
  private final Prior prior;
  private final Prior localPrior;

  /** Longer gaps have wide windows. */
  private final double longestLocalGap;

  private final double middle;

  /** The number of the block that holds the last sample. */
  private final int last;

  private final double length;

  /** What the user named is honoured in every gap; what was found, in those that it helps. */
  Layout(Axis axis, Windows local, Prior prior, boolean found) {
    this.axis = axis;
    this.local = local;
    this.prior = prior;
    localPrior = prior.withoutCycles();
    longestLocalGap =
        found && !prior.namesBasis && prior.isGlobal() ? SHORT_GAP * prior.periods[0] : 0;
    middle = axis.samples[axis.count() - 1] / 2;
    last = axis.count() <= WIDE ? 0 : (int) Math.round(middle / BLOCK);
    length = middle / (last + 0.5);
  }

  /** The number of windows of the kind that a window is. */
  int count(int window) {
    return isWide(window) ? 2 * last + 1 : local.count();
  }

  private static boolean isWide(int window) {
    return window % 2 != 0;
  }

  int windowAt(double position) {
    int gap = axis.gapAt(position);
    boolean longGap =
        axis.isOutside(position) || axis.samples[gap + 1] - axis.samples[gap] > longestLocalGap;
    return prior.isGlobal() && longGap ? wideAt(position) : 2 * local.ofGap(gap);
  }

  /** A window that holds the sample, of the kind that serves the gaps beside it. */
  int windowOf(int sample) {
    double gap = Math.abs(axis.samples[axis.after(sample)] - axis.samples[axis.before(sample)]) / 2;
    return prior.isGlobal() && gap >= longestLocalGap
        ? wideAt(axis.samples[sample])
        : 2 * local.ofSample(sample);
  }

  private int wideAt(double position) {
    double blocks = (position - middle) / length;
    double block =
        last == 0
            ? 0
            : Math.signum(blocks) * Math.floor(Math.min(1e6, Math.abs(blocks)) + 0.5 - 1e-6);
    return 2 * (int) block + 1;
  }

  Prior prior(int window) {
    return isWide(window) ? prior : localPrior;
  }

  /** Rising. */
  int[] samples(int window) {
    if (!isWide(window)) {
      return local.samples(window / 2);
    }
    double from = middle + (Math.floorDiv(window, 2) - 0.5) * length;
    if (prior.periods.length > 0 || last == 0) {
      return Cycles.neighbours(axis.samples, from, from + length, prior.periods, WIDE);
    }
    return IntStream.concat(
            Arrays.stream(
                Cycles.neighbours(axis.samples, from, from + length, prior.periods, WIDE / 2)),
            Arrays.stream(
                Strata.spreadFromBothEnds(IntStream.range(0, axis.count()).toArray(), WIDE / 2)))
        .sorted()
        .distinct()
        .toArray();
  }

  /** The window whose classes and covariance another one takes over; it may be that one itself. */
  int leader(int window) {
    if (!isWide(window)) {
      return window;
    }
    int block = Math.floorDiv(window, 2);
    int stride = Math.max(STRIDE, 2 * last / 3);
    return 2 * (stride <= last && 2 * Math.abs(block) > stride ? Integer.signum(block) * stride : 0)
        + 1;
  }
}
