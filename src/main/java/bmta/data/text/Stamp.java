package bmta.data.text;

import bmta.core.runtime.Lazy;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One date, time of day or both, as it is written. This is the one parser of times; what a single
 * stamp leaves open is settled by {@link StampSeries}. A stamp without a zone counts as UTC.
 */
final class Stamp {
  static final int HOUR = 3600;
  static final int DAY = 86_400;

  static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
  private static final String MONTH = "(?:" + MONTHS + ")[a-z]{0,6}\\.?";
  private static final String MIDDLE = "(?:-\\d\\d?-|/\\d\\d?/|\\.\\d\\d?\\.)";

  private static final String DATES =
      String.join(
          "|",
          "\\d{4}" + MIDDLE + "\\d\\d?", // 2024-01-31
          "\\d\\d?" + MIDDLE + "\\d{4}", // 31.01.2024, 1/31/2024
          "\\d\\d?/\\d\\d?/\\d\\d|\\d\\d\\.\\d\\d\\.\\d\\d(?![\\d.])", // 1/31/24, 31.01.24
          "\\d{4}:\\d\\d:\\d\\d|\\d{8}(?=[T_]\\d{6})", // Exif's, and 20240131T105800
          "(?:19|20)\\d{6}(?=[T_]\\d\\d[-.]\\d\\d[-.]\\d\\d)", // 20240131_10-58-00
          "\\d\\d?(?:st|nd|rd|th|\\.)?[ -]" + MONTH + "(?:,?[ -]\\d{4}|-\\d\\d)", // 31 Jan 2024
          "\\d\\d?/?(?:" + MONTHS + ")/?\\d{4}", // 31Jan2024
          MONTH + " \\d\\d?(?:st|nd|rd|th)?,? \\d{4}"); // Jan 31, 2024

  private static final String TIMES =
      String.join(
          "|",
          "\\d\\d?:\\d\\d(?::\\d\\d)?(?:\\.\\d{1,12})?", // 10:58:00.5
          "(?<=\\d[T ])\\d\\d?:\\d\\d?:\\d\\d?", // 2024-1-31 9:5:7
          "(?<=(?:\\d{8}|\\d{4}[-.]\\d\\d[-.]\\d\\d)[T_])\\d\\d[-.]?\\d\\d[-.]?\\d\\d(?:\\.\\d{1,12})?",
          "(?<=\\d{4}-\\d\\d-\\d\\d[T_ ])(?:[01]\\d|2[0-3])[-h][0-5]\\d(?![-\\w&&[^_Zz]])", // 10h58
          "(?<=\\d{4}-\\d\\d-\\d\\dT)\\d\\d(?![-\\d:.h_])"); // 2024-01-31T10

  private static final Lazy<Pattern> IN_TEXT = new Lazy<>(() -> grammar(DATES, TIMES));

  /** A whole cell may also be 31-01-24, 31/Jan/24, 2024-01, 9:5:7 or 10:58:00,5. */
  private static final Pattern IN_CELL =
      grammar(
          DATES
              + "|\\d\\d?[-/.](?:\\d\\d?|"
              + MONTHS
              + ")[-/.]\\d\\d|(?:19|20)\\d\\d-(?:0[1-9]|1[0-2])$",
          TIMES + "|\\d\\d?:\\d\\d?:\\d\\d?(?:[.,]\\d++)?");

