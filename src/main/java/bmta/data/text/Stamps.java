package bmta.data.text;

import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds dates and times in lines of text, and puts a marker in the place of each. A stamp without a
 * zone counts as UTC.
 */
final class Stamps {
  /** A marker is a stamp's number between two of these. */
  static final char MARK = '\uE000';

  static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
  static final String MONTH = "(?:" + MONTHS + ")[a-z]{0,6}\\.?";
  private static final String MIDDLE = "(?:-\\d\\d?-|/\\d\\d?/|\\.\\d\\d?\\.)";
  private static final String DATE =
      "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
          + "(?:\\d{4}"
          + MIDDLE
          + "\\d\\d?|\\d\\d?"
          + MIDDLE
          + "\\d{4}|\\d\\d?/\\d\\d?/\\d\\d|\\d\\d\\.\\d\\d\\.\\d\\d(?![\\d.])|\\d{4}:\\d\\d:\\d\\d|\\d{8}(?=[T_]\\d{6})"
          + "|\\d\\d?(?:st|nd|rd|th|\\.)?[ -]"
          + MONTH
          + "(?:,?[ -]\\d{4}|-\\d\\d)|"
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

  private final List<Stamp> found = new ArrayList<>();

  /** The line with a marker for each stamp. */
  String extract(String text) {
    if (text.matches("\\d*+\\.?\\d*+")) {
      return text;
    }
    String line = StampSpellings.usual(text);
    Matcher stamp = STAMP.matcher(line);
    StringBuilder marked = new StringBuilder();
    int end = 0;
    while (stamp.find()) {
      marked.append(line, end, stamp.start()).append(MARK).append(found.size()).append(MARK);
      found.add(new Stamp(stamp));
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
    Stamp stamp = stamps.behind(marker);
    try {
      return OptionalDouble.of(
          stamp.clock(false, dayFirst).doubleValue()
              + (stamp.date == null ? 0 : Stamp.DAY * stamp.day(dayFirst)));
    } catch (DateTimeException e) {
      return OptionalDouble.empty();
    }
  }

  static boolean isMarker(String cell) {
    return MARKER.matcher(cell).matches();
  }

  private Stamp behind(String marker) {
    return found.get(Integer.parseInt(marker.substring(1, marker.length() - 1)));
  }

  /** A cell as it was written. */
  String text(String cell) {
    return isMarker(cell) ? behind(cell).text : cell;
  }

  /** Whether one cell has a date alone, and the other a time alone. */
  boolean areDateAndTime(String date, String time) {
    return isDate(date) && isTimeOfDay(time);
  }

  /** Whether a cell has a time alone. */
  boolean isTimeOfDay(String cell) {
    return isMarker(cell) && behind(cell).date == null;
  }

  /** Whether a cell has a date alone. */
  boolean isDate(String cell) {
    return isMarker(cell) && behind(cell).time == null;
  }

  /** One marker for a date and a time. */
  String joined(String date, String time) {
    return extract(text(date) + " " + text(time));
  }

  /** One marker for a stamp and the cell that holds its zone. */
  String zoned(String stamp, String zone) {
    String both = extract(text(stamp) + " " + zone);
    return isMarker(both) ? both : stamp;
  }

  /** The stamps behind some markers, read as one series. */
  StampSeries series(List<String> markers) {
    return StampSeries.of(markers.stream().map(this::behind).collect(Collectors.toList()));
  }
}
