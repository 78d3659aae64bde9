package bmta.data.io;

import bmta.data.text.Coordinates;
import bmta.data.text.TextMatrix;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refuses text that is a list of readings, whose places would otherwise become pixels. */
final class ReadingTables {
  private static final String UNIT = "(?:[ _(\\[].*+)?";
  private static final String EAST =
      "(?i)(?:.*[ _])?(?:(?:pos)?x(?:pos)?|lon|long|lng|longitude|east(?:ing)?|col|column)" + UNIT;
  private static final String NORTH =
      "(?i)(?:.*[ _])?(?:(?:pos)?y(?:pos)?|lat|latitude|north(?:ing)?|row)" + UNIT;
  private static final String AXIS =
      "(?i)(?:freq|frequency|wavelength|wavenumber|hz|[kmg]hz|time|timestamp)" + UNIT;

  /** A table of points has at most so many columns, and at least twice as many rows. */
  private static final int MOST_COLUMNS = 6;

  private ReadingTables() {}

  static void refuse(Path file, TextMatrix table) {
    double[][] rows = table.values;
    if (isSweep(table)) {
      throw new BmtaException(
          file
              + " is a spectrum sweep, as rtl_power writes: each row starts with a time and frequencies, which are no pixels."
              + " Keep only the columns of levels.");
    }
    boolean square = rows.length == rows[0].length;
    boolean headed = count(table, EAST) == 1 && count(table, NORTH) == 1 && table.header.length > 2;
    if ((headed && !(square && count(table, "(?i)[xyz]") == 3)) || isGridOfPoints(rows)) {
      throw readings(file);
    }
    if (count(table, AXIS) == 1 && rows[0].length > 1) {
      throw new BmtaException(
          file
              + " has a column of frequencies, wavelengths or times, which are no pixels. Keep only the columns of values.");
    }
  }

  private static BmtaException readings(Path file) {
    return new BmtaException(
        file
            + " is a table of readings, one a row with its position, and no matrix of pixels."
            + " Use Import Measurements, or grid on the command line.");
  }

  /**
   * Looks for positions without a header: leading columns, or a first row, that stay the same from
   * file to file while the rest changes. It refuses two such columns of a narrow table.
   *
   * @param planes the files' values, row by row
   * @return a warning, if the evidence is weaker
   */
  static Optional<String> compare(Path first, double[][] planes, int width) {
    int height = planes[0].length / width;
    IntFunction<int[]> column = c -> IntStream.range(0, height).map(r -> r * width + c).toArray();
    if (width < 2 || height < 4 || stays(planes, column.apply(width - 1))) {
      return Optional.empty();
    }
    boolean narrow = width > 2 && width <= MOST_COLUMNS && height >= 2 * width;
    Coordinates left = line(planes[0], column.apply(0));
    Coordinates second = line(planes[0], column.apply(1));
    if (narrow
        && varies(left)
        && varies(second)
        && stays(planes, column.apply(0))
        && stays(planes, column.apply(1))) {
      throw readings(first);
    }
    if (narrow
        && lieApart(left, second)
        && lieApart(left, line(planes[0], column.apply(width - 1)))
        && !second.isMonotonic()) {
      return Optional.of(
          "The columns of "
              + first.getFileName()
              + " are so unlike that they may be positions and readings, but were taken as pixels."
              + " For a table of readings, use Import Measurements, or grid on the command line.");
    }
    int[] top = IntStream.range(1, width).toArray();
    int[] side = Arrays.copyOfRange(column.apply(0), 1, height);
    StringJoiner edges = new StringJoiner(" and ");
    for (int[] edge : new int[][] {side, top}) {
      if (edge.length > 2 && stays(planes, edge) && line(planes[0], edge).isMonotonic()) {
        edges.add(edge == top ? "row" : "column");
      }
    }
    if (edges.length() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "Taken as pixels, though it runs one way and is the same in every file, as positions are: the first "
            + edges
            + ". If it holds positions, remove it.");
  }

  private static boolean stays(double[][] planes, int[] pixels) {
    // Files that are all NaN stand for gaps.
    return Arrays.stream(pixels)
        .allMatch(
            p ->
                Arrays.stream(planes)
                    .allMatch(plane -> plane[p] == planes[0][p] || Double.isNaN(plane[p])));
  }

  private static Coordinates line(double[] plane, int[] pixels) {
    return Coordinates.of(Arrays.stream(pixels).mapToDouble(p -> plane[p]).toArray());
  }

  private static boolean varies(Coordinates line) {
    return Arrays.stream(line.values).distinct().count() > 2;
  }

  /** Whether the gap between two ranges is many times their widths. */
  private static boolean lieApart(Coordinates one, Coordinates other) {
    DoubleSummaryStatistics a = Arrays.stream(one.values).summaryStatistics();
    DoubleSummaryStatistics b = Arrays.stream(other.values).summaryStatistics();
    return varies(one)
        && Math.abs(a.getAverage() - b.getAverage()) > 100 * (a.getMax() - a.getMin());
  }

  private static long count(TextMatrix table, String form) {
    return Arrays.stream(table.header).filter(name -> name.matches(form)).count();
  }

  private static long distinct(double[][] rows, int column) {
    return Arrays.stream(rows).mapToDouble(row -> row[column]).distinct().count();
  }

  /** After the time come the lowest and highest frequency, the step, and the number of samples. */
  private static boolean isSweep(TextMatrix table) {
    Predicate<double[]> sweep =
        row -> row[2] > 0 && row[2] <= row[1] - row[0] && row[3] == Math.rint(row[3]);
    return table.rowsAreDated
        && table.values[0].length > 4
        && Stream.of(table.values).allMatch(sweep);
  }

  /** Whether the first two of a few columns run through every pair of their values once. */
  private static boolean isGridOfPoints(double[][] rows) {
    int width = rows[0].length;
    return (width == 3 || width == 4)
        && Math.min(distinct(rows, 0), distinct(rows, 1)) > 2
        && distinct(rows, 0) * distinct(rows, 1) == rows.length
        && Stream.of(rows).map(row -> row[0] + " " + row[1]).distinct().count() == rows.length;
  }
}
