package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SampleReadingsTest {
  @Property(seed = "3", tries = 30)
  void packingKeepsEveryReadingAndFindsTheNearest(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(90);
    float[] plane = Holed.noise(width, 1 + random.nextInt(9), 1, 0.05, random).get(0);
    int[] read = IntStream.range(0, plane.length).filter(p -> !Float.isNaN(plane[p])).toArray();
    SampleReadings sample = SampleReadings.of(plane, read.length);
    assertArrayEquals(read, IntStream.range(0, read.length).map(sample::pixel).toArray());
    for (int p = 0; p < plane.length; p++) {
      int own = p;
      assertEquals(plane[p], sample.has(p) ? sample.value(p) : Float.NaN);
      double nearest =
          Arrays.stream(read)
              .filter(q -> q != own)
              .mapToDouble(
                  q -> Math.pow(q % width - own % width, 2) + Math.pow(q / width - own / width, 2))
              .min()
              .orElse(1e9);
      assertEquals(nearest, sample.squaredDistance(p, width, 1e9));
    }
  }

  @Test
  void unheardReadingsCountAtTheFloorOrAreABound() {
    SampleReadings sample =
        SampleReadings.of(new float[] {-70, -80, -100}, 3)
            .counted(new float[] {4, 1, 0}, new float[] {0, 3, 2}, -100);
    assertArrayEquals(
        new float[] {-70, -95, -100},
        new float[] {sample.value(0), sample.value(1), sample.value(2)});
    assertEquals(0.25, sample.noise(0));
    assertFalse(sample.isCensored(1));
    assertTrue(sample.isCensored(2));
  }
}
