package bmta.data.text;

import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What the order and spacing of distinct coordinates show: dropped frames, or a faulty clock. */
public final class Timing {
  /** Fewer plain numbers than this may be out of order on purpose. */
  private static final int FEWEST_IN_SERIES = 8;

  /** With fewer, any gap may be a long one. */
  private static final int FEWEST_WITH_PACE = 5;

  /** A gap of this many times the rest of the series is a fault, and no run of dropped frames. */
  private static final double STALE = 5;

  /**
   * A first or last stamp that is this many steps from the others is stale, if no gap is like it.
   */
  private static final double LONE = 50;

  private static final double HOUR = 3600;

  private final boolean stamps;

  /** 1 if most steps rise, else -1. */
  private final int sign;

  /** The coordinates times {@link #sign}. */
  private final double[] values;

  /** The slices that lie behind the one before. */
  private final int[] backwards;

  private final Lazy<FrameClock> clock;

  /** In seconds since 1970, if the coordinates are stamps without a zone. */
  private final OptionalDouble localStart;

  Timing(double[] given, boolean stamps, OptionalDouble localStart) {
    this.localStart = localStart;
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
  Optional<String> breach() {
    return isBroken() ? Optional.of(fault()) : Optional.empty();
  }

  /** That, or where the clock seems to have been put forward; with the remedy. */
  public Optional<String> warning() {
    return isBroken()
        ? Optional.of(
            fault()
                + " The slices were put in the order of their coordinates. If that is wrong, mend the"
                + (stamps ? " stamps, or add their zone." : " coordinates."))
        : IntStream.range(1, values.length)
            .filter(this::skipsToSummer)
            .mapToObj(
                at ->
                    "The stamps skip an hour at slice "
                        + (at + 1)
                        + ", as when summer time starts. It was taken as a gap. If it is none, add their zone.")
            .findFirst();
  }

  /** Clocks go forward in the small hours of a Sunday, in the spring of either hemisphere. */
  private boolean skipsToSummer(int at) {
    double gap = values[at] - values[at - 1];
    if (!localStart.isPresent() || sign < 0 || gap < HOUR || gap > 2.1 * HOUR) {
      return false;
    }
    LocalDateTime after =
        LocalDateTime.ofEpochSecond(
            (long) (localStart.getAsDouble() + values[at]), 0, ZoneOffset.UTC);
    return after.getDayOfWeek() == DayOfWeek.SUNDAY
        && EnumSet.of(Month.MARCH, Month.SEPTEMBER, Month.OCTOBER).contains(after.getMonth())
        && after.getHour() >= 2
        && after.getHour() <= 4
        && Math.abs(gap - HOUR - clock.get().step) < clock.get().step / 2;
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
    if (backwards.length > 0 && dropped() > STALE * values.length) {
      throw new BmtaException(
          "The coordinates are out of order, and far from any even step." + remedy);
    }
    int last = values.length - 1;
    for (int at = 1; at <= last && backwards.length == 0 && last + 1 >= FEWEST_WITH_PACE; at++) {
      double gap = values[at] - values[at - 1];
      double rest = values[last] - values[0] - gap;
      double usual = rest / (last - 1);
      boolean lone = (at == 1 || at == last) && gap > LONE * usual && isOnlyLongGap(gap);
      if (lone || gap > STALE * Math.max(rest, 10 * usual)) {
        throw new BmtaException(
            (at == 1 || at == last
                    ? "A stale value, it seems: stamp "
                        + (at == 1 ? 1 : at + 1)
                        + " lies far from all the others."
                    : "A long pause, or a clock that was set: the jump at slice "
                        + (at + 1)
                        + " is far longer than all the rest.")
                + remedy);
      }
    }
  }

  private boolean isOnlyLongGap(double gap) {
    return IntStream.range(1, values.length)
            .filter(i -> STALE * (values[i] - values[i - 1]) > gap)
            .count()
        == 1;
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
