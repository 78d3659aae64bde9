package bmta.analysis.chemistry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The ways in which programs print a symmetric matrix. Each gives it whole, row after row. */
final class MatrixLayouts {
  private MatrixLayouts() {}

  /** Whether the first line numbers columns, and the second starts with the same number. */
  static boolean isColumnBlocks(NumberLines lines) {
    return lines.size() > 2
        && isHeading(lines.words(0))
        && lines.words(0)[0].matches("[01]")
        && lines.words(1)[0].equals(lines.words(0)[0])
        && !isHeading(lines.words(1));
  }

  private static boolean isHeading(String[] words) {
    return Arrays.stream(words).allMatch(NumberLines::isWhole)
        && IntStream.range(1, words.length)
            .allMatch(i -> Integer.parseInt(words[i]) == Integer.parseInt(words[0]) + i);
  }

  /** Blocks of numbered columns with numbered rows, whole or only their lower triangle. */
  static double[] columnBlocks(NumberLines lines) {
    int base = Integer.parseInt(lines.words(0)[0]);
    int size = 0;
    while (size + 1 < lines.size() && !isHeading(lines.words(size + 1))) {
      size++;
    }
    long words = IntStream.range(0, lines.size()).mapToLong(i -> lines.words(i).length).sum();
    if (words < (long) size * size / 2) {
      throw lines.cutShort("columns of the Hessian are missing");
    }
    double[] matrix = new double[size * size];
    BitSet given = new BitSet();
    boolean lower = lines.words(1).length == 2 && lines.words(0).length > 1;
    int firstColumn = 0;
    for (int i = 0; i < lines.size(); i++) {
      String[] cells = lines.words(i);
      if (!NumberLines.isWhole(cells[0])) {
        throw lines.unexpected(i, cells[0], "a row's number");
      }
      int first = Integer.parseInt(cells[0]) - base;
      if (isHeading(cells)) {
        firstColumn = first;
        continue;
      }
      if (first < 0 || first >= size || firstColumn < 0 || firstColumn + cells.length - 1 > size) {
        throw lines.cutShort("line " + lines.numberOf(i) + " lies outside the Hessian");
      }
      for (int c = 1; c < cells.length; c++) {
        int column = firstColumn + c - 1;
        int cell = first * size + column;
        for (int p : lower ? new int[] {cell, column * size + first} : new int[] {cell}) {
          matrix[p] = lines.real(i, cells[c]);
          given.set(p);
        }
      }
    }
    if (given.cardinality() < matrix.length) {
      throw lines.cutShort(
          "the Hessian has " + given.cardinality() + " of its " + matrix.length + " entries");
    }
    return matrix;
  }

  /** All numbers in order, less the row and line counters with which Turbomole starts each line. */
  static double[] values(NumberLines lines) {
    boolean counted = lines.size() > 0 && lines.line(0).matches("1\\s++1\\s++[-+]?\\d*+\\..*+");
    if (!counted) {
      return lines.reals();
    }
    // In large matrices the two counters run together.
    return lines.reals(
        i -> lines.words(i).length > 1 && NumberLines.isWhole(lines.words(i)[1]) ? 2 : 1,
        i -> lines.words(i).length);
  }

  /** Whether so many numbers fill the square of some atoms. */
  static boolean isSquare(int count) {
    long side = Math.round(Math.sqrt(count));
    return side > 0 && side % 3 == 0 && side * side == count;
  }

  /** Whether they fill its triangle. */
  static boolean isTriangle(int count) {
    long side = triangleSide(count);
    return side > 0 && side % 3 == 0 && side * (side + 1) / 2 == count;
  }

  private static int triangleSide(int count) {
    return (int) Math.sqrt(2.0 * count);
  }

  /** Mirrors a triangle that is given row after row. */
  static double[] triangle(double[] packed, boolean lower) {
    int size = triangleSide(packed.length);
    double[] matrix = new double[size * size];
    int next = 0;
    for (int y = 0; y < size; y++) {
      for (int x = lower ? 0 : y; x < (lower ? y + 1 : size); x++) {
        matrix[y * size + x] = packed[next];
        matrix[x * size + y] = packed[next++];
      }
    }
    return matrix;
  }
}
