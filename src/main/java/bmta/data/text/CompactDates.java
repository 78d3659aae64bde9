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

  /** What may follow a date. */
  private static final String TIME = "(?:" + HOUR + "(?:" + SIXTY + "){0,2})?";

  /** How many times more evenly a rare form must space the numbers than their plain values do. */
  private static final double UNEXPECTED = 3;

  /** Fewer numbers look like times too often by chance. */
  private static final int FEWEST = 4;

  /** Day 0 of spreadsheets is this many days before 1970. */
  static final int SERIAL_1970 = 25_569;

  private CompactDates() {}

  /**
   * The numbers as dates if each is one. Short forms, which may be plain numbers too, count only if
   * that spaces them more evenly; far more, unless the caller expects times.
   */
  static Optional<Coordinates> read(List<String> digits, boolean expected) {
    if (all(digits, DATE)) {
      Optional<Coordinates> dates =
          stamps(digits, CompactDates::iso, "dates such as " + iso(digits.get(0)));
      if (dates.isPresent()) {
        return dates;
      }
    }
    if (digits.size() < 3 || !all(digits, "\\d{4,14}")) {
      return Optional.empty();
    }
    double plain = unevenness(digits.stream().mapToDouble(Double::parseDouble).sorted().toArray());
    double margin = digits.get(0).length() == 4 ? 1.5 : 1;
    List<Coordinates> likely = new ArrayList<>();
    List<Coordinates> possible = new ArrayList<>();
    if (all(digits, YEAR_AND_MONTH)) {
      likely.add(months(digits));
    }
    if (all(digits, YEAR + "[0-3]\\d\\d" + TIME)) {
      stamps(digits, CompactDates::dayOfYear, "year and day of the year").ifPresent(likely::add);
    }
    if (digits.size() >= FEWEST) {
      if (all(digits, "\\d\\d" + MONTH + DAY + TIME)) {
        stamps(digits, date -> iso("20" + date), "dates, yymmdd")
            .ifPresent((expected && digits.get(0).length() == 6 ? likely : possible)::add);
      }
      if (all(digits, DAY + MONTH + YEAR + TIME)) {
        stamps(
                digits,
                date -> iso(date.replaceFirst("(..)(..)(....)", "$3$2$1")),
                "dates, ddmmyyyy")
            .ifPresent(possible::add);
      }
      if (all(digits, MONTH + DAY + YEAR + TIME)) {
        stamps(digits, date -> iso(date.replaceFirst("(....)(....)", "$2$1")), "dates, mmddyyyy")
            .ifPresent(possible::add);
      }
      boolean padded = digits.stream().anyMatch(text -> text.length() == 6 || text.startsWith("0"));
      if (all(digits, CLOCK) && (expected || padded)) {
        timesOfDay(digits).ifPresent((expected ? likely : possible)::add);
      }
    }
    likely.removeIf(reading -> !(margin * spread(reading) < plain));
    possible.removeIf(reading -> !(UNEXPECTED * spread(reading) < plain));
    likely.addAll(possible);
    return likely.stream().min(Comparator.comparingDouble(CompactDates::spread));
  }

  private static double spread(Coordinates reading) {
    return unevenness(Arrays.stream(reading.values).sorted().toArray());
  }

  /** File names sort 0015 before 2345, though midnight may lie between them. */
  private static Optional<Coordinates> timesOfDay(List<String> digits) {
    return stamps(digits, CompactDates::withColons, "times of day")
        .map(
            read -> {
              double[] times = read.values;
              double[] wrapped = times.clone();
              for (int i = 1; i < times.length; i++) {
                double step = times[i] - times[i - 1];
                wrapped[i] = wrapped[i - 1] + (step > Stamp.DAY / 2.0 ? step - Stamp.DAY : step);
              }
              Coordinates overnight = Coordinates.since(read.start(), wrapped).noting(read.note);
              return spread(overnight) < Math.min(UNEXPECTED, spread(read)) ? overnight : read;
            });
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
    LocalDate day =
        LocalDate.ofYearDay(
            Integer.parseInt(digits.substring(0, 4)), Integer.parseInt(digits.substring(4, 7)));
    return iso(day.toString().replace("-", "") + digits.substring(7));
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
