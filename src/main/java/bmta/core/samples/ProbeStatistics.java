package bmta.core.samples;

import bmta.core.plane.Pixels;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Summaries of the pixels that are probed in a frame. Holes do not count. */
final class ProbeStatistics {
  private ProbeStatistics() {}

  private static double[] finite(float[] probe) {
    return Arrays.stream(Pixels.doubles(probe)).filter(Double::isFinite).toArray();
  }

  /** The mean, for intensities; NaN for signed values, whose zero means nothing. */
  static double brightness(float[] probe) {
    double[] values = finite(probe);
    return Arrays.stream(values).anyMatch(value -> value < 0)
        ? Double.NaN
        : Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** The mean distance from the mean. */
  static double contrast(float[] probe) {
    double[] values = finite(probe);
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> Math.abs(value - mean)).average().orElse(Double.NaN);
  }

  /** The share of pixels that do not hold the most common value, as filler or a ceiling is. */
  static double variedShare(float[] probe) {
    double[] values = finite(probe);
    Arrays.sort(values);
    int most = 0;
    int run = 0;
    for (int p = 0; p < values.length; p++) {
      run = p > 0 && values[p] == values[p - 1] ? run + 1 : 0;
      most = Math.max(most, run);
    }
    return 1 - (double) most / (values.length - 1);
  }

  static double correlation(float[] a, float[] b) {
    int[] both = IntStream.range(0, a.length).filter(p -> Float.isFinite(a[p] + b[p])).toArray();
    double meanA = Arrays.stream(both).mapToDouble(p -> a[p]).average().orElse(0);
    double meanB = Arrays.stream(both).mapToDouble(p -> b[p]).average().orElse(0);
    double product = 0;
    double squaresA = 0;
    double squaresB = 0;
    for (int p : both) {
      product += (a[p] - meanA) * (b[p] - meanB);
      squaresA += (a[p] - meanA) * (a[p] - meanA);
      squaresB += (b[p] - meanB) * (b[p] - meanB);
    }
    return product / Math.sqrt(squaresA * squaresB);
  }
}
