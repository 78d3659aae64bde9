package bmta.data.text;

import bmta.core.runtime.Workers;
import bmta.model.BmtaException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table of any length, as programs and spreadsheets save them. Its encoding, separator and header
 * are found from its first lines; its rows are then streamed, as often as needed.
 */
public final class TableFile {
  private static final int HEAD_BYTES = 1 << 18;
  private static final int HEAD_LINES = 1000;
  private static final int FEWEST_COLUMNS = 3;

  /** A quotation mark that is never closed must not swallow the table. */
  private static final int MOST_LINES_IN_A_CELL = 20;

  private static final int LINES_A_REPORT = 1 << 14;

  public final Path file;

  /** One for each column; empty where it has none. */
  public final List<String> headers;

  /** The first rows, up to a thousand, each with one cell for each column. */
  public final List<List<String>> firstRows;

  final char separator;

  private final Charset charset;

  /** The number of the last line that is no row. */
  private final int linesAbove;

  /** Reads the first lines. */
  public TableFile(Path file) {
    this.file = file;
    byte[] head = head();
    charset = TextFiles.charset(head);
    List<String> lines =
        Arrays.stream(new String(head, charset).split("\r\n|[\r\n]", -1))
            .limit(HEAD_LINES)
            .map(TableFile::tidy)
            .collect(Collectors.toList());
    separator = separator(lines);
    int header = headerLine(lines);
    List<String> names = header < 0 ? new ArrayList<>() : split(uncommented(lines.get(header)));
    boolean hasUnits =
        header >= 0 && header + 1 < lines.size() && addUnits(names, lines.get(header + 1));
    linesAbove = header + (hasUnits ? 2 : 1);
    List<List<String>> rows =
        lines.subList(linesAbove, lines.size()).stream()
            .filter(line -> !isVoid(line))
            .map(this::split)
            .collect(Collectors.toList());
    if (rows.isEmpty()) {
      throw new BmtaException(
          file + " has a header but no rows. Save the table with its readings.");
    }
    int usual = rows.stream().mapToInt(TableFile::length).sorted().toArray()[rows.size() / 2];
    if (usual == length(names) + 1
        && lines.get(header).startsWith("\"")
        && rows.get(0).get(0).equals("1")) {
      // R numbers its rows, and gives that column no header.
      names.add(0, "");
    }
    int width =
        header < 0 ? rows.stream().mapToInt(TableFile::length).max().getAsInt() : length(names);
    headers = padded(names, width);
    firstRows = rows.stream().map(row -> padded(row, width)).collect(Collectors.toList());
  }

