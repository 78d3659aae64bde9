package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RegressionTest {
  @Test
  void anExactPlaneIsRecoveredAndNotFollowedFar() {
    double[] first = {0, 1, 2, 3, 4};
    double[] second = {5, 3, 8, 1, 2};
    double[] constant = {7, 7, 7, 7, 7};
    double[] values =
        IntStream.range(0, 5).mapToDouble(i -> 10 + 2 * first[i] - 3 * second[i]).toArray();
    Regression fit = Regression.fit(new double[][] {first, second, constant, values}, 0);
    assertArrayEquals(
        new double[] {2, -3, 0}, IntStream.range(0, 3).mapToDouble(fit::slope).toArray(), 1e-9);
    assertEquals(fit.standardised(0, 5, 0.25), fit.standardised(0, 500, 0.25));
    assertEquals(0, fit.standardised(0, Double.NaN, 0.25));
  }
}
