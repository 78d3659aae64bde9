package bmta.data.text;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the coordinates in a table: its only row, or the column that holds them. */
final class CoordinateTable {
  private static final Pattern YEAR_AND_MONTH =
      Pattern.compile("(?<![^\\s,;\"])((?:19|20)\\d\\d)[-/](0[1-9]|1[0-2])(?![^\\s,;\"])");

  /** A date and a time, both in bare digits, such as 20240315 1058 or 240315_1058. */
  private static final Pattern DIGITS_APART =
      Pattern.compile(
          "(?<![\\w.-])("
              + CompactDates.YEAR_AND_MONTH
              + "[0-3]\\d|\\d{6}(?=[T_]))[ T_-]("
              + CompactDates.CLOCK
              + ")Z?(?![\\w.])");

  private static final Pattern LETTER = Pattern.compile("[A-Za-z&&[^Ee]]");

  private final MatrixLayout layout;
  private final Table table;

  CoordinateTable(String text, String source) {
    String joined =
        Arrays.stream(DIGITS_APART.matcher(text).replaceAll("$1$2").split("\n", -1))
            .map(line -> LETTER.matcher(line).find() ? NameSpellings.asNumbers(line) : line)
            .collect(Collectors.joining("\n"));
    layout = new MatrixLayout(YEAR_AND_MONTH.matcher(joined).replaceAll("$1$2"), source, true);
    Limits.checkCount(Math.max(layout.sample.size(), layout.names.size()), source);
    table = layout.table();
  }

  /** The column may be named by its header, or by its number from 1. */
  Coordinates read(Optional<String> wanted) {
    List<TableColumn> values = layout.valueColumns(table);
    List<TableColumn> used = table.columns(column -> !column.isEmpty());
    if (table.sample.size() == 1 && !wanted.isPresent()) {
      return row(table.sample.get(0), used.subList(used.indexOf(values.get(0)), used.size()));
    }
    TableColumn column =
        wanted.map(name -> table.named("column", name)).orElseGet(() -> chosen(values));
    Coordinates found = holdsStamps(column) ? stamps(new TimeColumn(column)) : numbers(column);
    if (!wanted.isPresent() && Headers.mayBeDuration(column.header) && !found.isMonotonic()) {
      throw table.error(
          "has lengths of time in the column "
              + column.title()
              + ", it seems, and no places. Add them up; or, if they are the coordinates, name it with column=.");
    }
    if (used.size() == 1 || wanted.isPresent()) {
      return found;
    }
    return found.noting(
        (isTime(column) ? "times" : "coordinates") + " from the column " + column.title());
  }

  private Coordinates row(Row row, List<TableColumn> columns) {
    List<String> cells = Lists.map(columns, column -> row.cell(column.index));
    if (cells.stream().allMatch(cell -> Stamp.of(cell).isPresent())) {
      return StampSeries.coordinates(Lists.map(cells, cell -> Stamp.of(cell).get()));
    }
    return numbers(
        columns.stream().mapToDouble(column -> number(row, column)).toArray(),
        Lists.map(cells, Quantity::knownUnitIn),
        "");
  }

  private static double number(Row row, TableColumn column) {
    String cell = row.cell(column.index);
    return Quantity.knownUnitIn(cell).isEmpty()
        ? row.number(column.index)
        : row.parse(Quantity.numberIn(cell), column.index)
            .orElseThrow(() -> row.notANumber(column.index));
  }

  private double[] values(TableColumn column) {
    return table.sample.stream().mapToDouble(row -> number(row, column)).toArray();
  }

  private static boolean isTime(TableColumn column) {
    return Headers.isTime(column.header);
  }

