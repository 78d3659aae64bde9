package bmta.data.text;

import java.util.regex.Pattern;

/** The names of columns. */
public final class Headers {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?!.*(?:expos|durat|interval|integrat|dwell|diff|zone|life))"
              + "(?:.*(?:time|stamp|date|elapsed|epoch|zeit|datum).*|(?:t|utc|seconds)(?:[ _(\\[/].*)?)");

  private Headers() {}

  /** Whether one names a time or a date, and no duration. */
  public static boolean isTime(String header) {
    return TIME.matcher(header).matches();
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
