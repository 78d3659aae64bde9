package bmta.core.covariance;

import bmta.core.linalg.Quantiles;
import bmta.core.runtime.Workers;
import bmta.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The periods with which a set of series repeats: none, one or several.
 *
 * <p>The {@link Periodogram} of the whole series proposes a period, and it is kept if its {@link
 * #shapes} raise the restricted likelihood by more than chance would ({@link CycleEvidence}). The
 * search goes on among the remaining lines for two more proposals.
 */
public final class Cycles {
  private static final int FEWEST_SAMPLES = 8;
  private static final int PROPOSALS = 3;

  /** The most periods before and after a place from which {@link #neighbours} come. */
  private static final int DEPTH = 16;

  /** Going one period further counts like going so many samples further along the axis. */
  private static final double COST_OF_A_PERIOD = 1.5;

  private Cycles() {}

  /**
   * The periods that the user gave, rising, in a unit that has this length in their coordinates.
   */
  public static double[] given(Settings settings, double unit) {
    return Arrays.stream(settings.periods()).map(period -> period / unit).sorted().toArray();
  }

  /**
   * The periods, rising, in the unit of the positions. The time is linear in the number of values.
   *
   * @param positions rising, at any spacing
   * @param values by sample and then by series; NaN where a series has no reading. A few hundred
   *     series are plenty.
   */
  public static double[] find(double[] positions, float[][] values) {
    return find(positions, values, Double.POSITIVE_INFINITY);
  }

  /** The same, but the search is spared if the strongest cycle is longer than is of any use. */
  public static double[] find(double[] positions, float[][] values, double longest) {
    double[] periods = {};
    if (positions.length < FEWEST_SAMPLES || values[0].length == 0) {
      return periods;
    }
    Periodogram periodogram = Periodogram.of(positions, values);
    for (int round = 0; round < PROPOSALS; round++) {
      Workers.checkpoint();
      double[] proposals = periodogram.proposals();
      if (proposals.length == 0 || (round == 0 && proposals[0] > longest)) {
        break;
      }
      double[] kept = CycleEvidence.of(positions, values, periods, proposals).confirmed();
      periodogram.remove(kept.length > 0 ? kept[kept.length - 1] : proposals[0]);
      periods = DoubleStream.concat(Arrays.stream(periods), Arrays.stream(kept)).sorted().toArray();
      if (periods.length == 0) {
        break;
      }
    }
    return periods;
  }

  /**
   * The terms of a covariance for one cycle. They range from nearly a sine to details as fine as
   * the {@link #spacing}, and each comes in a form that changes within days and one that lasts, if
   * the period is a day.
   */
  public static List<Shape> shapes(double period, double spacing) {
    double sharpest = Math.max(30, Math.pow(period / spacing, 2) / 20);
    List<Shape> shapes = new ArrayList<>();
    for (double sharpness : new double[] {0.5, Math.sqrt(0.5 * sharpest), sharpest}) {
      shapes.add(Shape.cycle(period, sharpness, 2));
      shapes.add(Shape.cycle(period, sharpness, 100));
    }
    return shapes;
  }

  /**
   * The samples that say most about a stretch of the axis: those in and next to it, and those in
   * and next to its copies a whole number of periods away.
   *
   * @param positions of all samples, rising
   * @return up to {@code most} indices, rising
   */
  public static int[] neighbours(
      double[] positions, double from, double to, double[] periods, int most) {
    if (positions.length <= most) {
      return IntStream.range(0, positions.length).toArray();
    }
    Map<Integer, Double> costs = new TreeMap<>();
    addStretch(positions, from, to, 0, most, costs);
    int inside = Quantiles.rank(positions, (from + to) / 2);
    for (double period : periods) {
      for (int side = -1; side <= 1; side += 2) {
        // Periods that end in the same gap, or short of the samples, hold none and are passed over.
        double nearest =
            positions[Math.max(0, Math.min(inside + Math.min(0, side), positions.length - 1))];
        double empty = Math.floor(Math.max(0, side * (nearest - (from + to) / 2)) / period);
        for (int k = 1; k <= DEPTH; k++) {
          double shift = side * (Math.max(0, empty - 1) + k) * period;
          if (to + shift >= positions[0] && from + shift <= positions[positions.length - 1]) {
            addStretch(positions, from + shift, to + shift, COST_OF_A_PERIOD * k, DEPTH, costs);
          }
        }
      }
    }
    // Samples that tie at the cut are all left out, so that neither direction is preferred.
    double cut =
        costs.values().stream().sorted().skip(most).findFirst().orElse(Double.MAX_VALUE) - 1e-9;
    return costs.keySet().stream().filter(i -> costs.get(i) < cut).mapToInt(i -> i).toArray();
  }

  /** A sample costs 1 for each step away from the stretch, and less than 1 within it. */
  private static void addStretch(
      double[] positions,
      double from,
      double to,
      double cost,
      int reach,
      Map<Integer, Double> costs) {
    double slack = 1e-9 * (positions[positions.length - 1] - positions[0]) / positions.length;
    int first = Quantiles.rank(positions, from - slack);
    int end = Quantiles.rank(positions, to + slack);
    for (int i = Math.max(0, first - reach); i < Math.min(positions.length, end + reach); i++) {
      double steps =
          i < first || i >= end
              ? Math.max(first - i, i + 1 - end)
              : Math.abs(2.0 * i + 1 - first - end) / (end - first);
      costs.merge(i, cost + (cost == 0 ? steps / 2 : steps), Math::min);
    }
  }

  /** The median distance between consecutive positions, which an outage does not change. */
  public static double spacing(double[] positions) {
    return Quantiles.of(
        IntStream.range(1, positions.length).mapToDouble(i -> positions[i] - positions[i - 1]),
        0.5);
  }
}
