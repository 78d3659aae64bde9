package bmta.data.text;

import bmta.data.text.Row.Kind;
import bmta.data.text.TextLines.Line;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How one text is laid out as a table, and the reading of its lines as rows. The subclasses only
 * find the layout: they differ in what can be told from the cells, since a log has words in its
 * rows and a matrix has none.
 */
abstract class Layout {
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

  /** The number of the last line of the titles and headers. */
  long linesAbove;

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

  /** Gives every line, in order. */
  abstract void lines(String stage, Consumer<Line> reader);

  /** Whether cells have the shape of a row. */
  abstract boolean fits(List<String> cells);

  /** What a line below the header is, unless it is a row. */
  abstract Optional<Kind> remark(Line line, List<String> cells);

  /** One line by itself. */
  Row row(Line line) {
    List<String> cells = Delimited.split(line.text, separator);
    Kind kind =
        line.number <= linesAbove
            ? Kind.HEADING
            : remark(line, cells).orElseGet(() -> shape(line.text, cells));
    return new Row(this, kind, line.number, 1, cells);
  }

  private Kind shape(String text, List<String> cells) {
    if (Delimited.isOpen(text, separator)) {
      return Kind.UNCLOSED;
    }
    return fits(cells) ? Kind.CELLS : Kind.MISSHAPEN;
  }

  /** Gives rows that take each line exactly once. */
  void read(String stage, Consumer<Row> reader) {
    List<Line> waiting = new ArrayList<>();
    lines(
        stage,
        line -> {
          waiting.add(line);
          if (waiting.size() > MOST_LINES_IN_A_CELL) {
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
  private Row take(List<Line> waiting) {
    Row first = row(waiting.get(0));
    String text = waiting.get(0).text;
    for (int k = 1; first.kind == Kind.UNCLOSED && k < waiting.size(); k++) {
      text = String.join(" ", text, waiting.get(k).text);
      List<String> cells = Delimited.split(text, separator);
      boolean closed = Delimited.isPaired(text, separator) && fits(cells);
      if (row(waiting.get(k)).hasShapeOfRow() && (first.hasShapeOfRow() || !closed)) {
        break;
      }
      if (closed) {
        waiting.subList(0, k + 1).clear();
        return new Row(this, Kind.CELLS, first.line, k + 1, cells);
      }
    }
    waiting.remove(0);
    return first;
  }

  /** That which the column's own numbers need, or else that which the whole text's do. */
  char decimalMark(int column) {
    if (decimalMarks.length == 0) {
      decimalMarks = new char[names.size() + 1];
    }
    int at = Math.max(0, column + 1);
    if (decimalMarks[at] == 0) {
      List<String> own = numbers(sample.stream().flatMap(row -> cells(row, column)));
      decimalMarks[at] = needed(own).orElseGet(() -> column < 0 ? unsettled(own) : markBeside(own));
    }
    return decimalMarks[at];
  }

  private static Stream<String> cells(Row row, int column) {
    return column < 0 ? row.cells.stream() : row.cells.stream().skip(column).limit(1);
  }

  private char markBeside(List<String> own) {
    return own.isEmpty()
        ? '.'
        : needed(numbers(sample.stream().flatMap(row -> row.cells.stream())))
            .orElseGet(() -> unsettled(own));
  }

  /** The numbers with a point or a comma among some cells, less their units. */
  private static List<String> numbers(Stream<String> cells) {
    return cells
        .filter(cell -> cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)
        .map(Quantity::numberIn)
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.toList());
  }

  /** The mark with which more of some numbers can be read. */
  private static Optional<Character> needed(List<String> numbers) {
    long points = numbers.stream().filter(cell -> Numbers.parse(cell, '.').isPresent()).count();
    long commas = numbers.stream().filter(cell -> Numbers.parse(cell, ',').isPresent()).count();
    return points == commas ? Optional.empty() : Optional.of(points > commas ? '.' : ',');
  }

  private char unsettled(List<String> numbers) {
    Optional<String> comma =
        numbers.stream().filter(cell -> cell.contains(",") && Numbers.couldGroup(cell)).findFirst();
    if (comma.isPresent() && (separator != ';' || names.size() < 2)) {
      throw new BmtaException(
          source
              + " is ambiguous: the comma in "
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
}
