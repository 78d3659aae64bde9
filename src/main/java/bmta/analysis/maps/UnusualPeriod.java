package bmta.analysis.maps;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the run of slices whose readings differ most from those of all other slices. For a pixel
 * with m of its n readings in the run, the difference d of the two means explains a sum of squares
 * of m (n - m) d² / n. As in Akaike's criterion, only its excess over twice the readings' variance
 * counts, so a slight drift everywhere does not. It is weighted by n, because a pixel with few
 * readings fits almost any run. The run with the greatest total wins. Estimates take no part, since
 * they blur the edges of a change.
 */
final class UnusualPeriod {
  private static final int MOST_PIXELS = 1000;

  /** On a longer series, runs start and end at so many evenly spread slices. */
  private static final int MOST_ENDS = 400;

  private final int[] ends;

  /** By the indices of a run's two ends. */
  private final double[][] explained;

  private UnusualPeriod(int slices) {
    int steps = Math.min(slices, MOST_ENDS);
    ends = IntStream.rangeClosed(0, steps).map(k -> (int) ((long) k * slices / steps)).toArray();
    explained = new double[ends.length][ends.length];
  }

  /**
   * Its slices; the rest of the series if no place was read twice.
   *
   * @param channels their readings, with NaN where there is none
   * @param earliest the first slice that the run may have, which is not 0
   */
  static int[] of(List<Planes> channels, int earliest) {
    UnusualPeriod search = new UnusualPeriod(channels.get(0).count);
    channels.forEach(search::add);
    int[] ends = search.ends;
    int[] best = {earliest, ends[ends.length - 1]};
    double most = 0;
    for (int from = 1; from < ends.length; from++) {
      for (int to = from + 1; to < ends.length && ends[from] >= earliest; to++) {
        if (search.explained[from][to] > most) {
          most = search.explained[from][to];
          best = new int[] {ends[from], ends[to]};
        }
      }
    }
    return IntStream.range(best[0], best[1]).toArray();
  }

  /** The pixels that were read most often; among equals, a scattered sample. */
  private static int[] mostRead(Planes channel) {
    int[] readings = new int[channel.pixels()];
    Workers.stage(
        "Looking for a change",
        channel.count,
        false,
        slice -> {
          float[] plane = channel.get(slice);
          Arrays.setAll(readings, p -> readings[p] + (Float.isFinite(plane[p]) ? 1 : 0));
        });
    int[] sorted = readings.clone();
    Arrays.sort(sorted);
    int least = Math.max(2, sorted[Math.max(0, sorted.length - MOST_PIXELS)]);
    int[] equals = IntStream.range(0, readings.length).filter(p -> readings[p] == least).toArray();
    return IntStream.concat(
            IntStream.range(0, readings.length).filter(p -> readings[p] > least),
            Arrays.stream(Strata.scattered(equals.length, MOST_PIXELS)).map(k -> equals[k]))
        .toArray();
  }

  private void add(Planes channel) {
    int[] pixels = mostRead(channel);
    // Of each pixel's readings before each end.
    double[][] sums = new double[ends.length][pixels.length];
    int[][] counts = new int[ends.length][pixels.length];
    int last = ends.length - 1;
    double squares = 0;
    long freedom = 0;
    for (int k = 1; k <= last; k++) {
      Workers.checkpoint();
      sums[k] = sums[k - 1].clone();
      counts[k] = counts[k - 1].clone();
      for (int slice = ends[k - 1]; slice < ends[k]; slice++) {
        float[] values = Pixels.pick(channel.get(slice), pixels);
        for (int p = 0; p < values.length; p++) {
          if (Float.isFinite(values[p])) {
            int seen = counts[k][p]++;
            squares +=
                seen == 0 ? 0 : Math.pow(values[p] - sums[k][p] / seen, 2) * seen / (seen + 1);
            freedom += seen == 0 ? 0 : 1;
            sums[k][p] += values[p];
          }
        }
      }
    }
    double penalty = 2 * squares / freedom;
    for (int from = 1; from < last; from++) {
      for (int to = from + 1; to <= last; to++) {
        for (int p = 0; p < pixels.length; p++) {
          double all = counts[last][p];
          double inside = counts[to][p] - counts[from][p];
          double excess = sums[to][p] - sums[from][p] - inside * sums[last][p] / all;
          if (inside > 0 && inside < all) {
            explained[from][to] +=
                all * Math.max(0, excess * excess * all / (inside * (all - inside)) - penalty);
          }
        }
      }
    }
  }
}
