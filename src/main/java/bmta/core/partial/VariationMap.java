package bmta.core.partial;

import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import bmta.core.runtime.Workers;

/** Where on the plane the readings vary, along the axis and from place to place. */
final class VariationMap {
  /** A pixel's variance counts as at most so many readings, lest a sensor drown its neighbours. */
  private static final int MOST_WEIGHT = 4;

  /** The weight, in readings for each pixel, with which a wider average steadies a narrow one. */
  private static final float STEADYING = 0.2f;

  private static final int WIDE = 4;

  /** The mean of the pixels' means. */
  final double level;

  /** The standard deviation along the axis, with a mean square near 1. */
  final float[] change;

  /** How far pixels' means lie from those around, likewise. */
  final float[] contrast;

  /** Each pixel's mean less the level; where it has none, that of the pixels around. */
  final float[] means;

  private final int width;
  private final int height;

  /** What is added to both weights as the plane is empty, since a few roads say little about it. */
  private final float emptiness;

  VariationMap(PartialSamples readings) {
    width = readings.width;
    height = readings.height;
    int pixels = readings.planes.pixels();
    emptiness = (float) readings.never.cardinality() / pixels;
    int[] counts = new int[pixels];
    double[] averages = new double[pixels];
    double[] squares = new double[pixels];
    Workers.inOrder(readings.count, i -> add(readings.planes.get(i), counts, averages, squares));
    level = readings.visited().stream().mapToDouble(p -> averages[p]).average().orElse(0);
    float[] weights = new float[pixels];
    float[] visited = new float[pixels];
    means = new float[pixels];
    for (int p = 0; p < pixels; p++) {
      weights[p] = Math.max(0, Math.min(counts[p] - 1, MOST_WEIGHT));
      squares[p] /= Math.max(1, counts[p] - 1);
      visited[p] = Math.min(counts[p], 1);
      means[p] = counts[p] == 0 ? 0 : (float) (averages[p] - level);
    }
    change = rootOfSmoothed(squares, weights);
    float[] around = average(means, visited, 1, new float[pixels], 1e-3f);
    for (int p = 0; p < pixels; p++) {
      means[p] = counts[p] == 0 ? around[p] : means[p];
      squares[p] = ((double) means[p] - around[p]) * (means[p] - around[p]);
    }
    contrast = rootOfSmoothed(squares, visited);
  }

  /** Welford's running sums. */
  private static void add(float[] plane, int[] counts, double[] averages, double[] squares) {
    for (int p = 0; p < plane.length; p++) {
      if (Float.isFinite(plane[p])) {
        double step = plane[p] - averages[p];
        averages[p] += step / ++counts[p];
        squares[p] += step * (plane[p] - averages[p]);
      }
    }
  }

  private float[] rootOfSmoothed(double[] squares, float[] weights) {
    double sum = 0;
    double total = 0;
    for (int p = 0; p < squares.length; p++) {
      sum += weights[p] * squares[p];
      total += weights[p];
    }
    float[] relative = new float[squares.length];
    for (int p = 0; p < squares.length; p++) {
      relative[p] = sum > 0 ? (float) (squares[p] * total / sum) : 1;
    }
    float[] wide =
        average(
            relative, weights, WIDE, Pixels.filled(squares.length, 1), STEADYING / 16 + emptiness);
    float[] map = average(relative, weights, 1, wide, STEADYING + emptiness);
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

  /** Central differences along the rows and along the columns: what a small shift would change. */
  static float[][] slopes(float[] plane, int width) {
    float[][] slopes = new float[2][plane.length];
    for (int row = 0; row < plane.length; row += width) {
      int above = Math.max(0, row - width);
      int below = Math.min(plane.length - width, row + width);
      for (int x = 0; x < width; x++) {
        slopes[0][row + x] =
            plane[row + Math.min(x + 1, width - 1)] - plane[row + Math.max(x - 1, 0)];
        slopes[1][row + x] = plane[below + x] - plane[above + x];
      }
    }
    return slopes;
  }
}
