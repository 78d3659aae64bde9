package bmta.core.partial;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The samples whose readings may serve some slices, the nearest first. A sample's lag is the number
 * of samples from the slices to it, or less if it lies about a whole number of periods from them.
 */
final class Sources {
  /** The lag of a sample that lies exactly one period away, and what each further period adds. */
  private static final double FIRST_PERIOD = 1.5;

  private static final double NEXT_PERIOD = 0.5;

  final int[] samples;
  final double[] lags;
  final int[] ticks;
  final SampleReadings[] readings;

  /**
   * Takes up to so many samples with readings.
   *
   * @param slices rising positions
   * @param periods in usual spacings
   * @param reach the most samples on each side that are looked at
   */
  Sources(
      Readings all, double[] slices, double[] periods, int reach, int most, IntPredicate allowed) {
    double first = slices[0];
    double last = slices[slices.length - 1];
    double from = place(all.positions, first);
    double to = place(all.positions, last);
    int start = (int) Math.max(0, from - Math.min(reach, all.reach));
    int end = (int) Math.min(all.count - 1, to + Math.min(reach, all.reach));
    long[] order = new long[end - start + 1];
    int count = 0;
    for (int s = start; s <= end; s++) {
      if (all.read(s) > 0 && allowed.test(s)) {
        double lag = Math.max(0, Math.max(from - s, s - to));
        double distance = Math.abs(all.positions[s] - (first + last) / 2) / all.spacing;
        for (double period : periods) {
          double turns = Math.max(1, Math.rint(distance / period));
          double offset = Math.abs(distance - turns * period) - (last - first) / 2 / all.spacing;
          lag = Math.min(lag, Math.max(0, offset) + FIRST_PERIOD + NEXT_PERIOD * (turns - 1));
        }
        order[count++] = (long) Float.floatToIntBits((float) lag) << 32 | s;
      }
    }
    Arrays.sort(order, 0, count);
    long[] taken = Arrays.copyOf(order, Math.min(count, most));
    samples = Arrays.stream(taken).mapToInt(key -> (int) key).toArray();
    lags =
        Arrays.stream(taken).mapToDouble(key -> Float.intBitsToFloat((int) (key >> 32))).toArray();
    ticks = Arrays.stream(samples).map(s -> all.tick(all.positions[s])).toArray();
    readings = Arrays.stream(samples).mapToObj(all::of).toArray(SampleReadings[]::new);
  }

  /** The index of the sample at a position; half-way between two indices if there is none. */
  private static double place(double[] positions, double position) {
    int found = Arrays.binarySearch(positions, position);
    return found >= 0 ? found : -found - 1.5;
  }
}
