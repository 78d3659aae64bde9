package bmta.data.text;

import static bmta.data.text.Stamp.DAY;
import static bmta.data.text.Stamp.HOUR;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Stamps that are read together, so that each settles what the others leave open. */
final class StampSeries {
  /** Since 1970, or since midnight for times without a date. */
  final BigDecimal[] seconds;

  private final Stamp first;

  /** What had to be inferred; empty if nothing. */
  final String note;

  private StampSeries(BigDecimal[] seconds, Stamp first, String note) {
    this.note = note;
    this.seconds = seconds;
    this.first = first;
  }

  /** The first stamp, in a form that reads alike by itself. */
  String start() {
    if (first.date == null) {
      return first.text.replace(" ", "");
    }
    long whole = seconds[0].setScale(0, RoundingMode.FLOOR).longValue();
    return Instant.ofEpochSecond(
            whole, seconds[0].subtract(BigDecimal.valueOf(whole)).movePointRight(9).longValue())
        .toString();
  }

  /** From the first stamp of this series to the first of another that is written alike. */
  double secondsTo(StampSeries other) {
    if ((first.date == null) != (other.first.date == null)
        || (first.hasOffset() && other.first.zone == null)
        || (other.first.hasOffset() && first.zone == null)) {
      throw new BmtaException(
          "Of the time stamps "
              + first.text
              + " and "
              + other.first.text
              + ", only one has a date or a zone. Write both alike.");
    }
    double shift = other.seconds[0].subtract(seconds[0]).doubleValue();
    return first.date == null && shift < -DAY / 2.0 ? shift + DAY : shift;
  }

  static StampSeries of(List<Stamp> series) {
    requireYearsLast(series);
    boolean dayFirst = isDayFirst(series);
    checkZones(series);
    boolean minutes = areMinutes(series);
    long turn = minutes ? HOUR : DAY;
    BigDecimal[] seconds = new BigDecimal[series.size()];
    long midnights = 0;
    for (int i = 0; i < seconds.length; i++) {
      Stamp stamp = series.get(i);
      if ((stamp.date == null) != (series.get(0).date == null)) {
        throw new BmtaException(
            "Of the time stamps "
                + series.get(0).text
                + " and "
                + stamp.text
                + ", only one has a date. Write all alike.");
      }
      try {
        BigDecimal clock = stamp.clock(minutes, dayFirst);
        // Times without a date that fall by over half a day have passed midnight.
        if (stamp.date == null
            && i > 0
            && series.get(i - 1).clock(minutes, dayFirst).subtract(clock).doubleValue()
                > turn / 2.0) {
          midnights++;
        }
        seconds[i] =
            clock.add(
                BigDecimal.valueOf(turn * (stamp.date == null ? midnights : stamp.day(dayFirst))));
      } catch (DateTimeException e) {
        throw new BmtaException(
            Messages.quoted(stamp.text)
                + " is no valid date or time. Write it as 2024-01-31T14:30:00.",
            e);
      }
    }
    return new StampSeries(
        seconds, series.get(0), minutes ? "the stamps are minutes and seconds" : "");
  }

  /** Spreadsheets show minutes and seconds as 59:57.0; without the tenths, the wrap at 60 tells. */
  private static boolean areMinutes(List<Stamp> series) {
    if (!series.stream()
        .allMatch(
            stamp ->
                stamp.date == null && stamp.half == null && stamp.time.matches("[^:]++:[^:]++"))) {
      return false;
    }
    int[] first =
        series.stream()
            .mapToInt(stamp -> Integer.parseInt(stamp.time.replaceFirst(":.*", "")))
            .toArray();
    return series.stream().anyMatch(stamp -> stamp.time.contains("."))
        || IntStream.range(1, first.length).anyMatch(i -> first[i - 1] - first[i] > 30);
  }

  /** A zone of unknown offset does no harm if it is the only one. */
  private static void checkZones(List<Stamp> series) {
    if (series.stream().map(stamp -> Objects.toString(stamp.zone)).distinct().count() > 1) {
      for (Stamp stamp : series) {
        if (stamp.hasZoneName() && !ZoneNames.offset(stamp.zone).isPresent()) {
          throw new BmtaException(
              "The zone of "
                  + stamp.text
                  + " is unknown or ambiguous. Write its offset, as in +01:00.");
        }
      }
    }
  }

  private static boolean isDayFirst(List<Stamp> series) {
    List<Stamp> open =
        series.stream()
            .filter(
                stamp -> stamp.date != null && stamp.date.matches("\\d\\d?[-/]\\d\\d?[-/]\\d++"))
            .collect(Collectors.toList());
    if (open.stream().anyMatch(stamp -> stamp.dateParts()[0] > 12)) {
      return true;
    }
    if (open.stream().noneMatch(stamp -> stamp.dateParts()[1] > 12)
        && open.stream().map(stamp -> stamp.date).distinct().count() > 1) {
      throw new BmtaException(
          "The date "
              + open.get(0).date
              + " is ambiguous: its day or its month may come first. Write dates as 2024-01-31.");
    }
    return false;
  }

  /** In seconds since 1970, the first stamp of dates that may be in local time; else empty. */
  OptionalDouble localStart() {
    return first.date != null && first.time != null && first.zone == null
        ? OptionalDouble.of(seconds[0].doubleValue())
        : OptionalDouble.empty();
  }

  /** Dates such as 24/03/15 and 24/03/16 are hardly a year apart. */
  private static void requireYearsLast(List<Stamp> series) {
    List<int[]> dates =
        series.stream()
            .filter(stamp -> stamp.date != null && stamp.date.matches("\\d\\d\\D\\d\\d\\D\\d\\d"))
            .map(Stamp::dateParts)
            .collect(Collectors.toList());
    if (dates.stream().map(parts -> parts[2]).distinct().count()
        > dates.stream().map(parts -> 100 * parts[0] + parts[1]).distinct().count()) {
      throw new BmtaException(
          "The date "
              + series.get(0).text
              + " is ambiguous: its year may come first. Write dates as 2024-01-31.");
    }
  }
}
