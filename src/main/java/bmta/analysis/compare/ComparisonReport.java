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
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every contender scored on every sampling of one stack, as a table and as pictures. */
public final class ComparisonReport {
  private final List<Contender> contenders;
  private final List<Hiding> samplings;
  private final Map<Contender, List<Score>> scores = new LinkedHashMap<>();

  /** Of the errors. */
  private final String unit;

  private final String valueUnit;

  /** Runs the contenders. */
  public ComparisonReport(List<Contender> contenders, List<Hiding> samplings, String valueUnit) {
    this.contenders = contenders;
    this.samplings = samplings;
    this.valueUnit = valueUnit;
    unit = ColourScale.ofDifference(valueUnit);
    Workers.stage(
        "Comparing",
        samplings.size() * contenders.size(),
        false,
        k -> {
          Contender next = contenders.get(k % contenders.size());
          scores
              .computeIfAbsent(next, unused -> new ArrayList<>())
              .add(next.comparison.score(next.method, samplings.get(k / contenders.size())));
        });
  }

  private int[] counts() {
    return samplings.stream()
        .mapToInt(hiding -> hiding.sampled.length)
        .distinct()
        .sorted()
        .toArray();
  }

  private double mean(Contender one, int samples, ToDoubleFunction<Score> figure) {
    return Comparison.mean(Comparison.select(scores.get(one), one.method, samples), figure);
  }

  /** The most samples: of the cases tried, the nearest to using all that was measured. */
  private int shownCount() {
    return counts()[counts().length - 1];
  }

  private double error(Contender one) {
    return mean(one, shownCount(), Score::rmseHidden);
  }

  /** The score on the first sampling of that size, which the pictures show. */
  private Score shown(Contender one) {
    return Comparison.select(scores.get(one), one.method, shownCount()).get(0);
  }

  private Stream<Contender> bestFirst() {
    return contenders.stream().sorted(Comparator.comparingDouble(this::error));
  }

  /** Each method with its best settings. */
  private List<Contender> champions() {
    return contenders.stream()
        .map(one -> bestFirst().filter(other -> other.method == one.method).findFirst().get())
        .distinct()
        .collect(Collectors.toList());
  }

  /** The best of those that Reconstruct can run. */
  public Optional<Contender> best() {
    return bestFirst()
        .filter(one -> one.method == ComparedMethod.AUTO || one.method == ComparedMethod.PAPER)
        .findFirst();
  }

  /** The keys of the options that had lists. */
  private List<String> listed() {
    return contenders.stream()
        .flatMap(one -> one.choices.keySet().stream())
        .distinct()
        .collect(Collectors.toList());
  }

  /**
   * Names the contender with the least error on hidden slices, among those that saw no more than
   * others.
   *
   * @param where says where the slices that are seen lie, unless it is empty
   */
  public String winner(String where) {
    Hiding hiding = samplings.get(0);
    boolean alike = contenders.stream().allMatch(one -> one.method.isFavoured(hiding));
    List<Contender> ranked =
        bestFirst()
            .filter(one -> alike || !one.method.isFavoured(hiding))
            .collect(Collectors.toList());
    Contender best = ranked.get(0);
    double active = mean(best, shownCount(), Score::rmseActive);
    StringBuilder text =
        new StringBuilder(
            "With " + shownCount() + " of " + best.comparison.slices() + " slices" + where);
    if (hiding.pattern != ReadingPattern.NONE) {
      text.append(" whole and readings=").append(Messages.name(hiding.pattern));
    }
    text.append(", ");
    text.append(best.name())
        .append(ranked.size() > 1 ? " wins: " : " has an ")
        .append("RMS error ")
        .append(Quantities.of(error(best), 3, unit));
    if (!Double.isNaN(active)) {
      text.append(" (")
          .append(Quantities.of(active, 3, unit))
          .append(" on the most active pixels)");
    }
    if (ranked.size() > 1) {
      text.append("; next is ")
          .append(ranked.get(1).name())
          .append(" with ")
          .append(Quantities.of(error(ranked.get(1)), 3, unit));
    }
    return text + ".";
  }

