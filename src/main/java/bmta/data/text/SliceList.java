package bmta.data.text;

import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lists of slices as people type them: {@code 1, 5, 9-12}, {@code 1;5} or {@code 1-40:5}. */
public final class SliceList {
  private static final Pattern ITEM =
      Pattern.compile("(\\d{1,18})(?:-(\\d{1,18})(?::(\\d{1,18}))?)?");

  private static final Pattern DECIMAL =
      Pattern.compile("\\d++(?=[.eE]\\+?\\d)(?:\\.\\d++)?(?:[eE]\\+?\\d{1,2})?");

  /** A line with a word, unless its first cell is a slice. */
  private static final Pattern HEADER = Pattern.compile("(?!\\d++[,;\\t])(?:.*\\P{L})?\\p{L}{2}.*");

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
            String.format(
                "%s has %s, which is no slice or range. Slices count from 1 to %s; write a list such as 1,5,9-12 or 1-40:5.",
                key, Messages.quoted(item), slices));
      }
      long first = Long.parseLong(parts.group(1));
      long last = parts.group(2) == null ? first : Long.parseLong(parts.group(2));
      long step = parts.group(3) == null ? 1 : Long.parseLong(parts.group(3));
      if (Math.min(first, last) < 1 || Math.max(first, last) > slices) {
        throw new BmtaException(
            String.format(
                "%s has %s, but slices count from 1 to %s, the limit of this stack.",
                key, item, slices));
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
    List<Row> rows = Table.ragged(text, line -> Arrays.asList(bare(line).split("[,;\\t]", -1)));
    rows.removeIf(row -> bare(row.text).isEmpty());
    boolean severalHeaders = false;
    while (!rows.isEmpty() && HEADER.matcher(bare(rows.get(0).text)).matches()) {
      severalHeaders = rows.remove(0).text.matches(".*[,;\\t].*\\p{L}.*");
    }
    List<String> lines = Lists.map(rows, row -> bare(row.text));
    boolean paired = rows.stream().allMatch(row -> row.cells().size() > 1);
    boolean indexed =
        IntStream.range(0, lines.size())
            .allMatch(k -> lines.get(k).matches((k + 1) + "[,;\\t] ?\\d++"));
    if ((severalHeaders && paired && !rows.isEmpty()) || (indexed && rows.size() > 1)) {
      throw new BmtaException(source + " has several columns. Keep only that of the slices.");
    }
    return parse(source, wholeNumbers(String.join(",", lines)), slices);
  }

  /** Quotation marks and brackets mean nothing here, nor do empty cells at the ends. */
  private static String bare(String line) {
    return line.replaceAll("#.*+|[\"'\\[\\]]", "").replaceAll("^[\\s,;]++|[\\s,;]++$", "");
  }

  /** NumPy and spreadsheets write 12 as 1.200e+01 or 12.0. */
  private static String wholeNumbers(String line) {
    return Numbers.replaced(
        line, DECIMAL, number -> Messages.number(Double.parseDouble(number.group())));
  }
}
