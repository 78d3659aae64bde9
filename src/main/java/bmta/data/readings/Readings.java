package bmta.data.readings;

import static bmta.data.readings.Reading.TIME;
import static bmta.data.readings.Reading.UNHEARD;
import static bmta.data.readings.Reading.X;
import static bmta.data.readings.Reading.Y;

import bmta.core.runtime.Messages;
import bmta.data.meta.EarthPlace;
import bmta.data.readings.Tally.Reason;
import bmta.data.text.Headers;
import bmta.data.text.Numbers;
import bmta.data.text.Row;
import bmta.data.text.Table;
import bmta.data.text.TableColumn;
import bmta.data.text.TimeColumn;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The rows of a table as readings. Each pass reads the files again. */
final class Readings {
  final Table table;
  final TableOptions given;
  final Columns columns;
  final Optional<TimeColumn> times;
  final String valueUnit;
  final RowFilter filter;

  /** Of x and y in a plane; empty if unknown. */
  final String lengthUnit;

  /** The readers of x and y. */
  final List<Hemispheres> hemispheres;

  /** Whether the readings come in degrees; on a projected layer's grid, they come in its system. */
  final boolean degrees;

  private final Optional<EarthPlace> projection;
  private final double[] noData;
  private final double[] unheardNumbers;
  private final Set<String> unheardCells = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** Words such as NO SERVICE, which count in whichever column they stand. */
  private final Set<String> unheardWords = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** The columns that hold no values. */
  private final List<TableColumn> others;

  /** Whether a row may start with #, since the first column holds names. */
  private final boolean namesFirst;

  /** The bytes in which the readings of a pass may be kept, which saves the next. */
  long room = Runtime.getRuntime().maxMemory() / 16;

  /** The longitudes above this lie west of those below it. */
  private double cut = Double.POSITIVE_INFINITY;

  Readings(Table table, TableOptions given) {
    this.table = table;
    this.given = given;
    columns = new Columns(table, given);
    if (columns.degrees && !(columns.x.unit() + columns.y.unit()).matches("(?:\u00b0|deg)*+")) {
      throw table.error(
          "has positions with letters, minutes or seconds. Write decimal degrees, with west and south below zero.");
    }
    hemispheres =
        Arrays.asList(
            new Hemispheres(table, columns, false), new Hemispheres(table, columns, true));
    times = columns.time.map(column -> column.settled(given.dates));
    filter = new RowFilter(given, table, times);
    noData = given.noData.orElse(new double[0]);
    unheardNumbers = given.unheard.stream().flatMapToDouble(Numbers::machine).toArray();
    for (String mark : given.unheard) {
      unheardCells.add(mark.equalsIgnoreCase(TableOptions.EMPTY) ? "" : mark);
      if (mark.matches("\\p{L}.*")
          && !TableColumn.isBlank(mark)
          && !mark.equalsIgnoreCase(TableOptions.EMPTY)) {
        unheardWords.add(mark);
      }
    }
    others = table.columns(column -> !columns.values.contains(column));
    valueUnit = given.valueUnit.orElseGet(this::sharedUnit);
    lengthUnit = lengthUnit(columns.x);
    if (!columns.degrees && !lengthUnit.equals(lengthUnit(columns.y))) {
      throw table.error(
          String.format(
              "has %s and %s in different units. Give both the same.",
              columns.x.title(), columns.y.title()));
    }
    projection = given.extent.flatMap(Area::projection).filter(place -> columns.degrees);
    degrees = columns.degrees && !projection.isPresent();
    given.extent.ifPresent(area -> area.requireLike(degrees, lengthUnit));
    namesFirst = !table.columns.get(0).holdsNumbers() && !table.columns.get(0).holdsStamps();
  }

  private static String lengthUnit(TableColumn column) {
    return Units.inName(column.header).orElse(column.unit());
  }

  /** The unit of the values; empty unless all their columns have the same. */
  private String sharedUnit() {
    Set<String> units = columns.values.stream().map(Readings::unit).collect(Collectors.toSet());
    return units.size() == 1 ? units.iterator().next() : "";
  }

  private static String unit(TableColumn column) {
    String written = column.unit().isEmpty() ? Headers.unit(column.header) : column.unit();
    boolean level =
        column.says(".*(?:rsrp|rssi|rscp)")
            && Arrays.stream(column.numbers()).anyMatch(value -> value < -20);
    return written.isEmpty() && level ? "dBm" : written;
  }

  /** Opens the globe at a longitude where nothing was read. */
  void cutAt(double longitude) {
    cut = longitude;
  }

  /** An x, a y or a time, as a message or a label has it. */
  String inWords(int part, double number) {
    boolean clock = part == TIME && times.get().isClock() && times.get().isTimeOfDay(number);
    if (!clock && (part != TIME || !times.get().dated || Math.abs(number) > 1e11)) {
      return Messages.rounded(number, 14);
    }
    String stamp = Instant.ofEpochMilli(Math.round(1000 * number)).toString();
    return clock ? stamp.replaceAll(".*T|Z", "") : stamp;
  }

  /** Gives each usable row to a reader, which says what became of it; counts every line. */
  Tally read(String stage, BiFunction<Row, Reading, Reason> reader) {
    Tally tally = new Tally(table.sources().size());
    table.read(stage, row -> tally.add(reason(row, tally, reader), row));
    return tally;
  }

