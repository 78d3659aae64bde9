package bmta.analysis.compare;

import bmta.analysis.report.Charts;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Montage;
import bmta.analysis.report.Tables;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Every method scored on every sampling of one stack, as a table and as pictures. */
public final class ComparisonReport {
  private final Comparison comparison;
  private final List<ComparedMethod> methods;
  private final List<int[]> samplings;
  private final List<Score> scores = new ArrayList<>();

  /** Runs the methods. */
  public ComparisonReport(
      Comparison comparison, List<ComparedMethod> methods, List<int[]> samplings) {
    this.comparison = comparison;
    this.methods = methods;
    this.samplings = samplings;
    Workers.stage(
        "Comparing",
        samplings.size() * methods.size(),
        false,
        k ->
            scores.add(
                comparison.score(
                    methods.get(k % methods.size()), samplings.get(k / methods.size()))));
  }

  private int[] counts() {
    return samplings.stream().mapToInt(sampled -> sampled.length).distinct().sorted().toArray();
  }

  private double mean(ComparedMethod method, int samples, ToDoubleFunction<Score> figure) {
    return Comparison.mean(Comparison.select(scores, method, samples), figure);
  }

  /** One row for each method and sample count, with the means over the draws. */
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    boolean eigenvalues = scores.stream().anyMatch(score -> !Double.isNaN(score.eigenvalueRmse()));
    for (int samples : counts()) {
      for (ComparedMethod method : methods) {
        table.incrementCounter();
        table.addValue("method", Messages.name(method));
        table.addValue("samples", samples);
        table.addValue("nmse", mean(method, samples, Score::nmse));
        table.addValue("nmse_hidden", mean(method, samples, Score::nmseHidden));
        table.addValue("rmse_hidden", mean(method, samples, Score::rmseHidden));
        table.addValue(
            "seconds",
            Double.parseDouble(Messages.rounded(mean(method, samples, Score::seconds), 3)));
        if (eigenvalues) {
          table.addValue("eigenvalue_rmse", mean(method, samples, Score::eigenvalueRmse));
        }
        table.addValue("note", method.note);
      }
    }
    return table;
  }

  /** The NMSE against the sample count. */
  public Plot bySamples() {
    Map<String, double[]> curves = new LinkedHashMap<>();
    methods.forEach(
        method ->
            curves.put(
                Messages.name(method),
                Arrays.stream(counts())
                    .mapToDouble(samples -> mean(method, samples, Score::nmse))
                    .toArray()));
    return Charts.logarithmic(
        "BMTA Error by Sample Count",
        "sampled slices",
        "NMSE",
        Arrays.stream(counts()).asDoubleStream().toArray(),
        curves);
  }

  /** The error of each hidden slice in the first sampling. */
  public Plot bySlice(double[] coordinates, String axisLabel) {
    int[] hidden = hidden(coordinates.length);
    Map<String, double[]> curves = new LinkedHashMap<>();
    scores
        .subList(0, methods.size())
        .forEach(
            score ->
                curves.put(
                    Messages.name(score.method),
                    Arrays.stream(hidden).mapToDouble(score::rmse).toArray()));
    return Charts.logarithmic(
        "BMTA Error by Slice",
        axisLabel,
        "RMS error with " + samplings.get(0).length + " samples",
        Arrays.stream(hidden).mapToDouble(j -> coordinates[j]).toArray(),
        curves);
  }

  private int[] hidden(int slices) {
    return IntStream.range(0, slices)
        .filter(j -> Arrays.binarySearch(samplings.get(0), j) < 0)
        .toArray();
  }

  /**
   * The slice of the first sampling that lies deepest inside a gap, as each method gives it.
   *
   * @param numbers the stack's own index of each of the truth's slices
   */
  public ImagePlus sideBySide(Planes truth, int[] numbers, String unit) {
    int[] sampled = samplings.get(0);
    int slice =
        Arrays.stream(hidden(truth.count))
            .boxed()
            .max(
                Comparator.comparingInt(
                    j ->
                        j < sampled[0] || j > sampled[sampled.length - 1]
                            ? 0
                            : Arrays.stream(sampled).map(i -> Math.abs(i - j)).min().orElse(0)))
            .get();
    ColourScale scale = ColourScale.values(Pixels.range(truth.get(slice)), unit);
    Montage montage =
        new Montage(truth.width, truth.height, 5, 170).add("truth", truth.get(slice), scale);
    for (Score score : scores.subList(0, methods.size())) {
      montage.add(
          Messages.name(score.method) + ": RMS " + Messages.rounded(score.rmse(slice), 2),
          comparison.slice(score.method, sampled, slice),
          scale);
    }
    return new ImagePlus(
        "BMTA Methods Side by Side",
        montage.draw(
            "Hidden slice " + (numbers[slice] + 1) + ", from " + sampled.length + " samples"));
  }
}
