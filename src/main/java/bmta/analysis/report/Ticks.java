package bmta.analysis.report;

import bmta.core.runtime.Messages;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/** Round values along an axis, each with its label. */
public final class Ticks {
  private static final int HOUR = 3600;
  private static final int DAY = 24 * HOUR;
  private static final int MONTH = 30 * DAY;

  /** The round numbers of seconds below a month. */
  private static final int[] CLOCK_STEPS = {
    1, 5, 15, 60, 300, 900, HOUR, 3 * HOUR, 6 * HOUR, DAY, 2 * DAY, 7 * DAY
  };

  private Ticks() {}

  /** The largest of 1, 2 or 5 times a power of ten that is at most a positive length. */
  public static double roundStep(double most) {
    double power = Math.pow(10, Math.floor(Math.log10(most)));
    if (most >= 5 * power) {
      return 5 * power;
    }
    return most >= 2 * power ? 2 * power : power;
  }

  /** At least so many round numbers in a range. */
  static NavigableMap<Double, String> numbers(double[] range, double wanted) {
    return numbers(range, wanted, tick -> Messages.rounded(tick, 13));
  }

  /** The same, with other labels. */
  static NavigableMap<Double, String> numbers(
      double[] range, double wanted, DoubleFunction<String> label) {
    NavigableMap<Double, String> ticks = new TreeMap<>();
    double low = Math.min(range[0], range[1]);
    double length = Math.abs(range[1] - range[0]);
    double step = roundStep(length / Math.max(2, wanted));
    for (int k = 0; k <= length / step; k++) {
      double tick = (Math.ceil(low / step) + k) * step;
      if (tick <= low + length) {
        ticks.put(tick, label.apply(tick));
      }
    }
    return ticks;
  }

  /** Round dates or times of day, in a range of seconds since a start. */
  static NavigableMap<Double, String> dates(LocalDateTime start, double[] range, double wanted) {
    double most = (range[1] - range[0]) / Math.max(2, wanted);
    if (most < 1) {
      return numbers(range, wanted, seconds -> "+" + Messages.rounded(seconds, 9) + " s");
    }
    long months = most < MONTH ? 0 : most < 12.0 * MONTH ? 1 : 12;
    int seconds = Arrays.stream(CLOCK_STEPS).filter(step -> step <= most).max().getAsInt();
    LocalDateTime time = start.plusSeconds((long) range[0]).truncatedTo(ChronoUnit.DAYS);
    time = months == 0 ? time : months == 1 ? time.withDayOfMonth(1) : time.withDayOfYear(1);
    NavigableMap<Double, String> ticks = new TreeMap<>();
    for (double at = secondsBetween(start, time); at <= range[1]; ) {
      if (at >= range[0]) {
        String clock = seconds < 60 ? "HH:mm:ss" : "HH:mm";
        String day = time.toLocalTime().toSecondOfDay() == 0 ? "d MMM" : clock;
        String pattern = months == 0 ? day : months == 1 ? "MMM yyyy" : "yyyy";
        ticks.put(at, DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time));
      }
      time = months == 0 ? time.plusSeconds(seconds) : time.plusMonths(months);
      at = secondsBetween(start, time);
    }
    return ticks;
  }

  private static double secondsBetween(LocalDateTime from, LocalDateTime to) {
    return ChronoUnit.MILLIS.between(from, to) / 1000.0;
  }

  /** Leaves out ticks evenly, until their labels stand apart along an axis of some length. */
  static NavigableMap<Double, String> thinned(NavigableMap<Double, String> ticks, int length) {
    double widest = ticks.values().stream().mapToDouble(Pens::width).max().orElse(0);
    int every = 1 + (int) (ticks.size() * (widest + Pens.LINE) / Math.max(1, length));
    NavigableMap<Double, String> kept = new TreeMap<>(ticks);
    kept.keySet().removeIf(tick -> ticks.headMap(tick).size() % every != 0);
    return kept;
  }
}
