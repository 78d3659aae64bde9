package bmta.core.plane;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses a few indices that stand for many: one from each of equal stretches. */
public final class Strata {
  private Strata() {}

  /**
   * Up to {@code most} rising indices below {@code length}, one from each of as many equal strata.
   * Their place in a stratum varies, so that no regular pattern hides between them.
   */
  public static int[] scattered(int length, int most) {
    int[] indices = new int[Math.min(length, most)];
    long state = 1;
    int to = 0;
    for (int k = 0; k < indices.length; k++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      int from = to;
      to = (int) ((k + 1L) * length / indices.length);
      indices[k] = from + (int) (((state >>> 33) * (to - from)) >>> 31);
    }
    return indices;
  }

  /** Up to {@code most} rising indices below {@code length}, from the middles of equal strata. */
  public static int[] spread(int length, int most) {
    int[] indices = new int[Math.min(length, most)];
    Arrays.setAll(indices, k -> (int) ((2L * k + 1) * length / (2L * indices.length)));
    return indices;
  }

  /** The items at such indices. */
  public static int[] spread(int[] items, int most) {
    return Arrays.stream(spread(items.length, most)).map(k -> items[k]).toArray();
  }

  /** The same, but an even number of items is chosen alike from either end. */
  public static int[] spreadFromBothEnds(int[] items, int most) {
    int[] places = spread(items.length, most);
    int last = places.length - 1;
    return IntStream.rangeClosed(0, last)
        .map(k -> items[2 * k <= last ? places[k] : items.length - 1 - places[last - k]])
        .toArray();
  }
}
