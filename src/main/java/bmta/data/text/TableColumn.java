package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.data.text.TableFile.Row;
import bmta.model.BmtaException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One column of a {@link TableFile}, read as numbers. The first rows settle its decimal mark. */
public final class TableColumn {
  private static final Pattern BLANK = Pattern.compile("(?i)-{0,3}|\\?|nan|nat|none|null|#?n/?a");

  public final int index;

  /** The unit that the cells carry, as in {@code -79 dBm}; empty if none. */
  public final String unit;

  final TableFile table;

  /** Those of the first rows that are not blank. */
  final List<String> firstCells;

  private final char decimalMark;

  /** Takes the column's index from 0. */
  public TableColumn(TableFile table, int index) {
    this.table = table;
    this.index = index;
    firstCells = firstCells(table, index);
    Matcher first = Quantity.FORM.matcher(firstCells.isEmpty() ? "" : firstCells.get(0));
    unit = first.matches() && first.group(2) != null ? first.group(2) : "";
    decimalMark = decimalMark();
  }

  private static List<String> firstCells(TableFile table, int index) {
    return table.firstRows.stream()
        .map(row -> row.get(index))
        .filter(cell -> !isBlank(cell))
        .collect(Collectors.toList());
  }

  /** Whether most of a column's first cells are numbers. */
  public static boolean holdsNumbers(TableFile table, int index) {
    List<String> cells = firstCells(table, index);
    return 2
            * cells.stream()
                .filter(cell -> cell.matches("[-+]?[.,]?\\d[\\d.,]*+(?:[eE][-+]?\\d++| ?\\D++)?"))
                .count()
        > cells.size();
  }

  /** Whether a cell says that it has no value. */
  public static boolean isBlank(String cell) {
    return cell.length() <= 4 && BLANK.matcher(cell).matches();
  }

  /** Whether some cell is a number with one decimal mark and none with the other. */
  private static boolean needs(List<String> cells, char mark) {
    char other = mark == '.' ? ',' : '.';
    return cells.stream()
        .anyMatch(
            cell ->
                Numbers.parse(cell, mark).isPresent() && !Numbers.parse(cell, other).isPresent());
  }

  private char decimalMark() {
    List<String> own = firstCells.stream().map(this::withoutUnit).collect(Collectors.toList());
    if (needs(own, '.') || needs(own, ',')) {
      return needs(own, '.') ? '.' : ',';
    }
    boolean commas = own.stream().anyMatch(cell -> cell.contains(",") && Numbers.isNumeric(cell));
    List<String> all =
        table.firstRows.stream().limit(100).flatMap(List::stream).collect(Collectors.toList());
    if (needs(all, '.') != needs(all, ',')) {
      return needs(all, '.') ? '.' : ',';
    }
    if (commas && table.separator != ';') {
      throw new BmtaException(
          "In "
              + table.file
              + ", the commas in the column "
              + table.title(index)
              + " may mark decimals or thousands. Use decimal points and no thousands separator.");
    }
    return commas ? ',' : '.';
  }

  private String withoutUnit(String cell) {
    return cell.endsWith(unit) ? cell.substring(0, cell.length() - unit.length()).trim() : cell;
  }

  /** A text as one of this column's numbers; NaN if it is blank, and empty if it is no number. */
  public OptionalDouble parse(String cell) {
    if (isPlain(cell)) {
      return OptionalDouble.of(Double.parseDouble(cell.replace(',', '.')));
    }
    return isBlank(cell)
        ? OptionalDouble.of(Double.NaN)
        : Numbers.parse(withoutUnit(cell), decimalMark);
  }

  /** Nearly all cells are so, and patterns would take most of the time. */
  private boolean isPlain(String cell) {
    int digits = 0;
    int marks = 0;
    for (int at = cell.startsWith("-") ? 1 : 0; at < cell.length(); at++) {
      char next = cell.charAt(at);
      if (next >= '0' && next <= '9') {
        digits++;
      } else if (next != decimalMark || ++marks > 1) {
        return false;
      }
    }
    return digits > 0;
  }

  /** A row's number; NaN if its cell is blank. */
  public double number(Row row) {
    return parse(row.cell(index)).orElseThrow(() -> misfit(row, "a number"));
  }

  /** The error for a row whose cell is not what belongs there. */
  public BmtaException misfit(Row row, String wanted) {
    return row.error(
        "has "
            + Messages.quoted(row.cell(index))
            + " in the column "
            + table.title(index)
            + ", where "
            + wanted
            + " belongs");
  }
}
