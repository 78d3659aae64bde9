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

  /** The last line of words above the numbers; empty if there is none. */
  public final String[] header;

  /** Whether the rows start with a date or time, which was dropped. */
  public final boolean rowsAreDated;

  /** The positions in the first row and in the first column, if it had those; else none. */
  public final double[][] positions;

  /** Reads the text; the source is named in messages. */
  public TextMatrix(String text, String source) {
    Cells cells = new Cells(text, source, Optional.empty());
    int[] columns = cells.valueColumns();
    if (columns.length < cells.width()) {
      cells.requireNoneMarred();
    }
    int first = columns[0];
    header = cells.header;
    String corner = cells.rows.get(0)[0];
    rowsAreDated = first > 0 && new Stamps().extract(corner).indexOf(Stamps.MARK) >= 0;
    boolean titled = first == 0 && !Cells.isValue(corner) && !corner.startsWith("#");
    double[][] all = new double[cells.rows.size()][];
    Arrays.setAll(
        all,
        r ->
            IntStream.rangeClosed(first, columns[columns.length - 1])
                .mapToDouble(c -> titled && r + c == 0 ? Double.NaN : cells.number(r, c))
                .toArray());
    int width = all[0].length;
    boolean headed = Arrays.stream(header).filter(name -> !name.isEmpty()).count() >= width - 1;
    if (first == 0 && !headed && hasPositions(all, titled)) {
      positions = new double[][] {edge(all, true), edge(all, false)};
      values =
          Arrays.stream(all)
              .skip(1)
              .map(row -> Arrays.copyOfRange(row, 1, width))
              .toArray(double[][]::new);
      mayHaveIndex = false;
      return;
    }
    positions = new double[0][];
    all[0][0] = cells.number(0, first);
    // Tables from pandas and quantum chemistry number their columns, and often their rows.
    boolean cornered =
        first == 0 && corner.isEmpty() && all.length > 1 && Cells.isIndex(edge(all, true));
    boolean numbered =
        cornered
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
            && (cornered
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

  /** The first row or column, less the corner. */
  private static double[] edge(double[][] all, boolean row) {
    return IntStream.range(1, row ? all[0].length : all.length)
        .mapToDouble(k -> row ? all[0][k] : all[k][0])
        .toArray();
  }

  /**
   * Whether the first row and column are the axes. A corner without a value says so if both run one
   * way. One with 0 or NaN may be a pixel, so both must be even, and the row below must not be.
   */
  private static boolean hasPositions(double[][] all, boolean titled) {
    if (all.length < 3
        || all[0].length < 3
        || !runsOneWay(edge(all, true))
        || !runsOneWay(edge(all, false))) {
      return false;
    }
    boolean even = isEven(edge(all, true)) && isEven(edge(all, false));
    boolean holes =
        Arrays.stream(all).skip(1).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN);
    if (titled) {
      return even || !holes;
    }
    return (all[0][0] == 0 || Double.isNaN(all[0][0]))
        && even
        && Math.min(all.length, all[0].length) > 4
        // A table of distances starts with 0 too, and has zeros on its diagonal.
        && all[1][1] != 0
        && !isEven(Arrays.copyOfRange(all[1], 1, all[1].length));
  }

  private static boolean runsOneWay(double[] places) {
    return IntStream.range(1, places.length)
        .allMatch(k -> (places[k] - places[k - 1]) * (places[1] - places[0]) > 0);
  }

  /** Whether places have one step. */
  public static boolean isEven(double[] places) {
    return CompactDates.unevenness(places) < 1.02;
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
