package bmta.analysis.compare;

import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.Graph;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Tables;
import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.stack.Request;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** Every contender scored on every draw of a {@link Comparison}. */
public final class ComparisonReport implements Standings {
  private final Comparison comparison;
  private final List<Contender> contenders;

  /** The least error first. */
  private final List<Contender> ranked;

  /** The numbers of samples, rising. */
  private final int[] counts;

  /** The first draw with the most samples, which the sentence and the pictures are about. */
  private final Hiding draw;

  /** The keys of the options that had lists. */
  private final Set<String> listed = new LinkedHashSet<>();

  private final boolean outages;
  private final String axisLabel;

  /** Of the errors. */
  private final String unit;

  /**
   * Runs the contenders on the slices that every lane has, of which each draw hides some or runs of
   * some.
   */
  public ComparisonReport(
      Request request,
      int[] known,
      List<Contender> contenders,
      List<Hiding> draws,
      boolean outages) {
    this.contenders = contenders;
    this.outages = outages;
    comparison = new Comparison(request, known);
    axisLabel = request.lanes.axisLabel(request.unit);
    unit = Quantities.unitOfDifference(request.lanes.description.valueUnit);
    int size = contenders.size();
    Workers.stage(
        "Comparing",
        draws.size() * size,
        false,
        k -> contenders.get(k % size).enter(comparison, draws.get(k / size)));
    ranked = new ArrayList<>(contenders);
    ranked.sort(Comparator.comparingDouble(Contender::error));
    counts = ranked.get(0).scores.keySet().stream().mapToInt(Integer::intValue).toArray();
    draw = ranked.get(0).shown().hiding;
    contenders.forEach(one -> listed.addAll(one.choices.keySet()));
  }

  /** Each method with its best settings. */
  private List<Contender> bestOfEach() {
    return contenders.stream()
        .map(one -> ranked.stream().filter(other -> other.method == one.method).findFirst().get())
        .distinct()
        .collect(Collectors.toList());
  }

  @Override
  public Map<String, String> bestOptions() {
    for (Contender one : ranked) {
      if (one.method == ComparedMethod.AUTO || one.method == ComparedMethod.PAPER) {
        Map<String, String> options = new LinkedHashMap<>(one.choices);
        if (one.method == ComparedMethod.PAPER) {
          options.put("method", "paper");
        }
        return options;
      }
    }
    return new LinkedHashMap<>();
  }

  /** A method that saw more than others cannot win. */
  @Override
  public String sentence() {
    List<Contender> eligible = new ArrayList<>(ranked);
    if (!ranked.stream().allMatch(one -> one.method.isFavoured(draw))) {
      eligible.removeIf(one -> one.method.isFavoured(draw));
    }
    Contender best = eligible.get(0);
    double active = best.mean(draw.sampled.length, Score::rmseActive);
    String seen =
        draw.sampled.length
            + " of "
            + comparison.known.length
            + " slices"
            + (outages ? " left by outages" : "")
            + (draw.pattern == ReadingPattern.NONE
                ? ""
                : " whole and readings=" + Messages.name(draw.pattern));
    String error =
        "RMS error "
            + inWords(best.error())
            + (Double.isNaN(active) ? "" : " (" + inWords(active) + " on the most active pixels)");
    if (eligible.size() == 1) {
      return String.format("With %s, %s has an %s.", seen, best.name(), error);
    }
    Contender next = eligible.get(1);
    return String.format(
        "With %s, %s wins: %s; next is %s with %s.",
        seen, best.name(), error, next.name(), inWords(next.error()));
  }

  private String inWords(double error) {
    return Quantities.of(error, 3, unit);
  }

