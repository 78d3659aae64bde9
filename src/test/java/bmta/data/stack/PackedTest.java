package bmta.data.stack;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 8, 9, 100_000})
  void aSetComesBackUnlessItGoesBeyondThePlane(int pixels) throws IOException {
    BitSet set = new BitSet();
    new Random(pixels).ints(pixels / 2, 0, pixels).forEach(set::set);
    set.set(pixels - 1);
    String text = Packed.text(set);
    assertEquals(set, Packed.pixels(text, pixels));
    assertEquals(set, Packed.pixels(text, 3 * pixels));
    assertThrows(IOException.class, () -> Packed.pixels(text, pixels - 1));
    assertThrows(IOException.class, () -> Packed.pixels(text, pixels / 2));
  }
}
