package bmta.core.partial;

import bmta.core.covariance.KrigingSystem;
import bmta.core.linalg.Matrices;
import bmta.core.runtime.Lazy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Simple kriging from the readings of one neighbourhood. It serves one thread.
 *
 * <p>Two kinds of reading are not taken at their word. One that is censored is replaced by its
 * expectation below its bound, given the others. One that the others contradict far beyond their
 * own scatter is drawn towards their prediction, as a heavy-tailed noise would have it.
 */
final class LocalSystem {
  /** A reading counts in full up to this squared error, in units of its expected size. */
  private static final double OUTLIER = 50;

  private static final int MOST_OUTLIERS = 3;
  private static final int SWEEPS = 8;

  /**
   * The error function is slow, so φ(z) / Φ(z) is tabulated, in so many steps a unit up to a tail.
   */
  private static final int STEPS = 32;

  private static final int TAIL = 12;
  private static final Lazy<double[]> MILLS_RATIOS =
      new Lazy<>(
          () ->
              IntStream.rangeClosed(-TAIL * STEPS, TAIL * STEPS + 1)
                  .mapToDouble(k -> k / (Math.sqrt(2) * STEPS))
                  .map(x -> Math.exp(-x * x) * Math.sqrt(2 / Math.PI) / Erf.erfc(-x))
                  .toArray());

  final Points readings;
  final Points targets;

  /** What the last prediction gave for each point. */
  final double[] values;

  final double[] variances;

  private final Covariance.Rows rows;
  private final KrigingSystem system;

  /** By reading, its covariance with each target. */
  private final double[][] crosses;

  private final double[] diagonal;

  /** K⁻¹ times the residuals. */
  private double[] weights = {};

  /** The residuals, after the censored and the outlying ones were replaced. */
  private double[] used = {};

  /** Makes room for so many readings, and so many targets at a time. */
  LocalSystem(Covariance covariance, int mostReadings, int mostTargets) {
    readings = new Points(mostReadings, covariance.terms);
    targets = new Points(mostTargets, covariance.terms);
    values = new double[mostTargets];
    variances = new double[mostTargets];
    rows = covariance.new Rows();
    system = new KrigingSystem(mostReadings);
    crosses = KrigingSystem.rows(mostReadings, mostTargets);
    diagonal = new double[mostReadings];
  }

  /** Solves for the points that {@link #readings} holds. */
  void condition() {
    for (int i = 0; i < readings.count; i++) {
      rows.write(readings, i, readings, i + 1, system.lower[i]);
      system.lower[i][i] += rows.nugget(readings, i);
      diagonal[i] = system.lower[i][i];
    }
    system.factor(readings.count);
    used = Arrays.copyOf(readings.residuals, readings.count);
    weights = weights(system, used, diagonal, readings.censored);
  }

  /**
   * K⁻¹ times some residuals, of which the censored and the outlying ones are replaced first.
   *
   * @param residuals changed in place
   * @param variances the diagonal of K
   */
  static double[] weights(
      KrigingSystem system, double[] residuals, double[] variances, BitSet censored) {
    double[] weights = system.solve(residuals);
    if (!censored.isEmpty()) {
      impute(system.inverse(), residuals, weights, censored);
    }
    int outliers = 0;
    while (outliers < MOST_OUTLIERS && discountWorst(system, residuals, weights, variances)) {
      outliers++;
    }
    return weights;
  }

  /** E[y | y < bound] = μ − σ φ(z) / Φ(z), where z = (bound − μ) / σ, for each in turn. */
  private static void impute(
      double[][] inverse, double[] residuals, double[] weights, BitSet censored) {
    double[] bounds = residuals.clone();
    double[] ratios = MILLS_RATIOS.get();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = censored.nextSetBit(0); i >= 0; i = censored.nextSetBit(i + 1)) {
        if (inverse[i][i] > 0) {
          double deviation = 1 / Math.sqrt(inverse[i][i]);
          double mean = residuals[i] - weights[i] / inverse[i][i];
          double step =
              mean - deviation * millsRatio((bounds[i] - mean) / deviation, ratios) - residuals[i];
          residuals[i] += step;
          Matrices.addScaled(weights, step, inverse[i]);
        }
      }
    }
  }

  /** φ(z) / Φ(z) from the table; far in the lower tail, where both vanish, its asymptote. */
  private static double millsRatio(double z, double[] table) {
    if (!(z > -TAIL && z < TAIL)) {
      return z < 0 ? -z - 1 / z : 0;
    }
    double place = (z + TAIL) * STEPS;

    int k = (int) place;
    return table[k] + (place - k) * (table[k + 1] - table[k]);
  }

  /** Returns whether the most suspect reading was an outlier. */
  private static boolean discountWorst(
      KrigingSystem system, double[] residuals, double[] weights, double[] variances) {
    double total = Matrices.dot(residuals, weights);
    if (total < OUTLIER || weights.length < 3) {
      return false;
    }
    int worst = 0;
    for (int i = 1; i < weights.length; i++) {
      double size = weights[i] * weights[i] * variances[i];
      worst = size > weights[worst] * weights[worst] * variances[worst] ? i : worst;
    }
    double[] unit = new double[weights.length];
    unit[worst] = 1;
    double[] column = system.solve(unit);
    double error = weights[worst] / column[worst];
    double square = error * weights[worst];
    double allowed = OUTLIER * Math.max(1, (total - square) / (weights.length - 1));
    if (!(square > allowed)) {
      return false;
    }
    double step = (allowed / square - 1) * error;
    residuals[worst] += step;
    Matrices.addScaled(weights, step, column);
    return true;
  }

  /** Predicts the value of each of the {@link #targets}, and its variance if that is wanted. */
  void predict(boolean withVariances) {
    int count = targets.count;
    for (int i = 0; i < readings.count; i++) {
      rows.write(readings, i, targets, count, crosses[i]);
    }
    System.arraycopy(targets.means, 0, values, 0, count);
    Matrices.addRows(values, count, weights, 0, crosses, readings.count);
    if (!withVariances) {
      return;
    }
    system.whiten(crosses, count);
    for (int t = 0; t < count; t++) {
      variances[t] = rows.variance(targets, t);
    }
    for (int i = 0; i < readings.count; i++) {
      subtractSquares(variances, crosses[i], count);
    }
    for (int t = 0; t < count; t++) {
      variances[t] = Math.max(0, variances[t]) + rows.nugget(targets, t);
    }
  }

  private static void subtractSquares(double[] sums, double[] row, int count) {
    for (int t = 0; t < count; t++) {
      sums[t] -= row[t] * row[t];
    }
  }

  /** Predicts each reading from the others. It needs room for as many targets as readings. */
  void leaveEachOut() {
    system.invertFactor(crosses);
    for (int i = 0; i < readings.count; i++) {
      double precision = KrigingSystem.dot(crosses[i], crosses[i], i, readings.count);
      variances[i] = precision > 0 ? 1 / precision : 0;
      values[i] = readings.means[i] + used[i] - weights[i] * variances[i];
    }
  }
}
