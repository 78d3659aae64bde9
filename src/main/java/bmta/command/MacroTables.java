package bmta.command;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import ij.measure.ResultsTable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The latest table of each title, for a macro's {@code call()}. ImageJ finds a titled table by its
 * window, so without a display {@code Table.get} finds none.
 *
 * <pre>slice = call("bmta.command.MacroTables.get", "slice", 0, "BMTA Suggestions");</pre>
 */
public final class MacroTables {
  private static final Map<String, ResultsTable> TABLES = new ConcurrentHashMap<>();

  private MacroTables() {}

  /**
   * Makes a table readable. Each run of a command does so for its own.
   *
   * @param title the title of its window
   * @param table the table
   */
  static void keep(String title, ResultsTable table) {
    TABLES.put(title, table);
  }

  /**
   * Counts rows.
   *
   * @param title the table's title
   * @return the number of its rows
   * @throws BmtaException if there is no such table
   */
  public static String size(String title) {
    return Integer.toString(table(title).size());
  }

  /**
   * Reads a cell.
   *
   * @param column the column's heading
   * @param row the row, from 0
   * @param title the table's title
   * @return the cell's text, or its number with every digit
   * @throws BmtaException if there is no such table
   * @throws IllegalArgumentException if there is no such cell
   */
  public static String get(String column, String row, String title) {
    ResultsTable table = table(title);
    int index = Integer.parseInt(row);
    double value = table.getValue(column, index);
    return Double.isNaN(value) ? table.getStringValue(column, index) : Messages.number(value);
  }

  private static ResultsTable table(String title) {
    ResultsTable table = TABLES.get(title);
    if (table == null) {
      throw new BmtaException(
          "BMTA has made no table " + Messages.quoted(title) + ". Run its command first.");
    }
    return table;
  }
}