  private Reason reason(Row row, Tally tally, BiFunction<Row, Reading, Reason> reader) {
    try {
      switch (row.kind()) {
        case HEADING:
          return Reason.HEADING;
        case BLANK:
          return Reason.BLANK;
        case COMMENT:
          if (namesFirst && row.hasShapeOfRow()) {
            Tally.keep(tally.rowLikeComments, row);
          }
          return Reason.COMMENT;
        case CELLS:
          return use(row, tally, reader);
        default:
          throw row.misshapen();
      }
    } catch (Row.Fault fault) {
      if (given.badRows == TableOptions.BadRows.REFUSE) {
        throw new BmtaException(
            fault.getMessage()
                + " Mend the line, start it with # to skip it, or skip all such rows with bad_rows=skip.",
            fault);
      }
      tally.unheardRows.add(row, table.columns, "unread");
      return Reason.BAD;
    }
  }

  private Reason use(Row row, Tally tally, BiFunction<Row, Reading, Reason> reader) {
    if (!filter.test(row)) {
      tally.addUsable(row);
      tally.unheardRows.addFiltered(row, filter.unlisted);
      return Reason.WHERE;
    }
    double[] at = {
      hemispheres.get(X).signed(row),
      hemispheres.get(Y).signed(row),
      times.isPresent() ? times.get().time(row) : 0
    };
    boolean placed = Double.isFinite(at[X] + at[Y]);
    double[] values = new double[columns.values.size()];
    boolean silent = !unheardWords.isEmpty() && saysUnheard(row);
    Reason lack = Reason.NO_VALUE;
    int absent = 0;
    for (int k = 0; k < values.length; k++) {
      values[k] = silent ? UNHEARD : value(row, columns.values.get(k));
      if (Double.isNaN(values[k])) {
        absent++;
        lack = lack(row, columns.values.get(k));
        if (placed) {
          tally.unheardRows.add(row, table.columns, row.cell(columns.values.get(k).index));
        }
      }
    }
    if (absent == values.length || !placed) {
      return absent == values.length ? lack : Reason.NO_PLACE;
    }
    if (columns.degrees) {
      place(row, at);
    }
    if (!Double.isFinite(at[TIME])) {
      return Reason.NO_TIME;
    }
    tally.addUsable(row);
    Reading reading = new Reading(at, values, group(row));
    if (reading.group.isEmpty() && !columns.by.isEmpty() && reading.strongest() > UNHEARD) {
      return Reason.NO_GROUP;
    }
    boolean inside = !given.extent.isPresent() || given.extent.get().holds(at);
    Reason reason = inside ? reader.apply(row, reading) : Reason.OUTSIDE;
    tally.absentValues += reason == Reason.USED ? absent : 0;
    return reason;
  }

  private boolean saysUnheard(Row row) {
    return others.stream().anyMatch(column -> unheardWords.contains(row.cell(column.index)));
  }

  /** A finite number, {@link Reading#UNHEARD}, or NaN for none. */
  private double value(Row row, TableColumn column) {
    String cell = row.cell(column.index);
    OptionalDouble parsed = column.parse(row);
    double value = parsed.orElse(Double.NaN);
    if (unheardCells.contains(cell) || isAmong(value, unheardNumbers)) {
      return UNHEARD;
    }
    if (!parsed.isPresent()) {
      String advice =
          "If it means that nothing was heard, give unheard=" + TableOptions.written(cell);
      throw column.misfit(row, "a number", cell.matches("\\D++") ? advice : "");
    }
    if (Double.isInfinite(value) || isAmong(value, noData)) {
      return Double.NaN;
    }
    if (Math.abs(value) > Float.MAX_VALUE) {
      throw column.misfit(row, "a value within the limit of 3.4e38");
    }
    return value;
  }

  private static boolean isAmong(double value, double[] codes) {
    for (double code : codes) {
      if ((float) code == (float) value) {
        return true;
      }
    }
    return false;
  }

  /** Why a cell gives no value. */
  private static Reason lack(Row row, TableColumn column) {
    double written = column.number(row);
    return Double.isNaN(written)
        ? Reason.NO_VALUE
        : Double.isInfinite(written) ? Reason.INFINITE : Reason.NO_DATA;
  }

  /** Checks a position in degrees; projects it, or moves it to the map's side of the seam. */
  private void place(Row row, double[] at) {
    String remedy = "If the positions are no degrees, give positions=plane";
    if (Math.abs(at[Y]) > 90) {
      throw columns.y.misfit(row, "a latitude from -90 to 90", remedy);
    }
    if (Math.abs(at[X]) > 360) {
      throw columns.x.misfit(row, "a longitude in degrees", remedy);
    }
    if (projection.isPresent()) {
      double[] pixel = projection.get().pixelAtDegrees(at[X], at[Y]);
      System.arraycopy(projection.get().at(pixel[X], pixel[Y]), 0, at, 0, 2);
      return;
    }
    if (given.extent.isPresent()) {
      at[X] -= 360 * Math.floor((at[X] - given.extent.get().range[X][0]) / 360);
    } else if (at[X] > cut) {
      at[X] -= 360;
    }
  }

  /** A row that has no service names no cell, or names its silence in the place of one. */
  private String group(Row row) {
    String name = "";
    for (TableColumn column : columns.by) {
      String cell = row.cell(column.index);
      if (TableColumn.isBlank(cell) || UnheardRows.isSilent(cell) || unheardWords.contains(cell)) {
        return "";
      }
      name = name.isEmpty() ? cell : name + " " + cell;
    }
    return name;
  }
}
