package bmta.analysis.coverage;

import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.Graph;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Selections;
import bmta.analysis.report.SliceNames;
import bmta.analysis.report.Tables;
import bmta.core.plane.Planes;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.Palettes;
import bmta.data.stack.StoredPlanes;
import bmta.model.Reconstruction;
import bmta.model.SliceKind;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The coverage of every lane of a fit: as a map, a table, a figure and a sentence. */
public final class CoverageReport {
  public final CoverageWords words;

  private final HyperstackFit fit;
  private final CoverageQuery question;
  private final int[] lanes;
  private final List<Coverage> coverages;
  private final double[] coordinates;
  private final SliceNames sliceNames;
  private final String unit;

  /** The one that the figure and the sentence are about: the lane in view, if it is measured. */
  private final int shown;

  /** Measures the coverage; the function gives each lane's silence. */
  public CoverageReport(HyperstackFit fit, IntFunction<Silence> silences, CoverageQuery question) {
    this.fit = fit;
    this.question = question;
    lanes = fit.measuredLanes();
    coverages =
        Arrays.stream(lanes)
            .mapToObj(
                lane ->
                    new Coverage(
                        fit.lane(lane), fit.settings.fill(), silences.apply(lane), question))
            .collect(Collectors.toList());
    coordinates = fit.outputs();
    sliceNames = SliceNames.of(fit);
    unit = fit.lanes.description.valueUnit;
    shown =
        Math.max(
            0,
            Arrays.binarySearch(lanes, fit.lanes.laneOf(fit.lanes.description.display.shownPlane)));
    words = new CoverageWords(fit, question, coverages, shown);
  }

  /** The slices that were measured whole. */
  private int[] measured() {
    Reconstruction result = fit.lane(lanes[shown]);
    return Arrays.stream(result.sampling().outputsOf(SliceKind.MEASURED))
        .filter(j -> !result.isPartlyMeasured(j))
        .toArray();
  }

  /** The slices in which the watched place was measured. */
  private int[] readAtPlace() {
    Reconstruction result = fit.lane(lanes[shown]);
    int pixel = question.place.get().y * (int) result.dimension(0) + question.place.get().x;
    return Arrays.stream(result.sampling().outputsOf(SliceKind.MEASURED))
        .filter(j -> result.readings(j).get(pixel))
        .toArray();
  }

  /** Each place's covered share of slices, with one plane for each lane. */
  public Cube map() {
    Description about = new Description();
    about.scaleLike(fit.lanes.description);
    about.valueUnit = "share";
    about.arrayRank = 2;
    about.display.show(Palettes.values(), new double[] {0, 1});
    about.labels = k -> (fit.lanes.name(lanes[k]) + " share of slices " + words.reaching()).trim();
    Planes maps = fit.lanes.slices(0).with(lanes.length, k -> coverages.get(k).map);
    return new Cube(fit.lanes.cube.stem() + "-coverage", StoredPlanes.of(maps), about);
  }

  private double[] areas(Coverage coverage) {
    return Arrays.stream(coverage.covered)
        .map(count -> count * question.places.pixelArea())
        .toArray();
  }

  /** One row for each slice of each lane. */
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    for (int k = 0; k < lanes.length; k++) {
      Coverage coverage = coverages.get(k);
      double[] shares = coverage.shares();
      double[] areas = areas(coverage);
      for (int j = 0; j < coordinates.length; j++) {
        Tables.addOutput(table, fit.lanes.name(lanes[k]), fit.lane(lanes[k]), j, coordinates[j]);
        table.addValue("covered_share", shares[j]);
        table.addValue("covered_area", areas[j]);
        if (question.place.isPresent()) {
          table.addValue("place_value", coverage.placeValues[j]);
          table.addValue("place_covered", coverage.placeChances[j]);
        }
      }
    }
    sliceNames.describe(table);
    Tables.addUnit(
        table, "area_unit", question.places.isScaled() ? question.places.unit() + "^2" : "");
    Tables.addUnit(table, "value_unit", question.place.isPresent() ? unit : "");
    return table;
  }

  /** The covered area of every lane along the axis. */
  public Plot plot() {
    Graph graph =
        new Graph(
            "BMTA Covered Area",
            fit.lanes.axisLabel(fit.unit),
            Quantities.label("area " + words.reaching(), question.places.unit() + "\u00b2"),
            coordinates);
    String name = "measured";
    for (Coverage coverage : coverages) {
      graph.line("", Color.DARK_GRAY, areas(coverage)).dots(name, areas(coverage), measured());
      name = "";
    }
    return graph.toPlot();
  }

  /** The map with its colour and scale bars, the covered share, and the course of the place. */
  public Figure figure() {
    Coverage coverage = coverages.get(shown);
    Planes shape = fit.lanes.slices(0);
    float[] percent = coverage.map.clone();
    IntStream.range(0, percent.length).forEach(p -> percent[p] *= 100);
    MapChart tile =
        new MapChart(
            "share of " + words.noun(), percent, ColourScale.values(new double[] {0, 100}, "%"));
    String title = (fit.lanes.cube.title + " " + fit.lanes.name(lanes[shown])).trim();
    Figure figure =
        new Figure(title + ": " + words.reaching(), shape).at(question.places).add(tile);
    question.area.map(Selections::outline).ifPresent(figure::outline);
    double[] shares = Arrays.stream(coverage.shares()).map(share -> 100 * share).toArray();

    figure.add(
        sliceNames
            .graph(
                "Covered share of "
                    + (coverage.pixels < question.pixels.length
                        ? "the places with values"
                        : words.region()),
                "covered (%)")
            .line("", Color.BLACK, shares)
            .dots("measured", shares, measured()));
    if (question.place.isPresent()) {
      figure.outline(Selections.outline(question.place.get()));
      double[] level = Arrays.stream(coordinates).map(unused -> question.threshold).toArray();
      figure.add(
          sliceNames
              .graph(words.placeName(), Quantities.label("value", unit))
              .band("95% band", coverage.placeValues, coverage.placeDeviations)
              .line("threshold", Pens.REFERENCE, level)
              .line("", Color.BLACK, coverage.placeValues)
              .dots("measured", coverage.placeValues, readAtPlace()));
    }
    return figure;
  }
}
