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
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?!.*(?:expos|durat|interval|integrat|dwell|diff|zone|life))"
              + "(?:.*(?:time|stamp|date|elapsed|epoch|zeit|datum).*|(?:t|utc|seconds)(?:[ _(\\[/].*)?)");

  private final Stamps stamps = new Stamps();
  private final Cells cells;

  CoordinateTable(String text, String source) {
    cells = new Cells(text, source, Optional.of(stamps));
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
        : "'" + header(column) + "'";
  }

  private String titles(IntStream columns) {
    return columns.limit(12).mapToObj(this::title).collect(Collectors.joining(", "));
  }

  private boolean isTime(int column) {
    return TIME.matcher(header(column)).matches();
  }

  private int named(String wanted) {
    OptionalInt found =
        IntStream.range(0, cells.width())
            .filter(c -> header(c).equalsIgnoreCase(wanted))
            .findFirst();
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
            .filter(c -> !(c > 0 && isDateBeforeTime(c - 1)) || !varies(c - 1))
            .toArray();
    int[] candidates = Arrays.stream(varying).filter(this::isTime).toArray();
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

  private boolean varies(int column) {
    return cells.column(column).stream().map(stamps::text).distinct().limit(2).count() > 1;
  }

  /** An index, or another column, must not stand in for times that were never filled in. */
  private void requireNoEmptyColumn(boolean onlyIndex) {
    Optional<String> empty =
        cells.emptyColumns.stream()
            .filter(name -> onlyIndex || TIME.matcher(name).matches())
            .findFirst();
    if (empty.isPresent()) {
      throw cells.error(
          "has no coordinates: the column '"
              + empty.get()
              + "' is empty. Fill it in, or name another with column=.");
    }
  }

  private boolean isDateBeforeTime(int column) {
    return column + 1 < cells.width()
        && cells.rows.stream().allMatch(row -> stamps.areDateAndTime(row[column], row[column + 1]));
  }

  private Coordinates column(int column) {
    if (holdsStamps(column)) {
      int date = column > 0 && isDateBeforeTime(column - 1) ? column - 1 : column;
      List<String> markers =
          isDateBeforeTime(date)
              ? cells.rows.stream()
                  .map(row -> stamps.joined(row[date], row[date + 1]))
                  .collect(Collectors.toList())
              : cells.column(column);
      return Coordinates.of(stamps.series(markers));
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
                    isTime(column)
                        && !Units.inName(header(column)).isPresent()
                        && units.get(0).isEmpty())
            .flatMap(digits -> CompactDates.read(digits, true));
    return dates.orElseGet(
        () ->
            numbers(
                cells.numbers(column),
                unitColumn ? cells.column(column + 1) : units,
                header(column)));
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
