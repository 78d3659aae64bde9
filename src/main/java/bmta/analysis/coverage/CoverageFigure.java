package bmta.analysis.coverage;

import bmta.analysis.report.ColourClasses;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.FittedMaps;
import bmta.analysis.report.Graph;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Outcome;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Selections;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.model.Reconstruction;
import bmta.model.SliceKind;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/**
 * The picture of a {@link CoverageReport}. It has the map of coverage; with several channels, those
 * of the servers; and graphs along the axis, or for one survey the map of its values.
 */
public final class CoverageFigure {
  private static final Dimension SERIES = new Dimension(860, 470);
  private static final Dimension SERVER_SERIES = new Dimension(1000, 600);
  private static final int SURVEY_SIDE = 440;

  private final CoverageReport report;
  private final FittedMaps maps;
  private final Figure figure;

  /** Makes the maps and the graphs. */
  public CoverageFigure(CoverageReport report) {
    this.report = report;
    maps = report.maps;
    figure = maps.figure(report.mainName(), report.reaching());
    String title =
        report.isSurvey()
            ? "chance of coverage"
            : "share of " + Outcome.slices(maps.lanes, maps.fit.unit);
    ColourScale percent = ColourScale.values(new double[] {0, 100}, "%");
    MapChart shares = new MapChart(title, Pixels.times(report.main.map(), 100), percent);
    maps.fit.sites.transmitters.forEach(mast -> shares.transmitters.put(mast.place(), ""));
    figure.add(shares);
    if (report.servers.isPresent()) {
      addServers(report.servers.get());
    } else if (report.isSurvey()) {
      addLevels("value", maps.known(report.shown).get(0));
    }
    report.question.area.map(Selections::outline).ifPresent(figure::outline);
    report.question.place.map(Selections::outline).ifPresent(figure::outline);
    CoverageWords words = new CoverageWords(report);
    if (report.isSurvey()) {
      figure.caption(words.sentence());
    } else {
      addShares(words.region());
      report.question.place.ifPresent(place -> addProfile(place, words.placeName()));
    }
  }

  private void addLevels(String title, float[] plane) {
    ColourScale classes = ColourClasses.between(ColourClasses.roundLimits(plane), maps.unit);
    figure.add(new MapChart(title, plane, classes));
  }

  /** Of a series, they show the slice in view. */
  private void addServers(Servers servers) {
    int slice = Math.min(maps.lanes.shownSlice(), maps.shape.count - 1);
    Planes numbers = servers.numbers.select(new int[] {slice}).cached(1);
    float[] counts = servers.counts.get(slice);
    ColourScale few =
        ColourScale.values(new double[] {0, Math.max(1, Pixels.range(counts)[1])}, "");
    addLevels("best level", servers.levels.get(slice));
    figure.add(new MapChart("servers that reach the threshold", counts, few));
    figure.add(
        new MapChart("best server", numbers.get(0), BestServer.colours(servers.names, numbers)));
    if (!report.isSurvey()) {
      figure.setCursor(slice);
      figure.caption("The servers are those of " + maps.names.name(slice) + ".");
    }
  }

  private void addShares(String region) {
    double[] shares = Arrays.stream(report.main.shares()).map(share -> 100 * share).toArray();
    boolean partly = report.main.pixels() < report.question.pixels.length;
    String title = "Covered share of " + (partly ? "the places with values" : region);
    Graph graph = maps.names.graph(title, "covered (%)");
    figure.add(graph.line("", Color.BLACK, shares).dots("measured", shares, report.measured()));
  }

  private void addProfile(Point place, String name) {
    Reconstruction result = maps.fit.lane(report.shown);
    int[] read =
        Arrays.stream(result.sampling().outputsOf(SliceKind.MEASURED))
            .filter(j -> result.readings(j).get(place.y * maps.shape.width + place.x))
            .toArray();
    double[] values = report.main.placeValues;
    double[] level = Arrays.stream(values).map(unused -> report.question.threshold).toArray();
    Graph graph = maps.names.graph(name, Quantities.label("value", maps.unit));
    graph
        .band("95% band", values, report.main.placeDeviations)
        .line("threshold", Pens.REFERENCE, level);
    figure.add(graph.line("", Color.BLACK, values).dots("measured", values, read));
  }

  /** A picture with so many pixels to each of the screen's. */
  public BufferedImage picture(int zoom) {
    if (!report.isSurvey()) {
      return figure.picture(report.servers.isPresent() ? SERVER_SERIES : SERIES, zoom);
    }
    // On screen, it has to fit a laptop's.
    Dimension size = figure.sizeFor(2, SURVEY_SIDE);
    size.height = zoom > 1 ? size.height : Math.min(size.height, SERVER_SERIES.height);
    return figure.picture(size, zoom);
  }
}
