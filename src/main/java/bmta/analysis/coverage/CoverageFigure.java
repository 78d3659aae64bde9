package bmta.analysis.coverage;

import bmta.analysis.report.ColourClasses;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.Graph;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Outcome;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Selections;
import bmta.core.plane.Pixels;
import bmta.data.stack.HyperstackSeries;
import bmta.model.Reconstruction;
import bmta.model.SliceKind;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The picture of a {@link CoverageReport}. It has the map of coverage; with several channels, those
 * of the servers; and graphs along the axis, or for one survey the map of its values.
 */
public final class CoverageFigure {
  private static final Dimension SERIES = new Dimension(860, 470);
  private static final Dimension SERVER_SERIES = new Dimension(1000, 600);
  private static final int SURVEY_SIDE = 440;

  private final CoverageReport report;
  private final CoverageQuery question;
  private final Coverage coverage;
  private final HyperstackSeries lanes;
  private final boolean survey;
  private final Figure figure;

  /** Makes the maps and the graphs. */
  public CoverageFigure(CoverageReport report) {
    this.report = report;
    question = report.question;
    coverage = report.main();
    lanes = report.fit.lanes;
    survey = coverage.covered.length == 1;
    String name = report.servers.isPresent() ? "" : lanes.name(report.lanes[report.shown]);
    String title = (lanes.cube.stem() + " " + name).trim() + ": " + report.reaching();
    figure = new Figure(title, lanes.slices(0)).at(question.places);
    String share =
        survey ? "chance of coverage" : "share of " + Outcome.slices(lanes, report.fit.unit);
    Map<Point2D, String> masts = new LinkedHashMap<>();
    report.fit.sites.transmitters.forEach(mast -> masts.put(mast.place(), ""));
    figure.add(
        new MapChart(
                share,
                Pixels.times(coverage.map(), 100),
                ColourScale.values(new double[] {0, 100}, "%"))
            .withTransmitters(masts));
    if (report.servers.isPresent()) {
      addServers(report.servers.get());
    } else if (survey) {
      figure.add(levels("value", report.values(report.shown).get(0)));
    }
    question.area.map(Selections::outline).ifPresent(figure::outline);
    question.place.map(Selections::outline).ifPresent(figure::outline);
    if (survey) {
      figure.caption(new CoverageWords(report).sentence());
    } else {
      addGraphs();
    }
  }

  private MapChart levels(String title, float[] plane) {
    return new MapChart(
        title, plane, ColourClasses.between(ColourClasses.roundLimits(plane), report.unit));
  }

  /** Of a series, they show the slice in view. */
  private void addServers(Servers servers) {
    int inView = lanes.isResliced() ? 0 : lanes.layout.stepOf(lanes.description.display.shownPlane);
    int slice = Math.min(inView, coverage.covered.length - 1);
    float[] numbers = servers.numbers().get(slice);
    float[] counts = servers.counts().get(slice);
    double[] range = {0, Math.max(1, Pixels.range(counts)[1])};
    figure
        .add(levels("best level", servers.levels().get(slice)))
        .add(
            new MapChart("servers that reach the threshold", counts, ColourScale.values(range, "")))
        .add(
            new MapChart(
                "best server",
                numbers,
                BestServer.colours(servers.names, Collections.singletonList(numbers))));
    if (!survey) {
      figure.setCursor(slice);
      figure.caption("The servers are those of " + report.sliceNames.name(slice) + ".");
    }
  }

  private void addGraphs() {
    CoverageWords words = new CoverageWords(report);
    double[] shares = Arrays.stream(coverage.shares()).map(share -> 100 * share).toArray();
    String counted =
        coverage.pixels() < question.pixels.length ? "the places with values" : words.region();
    figure.add(
        report
            .sliceNames
            .graph("Covered share of " + counted, "covered (%)")
            .line("", Color.BLACK, shares)
            .dots("measured", shares, report.measured()));
    if (question.place.isPresent()) {
      double[] level = Arrays.stream(shares).map(unused -> question.threshold).toArray();
      Graph graph =
          report.sliceNames.graph(words.placeName(), Quantities.label("value", report.unit));
      figure.add(
          graph
              .band("95% band", coverage.placeValues, coverage.placeDeviations)
              .line("threshold", Pens.REFERENCE, level)
              .line("", Color.BLACK, coverage.placeValues)
              .dots("measured", coverage.placeValues, readAt(question.place.get())));
    }
  }

  /** The slices in which a place was measured, in the lane in view. */
  private int[] readAt(Point place) {
    Reconstruction result = report.fit.lane(report.lanes[report.shown]);
    return Arrays.stream(result.sampling().outputsOf(SliceKind.MEASURED))
        .filter(j -> result.readings(j).get(place.y * lanes.values.width + place.x))
        .toArray();
  }

  /** A picture with so many pixels to each of the screen's. */
  public BufferedImage picture(int zoom) {
    if (!survey) {
      return figure.picture(report.servers.isPresent() ? SERVER_SERIES : SERIES, zoom);
    }
    // On screen, it has to fit a laptop's.
    Dimension size = figure.sizeFor(2, SURVEY_SIDE);
    size.height = zoom > 1 ? size.height : Math.min(size.height, SERVER_SERIES.height);
    return figure.picture(size, zoom);
  }
}
