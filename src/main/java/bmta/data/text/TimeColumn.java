package bmta.data.text;

import bmta.core.linalg.Quantiles;
import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The times in a {@link Table}, or whatever else its slices lie along. Dates in any form become
 * seconds since 1970 in UTC. The time of day and the zone may have columns of their own.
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

  private static final int MOST_HOURS_KEPT = 50_000;

  /** Lower numbers are more often seconds than a spreadsheet's days. */
  private static final double SERIAL_1990 = 32_874;

  /** With the dates, if they stand apart from the times of day. */
  public final TableColumn column;

  /** The times of day, if they stand apart. */
  public final Optional<TableColumn> clock;

  /** Of the numbers; s for dates and times, and empty if unknown. */
  public final String unit;

  /** Whether the times have dates. */
  public final boolean dated;

  private final Optional<TableColumn> zone;
  private final Form form;
  private final StampSeries series = new StampSeries();

  /** Of a Unix time. */
  private final double ticksASecond;

  /** Times without a date that lie before this one are after midnight. */
  private double dayStart = Double.NEGATIVE_INFINITY;

  private boolean spansSeveralDays;

  /** The time of each full hour that was parsed. */
  private final Map<String, Double> hours = new HashMap<>();

  private final FullHour last = new FullHour();

  /** Takes a column, and the one that completes it. Nothing is read beyond the sample. */
  public TimeColumn(TableColumn chosen) {
    this(chosen, otherHalf(chosen));
  }

  private TimeColumn(TableColumn chosen, Optional<TableColumn> other) {
    Table table = chosen.table;
    boolean isClock = other.isPresent() && holdsClocks(chosen);
    column = isClock ? other.get() : chosen;
    clock = isClock ? Optional.of(chosen) : other;
    String named =
        Units.inName(column.header).orElse(Units.symbol(column.unit()).orElse(column.unit()));
    double[] numbers = column.holdsStamps() ? new double[0] : column.numbers();
    double middle = numbers.length == 0 ? Double.NaN : Quantiles.median(numbers);
    ticksASecond = Math.pow(1000, Math.floor(Math.log10(middle / 1e8) / 3));
    form = 2 * numbers.length < column.filled().size() ? Form.STAMPS : form(named, middle);
    dated = form == Form.STAMPS ? !holdsClocks(column) : form != Form.NUMBERS;
    unit = form == Form.NUMBERS ? named : "s";
    boolean local =
        form == Form.STAMPS
            && holds(clock.orElse(column), stamp -> !stamp.time.isEmpty() && stamp.zone.isEmpty());
    zone =
        Lists.first(
            table.columns,
            own -> local && own.cells().stream().allMatch(ZoneNames::isAbbreviation));
  }

  /** Whether a column holds the dates or the times of day. */
  public boolean takes(TableColumn other) {
    return other.index == column.index || clock.filter(own -> own.index == other.index).isPresent();
  }

  private static boolean holds(TableColumn column, Predicate<Stamp> test) {
    return column.mostly(cell -> Stamp.of(cell).filter(test).isPresent());
  }

  private static boolean holdsClocks(TableColumn column) {
    return holds(column, stamp -> stamp.date.isEmpty());
  }

  private static boolean holdsDates(TableColumn column) {
    boolean headed = column.says("date|datum");
    return column.mostly(
        cell ->
            Stamp.of(cell)
                .map(stamp -> stamp.time.isEmpty())
                .orElse(headed && cell.matches("\\d{5}|\\d{8}")));
  }

  /** The column with the times of day for one of dates, or the other way round. */
  private static Optional<TableColumn> otherHalf(TableColumn column) {
    boolean dates = holdsDates(column);
    if (!dates && !holdsClocks(column)) {
      return Optional.empty();
    }
    List<TableColumn> others =
        column.table.columns(
            other ->
                dates
                    ? holdsClocks(other) && Headers.isTime(other.header + " time")
                    : holdsDates(other));
    return others.stream().findFirst().filter(other -> !dates || others.size() == 1);
  }

  private Form form(String named, double middle) {
    String header = column.header;
    boolean calendar = Headers.isCalendar(header);
    boolean headed = Headers.isTime(header) || header.isEmpty() || calendar;
    if (headed
        && (named.isEmpty() || calendar)
        && column.mostly(cell -> digits(cell).isPresent())) {
      return Form.DIGITS;
    }
    double seconds = middle / ticksASecond;
    boolean agrees =
        named.isEmpty() || Math.abs(Units.factor("s", named).orElse(0) / ticksASecond - 1) < 1e-6;
    boolean possible =
        agrees && ticksASecond >= 1 && ticksASecond <= 1e9 && seconds > 6e8 && seconds < 4e9;
    if (possible && (headed || !Headers.says(header, "freq|frequency|f|hz"))) {
      return Form.UNIX;
    }
    boolean days =
        Headers.isDate(header)
            || column.filled().stream().anyMatch(cell -> cell.matches(".*[.,]\\d{5,}"));
    boolean serial = days && middle > SERIAL_1990 && CompactDates.mayBeSerial(middle);
    return headed && named.isEmpty() && serial ? Form.SERIAL : Form.NUMBERS;
  }

  private Optional<Stamp> digits(String cell) {
    boolean month = cell.length() == 6 && Headers.isCalendar(column.header);
    return CompactDates.Form.DATE.stamp(month ? cell + "01" : cell);
  }

  /** A row's stamp, from all the columns that have a part of it. */
  Optional<Stamp> stamp(Row row) {
    return Stamp.of(text(row));
  }

  private String text(Row row) {
    String text = row.cell(column.index);
    if (form != Form.STAMPS) {
      double day = Math.floor(seconds(text, column.parse(row).orElse(Double.NaN)) / Stamp.DAY);
      text = Double.isNaN(day) ? "?" : LocalDate.ofEpochDay((long) day).toString();
    }
    String whole = clock.isPresent() ? text + " " + row.cell(clock.get().index) : text;
    return zone.isPresent() ? whole + " " + row.cell(zone.get().index) : whole;
  }

  private double stamped(String text) {
    if (!dated || !last.cut(text)) {
      return seconds(Stamp.of(text));
    }
    if (hours.size() > MOST_HOURS_KEPT) {
      hours.clear();
    }
    return hours.computeIfAbsent(last.hour, own -> seconds(Stamp.of(own))) + last.seconds;
  }

  /**
   * Settles what single stamps leave open, and returns this column. Dates that do not start with
   * their year, and times without one, take a pass over the whole table.
   */
  public TimeColumn settled(Optional<DateOrder> order) {
    if (form != Form.STAMPS) {
      return this;
    }
    if (column.mostlyMatch("\\d{4}.*")) {
      column.table.sample.forEach(row -> stamp(row).ifPresent(series::add));
    } else {
      forEachStamp(series::add);
    }
    Optional<Stamp> unsettled = series.settle(order);
    if (unsettled.isPresent()) {
      throw new BmtaException(
          String.format(
              "In %s, dates such as %s may have their day or their month first. Say which, with dates=dmy or dates=mdy.",
              column.table.source, unsettled.get().date));
    }
    if (!dated) {
      findMidnight();
    }
    return this;
  }

  /** Of the stamps with a date that follow each other within one hour, it gives only the first. */
  private void forEachStamp(Consumer<Stamp> reader) {

    column.table.read(
        "Reading the times",
        row -> {
          String text = row.kind() == Row.Kind.CELLS ? text(row) : "";
          String before = last.hour;
          if (!dated || !last.cut(text) || !last.hour.equals(before)) {
            Stamp.of(text).ifPresent(reader);
          }
        });
  }

  /**
   * Rows need not be in order, as coordinates are, so the clock counts as having passed midnight
   * only if all that follows is earlier in the day than all that came before.
   */
  private void findMidnight() {
    // The previous time, the earliest before the clock turned, and the latest after that.
    double[] times = {Double.NaN, Double.POSITIVE_INFINITY, Double.NaN};
    forEachStamp(
        stamp -> {
          double time = series.instant(stamp).map(TimeColumn::seconds).orElse(Double.NaN);
          if (Double.isNaN(time)) {
            return;
          }
          if (series.wrapsBetween(times[0], time) || !Double.isNaN(times[2])) {
            times[2] = time < times[2] ? times[2] : time;
          } else {
            times[1] = Math.min(times[1], time);
          }
          times[0] = time;
        });
    spansSeveralDays = times[2] >= times[1];
    dayStart = times[2] < times[1] ? (times[1] + times[2]) / 2 : dayStart;
  }

  /** What the numbers were taken for; empty if nothing had to be inferred. */
  public String inferred() {
    if (isClock()) {
      return series.areMinutes()
          ? "minutes and seconds"
          : Double.isFinite(dayStart) ? "times of day that pass midnight" : "times of one day";
    }
    String first = column.filled().isEmpty() ? "" : column.filled().get(0);
    boolean shortYear = first.matches("\\d\\d?[-/.]\\w{1,3}[-/.]\\d\\d(?![\\d.]).*");
    return shortYear ? "dates such as " + Instant.ofEpochSecond((long) parse(first)) : form.words;
  }

  /** What is wrong if times of day stand beside dates that were not understood. */
  Optional<String> unreadDates() {
    for (TableColumn other : column.table.columns(own -> isClock() && own.varies())) {
      String first = other.cells().get(0);
      if (first.matches("\\d++(?:[-/]\\w++){1,2}")
          || (other.header.matches("(?i)date|datum|day|doy") && !other.holdsStamps())) {
        String example = Messages.quoted(first);
        return Optional.of(
            "has dates such as "
                + example
                + " beside its times, in a form that is not known. Write them as 2024-01-31.");
      }
    }
    return Optional.empty();
  }

  /** The warning for times of day that may be those of several days. */
  public Optional<String> warning() {
    if (unreadDates().isPresent()) {
      return Optional.of("The times count as one day's, but the table " + unreadDates().get());
    }
    String fault =
        " start again, but have no dates, so all count as one day's. If they are of several days, add a column of dates.";
    return spansSeveralDays
        ? Optional.of("The times in " + column.title() + fault)
        : Optional.empty();
  }

  /** Whether they are times of day or durations, written with colons. */
  public boolean isClock() {
    return form == Form.STAMPS && !dated;
  }

  /** Whether a time without a date lies within the one day, so that a clock can show it. */
  public boolean isTimeOfDay(double time) {
    return time >= 0 && time < (Double.isFinite(dayStart) ? 2 : 1) * Stamp.DAY;
  }

  /** The times of day by themselves, if they stand apart from the dates. */
  public TimeColumn clockAlone() {
    return new TimeColumn(clock.get(), Optional.empty());
  }

  /** Whether they are numbers that were taken for Unix times. */
  public boolean isUnix() {
    return form == Form.UNIX;
  }

  /** A row's time; NaN if its cell is blank. */
  public double time(Row row) {
    String cell = row.cell(column.index);
    if (TableColumn.isBlank(cell)
        || (clock.isPresent() && TableColumn.isBlank(row.cell(clock.get().index)))) {
      return Double.NaN;
    }
    double time =
        form == Form.STAMPS || clock.isPresent()
            ? stamped(text(row))
            : seconds(cell, column.parse(row).orElse(Double.NaN));
    if (Double.isNaN(time)) {
      boolean clockAtFault =
          clock.isPresent() && Stamp.of(cell).flatMap(series::instant).isPresent();
      throw (clockAtFault ? clock.get() : column).misfit(row, "a time");
    }
    return time;
  }

  /** The text of an option as one of this column's times; NaN if it is none. */
  public double parse(String text) {
    return seconds(text, Numbers.machineOrNan(text));
  }

  /** A date may stand among numbers. */
  private double seconds(String text, double number) {
    if (form == Form.NUMBERS) {
      return number;
    }
    if (form == Form.STAMPS || Double.isNaN(number)) {
      return seconds(Stamp.of(text));
    }
    if (form == Form.DIGITS) {
      return seconds(digits(text));
    }
    return form == Form.UNIX
        ? number / ticksASecond
        : CompactDates.serialMillis(number, 1000) / 1e3;
  }

  private double seconds(Optional<Stamp> stamp) {
    Optional<Instant> instant =
        stamp.filter(own -> own.date.isEmpty() != dated).flatMap(series::instant);
    double time = instant.map(TimeColumn::seconds).orElse(Double.NaN);
    return time < dayStart ? time + series.period() : time;
  }

  private static double seconds(Instant instant) {
    return instant.getEpochSecond() + instant.getNano() / 1e9;
  }
}
