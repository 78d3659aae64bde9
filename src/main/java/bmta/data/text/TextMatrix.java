package bmta.data.text;

import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
    MatrixLayout layout = new MatrixLayout(text, source, false);
    Table table = layout.table();
    List<TableColumn> used = table.columns(column -> !column.isEmpty());
    List<TableColumn> filled = layout.valueColumns(table);
    if (filled.size() < used.size()) {
      requireNoneAnnotated(table);
    }
    int first = used.indexOf(filled.get(0));
    List<TableColumn> columns =
        used.subList(first, used.indexOf(filled.get(filled.size() - 1)) + 1);
    boolean aligned = layout.header.size() > used.get(used.size() - 1).index;
    header =
        (aligned ? used.stream().map(column -> column.header) : layout.header.stream())
            .toArray(String[]::new);
    String corner = table.sample.get(0).cell(used.get(0).index);
    rowsAreDated = first > 0 && Stamp.isIn(corner);
    boolean titled = first == 0 && !Numbers.isNumeric(corner) && !corner.startsWith("#");
    double[][] all = new double[table.sample.size()][columns.size()];
    for (int r = 0; r < all.length; r++) {
      for (int c = 0; c < columns.size(); c++) {
        all[r][c] =
            titled && r + c == 0 ? Double.NaN : table.sample.get(r).number(columns.get(c).index);
      }
    }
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
    all[0][0] = table.sample.get(0).number(columns.get(0).index);
    // Tables from pandas and quantum chemistry number their columns, and often their rows.
    boolean emptyCorner =
        first == 0 && corner.isEmpty() && all.length > 1 && Spacing.isIndex(edge(all, true));
    boolean numbered =
        emptyCorner
            || (header.length == 0
                && width > 2
                && all.length == width + 1
                && Spacing.isIndex(all[0]));
    double[][] body = Arrays.copyOfRange(all, numbered ? 1 : 0, all.length);
    boolean counts =
        first == 0
            && width > 1
            && Spacing.isIndex(Arrays.stream(body).mapToDouble(row -> row[0]).toArray());
    boolean named = header.length == width;
    boolean index =
        counts
            && (emptyCorner
                || (named
                    ? INDEX_NAME.matcher(header[0]).matches()
                    : header.length == width - 1 || (body.length > 2 && width == body.length + 1)));
    values =
        Arrays.stream(body)
            .map(row -> Arrays.copyOfRange(row, index ? 1 : 0, width))
            .toArray(double[][]::new);
    mayHaveIndex = counts && !index && !named && body.length > 2;
  }

  /** A column of numbers that cannot be read must not be dropped as one of names. */
  private static void requireNoneAnnotated(Table table) {
    for (Row row : table.sample) {
      for (TableColumn column : table.columns) {
        if (MatrixLayout.ANNOTATED.matcher(row.cell(column.index)).matches()) {
          throw row.notANumber(column.index);
        }
      }
    }
  }

  /** The first row or column, less the corner. */
  private static double[] edge(double[][] all, boolean row) {
    return IntStream.range(1, row ? all[0].length : all.length)
        .mapToDouble(k -> row ? all[0][k] : all[k][0])
        .toArray();
  }

  /**
   * Whether the first row and column hold the positions of the others. Both must be monotonic. If
   * the corner is 0 or NaN, and not a title, it may be a pixel; then both must also be evenly
   * spaced, and the second row must not be.
   */
  private static boolean hasPositions(double[][] all, boolean titled) {
    if (all.length < 3
        || all[0].length < 3
        || !Spacing.isMonotonic(edge(all, true))
        || !Spacing.isMonotonic(edge(all, false))) {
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

  /** Whether places have one step. */
  public static boolean isEven(double[] places) {
    return Spacing.unevenness(places) < 1.02;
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
