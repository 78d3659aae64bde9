package bmta.data.text;

import java.util.ArrayList;
import java.util.List;

/** One line of cells with a separator between them, quoted as spreadsheets do. */
final class Delimited {
  private Delimited() {}

  /** The cells, trimmed and unquoted. A space stands for any run of spaces and tabs. */
  static List<String> split(String text, char separator) {
    String line = separator == ' ' ? text.replace('\t', ' ') : text;
    List<String> cells = new ArrayList<>();
    for (int start = 0; start <= line.length(); ) {
      int end = endOfCell(line, start, separator);
      if (separator != ' ' || end > start) {
        cells.add(bare(line.substring(start, end).trim()));
      }
      start = end + 1;
    }
    return cells;
  }

  /** Quotation marks count only in a cell that starts with one. */
  private static int endOfCell(String line, int start, char separator) {
    int at = start;
    while (separator != ' ' && at < line.length() && " =".indexOf(line.charAt(at)) >= 0) {
      at++;
    }
    while (line.startsWith("\"", at) && line.indexOf('"', at + 1) > 0) {
      at = line.indexOf('"', at + 1) + 1;
    }
    int end = line.indexOf(separator, at);
    return end < 0 ? line.length() : end;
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

  /** Whether a line ends within quotes. */
  static boolean isOpen(String line, char separator) {
    int open = -1;
    for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
      boolean starts = at == 0 || line.charAt(at - 1) == separator || line.charAt(at - 1) == '"';
      open = open < 0 && starts ? at : -1;
    }
    return open >= 0;
  }
}
