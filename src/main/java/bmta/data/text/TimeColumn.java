package bmta.data.text;

import bmta.core.linalg.Quantiles;
import bmta.data.text.TableFile.Row;
import bmta.model.BmtaException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The times in a {@link TableFile}, or whatever else its slices lie along. Dates in any form become
 * seconds since 1970 in UTC. It is for one thread.
 */
public final class TimeColumn {
  /** Which comes first in 01/02/2024. */
  public enum DateOrder {
    DMY,
    MDY
  }

  private enum Form {
    NUMBERS(""),
    STAMPS(""),
    DIGITS("dates in bare digits"),
    UNIX("Unix times"),
    SERIAL("a spreadsheet's dates");

    final String words;

    Form(String words) {
      this.words = words;
    }
  }

  private static final Pattern OPEN_DATE =
      Pattern.compile("(\\d\\d?)([-/])(\\d\\d?)\\2(?:\\d\\d){1,2}(?!\\d)");
  private static final Pattern SHORT_YEAR =
      Pattern.compile("^(\\d\\d?[-/.]\\w{1,3}[-/.])(\\d\\d)(?![\\d.])");
  private static final Pattern MONTH = Pattern.compile("(?:19|20)\\d\\d-(?:0[1-9]|1[0-2])");
  private static final int MOST_HOURS_KEPT = 50_000;

  /** Of the numbers; s for dates and times, and empty if unknown. */
  public final String unit;

  /** Whether the times have dates. */
  public final boolean dated;

  private final TableColumn column;

  /** The times of day, where they have a column of their own. */
  private final Optional<TableColumn> clock;

  private final Form form;
  private final boolean dayFirst;

  /** Of a Unix time. */
  private final double ticksASecond;

  /** Patterns are slow, so they read each hour once, and minutes and seconds are added to that. */
  private final Map<String, OptionalDouble> hours = new HashMap<>();

  /** If day and month could be either way round, it reads on until a date settles that. */
  public TimeColumn(TableColumn column, Optional<TableColumn> clock, Optional<DateOrder> order) {
    this.column = column;
    this.clock = clock;
    String header = column.table.headers.get(column.index);
    String first = column.firstCells.isEmpty() ? "" : column.firstCells.get(0);
    String named = Units.inName(header).orElse(Units.symbol(column.unit).orElse(column.unit));
    double[] numbers =
        column.firstCells.stream()
            .map(column::parse)
            .filter(OptionalDouble::isPresent)
            .mapToDouble(OptionalDouble::getAsDouble)
            .toArray();
    ticksASecond =
        numbers.length == 0 ? 1 : Math.pow(1000, Math.floor(Math.log10(numbers[0] / 1e8) / 3));
    form = form(header, named, numbers);
    dayFirst =
        order
            .map(DateOrder.DMY::equals)
            .orElseGet(() -> OPEN_DATE.matcher(first).lookingAt() && findDayFirst());
    dated =
        form == Form.STAMPS
            ? !first.matches("\\d++:\\d\\d(?::\\d\\d)?(?:[. ]\\w++| ?[aApP].*)?")
            : form != Form.NUMBERS;
    unit = form == Form.NUMBERS ? named : "s";
  }

  private Form form(String header, String named, double[] numbers) {
    if (2 * numbers.length < column.firstCells.size()) {
      return Form.STAMPS;
    }
    boolean calendar = Headers.isCalendar(header);
    if (numbers.length == 0 || !(Headers.isTime(header) || header.isEmpty() || calendar)) {
      return Form.NUMBERS;
    }
    List<String> cells = column.firstCells;
    String digits = CompactDates.DATE + (calendar ? "|" + CompactDates.YEAR_AND_MONTH : "");
    if ((named.isEmpty() || calendar) && cells.stream().allMatch(cell -> cell.matches(digits))) {
      return Form.DIGITS;
    }
    double middle = Quantiles.median(numbers);
    double seconds = middle / ticksASecond;
    boolean agrees =
        named.isEmpty() || Math.abs(Units.factor("s", named).orElse(0) / ticksASecond - 1) < 1e-6;
    if (agrees && ticksASecond >= 1 && ticksASecond <= 1e9 && seconds > 6e8 && seconds < 4e9) {
      return Form.UNIX;
    }
    boolean days =
        header.matches("(?i).*dat(?:e|um).*")
            || cells.stream().anyMatch(cell -> cell.matches(".*[.,]\\d{5,}"));
    return named.isEmpty() && days && middle > 32_874 && middle < 60_000
        ? Form.SERIAL
        : Form.NUMBERS;
  }

