package bmta.data.text;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Messages;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

  private final Stamps stamps = new Stamps();
  private final Cells cells;

  CoordinateTable(String text, String source) {
    String joined =
        Arrays.stream(DIGITS_APART.matcher(text).replaceAll("$1$2").split("\n", -1))
            .map(line -> LETTER.matcher(line).find() ? StampSpellings.asNumbers(line) : line)
            .collect(Collectors.joining("\n"));
    cells =
        new Cells(YEAR_AND_MONTH.matcher(joined).replaceAll("$1$2"), source, Optional.of(stamps));
    Limits.checkCount(Math.max(cells.rows.size(), cells.width()), source);
  }

  /** The column may be named by its header, or by its number from 1. */
  Coordinates read(Optional<String> wanted) {
    int[] columns = cells.valueColumns();
    if (cells.rows.size() == 1 && !wanted.isPresent()) {
      List<String> row = Arrays.asList(cells.rows.get(0)).subList(columns[0], cells.width());
      return row.stream().allMatch(Stamps::isMarker)
          ? Coordinates.of(stamps.series(row))
          : numbers(
              IntStream.range(columns[0], cells.width())
                  .mapToDouble(c -> cells.number(0, c))
                  .toArray(),
              Arrays.asList(cells.units(0)).subList(columns[0], cells.width()),
              "");
    }
    int column = wanted.isPresent() ? named(wanted.get()) : chosen(columns);
    Coordinates found = column(column);
    if (!wanted.isPresent() && Headers.mayBeDuration(header(column)) && !found.isMonotonic()) {
      throw cells.error(
          "has lengths of time in the column "
              + title(column)
              + ", it seems, and no places. Add them up; or, if they are the coordinates, name it with column=.");
    }
    if (cells.width() == 1 || wanted.isPresent()) {
      return found;
    }
    return found.noting(
        (isTime(column) ? "times" : "coordinates") + " from the column " + title(column));
  }

  private String header(int column) {
    return cells.header.length == cells.width() ? cells.header[column] : "";
  }

  private String title(int column) {
    return header(column).isEmpty()
        ? Integer.toString(cells.numberOf(column))
        : "'" + header(column).replaceAll(" ++", " ") + "'";
  }

  private String titles(IntStream columns) {
    return columns.limit(12).mapToObj(this::title).collect(Collectors.joining(", "));
  }

  private boolean isTime(int column) {
    return Headers.isTime(header(column));
  }

  private int named(String wanted) {
    OptionalInt found =
        IntStream.range(0, cells.width()).filter(c -> Headers.same(header(c), wanted)).findFirst();
    if (!found.isPresent()) {
      found =
          IntStream.range(0, cells.width())
              .filter(c -> wanted.equals(Integer.toString(cells.numberOf(c))))
              .findFirst();
    }
    return found.orElseThrow(
        () ->
            cells.error(
                "has no column "
                    + Messages.quoted(wanted)
                    + " with values. Give column= one of "
                    + titles(IntStream.range(0, cells.width()))
                    + "."));
  }

  private int chosen(int[] columns) {
    int[] varying =
        IntStream.range(0, cells.width())
            .filter(this::varies)
            .filter(c -> !isSecondHalf(c))
            .toArray();
    int[] candidates = Arrays.stream(varying).filter(c -> isTime(c) && !countsFrames(c)).toArray();
    if (candidates.length > 1 && Arrays.stream(candidates).anyMatch(this::holdsStamps)) {
      candidates = Arrays.stream(candidates).filter(this::holdsStamps).toArray();
    }
    if (candidates.length == 0) {
      candidates =
          Arrays.stream(varying)
              .filter(c -> Arrays.binarySearch(columns, c) >= 0)
              .filter(c -> holdsStamps(c) || !Cells.isIndex(cells.numbers(c)))
              .toArray();
      requireNoEmptyColumn(candidates.length == 0);
    }
    if (candidates.length > 1) {
      throw cells.error(
          "has "
              + candidates.length
              + " columns that could be the coordinates: "
              + titles(Arrays.stream(candidates))
              + ". Name one with column=.");
    }
    return candidates.length == 1
        ? candidates[0]
        : Arrays.stream(columns).filter(this::varies).max().orElse(columns[columns.length - 1]);
  }

  /** Such as a column TimePoint of 1, 2, 3. */
  private boolean countsFrames(int column) {
    return header(column).matches("(?i).*(?:point|step|index|idx|id|no|number)\\W*+")
        && cells.column(column).stream().allMatch(cell -> cell.matches("\\d++"))
        && Cells.isIndex(cells.numbers(column));
  }

  private boolean varies(int column) {
    return cells.column(column).stream().map(stamps::text).distinct().limit(2).count() > 1;
  }

  /** An index, or another column, must not stand in for times that were never filled in. */
  private void requireNoEmptyColumn(boolean onlyIndex) {
    Optional<String> empty =
        cells.emptyColumns.stream().filter(name -> onlyIndex || Headers.isTime(name)).findFirst();
    OptionalInt unfilled = IntStream.range(0, cells.width()).filter(this::isTime).findFirst();
    if (onlyIndex && unfilled.isPresent()) {
      throw cells.error(
          "has no coordinates: the column "
              + title(unfilled.getAsInt())
              + " is the same in every row. Fill it in, or name another with column=.");
    }
    if (empty.isPresent()) {
      throw cells.error(
          "has no coordinates: the column '"
              + empty.get()
              + "' is empty. Fill it in, or name another with column=.");
    }
  }

  /** The columns with the times for one of dates, or the other way round. */
  private IntStream otherHalves(int column) {
    return IntStream.range(0, cells.width())
        .filter(other -> areDateAndTime(column, other) || areDateAndTime(other, column));
  }

  /** Whether a column only completes an earlier one, which no other does. */
  private boolean isSecondHalf(int column) {
    return otherHalves(column)
        .anyMatch(other -> other < column && varies(other) && otherHalves(other).count() == 1);
  }

  private boolean areDateAndTime(int date, int time) {
    return cells.rows.stream().allMatch(row -> stamps.areDateAndTime(row[date], row[time]));
  }

  private Coordinates column(int column) {
    if (holdsStamps(column)) {
      int other = otherHalves(column).findFirst().orElse(column);
      int date = areDateAndTime(column, other) ? column : other;
      int time = column + other - date;
      List<String> markers =
          date != time
              ? cells.rows.stream()
                  .map(row -> stamps.joined(row[date], row[time]))
                  .collect(Collectors.toList())
              : cells.column(column);
      requireNoUnreadDates(markers);
      return Coordinates.of(stamps.series(withZones(markers)));
    }
    List<String> units =
        IntStream.range(0, cells.rows.size())
            .mapToObj(row -> cells.units(row)[column])
            .collect(Collectors.toList());
    boolean unitColumn =
        column + 1 < cells.width()
            && cells.column(column + 1).stream().allMatch(word -> Units.symbol(word).isPresent());
    Optional<Coordinates> dates =
        Optional.of(cells.column(column))
            .filter(
                unused ->
                    (Headers.isCalendar(header(column))
                            || !Units.inName(header(column)).isPresent())
                        && units.get(0).isEmpty())
            .flatMap(digits -> CompactDates.read(digits, isTime(column)));
    return dates.orElseGet(
        () ->
            numbers(
                cells.numbers(column),
                unitColumn ? cells.column(column + 1) : units,
                header(column)));
  }

  /** The stamps with the zones of another column, if there is one. */
  private List<String> withZones(List<String> markers) {
    for (int c = 0; c < cells.width(); c++) {
      List<String> zones = cells.column(c);
      if (zones.stream().allMatch(name -> ZoneNames.offset(name).isPresent())) {
        return IntStream.range(0, markers.size())
            .mapToObj(row -> stamps.zoned(markers.get(row), zones.get(row)))
            .collect(Collectors.toList());
      }
    }
    return markers;
  }

  /** Times of day must not stand in for stamps whose dates were not understood. */
  private void requireNoUnreadDates(List<String> markers) {
    for (int c = 0; c < cells.width() && stamps.isTimeOfDay(markers.get(0)); c++) {
      String first = cells.rows.get(0)[c];
      boolean dateLike =
          first.matches("\\d++(?:[-/]\\w++){1,2}")
              || (header(c).matches("(?i)date|datum|day|doy") && !Stamps.isMarker(first));
      if (dateLike && varies(c)) {
        throw cells.error(
            "has dates such as "
                + Messages.quoted(first)
                + " beside its times, in a form that is not known. Write them as 2024-01-31.");
      }
    }
  }

  private boolean holdsStamps(int column) {
    List<String> all = cells.column(column);
    OptionalInt other =
        IntStream.range(0, all.size()).filter(row -> !Stamps.isMarker(all.get(row))).findFirst();
    if (other.isPresent() && all.stream().anyMatch(Stamps::isMarker)) {
      throw cells.error(
          "has no time stamp for coordinate "
              + (other.getAsInt() + 1)
              + ". Write it like the others.");
    }
    return !other.isPresent();
  }

  private Coordinates numbers(double[] values, List<String> units, String header) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw cells.error(
            "has no finite number for coordinate "
                + (i + 1)
                + ". Give one for every slice, missing ones too.");
      }
    }
    Coordinates plain = Coordinates.withUnits(values, units, cells.source);
    if (!plain.unit.isEmpty() || Units.inName(header).isPresent()) {
      return plain.unit.isEmpty() ? plain.in(Units.inName(header).get()) : plain;
    }
    List<String> digits =
        Arrays.stream(values)
            .mapToObj(value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
            .collect(Collectors.toList());
    return CompactDates.read(digits, false)
        .orElseGet(
            () -> CompactDates.serial(values, header.matches("(?i).*dat(?:e|um).*")).orElse(plain));
  }
}
