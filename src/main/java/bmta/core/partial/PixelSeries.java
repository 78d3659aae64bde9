package bmta.core.partial;

import bmta.core.covariance.KrigingSystem;

/**
 * The values of one pixel along a window of samples, conditioned on those that were read. It serves
 * one thread.
 */
final class PixelSeries {
  /** The samples that were read, counted in the window. */
  final int[] read;

  /** The inverse of the readings' covariance times the readings. */
  final double[] solved;

  int count;

  private final double[] values;
  private final int[] unread;
  private final KrigingSystem factor;
  private final double[][] scratch;
  private final int length;

  PixelSeries(int length) {
    this.length = length;
    read = new int[length];
    unread = new int[length];
    values = new double[length];
    solved = new double[length];
    factor = new KrigingSystem(length);
    scratch = KrigingSystem.rows(length, length);
  }

  /** Takes a pixel's values, less some level; those that are not finite were not read. */
  void load(float[] course, double level) {
    count = 0;
    for (int t = 0; t < length; t++) {
      if (Float.isFinite(course[t])) {
        values[count] = course[t] - level;
        read[count++] = t;
      } else {
        unread[t - count] = t;
      }
    }
  }

  void condition(double[][] covariance) {
    for (int i = 0; i < count; i++) {
      gather(covariance[read[i]], i + 1, factor.lower[i]);
    }
    factor.factor(count);
    System.arraycopy(values, 0, solved, 0, count);
    factor.whiten(solved);
    factor.finishSolving(solved);
  }

  private void gather(double[] row, int first, double[] entries) {
    for (int j = 0; j < first; j++) {
      entries[j] = row[read[j]];
    }
  }

  /** The lower triangle of the inverse of the readings' covariance. It ends the conditioning. */
  double[][] precision() {
    factor.invert(scratch);
    return factor.lower;
  }

  /** Writes the mean and the variance of each sample that was not read. */
  void predictHoles(double[][] covariance, double[] means, double[] variances) {
    int holes = length - count;
    for (int k = 0; k < holes; k++) {
      gather(covariance[unread[k]], count, scratch[k]);
      means[unread[k]] = KrigingSystem.dot(scratch[k], solved, 0, count);
    }
    factor.whiten(scratch, holes);
    for (int k = 0; k < holes; k++) {
      int t = unread[k];
      variances[t] =
          Math.max(0, covariance[t][t] - KrigingSystem.dot(scratch[k], scratch[k], 0, count));
    }
  }

  /** Writes the mean and the variance of each sample that was read, given the other readings. */
  void predictReadings(double[] means, double[] variances) {
    factor.invertFactor(scratch);
    for (int i = 0; i < count; i++) {
      double precision = KrigingSystem.dot(scratch[i], scratch[i], i, count);
      variances[read[i]] = precision > 0 ? 1 / precision : 0;
      means[read[i]] = values[i] - solved[i] * variances[read[i]];
    }
  }
}
