package bmta.data.stack;

import bmta.core.linalg.Quantiles;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds channels that take turns in a plain stack: slices are like those a turn away alone. */
final class Interleaving {
  private static final int MOST_CHANNELS = 4;

  /** The first slices and a few of their pixels are enough, so the search costs little. */
  private static final int SLICES = 24;

  private static final int PROBES = 512;
  private static final int FEWEST_PIXELS = 16;
  private static final int FEWEST_PAIRS = 6;

  /** How many times further all nearer slices must be. Less names rhythms in the scene too. */
  private static final double FURTHER = 3;

  private Interleaving() {}

  /** The number of channels, if there seem to be several. */
  static OptionalInt channels(Planes slices, int[] measured) {
    if (slices.pixels() < FEWEST_PIXELS) {
      return OptionalInt.empty();
    }
    int[] pixels = Strata.scattered(slices.pixels(), PROBES);
    int[] first = Arrays.stream(measured).limit(SLICES).toArray();
    if (pairs(first, 1).count() < FEWEST_PAIRS) {
      return OptionalInt.empty();
    }
    float[][] all = new float[first.length][];
    int[] shared = IntStream.range(0, pixels.length).toArray();
    for (int k = 0; k < first.length; k++) {
      float[] probe = Pixels.pick(slices.get(first[k]), pixels);
      all[k] = probe;
      shared = Arrays.stream(shared).filter(p -> Float.isFinite(probe[p])).toArray();
      // Slices that were read at other places, as on the routes of a drive test, cannot be
      // compared.
      if (shared.length < FEWEST_PIXELS) {
        return OptionalInt.empty();
      }
    }
    float[][] probes = new float[first.length][];
    for (int k = 0; k < first.length; k++) {
      probes[k] = Pixels.pick(all[k], shared);
    }
    double nearest = distance(first, probes, 1);
    for (int turn = 2; turn <= MOST_CHANNELS; turn++) {
      double own = distance(first, probes, turn);
      if (FURTHER * own < nearest && slices.count % turn == 0) {
        return OptionalInt.of(turn);
      }
      nearest = Math.min(nearest, own);
    }
    return OptionalInt.empty();
  }

  /** The indices from which so many more slices follow without a gap. */
  private static IntStream pairs(int[] slices, int lag) {
    return IntStream.range(0, slices.length - lag).filter(i -> slices[i + lag] - slices[i] == lag);
  }

  /** The median distance of slices that are so far apart; NaN if too few are. */
  private static double distance(int[] slices, float[][] probes, int lag) {
    double[] squares =
        pairs(slices, lag)
            .mapToDouble(i -> Pixels.meanSquaredError(probes[i], probes[i + lag]))
            .filter(Double::isFinite)
            .toArray();
    return squares.length < FEWEST_PAIRS ? Double.NaN : Math.sqrt(Quantiles.median(squares));
  }
}
