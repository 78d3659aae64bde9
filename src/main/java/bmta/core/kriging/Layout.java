package bmta.core.kriging;

import bmta.core.covariance.Cycles;
import bmta.core.estimate.Axis;
import bmta.core.plane.Strata;
import bmta.core.samples.Windows;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Which window serves a position, and which samples it holds. Windows are known by a number. */
interface Layout {
  /** The windows between the first sample and the last. */
  int[] windows();

  int windowAt(double position);

  /** A window that holds the sample. */
  int windowOf(int sample);

  /** Rising. */
  int[] samples(int window);

  /** The window whose classes and covariance another one takes over; it may be that one itself. */
  int leader(int window);

  /** Windows of nearby samples, or wide ones if the prior ties distant samples together. */
  static Layout of(Axis axis, Windows nearby, Prior prior) {
    return prior.isGlobal() ? new Wide(axis, prior) : new Local(axis, nearby);
  }

  /** Consecutive samples, with a fit for each window, so that the model follows the series. */
  final class Local implements Layout {
    private final Axis axis;
    private final Windows windows;

    Local(Axis axis, Windows windows) {
      this.axis = axis;
      this.windows = windows;
    }

    @Override
    public int[] windows() {
      return IntStream.range(0, windows.count()).toArray();
    }

    @Override
    public int windowAt(double position) {
      return windows.ofGap(axis.gapAt(position));
    }

    @Override
    public int windowOf(int sample) {
      return windows.ofSample(sample);
    }

    @Override
    public int[] samples(int window) {
      return windows.samples(window);
    }

    @Override
    public int leader(int window) {
      return window;
    }
  }

  /**
   * The axis is cut into blocks of one length, numbered from the middle and on beyond the samples.
   * A block's window holds the samples near it, and those whole periods away or, for a basis
   * without a period, all over the series. A fit on so many samples is slow, so windows share it.
   */
  final class Wide implements Layout {
    private static final int SIZE = 128;

    /** In mean spacings. */
    private static final double BLOCK = 20;

    /** One window in so many is fitted. It is odd, so that each lies amid those that it serves. */
    private static final int STRIDE = 51;

    private final Axis axis;
    private final double[] periods;
    private final double middle;

    /** The number of the block that holds the last sample. */
    private final int last;

    private final double length;

    Wide(Axis axis, Prior prior) {
      this.axis = axis;
      periods = prior.periods;
      middle = axis.samples[axis.count() - 1] / 2;
      last = axis.count() <= SIZE ? 0 : (int) Math.round(middle / BLOCK);
      length = middle / (last + 0.5);
    }

    @Override
    public int[] windows() {
      return IntStream.rangeClosed(-last, last).toArray();
    }

    @Override
    public int windowAt(double position) {
      double blocks = (position - middle) / length;
      return last == 0
          ? 0
          : (int) (Math.signum(blocks) * Math.floor(Math.abs(blocks) + 0.5 - 1e-6));
    }

    @Override
    public int windowOf(int sample) {
      return windowAt(axis.samples[sample]);
    }

    @Override
    public int[] samples(int window) {
      double from = middle + (window - 0.5) * length;
      if (periods.length > 0) {
        return Cycles.neighbours(axis.samples, from, from + length, periods, SIZE);
      }
      int[] all = IntStream.range(0, axis.count()).toArray();
      return IntStream.concat(
              Arrays.stream(
                  Cycles.neighbours(axis.samples, from, from + length, periods, SIZE / 2)),
              Arrays.stream(Strata.spreadFromBothEnds(all, last == 0 ? SIZE : SIZE / 2)))
          .sorted()
          .distinct()
          .toArray();
    }

    @Override
    public int leader(int window) {
      return Integer.signum(window)
          * STRIDE
          * Math.min(last / STRIDE, (Math.abs(window) + STRIDE / 2) / STRIDE);
    }
  }
}
