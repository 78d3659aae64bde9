package bmta.analysis.maps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeTest {
  private static final int SIDE = 40;

  /** A series of unit variance for each pixel or row, whose neighbouring slices correlate by r. */
  private static Planes noise(int slices, double r, boolean rowsAlike) {
    Random random = new Random(3);
    int height = rowsAlike ? 1000 : SIDE;
    float[][] planes = new float[slices][SIDE * height];
    for (int j = 0; j < slices; j++) {
      for (int p = 0; p < planes[j].length; p++) {
        double fresh = random.nextGaussian();
        double own = j == 0 ? fresh : r * planes[j - 1][p] + Math.sqrt(1 - r * r) * fresh;
        planes[j][p] = rowsAlike && p % SIDE > 0 ? planes[j][p - 1] : (float) own;
      }
    }
    return Planes.of(SIDE, height, planes);
  }

  private static Planes exact(Planes values) {
    return values.with(values.count, j -> new float[values.pixels()]);
  }

  private static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  private static double flagged(Change change) {
    return Arrays.stream(Pixels.doubles(change.significant)).filter(size -> size != 0).count()
        / (double) change.significant.length;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, false",
    "2, 0, true",
    "7, 0, true",
    "3, 0.8, true",
    "7, 0.8, true",
    "30, 0.95, true"
  })
  void chanceIsRarelyTakenForAChange(int length, double r, boolean rowsAlike) {
    Planes values = noise(2 * length, r, rowsAlike);
    double share =
        flagged(new Change(values, exact(values), range(0, length), range(length, 2 * length)));
    assertTrue(share < 0.04, "flagged " + share);
  }

  @Test
  void aStepIsFoundWithItsSizeAndItsFirstSlice() {
    Planes noise = noise(30, 0, false);
    Planes values =
        Stacks.of(
            SIDE,
            SIDE,
            30,
            (x, y, t) -> noise.get(t)[SIDE * y + x] - (x < 10 && t >= 12 && t < 25 ? 5 : 0));
    assertArrayEquals(range(12, 25), UnusualPeriod.of(Collections.singletonList(values), 1));
    Change change = new Change(values, exact(values), range(0, 8), range(16, 24));
    int[] left = IntStream.range(0, SIDE * SIDE).filter(p -> p % SIDE < 10).toArray();
    assertEquals(-5, Pixels.mean(Pixels.pick(change.significant, left)), 0.1);
    assertEquals(13, Pixels.mean(Pixels.pick(change.onset, left)), 0.05);
    assertEquals(0.25, flagged(change), 0.01);
  }

  @Test
  void anEstimateMustChangeByMoreThanItsError() {
    Planes values = Stacks.of(4, 4, 2, (x, y, t) -> 3 * t);
    Planes deviations = Stacks.of(4, 4, 2, (x, y, t) -> x < 2 ? 0.5 : 1);
    Change change = new Change(values, deviations, range(0, 1), range(1, 2));
    assertEquals(2.5758 * Math.sqrt(2), change.uncertainty[3], 1e-3);
    assertArrayEquals(new float[] {3, 3, 0, 0}, Arrays.copyOf(change.significant, 4));
  }

  @Test
  void theCorrelationOfTwoMeansIsThatOfAllPairs() {
    Planes values = noise(9, 0, false);
    int[] first = {0, 1, 4};
    int[] second = {2, 7, 8};
    double sum = 0;
    for (int i : first) {
      sum += Arrays.stream(second).mapToDouble(j -> Math.pow(0.7, Math.abs(i - j))).sum();
    }
    assertEquals(
        sum / 9,
        new PeriodMean(values, values, first)
            .correlation(new PeriodMean(values, values, second), 0.7),
        1e-12);
  }
}
