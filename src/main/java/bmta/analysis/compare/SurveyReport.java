package bmta.analysis.compare;

import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.Graph;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Places;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Tables;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.data.stack.CellStatistics;
import bmta.data.stack.HyperstackSeries;
import bmta.data.text.Quantity;
import ij.measure.ResultsTable;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A {@link SurveyComparison} as a sentence, a table and a figure. */
public final class SurveyReport implements Standings {
  /** A point of the graph stands for at least so many readings. */
  private static final int FEWEST = 10;

  private static final int PIXELS_TO_A_RADIUS = 100;

  private final SurveyComparison comparison;
  private final HyperstackSeries lanes;
  private final String unit;

  /** The best first. */
  private final List<SurveyMethod> ranked;

  /** Computes nothing more. */
  public SurveyReport(SurveyComparison comparison) {
    this.comparison = comparison;
    lanes = comparison.lanes;
    unit = Quantities.unitOfDifference(lanes.description.valueUnit);
    ranked = new ArrayList<>(comparison.errors.keySet());
    ranked.sort(Comparator.comparingDouble(method -> all(method).rmse()));
  }

  private ErrorSums all(SurveyMethod method) {
    return comparison.errors.get(method).all;
  }

  /** They leave the site out, if BMTA does better without it. */
  @Override
  public Map<String, String> bestOptions() {
    Map<String, String> options = new LinkedHashMap<>();
    int without = ranked.indexOf(SurveyMethod.AUTO_NO_SITE);
    if (without >= 0 && without < ranked.indexOf(SurveyMethod.AUTO)) {
      Stream.of("transmitters", "walls", "guide").forEach(key -> options.put(key, "none"));
    }
    return options;
  }

  private String hiding() {
    Quantity pixel = lanes.groundSize(0);
    int side = comparison.folds.side;
    return all(ranked.get(0)).count
        + " readings hidden "
        + (side == 1
            ? "at random"
            : "in blocks of " + Quantities.of(side * pixel.value, 3, pixel.unit));
  }

  /** It also gives the errors of the others. */
  @Override
  public String sentence() {
    ErrorSums best = all(ranked.get(0));
    String text =
        "RMS error "
            + Quantities.of(best.rmse(), 3, unit)
            + ", bias "
            + Quantities.of(best.bias(), 2, unit);
    if (!Double.isNaN(best.cover())) {
      text += ", " + Quantities.percent(best.cover()) + " within the 95% band";
    }
    for (SurveyMethod other : ranked.subList(1, ranked.size())) {
      text += "; " + Messages.name(other) + " " + Quantities.of(all(other).rmse(), 3, unit);
    }
    String verb = ranked.size() > 1 ? "wins:" : "has an";
    return String.format("On %s, %s %s %s.", hiding(), Messages.name(ranked.get(0)), verb, text);
  }

  /** One row for each method; then, of several lanes, one for each lane and method. */
  @Override
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    comparison.errors.forEach((method, own) -> addRow(table, "all", method, own.all));
    if (lanes.count() > 1) {
      for (int lane : comparison.errors.get(ranked.get(0)).byLane.keySet()) {
        comparison.errors.forEach(
            (method, own) -> addRow(table, lanes.name(lane), method, own.byLane.get(lane)));
      }
    }
    Tables.addUnit(table, "error_unit", unit);
    return table;
  }

  private void addRow(ResultsTable table, String series, SurveyMethod method, ErrorSums sums) {
    table.incrementCounter();
    if (lanes.count() > 1) {
      table.addValue("series", series);
    }
    table.addValue("method", Messages.name(method));
    table.addValue("readings", (double) sums.count);
    table.addValue("rmse_hidden", sums.rmse());
    table.addValue("bias", sums.bias());
    table.addValue("cover", sums.cover());
  }

  /** The plane with the most readings and each method's errors there, above the errors by gap. */
  @Override
  public Figure figure() {
    Planes slices = CellStatistics.levels(lanes, comparison.shownLane);
    float[] readings = slices.get(comparison.shownSlice);
    String slice = slices.count > 1 ? " slice " + (comparison.shownSlice + 1) : "";
    String name = (lanes.name(comparison.shownLane) + slice).trim();
    Figure figure =
        new Figure(hiding() + (name.isEmpty() ? "" : "; the maps show " + name), slices);
    ColourScale values = ColourScale.values(Pixels.range(readings), lanes.description.valueUnit);
    figure.at(new Places(lanes)).add(new MapChart("readings", enlarged(readings), values));
    ColourScale scale = ColourScale.signed(2 * all(ranked.get(ranked.size() - 1)).rmse(), unit);
    for (SurveyMethod method : ranked) {
      float[] errors = comparison.errors.get(method).shown;
      String size = Quantities.of(Math.sqrt(Pixels.meanSquare(errors)), 2, unit);
      figure.add(
          new MapChart(Messages.name(method) + " error: RMS " + size, enlarged(errors), scale));
    }
    Pixels.finite(readings).stream()
        .mapToObj(p -> new Rectangle(p % slices.width, p / slices.width, 1, 1))
        .reduce(Rectangle::union)
        .ifPresent(figure::setView);
    return figure.add(byGap());
  }

  /** Lets each reading also colour the unread pixels around it, so that a lone one can be seen. */
  private float[] enlarged(float[] plane) {
    int width = lanes.values.width;
    int radius = Math.max(width, lanes.values.height) / PIXELS_TO_A_RADIUS;
    float[] shown = plane.clone();
    for (int p = 0; p < plane.length; p++) {
      int first = Math.max(0, p % width - radius);
      int last = Math.min(width - 1, p % width + radius);
      for (int y = p / width - radius; y <= p / width + radius && !Float.isNaN(plane[p]); y++) {
        for (int q = y * width + first; q >= 0 && q <= y * width + last && q < plane.length; q++) {
          shown[q] = Float.isNaN(shown[q]) ? plane[p] : shown[q];
        }
      }
    }
    return shown;
  }

  private Graph byGap() {
    Quantity pixel = lanes.groundSize(0);
    Map<Integer, ErrorSums> first = comparison.errors.get(ranked.get(0)).byGap;
    long least =
        Math.min(FEWEST, first.values().stream().mapToLong(own -> own.count).max().orElse(0));
    int[] powers =
        first.keySet().stream().filter(k -> first.get(k).count >= least).mapToInt(k -> k).toArray();
    String distance = Quantities.label("distance to the nearest reading that was seen", pixel.unit);
    double[] x = Arrays.stream(powers).mapToDouble(k -> Math.scalb(pixel.value, k)).toArray();
    Graph graph = new Graph("Error by distance", distance, Quantities.label("RMS error", unit), x);
    for (SurveyMethod method : comparison.errors.keySet()) {
      Map<Integer, ErrorSums> byGap = comparison.errors.get(method).byGap;
      graph.curve(
          Messages.name(method),
          Arrays.stream(powers).mapToDouble(k -> byGap.get(k).rmse()).toArray());
    }
    return graph.include(0);
  }
}
