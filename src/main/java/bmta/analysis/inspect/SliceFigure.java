package bmta.analysis.inspect;

import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.Graph;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Quantities;
import bmta.core.plane.Pixels;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** One slice of a result as maps: its values and deviations, and its truth and error. */
public final class SliceFigure {
  private static final String NO_CYCLE =
      "The fit has no cycle to fold by. If you know of one, reconstruct with its period.";
  private static final String NO_MODEL =
      "The basis, kernel and cycles are unknown. They need the input open, and any basis file in its place.";

  public final int slice;
  private final Inspection result;
  private final float[] values;
  private final float[] deviations;
  private final BitSet readings;
  private final Optional<float[]> truth;
  private final List<MapChart> tiles = new ArrayList<>();
  private final InspectView view;
  private final Optional<ModelGraphs> model;

  /**
   * Reads the slice. The plain course waits for no fit: deviations that are not known yet are NaN.
   */
  public SliceFigure(Inspection result, int slice, InspectView view) {
    this.view = view;
    model = view == InspectView.COURSE ? Optional.empty() : result.search.model(slice);
    this.result = result;
    this.slice = slice;
    values = result.shape.get(slice);
    tiles.add(new MapChart("result", result.search.unknown.hide(values), result.valueScale.get()));
    String why = result.search.done ? "uncertainty unknown" : "fitting the uncertainty...";
    String title = result.deviations().isPresent() ? "standard deviation" : why;
    deviations = result.deviations(slice);
    readings = result.readings(slice);
    tiles.add(
        new MapChart(
            title, deviations, ColourScale.sizes(result.search.largestDeviation, result.unit)));
    tiles.get(1).readings.or(readings);
    truth = result.truth.map(lane -> lane.slices.get(slice));
    if (truth.isPresent()) {
      tiles.add(new MapChart("truth", truth.get(), result.valueScale.get()));
      float[] errors = Pixels.minus(values, truth.get());
      tiles.add(new MapChart("result - truth", errors, result.errorScale.get()));
    }
  }

  /** Such as "825 m, 900 m: -68.2 ± 0.4 dBm", with one standard deviation. */
  public String reading(Point pixel) {
    int p = pixel.y * result.shape.width + pixel.x;
    String value =
        Float.isNaN(values[p])
            ? "no value"
            : Quantities.withDeviation(values[p], deviations[p], result.unit);
    return result.places.name(p)
        + ": "
        + value
        + (readings.get(p) ? ", measured" : result.search.unknown.has(p) ? ", a guess" : "")
        + truth.map(known -> "; truth " + Quantities.of(known[p], 4, result.unit)).orElse("");
  }

  /**
   * The maps above a profile and any further graphs, with a cursor at this slice. One survey has
   * only maps. The model's graphs stand beside the result's map alone.
   */
  public Figure figure(AxisProfile profile, List<Graph> further) {
    String name = (result.lanes.cube.title + " " + result.lanes.name(result.lane)).trim();
    String where =
        ", slice "
            + (slice + 1)
            + " at "
            + result.sliceNames.name(slice)
            + ": "
            + result.kind(slice);
    Figure figure =
        new Figure(result.isSingle() ? name : name + where, result.shape).at(result.places);
    figure.setCursor(slice);
    if (result.isSingle()) {
      tiles.forEach(figure::add);
      return figure;
    }
    figure.outline(profile.selection.outline);
    if (view == InspectView.MODEL && model.isPresent()) {
      model.get().overOutputs(result::graph).forEach(figure::add);
      return figure.add(tiles.get(0)).caption(model.get().inWords());
    }
    tiles.forEach(figure::add);
    double[] periods = model.map(known -> known.model.periods()).orElse(new double[0]);
    Arrays.stream(periods).mapToObj(profile::folded).forEach(figure::add);
    if (periods.length == 0) {
      figure.add(profile.graph());
      further.forEach(figure::add);
      figure.caption(view == InspectView.COURSE ? "" : model.isPresent() ? NO_CYCLE : NO_MODEL);
    }
    return figure;
  }
}
