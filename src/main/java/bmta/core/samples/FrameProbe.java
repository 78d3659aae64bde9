package bmta.core.samples;

/** Some pixels of a frame, and their summaries. Holes do not count. */
final class FrameProbe {
  final float[] values;
  final int holes;
  final double mean;

  /** The mean, for intensities; NaN for signed values, whose zero means nothing. */
  final double brightness;

  /** The mean distance from the mean. */
  final double contrast;

  /** The share of pixels that do not hold the most common value, as filler or a ceiling is. */
  final double variedShare;

  FrameProbe(float[] values) {
    this.values = values;
    int finite = 0;
    double sum = 0;
    boolean signed = false;
    for (float value : values) {
      if (Float.isFinite(value)) {
        finite++;
        sum += value;
        signed |= value < 0;
      }
    }
    holes = values.length - finite;
    mean = sum / finite;
    brightness = signed ? Double.NaN : mean;
    double distances = 0;
    for (float value : values) {
      distances += Float.isFinite(value) ? Math.abs(value - mean) : 0;
    }
    contrast = distances / finite;
    variedShare = 1 - (double) mostRepeats(values) / (finite - 1);
  }

  /** How often the most common value comes again. It counts in an open hash table. */
  private static int mostRepeats(float[] values) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(values.length) + 1;
    float[] keys = new float[1 << bits];
    short[] counts = new short[keys.length];
    int most = 0;
    for (float value : values) {
      if (Float.isFinite(value)) {
        int slot = (Float.floatToRawIntBits(value + 0f) * 0x9e3779b9) >>> (Integer.SIZE - bits);
        while (counts[slot] > 0 && keys[slot] != value) {
          slot = (slot + 1) & (keys.length - 1);
        }
        keys[slot] = value;
        most = Math.max(most, counts[slot]++);
      }
    }
    return most;
  }

  /** Pearson's, over the pixels from an index on that both have. */
  double correlation(FrameProbe other, int from) {
    int count = 0;
    double sumA = 0;
    double sumB = 0;
    double product = 0;
    double squaresA = 0;
    double squaresB = 0;
    for (int p = from; p < values.length; p++) {
      // Without the means, a large offset would cancel the digits that matter.
      double a = values[p] - mean;
      double b = other.values[p] - other.mean;
      if (Double.isFinite(a + b)) {
        count++;
        sumA += a;
        sumB += b;
        product += a * b;
        squaresA += a * a;
        squaresB += b * b;
      }
    }
    return (product - sumA * sumB / count)
        / Math.sqrt((squaresA - sumA * sumA / count) * (squaresB - sumB * sumB / count));
  }

  /** The root of the mean squared difference, likewise. */
  double distance(FrameProbe other, int from) {
    int count = 0;
    double squares = 0;
    for (int p = from; p < values.length; p++) {
      double difference = (double) values[p] - other.values[p];
      if (Double.isFinite(difference)) {
        count++;
        squares += difference * difference;
      }
    }
    return Math.sqrt(squares / count);
  }
}
