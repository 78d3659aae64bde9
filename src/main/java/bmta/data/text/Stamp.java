package bmta.data.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One date, time of day or both, as {@link Stamps} found it. A part that it lacks is null. */
final class Stamp {
  static final int HOUR = 3600;
  static final int DAY = 86_400;

  final String text;
  final String date;
  final String time;
  final String half;
  final String zone;

  Stamp(Matcher stamp) {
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

  private static int year(int written) {
    return written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
  }

  /** Days since 1970. */
  long day(boolean dayFirst) {
    int[] parts = dateParts();
    if (parts.length == 1) {
      return LocalDate.of(parts[0] / 10_000, parts[0] / 100 % 100, parts[0] % 100).toEpochDay();
    }
    if (parts.length == 2) {
      Matcher name = Pattern.compile(Stamps.MONTHS).matcher(date.toLowerCase(Locale.ROOT));
      return LocalDate.of(
              year(parts[1]),
              name.find() ? Stamps.MONTHS.indexOf(name.group()) / 4 + 1 : 0,
              parts[0])
          .toEpochDay();
    }
    if (date.matches("\\D*+\\d{4}.*")) {
      return LocalDate.of(parts[0], parts[1], parts[2]).toEpochDay();
    }
    boolean european = dayFirst || date.contains(".");
    return LocalDate.of(year(parts[2]), parts[european ? 1 : 0], parts[european ? 0 : 1])
        .toEpochDay();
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
