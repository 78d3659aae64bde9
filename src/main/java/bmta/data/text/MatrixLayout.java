package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.data.text.Row.Kind;
import bmta.data.text.TextLines.Line;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The layout of a short text of numbers: a matrix, a basis or a list of coordinates. Its header is
 * the last line of words above the numbers.
 */
final class MatrixLayout extends Layout {
  /** Keeps the words of one cell together until the line is split. */
  static final char GLUE = '\uE000';

  private static final Pattern COMMENT =
      Pattern.compile(
          "(?:^\\s*+(?:" + HASH + "|%|!|\\$[a-z]|//|```)|\\s" + HASH + ").*+", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("^\\p{L}|\\p{L}{2}|^[^\\d]*+$");

  /** A number that cannot be read as it stands: (70.5), 70.5-, 70% or &lt;0.5. */
  static final Pattern MARRED =
      Pattern.compile("\\([\\d.,]++\\)|[-+]?[\\d.,]++[-%*]|[<>~]=?[-+]?[\\d.,]++");

  /** The header as it stands, whether or not it has a name for each column. */
  final List<String> header;

  private final List<Line> lines = new ArrayList<>();
  private final boolean list;

  /**
   * Finds the layout. Its sample has every row, also those of another length.
   *
   * @param list whether it is a list of coordinates, which may be time stamps or have units
   */
  MatrixLayout(String text, String source, boolean list) {
    super(source);
    this.list = list;
    UnaryOperator<String> glued = list ? MatrixLayout::glued : UnaryOperator.identity();
    for (Line line : TextLines.of(text)) {
      String bare = COMMENT.matcher(line.text).replaceFirst("").replaceAll("[\\[\\]{}]", " ");
      if (!bare.matches("[\\s,;|\"]*+")) {
        lines.add(new Line(line.number, glued.apply(bare)));
      }
    }
    if (lines.isEmpty()) {
      throw new BmtaException(source + " holds no numbers.");
    }
    List<String> last = Collections.singletonList(lines.get(lines.size() - 1).text.trim());
    separator =
        list && isOneColumnWithCommas() ? ';' : Delimited.separator(last, ";\t|,", 2).orElse(' ');
    read("", sample::add);
    sample.forEach(row -> row.cells.replaceAll(cell -> cell.replace(GLUE, ' ')));
    while (sample.size() > 1
        && isHeader(sample.get(0).cells, sample.get(sample.size() - 1).cells)) {
      List<String> words = sample.remove(0).cells;
      if (list
          && words.size() == names.size()
          && words.stream().allMatch(MatrixLayout::mayBeUnit)) {
        addUnits(words);
      } else {
        names = words;
      }
    }
    header = names;
    int width = sample.stream().mapToInt(row -> Delimited.length(row.cells)).max().getAsInt();
    int widest = sample.stream().mapToInt(row -> row.cells.size()).max().getAsInt();
    names = header.size() >= width ? header : Collections.emptyList();
    widen(Math.max(width, Math.min(widest, names.size())));
  }

  private static boolean mayBeUnit(String cell) {
    return TableColumn.isBlank(cell) || cell.startsWith("(") || Units.symbol(cell).isPresent();
  }

  /** A line in which no space or comma parts a time stamp, or a number from its unit. */
  static String glued(String line) {
    return Quantity.closeUp(
        Stamp.replaceAll(line, stamp -> stamp.text.replaceAll(",? ", String.valueOf(GLUE))));
  }

  @Override
  void lines(String stage, Consumer<Line> reader) {
    lines.forEach(reader);
  }

  @Override
  boolean fits(List<String> cells) {
    return true;
  }

  @Override
  Optional<Kind> remark(Line line, List<String> cells) {
    return Optional.empty();
  }

  @Override
  char decimalMark(int column) {
    return super.decimalMark(-1);
  }

  /** Refuses rows of different lengths. */
  void requireRectangle() {
    int width = sample.stream().mapToInt(row -> Delimited.length(row.cells)).max().getAsInt();
    for (Row row : sample) {
      if (row.cells.size() < width) {
        throw new BmtaException(
            source
                + " has "
                + row.cells.size()
                + " values in line "
                + row.line
                + " but "
                + width
                + " in another. Every row must have as many, with the same separator.");
      }
    }
  }

  /** The columns of this text's table that hold values; the others hold names, or nothing. */
  List<TableColumn> valueColumns(Table table) {
    List<TableColumn> columns =
        table.columns(column -> sample.stream().anyMatch(row -> isValue(row.cell(column.index))));
    if (columns.isEmpty()) {
      throw table.error(
          "has "
              + Messages.quoted(String.join(" ", sample.get(0).cells))
              + ", which is no number or time stamp.");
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
    boolean marred = row.stream().anyMatch(cell -> MARRED.matcher(cell).matches());
    return (values.length == 0 && (wordy || !marred))
        || (wordy && (row.size() != last.size() || Numbers.isIndex(values)));
  }

  /** Lines such as 1,5 hold one number with a decimal comma, unless they are index and value. */
  private boolean isOneColumnWithCommas() {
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
    if (Numbers.isIndex(before)
        && numbers.stream().map(line -> line.split(",", -1)[1]).distinct().count()
            == before.length) {
      throw new BmtaException(
          source
              + " is ambiguous: "
              + Messages.quoted(numbers.get(1))
              + " may be one number with a decimal comma, or an index"
              + " and a value. Use decimal points, or add the header index,value.");
    }
    return true;
  }
}
