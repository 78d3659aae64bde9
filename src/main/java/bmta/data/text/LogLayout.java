package bmta.data.text;

import bmta.core.runtime.Lists;
import bmta.data.text.Row.Kind;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The layout of a file with one reading a row, of any length. Its header is the first of the lines
 * with the most words.
 */
final class LogLayout extends Layout {
  /** The header is sought among so many lines, and they are always in the sample. */
  private static final int FIRST_LINES = 300;

  private static final int FEWEST_COLUMNS = 3;
  private static final Pattern COMMENT = Pattern.compile(HASH + "|```");

  private final Path file;

  /** The cells of the lines above the rows, which come again where logs were joined. */
  private final List<List<String>> headings = new ArrayList<>();

  /** The header's cells, without the units from the row below it. */
  private final Set<String> headerCells = new HashSet<>();

  /** The number of the last line of the titles and headers. */
  private long linesAbove;

  /** How many cells a row has, with the empty ones at its end. */
  private int usualCells;

  /**
   * Whether the usual rows all fill the last column, so that empty cells after it shift nothing.
   */
  private boolean endsFilled;

  /** Reads the file once, and draws so many lines from beyond its first. */
  LogLayout(Path file, int drawn) {
    super(file.toString());
    this.file = file;
    List<Row> lines = draw(drawn);
    List<Row> first = lines.subList(0, Math.min(FIRST_LINES, lines.size()));
    List<Row> full = Lists.filter(lines, line -> !isBlankOrComment(line.text));
    List<String> texts = Lists.map(full, line -> line.text);
    refuseMarkup(texts);
    // Titles may hold any mark, so the last of the lines decide.
    List<String> last = texts.subList(Math.max(0, texts.size() - 10), texts.size());
    separator =
        Delimited.separator(last, "\t;|, ", FEWEST_COLUMNS)
            .orElseThrow(
                () ->
                    refusal(
                        "is no table of readings. It needs columns for x, y and the value, and one reading a row."));
    readHeader(first, usualRow(full.subList(full.size() / 2, full.size())));
    first.subList(0, (int) linesAbove).forEach(line -> headings.add(line.cells()));
    full.removeIf(line -> line.line <= linesAbove);
    if (full.isEmpty()) {
      throw refusal("has a header but no rows. Save the table with its readings.");
    }
    findShape(Lists.map(full, Row::cells), first.get(0).text.startsWith("\""));
    sample.addAll(Lists.filter(full, row -> row.kind() == Kind.CELLS));
  }

  private List<Row> draw(int drawn) {
    List<Row> lines = new ArrayList<>();
    Random random = new Random(0);
    TextFiles.readLines(
        file,
        "Looking through the table",
        (text, number) -> {
          if (lines.size() < FIRST_LINES + drawn) {
            lines.add(new Row(this, number, 1, text));
          } else if (random.nextDouble() * (number - FIRST_LINES) < drawn) {
            lines.set(FIRST_LINES + random.nextInt(drawn), new Row(this, number, 1, text));
          }
        });
    lines.sort(Comparator.comparingLong(line -> line.line));
    return lines;
  }

  private void refuseMarkup(List<String> lines) {
    String start = String.join("", lines.subList(0, Math.min(3, lines.size()))).trim();
    boolean json = start.matches("(?s)\\[?\\s*+\\{\\s*+\".*");
    if (json || start.matches("(?is)<(?:\\?xml|gpx|kml|!doctype).*")) {
      throw refusal(
          (json ? "is JSON or JSON lines" : "is XML, such as GPX or KML")
              + ", and no table. Convert it to CSV, with a column each for longitude, latitude and the value.");
    }
  }

