package bmta.core.partial;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The second moments between the samples of a window, from pixels that were each read in some.
 *
 * <p>A covariance that depends on the lag alone is fitted first, as in {@link CovarianceFit}.
 * Expectation maximisation then frees every entry, so that slices which resemble each other are
 * found however far apart they lie, while the first fit steadies it as so many more pixels would.
 */
final class CourseFit {
  private static final int STATIONARY_ROUNDS = 10;
  private static final int STATIONARY_PIXELS = 96;
  private static final int FREE_ROUNDS = 10;

  /** The weight of the stationary fit, in pixels for each sample. */
  private static final double STEADYING = 0.3;

  /** The shares of the free fit that are tried, and on how many pixels. */
  private static final double[] FREEDOMS = {1, 0.9, 0.7, 0.4};

  private static final int CHECKED_PIXELS = 256;

  private static final double LEAST_NOISE = 1e-8;

  private final int size;
  private final double level;
  private final double[][][] shapes;
  private final PixelSeries course;

  /** Sums over the pixels of the two sides of the likelihood's slope. */
  private double[][] seen;

  private double[][] due;

  CourseFit(int[] ticks, double level) {
    this.level = level;
    size = ticks.length;
    course = new PixelSeries(size);
    shapes = new double[Correlations.ALONG][size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double[] along = Correlations.along(ticks[i] - ticks[j]);
        for (int b = 0; b < along.length; b++) {
          shapes[b][i][j] = along[b];
          shapes[b][j][i] = along[b];
        }
      }
    }
  }

  /**
   * Fits some pixels' courses, and keeps as much of the free fit as predicts other pixels' best.
   */
  double[][] solve(List<float[]> courses, List<float[]> others) {
    double[][] stationary = stationary(courses);
    double[][] moments = stationary;
    double share = courses.size() / (courses.size() + STEADYING * size);
    for (int round = 0; round < FREE_ROUNDS && !courses.isEmpty(); round++) {
      sum(courses, 1, moments);
      double[][] step =
          Matrices.times(Matrices.times(moments, Matrices.plus(seen, -1, due)), moments);
      double[][] both = Matrices.plus(step, 1, Matrices.transpose(step));
      double[][] free = Matrices.plus(moments, 0.5 / courses.size(), both);
      moments = Matrices.plus(Matrices.scaled(free, share), 1 - share, stationary);
    }
    double[][] freed = Matrices.plus(moments, -1, stationary);
    List<double[][]> mixes =
        DoubleStream.of(FREEDOMS)
            .mapToObj(freedom -> Matrices.plus(stationary, freedom, freed))
            .collect(Collectors.toList());
    double[] errors = mixes.stream().mapToDouble(mix -> error(others, mix)).toArray();
    return mixes.get(
        IntStream.range(0, errors.length)
            .boxed()
            .min(Comparator.comparingDouble(k -> errors[k]))
            .get());
  }

  /** The summed squared error of readings that are each predicted from their pixel's others. */
  private double error(List<float[]> courses, double[][] covariance) {
    double[] means = new double[size];
    double[] variances = new double[size];
    double sum = 0;
    for (int k = 0; k < courses.size(); k += 1 + courses.size() / CHECKED_PIXELS) {
      course.load(courses.get(k), level);
      course.condition(covariance);
      course.predictReadings(means, variances);
      for (int i = 0; i < course.count; i++) {
        double error = course.solved[i] * variances[course.read[i]];
        sum += error * error;
      }
    }
    return sum;
  }

  private double[][] stationary(List<float[]> courses) {
    double energy =
        courses.stream()
            .flatMapToDouble(values -> Arrays.stream(Pixels.doubles(values)))
            .filter(Double::isFinite)
            .map(value -> (value - level) * (value - level))
            .average()
            .orElse(0);
    double[] weights = new double[Correlations.ALONG];
    double[] steps = new double[Correlations.ALONG];
    Arrays.fill(weights, energy / weights.length);
    for (int round = 0; round < STATIONARY_ROUNDS; round++) {
      sum(courses, 1 + courses.size() / STATIONARY_PIXELS, mix(weights));
      CovarianceFit.update(weights, steps, onShapes(seen), onShapes(due), round, STATIONARY_ROUNDS);
      weights[Correlations.ALONG - 1] =
          Math.max(weights[Correlations.ALONG - 1], LEAST_NOISE * energy);
    }
    return mix(weights);
  }

  private double[] onShapes(double[][] matrix) {
    return Arrays.stream(shapes).mapToDouble(shape -> Matrices.dot(shape, matrix)).toArray();
  }

  private double[][] mix(double[] weights) {
    double[][] covariance = new double[size][size];
    for (int b = 0; b < weights.length; b++) {
      for (int i = 0; i < size; i++) {
        Matrices.addScaled(covariance[i], weights[b], shapes[b][i]);
      }
    }
    return covariance;
  }

  private void sum(List<float[]> courses, int stride, double[][] covariance) {
    Workers.checkpoint();
    seen = new double[size][size];
    due = new double[size][size];
    for (int k = 0; k < courses.size(); k += stride) {
      course.load(courses.get(k), level);
      course.condition(covariance);
      double[][] precision = course.precision();
      for (int i = 0; i < course.count; i++) {
        double[] seenRow = seen[course.read[i]];
        double[] dueRow = due[course.read[i]];
        for (int j = 0; j <= i; j++) {
          seenRow[course.read[j]] += course.solved[i] * course.solved[j];
          dueRow[course.read[j]] += precision[i][j];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        seen[j][i] = seen[i][j];
        due[j][i] = due[i][j];
      }
    }
  }
}
