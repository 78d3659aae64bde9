package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds sampled slices that are far less like their neighbours than those are like each other. */
final class Suspects {
  /** By how much, in squared difference. */
  private static final double FACTOR = 16;

  private Suspects() {}

  /** The input slices that look corrupt, rising. */
  static int[] find(Axis axis, float[][] probes) {
    int gaps = probes.length - 1;
    if (gaps < 3) {
      return new int[0];
    }
    double[] changes = new double[gaps];
    Arrays.setAll(changes, g -> Pixels.meanSquaredError(probes[g], probes[g + 1]));
    double[] sorted = Arrays.stream(changes).sorted().toArray();
    double typical = sorted[(gaps - 1) / 2];
    return IntStream.rangeClosed(0, gaps)
        .filter(
            i -> {
              if (i > 0 && i < gaps) {
                double across = Pixels.meanSquaredError(probes[i - 1], probes[i + 1]);
                return Math.min(changes[i - 1], changes[i]) > FACTOR * Math.max(across, typical);
              }
              // An end has one neighbour only, so it must stand out more, and for the length of its
              // gap.
              int own = i == 0 ? 0 : gaps - 1;
              int next = i == 0 ? 1 : gaps - 2;
              double longer = Math.max(1, length(axis, own) / Math.min(1, length(axis, next)));
              return changes[own] > 4 * FACTOR * longer * longer * Math.max(changes[next], typical);
            })
        .map(i -> axis.slices[i])
        .sorted()
        .toArray();
  }

  private static double length(Axis axis, int gap) {
    return axis.samples[gap + 1] - axis.samples[gap];
  }
}
