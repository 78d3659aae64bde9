package bmta.data.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Dates and times that are written as bare numbers, such as 202403151057 or 45366.4375. */
final class CompactDates {
  private static final String HOUR = "(?:[01]\\d|2[0-3])";
  private static final String SIXTY = "[0-5]\\d";

  static final String YEAR_AND_MONTH = "(?:19|20)\\d\\d(?:0[1-9]|1[0-2])";

  /** A time of day, to the minute or the second. */
  static final String CLOCK = HOUR + SIXTY + "(?:" + SIXTY + ")?";

  /** What may follow a date: from nothing to the millisecond. */
  private static final Pattern TIME =
      Pattern.compile(HOUR + "?|" + HOUR + SIXTY + "(?:" + SIXTY + "(?:\\d{3}|\\.\\d{1,9})?)?");

  /** How many times more evenly a rare form must space the numbers than their plain values do. */
  private static final double UNEXPECTED = 3;

  /** Fewer numbers look like times too often by chance. */
  private static final int FEWEST = 4;

  /** Day 0 of spreadsheets is this many days before 1970. */
  private static final int SERIAL_1970 = 25_569;

  /** The ways to write a date of the years 1900 to 2099 in digits. A time may follow. */
  enum Form {
    DATE("uuuuMMdd", "dates such as "),
    DAY_OF_YEAR("uuuuDDD", "year and day of the year"),
    SHORT_YEAR("uuMMdd", "dates, yymmdd"),
    DAY_FIRST("ddMMuuuu", "dates, ddmmyyyy"),
    MONTH_FIRST("MMdduuuu", "dates, mmddyyyy");

    private final int length;
    private final DateTimeFormatter format;
    private final String words;

    Form(String pattern, String words) {
      length = pattern.length();
      format =
          DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
      this.words = words;
    }

    /** The stamp that some digits are, if they are one. */
    Optional<Stamp> stamp(String digits) {
      if (digits.length() < length || !TIME.matcher(digits.substring(length)).matches()) {
        return Optional.empty();
      }
      String time = digits.substring(length).replace(".", "");
      String clock = (time + "000000").substring(0, Math.max(6, time.length()));
      try {
        LocalDate day = LocalDate.parse(digits.substring(0, length), format);
        return Stamp.of(time.isEmpty() ? day.toString() : day + "T" + withColons(clock))
            .filter(stamp -> day.getYear() >= 1900 && day.getYear() < 2100);
      } catch (DateTimeException e) {
        return Optional.empty();
      }
    }

    private Optional<Coordinates> read(List<String> digits) {
      String note = "the numbers are " + words;
      return stamps(digits, this::stamp)
          .map(dates -> dates.noting(this == DATE ? note + stamp(digits.get(0)).get().text : note));
    }
  }

  private CompactDates() {}

  /**
   * The numbers as dates if each is one. Short forms, which may be plain numbers too, count only if
   * that spaces them more evenly; far more, unless the caller expects times.
   */
  static Optional<Coordinates> read(List<String> digits, boolean expected) {
    int length = digits.get(0).length();
    if (!digits.stream().allMatch(text -> text.length() == length || text.contains("."))) {
      return Optional.empty();
    }
    Optional<Coordinates> dates = Form.DATE.read(digits);
    if (dates.isPresent() || digits.size() < 3 || !all(digits, "\\d{4,14}")) {
      return dates;
    }
    double plain =
        Spacing.unevenness(digits.stream().mapToDouble(Double::parseDouble).sorted().toArray());
    List<Coordinates> likely = new ArrayList<>();
    List<Coordinates> possible = new ArrayList<>();
    if (all(digits, YEAR_AND_MONTH)) {
      likely.add(months(digits));
    }
    Form.DAY_OF_YEAR.read(digits).ifPresent(likely::add);
    if (digits.size() >= FEWEST) {
      Form.SHORT_YEAR.read(digits).ifPresent((expected && length == 6 ? likely : possible)::add);
      Form.DAY_FIRST.read(digits).ifPresent(possible::add);
      Form.MONTH_FIRST.read(digits).ifPresent(possible::add);
      boolean padded = length == 6 || digits.stream().anyMatch(text -> text.startsWith("0"));
      if (all(digits, CLOCK) && (expected || padded)) {
        stamps(digits, clock -> Stamp.of(withColons(clock)))
            .map(times -> acrossMidnight(times).noting("the numbers are times of day"))
            .ifPresent((expected ? likely : possible)::add);
      }
    }
    likely.removeIf(reading -> !((length == 4 ? 1.5 : 1) * spread(reading) < plain));
    possible.removeIf(reading -> !(UNEXPECTED * spread(reading) < plain));
    likely.addAll(possible);
    return likely.stream().min(Comparator.comparingDouble(CompactDates::spread));
  }

