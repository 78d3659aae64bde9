package bmta.core.kriging;

import bmta.core.estimate.Axis;
import bmta.core.linalg.Matrices;
import java.util.function.DoubleBinaryOperator;

/**
 * A position at which a window predicts, with what all classes of pixels share there.
 *
 * <p>Kriging predicts the value less the line between the two samples around it. That residual,
 * like the differences d between consecutive samples, does not depend on the unknown mean.
 */
final class Target {
  /** Beyond the samples, a local model levels off after so many spacings, or after their span. */
  private static final double REACH = 8;

  final double position;

  /** The sample of the window that lies here and is left out, or -1. */
  final int leftOut;

  /** The ends of the line. Beyond the samples both are the nearest one. */
  final int before;

  final int after;

  /** The share of the later end. */
  final double later;

  /** By term: the covariance of the residual with each difference, and its variance. */
  final double[][] covariances;

  final double[] variances;

  /**
   * The covariance of the noise here with each difference. It is zero at an input slice, whose
   * noise is its own. Between a sample and the next input slice it fades linearly, so that a
   * resampled stack passes smoothly through its measured planes.
   */
  final double[] sharedNoise;

  /** The length of a gap like the target's; 0 for a sample that is left out. */
  final double gapLength;

  private Target(Window window, double position, int leftOut, int before, int after) {
    double[] positions = window.positions;
    this.position = position;
    this.leftOut = leftOut;
    this.before = before;
    this.after = after;
    later =
        before == after
            ? 0
            : (position - positions[before]) / (positions[after] - positions[before]);
    covariances = new double[leftOut < 0 ? window.terms.size() : 0][positions.length - 1];
    variances = new double[covariances.length];
    for (int k = 0; k < covariances.length; k++) {
      fill(window, k);
    }
    sharedNoise = new double[positions.length - 1];
    for (int end = before; end <= after && leftOut < 0; end++) {
      double share = window.prior.sharedNoise(positions[end], position);
      if (end > 0) {
        sharedNoise[end - 1] += share;
      }
      if (end < sharedNoise.length) {
        sharedNoise[end] -= share;
      }
    }
    double length =
        isBeyond()
            ? 2 * Math.abs(position - positions[before])
            : positions[after] - positions[before];
    gapLength = leftOut < 0 ? length : 0;
  }

  /** A position between, at or beyond the samples. */
  static Target at(Window window, double wanted) {
    double[] positions = window.positions;
    int last = positions.length - 1;
    double reach = Math.min(REACH / last, 1) * (positions[last] - positions[0]);
    double position =
        window.prior.boundedBasis || window.prior.periods.length > 0
            ? wanted
            : Math.max(positions[0] - reach, Math.min(positions[last] + reach, wanted));
    int gap = Axis.gapAt(positions, position);
    return new Target(
        window,
        position,
        -1,
        position > positions[last] ? last : gap,
        position < positions[0] ? 0 : gap + 1);
  }

  /** A sample of the window, which is predicted from the others. */
  static Target leavingOut(Window window, int sample) {
    int last = window.positions.length - 1;
    return new Target(
        window,
        window.positions[sample],
        sample,
        sample > 0 ? sample - 1 : 1,
        sample < last ? sample + 1 : last - 1);
  }

  private void fill(Window window, int term) {
    DoubleBinaryOperator covariance = window.terms.get(term).covariance;
    double[] positions = window.positions;
    double[][] component = window.components.get(term);
    double start = positions[before];
    // The value has noise of its own, even where it lies at a sample.
    double position = term == Prior.NOISE ? positions[0] - 1 : this.position;
    // First the covariances of the value less the earlier end; the line adds one difference to
    // that.
    double[] row = covariances[term];
    double previous = 0;
    for (int i = 0; i < positions.length; i++) {
      double own =
          covariance.applyAsDouble(position, positions[i])
              - covariance.applyAsDouble(start, positions[i]);
      if (i > 0) {
        row[i - 1] = own - previous;
      }
      previous = own;
    }
    variances[term] =
        covariance.applyAsDouble(position, position)
            - 2 * covariance.applyAsDouble(position, start)
            + covariance.applyAsDouble(start, start);
    if (before != after) {
      variances[term] += later * (later * component[before][before] - 2 * row[before]);
      Matrices.addScaled(row, -later, component[before]);
    }
  }

  /** A number that targets share if they lie between the same samples, and leave out the same. */
  int stretch() {
    return leftOut < 0 ? before + after : -1 - leftOut;
  }

  boolean isBeyond() {
    return before == after;
  }
}
