package bmta.data.text;

import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A matrix of numbers from text, without its titles, headers, row names and index column. */
public final class TextMatrix {
  private static final Pattern INDEX_NAME =
      Pattern.compile("(?i)|index|idx|id|row|slice|frame|no\\.?|nr\\.?|n|i|unnamed: 0");

  /** The numbers, row by row. */
  public final double[][] values;

  /** Whether the first column counts the rows, with nothing to say if it is an index or data. */
  public final boolean mayHaveIndex;

  /** Reads the text; the source is named in messages. */
  public TextMatrix(String text, String source) {
    Cells cells = new Cells(text, source, Optional.empty());
    int[] columns = cells.valueColumns();
    int first = columns[0];
    double[][] all = new double[cells.rows.size()][];
    Arrays.setAll(
        all,
        r ->
            IntStream.rangeClosed(first, columns[columns.length - 1])
                .mapToDouble(c -> cells.number(r, c))
                .toArray());
    int width = all[0].length;
    // Tables from pandas and quantum chemistry number their columns, and often their rows.
    boolean corner =
        first == 0
            && cells.rows.get(0)[0].isEmpty()
            && all.length > 1
            && Cells.isIndex(Arrays.copyOfRange(all[0], 1, width));
    boolean numbered =
        corner
            || (cells.header.length == 0
                && width > 2
                && all.length == width + 1
                && Cells.isIndex(all[0]));
    double[][] body = Arrays.copyOfRange(all, numbered ? 1 : 0, all.length);
    boolean counts =
        first == 0
            && width > 1
            && Cells.isIndex(Arrays.stream(body).mapToDouble(row -> row[0]).toArray());
    boolean named = cells.header.length == width;
    boolean index =
        counts
            && (corner
                || (named
                    ? INDEX_NAME.matcher(cells.header[0]).matches()
                    : cells.header.length == width - 1
                        || (body.length > 2 && width == body.length + 1)));
    values =
        Arrays.stream(body)
            .map(row -> Arrays.copyOfRange(row, index ? 1 : 0, width))
            .toArray(double[][]::new);
    mayHaveIndex = counts && !index && !named && body.length > 2;
  }

  /** Reads a file. */
  public static TextMatrix read(Path file) {
    return new TextMatrix(TextFiles.read(file), file.toString());
  }

  /** The error for when {@link #mayHaveIndex} cannot be settled. */
  public static BmtaException ambiguous(Path file) {
    return new BmtaException(
        file
            + " is ambiguous: its first column counts the rows, so it may be an index or data."
            + " Add a header row that names the columns, with \"index\" first if it is one.");
  }
}
