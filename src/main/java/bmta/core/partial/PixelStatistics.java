package bmta.core.partial;

import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Where on the plane the readings vary, along the axis and from place to place. */
final class PixelStatistics {
  /** The most readings that are looked at. */
  private static final double LOOKED_AT = 1 << 26;

  /** A pixel's variance counts as at most so many readings, lest a sensor drown its neighbours. */
  private static final int MOST_WEIGHT = 4;

  /** The weight, in readings for each pixel, with which a wider average steadies a narrow one. */
  private static final float STEADYING = 0.2f;

  private static final int WIDE = 4;

  /** The mean of the pixels' means. */
  final double level;

  /** The standard deviation of all readings about that level. */
  final double spread;

  /** The mean variance of a value's noise, over that of a single reading. */
  final double noise;

  /** Each pixel's mean; the level where it has no reading. */
  final float[] means;

  /**
   * The standard deviation along the axis, averaged over nearby pixels; its mean square is near 1.
   */
  final float[] change;

  /** The same for each pixel by itself, as far as its readings can tell. */
  final float[] ownChange;

  /** How far pixels' means lie from those around, on the same scale. */
  final float[] contrast;

  private final int width;
  private final int height;

  /** What is added to both weights as the plane is empty, since a few roads say little about it. */
  private final float emptiness;

  /** Takes one pass over the readings. The maps of variation must not betray the hold-outs. */
  PixelStatistics(Readings readings, List<HoldOut> holdOuts) {
    width = readings.width;
    height = readings.height;
    int pixels = readings.planes.pixels();
    emptiness = 1 - (float) readings.places / pixels;
    int[] counts = new int[pixels];
    double[] averages = new double[pixels];
    double[] squares = new double[pixels];
    int most = (int) Math.max(MOST_WEIGHT, readings.count * LOOKED_AT / readings.total());
    double noises = 0;
    int[] samples = Strata.spread(readings.count, most);
    for (int sample : samples) {
      Workers.checkpoint();
      noises += add(readings.of(sample), counts, averages, squares);
    }
    double total = Arrays.stream(counts).asDoubleStream().sum();
    noise = noises / total;
    level =
        IntStream.range(0, pixels)
            .filter(p -> counts[p] > 0)
            .mapToDouble(p -> averages[p])
            .average()
            .orElse(0);
    spread =
        Math.sqrt(
            IntStream.range(0, pixels)
                    .mapToDouble(p -> squares[p] + counts[p] * Math.pow(averages[p] - level, 2))
                    .sum()
                / Math.max(1, total - 1));
    means = new float[pixels];
    for (int p = 0; p < pixels; p++) {
      means[p] = (float) (counts[p] == 0 ? level : averages[p]);
    }
    remove(holdOuts, samples, counts, averages, squares);
    float[] weights = new float[pixels];
    float[] visited = new float[pixels];
    float[] offsets = new float[pixels];
    for (int p = 0; p < pixels; p++) {
      weights[p] = Math.max(0, Math.min(counts[p] - 1, MOST_WEIGHT));
      squares[p] /= Math.max(1, counts[p] - 1);
      visited[p] = Math.min(counts[p], 1);
      offsets[p] = counts[p] == 0 ? 0 : (float) (averages[p] - level);
    }
    ownChange = relative(squares, weights);
    change = rootOfSmoothed(ownChange, weights);
    float[] around = average(offsets, visited, 1, new float[pixels], 1e-3f);
    for (int p = 0; p < pixels; p++) {
      float own = Math.max(0, counts[p] - 1f);
      ownChange[p] =
          (float)
              Math.sqrt(
                  (own * ownChange[p] + MOST_WEIGHT * change[p] * change[p]) / (own + MOST_WEIGHT));
      squares[p] = Math.pow(visited[p] * (offsets[p] - around[p]), 2);
    }
    contrast = rootOfSmoothed(relative(squares, visited), visited);
  }

  /** Updates Welford's running sums, and returns the summed noise. */
  private static double add(
      SampleReadings sample, int[] counts, double[] averages, double[] squares) {
    double noises = 0;
    for (int p = sample.next(0, counts.length); p >= 0; p = sample.next(p + 1, counts.length)) {
      double value = sample.value(p);
      double step = value - averages[p];
      averages[p] += step / ++counts[p];
      squares[p] += step * (value - averages[p]);
      noises += sample.noise(p);
    }
    return noises;
  }

  /** Takes the hold-outs of some samples out of those sums again. */
  private static void remove(
      List<HoldOut> holdOuts, int[] samples, int[] counts, double[] averages, double[] squares) {
    Set<Long> removed = new HashSet<>();
    for (HoldOut holdOut : holdOuts) {
      if (Arrays.binarySearch(samples, holdOut.sample) >= 0 && removed.add(holdOut.key())) {
        int p = holdOut.pixel;
        double step = holdOut.value - averages[p];
        averages[p] -= --counts[p] == 0 ? 0 : step / counts[p];
        squares[p] = Math.max(0, squares[p] - step * (holdOut.value - averages[p]));
      }
    }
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
