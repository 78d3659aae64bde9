package bmta.analysis.report;

import bmta.core.runtime.Messages;
import bmta.model.Reconstruction;
import bmta.model.SliceKind;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** ImageJ tables, and their text as CSV. */
public final class Tables {
  private Tables() {}

  /** A table that shows enough digits for small and large values alike. */
  public static ResultsTable empty() {
    ResultsTable table = new ResultsTable();
    table.setPrecision(5);
    table.showRowNumbers(false);
    return table;
  }

  /** Starts a row about one slice. The series is left out where there is only one. */
  public static void addSlice(
      ResultsTable table, String series, double slice, double coordinate, SliceKind kind) {
    table.incrementCounter();
    if (!series.isEmpty()) {
      table.addValue("series", series);
    }
    table.addValue("slice", slice);
    table.addValue("coordinate", coordinate);
    table.addValue("kind", Messages.name(kind));
  }

  /** Where a slice of a fit comes from, in words. */
  public static String kind(Reconstruction result, int slice) {
    return result.isPartlyMeasured(slice)
        ? "partly measured"
        : Messages.name(result.sampling().kindOf(slice));
  }

  /** Starts a row about one output slice of a fit, which lies at a coordinate. */
  public static void addOutput(
      ResultsTable table, String series, Reconstruction result, int slice, double coordinate) {
    addSlice(table, series, slice + 1, coordinate, result.sampling().kindOf(slice));
    table.addValue("kind", kind(result, slice));
  }

  /**
   * Lets a table's window show each column to four digits of its largest number. The coordinates,
   * and the numbers that a macro or a file gets, keep all of theirs.
   */
  public static ResultsTable rounded(ResultsTable table) {
    for (String heading : table.size() == 0 ? new String[0] : table.getHeadings()) {
      double[] sizes =
          Arrays.stream(table.getColumn(heading)).filter(Double::isFinite).map(Math::abs).toArray();
      if (!heading.equals("coordinate") && Arrays.stream(sizes).anyMatch(size -> size % 1 != 0)) {
        int decimals = 3 - (int) Math.floor(Math.log10(Arrays.stream(sizes).max().getAsDouble()));
        table.setDecimalPlaces(
            table.getColumnIndex(heading), decimals > 8 ? -3 : Math.max(0, decimals));
      }
    }
    return table;
  }

  /** Adds a last column that gives the unit of others, unless there is none. */
  public static void addUnit(ResultsTable table, String heading, String unit) {
    for (int row = 0; row < table.size() && !unit.isEmpty(); row++) {
      table.setValue(heading, row, unit);
    }
  }

  /** The table with every digit of its numbers. */
  public static String csv(ResultsTable table) {
    String[] headings = table.getHeadings();
    StringBuilder text = new StringBuilder(line(headings, Tables::cell));
    IntStream.range(0, table.size())
        .forEach(row -> text.append(line(headings, heading -> cell(table, heading, row))));
    return text.toString();
  }

  private static String line(String[] headings, UnaryOperator<String> cell) {
    return Arrays.stream(headings).map(cell).collect(Collectors.joining(",", "", "\n"));
  }

  private static String cell(ResultsTable table, String heading, int row) {
    double value = table.getValue(heading, row);
    return Double.isNaN(value) ? cell(table.getStringValue(heading, row)) : Messages.number(value);
  }

  /** Text as a cell of CSV. An apostrophe keeps a spreadsheet from running it as a formula. */
  public static String cell(String text) {
    boolean formula = text.matches("(?s)\\s*+[=+@-].*") && !text.matches("[+-][\\d.]*+");
    String safe = formula ? "'" + text : text;
    return safe.matches("[^,;\"\r\n\t]*+") ? safe : "\"" + safe.replace("\"", "\"\"") + "\"";
  }
}
