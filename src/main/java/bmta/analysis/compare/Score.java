package bmta.analysis.compare;

import bmta.core.linalg.Indices;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one method did on what one {@link Hiding} hid.
 *
 * <p>A pixel counts if the truth has it and some sample has that place, unless it is one of a
 * hidden slice's readings. So the same pixels count for every method.
 */
public final class Score {
  /** Matrices larger than this are not diagonalised. */
  public static final int LARGEST_MATRIX = 1000;

  final Hiding hiding;

  /** The slices that are not seen whole, rising. */
  final int[] hidden;

  /** The time to fit and to compute every slice. */
  double seconds;

  /** On the hidden slices, in 1/cm and kcal/mol; NaN unless they are Hessians with masses. */
  double frequencyRmse = Double.NaN;

  double zeroPointRmse = Double.NaN;

  /** By slice: the errors of all pixels, and of those that change most in the truth. */
  private final ErrorSums[] errors;

  private final ErrorSums[] activeErrors;

  /**
   * The mean squared error of the sorted eigenvalues of each hidden slice, if they are symmetric.
   */
  private final DoubleSummaryStatistics eigenvalueErrors = new DoubleSummaryStatistics();

  /** A receiver reports nothing below this, so estimates below it are raised to it. */
  private final float floor;

  Score(Hiding hiding, int slices, double floor) {
    this.hiding = hiding;
    this.floor = (float) floor;
    hidden = Indices.without(Indices.all(slices), hiding.sampled);
    errors = Stream.generate(ErrorSums::new).limit(slices).toArray(ErrorSums[]::new);
    activeErrors = Stream.generate(ErrorSums::new).limit(slices).toArray(ErrorSums[]::new);
  }

  /** Adds one channel. */
  void add(Planes truth, BitSet active, Planes result, boolean symmetric) {
    BitSet seen = new BitSet();
    Planes samples = hiding.sampled.length > 0 ? truth.select(hiding.sampled) : hiding.shown(truth);
    IntStream.range(0, samples.count).forEach(k -> seen.or(Pixels.finite(samples.get(k))));
    int width = truth.width;
    Workers.run(
        truth.count,
        j -> {
          float[] known = truth.get(j);
          float[] estimates = result.get(j);
          BitSet read = hiding.isWhole(j) ? new BitSet() : hiding.readings(truth, j);
          for (int p = 0; p < known.length; p++) {
            boolean given = read.get(p) || (symmetric && read.get(p % width * width + p / width));
            if (seen.get(p) && !given && Float.isFinite(known[p])) {
              float estimate = Math.max(estimates[p], floor);
              errors[j].add(estimate, Double.NaN, known[p]);
              if (active.get(p)) {
                activeErrors[j].add(estimate, Double.NaN, known[p]);
              }
            }
          }
        });
    if (symmetric && width <= LARGEST_MATRIX) {
      Workers.map(hidden.length, k -> eigenvalueError(truth, result, hidden[k]))
          .forEach(eigenvalueErrors::accept);
    }
  }

  private static double eigenvalueError(Planes truth, Planes result, int slice) {
    double[] error = Pixels.eigenvalues(result.get(slice), truth.width);
    Matrices.addScaled(error, -1, Pixels.eigenvalues(truth.get(slice), truth.width));
    return Matrices.dot(error, error) / truth.width;
  }

  /** The squared error over the squared values, on all slices. */
  double nmse() {
    return ErrorSums.pooled(errors, Indices.all(errors.length)).nmse();
  }

  /** The same on the hidden slices. */
  double nmseHidden() {
    return ErrorSums.pooled(errors, hidden).nmse();
  }

  /** The root-mean-square error on the hidden slices. */
  double rmseHidden() {
    return ErrorSums.pooled(errors, hidden).rmse();
  }

  /** The same on the pixels that change most in the truth; NaN if none changes. */
  double rmseActive() {
    return ErrorSums.pooled(activeErrors, hidden).rmse();
  }

  /** The root-mean-square error of one slice. */
  double rmse(int slice) {
    return errors[slice].rmse();
  }

  /** That of the hidden slices' eigenvalues; NaN unless they are symmetric. */
  double eigenvalueRmse() {
    return Math.sqrt(eigenvalueErrors.getSum() / eigenvalueErrors.getCount());
  }
}
