package bmta.data.text;

import java.util.regex.Pattern;

/** The names of columns. */
public final class Headers {
  private static final String DURATION = ".*(?:expos|durat|interval|integrat|dwell|diff|life)";
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?!"
              + DURATION
              + "|.*zone)"
              + "(?:.*(?:time|stamp|date|elapsed|epoch|zeit|datum).*|(?:t|utc|secs?|seconds)(?:[ _(\\[/].*)?)");

  private Headers() {}

  /** Whether one names a time or a date, and no duration. */
  public static boolean isTime(String header) {
    return TIME.matcher(header).matches();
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

  private static String bare(String name) {
    return name.replaceAll("[\\s\\[\\](){}]", "");
  }
}
