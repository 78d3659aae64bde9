package bmta.analysis.compare;

import bmta.core.estimate.Axis;
import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Indices;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * TensorCUR. Besides the d sampled slices it is given d rows of pixels in every slice, the paper's
 * horizontal slices. It learns on those rows how each slice combines the sampled ones.
 */
final class TensorCur {
  /** Ridge terms, as shares of the mean diagonal of the Gram matrix. */
  private static final double[] RIDGES = {
    1e-12, 1e-10, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1
  };

  private static final int MOST_FOLDS = 5;

  private TensorCur() {}

  /** Each slice of the complete stack, from the samples and from some pixels of every slice. */
  static Planes reconstruct(Planes truth, Axis axis, Planes samples, BitSet pixels, boolean keep) {
    int[] places = pixels.stream().toArray();
    Memory.require(
        28.0 * truth.count * places.length + 16.0 * truth.count * axis.count(),
        "TensorCUR",
        "compare fewer samples");
    List<float[]> seen = Workers.map(truth.count, j -> Pixels.pick(truth.get(j), places));
    int[] finite =
        IntStream.range(0, places.length)
            .filter(p -> seen.stream().allMatch(row -> Float.isFinite(row[p])))
            .toArray();
    if (finite.length == 0) {
      throw new BmtaException(
          "TensorCUR found no pixel that is measured in every slice. Leave it out with methods=.");
    }
    double[][] rows =
        seen.stream().map(row -> Pixels.doubles(Pixels.pick(row, finite))).toArray(double[][]::new);
    double[][] weights =
        new Fit(rows, axis)
            .weights(bestRidge(rows, axis, Math.min(MOST_FOLDS, Math.max(2, axis.count()))));
    return truth.with(
        truth.count,
        j -> {
          float[] sum = Interpolation.weightedSum(samples, 0, weights[j]);
          for (int k = 0; keep && k < finite.length; k++) {
            sum[places[finite[k]]] = seen.get(j)[finite[k]];
          }
          return sum;
        });
  }

  /** The ridge with which some of the rows predict the others best. */
  private static double bestRidge(double[][] rows, Axis axis, int folds) {
    int length = rows[0].length;
    double[] errors = new double[RIDGES.length];
    for (int fold = 0; fold < folds && length >= folds; fold++) {
      int from = fold * length / folds;
      int to = (fold + 1) * length / folds;
      Fit training = new Fit(columns(rows, p -> p < from || p >= to), axis);
      Fit test = new Fit(columns(rows, p -> p >= from && p < to), axis);
      for (int k = 0; k < RIDGES.length; k++) {
        errors[k] += test.error(training.weights(RIDGES[k]));
      }
    }
    return RIDGES[Indices.least(IntStream.range(0, RIDGES.length), k -> errors[k])];
  }

  private static double[][] columns(double[][] rows, IntPredicate wanted) {
    return Arrays.stream(rows)
        .map(
            row -> IntStream.range(0, row.length).filter(wanted).mapToDouble(p -> row[p]).toArray())
        .toArray(double[][]::new);
  }

  /** The normal equations of every slice on the sampled ones, over some pixels. */
  private static final class Fit {
    private final double[][] cross;
    private final double[][] gram;

    Fit(double[][] rows, Axis axis) {
      cross =
          Matrices.timesTransposed(
              rows, Arrays.stream(axis.slices).mapToObj(j -> rows[j]).toArray(double[][]::new));
      gram = Arrays.stream(axis.slices).mapToObj(j -> cross[j]).toArray(double[][]::new);
    }

    double[][] weights(double ridge) {
      double damping = ridge * Matrices.trace(gram) / gram.length;
      return Matrices.times(
          cross,
          Decompositions.pseudoInverse(
              Matrices.plus(gram, damping, Matrices.identity(gram.length))));
    }

    /** The squared error, less a constant. */
    double error(double[][] weights) {
      return Matrices.dot(Matrices.times(weights, gram), weights)
          - 2 * Matrices.dot(weights, cross);
    }
  }
}
