package bmta.data.text;

import static bmta.data.text.Stamp.DAY;
import static bmta.data.text.Stamp.HOUR;

import bmta.core.runtime.Messages;
import bmta.data.text.TimeColumn.DateOrder;
import bmta.model.BmtaException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Stamps that are read together, so that each settles what the others leave open: whether the day
 * comes first, and whether 59:57 is minutes. All are added before any is asked for.
 */
final class StampSeries {
  /** One stamp for each distinct date that does not start with its year, and one for each zone. */
  private final Map<String, Stamp> dates = new HashMap<>();

  private final Map<String, Stamp> zones = new HashMap<>();

  private Stamp first;
  private int previousLead;
  private boolean mayBeMinutes = true;
  private boolean showsMinutes;
  private boolean dayFirst;

  void add(Stamp stamp) {
    first = first == null ? stamp : first;
    zones.putIfAbsent(stamp.zone, stamp);
    if (stamp.date.matches("\\d\\d?\\D\\d\\d?\\D\\d++")) {
      dates.putIfAbsent(stamp.date, stamp);
    }
    mayBeMinutes &= stamp.mayBeMinutes();
    if (mayBeMinutes) {
      // Spreadsheets show minutes and seconds as 59:57.0; without the tenths, the wrap at 60 tells.
      int lead = Integer.parseInt(stamp.time.substring(0, stamp.time.indexOf(':')));
      showsMinutes |= stamp.time.contains(".") || previousLead - lead > 30;
      previousLead = lead;
    }
  }

  /** Whether the stamps are minutes and seconds. */
  boolean areMinutes() {
    return mayBeMinutes && showsMinutes;
  }

  /** The seconds after which stamps without a date start again. */
  int period() {
    return areMinutes() ? HOUR : DAY;
  }

  /** Settles the order of day and month, and gives a date if that stays open. */
  Optional<Stamp> settle(Optional<DateOrder> order) {
    // A zone of unknown offset does no harm if it is the only one.
    for (Stamp stamp : zones.values()) {
      if (zones.size() > 1
          && stamp.zone.matches("[\\p{L} ]++")
          && !ZoneNames.offset(stamp.zone, LocalDateTime.MIN).isPresent()) {
        throw new BmtaException(
            "The zone of "
                + stamp.text
                + " is unknown or ambiguous. Write its offset, as in +01:00.");
      }
    }
    if (order.isPresent()) {
      dayFirst = order.get() == DateOrder.DMY;
      return Optional.empty();
    }
    requireYearsLast();
    dayFirst = countAboveTwelve(0) > countAboveTwelve(1);
    return countAboveTwelve(0) + countAboveTwelve(1) > 0
        ? Optional.empty()
        : ambiguousDates().min((a, b) -> a.date.compareTo(b.date));
  }

  private Stream<Stamp> ambiguousDates() {
    return dates.values().stream().filter(Stamp::isAmbiguous);
  }

  /** How many dates have a number above 12 in their first or second place. */
  private long countAboveTwelve(int place) {
    return ambiguousDates().filter(stamp -> stamp.dateParts()[place] > 12).count();
  }

  /** Dates such as 24/03/15 and 24/03/16 are hardly a year apart. */
  private void requireYearsLast() {
    Set<String> heads = new HashSet<>();
    Set<String> tails = new HashSet<>();
    for (String date : dates.keySet()) {
      if (date.matches("\\d\\d\\D\\d\\d\\D\\d\\d")) {
        heads.add(date.substring(0, 5));
        tails.add(date.substring(6));
      }
    }
    if (tails.size() > heads.size()) {
      throw ambiguous(first.text, "its year");
    }
  }

  private static BmtaException ambiguous(String date, String part) {
    return new BmtaException(
        String.format(
            "The date %s is ambiguous: %s may come first. Write dates as 2024-01-31.", date, part));
  }

  /** When a stamp is; empty if there is no such date or time. */
  Optional<Instant> instant(Stamp stamp) {
    try {
      return Optional.of(stamp.instant(dayFirst, areMinutes()));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** Whether the clock must have started again between two times without a date, in seconds. */
  boolean wrapsBetween(double earlier, double later) {
    return earlier - later > period() / 2.0;
  }

  /** Stamps in their order, as seconds after the first. */
  static Coordinates coordinates(List<Stamp> stamps) {
    StampSeries series = new StampSeries();
    stamps.forEach(series::add);
    Optional<Stamp> unsettled = series.settle(Optional.empty());
    if (unsettled.isPresent() && series.dates.size() > 1) {
      throw ambiguous(unsettled.get().date, "its day or its month");
    }
    double[] seconds = new double[stamps.size()];
    long wraps = 0;
    for (int i = 1; i < seconds.length; i++) {
      Stamp stamp = stamps.get(i);
      series.requireAlike(stamp, stamp.date.isEmpty() == series.first.date.isEmpty(), "a date");
      Duration since = Duration.between(series.origin(), series.valid(stamp));
      if (stamp.date.isEmpty()
          && series.wrapsBetween(seconds[i - 1], seconds(since.plusSeconds(wraps)))) {
        wraps += series.period();
      }
      seconds[i] = seconds(since.plusSeconds(wraps));
    }
    series.valid(series.first);
    return Coordinates.of(seconds, series)
        .noting(series.areMinutes() ? "the stamps are minutes and seconds" : "");
  }

  private static double seconds(Duration span) {
    return BigDecimal.valueOf(span.getSeconds())
        .add(BigDecimal.valueOf(span.getNano(), 9))
        .doubleValue();
  }

  private Instant valid(Stamp stamp) {
    String fault = " is no valid date or time. Write it as 2024-01-31T14:30:00.";
    return instant(stamp).orElseThrow(() -> new BmtaException(Messages.quoted(stamp.text) + fault));
  }

  private void requireAlike(Stamp other, boolean alike, String part) {
    if (!alike) {
      throw new BmtaException(
          String.format(
              "Of the time stamps %s and %s, only one has %s. Write both alike.",
              first.text, other.text, part));
    }
  }

  /** The first stamp, in a form that reads alike by itself. */
  String start() {
    if (!first.date.isEmpty()) {
      return origin().toString();
    }
    String offset =
        ZoneNames.offset(first.zone, LocalDateTime.MIN)
            .map(ahead -> ZoneOffset.ofTotalSeconds(ahead).getId())
            .orElse("");
    return (first.zone.contains(" ") ? first.text.replace(first.zone, offset) : first.text)
        .replace(" ", "");
  }

  /** From the first stamp of this series to the first of another that is written alike. */
  double secondsTo(StampSeries series) {
    Stamp other = series.first;
    requireAlike(other, first.date.isEmpty() == other.date.isEmpty(), "a date");
    requireAlike(
        other,
        !(first.hasOffset() && other.zone.isEmpty())
            && !(other.hasOffset() && first.zone.isEmpty()),
        "a zone");
    double shift = seconds(Duration.between(origin(), series.origin()));
    return first.date.isEmpty() && shift < -DAY / 2.0 ? shift + DAY : shift;
  }

  /**
   * Whether the first stamp has a date and a time, but no zone, so that it may be in local time.
   */
  boolean isLocal() {
    return !first.date.isEmpty() && !first.time.isEmpty() && first.zone.isEmpty();
  }

  /** When the first stamp is. */
  Instant origin() {
    return valid(first);
  }
}
