package bmta.data.text;

import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the order and spacing of distinct coordinates show: dropped frames, or a faulty clock. */
public final class Timing {
  /** Fewer plain numbers than this may be out of order on purpose. */
  private static final int FEWEST_IN_SERIES = 8;

  private static final double HOUR = 3600;

  private final boolean stamps;

  /** 1 if most steps rise, else -1. */
  private final int sign;

  /** The coordinates times {@link #sign}. */
  private final double[] values;

  /** The slices that lie behind the one before. */
  private final int[] backwards;

  private final Lazy<FrameClock> clock;

  Timing(double[] given, boolean stamps) {
    this.stamps = stamps;
    long rises = IntStream.range(1, given.length).filter(i -> given[i] > given[i - 1]).count();
    sign = 2 * rises >= given.length - 1 ? 1 : -1;
    values = Arrays.stream(given).map(value -> sign * value).toArray();
    backwards = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).toArray();
    clock = new Lazy<>(() -> new FrameClock(Arrays.stream(values).sorted().toArray()));
  }

  /** The number of frames that jumps show to have been dropped. */
  public double dropped() {
    return values.length < 2 ? 0 : clock.get().dropped();
  }

  /** Whether the series is in order, but for a few breaks. */
  private boolean isBroken() {
    return backwards.length > 0
        && backwards.length <= Math.max(1, values.length / FEWEST_IN_SERIES)
        && values.length >= (stamps ? 4 : FEWEST_IN_SERIES);
  }

  /** Where a series that is otherwise in order runs backwards, and why it might. */
  public Optional<String> warning() {
    return isBroken()
        ? Optional.of(
            fault()
                + " The slices were put in the order of their coordinates. If that is wrong, mend the"
                + (stamps ? " stamps, or add their zone." : " coordinates."))
        : Optional.empty();
  }

  private String fault() {
    int at = backwards[0];
    int last = values.length - 1;
    if (at == 1 || values[at] > values[at - 2]) {
      return stale(at - 1);
    }
    if (at == last || (values[at + 1] > values[at - 1] && !isClockChange(at))) {
      return stale(at);
    }
    return "The "
        + (stamps ? "stamps" : "coordinates")
        + " run backwards at "
        + Messages.someSlices(backwards)
        + (isClockChange(at) ? ", as when summer time ends." : ", as when a clock is reset.");
  }

  private boolean isClockChange(int at) {
    return stamps && values[at - 1] - values[at] <= HOUR;
  }

  private String stale(int slice) {
    return "The stamps run backwards at "
        + Messages.someSlices(backwards)
        + ": stamp "
        + (slice + 1)
        + " is out of line with its neighbours.";
  }

  /** Refuses stamps whose jumps are faults of the clock. */
  private void requireOneClock() {
    String remedy =
        " at=regular cannot tell which frames were dropped. Mend the stamps, or give at= as start:step:end.";
    if (isBroken() && !isClockChange(backwards[0]) && (dropped() > 0 || !isEvenOnceSorted())) {
      throw new BmtaException(fault() + remedy);
    }
    int last = values.length - 1;
    if (backwards.length == 0 && values.length >= FEWEST_IN_SERIES) {
      double far = Math.max(values[last - 1] - values[1], 10 * clock.get().step) * 5;
      boolean first = values[1] - values[0] > far;
      if (first || values[last] - values[last - 1] > far) {
        throw new BmtaException(
            "A stale value, it seems: stamp "
                + (first ? 1 : last + 1)
                + " lies far from all the others."
                + remedy);
      }
    }
  }

  private boolean isEvenOnceSorted() {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double usual =
        IntStream.range(1, values.length)
            .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
            .sorted()
            .toArray()[values.length / 2];
    return sorted[sorted.length - 1] - sorted[0] > 0.8 * usual * (sorted.length - 1);
  }

  /** The places in order, with evenly spaced ones put in wherever frames were dropped. */
  public double[] regular() {
    if (values.length < 2) {
      return values.clone();
    }
    requireOneClock();
    return Arrays.stream(clock.get().filled()).map(value -> sign * value).toArray();
  }

  /** What {@link #regular} does, in words. */
  public String summary(String unit) {
    long count = (long) dropped();
    String inserted =
        "at=regular inserts " + (count == 0 ? "no" : count) + (count > 1 ? " frames" : " frame");
    if (values.length < 2) {
      return inserted;
    }
    return inserted
        + (" at a step of " + Messages.rounded(clock.get().step, 4) + " " + unit)
            .replaceAll(" $", "")
        + (clock.get().bunched ? ", taking the stamps to come in bunches" : "");
  }
}
