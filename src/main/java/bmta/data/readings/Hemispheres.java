package bmta.data.readings;

import bmta.data.text.Row;
import bmta.data.text.Table;
import bmta.data.text.TableColumn;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** Reads x or y. For degrees, a column of N and S, or of E and W, may give the signs. */
final class Hemispheres {
  private static final String NORTH_SOUTH = "(?i)[NS]|north|south";
  private static final String EAST_WEST = "(?i)[EW]|east|west";

  private final TableColumn degrees;
  private final Optional<TableColumn> letters;
  private final String form;

  /** Such a column stands beside its degrees, or its header says what it is. */
  Hemispheres(Table table, Columns columns, boolean latitude) {
    degrees = latitude ? columns.y : columns.x;
    form = latitude ? NORTH_SOUTH : EAST_WEST;
    String headed = "(?i).*(?:hemi|" + (latitude ? "lat|^n.?s" : "lon|lng|^e.?w") + ").*";
    ToIntFunction<TableColumn> apart = column -> Math.abs(column.index - degrees.index);
    letters =
        table.columns.stream()
            .filter(column -> apart.applyAsInt(column) == 1 || column.header.matches(headed))
            .filter(column -> columns.degrees && column.mostlyMatch(form))
            .min(Comparator.comparingInt(apart));
  }

  static boolean holdsLetters(TableColumn column) {
    return column.mostlyMatch(NORTH_SOUTH + "|" + EAST_WEST);
  }

  /** A row's degrees, which are below zero in the south and west; NaN if they are blank. */
  double signed(Row row) {
    double number = degrees.number(row);
    if (!letters.isPresent() || !(number > 0)) {
      return number;
    }
    String letter = row.cell(letters.get().index);
    if (!letter.matches(form)) {
      throw letters.get().misfit(row, "a hemisphere");
    }
    return "SsWw".indexOf(letter.charAt(0)) >= 0 ? -number : number;
  }

  /** As a clause; empty if there is no such column. */
  String inferred() {
    return letters
        .map(column -> "the signs of " + degrees.title() + " from " + column.title())
        .orElse("");
  }
}