  /** The start of the file, without a last line that may be cut. */
  private byte[] head() {
    if (!Files.isRegularFile(file)) {
      throw new BmtaException("There is no file " + file + ". Name a table, such as a .csv file.");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(HEAD_BYTES, channel.size()));
      while (bytes.hasRemaining() && channel.read(bytes) >= 0) {
        Workers.checkpoint();
      }
      String start = new String(bytes.array(), StandardCharsets.ISO_8859_1);
      if (start.matches(
          "(?s)(?:PK\\x03|\\x1f\\x8b|\\xd0\\xcf|PAR1|\\x93NUMPY|II\\*|MM\\x00\\*).*")) {
        throw new BmtaException(
            file + " is no text, but a workbook, an archive or an array. Save the table as CSV.");
      }
      int end = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
      return channel.size() > HEAD_BYTES && end > 0
          ? Arrays.copyOf(bytes.array(), end)
          : bytes.array();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private static String tidy(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) > '~' || line.charAt(i) == '\u001A') {
        return Numbers.plain(line);
      }
    }
    return line;
  }

  /** Whether a line is blank, a comment or a rule. */
  private static boolean isVoid(String line) {
    int at = 0;
    while (at < line.length() && " \t,;|\"-:".indexOf(line.charAt(at)) >= 0) {
      at++;
    }
    return at == line.length()
        || (line.charAt(0) == '#' && !line.matches("#[A-Z/0]{3,}[!?,;\t].*"))
        || line.startsWith("```");
  }

  private static String uncommented(String line) {
    return line.replaceFirst("^#++ ++|^#(?=\\p{L})", "");
  }

  /** Titles may hold any mark, so the last of the lines decide. */
  private char separator(List<String> lines) {
    List<String> full = lines.stream().filter(line -> !isVoid(line)).collect(Collectors.toList());
    List<String> last = full.subList(Math.max(0, full.size() - 10), full.size());
    for (char candidate : "\t;|, ".toCharArray()) {
      long parted =
          last.stream()
              .filter(line -> Delimited.split(line, candidate).size() >= FEWEST_COLUMNS)
              .count();
      if (parted > 0 && 2 * parted >= last.size()) {
        return candidate;
      }
    }
    throw new BmtaException(
        file
            + " is no table of readings. It needs columns for x, y and the value, and one reading a row.");
  }

  /** The first of the lines with the most words, if the rows have fewer; else -1. */
  private int headerLine(List<String> lines) {
    List<String> full = lines.stream().filter(line -> !isVoid(line)).collect(Collectors.toList());
    List<String> row = split(full.get(Math.max(full.size() / 2, full.size() - 3)));
    int found = -1;
    long most = words(row) < length(row) ? Math.max(words(row) + 1, FEWEST_COLUMNS - 1) - 1 : 0;
    for (int k = 0; k < lines.size(); k++) {
      List<String> cells = split(uncommented(lines.get(k)));
      boolean prose = separator == ' ' || isVoid(lines.get(k));
      if (words(cells) > most && !(prose && cells.size() != row.size())) {
        most = words(cells);
        found = k;
      } else if (found >= 0
          && cells.stream().filter(Numbers::isNumeric).count() >= FEWEST_COLUMNS) {
        break;
      }
    }
    return found;
  }

  private static long words(List<String> cells) {
    return cells.stream()
        .filter(cell -> cell.matches("\\W*+\\p{L}.*") && !TableColumn.isBlank(cell))
        .count();
  }

  /** Adds a row of units to the headers above it; false if the line is none. */
  private boolean addUnits(List<String> names, String line) {
    List<String> units = split(line);
    if (isVoid(line) || units.stream().anyMatch(cell -> cell.matches("[-+.,]*+\\d.*"))) {
      return false;
    }
    for (int c = 0; c < Math.min(names.size(), units.size()); c++) {
      String unit = units.get(c).replaceAll("^[(\\[]|[)\\]]$", "");
      names.set(c, TableColumn.isBlank(unit) ? names.get(c) : names.get(c) + " (" + unit + ")");
    }
    return true;
  }

  /** Up to the last cell that is not empty. */
  private static int length(List<String> cells) {
    int length = cells.size();
    while (length > 0 && cells.get(length - 1).isEmpty()) {
      length--;
    }
    return length;
  }

  private static List<String> padded(List<String> cells, int width) {
    return Collections.unmodifiableList(
        IntStream.range(0, width)
            .mapToObj(c -> c < cells.size() ? cells.get(c) : "")
            .collect(Collectors.toList()));
  }

  private List<String> split(String line) {
    return Delimited.split(line, separator);
  }

  /** One line of the table. */
  public final class Row {
    /** In the file, from 1. */
    public final long line;

    private final List<String> cells;

    private Row(long line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    /** The text in a column. */
    public String cell(int column) {
      if (column >= cells.size()) {
        throw error("ends before the column " + title(column));
      }
      return cells.get(column);
    }

    /** Names the row, with what is wrong with it. */
    public BmtaException error(String what) {
      return new BmtaException(
          "Line "
              + line
              + " of "
              + file
              + " "
              + what
              + ". Mend the line, or start it with # to skip it.");
    }
  }

  /** A column's header in quotes, or its number. */
  public String title(int column) {
    return headers.get(column).isEmpty()
        ? Integer.toString(column + 1)
        : "'" + headers.get(column) + "'";
  }

  /** Gives each row to a reader, for as long as that returns true. Repeated headers are no rows. */
  public void read(String stage, Predicate<Row> reader) {
    try (FileChannel channel = FileChannel.open(file);
        BufferedReader lines =
            new BufferedReader(
                new InputStreamReader(Channels.newInputStream(channel), charset), 1 << 16)) {
      long number = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        long first = ++number;
        if (first % LINES_A_REPORT == 0) {
          Workers.checkpoint();
          Workers.report(stage, (double) channel.position() / channel.size());
        }
        String text = tidy(line);
        if (first <= linesAbove || isVoid(text)) {
          continue;
        }
        for (; Delimited.isOpen(text, separator); number++) {
          String more = lines.readLine();
          if (more == null || number - first > MOST_LINES_IN_A_CELL) {
            throw new Row(first, headers).error("has a quotation mark that is not closed");
          }
          text = String.join(" ", text, tidy(more));
        }
        Row row = new Row(first, split(text));
        if (isReading(row) && !reader.test(row)) {
          return;
        }
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private boolean isReading(Row row) {
    int length = length(row.cells);
    if (length > headers.size()) {
      throw row.error("has " + length + " cells, but the table has " + headers.size() + " columns");
    }
    return !row.cells.subList(0, length).equals(headers);
  }
}
