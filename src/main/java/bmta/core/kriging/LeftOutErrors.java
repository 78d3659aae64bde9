package bmta.core.kriging;

import bmta.core.covariance.CrossValidation;
import bmta.core.covariance.KrigingSystem;
import bmta.core.linalg.Matrices;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * How well kriging and linear interpolation predict the samples of a window, each with a run of
 * samples around it hidden. Both errors are combinations of the differences, so their mean products
 * follow from the class's Gram matrix, and no plane is computed.
 *
 * <p>With Q the precision matrix of the samples y, hiding the run B leaves the errors Q_BB⁻¹(Qy)_B,
 * and the model expects their covariance to be Q_BB⁻¹.
 */
final class LeftOutErrors {
  /** In white noise the mean alone leaves about this share of the line's error. */
  private static final double IN_NOISE = 0.6;

  /** In samples: the distances over which a test's weight falls by a factor e. */
  private static final double NEXT_TO = 1;

  private static final double AROUND = 2;

  private final Gram gram;
  private final KrigingSystem system;
  private final int radius;

  /** By sample, once they are known: the rows of Q as combinations of the differences. */
  private final double[][] precision;

  private final Errors[] errors;

  /** The products around each {@link Target#stretch}. */
  private final Map<Integer, double[][]> around = new ConcurrentHashMap<>();

  /**
   * Computes nothing yet.
   *
   * @param system the factorised covariance of the differences
   * @param radius the samples on each side that are hidden with a sample
   */
  LeftOutErrors(Gram gram, KrigingSystem system, int radius) {
    this.gram = gram;
    this.system = system;
    this.radius = radius;
    precision = new double[gram.positions.length][];
    errors = new Errors[precision.length];
  }

  /** What kriging adds to the line at a hidden sample, as a combination of the differences. */
  double[] departure(int sample) {
    return errors(sample).departure.clone();
  }

  /** Kriging's share in the blend with the line that best predicts the samples around a target. */
  double krigingShare(Target target) {
    return CrossValidation.shares(around(target))[0];
  }

  /** Kriging's mean squared error around a target. */
  double squaredError(Target target) {
    return around(target)[0][0];
  }

  /** Kriging's squared error next to a target over the line's, and at most 1. */
  double overLine(Target target) {
    double[][] products = products(target, NEXT_TO);
    return products[0][0] < products[1][1] ? products[0][0] / products[1][1] : 1;
  }

  /**
   * The line's mean squared error around a target, as far as kriging does not foresee it either.
   */
  double unforeseen(Target target) {
    double[][] products = around(target);
    double line = products[1][1];
    return line > 0 ? line * Math.min(1, Math.pow(products[0][0] / (IN_NOISE * line), 2)) : 0;
  }

  /** What the model's variance must be multiplied by to match the errors next to a target. */
  double varianceFactor(Target target) {
    int[] tested = tested(target, NEXT_TO);
    double[] actual = new double[tested.length];
    double[] expected = new double[tested.length];
    double[] weights = new double[tested.length];
    for (int k = 0; k < tested.length; k++) {
      actual[k] = errors(tested[k]).kriging;
      expected[k] = errors(tested[k]).expected;
      weights[k] = weight(target, tested[k], NEXT_TO);
    }
    // Long runs overlap, so the factor rests on fewer tests, and is unsure itself.
    return CrossValidation.varianceFactor(actual, expected, weights)
        * (1 + 2.0 * radius / errors.length);
  }

  private double[][] around(Target target) {
    return around.computeIfAbsent(target.stretch(), unused -> products(target, AROUND));
  }

  /** The weighted mean products of kriging's and the line's errors. */
  private double[][] products(Target target, double reach) {
    double[][] sums = new double[2][2];
    double total = 0;
    for (int sample : tested(target, reach)) {
      double weight = weight(target, sample, reach);
      Errors own = errors(sample);
      sums[0][0] += weight * own.kriging;
      sums[0][1] += weight * own.product;
      sums[1][0] += weight * own.product;
      sums[1][1] += weight * own.line;
      total += weight;
    }
    return Matrices.scaled(sums, 1 / total);
  }

  /** The samples within three times a reach. One that is being predicted has no vote. */
  private int[] tested(Target target, double reach) {
    int side = (int) Math.ceil(3 * reach);
    return IntStream.range(
            Math.max(0, target.after - side), Math.min(errors.length, target.before + side + 1))
        .filter(sample -> sample != target.leftOut)
        .toArray();
  }

  private static double weight(Target target, int sample, double reach) {
    return Math.exp(-Math.abs(sample - (target.before + target.after) / 2.0) / reach);
  }

  private synchronized Errors errors(int sample) {
    if (errors[sample] == null) {
      errors[sample] =
          hide(sample, Math.max(0, sample - radius), Math.min(errors.length - 1, sample + radius));
    }
    return errors[sample];
  }

  private Errors hide(int sample, int first, int last) {
    double[][] contrasts =
        IntStream.rangeClosed(first, last).mapToObj(this::contrast).toArray(double[][]::new);
    for (int i = first; i <= last; i++) {
      precision[i] = precision[i] == null ? system.solve(contrasts[i - first]) : precision[i];
    }
    double[][] rows = Arrays.copyOfRange(precision, first, last + 1);
    double[] unit = new double[rows.length];
    unit[sample - first] = 1;
    double[] mix = KrigingSystem.of(Matrices.timesTransposed(rows, contrasts)).solve(unit);
    double[] own = new double[errors.length - 1];
    Matrices.addRows(own, mix, 0, rows, rows.length);
    return new Errors(gram, own, lineError(sample, first, last), mix[sample - first]);
  }

  /** How a change of one sample changes the differences. */
  private double[] contrast(int sample) {
    double[] contrast = new double[errors.length - 1];
    if (sample > 0) {
      contrast[sample - 1] = 1;
    }
    if (sample < contrast.length) {
      contrast[sample] = -1;
    }
    return contrast;
  }

  /** The error of the line across the run. At an end, the nearest sample is repeated. */
  private double[] lineError(int sample, int first, int last) {
    double[] positions = gram.positions;
    double[] error = new double[positions.length - 1];
    double later = first == 0 ? 1 : 0;
    if (first > 0 && last < error.length) {
      later =
          (positions[sample] - positions[first - 1]) / (positions[last + 1] - positions[first - 1]);
    }
    Arrays.fill(error, Math.max(0, first - 1), sample, 1 - later);
    Arrays.fill(error, sample, Math.min(error.length, last + 1), -later);
    return error;
  }

  /** The mean squares of the two errors at one sample, and their mean product. */
  private static final class Errors {
    final double kriging;
    final double line;
    final double product;

    /** The model's expectation of kriging's. */
    final double expected;

    final double[] departure;

    Errors(Gram gram, double[] ofKriging, double[] ofLine, double expected) {
      kriging = Math.abs(gram.product(ofKriging, ofKriging));
      line = Math.abs(gram.product(ofLine, ofLine));
      product = gram.product(ofLine, ofKriging);
      this.expected = expected;
      departure = ofLine.clone();
      Matrices.addScaled(departure, -1, ofKriging);
    }
  }
}
