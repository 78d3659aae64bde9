package bmta.data.text;

import bmta.core.runtime.Messages;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The layout of a short text of numbers: a matrix, a basis or a list of coordinates. Its header is
 * the last line of words above the numbers.
 */
final class MatrixLayout extends Layout {
  /** Keeps the words of one cell together until the line is split. */
  private static final char GLUE = '\uE000';

  private static final Pattern COMMENT =
      Pattern.compile(
          "(?:^\\s*+(?:" + HASH + "|%|!|\\$[a-z]|//|```)|\\s" + HASH + ").*+", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("^\\p{L}|\\p{L}{2}|^[^\\d]*+$");

  /** A number that cannot be read as it stands: (70.5), 70.5-, 70% or &lt;0.5. */
  static final Pattern ANNOTATED =
      Pattern.compile("\\([\\d.,]++\\)|[-+]?[\\d.,]++[-%*]|[<>~]=?[-+]?[\\d.,]++");

  /** The header as it stands, whether or not it has a name for each column. */
  final List<String> header;

  private final boolean list;

  /** The most cells that a row has, up to its last that is not empty. */
  private final int width;

  /**
   * Finds the layout. Its sample has every row, also those of another length.
   *
   * @param list whether it is a list of coordinates, which may be time stamps or have units
   */
  MatrixLayout(String text, String source, boolean list) {
    super(source);
    this.list = list;
    List<Row> lines = new ArrayList<>();
    for (Row line : lines(text)) {
      String bare = COMMENT.matcher(line.text).replaceFirst("").replaceAll("[\\[\\]{}]", " ");
      if (!bare.matches("[\\s,;|\"]*+")) {
        lines.add(new Row(this, line.line, 1, list ? glued(bare) : bare));
      }
    }
    if (lines.isEmpty()) {
      throw refusal("holds no numbers.");
    }
    List<String> last = Collections.singletonList(lines.get(lines.size() - 1).text.trim());
    separator =
        list && isOneColumnWithCommas(lines)
            ? ';'
            : Delimited.separator(last, ";\t|,", 2).orElse(' ');
    join(lines::forEach, sample::add);
    while (sample.size() > 1
        && isHeader(sample.get(0).cells(), sample.get(sample.size() - 1).cells())) {
      List<String> words = sample.remove(0).cells();
      if (list
          && words.size() == names.size()
          && words.stream().allMatch(MatrixLayout::mayBeUnit)) {
        addUnits(words);
      } else {
        names = words;
      }
    }
    header = names;
    width = sample.stream().mapToInt(row -> Delimited.length(row.cells())).max().getAsInt();
    int widest = sample.stream().mapToInt(row -> row.cells().size()).max().getAsInt();
    names = header.size() >= width ? header : Collections.emptyList();
    widen(Math.max(width, Math.min(widest, names.size())));
  }

  private static boolean mayBeUnit(String cell) {
    return TableColumn.isBlank(cell) || cell.startsWith("(") || Units.symbol(cell).isPresent();
  }

  /** A line in which no space or comma parts a time stamp, or a number from its unit. */
  private static String glued(String line) {
    return Quantity.closeUp(
        Stamp.replaceAll(line, stamp -> stamp.text.replaceAll(",? ", String.valueOf(GLUE))));
  }

  @Override
  List<String> split(String line) {
    List<String> cells = super.split(line);
    cells.replaceAll(cell -> cell.replace(GLUE, ' '));
    return cells;
  }

  @Override
  char decimalMark(int column) {
    return super.decimalMark(-1);
  }

  /** The text as a table. Rows of different lengths are refused. */
  Table table() {
    for (Row row : sample) {
      if (row.cells().size() < width) {
        throw refusal(
            String.format(
                "has %s values in line %s but %s in another. Every row must have as many, with the same separator.",
                row.cells().size(), row.line, width));
      }
    }
    return new Table(source, Collections.singletonList(this));
  }

  /** The columns of this text's table that hold values; the others hold names, or nothing. */
  List<TableColumn> valueColumns(Table table) {
    List<TableColumn> columns =
        table.columns(column -> sample.stream().anyMatch(row -> isValue(row.cell(column.index))));
    if (columns.isEmpty()) {
      String first = String.join(" ", sample.get(0).cells());
      throw refusal("has " + Messages.quoted(first) + ", which is no number or time stamp.");
    }
    return columns;
  }

  /** Whether a cell holds a number or, in a list, a time stamp or a number with its unit. */
  private boolean isValue(String cell) {
    return Numbers.isNumeric(cell)
        || (list && (!Quantity.knownUnitIn(cell).isEmpty() || Stamp.of(cell).isPresent()));
  }

  /**
   * Whether a row has no value, or a word where the last row has none. If it is as long as that row
   * and its values do more than number the columns, it is data with a fault, and must not vanish.
   */
  private boolean isHeader(List<String> row, List<String> last) {
    double[] values =
        row.stream()
            .filter(this::isValue)
            .mapToDouble(cell -> Numbers.parse(Quantity.numberIn(cell), '.').orElse(Double.NaN))
            .toArray();
    boolean wordy =
        IntStream.range(0, row.size())
            .filter(c -> !row.get(c).isEmpty() && !isValue(row.get(c)))
            .filter(c -> WORD.matcher(row.get(c)).find())
            .anyMatch(c -> c >= last.size() || isValue(last.get(c)));
    boolean annotated = row.stream().anyMatch(cell -> ANNOTATED.matcher(cell).matches());
    return (values.length == 0 && (wordy || !annotated))
        || (wordy && (row.size() != last.size() || Spacing.isIndex(values)));
  }

  /** Lines such as 1,5 hold one number with a decimal comma, unless they are index and value. */
  private boolean isOneColumnWithCommas(List<Row> lines) {
    List<String> numbers =
        lines.stream()
            .map(line -> line.text.trim())
            .map(line -> Quantity.knownUnitIn(line).isEmpty() ? line : Quantity.numberIn(line))
            .filter(line -> !WORD.matcher(line).find() || Stamp.isIn(line.replace(GLUE, ' ')))
            .collect(Collectors.toList());
    int above = lines.size() - numbers.size();
    if (numbers.size() < 2
        || !numbers.stream()
            .allMatch(line -> line.matches("[+-]?\\d++(?:,\\d++)?(?:[eEdD][+-]?\\d++)?"))
        || numbers.stream().noneMatch(line -> line.contains(","))) {
      return false;
    }
    if (!numbers.stream().allMatch(line -> line.matches("-?\\d{1,9},(?:0|[1-9]\\d*+)"))) {
      return true;
    }
    if (above > 0 && lines.get(above - 1).text.matches("[^,]*+,[^ ,][^,]*+")) {
      return false;
    }
    double[] before =
        numbers.stream().mapToDouble(line -> Integer.parseInt(line.split(",", -1)[0])).toArray();
    if (Spacing.isIndex(before)
        && numbers.stream().map(line -> line.split(",", -1)[1]).distinct().count()
            == before.length) {
      throw refusal(
          "is ambiguous: "
              + Messages.quoted(numbers.get(1))
              + " may be one number with a decimal comma, or an index and a value. Use decimal points, or add the header index,value.");
    }
    return true;
  }
}
