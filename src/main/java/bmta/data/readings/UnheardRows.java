package bmta.data.readings;

import bmta.data.text.Row;
import bmta.data.text.TableColumn;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The rows that are dropped for want of a value, though the receiver listened and heard nothing.
 */
final class UnheardRows {
  private static final Pattern SILENT =
      Pattern.compile(
          "(?i)(?:no|out[ _-]?of|not)[ _-]?(?:service|signal|coverage|network|heard|range)");

  /** Every receiver loses some values. From this share on, blanks are more likely dead zones. */
  private static final double MANY = 0.1;

  /** What {@code unheard=} would have to name, for rows that say so and for all of them. */
  private final Set<String> saidMarks = new LinkedHashSet<>();

  private final Set<String> blankMarks = new LinkedHashSet<>();
  private long said;
  private long blank;
  private long filtered;

  /** Whether a cell says that there is no service. */
  static boolean isSilent(String cell) {
    return cell.length() > 5 && SILENT.matcher(cell).matches();
  }

  private static Optional<String> words(Row row, List<TableColumn> columns) {
    for (TableColumn column : columns) {
      if (isSilent(row.cell(column.index))) {
        return Optional.of(row.cell(column.index));
      }
    }
    return Optional.empty();
  }

  /** Takes a row with a value that is dropped, and the cell of that value. */
  void add(Row row, List<TableColumn> columns, String cell) {
    Optional<String> words = words(row, columns);
    if (words.isPresent()) {
      said++;
      saidMarks.add(TableColumn.isBlank(cell) && !cell.isEmpty() ? cell : words.get());
    } else if (TableColumn.isBlank(cell)) {
      blank++;
      blankMarks.add(cell.isEmpty() ? TableOptions.EMPTY : cell);
    }
  }

  /** Takes a row that {@code where=} leaves out. */
  void addFiltered(Row row, List<TableColumn> tested) {
    filtered += words(row, tested).isPresent() ? 1 : 0;
  }

  /** Takes how many values the table has room for, and whether they are signal levels. */
  Optional<String> warning(long values, boolean levels) {
    if (filtered > 0) {
      return Optional.of(
          "where= leaves out "
              + filtered
              + " rows that say there was no service, so dead zones will look covered."
              + " To count them, keep them in where=, and name their value with unheard=.");
    }
    if (said == 0 && !(levels && blank > MANY * values)) {
      return Optional.empty();
    }
    String lost =
        said > 0
            ? said + " rows say that there was no service, and were dropped, so"
            : blank
                + " values are blank, and were dropped. If the receiver listened and heard nothing,";
    String marks = TableOptions.written(String.join(",", said > 0 ? saidMarks : blankMarks));
    return Optional.of(
        lost
            + " dead zones will look covered. To count them as below the receiver's floor, give unheard="
            + marks
            + ".");
  }
}
