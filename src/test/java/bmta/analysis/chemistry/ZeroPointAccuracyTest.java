package bmta.analysis.chemistry;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prints the figures of docs/hessians.md. */
class ZeroPointAccuracyTest {
  @ParameterizedTest
  @CsvSource({"10,false", "5,false", "10,true", "5,true"})
  void beatsASplineThroughTheFrequenciesAndTheBandCovers(int every, boolean withoutPath) {
    int[] hidden = IntStream.range(0, Reaction.POINTS).filter(j -> j % every != 0).toArray();
    String options = "project_path=" + withoutPath;
    System.out.println(
        (Reaction.POINTS - hidden.length) + " Hessians, " + options + ": ours, spline, covered");
    double logRatio = 0;
    double covered = 0;
    int count = Reaction.values().length;
    for (Reaction reaction : Reaction.values()) {
      ImagePlus image = reaction.image();
      ResultsTable truth = FrequenciesTest.run(image, options).table;
      ResultsTable ours = FrequenciesTest.run(image, options + " sampled=1-41:" + every).table;
      double[] exact = truth.getColumn("zpe_kcal_mol");
      double[] errors = Squares.mix(1, ours.getColumn("zpe_kcal_mol"), -1, exact);
      double error = rms(errors, hidden);
      double splineError = rms(Squares.mix(1, spline(truth, every), -1, exact), hidden);
      double inside =
          Arrays.stream(hidden)
                  .filter(j -> Math.abs(errors[j]) <= 1.96 * ours.getValue("zpe_sd", j))
                  .count()
              / (double) hidden.length;
      System.out.printf(
          Locale.ROOT, "  %-17s %.3f %.3f %.2f%n", reaction, error, splineError, inside);
      logRatio += Math.log(error / splineError) / count;
      covered += inside / count;
    }
    System.out.printf(Locale.ROOT, "  ratio %.2f, covered %.2f%n", Math.exp(logRatio), covered);
    assertTrue(Math.exp(logRatio) < (withoutPath ? 0.9 : 0.6));
    assertTrue(covered > 0.88);
  }

  private static double rms(double[] errors, int[] rows) {
    return Math.sqrt(
        Arrays.stream(rows).mapToDouble(j -> errors[j] * errors[j]).average().getAsDouble());
  }

  /** The zero-point energy from a natural cubic spline through each sorted frequency. */
  private static double[] spline(ResultsTable truth, int every) {
    int[] rows = IntStream.range(0, Reaction.POINTS).filter(j -> j % every == 0).toArray();
    double[][] frequencies = new double[Reaction.POINTS][FrequenciesTest.modes(truth, 0).length];
    for (int mode = 0; mode < frequencies[0].length; mode++) {
      double[] course = truth.getColumn("mode_" + (mode + 1));
      UnivariateFunction spline =
          new SplineInterpolator()
              .interpolate(
                  Arrays.stream(rows).asDoubleStream().toArray(),
                  Arrays.stream(rows).mapToDouble(j -> course[j]).toArray());
      for (int j = 0; j < Reaction.POINTS; j++) {
        frequencies[j][mode] = spline.value(j);
      }
    }
    return Arrays.stream(frequencies).mapToDouble(Harmonic::zeroPointEnergy).toArray();
  }
}