  private boolean findDayFirst() {
    int[] highest = new int[2];
    column.table.read(
        "Reading dates",
        row -> {
          Matcher date = OPEN_DATE.matcher(row.cell(column.index));
          if (date.lookingAt()) {
            highest[0] = Math.max(highest[0], Integer.parseInt(date.group(1)));
            highest[1] = Math.max(highest[1], Integer.parseInt(date.group(3)));
          }
          return Math.max(highest[0], highest[1]) <= 12;
        });
    if (Math.max(highest[0], highest[1]) <= 12) {
      throw new BmtaException(
          "In "
              + column.table.file
              + ", dates such as "
              + column.firstCells.get(0)
              + " may have their day or their month first. Say which, with dates=dmy or dates=mdy.");
    }
    return highest[0] > 12;
  }

  /** Whether a cell holds a date or a time of day. */
  public static boolean isStamp(String cell) {
    return Stamps.isMarker(new Stamps().extract(inFull(cell)));
  }

  /** A year of two digits gets its century, and a month its first day. */
  private static String inFull(String cell) {
    if (MONTH.matcher(cell).matches()) {
      return cell + "-01";
    }
    Matcher date = SHORT_YEAR.matcher(cell);
    return date.find()
        ? date.replaceFirst(date.group(2).compareTo("70") < 0 ? "$120$2" : "$119$2")
        : cell;
  }

  /** What the numbers were taken for; empty if nothing had to be inferred. */
  public String inferred() {
    if (form == Form.STAMPS && SHORT_YEAR.matcher(column.firstCells.get(0)).find()) {
      return "dates such as " + inFull(column.firstCells.get(0));
    }
    return isClock() ? "times of one day" : form.words;
  }

  /** Whether they are times of day or durations, written with colons. */
  public boolean isClock() {
    return form == Form.STAMPS && !dated;
  }

  /** A row's time; NaN if its cell is blank. */
  public double time(Row row) {
    double time = parse(row.cell(column.index)).orElseThrow(() -> column.misfit(row, "a time"));
    if (!clock.isPresent()) {
      return time;
    }
    return time
        + stamp(row.cell(clock.get().index))
            .orElseThrow(() -> clock.get().misfit(row, "a time of day"));
  }

  /** A text as one of this column's times; empty if it is none. A date may stand among numbers. */
  public OptionalDouble parse(String cell) {
    if (form == Form.DIGITS) {
      String date = cell.length() == 6 ? cell + "01" : cell;
      boolean digits =
          date.length() >= 8 && date.chars().allMatch(c -> c == '.' || Character.isDigit(c));
      return stamp(digits ? CompactDates.iso(date) : cell);
    }
    OptionalDouble number = form == Form.STAMPS ? OptionalDouble.empty() : column.parse(cell);
    if (!number.isPresent() || form == Form.NUMBERS) {
      return form == Form.NUMBERS ? number : stamp(cell);
    }
    double value = number.getAsDouble();
    // Spreadsheets round their days, so that a full hour may fall just short of itself.
    return OptionalDouble.of(
        form == Form.UNIX
            ? value / ticksASecond
            : Math.rint((value - CompactDates.SERIAL_1970) * 86_400));
  }

  private OptionalDouble stamp(String cell) {
    if (TableColumn.isBlank(cell)) {
      return OptionalDouble.of(Double.NaN);
    }
    int colon = cell.indexOf(':');
    boolean exif = colon == 4 && cell.startsWith(":", 7);
    colon = exif ? cell.indexOf(':', 8) : colon;
    int minutes = sixtieths(cell, colon);
    if (minutes < 0) {
      return hour(cell);
    }
    int whole = sixtieths(cell, colon + 3);
    int end = colon + (whole < 0 ? 3 : 6);
    double seconds = Math.max(0, whole);
    if (whole >= 0 && (cell.startsWith(".", end) || cell.startsWith(",", end))) {
      double worth = 0.1;
      for (end++; end < cell.length() && Character.isDigit(cell.charAt(end)); worth /= 10) {
        seconds += worth * Character.digit(cell.charAt(end++), 10);
      }
    }
    OptionalDouble hour =
        hour(cell.substring(0, colon) + (whole < 0 ? ":00" : ":00:00") + cell.substring(end));
    return hour.isPresent() ? OptionalDouble.of(hour.getAsDouble() + 60 * minutes + seconds) : hour;
  }

  /** The two digits after a colon; -1 if there are none such. */
  private static int sixtieths(String cell, int colon) {
    if (!cell.startsWith(":", colon) || colon + 2 >= cell.length()) {
      return -1;
    }
    int tens = Character.digit(cell.charAt(colon + 1), 6);
    int ones = Character.digit(cell.charAt(colon + 2), 10);
    return tens < 0 || ones < 0 ? -1 : 10 * tens + ones;
  }

  private OptionalDouble hour(String cell) {
    if (hours.size() > MOST_HOURS_KEPT) {
      hours.clear();
    }
    return hours.computeIfAbsent(cell, text -> Stamps.seconds(inFull(text), dayFirst));
  }
}
