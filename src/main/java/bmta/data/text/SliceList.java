package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists of slices as people type them: {@code 1, 5, 9-12}, {@code 1;5} or {@code 1-40:5}. */
public final class SliceList {
  private static final Pattern ITEM =
      Pattern.compile("(\\d{1,18})(?:-(\\d{1,18})(?::(\\d{1,18}))?)?");

  private static final Pattern DECIMAL =
      Pattern.compile("\\d++(?=[.eE]\\+?\\d)(?:\\.\\d++)?(?:[eE]\\+?\\d{1,2})?");

  private SliceList() {}

  /** The rising, distinct indices from 0 of a list whose slices count from 1 to {@code slices}. */
  public static int[] parse(String key, String text, int slices) {
    BitSet chosen = new BitSet();
    String tidy = Numbers.plain(text).replaceAll("\\s++", " ").replaceAll(" ?([-:]) ?", "$1");
    for (String item : tidy.split("[,; ]++", -1)) {
      if (item.isEmpty()) {
        continue;
      }
      Matcher parts = ITEM.matcher(item);
      if (!parts.matches()) {
        throw new BmtaException(
            key
                + " has "
                + Messages.quoted(item)
                + ", which is no slice or range."
                + " Slices count from 1 to "
                + slices
                + "; write a list such as 1,5,9-12 or 1-40:5.");
      }
      long first = Long.parseLong(parts.group(1));
      long last = parts.group(2) == null ? first : Long.parseLong(parts.group(2));
      long step = parts.group(3) == null ? 1 : Long.parseLong(parts.group(3));
      if (Math.min(first, last) < 1 || Math.max(first, last) > slices) {
        throw new BmtaException(
            key
                + " has "
                + item
                + ", but slices count from 1 to "
                + slices
                + ", the limit of this stack.");
      }
      if (first > last || step < 1) {
        throw new BmtaException(
            key + " has " + item + ". A range must rise, with a step of at least 1, as in 1-40:5.");
      }
      for (long slice = first; slice <= last; slice += step) {
        chosen.set((int) slice - 1);
      }
    }
    return chosen.stream().toArray();
  }

  /** The same from a file's text, which may have comments, a header, and numbers such as 3.0. */
  public static int[] read(String source, String text, int slices) {
    StringBuilder list = new StringBuilder();
    int rows = 0;
    int pairs = 0;
    boolean headed = false;
    boolean indexed = true;
    for (TextLines.Line numbered : TextLines.of(text)) {
      String raw = numbered.text;
      String line = raw.replaceAll("#.*+|[\"'\\[\\]]", "").replaceAll("^[\\s,;]++|[\\s,;]++$", "");
      if (rows == 0 && line.matches("(?!\\d++[,;\\t])(?:.*\\P{L})?\\p{L}{2}.*")) {
        headed = raw.matches(".*[,;\\t].*\\p{L}.*");
      } else if (!line.isEmpty()) {
        rows++;
        pairs += line.matches("[^,;\\t]++[,;\\t].*") ? 1 : 0;
        indexed &= line.matches(rows + "[,;\\t] ?\\d++");
        list.append(wholeNumbers(line)).append(',');
      }
    }
    if ((headed && pairs == rows && rows > 0) || (indexed && rows > 1)) {
      throw new BmtaException(source + " has several columns. Keep only that of the slices.");
    }
    return parse(source, list.toString(), slices);
  }

  /** NumPy and spreadsheets write 12 as 1.200e+01 or 12.0. */
  private static String wholeNumbers(String line) {
    return Numbers.replaced(
        line, DECIMAL, number -> Messages.number(Double.parseDouble(number.group())));
  }
}
