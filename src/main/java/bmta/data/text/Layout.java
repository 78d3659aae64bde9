package bmta.data.text;

import bmta.core.runtime.Lists;
import bmta.data.text.Row.Kind;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How one text is laid out as a table, and the reading of its lines as rows. Here, cells may have
 * any shape. The subclasses find a separator and a header: they differ in what can be told from the
 * cells, since a log has words in its rows and a matrix has none.
 */
class Layout {
  /** Starts a comment, unless it is a spreadsheet's error such as #N/A or #DIV/0!. */
  static final String HASH = "#(?!N/A|[A-Z/0]++[!?])";

  /** In {@link #order}, the column that holds the name of each row's file. */
  static final int FILE_NAME = -2;

  /** A quotation mark that is never closed must not swallow the table. */
  private static final int MOST_LINES_IN_A_CELL = 20;

  /** Where the text came from, for messages. */
  final String source;

  /** The same without its folder and extension. */
  final String name;

  char separator;

  /** One for each column; empty where it has no header. */
  List<String> names = new ArrayList<>();

  /**
   * The well-shaped rows of a short text; of a long one, the first and an even draw of the rest.
   */
  final List<Row> sample = new ArrayList<>();

  /** For each column of the table that this text is a part of, its own column or -1. */
  int[] order = {};

  /** For the whole text, and then by column; 0 until one is asked for. */
  private char[] decimalMarks = {};

  Layout(String source) {
    this.source = source;
    name = source.replaceAll(".*[/\\\\]|(?<=.)\\.\\w++$", "");
  }

  /** Splits a short text at any kind of line ending. */
  final List<Row> lines(String text) {
    List<Row> lines = new ArrayList<>();
    for (String line : text.split("\r\n|[\n\r\\u0085\\u2028]", -1)) {
      lines.add(new Row(this, lines.size() + 1L, 1, line));
    }
    return lines;
  }

  /**
   * Gives every row again, and reports the progress of a stage. A short text has all in its sample.
   */
  void read(String stage, Consumer<Row> reader) {
    sample.forEach(reader);
  }

  List<String> split(String line) {
    return Delimited.split(line, separator);
  }

  /** Whether cells have the shape of a row. */
  boolean fits(List<String> cells) {
    return true;
  }

  Kind kindOf(Row row) {
    if (Delimited.isOpen(row.text, separator)) {
      return Kind.UNCLOSED;
    }
    return fits(row.cells()) ? Kind.CELLS : Kind.MISSHAPEN;
  }

  /** Joins the lines that a quoted cell runs across, into rows that take each line exactly once. */
  final void join(Consumer<Consumer<Row>> lines, Consumer<Row> reader) {
    List<Row> waiting = new ArrayList<>();
    lines.accept(
        line -> {
          waiting.add(line);
          while (waiting.size() > MOST_LINES_IN_A_CELL
              || (!waiting.isEmpty() && waiting.get(0).kind() != Kind.UNCLOSED)) {
            reader.accept(take(waiting));
          }
        });
    while (!waiting.isEmpty()) {
      reader.accept(take(waiting));
    }
  }

  /**
   * Removes the first row from some lines. An open quotation runs on only if that makes a whole
   * row, and swallows no line that is one by itself.
   */
  private Row take(List<Row> waiting) {
    Row first = waiting.get(0);
    String text = first.text;
    for (int k = 1; first.kind() == Kind.UNCLOSED && k < waiting.size(); k++) {
      text = String.join(" ", text, waiting.get(k).text);
      boolean closed = Delimited.isPaired(text, separator) && fits(split(text));
      if (waiting.get(k).hasShapeOfRow() && (first.hasShapeOfRow() || !closed)) {
        break;
      }
      if (closed) {
        waiting.subList(0, k + 1).clear();
        return new Row(this, first.line, k + 1, text);
      }
    }
    return waiting.remove(0);
  }

  /** That which the column's own numbers need, or else that which the whole text's do. */
  char decimalMark(int column) {
    if (decimalMarks.length == 0) {
      decimalMarks = new char[names.size() + 1];
    }
    int at = Math.max(0, column + 1);
    if (decimalMarks[at] == 0) {
      List<String> own = markedNumbers(column);
      decimalMarks[at] =
          own.isEmpty()
              ? '.'
              : needed(own)
                  .orElseGet(() -> needed(markedNumbers(-1)).orElseGet(() -> unsettled(own)));
    }
    return decimalMarks[at];
  }

  /** The sample's numbers with a point or a comma, less their units: of a column, or of all. */
  private List<String> markedNumbers(int column) {
    List<String> numbers = new ArrayList<>();
    for (Row row : sample) {
      int end = column < 0 ? row.cells().size() : Math.min(column + 1, row.cells().size());
      for (int c = Math.max(0, column); c < end; c++) {
        String cell = row.cells().get(c);
        if (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) {
          numbers.add(Quantity.numberIn(cell));
        }
      }
    }
    numbers.removeIf(String::isEmpty);
    return numbers;
  }

  /** The mark with which more of some numbers can be read. */
  private static Optional<Character> needed(List<String> numbers) {
    int lead = 0;
    for (int k = 0; k < numbers.size() && Math.abs(lead) <= numbers.size() - k; k++) {
      lead +=
          Boolean.compare(
              Numbers.parse(numbers.get(k), '.').isPresent(),
              Numbers.parse(numbers.get(k), ',').isPresent());
    }
    return lead == 0 ? Optional.empty() : Optional.of(lead > 0 ? '.' : ',');
  }

  private char unsettled(List<String> numbers) {
    Optional<String> comma =
        Lists.first(numbers, cell -> cell.contains(",") && Numbers.couldGroup(cell));
    if (comma.isPresent() && (separator != ';' || names.size() < 2)) {
      throw refusal(
          "is ambiguous: the comma in "
              + comma.get()
              + " may mark decimals or thousands. Use decimal points and no thousands separator.");
    }
    return comma.isPresent() ? ',' : '.';
  }

  /** Adds a row of units to the names above it. */
  void addUnits(List<String> units) {
    for (int c = 0; c < Math.min(names.size(), units.size()); c++) {
      String unit = units.get(c).replaceAll("^[(\\[]|[)\\]]$", "");
      names.set(c, TableColumn.isBlank(unit) ? names.get(c) : names.get(c) + " (" + unit + ")");
    }
  }

  /** Makes the names so many. */
  void widen(int width) {
    names = new ArrayList<>(names.subList(0, Math.min(width, names.size())));
    names.addAll(Collections.nCopies(width - names.size(), ""));
  }

  /** An error that starts with the source. */
  final BmtaException refusal(String what) {
    return new BmtaException(source + " " + what);
  }
}
