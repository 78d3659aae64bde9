package bmta.data.readings;

import bmta.core.runtime.Messages;
import bmta.data.text.TableColumn;
import bmta.data.text.TableFile;
import bmta.data.text.TableFile.Row;
import bmta.data.text.TimeColumn;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ObjLongConsumer;

/** The rows of a table as numbers. Each pass reads the file again, so none is kept in memory. */
final class Readings {
  /** The parts of a reading. */
  static final int X = 0;

  static final int Y = 1;
  static final int TIME = 2;
  static final int VALUE = 3;

  final TableFile table;
  final Columns columns;
  final Optional<TimeColumn> times;
  final Optional<double[]> noData;
  final String valueUnit;
  final RowFilter filter;

  /** Of x and y in a plane; empty if unknown. */
  final String lengthUnit;

  private final TableColumn x;
  private final TableColumn y;
  private final TableColumn value;

  /** The longitudes above this lie west of those below it. */
  private double cut = Double.POSITIVE_INFINITY;

  Readings(TableFile table, TableOptions given) {
    this.table = table;
    columns = new Columns(table, given);
    x = new TableColumn(table, columns.x);
    y = new TableColumn(table, columns.y);
    value = new TableColumn(table, columns.value);
    if (columns.degrees && !(x.unit + y.unit).matches("(?:\u00b0|deg)*+")) {
      throw new BmtaException(
          table.file
              + " has positions with letters, minutes or seconds. Write decimal degrees, with west and south below zero.");
    }
    Optional<TableColumn> clock =
        columns.clock.isPresent()
            ? Optional.of(new TableColumn(table, columns.clock.getAsInt()))
            : Optional.empty();
    times =
        columns.time.isPresent()
            ? Optional.of(
                new TimeColumn(new TableColumn(table, columns.time.getAsInt()), clock, given.dates))
            : Optional.empty();
    filter = new RowFilter(given.where, table, columns, times);
    noData = given.noData;
    valueUnit = given.valueUnit.orElse(value.unit.isEmpty() ? columns.valueUnit() : value.unit);
    lengthUnit = unitOf(x);
    if (!columns.degrees && !lengthUnit.equals(unitOf(y))) {
      throw new BmtaException(
          "In "
              + table.file
              + ", "
              + table.title(columns.x)
              + " and "
              + table.title(columns.y)
              + " differ in their unit. Give both the same.");
    }
  }

  private String unitOf(TableColumn column) {
    return Units.inName(table.headers.get(column.index)).orElse(column.unit);
  }

  /** Opens the globe at a longitude where nothing was read. */
  void cutAt(double longitude) {
    cut = longitude;
  }

  /** An x, a y or a time, as a message or a label has it. */
  String inWords(int part, double number) {
    boolean clock = part == TIME && times.get().isClock() && number >= 0 && number < 86_400;
    if (!clock && (part != TIME || !times.get().dated || Math.abs(number) > 1e11)) {
      return Messages.rounded(number, 14);
    }
    String stamp = Instant.ofEpochMilli(Math.round(1000 * number)).toString();
    return clock ? stamp.replaceAll(".*T|Z", "") : stamp;
  }

  /** Gives each usable reading, in one array that is reused, with its line; counts the others. */
  Tally read(String stage, ObjLongConsumer<double[]> reader) {
    Tally tally = new Tally();
    double[] reading = new double[4];
    double[] codes = noData.orElse(new double[0]);
    table.read(
        stage,
        row -> {
          Tally.Reason reason = filter.test(row) ? parse(row, reading, codes) : Tally.Reason.WHERE;
          tally.add(reason);
          if (reason == Tally.Reason.USED) {
            reader.accept(reading, row.line);
          }
          return true;
        });
    return tally;
  }

  private Tally.Reason parse(Row row, double[] reading, double[] codes) {
    reading[X] = x.number(row);
    reading[Y] = y.number(row);
    reading[TIME] = times.isPresent() ? times.get().time(row) : 0;
    reading[VALUE] = value.number(row);
    if (!Double.isFinite(reading[VALUE])) {
      return Double.isNaN(reading[VALUE]) ? Tally.Reason.NO_VALUE : Tally.Reason.INFINITE;
    }
    if (codes.length > 0
        && Arrays.stream(codes).anyMatch(code -> (float) code == (float) reading[VALUE])) {
      return Tally.Reason.NO_DATA;
    }
    if (Math.abs(reading[VALUE]) > Float.MAX_VALUE) {
      throw value.misfit(row, "a value within the limit of 3.4e38");
    }
    if (!Double.isFinite(reading[X] + reading[Y])) {
      return Tally.Reason.NO_PLACE;
    }
    if (columns.degrees && Math.abs(reading[Y]) > 90) {
      throw y.misfit(row, "a latitude from -90 to 90");
    }
    if (columns.degrees && Math.abs(reading[X]) > 360) {
      throw x.misfit(row, "a longitude in degrees");
    }
    reading[X] -= reading[X] > cut ? 360 : 0;
    return Double.isFinite(reading[TIME]) ? Tally.Reason.USED : Tally.Reason.NO_TIME;
  }
}
