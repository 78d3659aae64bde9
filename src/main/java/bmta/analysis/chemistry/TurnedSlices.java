package bmta.analysis.chemistry;

import bmta.core.linalg.Matrices;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds, without geometries, where a program has turned the molecule: there, most of the change
 * from one Hessian to the next goes away under a rigid rotation, which leaves eigenvalues alone.
 */
final class TurnedSlices {
  /**
   * A jump is a turn if a rotation leaves less than this share of it. Real turns leave a fifth at
   * most, and a turning group over half.
   */
  private static final double REMAINDER = 0.4;

  /** Smaller turns do little harm. */
  private static final double LEAST_DEGREES = 10;

  /** Changes below this share of the entries count as none. */
  private static final double SLIGHT = 0.03;

  private static final int ITERATIONS = 25;

  private TurnedSlices() {}

  /** The warning, if any sample is turned against the first. */
  static Optional<String> warning(PathSamples samples) {
    Rotation[] turns = new Rotation[samples.slices.length];
    for (int k = 0; k < turns.length; k++) {
      Workers.checkpoint();
      turns[k] =
          k == 0
              ? Rotation.NONE
              : turns[k - 1].after(jump(samples.hessians[k], samples.hessians[k - 1]));
    }
    int[] turned = samples.slicesWhere(k -> turns[k].degrees() > LEAST_DEGREES);
    String warning =
        "The molecule seems turned in "
            + Messages.someSlices(turned).replace("-", " to ")
            + ": entries jump while eigenvalues do not, so Hessians filled in across a jump are wrong."
            + " Open the programs' own files, with their geometries, to have them aligned, or compute all in one orientation.";
    return turned.length > 0 ? Optional.of(warning) : Optional.empty();
  }

  /** The turn that explains the jump between two Hessians, or none. */
  private static Rotation jump(double[] from, double[] onto) {
    boolean jumps = Squares.distance(from, onto) > SLIGHT * Squares.norm(onto);
    if (!jumps || !Squares.isSymmetric(from) || !Squares.isSymmetric(onto)) {
      return Rotation.NONE;
    }
    double[][] overlap = overlap(from, onto);
    // The overlap has several maxima, so the search starts from half and third turns too.
    Rotation best =
        IntStream.range(1, 16)
            .mapToObj(bits -> Rotation.of(bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits >> 3))
            .map(start -> climb(overlap, start))
            .max(Comparator.comparingDouble(turn -> Matrices.dot(turn.matrix, pull(overlap, turn))))
            .get();
    return best.degrees() > LEAST_DEGREES && explains(best.hessian(from), from, onto)
        ? best
        : Rotation.NONE;
  }

  /** A turn of the whole helps every atom. One that follows a turning group harms the others. */
  private static boolean explains(double[] turned, double[] from, double[] onto) {
    double[] before = Squares.minus(from, onto);
    double[] after = Squares.minus(turned, onto);
    boolean harmless =
        IntStream.range(0, Squares.side(onto) / 3)
            .allMatch(
                atom ->
                    atomNorm(after, atom)
                        <= atomNorm(before, atom) + SLIGHT * atomNorm(onto, atom));
    return harmless && Squares.norm(after) < REMAINDER * Squares.norm(before);
  }

  private static double atomNorm(double[] matrix, int atom) {
    int length = 3 * Squares.side(matrix);
    return Squares.norm(Arrays.copyOfRange(matrix, atom * length, (atom + 1) * length));
  }

  /**
   * The product of the turned Hessian with the other, as a quadratic form in the rotation's nine
   * entries. The isotropic part of each pair of atoms, which no rotation changes, is left out.
   */
  private static double[][] overlap(double[] from, double[] onto) {
    int size = Squares.side(from);
    double[][] form = new double[9][9];
    for (int y = 0; y < size; y += 3) {
      for (int x = 0; x < size; x += 3) {
        double[] a = traceless(Squares.block(onto, y / 3, x / 3));
        double[] b = traceless(Squares.block(from, y / 3, x / 3));
        for (int p = 0; p < 9; p++) {
          for (int q = 0; q < 9; q++) {
            form[p][q] += a[p / 3 * 3 + q / 3] * b[p % 3 * 3 + q % 3];
          }
        }
      }
    }
    // A shift that makes the form positive keeps each step of the climb from overshooting.
    return Matrices.plus(form, Math.sqrt(Matrices.dot(form, form)) / 2, Matrices.identity(9));
  }

  private static double[] traceless(double[] block) {
    double mean = (block[0] + block[4] + block[8]) / 3;
    Arrays.setAll(block, p -> p % 4 == 0 ? block[p] - mean : block[p]);
    return block;
  }

  private static double[][] pull(double[][] overlap, Rotation rotation) {
    double[][] pull = new double[3][3];
    for (int p = 0; p < 9; p++) {
      for (int q = 0; q < 9; q++) {
        pull[p / 3][p % 3] += overlap[p][q] * rotation.matrix[q / 3][q % 3];
      }
    }
    return pull;
  }

  private static Rotation climb(double[][] overlap, Rotation start) {
    Rotation rotation = start;
    for (int step = 0; step < ITERATIONS; step++) {
      rotation = Rotation.nearest(pull(overlap, rotation));
    }
    return rotation;
  }
}
