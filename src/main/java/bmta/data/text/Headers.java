package bmta.data.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of columns. */
public final class Headers {
  private static final String DURATION = ".*(?:expos|durat|interval|integrat|dwell|diff|life)";
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?!"
              + DURATION
              + "|.*zone)"
              + "(?:.*(?:time|stamp|date|elapsed|epoch|seen|zeit|datum).*|(?:t|ts|utc|secs?|seconds)(?:[ _(\\[/].*)?)");

  /** The last words in brackets, or a unit after a space. A number in brackets is a counter. */
  private static final Pattern UNIT =
      Pattern.compile(
          "(?:[(\\[](?!\\d++[)\\]])([^)\\]]++)[)\\]]|(?i)(?:^|[ _])(dbm|dbw|db|mw|ppm|hpa))\\s*+(?:[(\\[]\\d++[)\\]])?$");

  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("\\P{L}++|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll}{2}|\\p{Lu}{2}|[XY]$)");

  private Headers() {}

  /** Whether one names a time or a date, and no duration. */
  public static boolean isTime(String header) {
    return TIME.matcher(header).matches();
  }

  /** Whether one names a date. */
  static boolean isDate(String header) {
    return header.matches("(?i).*dat(?:e|um).*");
  }

  /** Whether one may name the time from one slice to the next, or another length of time. */
  static boolean mayBeDuration(String header) {
    return header.matches("(?i)(?:" + DURATION + "|.*(?:delta|[\\u0394\\u2206])|dt(?![a-z])).*");
  }

  /** Whether one names parts of a date, such as {@code day}, whose numbers may be whole dates. */
  static boolean isCalendar(String header) {
    return header.matches("(?i)(?:(?:year|month|day|hour|minute)[_ ]?)++");
  }

  /** Whether two are the same, but for case, spaces and brackets, which macros cannot pass on. */
  public static boolean same(String one, String other) {
    return bare(one).equalsIgnoreCase(bare(other));
  }

  /** Whether one of the words of a header, or all of them as one, matches a pattern in any case. */
  public static boolean says(String header, String words) {
    Pattern wanted = Pattern.compile("(?iu)" + words);
    return BETWEEN_WORDS
        .splitAsStream(header + " " + header.replaceAll("\\P{L}", ""))
        .anyMatch(word -> wanted.matcher(word).matches());
  }

  /** A header less the unit at its end. */
  public static String withoutUnit(String header) {
    String bare = UNIT.matcher(header).replaceFirst("").trim();
    return bare.isEmpty() ? header : bare;
  }

  /** The unit at the end of a header; empty if it has none. */
  public static String unit(String header) {
    Matcher unit = UNIT.matcher(header);
    String written = unit.find() ? unit.group(unit.group(1) == null ? 2 : 1).trim() : "";
    return Stream.of("dBm", "dBW", "dB", "ppm", "hPa")
        .filter(written::equalsIgnoreCase)
        .findFirst()
        .orElse(written.equals("mw") ? "mW" : written);
  }

  private static String bare(String name) {
    return name.replaceAll("[\\s\\[\\](){}]", "");
  }
}
