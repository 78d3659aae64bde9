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

  /** The number of its first line, from 1. */
  public final long line;

  /** How many lines it takes. */
  public final int lines;

  /** With plain spaces and minus signs, and without a line ending. */
  public final String text;

  private final Layout layout;

  /** These two are found when they are first asked for, by which time the layout is known. */
  private List<String> cells;

  private Kind kind;

  Row(Layout layout, long line, int lines, String text) {
    this.layout = layout;
    this.line = line;
    this.lines = lines;
    this.text = Numbers.plain(text);
  }

  /** Its own cells, however many, without their quotation marks. */
  public List<String> cells() {
    if (cells == null) {
      cells = layout.split(text);
    }
    return cells;
  }

  /** Whether it is a row of cells, or what else. */
  public Kind kind() {
    if (kind == null) {
      kind = lines > 1 ? Kind.CELLS : layout.kindOf(this);
    }
    return kind;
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
        : own < 0 || own >= cells().size() ? "" : cells().get(own);
  }

  /** Whether it has as many cells as a row of its table, whatever its kind. */
  public boolean hasShapeOfRow() {
    return layout.fits(cells());
  }

  /** A text as a number, with the decimal mark that this row's file has in a column. */
  OptionalDouble parse(String number, int column) {
    return Numbers.parse(number, layout.decimalMark(layout.order[column]));
  }

  /** The number in a cell of a short numeric text; NaN in an empty one. */
  double number(int column) {
    String cell = cell(column);
    return cell.isEmpty() ? Double.NaN : parse(cell, column).orElseThrow(() -> notANumber(column));
  }

  BmtaException notANumber(int column) {
    return new BmtaException(
        String.format(
            "%s has %s in line %s, where a number belongs. Mend it, or start the line with # to skip it.",
            source(), Messages.quoted(cell(column)), line));
  }

  /** Names the row, with what is wrong with it. */
  public Fault fault(String what) {
    return new Fault("Line " + line + " of " + source() + " " + what + ".");
  }

  /** The fault of a row that is misshapen or unclosed. */
  public Fault misshapen() {
    if (kind() == Kind.UNCLOSED) {
      return fault("has a quotation mark that is not closed");
    }
    int columns = layout.names.size();
    String cut = cells().size() < columns ? "ends before the last column: it " : "";
    return fault(
        cut + "has " + cells().size() + " cells, but the table has " + columns + " columns");
  }
}
