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

  /** 1 if most steps rise, else -1. */
  private final int sign;

  /** The coordinates times {@link #sign}. */
  private final double[] values;

  /** The step that leads to each slice after the first. */
  private final double[] gaps;

  /** The slices that lie behind the one before. */
  private final int[] backwards;

  private final Lazy<FrameClock> clock;

  /** Absent if the coordinates are plain numbers. */
  private final Optional<StampSeries> series;

  Timing(double[] given, Optional<StampSeries> series) {
    this.series = series;
    long rises = Arrays.stream(Spacing.steps(given)).filter(step -> step > 0).count();
    sign = 2 * rises >= given.length - 1 ? 1 : -1;
    values = Arrays.stream(given).map(value -> sign * value).toArray();
    gaps = Spacing.steps(values);
    backwards = IntStream.range(1, values.length).filter(i -> gaps[i - 1] < 0).toArray();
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
        && values.length >= (series.isPresent() ? 4 : FEWEST_IN_SERIES);
  }

  /** Where a series that is otherwise in order runs backwards, and why it might. */
  Optional<String> breach() {
    return isBroken() ? Optional.of(fault()) : Optional.empty();
  }

  /** That, or where the clock seems to have been put forward; with the remedy. */
  public Optional<String> warning() {
    if (isBroken()) {
      return Optional.of(
          fault()
              + " The slices were put in the order of their coordinates. If that is wrong, mend the "
              + (series.isPresent() ? "stamps, or add their zone." : "coordinates."));
    }
    for (int at = 1; at < values.length; at++) {
      if (skipsToSummer(at)) {
        return Optional.of(
            "The stamps skip an hour at slice "
                + (at + 1)
                + ", as when summer time starts. It was taken as a gap. If it is none, add their zone.");
      }
    }
    return Optional.empty();
  }

  /** Clocks go forward in the small hours of a Sunday, in the spring of either hemisphere. */
  private boolean skipsToSummer(int at) {
    double gap = gaps[at - 1];
    if (!series.filter(StampSeries::isLocal).isPresent()
        || sign < 0
        || gap < HOUR
        || gap > 2.1 * HOUR) {
      return false;
    }
    long seconds = (long) (series.get().origin().toEpochMilli() / 1e3 + values[at]);
    LocalDateTime after = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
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
    return String.format(
        "The %s run backwards at %s, as when %s.",
        series.isPresent() ? "stamps" : "coordinates",
        Messages.someSlices(backwards),
        isClockChange(at) ? "summer time ends" : "a clock is reset");
  }

  private boolean isClockChange(int at) {
    return series.isPresent() && -gaps[at - 1] <= HOUR;
  }

  private String stale(int slice) {
    return String.format(
        "The stamps run backwards at %s: stamp %s is out of line with its neighbours.",
        Messages.someSlices(backwards), slice + 1);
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
      double gap = gaps[at - 1];
      double rest = values[last] - values[0] - gap;
      double usual = rest / (last - 1);
      boolean atEnd = at == 1 || at == last;
      if ((atEnd && gap > LONE * usual && isOnlyLongGap(gap))
          || gap > STALE * Math.max(rest, 10 * usual)) {
        String fault =
            atEnd
                ? "A stale value, it seems: stamp %s lies far from all the others."
                : "A long pause, or a clock that was set: the jump at slice %s is far longer than all the rest.";
        throw new BmtaException(String.format(fault, at == 1 ? 1 : at + 1) + remedy);
      }
    }
  }

  private boolean isOnlyLongGap(double gap) {
    return Arrays.stream(gaps).filter(other -> STALE * other > gap).count() == 1;
  }

  private boolean isEvenOnceSorted() {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double usual = Arrays.stream(gaps).map(Math::abs).sorted().toArray()[values.length / 2];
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
    String step = (Messages.rounded(clock.get().step, 4) + " " + unit).trim();
    String bunches = clock.get().bunched ? ", taking the stamps to come in bunches" : "";
    return inserted + " at a step of " + step + bunches;
  }
}
