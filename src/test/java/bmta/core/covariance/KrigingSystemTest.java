package bmta.core.covariance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The tuned loops, against another library. */
class KrigingSystemTest {
  @Property(seed = "1", tries = 30)
  void aMatrixOfAnySizeIsSolvedAndInverted(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(23);
    RealMatrix root = MatrixUtils.createRealMatrix(size, size + 3);
    IntStream.range(0, size)
        .forEach(i -> root.setRow(i, random.doubles(size + 3, -1, 1).toArray()));
    RealMatrix matrix = root.multiply(root.transpose());
    RealMatrix inverse = MatrixUtils.inverse(matrix);
    double[] vector = random.doubles(size).toArray();

    KrigingSystem system = KrigingSystem.of(matrix.getData());
    assertArrayEquals(inverse.operate(vector), system.solve(vector), 1e-8);
    assertEquals(
        Math.log(new LUDecomposition(matrix).getDeterminant()), system.logDeterminant(), 1e-9);
    double[][] whole = system.inverse();
    system.invert(KrigingSystem.rows(size, size));
    for (int i = 0; i < size; i++) {
      assertArrayEquals(inverse.getRow(i), whole[i], 1e-9);
      assertArrayEquals(
          Arrays.copyOf(inverse.getRow(i), i + 1), Arrays.copyOf(system.lower[i], i + 1), 1e-9);
    }
  }

  @Test
  void aReadingThatRepeatsAnotherGetsNoWeight() {
    assertArrayEquals(
        new double[] {1.5, 0},
        KrigingSystem.of(new double[][] {{2, 2}, {2, 2}}).solve(new double[] {3, 3}),
        1e-12);
  }
}