  private static double spread(Coordinates reading) {
    return Spacing.unevenness(Arrays.stream(reading.values).sorted().toArray());
  }

  /** File names sort 0015 before 2345, though midnight may lie between them. */
  private static Coordinates acrossMidnight(Coordinates times) {
    double[] steps = Spacing.steps(times.values);
    double[] wrapped = times.values.clone();
    for (int i = 0; i < steps.length; i++) {
      wrapped[i + 1] = wrapped[i] + (steps[i] > Stamp.DAY / 2.0 ? steps[i] - Stamp.DAY : steps[i]);
    }
    Coordinates overnight = Coordinates.since(times.start(), wrapped);
    return spread(overnight) < Math.min(UNEXPECTED, spread(times)) ? overnight : times;
  }

  private static boolean all(List<String> digits, String form) {
    return digits.stream().allMatch(text -> text.matches(form));
  }

  /** Digits such as 1058, 105800 or 105800250 as a time of day. */
  static String withColons(String clock) {
    return clock.replaceFirst("^(\\d{6})(?=\\d)", "$1.").replaceAll("\\G(\\d\\d)(?=\\d)", "$1:");
  }

  private static Optional<Coordinates> stamps(
      List<String> digits, Function<String, Optional<Stamp>> form) {
    List<Stamp> stamps = new ArrayList<>();
    for (String text : digits) {
      Optional<Stamp> stamp = form.apply(text);
      if (!stamp.isPresent()) {
        return Optional.empty();
      }
      stamps.add(stamp.get());
    }
    return Optional.of(StampSeries.coordinates(stamps));
  }

  /** Months differ in length, but a monthly series is even, so they are counted. */
  static Coordinates months(List<String> digits) {
    int[] months =
        digits.stream().mapToInt(Integer::parseInt).map(n -> n / 100 * 12 + n % 100).toArray();
    return Coordinates.of(Arrays.stream(months).mapToDouble(month -> month - months[0]).toArray())
        .in("month")
        .noting("the numbers are year and month");
  }

  /** Whether a number may be a spreadsheet's day, which counts from 1900, after 1970. */
  static boolean mayBeSerial(double day) {
    return day > SERIAL_1970 && day < 60_000;
  }

  /** Such a day in milliseconds since 1970. Spreadsheets round, so it goes to the nearest tick. */
  static long serialMillis(double day, double tick) {
    return (long) (Math.rint((day - SERIAL_1970) * 864e5 / tick) * tick);
  }

  /**
   * A spreadsheet's days, if a header calls them dates, or if they are whole minutes of recent
   * years with more decimals than a person would type.
   */
  static Optional<Coordinates> serial(double[] days, boolean headedAsDate) {
    boolean minutes =
        Arrays.stream(days).allMatch(day -> Math.abs(day * 1440 - Math.rint(day * 1440)) < 0.01);
    boolean untyped =
        Arrays.stream(days).anyMatch(day -> Math.abs(day * 1e4 - Math.rint(day * 1e4)) > 0.01);
    if (!Arrays.stream(days).allMatch(CompactDates::mayBeSerial)
        || !(headedAsDate || (minutes && untyped && days.length >= FEWEST))) {
      return Optional.empty();
    }
    long[] millis =
        Arrays.stream(days).mapToLong(day -> serialMillis(day, minutes ? 60_000 : 1)).toArray();
    double[] seconds =
        Arrays.stream(millis).mapToDouble(time -> (time - millis[0]) / 1e3).toArray();
    return Optional.of(
        Coordinates.since(Instant.ofEpochMilli(millis[0]).toString(), seconds)
            .noting("the numbers are a spreadsheet's dates"));
  }
}
