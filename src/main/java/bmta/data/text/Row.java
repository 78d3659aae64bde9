package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.List;
import java.util.OptionalDouble;

/** One line of a {@link Table}, or the few lines that a quoted cell joins. */
public final class Row {
  /** What a line is. Every line of a text is exactly one of these. */
  public enum Kind {
    /** Cells in the shape of the header. */
    CELLS,
    /** A title, the header or the row of units; also where they come again. */
    HEADING,
    BLANK,
    COMMENT,
    /** Cells in another shape. */
    MISSHAPEN,
    /** A line with a quotation mark that nothing closes. */
    UNCLOSED
  }

  /** Says what is wrong with one row, which a reader may count and skip. */
  public static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Fault(String message) {
      super(message, null, false, false);
    }
  }

  public final Kind kind;

  /** The number of its first line, from 1. */
  public final long line;

  /** How many lines it takes. */
  public final int lines;

  final Layout layout;
  final List<String> cells;

  Row(Layout layout, Kind kind, long line, int lines, List<String> cells) {
    this.layout = layout;
    this.kind = kind;
    this.line = line;
    this.lines = lines;
    this.cells = cells;
  }

  /** The file or text that it is in. */
  public String source() {
    return layout.source;
  }

  /** The text in a column of the table; empty if this row's file lacks the column. */
  public String cell(int column) {
    int own = layout.order[column];
    return own == Layout.FILE_NAME
        ? layout.name
        : own < 0 || own >= cells.size() ? "" : cells.get(own);
  }

  /** Whether it has as many cells as a row of its table, whatever its kind. */
  public boolean hasShapeOfRow() {
    return layout.fits(cells);
  }

  /** A text as a number, with the decimal mark that this row's file has in a column. */
  OptionalDouble parse(String text, int column) {
    return Numbers.parse(text, layout.decimalMark(layout.order[column]));
  }

  /** The number in a cell of a short numeric text; NaN in an empty one. */
  double number(int column) {
    String cell = cell(column);
    return cell.isEmpty() ? Double.NaN : parse(cell, column).orElseThrow(() -> notANumber(column));
  }

  BmtaException notANumber(int column) {
    return new BmtaException(
        source()
            + " has "
            + Messages.quoted(cell(column))
            + " in line "
            + line
            + ", where a number belongs. Mend it, or start the line with # to skip it.");
  }

  /** Names the row, with what is wrong with it. */
  public Fault fault(String what) {
    return new Fault("Line " + line + " of " + source() + " " + what + ".");
  }

  /** The fault of a row that is misshapen or unclosed. */
  public Fault misshapen() {
    List<String> names = layout.names;
    if (kind == Kind.UNCLOSED) {
      return fault("has a quotation mark that is not closed");
    }
    return fault(
        (cells.size() < names.size() ? "ends before the last column: it has " : "has ")
            + cells.size()
            + " cells, but the table has "
            + names.size()
            + " columns");
  }
}