  /** The commonest number of cells in some rows; of several, the highest. */
  private static int commonestSize(List<List<String>> rows) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> counts.merge(row.size(), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** Among the lines of the commonest length, one with the median number of words. */
  private List<String> usualRow(List<Row> lines) {
    List<List<String>> rows = Lists.map(lines, Row::cells);
    int size = commonestSize(rows);
    rows.removeIf(row -> row.size() != size);
    int[] words = rows.stream().mapToInt(LogLayout::words).toArray();
    List<Integer> order = IntStream.range(0, words.length).boxed().collect(Collectors.toList());
    order.sort(Comparator.comparingInt(k -> words[k]));
    return rows.get(order.get((words.length - 1) / 2));
  }

  /** How many cells are words: a letter comes before any digit or underscore. */
  private static int words(List<String> cells) {
    int words = 0;
    for (String cell : cells) {
      int at = 0;
      while (at < cell.length()
          && !Character.isLetter(cell.codePointAt(at))
          && "0123456789_".indexOf(cell.charAt(at)) < 0) {
        at++;
      }
      words +=
          at < cell.length()
                  && Character.isLetter(cell.codePointAt(at))
                  && !TableColumn.isBlank(cell)
              ? 1
              : 0;
    }
    return words;
  }

  /** A header must have more words than a row has. */
  private void readHeader(List<Row> lines, List<String> row) {
    int most = words(row) < Delimited.length(row) ? Math.max(words(row), FEWEST_COLUMNS - 2) : 0;
    for (Row line : lines) {
      List<String> cells = split(line.text.replaceFirst("^#++ ++|^#(?=\\p{L})", ""));
      boolean prose = separator == ' ' || isBlankOrComment(line.text);
      if (linesAbove > 0 && cells.stream().filter(Numbers::isNumeric).count() >= FEWEST_COLUMNS) {
        break;
      }
      if (words(cells) > most && !(prose && cells.size() != row.size())) {
        most = words(cells);
        names = cells;
        linesAbove = line.line;
      }
    }
    names.stream().filter(cell -> !cell.isEmpty()).forEach(headerCells::add);
    if (linesAbove > 0 && linesAbove < lines.size()) {
      readUnits(lines.get((int) linesAbove).text);
    }
  }

  /** Adds the line below the header to it, if that is a row of units. */
  private void readUnits(String line) {
    List<String> units = split(line);
    if (isBlankOrComment(line) || units.stream().anyMatch(cell -> cell.matches("[-+.,]*+\\d.*"))) {
      return;
    }
    linesAbove++;
    // A line of another length is a note, whose words are the units of nothing.
    if (units.size() > 1) {
      addUnits(units);
    }
  }

  /** Columns at the end of the header that no row reaches count as absent. */
  private void findShape(List<List<String>> rows, boolean quoted) {
    int longest = rows.stream().mapToInt(List::size).max().getAsInt();
    if (quoted
        && commonestSize(rows) == Delimited.length(names) + 1
        && rows.get(0).get(0).equals("1")) {
      // R numbers its rows, and gives that column no header.
      names.add(0, "");
    }
    int named = linesAbove > 0 ? Delimited.length(names) : commonestSize(rows);
    widen(named);
    int width = longest < named && rows.size() > 1 ? commonestSize(rows) : named;
    List<List<String>> whole =
        Lists.filter(rows, row -> row.size() >= width && Delimited.length(row) <= width);
    usualCells = whole.isEmpty() || whole.size() * 2 < rows.size() ? width : commonestSize(whole);
    endsFilled =
        whole.stream().allMatch(row -> row.size() != usualCells || Delimited.length(row) == width);
  }

  /** The columns at the end of the header for which the rows have no cell. */
  List<String> unreached() {
    return names.subList(Math.min(usualCells, names.size()), names.size());
  }

  @Override
  void read(String stage, Consumer<Row> reader) {
    join(
        lines ->
            TextFiles.readLines(
                file, stage, (text, number) -> lines.accept(new Row(this, number, 1, text))),
        reader);
  }

  @Override
  boolean fits(List<String> cells) {
    int length = Delimited.length(cells);
    return cells.size() == usualCells
        ? length <= names.size()
        : length == names.size() && (endsFilled || cells.size() == length);
  }

  @Override
  Kind kindOf(Row row) {
    if (row.line <= linesAbove) {
      return Kind.HEADING;
    }
    if (isBlankOrComment(row.text)) {
      return COMMENT.matcher(row.text).lookingAt() ? Kind.COMMENT : Kind.BLANK;
    }
    List<String> cells = row.cells();
    if (headings.contains(cells)) {
      return Kind.HEADING;
    }
    if (!headerCells.contains(cells.get(0))
        || cells.stream().distinct().filter(headerCells::contains).count() < FEWEST_COLUMNS) {
      return super.kindOf(row);
    }
    if (cells.subList(0, Delimited.length(cells)).equals(names)) {
      return Kind.HEADING;
    }
    throw new BmtaException(
        row.fault(
                "is another header, with other columns or another order. Put each log in a file of its own, and import their folder")
            .getMessage());
  }

  /** Whether a line is blank, a comment or a rule. */
  private static boolean isBlankOrComment(String line) {
    int at = 0;
    while (at < line.length() && " \t,;|\"-:".indexOf(line.charAt(at)) >= 0) {
      at++;
    }
    return at == line.length()
        || ("#`".indexOf(line.charAt(0)) >= 0 && COMMENT.matcher(line).lookingAt());
  }
}
