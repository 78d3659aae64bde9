package bmta.data.stack;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Planes;
import bmta.data.meta.Description;
import bmta.testing.Stacks;
import java.util.EnumSet;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GapsTest {
  @Test
  void onePassFindsBlanksCopiesAndCodes() {
    // Every fourth slice is measured. Slice 9 repeats slice 8, and slice 4 holds a code.
    Planes planes =
        Stacks.of(
            40,
            30,
            40,
            (x, y, t) ->
                t % 4 > 0 && t != 9
                    ? Double.NaN
                    : t == 4 && x + y == 50 ? -9999 : x + y + t - t % 4);
    AtomicIntegerArray reads = new AtomicIntegerArray(planes.count);
    StoredPlanes counted =
        StoredPlanes.ofPixels(
            40,
            30,
            40,
            PixelType.FLOAT32,
            t -> {
              reads.incrementAndGet(t);
              return planes.get(t);
            });
    FitOptions options = new FitOptions();
    options.slices =
        SliceChoice.allBut(EnumSet.of(SliceChoice.Search.REPEATS), length -> new int[0]);
    Request request = Request.of(new Cube("", counted, new Description()), options);

    assertArrayEquals(IntStream.range(0, 10).map(k -> 4 * k).toArray(), request.measured(0));
    assertTrue(String.join(" ", request.warnings().lines()).contains("nodata=-9999"));
    assertTrue(IntStream.range(0, 40).allMatch(t -> reads.get(t) == 1), reads.toString());
  }
}
