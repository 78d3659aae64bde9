package bmta.analysis.chemistry;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/**
 * The zero-point curve from a few evenly spread Hessians of a complete path, and how good it is.
 */
final class ZeroPointTrial {
  /** Root-mean-square over the hidden points, in kcal/mol. */
  final double error;

  /** The same of a natural cubic spline through each sorted frequency. */
  final double splineError;

  /** The share of the hidden points within the 95% band. */
  final double covered;

  ZeroPointTrial(ImagePlus image, String options, int count) {
    int points = image.getStackSize();
    int[] rows =
        IntStream.range(0, count)
            .map(k -> (int) Math.round(k * (points - 1.0) / (count - 1)))
            .toArray();
    int[] hidden =
        IntStream.range(0, points).filter(j -> Arrays.binarySearch(rows, j) < 0).toArray();
    String sampled =
        Arrays.stream(rows).mapToObj(j -> Integer.toString(j + 1)).collect(Collectors.joining(","));
    ResultsTable truth = FrequenciesTest.run(image, options).table;
    ResultsTable ours = FrequenciesTest.run(image, options + " sampled=" + sampled).table;
    double[] exact = truth.getColumn("zpe_kcal_mol");
    double[] errors = Squares.mix(1, ours.getColumn("zpe_kcal_mol"), -1, exact);
    error = rms(errors, hidden);
    splineError = rms(Squares.mix(1, spline(truth, rows, image.getWidth()), -1, exact), hidden);
    covered =
        Arrays.stream(hidden)
                .filter(j -> Math.abs(errors[j]) <= 1.96 * ours.getValue("zpe_sd", j))
                .count()
            / (double) hidden.length;
  }

  private static double rms(double[] errors, int[] rows) {
    return Math.sqrt(
        Arrays.stream(rows).mapToDouble(j -> errors[j] * errors[j]).average().getAsDouble());
  }

  private static double[] spline(ResultsTable truth, int[] rows, int size) {
    double[] places = truth.getColumn("coordinate");
    double[][] known =
        Arrays.stream(rows)
            .mapToObj(j -> vibrations(FrequenciesTest.modes(truth, j), size))
            .toArray(double[][]::new);
    double[][] frequencies = new double[places.length][known[0].length];
    for (int mode : IntStream.range(0, known[0].length).toArray()) {
      UnivariateFunction spline =
          new SplineInterpolator()
              .interpolate(
                  Arrays.stream(rows).mapToDouble(j -> places[j]).toArray(),
                  Arrays.stream(known).mapToDouble(row -> row[mode]).toArray());
      for (int j = 0; j < places.length; j++) {
        frequencies[j][mode] = spline.value(places[j]);
      }
    }
    return Arrays.stream(frequencies).mapToDouble(Harmonic::zeroPointEnergy).toArray();
  }

  /** Less the six nearest zero, if none was projected out. */
  private static double[] vibrations(double[] modes, int size) {
    return Arrays.stream(modes)
        .boxed()
        .sorted(Comparator.comparingDouble(Math::abs))
        .skip(modes.length == size ? 6 : 0)
        .mapToDouble(Double::doubleValue)
        .sorted()
        .toArray();
  }

  static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().getAsDouble());
  }
}
