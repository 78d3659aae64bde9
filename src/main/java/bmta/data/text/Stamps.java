package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds dates and times in lines of text, and puts a marker in the place of each. A stamp without a
 * zone counts as UTC. Whether 01/02/2024 has its day or month first is settled by the other stamps.
 */
final class Stamps {
  /** A marker is a stamp's number between two of these. */
  static final char MARK = '\uE000';

  static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
  private static final String MONTH = "(?:" + MONTHS + ")[a-z]{0,6}\\.?";
  private static final String MIDDLE = "(?:-\\d\\d?-|/\\d\\d?/|\\.\\d\\d?\\.)";
  private static final String DATE =
      "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
          + "(?:\\d{4}"
          + MIDDLE
          + "\\d\\d?|\\d\\d?"
          + MIDDLE
          + "\\d{4}|\\d{4}:\\d\\d:\\d\\d|\\d{8}(?=[T_]\\d{6})"
          + "|\\d\\d?(?:st|nd|rd|th|\\.)?[ -]"
          + MONTH
          + ",?[ -]\\d{4}|"
          + MONTH
          + " \\d\\d?(?:st|nd|rd|th)?,? \\d{4})";
  private static final String TIME =
      "\\d\\d?:\\d\\d(?::\\d\\d)?(?:\\.\\d{1,12})?|"
          + "(?<=(?:\\d{8}|\\d{4}[-.]\\d\\d[-.]\\d\\d)[T_])\\d\\d[-.]?\\d\\d[-.]?\\d\\d(?:\\.\\d{1,12})?";
  private static final Pattern STAMP =
      Pattern.compile(
          "(?i)(?<![\\d.:])(?=[\\da-z])(?<date>"
              + DATE
              + ")?(?:(?<=\\d)(?:T|_|,? {1,3}))??"
              + "(?:(?<time>"
              + TIME
              + ")(?: ?(?<half>[ap])\\.?m\\b\\.?)?(?: ?(?<zone>Z\\b|(?-i:(?!UTC|GMT)(?:[A-Z]{1,4}T|MES?Z|MSK)\\b(?![+-])|[A-Z][a-z]{3,}/[A-Z][A-Za-z_]++)|(?:UTC|GMT)(?![+-])|(?:(?<! )|UTC|GMT|(?=[+-]\\d\\d:?\\d\\d))[+-]\\d\\d(?::?\\d\\d)?))?)"
              + "(?![\\d:])|(?<![\\d.:])(?<day>"
              + DATE
              + ")(?![\\d:])");
  static final Pattern MARKER = Pattern.compile(MARK + "\\d++" + MARK);

