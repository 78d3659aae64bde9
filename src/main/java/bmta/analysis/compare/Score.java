package bmta.analysis.compare;

import bmta.analysis.chemistry.ModeCurves;
import bmta.analysis.chemistry.Molecule;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How one method did on one sampling of a stack whose every slice is known.
 *
 * <p>A pixel counts if the truth has it and some sample has that place, unless it is one of a
 * hidden slice's readings. So the same pixels count for every method. A method that gives no number
 * for one of them has an infinite error.
 */
public final class Score {
  /** Matrices larger than this are not diagonalised. */
  public static final int LARGEST_MATRIX = 1000;

  public final ComparedMethod method;

  /** The sampled slices, rising. */
  public final int[] sampled;

  final Hiding hiding;

  /**
   * By slice, summed over the pixels that the truth has: their number and squared errors and
   * values.
   */
  private final double[] pixels;

  private final double[] errors;
  private final double[] energies;

  /** By slice, the mean squared error of the sorted eigenvalues, summed over the channels. */
  private final double[] eigenvalueErrors;

  /** By slice, the number and the squared errors of the active pixels. */
  private final double[] activePixels;

  private final double[] activeErrors;

  private int channels;
  private double seconds;

  /** On the hidden slices, in 1/cm and kcal/mol; NaN unless they are Hessians with masses. */
  double frequencyRmse = Double.NaN;

  double zeroPointRmse = Double.NaN;

  Score(ComparedMethod method, Hiding hiding, int slices) {
    this.method = method;
    this.hiding = hiding;
    sampled = hiding.sampled;
    pixels = new double[slices];
    errors = new double[slices];
    energies = new double[slices];
    eigenvalueErrors = new double[slices];
    activePixels = new double[slices];
    activeErrors = new double[slices];
  }

  /** Adds one channel. */
  void add(Planes truth, BitSet active, List<float[]> result, double time, boolean symmetric) {
    channels++;
    seconds += time;
    boolean[] seen = seenInSamples(truth);
    Workers.run(
        truth.count,
        j -> {
          float[] known = truth.get(j);
          float[] guess = result.get(j);
          BitSet read = hiding.isWhole(j) ? new BitSet() : hiding.readings(truth, j);
          for (int p = 0; p < known.length; p++) {
            boolean given =
                read.get(p)
                    || (symmetric && read.get(p % truth.width * truth.width + p / truth.width));
            if (seen[p] && !given && Float.isFinite(known[p])) {
              double error =
                  Float.isFinite(guess[p])
                      ? (double) guess[p] - known[p]
                      : Double.POSITIVE_INFINITY;
              pixels[j]++;
              errors[j] += error * error;
              energies[j] += (double) known[p] * known[p];
              if (active.get(p)) {
                activePixels[j]++;
                activeErrors[j] += error * error;
              }
            }
          }
          eigenvalueErrors[j] +=
              symmetric && truth.width <= LARGEST_MATRIX
                  ? eigenvalueError(known, guess, truth.width)
                  : Double.NaN;
        });
  }

  void addFrequencies(Molecule molecule, ModeCurves exact, Planes truth, List<float[]> result) {
    ModeCurves own = ModeCurves.of(molecule, truth.with(truth.count, result::get));
    frequencyRmse = own.frequencyError(exact, hidden().toArray());
    zeroPointRmse = own.energyError(exact, hidden().toArray());
  }

  private boolean[] seenInSamples(Planes truth) {
    boolean[] seen = new boolean[truth.pixels()];
    Planes shown = sampled.length > 0 ? truth.select(sampled) : hiding.shown(truth);
    for (int slice = 0; slice < shown.count; slice++) {
      float[] plane = shown.get(slice);
      for (int p = 0; p < plane.length; p++) {
        seen[p] |= Float.isFinite(plane[p]);
      }
    }
    return seen;
  }

  private static double eigenvalueError(float[] known, float[] guess, int size) {
    double[] error = Pixels.eigenvalues(guess, size);
    Matrices.addScaled(error, -1, Pixels.eigenvalues(known, size));
    return Matrices.dot(error, error) / size;
  }

  private IntStream hidden() {
    return IntStream.range(0, errors.length).filter(j -> Arrays.binarySearch(sampled, j) < 0);
  }

  private double hiddenSum(double[] bySlice) {
    return hidden().mapToDouble(j -> bySlice[j]).sum();
  }

  /** The squared error over the squared values, on all slices. */
  public double nmse() {
    return Arrays.stream(errors).sum() / Arrays.stream(energies).sum();
  }

  /** The same on the hidden slices. */
  public double nmseHidden() {
    return hiddenSum(errors) / hiddenSum(energies);
  }

  /** The root-mean-square error on the hidden slices. */
  public double rmseHidden() {
    return Math.sqrt(hiddenSum(errors) / hiddenSum(pixels));
  }

  /** The same on the pixels that change most in the truth; NaN if none changes. */
  public double rmseActive() {
    return Math.sqrt(hiddenSum(activeErrors) / hiddenSum(activePixels));
  }

  /** The root-mean-square error of one slice. */
  public double rmse(int slice) {
    return Math.sqrt(errors[slice] / pixels[slice]);
  }

  /**
   * The root-mean-square error of the hidden slices' eigenvalues; NaN unless they are symmetric.
   */
  public double eigenvalueRmse() {
    return Math.sqrt(hiddenSum(eigenvalueErrors) / (channels * hidden().count()));
  }

  /** The time to fit and to compute every slice. */
  public double seconds() {
    return seconds;
  }
}
