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
import bmta.data.stack.HyperstackSeries;
import bmta.data.text.Quantity;
import ij.measure.ResultsTable;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A {@link SurveyComparison} as a sentence, a table and a figure. */
public final class SurveyReport {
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
    unit = ColourScale.ofDifference(lanes.description.valueUnit);
    ranked =
        comparison.errors.keySet().stream()
            .sorted(Comparator.comparingDouble(method -> all(method).rmse()))
            .collect(Collectors.toList());
  }

  private ErrorSums all(SurveyMethod method) {
    return comparison.errors.get(method).all;
  }

  /** Whether BMTA does better without the site. */
  public boolean isBetterWithoutSite() {
    int without = ranked.indexOf(SurveyMethod.AUTO_NO_SITE);
    return without >= 0 && without < ranked.indexOf(SurveyMethod.AUTO);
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

  /** Names the method with the least error, and gives the errors of the others. */
  public String winner() {
    ErrorSums best = all(ranked.get(0));
    return "On "
        + hiding()
        + ", "
        + Messages.name(ranked.get(0))
        + (ranked.size() > 1 ? " wins: " : " has an ")
        + "RMS error "
        + Quantities.of(best.rmse(), 3, unit)
        + ", bias "
        + Quantities.of(best.bias(), 2, unit)
        + (Double.isNaN(best.cover())
            ? ""
            : ", " + Quantities.percent(best.cover()) + " within the 95% band")
        + ranked.stream()
            .skip(1)
            .map(own -> "; " + Messages.name(own) + " " + Quantities.of(all(own).rmse(), 3, unit))
            .collect(Collectors.joining())
        + ".";
  }

  /** One row for each method; then, of several lanes, one for each lane and method. */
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
    table.addValue("readings", sums.count);
    table.addValue("rmse_hidden", sums.rmse());
    table.addValue("bias", sums.bias());
    table.addValue("cover", sums.cover());
  }

  /** The plane with the most readings and each method's errors there, above the errors by gap. */
  public Figure figure() {
    Planes slices = comparison.levels(comparison.shownLane);
    float[] readings = slices.get(comparison.shownSlice);
    String name =
        (lanes.name(comparison.shownLane)
                + (slices.count > 1 ? " slice " + (comparison.shownSlice + 1) : ""))
            .trim();
    Figure figure =
        new Figure(hiding() + (name.isEmpty() ? "" : "; the maps show " + name), slices)
            .at(new Places(lanes))
            .add(
                new MapChart(
                    "readings",
                    enlarged(readings),
                    ColourScale.values(Pixels.range(readings), lanes.description.valueUnit)));
    ColourScale scale = ColourScale.signed(2 * all(ranked.get(ranked.size() - 1)).rmse(), unit);
    for (SurveyMethod method : ranked) {
      float[] errors = comparison.errors.get(method).shown;
      String size = Quantities.of(Math.sqrt(Pixels.meanSquare(errors)), 2, unit);
      figure.add(
          new MapChart(Messages.name(method) + " error: RMS " + size, enlarged(errors), scale));
    }
    IntStream.range(0, readings.length)
        .filter(p -> Float.isFinite(readings[p]))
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
    int least =
        Math.min(FEWEST, first.values().stream().mapToInt(own -> own.count).max().orElse(0));
    int[] powers =
        first.keySet().stream().filter(k -> first.get(k).count >= least).mapToInt(k -> k).toArray();
    Map<String, double[]> curves = new LinkedHashMap<>();
    comparison.errors.forEach(
        (method, own) ->
            curves.put(
                Messages.name(method),
                Arrays.stream(powers).mapToDouble(k -> own.byGap.get(k).rmse()).toArray()));
    return new Graph(
            "Error by distance",
            Quantities.label("distance to the nearest reading that was seen", pixel.unit),
            Quantities.label("RMS error", unit),
            Arrays.stream(powers).mapToDouble(k -> Math.scalb(pixel.value, k)).toArray())
        .include(0)
        .curves(curves);
  }
}