  /** One row for each contender and sample count, with the means over the draws. */
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    boolean eigenvalues =
        scores.values().stream()
            .flatMap(List::stream)
            .anyMatch(score -> !Double.isNaN(score.eigenvalueRmse()));
    for (int samples : counts()) {
      for (Contender one : contenders) {
        table.incrementCounter();
        table.addValue("method", Messages.name(one.method));
        String usual = one.method.takesSettings() ? "auto" : "";
        listed().forEach(key -> table.addValue(key, one.choices.getOrDefault(key, usual)));
        table.addValue("samples", samples);
        table.addValue("nmse", mean(one, samples, Score::nmse));
        table.addValue("nmse_hidden", mean(one, samples, Score::nmseHidden));
        table.addValue("rmse_hidden", mean(one, samples, Score::rmseHidden));
        table.addValue(
            "seconds", Double.parseDouble(Messages.rounded(mean(one, samples, Score::seconds), 3)));
        if (eigenvalues) {
          table.addValue("eigenvalue_rmse", mean(one, samples, Score::eigenvalueRmse));
        }
        table.addValue("note", one.method.note(samplings.get(0)));
        table.addValue("rmse_active", mean(one, samples, Score::rmseActive));
        if (!Double.isNaN(shown(contenders.get(0)).frequencyRmse)) {
          table.addValue("frequency_rmse", mean(one, samples, score -> score.frequencyRmse));
          table.addValue("zpe_rmse", mean(one, samples, score -> score.zeroPointRmse));
        }
      }
    }
    Tables.addUnit(table, "error_unit", unit);
    return table;
  }

  /** The NMSE against the sample count. */
  public Graph bySamples() {
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (Contender one : champions()) {
      curves.put(
          one.name(),
          Arrays.stream(counts())
              .mapToDouble(samples -> mean(one, samples, Score::nmse))
              .toArray());
    }
    return new Graph(
            "BMTA Error by Sample Count",
            "sampled slices",
            "NMSE",
            Arrays.stream(counts()).asDoubleStream().toArray())
        .logarithmic()
        .curves(curves);
  }

  /** The error over the last list. A contender that ignores it is a level line. */
  private Graph bySetting() {
    String key = listed().get(listed().size() - 1);
    List<String> values =
        contenders.stream()
            .filter(one -> one.choices.containsKey(key))
            .map(one -> one.choices.get(key))
            .distinct()
            .collect(Collectors.toList());
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (Contender one : contenders) {
      boolean level = !one.choices.containsKey(key);
      String name = one.nameWithout(key) + (level && one.method.takesSettings() ? ", unset" : "");
      double[] curve = curves.computeIfAbsent(name, unused -> new double[values.size()]);
      IntStream.range(0, curve.length)
          .filter(k -> level || values.get(k).equals(one.choices.get(key)))
          .forEach(k -> curve[k] = error(one));
    }
    return Graph.over("BMTA Error by Setting", key, Quantities.label("RMS error", unit), values)
        .logarithmic()
        .curves(curves);
  }

  /** The error of each hidden slice in the sampling that is shown. */
  public Graph bySlice(double[] coordinates, String axisLabel) {
    int[] hidden = hidden(coordinates.length);
    IntPredicate isHidden = j -> Arrays.binarySearch(hidden, j) >= 0;
    // A curve is broken between runs of hidden slices, unless that would leave lone points.
    boolean runs =
        Arrays.stream(hidden).allMatch(j -> isHidden.test(j - 1) || isHidden.test(j + 1));
    int[] drawn = runs ? IntStream.range(0, coordinates.length).toArray() : hidden;
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (Contender one : champions()) {
      Score score = shown(one);
      curves.put(
          one.name(),
          Arrays.stream(drawn)
              .mapToDouble(j -> isHidden.test(j) ? score.rmse(j) : Double.NaN)
              .toArray());
    }
    return new Graph(
            "BMTA Error by Slice",
            axisLabel,
            Quantities.label("RMS error with " + shownCount() + " samples", unit),
            Arrays.stream(drawn).mapToDouble(j -> coordinates[j]).toArray())
        .logarithmic()
        .curves(curves);
  }

  private int[] hidden(int slices) {
    int[] sampled = shown(contenders.get(0)).sampled;
    return IntStream.range(0, slices).filter(j -> Arrays.binarySearch(sampled, j) < 0).toArray();
  }

  /**
   * The slice of that sampling that lies deepest inside a gap, as each method gives it at its best;
   * and the error over what was varied.
   *
   * @param numbers the stack's own index of each of the truth's slices
   */
  public Figure figure(Planes truth, int[] numbers) {
    Hiding hiding = shown(contenders.get(0)).hiding;
    int slice =
        Arrays.stream(hidden(truth.count))
            .boxed()
            .max(Comparator.comparingInt(j -> depth(j, hiding.sampled, truth.count)))
            .get();
    ColourScale scale = ColourScale.values(Pixels.range(truth.get(slice)), valueUnit);
    Figure figure =
        new Figure("Hidden slice " + (numbers[slice] + 1), truth)
            .add(new MapChart("truth", truth.get(slice), scale));
    if (hiding.pattern != ReadingPattern.NONE) {
      figure.add(new MapChart("readings", hiding.shown(truth).get(slice), scale));
    }
    List<Contender> champions = champions();
    champions.sort(Comparator.comparingDouble(one -> shown(one).rmse(slice)));
    for (Contender one : champions) {
      figure.add(
          new MapChart(
              Messages.name(one.method) + ": RMS " + Quantities.of(shown(one).rmse(slice), 2, unit),
              one.comparison.slice(one.method, hiding, slice),
              scale));
    }
    if (!listed().isEmpty()) {
      return figure.add(bySetting());
    }
    return counts().length > 1 ? figure.add(bySamples()) : figure;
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
