package bmta.core.partial;

import bmta.core.runtime.Cache;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where long holes end along the axis, as when a sensor is down for a day. The readings there
 * are far from the middle of the hole, and yet the only ones that know its pixel's own level.
 */
final class Dropouts {
  /** The share of the holes that must be long for their ends to be worth the search. */
  private static final double COMMON = 0.05;

  /** In samples. */
  private static final int FURTHEST = 1024;

  /** On each side. More would crowd out the readings nearby. */
  private static final int MOST_ENDS = 6;

  /** In pixels of all samples. A larger stack may be streamed, and is not read again for this. */
  private static final double LARGEST_STACK = 1 << 26;

  private static final int RUNS_KEPT = 1024;

  private final PartialSamples readings;
  private final int stride;
  private final boolean matter;
  private final Cache<int[]> ends = new Cache<>(RUNS_KEPT, this::find);

  /** So many samples in a row share their ends. The probes show whether holes are long. */
  Dropouts(PartialSamples readings, int stride, List<Probe> probes) {
    this.readings = readings;
    this.stride = stride;
    matter =
        (double) readings.count * readings.planes.pixels() <= LARGEST_STACK
            && probes.stream().filter(Dropouts::isLong).count() > COMMON * probes.size();
  }

  private static boolean isLong(Probe probe) {
    return IntStream.rangeClosed(-Predictors.SHORT_REACH, Predictors.SHORT_REACH)
        .allMatch(lag -> probe.squaredRadius(probe.sample + lag) > 0);
  }

  /** The samples in which the holes of the run that starts at a sample were last and next read. */
  int[] endsAround(int first) {
    return matter ? ends.get(first) : new int[0];
  }

  private int[] find(int first) {
    int last = Math.min(readings.count, first + stride) - 1;
    return IntStream.concat(walk(first, -1), walk(last, 1)).toArray();
  }

  /** Of the samples on one side, those in which most of a sample's holes end. */
  private IntStream walk(int from, int step) {
    int[] open = readings.lacking(from).stream().toArray();
    List<int[]> closed = new ArrayList<>();
    int stop = step > 0 ? Math.min(readings.count, from + FURTHEST) : Math.max(-1, from - FURTHEST);
    for (int i = from + step; i != stop && open.length > 0; i += step) {
      float[] plane = readings.planes.get(i);
      int before = open.length;
      open = Arrays.stream(open).filter(p -> !Float.isFinite(plane[p])).toArray();
      if (open.length < before && Math.abs(i - from) > 1) {
        closed.add(new int[] {i, before - open.length});
      }
    }
    return closed.stream()
        .sorted(
            Comparator.comparingInt((int[] end) -> -end[1])
                .thenComparingInt(end -> -Math.abs(end[0] - from)))
        .limit(MOST_ENDS)
        .mapToInt(end -> end[0]);
  }
}
