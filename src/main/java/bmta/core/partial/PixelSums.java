package bmta.core.partial;

import bmta.core.linalg.Indices;
import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Each pixel's count, mean and sum of squares, from which the {@link PixelStatistics} follow. */
final class PixelSums {
  /** The most readings that are looked at. */
  private static final double LOOKED_AT = 1 << 26;

  /** A pixel's variance counts as at most so many readings, lest a sensor drown its neighbours. */
  private static final int MOST_WEIGHT = 4;

  /**
   * A narrow local mean is drawn towards a wider one, which counts as this many readings in each
   * pixel.
   */
  private static final float STEADYING = 0.2f;

  private static final int WIDE = 4;

  private final int width;
  private final int height;

  /**
   * The share of the pixels that have no reading. It adds to the pull towards a flat map, because
   * readings along a few roads say little about the rest of the plane.
   */
  private final float emptiness;

  /** The samples that are looked at, rising. */
  private final int[] samples;

  private final int[] counts;
  private final double[] averages;

  /** The summed squares of the distances from the average. */
  private final double[] squares;

  private double noises;

  private PixelSums(Readings readings) {
    width = readings.width;
    height = readings.height;
    emptiness = 1 - (float) readings.places / readings.planes.pixels();
    samples =
        Strata.spread(
            readings.count,
            (int) Math.max(MOST_WEIGHT, readings.count * LOOKED_AT / readings.total));
    counts = new int[readings.planes.pixels()];
    averages = new double[counts.length];
    squares = new double[counts.length];
  }

  /** Takes one pass over the readings. */
  static PixelSums of(Readings readings) {
    PixelSums sums = new PixelSums(readings);
    Workers.inOrder(sums.samples.length, k -> sums.add(readings.of(sums.samples[k])));
    return sums;
  }

  /** Welford's update. */
  private void add(SampleReadings sample) {
    for (int p = sample.next(0, counts.length); p >= 0; p = sample.next(p + 1, counts.length)) {
      double value = sample.value(p);
      double step = value - averages[p];
      averages[p] += step / ++counts[p];
      squares[p] += step * (value - averages[p]);
      noises += sample.noise(p);
    }
  }

  /** Its inverse. */
  private void remove(int pixel, double value) {
    double step = value - averages[pixel];
    averages[pixel] -= --counts[pixel] == 0 ? 0 : step / counts[pixel];
    squares[pixel] = Math.max(0, squares[pixel] - step * (value - averages[pixel]));
  }

  /** The maps of variation must not betray the hold-outs, so those leave the sums for good. */
  PixelStatistics statisticsWithout(List<HoldOut> holdOuts) {
    int[] read = IntStream.range(0, counts.length).filter(p -> counts[p] > 0).toArray();
    double level = Arrays.stream(read).mapToDouble(p -> averages[p]).average().orElse(0);
    float[] means = Pixels.filled(counts.length, level);
    double total = 0;
    double scatter = 0;
    for (int p : read) {
      means[p] = (float) averages[p];
      total += counts[p];
      scatter += squares[p] + counts[p] * Math.pow(averages[p] - level, 2);
    }
    Set<Long> removed = new HashSet<>();
    for (HoldOut holdOut : holdOuts) {
      if (Indices.has(samples, holdOut.sample) && removed.add(holdOut.key())) {
        remove(holdOut.pixel, holdOut.value);
      }
    }
    float[] change = change();
    float[] own = relativeVariances();
    for (int p = 0; p < own.length; p++) {
      float freedom = Math.max(0, counts[p] - 1f);
      own[p] =
          (float)
              Math.sqrt(
                  (freedom * own[p] + MOST_WEIGHT * change[p] * change[p])
                      / (freedom + MOST_WEIGHT));
    }
    return new PixelStatistics(
        level,
        Math.sqrt(scatter / Math.max(1, total - 1)),
        noises / total,
        means,
        change,
        own,
        contrast(level));
  }

  /** See {@link PixelStatistics#change}. */
  float[] change() {
    return rootOfSmoothed(relativeVariances(), varianceWeights());
  }

  private float[] varianceWeights() {
    float[] weights = new float[counts.length];
    for (int p = 0; p < weights.length; p++) {
      weights[p] = Math.max(0, Math.min(counts[p] - 1, MOST_WEIGHT));
    }
    return weights;
  }

  private float[] relativeVariances() {
    double[] variances = new double[counts.length];
    Arrays.setAll(variances, p -> squares[p] / Math.max(1, counts[p] - 1));
    return relative(variances, varianceWeights());
  }

  private float[] contrast(double level) {
    float[] visited = new float[counts.length];
    float[] offsets = new float[counts.length];
    for (int p = 0; p < counts.length; p++) {
      visited[p] = Math.min(counts[p], 1);
      offsets[p] = counts[p] == 0 ? 0 : (float) (averages[p] - level);
    }
    float[] around = average(offsets, visited, 1, new float[counts.length], 1e-3f);
    double[] departures = new double[counts.length];
    Arrays.setAll(departures, p -> Math.pow(visited[p] * (offsets[p] - around[p]), 2));
    return rootOfSmoothed(relative(departures, visited), visited);
  }

  /** The squares over their weighted mean. */
  private static float[] relative(double[] squares, float[] weights) {
    double sum = 0;
    for (int p = 0; p < squares.length; p++) {
      sum += weights[p] * squares[p];
    }
    double total = Pixels.sum(weights);
    float[] relative = new float[squares.length];
    for (int p = 0; p < squares.length; p++) {
      relative[p] = sum > 0 ? (float) (squares[p] * total / sum) : 1;
    }
    return relative;
  }

  private float[] rootOfSmoothed(float[] squares, float[] weights) {
    float[] wide =
        average(
            squares, weights, WIDE, Pixels.filled(squares.length, 1), STEADYING / 16 + emptiness);
    float[] map = average(squares, weights, 1, wide, STEADYING + emptiness);
    for (int p = 0; p < map.length; p++) {
      map[p] = (float) Math.sqrt(Math.max(0, map[p]));
    }
    return map;
  }

  /** The weighted local mean, drawn towards another map where the weights are small. */
  private float[] average(float[] values, float[] weights, int radius, float[] prior, float pull) {
    float[] sums = new float[values.length];
    for (int p = 0; p < sums.length; p++) {
      sums[p] = weights[p] * values[p];
    }
    Blur.tent(sums, width, height, radius);
    float[] totals = Blur.tent(weights.clone(), width, height, radius);
    for (int p = 0; p < sums.length; p++) {
      sums[p] = (sums[p] + pull * prior[p]) / (totals[p] + pull);
    }
    return sums;
  }
}
