package bmta.data.text;

import bmta.model.BmtaException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Dates and times that are written as bare numbers, such as 202403151057 or 45366.4375. */
final class CompactDates {
  private static final String YEAR = "(?:19|20)\\d\\d";
  private static final String MONTH = "(?:0[1-9]|1[0-2])";
  private static final String DAY = "(?:0[1-9]|[12]\\d|3[01])";
  private static final String HOUR = "(?:[01]\\d|2[0-3])";
  private static final String SIXTY = "[0-5]\\d";

  /** From the day to the millisecond. */
  static final String DATE =
      YEAR
          + MONTH
          + DAY
          + "(?:"
          + HOUR
          + "(?:"
          + SIXTY
          + "(?:"
          + SIXTY
          + "(?:\\.?\\d{3}|\\.\\d{1,9})?)?)?)?";

  static final String YEAR_AND_MONTH = YEAR + MONTH;

  /** A time of day, to the minute or the second. */
  static final String CLOCK = HOUR + SIXTY + "(?:" + SIXTY + ")?";

  /** Fewer numbers look like times too often by chance. */
  private static final int FEWEST = 4;

  /** Day 0 of spreadsheets is this many days before 1970. */
  static final int SERIAL_1970 = 25_569;

  private CompactDates() {}

  /**
   * The numbers as dates if each is one. Short forms, which may be plain numbers too, count only if
   * that spaces them more evenly; times of day only if the caller expects them.
   */
  static Optional<Coordinates> read(List<String> digits, boolean timesOfDay) {
    if (all(digits, DATE)) {
      return stamps(digits, CompactDates::iso, "dates such as " + iso(digits.get(0)));
    }
    if (digits.size() < 3 || !all(digits, "\\d{4,7}")) {
      return Optional.empty();
    }
    List<Coordinates> readings = new ArrayList<>();
    if (all(digits, YEAR_AND_MONTH)) {
      readings.add(months(digits));
    }
    if (all(digits, YEAR + "[0-3]\\d\\d")) {
      stamps(digits, CompactDates::dayOfYear, "year and day of the year").ifPresent(readings::add);
    }
    if (timesOfDay && digits.size() >= FEWEST) {
      if (all(digits, "\\d\\d" + MONTH + DAY)) {
        stamps(digits, date -> iso("20" + date), "dates, yymmdd").ifPresent(readings::add);
      }
      if (all(digits, CLOCK)) {
        stamps(digits, CompactDates::withColons, "times of day").ifPresent(readings::add);
      }
    }
    double plain = unevenness(digits.stream().mapToDouble(Double::parseDouble).toArray());
    double margin = digits.get(0).length() == 4 ? 1.5 : 1;
    return readings.stream()
        .min(Comparator.comparingDouble(reading -> unevenness(reading.values)))
        .filter(reading -> margin * unevenness(reading.values) < plain);
  }

  private static boolean all(List<String> digits, String form) {
    return digits.stream()
            .allMatch(text -> text.length() == digits.get(0).length() || text.contains("."))
        && digits.stream().allMatch(text -> text.matches(form));
  }

  static String iso(String digits) {
    String date = digits.replaceFirst("(....)(..)(..).*", "$1-$2-$3");
    String time = digits.substring(8).replace(".", "");
    return time.isEmpty()
        ? date
        : date
            + (time + "0000")
                .substring(0, Math.max(6, time.length()))
                .replaceFirst("(..)(..)(..)", "T$1:$2:$3.")
                .replaceFirst("\\.$", "");
  }

  static String withColons(String clock) {
    return clock.replaceAll("(..)(?=.)", "$1:");
  }

  private static String dayOfYear(String digits) {
    return LocalDate.ofYearDay(
            Integer.parseInt(digits.substring(0, 4)), Integer.parseInt(digits.substring(4)))
        .toString();
  }

  private static Optional<Coordinates> stamps(
      List<String> digits, UnaryOperator<String> spell, String what) {
    try {
      String text = digits.stream().map(spell).collect(Collectors.joining("\n"));
      return Optional.of(Coordinates.read(text, "The dates").noting("the numbers are " + what));
    } catch (DateTimeException | BmtaException e) {
      return Optional.empty();
    }
  }

  /** Months differ in length, but a monthly series is even, so they are counted. */
  static Coordinates months(List<String> digits) {
    int[] months =
        digits.stream().mapToInt(Integer::parseInt).map(n -> n / 100 * 12 + n % 100).toArray();
    return Coordinates.of(Arrays.stream(months).mapToDouble(month -> month - months[0]).toArray())
        .in("month")
        .noting("the numbers are year and month");
  }

  /** The longest step over the shortest. */
  static double unevenness(double[] places) {
    DoubleSummaryStatistics steps =
        IntStream.range(1, places.length)
            .mapToDouble(i -> Math.abs(places[i] - places[i - 1]))
            .summaryStatistics();
    return steps.getMax() / steps.getMin();
  }

  /**
   * A spreadsheet's days since 1900, if a header calls them dates, or if they are whole minutes of
   * recent years with more decimals than a person would type.
   */
  static Optional<Coordinates> serial(double[] days, boolean headedAsDate) {
    boolean minutes =
        Arrays.stream(days).allMatch(day -> Math.abs(day * 1440 - Math.rint(day * 1440)) < 0.01);
    boolean untyped =
        Arrays.stream(days).anyMatch(day -> Math.abs(day * 1e4 - Math.rint(day * 1e4)) > 0.01);
    if (!Arrays.stream(days).allMatch(day -> day > SERIAL_1970 && day < 60_000)
        || !(headedAsDate || (minutes && untyped && days.length >= FEWEST))) {
      return Optional.empty();
    }
    double tick = minutes ? 60_000 : 1;
    long[] millis =
        Arrays.stream(days)
            .mapToLong(day -> (long) (Math.rint((day - SERIAL_1970) * 864e5 / tick) * tick))
            .toArray();
    double[] seconds =
        Arrays.stream(millis).mapToDouble(time -> (time - millis[0]) / 1e3).toArray();
    return Optional.of(
        Coordinates.since(Instant.ofEpochMilli(millis[0]).toString(), seconds)
            .noting("the numbers are a spreadsheet's dates"));
  }
}
