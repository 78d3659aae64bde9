package bmta.core.partial;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Readings or targets, with all that a covariance needs of them. The storage is used again. */
final class Points {
  final int[] x;
  final int[] y;
  final int[] ticks;

  /** The mean model's value, and the reading less that. */
  final double[] means;

  final double[] residuals;

  /** The variance of a value's noise, over that of a single reading. */
  final double[] noise;

  /** The readings whose residuals are only upper bounds. */
  final BitSet censored = new BitSet();

  /** Point after point, so many each. */
  final double[] features;

  final int stride;
  int count;

  Points(int capacity, List<Term> terms) {
    x = new int[capacity];
    y = new int[capacity];
    ticks = new int[capacity];
    means = new double[capacity];
    residuals = new double[capacity];
    noise = new double[capacity];
    stride = Term.features(terms);
    features = new double[capacity * stride];
  }

  void clear() {
    count = 0;
    censored.clear();
  }

  /** A number that is the same for the same points in any order, and seldom for others. */
  int fingerprint() {
    return IntStream.range(0, count)
        .map(i -> Double.hashCode(Math.sqrt(x[i] + Math.PI * y[i] + Math.E * ticks[i])))
        .sum();
  }

  /** Adds a target, with the mean and the features that a slice of the mean model has there. */
  void add(MeanModel.Slice slice, int tick, int pixel, int width, double ownNoise) {
    x[count] = pixel % width;
    y[count] = pixel / width;
    ticks[count] = tick;
    noise[count] = ownNoise;
    means[count] = slice.describe(pixel, features, count * stride);
    count++;
  }

  /** Adds a reading likewise. */
  void add(MeanModel.Slice slice, int tick, int pixel, int width, SampleReadings sample) {
    add(slice, tick, pixel, width, sample.noise(pixel));
    residuals[count - 1] = sample.value(pixel) - means[count - 1];
    if (sample.isCensored(pixel)) {
      censored.set(count - 1);
    }
  }
}
