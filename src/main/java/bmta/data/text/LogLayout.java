package bmta.data.text;

import bmta.data.text.Row.Kind;
import bmta.data.text.TextLines.Line;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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
    List<Line> lines = draw(drawn);
    List<Line> first = lines.subList(0, Math.min(FIRST_LINES, lines.size()));
    List<String> full =
        lines.stream()
            .map(line -> line.text)
            .filter(text -> !isVoid(text))
            .collect(Collectors.toList());
    refuseMarkup(full);
    // Titles may hold any mark, so the last of the lines decide.
    separator =
        Delimited.separator(
                full.subList(Math.max(0, full.size() - 10), full.size()), "\t;|, ", FEWEST_COLUMNS)
            .orElseThrow(
                () ->
                    new BmtaException(
                        file
                            + " is no table of readings. It needs columns for x, y and the value, and one reading a row."));
    readHeader(first, usualRow(full.subList(full.size() / 2, full.size())));
    first.stream().limit(linesAbove).forEach(line -> headings.add(split(line.text)));
    List<List<String>> rows =
        lines.stream()
            .filter(line -> line.number > linesAbove && !isVoid(line.text))
            .map(line -> split(line.text))
            .collect(Collectors.toList());
    if (rows.isEmpty()) {
      throw new BmtaException(
          file + " has a header but no rows. Save the table with its readings.");
    }
    findShape(rows, first.get(0).text.startsWith("\""));
    lines.stream().map(this::row).filter(row -> row.kind == Kind.CELLS).forEach(sample::add);
  }

  private List<Line> draw(int drawn) {
    List<Line> lines = new ArrayList<>();
    Random random = new Random(0);
    lines(
        "Looking through the table",
        line -> {
          if (lines.size() < FIRST_LINES + drawn) {
            lines.add(line);
          } else if (random.nextDouble() * (line.number - FIRST_LINES) < drawn) {
            lines.set(FIRST_LINES + random.nextInt(drawn), line);
          }
        });
    lines.sort(Comparator.comparingLong(line -> line.number));
    return lines;
  }

  private void refuseMarkup(List<String> lines) {
    String start = String.join("", lines.subList(0, Math.min(3, lines.size()))).trim();
    boolean json = start.matches("(?s)\\[?\\s*+\\{\\s*+\".*");
    if (json || start.matches("(?is)<(?:\\?xml|gpx|kml|!doctype).*")) {
      throw new BmtaException(
          file
              + " is "
              + (json ? "JSON or JSON lines" : "XML, such as GPX or KML")
              + ", and no table. Convert it to CSV, with a column each for longitude, latitude and the value.");
    }
  }

  private List<String> split(String line) {
    return Delimited.split(line, separator);
  }

  /** The commonest number of cells in some rows; of several, the highest. */
  private static int commonestSize(List<List<String>> rows) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> counts.merge(row.size(), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** Among the lines of the commonest length, one with the median number of words. */
  private List<String> usualRow(List<String> lines) {
    List<List<String>> rows = lines.stream().map(this::split).collect(Collectors.toList());
    int size = commonestSize(rows);
    rows.removeIf(row -> row.size() != size);
    rows.sort(Comparator.comparingLong(LogLayout::words));
    return rows.get((rows.size() - 1) / 2);
  }

  private static long words(List<String> cells) {
    return cells.stream()
        .filter(cell -> cell.matches("\\W*+\\p{L}.*") && !TableColumn.isBlank(cell))
        .count();
  }

  /** A header must have more words than a row has. */
  private void readHeader(List<Line> lines, List<String> row) {
    long most = words(row) < Delimited.length(row) ? Math.max(words(row), FEWEST_COLUMNS - 2) : 0;
    for (Line line : lines) {
      List<String> cells = split(line.text.replaceFirst("^#++ ++|^#(?=\\p{L})", ""));
      boolean prose = separator == ' ' || isVoid(line.text);
      if (linesAbove > 0 && cells.stream().filter(Numbers::isNumeric).count() >= FEWEST_COLUMNS) {
        break;
      }
      if (words(cells) > most && !(prose && cells.size() != row.size())) {
        most = words(cells);
        names = cells;
        linesAbove = line.number;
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
    if (isVoid(line) || units.stream().anyMatch(cell -> cell.matches("[-+.,]*+\\d.*"))) {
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
        rows.stream()
            .filter(row -> row.size() >= width && Delimited.length(row) <= width)
            .collect(Collectors.toList());
    usualCells = whole.isEmpty() || whole.size() * 2 < rows.size() ? width : commonestSize(whole);
    endsFilled =
        whole.stream().allMatch(row -> row.size() != usualCells || Delimited.length(row) == width);
  }

  /** The columns at the end of the header for which the rows have no cell. */
  List<String> unreached() {
    return names.subList(Math.min(usualCells, names.size()), names.size());
  }

  @Override
  void lines(String stage, Consumer<Line> reader) {
    TextLines.read(file, stage, reader);
  }

  @Override
  boolean fits(List<String> cells) {
    int length = Delimited.length(cells);
    return cells.size() == usualCells
        ? length <= names.size()
        : length == names.size() && (endsFilled || cells.size() == length);
  }

  @Override
  Optional<Kind> remark(Line line, List<String> cells) {
    if (isVoid(line.text)) {
      return Optional.of(COMMENT.matcher(line.text).lookingAt() ? Kind.COMMENT : Kind.BLANK);
    }
    if (headings.contains(cells)) {
      return Optional.of(Kind.HEADING);
    }
    if (headerCells.contains(cells.get(0))
        && cells.stream().distinct().filter(headerCells::contains).count() >= FEWEST_COLUMNS) {
      if (cells.subList(0, Delimited.length(cells)).equals(names)) {
        return Optional.of(Kind.HEADING);
      }
      throw new BmtaException(
          "Line "
              + line.number
              + " of "
              + file
              + " is another header, with other columns or another order. Put each log in a file of its own, and import their folder.");
    }
    return Optional.empty();
  }

  /** Whether a line is blank, a comment or a rule. */
  private static boolean isVoid(String line) {
    int at = 0;
    while (at < line.length() && " \t,;|\"-:".indexOf(line.charAt(at)) >= 0) {
      at++;
    }
    return at == line.length()
        || ("#`".indexOf(line.charAt(0)) >= 0 && COMMENT.matcher(line).lookingAt());
  }
}