  private TableColumn chosen(List<TableColumn> values) {
    Predicate<TableColumn> varying = column -> column.varies() && !isSecondHalf(column);
    List<TableColumn> candidates =
        table.columns(varying.and(column -> isTime(column) && !countsFrames(column)));
    if (candidates.size() > 1 && candidates.stream().anyMatch(this::holdsStamps)) {
      candidates.removeIf(column -> !holdsStamps(column));
    }
    if (candidates.isEmpty()) {
      candidates =
          table.columns(
              varying
                  .and(values::contains)
                  .and(column -> holdsStamps(column) || !Spacing.isIndex(values(column))));
      requireNoEmptyColumn(candidates.isEmpty());
    }
    if (candidates.size() > 1) {
      throw table.error(
          String.format(
              "has %s columns that could be the coordinates: %s. Name one with column=.",
              candidates.size(), TableColumn.titles(candidates)));
    }
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    List<TableColumn> changing = Lists.filter(values, TableColumn::varies);
    return changing.isEmpty() ? values.get(values.size() - 1) : changing.get(changing.size() - 1);
  }

  /** Such as a column TimePoint of 1, 2, 3. */
  private boolean countsFrames(TableColumn column) {
    return column.header.matches("(?i).*(?:point|step|index|idx|id|no|number)\\W*+")
        && column.cells().stream().allMatch(cell -> cell.matches("\\d++"))
        && Spacing.isIndex(values(column));
  }

  /** An index, or another column, must not stand in for times that were never filled in. */
  private void requireNoEmptyColumn(boolean onlyIndex) {
    for (TableColumn column : table.columns(own -> !own.header.isEmpty())) {
      if (column.isEmpty() ? onlyIndex || isTime(column) : onlyIndex && isTime(column)) {
        throw table.error(
            String.format(
                "has no coordinates: the column %s is %s. Fill it in, or name another with column=.",
                column.title(), column.isEmpty() ? "empty" : "the same in every row"));
      }
    }
  }

  /** Whether a column has only the other half of the dates or times in an earlier one. */
  private boolean isSecondHalf(TableColumn column) {
    return column.holdsStamps()
        && table.columns.subList(0, column.index).stream()
            .filter(earlier -> earlier.holdsStamps() && earlier.varies())
            .anyMatch(earlier -> new TimeColumn(earlier).takes(column));
  }

  private Coordinates stamps(TimeColumn times) {
    List<Stamp> stamps = new ArrayList<>();
    for (Row row : table.sample) {
      stamps.add(times.stamp(row).orElseThrow(() -> noStamp(stamps.size())));
    }
    if (times.unreadDates().isPresent()) {
      throw table.error(times.unreadDates().get());
    }
    return StampSeries.coordinates(stamps);
  }

  private boolean holdsStamps(TableColumn column) {
    List<Boolean> stamps = Lists.map(column.cells(), cell -> Stamp.of(cell).isPresent());
    if (stamps.contains(true) && stamps.contains(false)) {
      throw noStamp(stamps.indexOf(false));
    }
    return stamps.get(0);
  }

  private RuntimeException noStamp(int row) {
    return table.error(
        "has no time stamp for coordinate " + (row + 1) + ". Write it like the others.");
  }

  private Coordinates numbers(TableColumn column) {
    List<String> units = Lists.map(column.cells(), Quantity::knownUnitIn);
    boolean bare =
        (Headers.isCalendar(column.header) || !Units.inName(column.header).isPresent())
            && units.get(0).isEmpty();
    Optional<Coordinates> dates =
        bare ? CompactDates.read(column.cells(), isTime(column)) : Optional.empty();
    int next = column.index + 1;
    boolean unitsApart =
        next < table.columns.size()
            && table.columns.get(next).cells().stream()
                .allMatch(word -> Units.symbol(word).isPresent());
    return dates.orElseGet(
        () ->
            numbers(
                values(column),
                unitsApart ? table.columns.get(next).cells() : units,
                column.header));
  }

  private Coordinates numbers(double[] values, List<String> units, String header) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw table.error(
            "has no finite number for coordinate "
                + (i + 1)
                + ". Give one for every slice, missing ones too.");
      }
    }
    Coordinates plain = Coordinates.withUnits(values, units, table.source);
    if (!plain.unit.isEmpty() || Units.inName(header).isPresent()) {
      return plain.unit.isEmpty() ? plain.in(Units.inName(header).get()) : plain;
    }
    List<String> digits =
        Arrays.stream(values)
            .mapToObj(value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
            .collect(Collectors.toList());
    return CompactDates.read(digits, false)
        .orElseGet(() -> CompactDates.serial(values, Headers.isDate(header)).orElse(plain));
  }
}
