package bmta.data.text;

import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Symmetric matrices whose text is not one row a line: rows that wrap, as xtb writes them, or a
 * lower triangle.
 */
public final class PackedMatrices {
  /** Hessians from finite differences are symmetric only to about this share of their range. */
  private static final double SKEW = 1e-3;

  /** The number of rows and of columns. */
  public final int size;

  /** One matrix a file, row after row. */
  public final double[][] planes;

  private PackedMatrices(double[][] planes) {
    this.planes = planes;
    size = side(planes[0]);
  }

  /** Empty unless every file holds such a matrix, and the files cannot be plain tables instead. */
  public static Optional<PackedMatrices> read(List<Path> files) {
    double[][] planes = new double[files.size()][];
    boolean evident = false;
    for (int i = 0; i < planes.length; i++) {
      Workers.checkpoint();
      double[][] lines = numbersByLine(TextFiles.read(files.get(i)));
      double[] plane = isTriangle(lines) ? mirrored(lines) : joined(lines);
      if (plane.length == 0 || (i > 0 && plane.length != planes[0].length)) {
        return Optional.empty();
      }
      if (i == 0) {
        Memory.require(8.0 * plane.length * files.size(), "Reading the folder", "use .npy");
      }
      planes[i] = plane;
      // A table with a repeating pattern can be symmetric by chance, but has few distinct values.
      evident =
          evident
              || Arrays.stream(lines).anyMatch(line -> line.length != lines[0].length)
              || Arrays.stream(plane).distinct().count() >= 2L * side(plane);
    }
    return evident ? Optional.of(new PackedMatrices(planes)) : Optional.empty();
  }

  /**
   * The numbers of each line, however many; no lines if there is anything else below the header.
   */
  private static double[][] numbersByLine(String text) {
    try {
      MatrixLayout layout = new MatrixLayout(text, "", false);
      char mark = layout.decimalMark(0);
      return layout.sample.stream().map(row -> numbers(row, mark)).toArray(double[][]::new);
    } catch (BmtaException e) {
      // Reading the text as a table then names the fault.
      return new double[0][];
    }
  }

  private static double[] numbers(Row row, char mark) {
    return row.cells().stream()
        .map(cell -> Numbers.parse(cell.isEmpty() ? "nan" : cell, mark))
        .mapToDouble(number -> number.orElseThrow(() -> new BmtaException("No number")))
        .toArray();
  }

  private static int side(double[] plane) {
    return (int) Math.round(Math.sqrt(plane.length));
  }

  private static boolean isTriangle(double[][] lines) {
    return lines.length > 2
        && IntStream.range(0, lines.length).allMatch(y -> lines[y].length == y + 1);
  }

  private static double[] mirrored(double[][] triangle) {
    int size = triangle.length;
    return IntStream.range(0, size * size)
        .mapToDouble(p -> triangle[Math.max(p / size, p % size)][Math.min(p / size, p % size)])
        .toArray();
  }

  /**
   * All numbers in order if they make a symmetric matrix whose rows are not the lines; else none.
   */
  private static double[] joined(double[][] lines) {
    double[] plane = Arrays.stream(lines).flatMapToDouble(Arrays::stream).toArray();
    int size = side(plane);
    DoubleSummaryStatistics range =
        Arrays.stream(plane).filter(Double::isFinite).summaryStatistics();
    double tolerance = SKEW * (range.getMax() - range.getMin());
    boolean wrapped =
        size > 2
            && size * size == plane.length
            && size != lines.length
            && IntStream.range(0, plane.length)
                .noneMatch(p -> Math.abs(plane[p] - plane[p % size * size + p / size]) > tolerance);
    return wrapped ? plane : new double[0];
  }
}
