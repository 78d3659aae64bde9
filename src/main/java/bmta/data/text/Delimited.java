package bmta.data.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** One line of cells with a separator between them, quoted as spreadsheets do. */
final class Delimited {
  private static final Pattern SPACED = Pattern.compile("[\\d.] ++[-+.\\d]");

  private Delimited() {}

  /** The first separator that cuts at least half of some lines into so many cells. */
  static Optional<Character> separator(List<String> lines, String candidates, int fewestCells) {
    for (int k = 0; k < candidates.length(); k++) {
      char candidate = candidates.charAt(k);
      long parted =
          lines.stream()
              .filter(line -> cut(line, candidate).size() >= fewestCells)
              .filter(line -> candidate != '\t' || line.replace(",\t", "").contains("\t"))
              .filter(line -> candidate != ',' || !hasDecimalCommas(line))
              .count();
      if (parted > 0 && 2 * parted >= lines.size()) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }

  /** Whether spaces stand between the numbers of a line, and its commas only within them. */
  private static boolean hasDecimalCommas(String line) {
    return SPACED.matcher(line).find()
        && cut(line, ' ').stream()
            .filter(cell -> cell.contains(","))
            .allMatch(cell -> cell.matches("\"?[-+]?[\\d.]*+(?:,\\d{3})*,\\d[^,]*+"));
  }

  /** The cells, trimmed and unquoted. A space stands for any run of spaces and tabs. */
  static List<String> split(String line, char separator) {
    List<String> cells = cut(line, separator);
    cells.replaceAll(Delimited::bare);
    return cells;
  }

  private static List<String> cut(String text, char separator) {
    String line = separator == ' ' ? text.replace('\t', ' ') : text;
    List<String> cells = new ArrayList<>();
    boolean quoted = line.indexOf('"') >= 0;
    for (int start = 0; start <= line.length(); ) {
      int end = line.indexOf(separator, quoted ? afterQuotation(line, start, separator) : start);
      end = end < 0 ? line.length() : end;
      if (separator != ' ' || end > start) {
        cells.add(line.substring(start, end).trim());
      }
      start = end + 1;
    }
    return cells;
  }

  /** Quotation marks count only in a cell that starts with one. */
  private static int afterQuotation(String line, int start, char separator) {
    int at = start;
    while (separator != ' ' && at < line.length() && " =".indexOf(line.charAt(at)) >= 0) {
      at++;
    }
    while (line.startsWith("\"", at) && line.indexOf('"', at + 1) > 0) {
      at = line.indexOf('"', at + 1) + 1;
    }
    return at;
  }

  /** Spreadsheets mark text with quotes, a leading apostrophe or an equals sign. */
  private static String bare(String cell) {
    if (cell.isEmpty() || "\"'=".indexOf(cell.charAt(0)) < 0) {
      return cell;
    }
    boolean quoted = cell.length() > 1 && cell.charAt(0) == '"' && cell.endsWith("\"");
    return quoted
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").trim()
        : cell.replaceAll("^(?:=\"|['=])|[\"']$", "");
  }

  /** Whether a cell opens a quotation and does not end it. One may end in an inch mark. */
  static boolean isOpen(String line, char separator) {
    return line.indexOf('"') >= 0
        && cut(line, separator).stream()
            .anyMatch(cell -> isUnpaired(cell) && (cell.length() == 1 || !cell.endsWith("\"")));
  }

  /** Whether every quoted cell has its quotation marks in pairs. */
  static boolean isPaired(String line, char separator) {
    return cut(line, separator).stream().noneMatch(Delimited::isUnpaired);
  }

  private static boolean isUnpaired(String cell) {
    return cell.startsWith("\"") && cell.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  /** The number of cells up to the last that is not empty. */
  static int length(List<String> cells) {
    int length = cells.size();
    while (length > 0 && cells.get(length - 1).isEmpty()) {
      length--;
    }
    return length;
  }
}
