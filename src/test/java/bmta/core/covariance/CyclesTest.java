package bmta.core.covariance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CyclesTest {
  private final Random random = new Random(3);

  private static double[] even(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  /** A signal of the series and the position, with noise of 0.5 and a share of holes. */
  private float[][] values(
      double[] positions, int series, double holes, DoubleBinaryOperator signal) {
    float[][] values = new float[positions.length][series];
    for (int i = 0; i < positions.length; i++) {
      for (int s = 0; s < series; s++) {
        double value = 10 * s + signal.applyAsDouble(s, positions[i]) + 0.5 * random.nextGaussian();
        values[i][s] = random.nextDouble() < holes ? Float.NaN : (float) value;
      }
    }
    return values;
  }

  @ParameterizedTest
  @CsvSource({"700, 1, 0", "700, 1, 0.8", "60, 100, 0.8", "300, 50, 0.9", "20000, 2, 0.2"})
  void aCycleIsFoundAmongHoles(int samples, int series, double holes) {
    double[] positions = even(samples);
    float[][] values =
        values(positions, series, holes, (s, t) -> 3 * Math.sin(2 * Math.PI * t / 12.7 + s));
    assertArrayEquals(new double[] {12.7}, Cycles.find(positions, values), 15.0 / samples);
  }

  @Test
  void aDayAndAWeekAreFoundOnUnevenCoordinates() {
    double[] hours = random.doubles(600, 0, 1000).sorted().toArray();
    float[][] values =
        values(
            hours,
            20,
            0,
            (s, t) -> (t % 168 < 120 ? 6 : 2) * Math.exp(Math.sin(2 * Math.PI * t / 24 + s)));
    assertArrayEquals(new double[] {24, 168}, Cycles.find(hours, values), 0.5);
  }

  @Test
  void anExactSineIsFoundAcrossTwoOutages() {
    double[] hours =
        IntStream.range(0, 240)
            .filter(t -> t / 30 != 1 && (t < 100 || t >= 130))
            .asDoubleStream()
            .toArray();
    float[][] values = new float[hours.length][];
    Arrays.setAll(
        values,
        i ->
            Pixels.floats(
                IntStream.range(0, 9)
                    .mapToDouble(s -> Math.sin(Math.PI * hours[i] / 12 + s))
                    .toArray()));
    assertArrayEquals(new double[] {24}, Cycles.find(hours, values), 1e-9);
  }

  @Test
  void sharpBeatsGiveTheirPeriodAndNoHarmonic() {
    double[] positions = even(100);
    float[][] values = values(positions, 30, 0, (s, t) -> s * Math.exp(-(t % 21) / 2));
    assertArrayEquals(new double[] {21}, Cycles.find(positions, values), 0.1);
  }

  @Test
  void noiseDriftAndBlanksHaveNoCycle() {
    for (int samples : new int[] {3, 12, 40, 400}) {
      double[] positions = even(samples);
      double[] walk = new double[20];
      for (DoubleBinaryOperator signal :
          Arrays.<DoubleBinaryOperator>asList(
              (s, t) -> 0,
              (s, t) -> walk[(int) s] += random.nextGaussian(),
              (s, t) -> 50 * Math.exp(-Math.pow(20 * t / samples - s, 2) / 8))) {
        assertEquals(0, Cycles.find(positions, values(positions, 20, 0, signal)).length);
      }
      assertEquals(0, Cycles.find(positions, values(positions, 2, 1, (s, t) -> 0)).length);
      assertEquals(0, Cycles.find(positions, new float[samples][2]).length);
    }
  }

  @Test
  void givenPeriodsAreTakenAsTheyAre() {
    Settings.Builder settings = Settings.builder();
    assertArrayEquals(new double[] {12, 84}, Cycles.given(settings.periods(168, 24).build(), 2));
    assertEquals(0, Cycles.given(settings.periods().build(), 2).length);
  }

  @Test
  void neighboursLieAroundTheStretchAndWholePeriodsAway() {
    int[] near = Cycles.neighbours(even(100_000), 50_000, 50_002, new double[] {1440}, 60);
    assertTrue(near.length > 50 && near.length <= 60);
    for (int sample : new int[] {49_995, 50_007, 50_001 - 1440, 50_001 + 2 * 1440}) {
      assertTrue(Arrays.binarySearch(near, sample) >= 0, "sample " + sample);
    }
    assertTrue(
        Arrays.stream(near).allMatch(i -> Math.abs(Math.IEEEremainder(i - 50_001, 1440)) < 20));
  }
}
