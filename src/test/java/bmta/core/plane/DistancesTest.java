package bmta.core.plane;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DistancesTest {
  @Property(seed = "1", tries = 30)
  void eachPixelGetsTheDistanceToTheNearest(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(25);
    int height = 1 + random.nextInt(25);
    BitSet pixels = new BitSet();
    random.ints(random.nextInt(8), 0, width * height).forEach(pixels::set);
    float[] distances = Distances.to(pixels, width, height);
    for (int p = 0; p < distances.length; p++) {
      int x = p % width;
      int y = p / width;
      double nearest =
          pixels.stream()
              .mapToDouble(q -> Math.hypot(q % width - x, q / width - y))
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      assertEquals(nearest, distances[p], 1e-5);
    }
  }
}
