package bmta.analysis.maps;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the run of slices whose mean map differs most from that of all other slices. With m of n
 * slices in the run, it maximises m (n - m) / n times the squared distance between the two means.
 */
final class UnusualPeriod {
  private static final int MOST_PIXELS = 1000;

  /** On a longer series, runs start and end at so many evenly spread slices. */
  private static final int MOST_ENDS = 400;

  private UnusualPeriod() {}

  /**
   * Its slices. It starts no sooner than a slice, which is neither the first nor beyond the last.
   */
  static int[] of(List<Planes> channels, int earliest) {
    int count = channels.get(0).count;
    int[] ends =
        IntStream.rangeClosed(0, Math.min(count, MOST_ENDS))
            .map(k -> (int) ((long) k * count / Math.min(count, MOST_ENDS)))
            .toArray();
    double[][] distances = new double[ends.length][ends.length];
    for (Planes channel : channels) {
      double[][] sums = excessUpTo(ends, channel);
      for (int from = 1; from < ends.length; from++) {
        for (int to = from + 1; to < ends.length; to++) {
          for (int p = 0; p < sums[0].length; p++) {
            double excess = sums[to][p] - sums[from][p];
            distances[from][to] += Double.isFinite(excess) ? excess * excess : 0;
          }
        }
      }
    }
    int[] best = {earliest, count};
    double highest = 0;
    for (int from = 1; from < ends.length; from++) {
      for (int to = from + 1; to < ends.length; to++) {
        double inside = ends[to] - ends[from];
        double score = distances[from][to] / (inside * (count - inside));
        if (ends[from] >= earliest && score > highest) {
          highest = score;
          best = new int[] {ends[from], ends[to]};
        }
      }
    }
    return IntStream.range(best[0], best[1]).toArray();
  }

  /**
   * For some pixels, the sum of the differences from their mean over the slices before each end.
   */
  private static double[][] excessUpTo(int[] ends, Planes channel) {
    float[] first = channel.get(0);
    int[] known = IntStream.range(0, first.length).filter(p -> !Float.isNaN(first[p])).toArray();
    int[] pixels =
        Arrays.stream(Strata.scattered(known.length, MOST_PIXELS)).map(k -> known[k]).toArray();
    double[][] sums = new double[ends.length][pixels.length];
    Workers.stage(
        "Looking for a change",
        ends.length - 1,
        false,
        k -> {
          sums[k + 1] = sums[k].clone();
          for (int slice = ends[k]; slice < ends[k + 1]; slice++) {
            float[] values = Pixels.pick(channel.get(slice), pixels);
            Arrays.setAll(sums[k + 1], p -> sums[k + 1][p] + values[p]);
          }
        });
    double[] totals = sums[ends.length - 1].clone();
    for (int k = 0; k < ends.length; k++) {
      for (int p = 0; p < pixels.length; p++) {
        sums[k][p] -= totals[p] * ends[k] / channel.count;
      }
    }
    return sums;
  }
}
