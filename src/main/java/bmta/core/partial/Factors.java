package bmta.core.partial;

import bmta.core.covariance.KrigingSystem;
import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import bmta.core.linalg.Quantiles;
import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * The few series that the pixels have in common: the empirical orthogonal functions of the stack
 * along its axis. They carry what no stationary covariance can, such as a flicker, a holiday, or
 * the form of a rush hour.
 *
 * <p>They come from a weighted low-rank fit X ≈ UV' to some of the pixels. Holes take part with
 * their stationary predictions and a small weight, which steadies the slices that have few
 * readings. A pixel never sees factors that its own readings have shaped: the fitted pixels are
 * dealt into folds, and each fold gets a U that is solved from the others.
 */
final class Factors {
  static final Factors NONE = new Factors(0, new int[0], new float[1][0]);

  private static final int MOST_RANK = 15;

  /** The most pixels and values that are fitted, and the fewest pixels. */
  private static final int MOST_PIXELS = 1024;

  private static final int MOST_VALUES = 1 << 19;
  private static final int FEWEST_PIXELS = 32;
  private static final int FOLDS = 16;

  /** Sweeps with equal weights, which find the leading subspace, and then with the true ones. */
  private static final int SWEEPS = 4;

  private final int rank;
  private final int[] fitted;

  /** By fold, and last for all other pixels: sample after sample, the value of each factor. */
  private final float[][] series;

  private Factors(int rank, int[] fitted, float[][] series) {
    this.rank = rank;
    this.fitted = fitted;
    this.series = series;
  }

  /** Up to so many of the pixels that have readings, rising and scattered over the plane. */
  static int[] somePixels(Readings readings) {
    int most = Math.min(MOST_PIXELS, Math.max(FEWEST_PIXELS, MOST_VALUES / readings.count));
    int[] visited = readings.visited.stream().toArray();
    return Arrays.stream(Strata.scattered(visited.length, most)).map(k -> visited[k]).toArray();
  }

  /** Learns them from the readings, and from a stationary model's means at holes and hold-outs. */
  static Factors of(
      Readings readings, PixelStatistics statistics, MeanModel stationary, List<HoldOut> holdOuts) {
    Set<Long> hidden = holdOuts.stream().map(HoldOut::key).collect(Collectors.toSet());
    int[] pixels = somePixels(readings);
    int rank = Math.min(MOST_RANK, Math.min(pixels.length / 2, readings.count - 1));
    if (rank < 1) {
      return NONE;
    }
    double[][] values = new double[readings.count][pixels.length];
    double[][] weights = new double[readings.count][pixels.length];
    double[] noise = new double[pixels.length];
    // The holes of a slice together count like two readings for each factor.
    double weak = Math.min(0.5, 2.0 * rank / pixels.length);
    for (int t = 0; t < readings.count; t++) {
      SampleReadings sample = readings.of(t);
      int index = t;
      double position = readings.positions[t];
      double[] row = values[t];
      double[] weight = weights[t];
      Workers.ranges(
          pixels.length,
          256,
          (from, to) -> {
            MeanModel.Slice slice = stationary.at(position);
            double[] features = new double[Term.features(stationary.terms())];
            for (int q = from; q < to; q++) {
              double mean = slice.describe(pixels[q], features, 0);
              boolean read =
                  sample.has(pixels[q]) && !hidden.contains(HoldOut.key(index, pixels[q]));
              row[q] = (read ? sample.value(pixels[q]) : mean) - statistics.means[pixels[q]];
              weight[q] = read ? 1 : weak;
              noise[q] += features[1] * features[1] / readings.count;
            }
          });
    }
    double typical = Quantiles.median(noise);
    for (double[] row : values) {
      Arrays.setAll(row, q -> row[q] / Math.sqrt(noise[q] + typical + Double.MIN_NORMAL));
    }
    return fit(values, weights, rank, pixels);
  }

  private static Factors fit(double[][] values, double[][] weights, int rank, int[] pixels) {
    double[][] byPixel = Matrices.transpose(values);
    double[][] weightsByPixel = Matrices.transpose(weights);
    SplittableRandom random = new SplittableRandom(1);
    double[][] loadings = new double[pixels.length][];
    Arrays.setAll(loadings, q -> random.doubles(rank, -1, 1).toArray());
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      loadings =
          orthonormal(Matrices.times(byPixel, orthonormal(Matrices.times(values, loadings))));
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[][] series = orthonormal(regress(values, weights, loadings, 1)[1]);
      loadings = regress(byPixel, weightsByPixel, series, 1)[1];
      // The principal axes, so that the first factor is the strongest.
      double[][] axes =
          Decompositions.leadingEigenvectors(Matrices.gram(Matrices.transpose(loadings)), rank);
      loadings = orthonormal(Matrices.timesTransposed(loadings, axes));
    }
    double[][][] folds = regress(values, weights, loadings, FOLDS);
    float[][] series = Arrays.stream(folds).map(Pixels::plane).toArray(float[][]::new);
    return new Factors(rank, pixels, series);
  }

  private static double[][] orthonormal(double[][] columns) {
    return Matrices.transpose(Decompositions.orthonormal(Matrices.transpose(columns)));
  }

  /**
   * Weighted least squares of each row on the columns of a design: once without each fold of the
   * row's entries, and last with them all.
   */
  private static double[][][] regress(
      double[][] rows, double[][] weights, double[][] design, int folds) {
    int rank = design[0].length;
    double[][][] solutions = new double[folds + 1][rows.length][];
    Workers.run(
        rows.length,
        r -> {
          // The last row of each matrix is the right-hand side.
          double[][][] sums = new double[folds + 1][rank + 1][rank];
          for (int q = 0; q < design.length; q++) {
            for (int a = 0; a <= rank; a++) {
              double factor = weights[r][q] * (a < rank ? design[q][a] : rows[r][q]);
              Matrices.addScaled(sums[q % folds][a], factor, design[q]);
            }
          }
          for (int fold = 0; fold < folds; fold++) {
            sums[folds] = Matrices.plus(sums[folds], 1, sums[fold]);
          }
          double ridge = 1e-3 * Matrices.trace(Arrays.copyOf(sums[folds], rank)) / rank;
          for (int fold = 0; fold <= folds; fold++) {
            double[][] own = Matrices.plus(sums[folds], fold < folds ? -1 : 0, sums[fold]);
            double[][] normal =
                Matrices.plus(Arrays.copyOf(own, rank), ridge, Matrices.identity(rank));
            solutions[fold][r] = KrigingSystem.of(normal).solve(own[rank]);
          }
        });
    return solutions;
  }

  /** The factors come in groups of 1, 2, 4 and so on, and the likelihood weighs each group. */
  List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    for (int first = 0; first < rank; first = 2 * first + 1) {
      terms.add(Term.product(Math.min(first + 1, rank - first)).lasting());
    }
    return terms;
  }

  /** Writes the factors that a pixel sees in a sample, times a scale. */
  void write(int pixel, int sample, double scale, double[] features, int start) {
    int index = Arrays.binarySearch(fitted, pixel);
    float[] own = series[index < 0 ? series.length - 1 : index % FOLDS];
    for (int k = 0; k < rank; k++) {
      features[start + k] = scale * own[sample * rank + k];
    }
  }
}