  /** One row for each contender and sample count, with the means over the draws. */
  @Override
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    boolean eigenvalues =
        contenders.stream()
            .flatMap(one -> one.scores.values().stream())
            .flatMap(List::stream)
            .anyMatch(score -> !Double.isNaN(score.eigenvalueRmse()));
    for (int samples : counts) {
      for (Contender one : contenders) {
        table.incrementCounter();
        table.addValue("method", Messages.name(one.method));
        String usual = one.method.takesSettings() ? "auto" : "";
        listed.forEach(key -> table.addValue(key, one.choices.getOrDefault(key, usual)));
        table.addValue("samples", samples);
        table.addValue("nmse", one.mean(samples, Score::nmse));
        table.addValue("nmse_hidden", one.mean(samples, Score::nmseHidden));
        table.addValue("rmse_hidden", one.mean(samples, Score::rmseHidden));
        table.addValue("seconds", Quantities.round(one.mean(samples, score -> score.seconds), 3));
        if (eigenvalues) {
          table.addValue("eigenvalue_rmse", one.mean(samples, Score::eigenvalueRmse));
        }
        table.addValue("note", one.method.note(draw));
        table.addValue("rmse_active", one.mean(samples, Score::rmseActive));
        if (!Double.isNaN(contenders.get(0).shown().frequencyRmse)) {
          table.addValue("frequency_rmse", one.mean(samples, score -> score.frequencyRmse));
          table.addValue("zpe_rmse", one.mean(samples, score -> score.zeroPointRmse));
        }
      }
    }
    Tables.addUnit(table, "error_unit", unit);
    return table;
  }

  /** The NMSE against the sample count. */
  public Graph bySamples() {
    double[] x = Arrays.stream(counts).asDoubleStream().toArray();
    Graph graph =
        new Graph("BMTA Error by Sample Count", "sampled slices", "NMSE", x).logarithmic();
    for (Contender one : bestOfEach()) {
      graph.curve(
          one.name(), Arrays.stream(counts).mapToDouble(n -> one.mean(n, Score::nmse)).toArray());
    }
    return graph;
  }

  /** The error over the values of one option. A contender that ignores it is a level line. */
  private Graph bySetting(String key) {
    List<String> values =
        contenders.stream()
            .map(one -> one.choices.get(key))
            .filter(Objects::nonNull)
            .distinct()
            .collect(Collectors.toList());
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (Contender one : contenders) {
      boolean level = !one.choices.containsKey(key);
      String name = one.nameWithout(key) + (level && one.method.takesSettings() ? ", unset" : "");
      double[] curve = curves.computeIfAbsent(name, unused -> new double[values.size()]);
      if (level) {
        Arrays.fill(curve, one.error());
      } else {
        curve[values.indexOf(one.choices.get(key))] = one.error();
      }
    }
    Graph graph =
        Graph.over("BMTA Error by Setting", key, Quantities.label("RMS error", unit), values);
    curves.forEach(graph.logarithmic()::curve);
    return graph;
  }

  /** The error of each hidden slice in the draw that is shown. */
  public Graph bySlice() {
    int[] hidden = ranked.get(0).shown().hidden;
    // A curve is broken between runs of hidden slices, unless that would leave lone points.
    boolean runs =
        Arrays.stream(hidden)
            .allMatch(j -> Indices.has(hidden, j - 1) || Indices.has(hidden, j + 1));
    int[] drawn = runs ? Indices.all(comparison.known.length) : hidden;
    double[] x = Arrays.stream(drawn).mapToDouble(j -> comparison.coordinates[j]).toArray();
    String label = Quantities.label("RMS error with " + draw.sampled.length + " samples", unit);
    Graph graph = new Graph("BMTA Error by Slice", axisLabel, label, x).logarithmic();
    for (Contender one : bestOfEach()) {
      IntToDoubleFunction error = j -> draw.isWhole(j) ? Double.NaN : one.shown().rmse(j);
      graph.curve(one.name(), Arrays.stream(drawn).mapToDouble(error).toArray());
    }
    return graph;
  }

  /** The maps show the first lane's slice that lies deepest inside a gap. */
  @Override
  public Figure figure() {
    Planes truth = comparison.truths.get(0);
    int slice = Indices.greatest(Arrays.stream(ranked.get(0).shown().hidden), this::depth);
    ColourScale scale =
        ColourScale.values(Pixels.range(truth.get(slice)), comparison.lanes.description.valueUnit);
    Figure figure = new Figure("Hidden slice " + (comparison.known[slice] + 1), truth);
    figure.add(new MapChart("truth", truth.get(slice), scale));
    if (draw.pattern != ReadingPattern.NONE) {
      figure.add(new MapChart("readings", draw.shown(truth).get(slice), scale));
    }
    List<Contender> drawn = bestOfEach();
    drawn.sort(Comparator.comparingDouble(one -> one.shown().rmse(slice)));
    for (Contender one : drawn) {
      String error = Quantities.of(one.shown().rmse(slice), 2, unit);
      float[] plane = comparison.rebuild(one.method, one.settings, draw, 0).get(0).get(slice);
      figure.add(new MapChart(Messages.name(one.method) + ": RMS " + error, plane, scale));
    }
    if (!listed.isEmpty()) {
      figure.add(bySetting(new ArrayList<>(listed).get(listed.size() - 1)));
    } else if (counts.length > 1) {
      figure.add(bySamples());
    }
    return figure.add(bySlice());
  }

  /** How far a slice lies inside a gap, or inside the stack if no slice is whole. */
  private int depth(int slice) {
    int[] sampled = draw.sampled;
    if (sampled.length == 0) {
      return Math.min(slice, comparison.known.length - 1 - slice);
    }
    boolean outside = slice < sampled[0] || slice > sampled[sampled.length - 1];
    return outside ? 0 : Arrays.stream(sampled).map(i -> Math.abs(i - slice)).min().getAsInt();
  }
}