  /** Unix's date command writes the year last: Oct 27 01:30:00 BST 2024. */
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?i)\\b("
              + MONTH
              + ") {1,2}(\\d\\d?) (\\d\\d:\\d\\d:\\d\\d(?: [a-z]{3,5})?) (\\d{4})\\b");

  /** Year, month and day with their Chinese or Japanese signs. */
  private static final Pattern SIGNS =
      Pattern.compile("(\\d{4})\u5e74(\\d\\d?)\u6708(\\d\\d?)\u65e5");

  private static final Pattern MONTH_NAME = Pattern.compile("(?i)" + MONTHS);

  final String text;

  /** These three are empty if it lacks them. */
  final String date;

  final String time;
  final String zone;

  /** "a" or "p" on a clock of twelve hours; else empty. */
  private final String half;

  private Stamp(Matcher stamp) {
    text = stamp.group();
    date = Objects.toString(stamp.group("date"), Objects.toString(stamp.group("day"), ""));
    time = Objects.toString(stamp.group("time"), "");
    half = Objects.toString(stamp.group("half"), "");
    zone = Objects.toString(stamp.group("zone"), "");
  }

  private static Pattern grammar(String dates, String times) {
    String date = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?(?:" + dates + ")";
    String between = "(?:(?<=\\d)(?:T|_|,? {1,3})|(?<=[a-z]/?\\d{4}):)??";
    String time =
        "(?<time>"
            + times
            + ")(?: ?(?<half>[ap])\\.?m\\b\\.?)?(?: ?\\(?(?<zone>"
            + ZoneNames.FORMS
            + ")\\)?)?";
    return Pattern.compile(
        "(?i)(?<![\\d.:])(?=[\\da-z])(?:(?<date>"
            + date
            + ")?"
            + between
            + time
            + "|(?<day>"
            + date
            + "))(?![\\d:])");
  }

  /** A cell that is one stamp and nothing else. */
  static Optional<Stamp> of(String cell) {
    if (!Double.isNaN(Numbers.simple(cell, '.'))) {
      return Optional.empty();
    }
    boolean worded =
        !cell.isEmpty() && (Character.isLetter(cell.charAt(0)) || cell.indexOf('\u5e74') > 0);
    Matcher stamp = IN_CELL.matcher(worded ? respelled(cell) : cell);
    return stamp.matches() ? Optional.of(new Stamp(stamp)) : Optional.empty();
  }

  private static String respelled(String text) {
    return YEAR_LAST.matcher(SIGNS.matcher(text).replaceAll("$1-$2-$3")).replaceAll("$1 $2 $4 $3");
  }

  /** Whether a text has a stamp anywhere. */
  static boolean isIn(String text) {
    return IN_TEXT.get().matcher(respelled(text)).find();
  }

  /** A text with something else in the place of each of its stamps. */
  static String replaceAll(String text, Function<Stamp, String> replacement) {
    return text.matches("\\d*+\\.?\\d*+")
        ? text
        : Numbers.replaced(
            respelled(text), IN_TEXT.get(), found -> replacement.apply(new Stamp(found)));
  }

  /** The number of a month, from 1, whose name is in a text; 0 if there is none. */
  static int month(String text) {
    Matcher name = MONTH_NAME.matcher(text);
    return name.find() ? MONTHS.indexOf(name.group().toLowerCase(Locale.ROOT)) / 4 + 1 : 0;
  }

  /** The runs of digits in a text, each cut after so many. */
  private static int[] numbers(String text, int longest) {
    int[] numbers = new int[text.length()];
    int count = 0;
    int digits = 0;
    for (int at = 0; at < text.length(); at++) {
      int digit = Character.digit(text.charAt(at), 10);
      digits = digit < 0 ? 0 : digits % longest + 1;
      count += digits == 1 ? 1 : 0;
      if (digit >= 0) {
        numbers[count - 1] = 10 * numbers[count - 1] + digit;
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  /** The numbers of the date, in the order in which they are written. */
  int[] dateParts() {
    return numbers(date, 8);
  }

  /** Whether its day or its month may come first, as in 01/02/2024. */
  boolean isAmbiguous() {
    return date.matches("\\d\\d?[-/]\\d\\d?[-/]\\d++");
  }

  /** Whether it may be minutes and seconds as well as hours and minutes. */
  boolean mayBeMinutes() {
    return date.isEmpty() && half.isEmpty() && time.matches("[^:]++:[^:]++");
  }

  /** UTC does not count, since stamps without a zone are taken to be in it. */
  boolean hasOffset() {
    return zone.contains("/") || ZoneNames.offset(zone, LocalDateTime.MIN).orElse(0) != 0;
  }

  private LocalDate day(boolean dayFirst) {
    int[] parts = dateParts();
    if (parts.length < 2) {
      int packed = parts.length == 0 ? 19_700_101 : parts[0];
      return LocalDate.of(packed / 10_000, packed / 100 % 100, packed % 100);
    }
    if (parts[0] > 99 || date.startsWith("000")) {
      return LocalDate.of(parts[0], parts[1], parts.length > 2 ? parts[2] : 1);
    }
    int written = parts[parts.length - 1];
    int year = written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
    if (parts.length == 2) {
      return LocalDate.of(year, month(date), parts[0]);
    }
    boolean european = dayFirst || date.contains(".");
    return LocalDate.of(year, parts[european ? 1 : 0], parts[european ? 0 : 1]);
  }

  /**
   * When it is; without a date, on the first day of 1970.
   *
   * @throws DateTimeException if there is no such date or time
   */
  Instant instant(boolean dayFirst, boolean minutes) {
    // Up to three numbers of two digits come first, and then the digits of a fraction.
    int mark = Math.max(time.lastIndexOf('.'), time.lastIndexOf(','));
    boolean fraction =
        mark > 0 && (time.contains(":") || numbers(time.substring(0, mark), 2).length == 3);
    int[] written = numbers((minutes ? "0:" : "") + (fraction ? time.substring(0, mark) : time), 2);
    int[] clock = Arrays.copyOf(written, 3);
    if ((fraction && written.length < 3)
        || (clock[1] > 59 && !minutes)
        || clock[2] > 60
        || (!date.isEmpty() && clock[0] > 24)) {
      throw new DateTimeException(time);
    }
    int hour = half.isEmpty() ? clock[0] : clock[0] % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    LocalDateTime local =
        day(dayFirst)
            .atStartOfDay()
            .plusSeconds((long) HOUR * hour + 60L * clock[1] + clock[2])
            .plusNanos(fraction ? numbers(time.substring(mark) + "00000000", 9)[0] : 0);
    return local.toInstant(ZoneOffset.ofTotalSeconds(ZoneNames.offset(zone, local).orElse(0)));
  }
}
