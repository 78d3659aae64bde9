package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Text cut into a table: finds the separator, skips comments, titles and blank lines, and keeps the
 * header apart. This is the one reader behind coordinates, basis files and text matrices.
 */
final class Cells {
  /** Starts a comment, unless it is a spreadsheet's error such as #N/A or #DIV/0!. */
  private static final String HASH = "#(?!N/A|[A-Z/0]++[!?])";

  private static final Pattern COMMENT =
      Pattern.compile(
          "(?:^\\s*+(?:" + HASH + "|%|!|\\$[a-z]|//|```)|\\s" + HASH + ").*+", Pattern.DOTALL);
  static final Pattern WORD = Pattern.compile("^\\p{L}|\\p{L}{2}|^[^\\d]*+$");

  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(?<![^\\s,;|\"])([-+]?[\\d.]++(?:[eE][-+]?\\d++)?) ?(\\p{L}{1,12})(?![^\\s,;|\"])");

  /** A number that cannot be read as it stands: (70.5), 70.5-, 70% or &lt;0.5. */
  private static final Pattern MARRED =
      Pattern.compile("\\([\\d.,]++\\)|[-+]?[\\d.,]++[-%*]|[<>~]=?[-+]?[\\d.,]++");

  /** Where the text came from, for messages. */
  final String source;

  final List<String[]> rows = new ArrayList<>();

  /** The last line of words above the rows; empty if there is none. */
  String[] header = {};

  /** The headers of the columns that hold nothing, and were dropped. */
  final List<String> emptyColumns = new ArrayList<>();

  /** For each column, its index before any was dropped. */
  private int[] kept = {};

  /** By line number: each number that had a unit after it, and that unit. */
  private final Map<Integer, List<String[]>> units = new HashMap<>();

  private final List<Integer> lineNumbers = new ArrayList<>();
  private final char separator;
  private final char decimalMark;

  /**
   * Cuts the text.
   *
   * @param stamps takes the time stamps out of a list of coordinates; absent for a matrix
   */
  Cells(String text, String source, Optional<Stamps> stamps) {
    this(text, source, stamps, true);
  }

  private Cells(String text, String source, Optional<Stamps> stamps, boolean aligned) {
    this.source = source;
    List<String> lines = new ArrayList<>();
    int number = 0;
    for (String raw :
        Numbers.plain(text).replace(Stamps.MARK, '?').split("\r\n|[\n\r\\u0085\\u2028]", -1)) {
      number++;
      String line = COMMENT.matcher(raw).replaceFirst("").replaceAll("[\\[\\]{}]", " ");
      if (!line.matches("[\\s,;|\"]*+")) {
        List<String[]> found = new ArrayList<>();
        lines.add(stamps.map(finder -> withoutUnits(finder.extract(line), found)).orElse(line));
        if (!found.isEmpty()) {
          units.put(number, found);
        }
        lineNumbers.add(number);
      }
    }
    if (lines.isEmpty()) {
      throw error("holds no numbers.");
    }
    separator =
        stamps.isPresent() && Separators.isOneColumnWithCommas(lines, source)
            ? ';'
            : Separators.of(lines.get(lines.size() - 1));
    lines.forEach(line -> rows.add(Delimited.split(line, separator).toArray(new String[0])));
    while (rows.size() > 1 && isHeader(rows.get(0), rows.get(rows.size() - 1))) {
      header = rows.remove(0);
      lineNumbers.remove(0);
    }
    if (aligned) {
      align();
    }
    decimalMark = decimalMark();
  }

  /**
   * The numbers of each line, however many; no lines if the text holds anything else below its
   * header.
   */
  static double[][] numbersByLine(String text) {
    try {
      Cells cells = new Cells(text, "", Optional.empty(), false);
      return IntStream.range(0, cells.rows.size())
          .mapToObj(
              r ->
                  IntStream.range(0, cells.rows.get(r).length)
                      .mapToDouble(c -> cells.number(r, c))
                      .toArray())
          .toArray(double[][]::new);
    } catch (BmtaException e) {
      // Reading the text as a table then names the fault.
      return new double[0][];
    }
  }

  /** A line less the units that follow its numbers. */
  static String withoutUnits(String line) {
    return withoutUnits(line, new ArrayList<>());
  }

  private static String withoutUnits(String line, List<String[]> found) {
    StringBuffer bare = new StringBuffer();
    Matcher quantity = WITH_UNIT.matcher(line);
    while (quantity.find()) {
      if (Units.symbol(quantity.group(2)).isPresent()) {
        found.add(new String[] {quantity.group(1), quantity.group(2)});
        quantity.appendReplacement(bare, "$1");
      }
    }
    return quantity.appendTail(bare).toString();
  }

  /** The unit of each cell of a row; empty where it had none. */
  String[] units(int row) {
    String[] cells = rows.get(row);
    String[] own = new String[cells.length];
    List<String[]> found = units.getOrDefault(lineNumbers.get(row), Collections.emptyList());
    int next = found.size() - 1;
    for (int c = cells.length - 1; c >= 0; c--) {
      own[c] = next >= 0 && cells[c].endsWith(found.get(next)[0]) ? found.get(next--)[1] : "";
    }
    return own;
  }

  /** A column's number in the text, from 1. */
  int numberOf(int column) {
    return kept[column] + 1;
  }

  /** Whether values count up from 0 or 1. */
  static boolean isIndex(double[] values) {
    return values.length > 1
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
  }

  static boolean isValue(String cell) {
    return Numbers.isNumeric(cell) || Stamps.isMarker(cell);
  }

  private static boolean isMarred(String cell) {
    return MARRED.matcher(cell).matches();
  }

  /** Refuses such numbers, so that a column of them is not dropped as one of names. */
  void requireNoneMarred() {
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < width(); c++) {
        if (isMarred(rows.get(r)[c])) {
          throw notANumber(r, c);
        }
      }
    }
  }

  /**
   * Whether a row has no value, or a word where the last row has none. If it is as long as that row
   * and its values do more than number the columns, it is data with a fault, and must not vanish.
   */
  private static boolean isHeader(String[] row, String[] last) {
    double[] values =
        Arrays.stream(row)
            .filter(Cells::isValue)
            .mapToDouble(cell -> Numbers.parse(cell, '.').orElse(Double.NaN))
            .toArray();
    boolean wordy =
        IntStream.range(0, row.length)
            .anyMatch(
                c ->
                    !row[c].isEmpty()
                        && !isValue(row[c])
                        && WORD.matcher(row[c]).find()
                        && (c >= last.length || isValue(last[c])));
    boolean bare = values.length == 0 && (wordy || Arrays.stream(row).noneMatch(Cells::isMarred));
    return bare || (wordy && (row.length != last.length || isIndex(values)));
  }

  /** Drops the columns that are empty throughout, and refuses rows of another length. */
  private void align() {
    int widest = rows.stream().mapToInt(row -> row.length).max().orElse(0);
    BitSet used = new BitSet();
    rows.forEach(
        row -> IntStream.range(0, row.length).filter(c -> !row[c].isEmpty()).forEach(used::set));
    for (int r = 0; r < rows.size(); r++) {
      String[] row = rows.get(r);
      if (row.length < used.length()) {
        throw error(
            "has "
                + row.length
                + " values in line "
                + lineNumbers.get(r)
                + " but "
                + widest
                + " in another. Every row must have as many, with the same separator.");
      }
      rows.set(r, used.stream().mapToObj(c -> row[c]).toArray(String[]::new));
    }
    kept = used.stream().toArray();
    if (header.length >= used.length()) {
      String[] names = header;
      IntStream.range(0, Math.min(widest, names.length))
          .filter(c -> !used.get(c) && !names[c].isEmpty())
          .forEach(c -> emptyColumns.add(names[c]));
      header = used.stream().mapToObj(c -> names[c]).toArray(String[]::new);
    }
  }

  private Stream<String> numbersWith(char mark) {
    return rows.stream()
        .flatMap(Arrays::stream)
        .filter(cell -> cell.indexOf(mark) >= 0 && Numbers.isNumeric(cell));
  }

  private char decimalMark() {
    Optional<String> comma = numbersWith(',').findFirst();
    if (!comma.isPresent()
        || numbersWith('.').anyMatch(cell -> !Numbers.parse(cell, ',').isPresent())) {
      return '.';
    }
    if (numbersWith(',').anyMatch(cell -> !Numbers.parse(cell, '.').isPresent())
        || (separator == ';' && width() > 1)) {
      return ',';
    }
    if (numbersWith(',').anyMatch(cell -> !Numbers.couldGroup(cell))) {
      return '.';
    }
    throw error(
        "is ambiguous: the comma in "
            + comma.get()
            + " may mark decimals or thousands. Use decimal points and no thousands separator.");
  }

  int width() {
    return rows.get(0).length;
  }

  List<String> column(int column) {
    return rows.stream().map(row -> row[column]).collect(Collectors.toList());
  }

  /** The number in a cell; NaN in an empty one. */
  double number(int row, int column) {
    String cell = rows.get(row)[column];
    return cell.isEmpty()
        ? Double.NaN
        : Numbers.parse(cell, decimalMark).orElseThrow(() -> notANumber(row, column));
  }

  private BmtaException notANumber(int row, int column) {
    String cell = rows.get(row)[column];
    return error(
        "has "
            + (cell.indexOf(Stamps.MARK) >= 0 ? "a time stamp" : Messages.quoted(cell))
            + " in line "
            + lineNumbers.get(row)
            + ", where a number belongs. Mend it, or start the line with # to skip it.");
  }

  double[] numbers(int column) {
    return IntStream.range(0, rows.size()).mapToDouble(row -> number(row, column)).toArray();
  }

  /** The columns that hold values; the others hold names. */
  int[] valueColumns() {
    int[] columns =
        IntStream.range(0, width())
            .filter(c -> column(c).stream().anyMatch(Cells::isValue))
            .toArray();
    if (columns.length == 0) {
      throw error(
          "has "
              + Messages.quoted(String.join(" ", rows.get(0)))
              + ", which is no number or time stamp.");
    }
    return columns;
  }

  BmtaException error(String what) {
    return new BmtaException(source + " " + what);
  }
}
