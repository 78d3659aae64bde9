package bmta.data.text;

/**
 * A stamp with a date, cut into its full hour and the seconds since. Parsing is slow, so the stamps
 * of one hour are parsed once.
 */
final class FullHour {
  private static final String ON_THE_HOUR = ":00:00";

  /** The last stamp that was cut, with 0 for its minutes and seconds. */
  String hour = "";

  /** What that leaves out. */
  double seconds;

  /** Cuts a stamp, unless it has no minutes and seconds in the usual form, :mm:ss or :mm:ss.s. */
  boolean cut(String stamp) {
    int start = stamp.indexOf(':');
    int end = start + ON_THE_HOUR.length();
    // Exif writes its dates with colons too.
    if (start < 0 || start == 4 || !isSixtieth(stamp, start) || !isSixtieth(stamp, start + 3)) {
      return false;
    }
    boolean fraction = stamp.startsWith(".", end) && isDigit(stamp, end + 1);
    end += fraction ? 1 : 0;
    while (fraction && isDigit(stamp, end)) {
      end++;
    }
    if (isDigit(stamp, end) || stamp.startsWith(",", end)) {
      return false;
    }
    seconds =
        60 * twoDigits(stamp, start + 1)
            + (fraction
                ? Numbers.simple(stamp.substring(start + 4, end), '.')
                : twoDigits(stamp, start + 4));
    int rest = stamp.length() - end;
    boolean same =
        hour.length() == start + ON_THE_HOUR.length() + rest
            && stamp.regionMatches(0, hour, 0, start + 1)
            && stamp.regionMatches(end, hour, hour.length() - rest, rest);
    hour = same ? hour : stamp.substring(0, start) + ON_THE_HOUR + stamp.substring(end);
    return true;
  }

  /** Whether a colon stands at some place, before a number from 00 to 59. */
  private static boolean isSixtieth(String text, int at) {
    return isDigit(text, at + 2)
        && isDigit(text, at + 1)
        && text.charAt(at + 1) < '6'
        && text.charAt(at) == ':';
  }

  private static int twoDigits(String text, int at) {
    return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
