package bmta.analysis.compare;

import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.Graph;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Quantities;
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
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Every method scored on every sampling of one stack, as a table and as pictures. */
public final class ComparisonReport {

  private final Comparison comparison;
  private final List<ComparedMethod> methods;
  private final List<Hiding> samplings;
  private final List<Score> scores = new ArrayList<>();

  /** Runs the methods. */
  public ComparisonReport(
      Comparison comparison, List<ComparedMethod> methods, List<Hiding> samplings) {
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
    return samplings.stream()
        .mapToInt(hiding -> hiding.sampled.length)
        .distinct()
        .sorted()
        .toArray();
  }

  private double mean(ComparedMethod method, int samples, ToDoubleFunction<Score> figure) {
    return Comparison.mean(Comparison.select(scores, method, samples), figure);
  }

  /** The most samples: of the cases tried, the nearest to using all that was measured. */
  private int shownCount() {
    return counts()[counts().length - 1];
  }

  /** Each method's score on the first sampling of that size, which the pictures show. */
  private List<Score> shown() {
    return methods.stream()
        .map(method -> Comparison.select(scores, method, shownCount()).get(0))
        .collect(Collectors.toList());
  }

  /**
   * Names the method with the least error on hidden slices, among those that saw no more than
   * others.
   */
  public String winner(String valueUnit) {
    int samples = shownCount();
    Hiding hiding = samplings.get(0);
    boolean alike = methods.stream().allMatch(method -> method.isFavoured(hiding));
    List<ComparedMethod> ranked =
        methods.stream()
            .filter(method -> alike || !method.isFavoured(hiding))
            .sorted(Comparator.comparingDouble(method -> mean(method, samples, Score::rmseHidden)))
            .collect(Collectors.toList());
    String unit = ColourScale.ofDifference(valueUnit);
    Function<ComparedMethod, String> errors =
        method -> Quantities.of(mean(method, samples, Score::rmseHidden), 3, unit);
    ComparedMethod best = ranked.get(0);
    double active = mean(best, samples, Score::rmseActive);
    StringBuilder text =
        new StringBuilder("With " + samples + " of " + comparison.slices() + " slices");
    if (hiding.pattern != ReadingPattern.NONE) {
      text.append(" whole and readings=").append(Messages.name(hiding.pattern));
    }
    text.append(", ");
    text.append(Messages.name(best))
        .append(ranked.size() > 1 ? " wins: " : " has an ")
        .append("RMS error ")
        .append(errors.apply(best));
    if (!Double.isNaN(active)) {
      text.append(" (")
          .append(Quantities.of(active, 3, unit))
          .append(" on the most active pixels)");
    }
    if (ranked.size() > 1) {
      text.append("; next is ")
          .append(Messages.name(ranked.get(1)))
          .append(" with ")
          .append(errors.apply(ranked.get(1)));
    }
    return text + ".";
  }

  /** One row for each method and sample count, with the means over the draws. */
  public ResultsTable table(String valueUnit) {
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
        table.addValue("note", method.note(samplings.get(0)));
        table.addValue("rmse_active", mean(method, samples, Score::rmseActive));
        if (!Double.isNaN(scores.get(0).frequencyRmse)) {
          table.addValue("frequency_rmse", mean(method, samples, score -> score.frequencyRmse));
          table.addValue("zpe_rmse", mean(method, samples, score -> score.zeroPointRmse));
        }
      }
    }
    Tables.addUnit(table, "error_unit", ColourScale.ofDifference(valueUnit));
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
    return new Graph(
            "BMTA Error by Sample Count",
            "sampled slices",
            "NMSE",
            Arrays.stream(counts()).asDoubleStream().toArray())
        .logarithmic()
        .curves(curves)
        .toPlot();
  }

  /** The error of each hidden slice in the sampling that is shown. */
  public Plot bySlice(double[] coordinates, String axisLabel, String valueUnit) {
    int[] hidden = hidden(coordinates.length);
    Map<String, double[]> curves = new LinkedHashMap<>();
    shown()
        .forEach(
            score ->
                curves.put(
                    Messages.name(score.method),
                    Arrays.stream(hidden).mapToDouble(score::rmse).toArray()));
    return new Graph(
            "BMTA Error by Slice",
            axisLabel,
            Quantities.label(
                "RMS error with " + shownCount() + " samples", ColourScale.ofDifference(valueUnit)),
            Arrays.stream(hidden).mapToDouble(j -> coordinates[j]).toArray())
        .logarithmic()
        .curves(curves)
        .toPlot();
  }

  private int[] hidden(int slices) {
    int[] sampled = shown().get(0).sampled;
    return IntStream.range(0, slices).filter(j -> Arrays.binarySearch(sampled, j) < 0).toArray();
  }

  /**
   * The slice of that sampling that lies deepest inside a gap, as each method gives it.
   *
   * @param numbers the stack's own index of each of the truth's slices
   */
  public ImagePlus sideBySide(Planes truth, int[] numbers, String unit) {
    int[] sampled = shown().get(0).sampled;
    int slice =
        Arrays.stream(hidden(truth.count))
            .boxed()
            .max(Comparator.comparingInt(j -> depth(j, sampled, truth.count)))
            .get();
    ColourScale scale = ColourScale.values(Pixels.range(truth.get(slice)), unit);
    Figure figure =
        new Figure("Hidden slice " + (numbers[slice] + 1), truth)
            .caption(winner(unit))
            .add(new MapChart("truth", truth.get(slice), scale));
    Hiding hiding = shown().get(0).hiding;
    if (hiding.pattern != ReadingPattern.NONE) {
      figure.add(new MapChart("readings", hiding.shown(truth).get(slice), scale));
    }
    List<Score> bestFirst = shown();
    bestFirst.sort(Comparator.comparingDouble(score -> score.rmse(slice)));
    for (Score score : bestFirst) {
      figure.add(
          new MapChart(
              Messages.name(score.method)
                  + ": RMS "
                  + Quantities.of(score.rmse(slice), 2, ColourScale.ofDifference(unit)),
              comparison.slice(score.method, hiding, slice),
              scale));
    }
    return new ImagePlus("BMTA Methods Side by Side", figure.picture(figure.sizeFor(5, 170), 1));
  }

  /** How far a slice lies inside a gap, or inside the stack if no slice is whole. */
  private static int depth(int slice, int[] sampled, int slices) {
    if (sampled.length == 0) {
      return Math.min(slice, slices - 1 - slice);
    }
    boolean outside = slice < sampled[0] || slice > sampled[sampled.length - 1];
    return outside ? 0 : Arrays.stream(sampled).map(i -> Math.abs(i - slice)).min().orElse(0);
  }
}
