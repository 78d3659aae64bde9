package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import bmta.core.plane.Planes;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NeighbourhoodTest {
  @Property(seed = "5", tries = 20)
  void noReadingThatIsLeftOutIsNearerThanOneThatIsTaken(@ForAll long seed) {
    Random random = new Random(seed);
    Planes stack = Holed.noise(70, 20, 5, random.nextDouble() / 2 + 0.02, random);
    Readings readings = Holed.readings(stack);
    Sources sources = new Sources(readings, new double[] {2}, new double[0], 9, 9, sample -> true);
    Neighbourhood neighbourhood = new Neighbourhood(readings, sources, Holed.zeroMean(), 3);
    double fullest = IntStream.range(0, 5).map(readings::read).max().getAsInt();
    double[] densities =
        IntStream.range(0, 5).mapToDouble(t -> readings.read(t) / fullest).toArray();
    Points points = new Points(30, Holed.zeroMean().terms());
    for (int search = 0; search < 4; search++) {
      int x = random.nextInt(70);
      int y = random.nextInt(20);
      neighbourhood.find(x, y, 1, 30, (sample, otherX, otherY) -> otherX == x, points);
      double[] all =
          IntStream.range(0, 7000)
              .filter(v -> v % 70 != x && !Float.isNaN(stack.get(v / 1400)[v % 1400]))
              .mapToDouble(v -> distance(v % 70 - x, v % 1400 / 70 - y, v / 1400, densities))
              .sorted()
              .limit(30)
              .toArray();
      double[] found =
          IntStream.range(0, points.count)
              .mapToDouble(
                  i ->
                      distance(
                          points.x[i] - x,
                          points.y[i] - y,
                          points.ticks[i] / Readings.TICKS,
                          densities))
              .sorted()
              .toArray();
      assertArrayEquals(all, found, 1e-2);
    }
  }

  private static double distance(int dx, int dy, int sample, double[] densities) {
    return Math.sqrt(densities[sample] * (dx * dx + dy * dy) + 9 * (sample - 2) * (sample - 2));
  }

  @Test
  void samplesAPeriodAwayComeBeforeNearerOnes() {
    Readings readings = Holed.readings(Holed.noise(2, 2, 80, 1, new Random(1)));
    int[] samples =
        new Sources(readings, new double[] {40}, new double[] {24}, 80, 5, sample -> true).samples;
    assertArrayEquals(new int[] {40, 39, 41, 16, 64}, samples);
  }
}
