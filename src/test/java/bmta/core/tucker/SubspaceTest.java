package bmta.core.tucker;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import bmta.core.linalg.Matrices;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubspaceTest {
  /** Each component is {@code decay} times the last, and there are no more than are asked for. */
  @ParameterizedTest
  @CsvSource({"1, 1, 0", "1, 1, 1", "3, 1, 1e-30", "6, 0.1, 1e30", "8, 0.2, 1", "8, 1, 1"})
  void iterationFindsEveryComponentOfLowRankRows(int components, double decay, double scale) {
    double[][] rows = new double[2 * Subspace.SMALL][3 * Subspace.SMALL];
    for (int k = 0; k < components; k++) {
      for (int y = 0; y < rows.length; y++) {
        for (int x = 0; x < rows[y].length; x++) {
          rows[y][x] += scale * Math.pow(decay, k) * Math.cos(0.3 * k * y) * Math.cos(0.2 * k * x);
        }
      }
    }
    double[][] basis = Subspace.improve(rows, Subspace.random(8, rows[0].length, new Random(1)));
    double[][] kept = Matrices.times(Matrices.timesTransposed(rows, basis), basis);
    for (int y = 0; y < rows.length; y++) {
      assertArrayEquals(rows[y], kept[y], 1e-8 * scale);
    }
    for (int k = 0; k < basis.length; k++) {
      assertArrayEquals(Matrices.identity(8)[k], Matrices.gram(basis)[k], 1e-12);
    }
  }
}