  /** As the date command writes it, with the year last. */
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?i)\\b("
              + MONTH
              + ") {1,2}(\\d\\d?) (\\d\\d:\\d\\d:\\d\\d(?: [a-z]{3,5})?) (\\d{4})\\b");

  private static final int HOUR = 3600;
  private static final int DAY = 86_400;

  private final List<Found> found = new ArrayList<>();

  /** The line with a marker for each stamp. */
  String extract(String text) {
    if (text.matches("\\d*+\\.?\\d*+")) {
      return text;
    }
    String line = YEAR_LAST.matcher(text).replaceAll("$1 $2 $4 $3");
    Matcher stamp = STAMP.matcher(line);
    StringBuilder marked = new StringBuilder();
    int end = 0;
    while (stamp.find()) {
      marked.append(line, end, stamp.start()).append(MARK).append(found.size()).append(MARK);
      found.add(new Found(stamp));
      end = stamp.end();
    }
    return marked.append(line, end, line.length()).toString();
  }

  /** A text that is one stamp, as seconds since 1970 or, without a date, since midnight. */
  static OptionalDouble seconds(String text, boolean dayFirst) {
    Stamps stamps = new Stamps();
    String marker = stamps.extract(text.replace(MARK, '?'));
    if (!isMarker(marker)) {
      return OptionalDouble.empty();
    }
    Found stamp = stamps.behind(marker);
    try {
      return OptionalDouble.of(
          stamp.clock(false, dayFirst).doubleValue()
              + (stamp.date == null ? 0 : DAY * stamp.day(dayFirst)));
    } catch (DateTimeException e) {
      return OptionalDouble.empty();
    }
  }

  static boolean isMarker(String cell) {
    return MARKER.matcher(cell).matches();
  }

  private Found behind(String marker) {
    return found.get(Integer.parseInt(marker.substring(1, marker.length() - 1)));
  }

  /** A cell as it was written. */
  String text(String cell) {
    return isMarker(cell) ? behind(cell).text : cell;
  }

  /** Whether one cell has a date alone, and the other a time alone. */
  boolean areDateAndTime(String date, String time) {
    return isDate(date) && isMarker(time) && behind(time).date == null;
  }

  /** Whether a cell has a date alone. */
  boolean isDate(String cell) {
    return isMarker(cell) && behind(cell).time == null;
  }

  /** One marker for such cells. */
  String joined(String date, String time) {
    return extract(text(date) + " " + text(time));
  }

  /** Spreadsheets show minutes and seconds as 59:57.0; without the tenths, the wrap at 60 tells. */
  private static boolean areMinutes(List<Found> series) {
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
  private static void checkZones(List<Found> series) {
    if (series.stream().map(stamp -> Objects.toString(stamp.zone)).distinct().count() > 1) {
      for (Found stamp : series) {
        if (stamp.hasZoneName() && !ZoneNames.offset(stamp.zone).isPresent()) {
          throw new BmtaException(
              "The zone of "
                  + stamp.text
                  + " is unknown or ambiguous. Write its offset, as in +01:00.");
        }
      }
    }
  }

  /** The stamps behind some markers, read as one series. */
  Series series(List<String> markers) {
    List<Found> series = markers.stream().map(this::behind).collect(Collectors.toList());
    boolean dayFirst = isDayFirst(series);
    checkZones(series);
    boolean minutes = areMinutes(series);
    long turn = minutes ? HOUR : DAY;
    BigDecimal[] seconds = new BigDecimal[series.size()];
    long midnights = 0;
    for (int i = 0; i < seconds.length; i++) {
      Found stamp = series.get(i);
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
    return new Series(seconds, series.get(0), minutes ? "the stamps are minutes and seconds" : "");
  }

  /** Stamps that were read together. */
  static final class Series {
    /** Since 1970, or since midnight for times without a date. */
    final BigDecimal[] seconds;

    private final Found first;

    /** What had to be inferred; empty if nothing. */
    final String note;

    private Series(BigDecimal[] seconds, Found first, String note) {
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
    double secondsTo(Series other) {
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
  }

  private static boolean isDayFirst(List<Found> series) {
    List<Found> open =
        series.stream()
            .filter(
                stamp -> stamp.date != null && stamp.date.matches("\\d\\d?[-/]\\d\\d?[-/]\\d{4}"))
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

  private static final class Found {
    final String text;
    final String date;
    private final String time;
    private final String half;
    private final String zone;

    Found(Matcher stamp) {
      text = stamp.group();
      date = stamp.group("date") != null ? stamp.group("date") : stamp.group("day");
      time = stamp.group("time");
      half = stamp.group("half");
      zone = stamp.group("zone");
    }

    /** UTC does not count, since stamps without a zone are taken to be in it. */
    boolean hasOffset() {
      return zone != null && (zone.matches(".*[1-9/].*") || ZoneNames.offset(zone).orElse(0) != 0);
    }

    boolean hasZoneName() {
      return zone != null && zone.matches("[A-Z]++");
    }

    /** Seconds ahead of UTC. */
    private int offset(int hour, int minute, boolean dayFirst) {
      if (zone == null || hasZoneName()) {
        return ZoneNames.offset(zone).orElse(0);
      }
      if (zone.contains("/")) {
        LocalDate day = LocalDate.ofEpochDay(date == null ? 0 : day(dayFirst));
        return ZoneId.of(zone)
            .getRules()
            .getOffset(day.atTime(LocalTime.of(hour % 24, minute)))
            .getTotalSeconds();
      }
      String digits = zone.replaceAll("[A-Za-z]", "");
      return digits.isEmpty() ? 0 : ZoneOffset.of(digits).getTotalSeconds();
    }

    int[] dateParts() {
      return Arrays.stream(date.split("\\D++", -1))
          .filter(part -> !part.isEmpty())
          .mapToInt(Integer::parseInt)
          .toArray();
    }

    /** Days since 1970. */
    long day(boolean dayFirst) {
      int[] parts = dateParts();
      if (parts.length == 1) {
        return LocalDate.of(parts[0] / 10_000, parts[0] / 100 % 100, parts[0] % 100).toEpochDay();
      }
      if (parts.length == 2) {
        Matcher name = Pattern.compile(MONTHS).matcher(date.toLowerCase(Locale.ROOT));
        return LocalDate.of(
                parts[1], name.find() ? MONTHS.indexOf(name.group()) / 4 + 1 : 0, parts[0])
            .toEpochDay();
      }
      if (date.matches("\\D*+\\d{4}.*")) {
        return LocalDate.of(parts[0], parts[1], parts[2]).toEpochDay();
      }
      boolean european = dayFirst || date.contains(".");
      return LocalDate.of(parts[2], parts[european ? 1 : 0], parts[european ? 0 : 1]).toEpochDay();
    }

    /** Seconds since midnight UTC. */
    BigDecimal clock(boolean minutes, boolean dayFirst) {
      if (time == null) {
        return BigDecimal.ZERO;
      }
      String spelled =
          time.contains(":") ? time : time.replaceFirst("(\\d\\d)[-.]?(\\d\\d)[-.]?", "$1:$2:");
      String[] parts = ((minutes ? "0:" : "") + spelled).split(":", -1);
      if (parts[1].contains(".")) {
        throw new DateTimeException(time);
      }
      int hour = Integer.parseInt(parts[0]);
      int minute = Integer.parseInt(parts[1]);
      BigDecimal second = parts.length > 2 ? new BigDecimal(parts[2]) : BigDecimal.ZERO;
      if ((minute > 59 && !minutes) || second.intValue() > 60 || (date != null && hour > 24)) {
        throw new DateTimeException(time);
      }
      if (half != null) {
        hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
      }
      return second.add(
          BigDecimal.valueOf(3600L * hour + 60L * minute - offset(hour, minute, dayFirst)));
    }
  }
}
