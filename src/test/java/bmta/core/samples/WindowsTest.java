package bmta.core.samples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WindowsTest {
  @Property(seed = "1", tries = 100)
  void windowsHoldTheirGapsAndReadTheSameFromBothEnds(
      @ForAll @IntRange(min = 2, max = 400) int samples) {
    Windows windows = new Windows(samples);
    for (int gap = 0; gap < samples - 1; gap++) {
      int window = windows.ofGap(gap);
      int end = windows.first(window) + windows.size(window);
      assertTrue(
          windows.first(window) <= gap && gap + 1 < end && windows.size(window) <= Windows.SIZE);
      assertEquals(samples - end, windows.first(windows.ofGap(samples - 2 - gap)));
    }
  }
}
