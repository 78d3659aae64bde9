package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.covariance.KrigingSystem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LocalSystemTest {
  /** Readings that share a variance of 2, and have a nugget of 0.3. */
  private static KrigingSystem exchangeable(int size) {
    double[][] covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(covariance[i], 2);
      covariance[i][i] += 0.3;
    }
    return KrigingSystem.of(covariance);
  }

  private static double[] replaced(double[] residuals, BitSet censored) {
    double[] variances = new double[residuals.length];
    Arrays.fill(variances, 2.3);
    LocalSystem.weights(exchangeable(residuals.length), residuals, variances, censored);
    return residuals;
  }

  @Test
  void aCensoredReadingAtItsMeanBecomesTheMeanOfAHalfNormal() {
    double mean = 2 / 2.3;
    double deviation = Math.sqrt(2.3 - 4 / 2.3);
    double[] used = replaced(new double[] {1, mean}, BitSet.valueOf(new long[] {2}));
    assertArrayEquals(new double[] {1, mean - deviation * Math.sqrt(2 / Math.PI)}, used, 1e-4);
  }

  @Test
  void onlyAReadingThatIsFarOffIsDiscounted() {
    double[] ordinary = new Random(1).doubles(20, 0, 2).toArray();
    assertArrayEquals(ordinary, replaced(ordinary.clone(), new BitSet()));
    double[] wild = ordinary.clone();
    wild[7] = 1000;
    double[] used = replaced(wild, new BitSet());
    assertEquals(1, used[7], 0.5);
    used[7] = ordinary[7];
    assertArrayEquals(ordinary, used);
  }
}
