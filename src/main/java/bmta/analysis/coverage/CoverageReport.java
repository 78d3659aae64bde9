package bmta.analysis.coverage;

import bmta.analysis.report.FittedMaps;
import bmta.analysis.report.Graph;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Tables;
import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Palettes;
import bmta.data.stack.PixelType;
import bmta.data.stack.ReadingMarks;
import bmta.data.stack.StoredPlanes;
import bmta.model.Reconstruction;
import bmta.model.SliceKind;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * The coverage of every lane of a fit, and of its channels together: as maps, a table and a plot.
 */
public final class CoverageReport {
  final FittedMaps maps;
  final CoverageQuery question;

  /** By measured lane. */
  final Map<Integer, Coverage> coverages = new TreeMap<>();

  /** The lane in view, or the first measured one if that has no measurement. */
  final int shown;

  /** The channels of the place in view, if there are several. */
  final Optional<Servers> servers;

  /** What the figure and the sentence are about: all servers, or else the lane in view. */
  final Coverage main;

  private final HyperstackSeries lanes;

  /** Measures the coverage; the function gives each lane's silence. */
  public CoverageReport(HyperstackFit fit, IntFunction<Silence> silences, CoverageQuery question) {
    this.question = question;
    maps = new FittedMaps(fit);
    lanes = fit.lanes;
    int inView = lanes.laneOf(lanes.description.display.shownPlane);
    shown = Indices.has(maps.measured, inView) ? inView : maps.measured[0];
    Map<Integer, Chances> chances = new TreeMap<>();
    for (int lane : maps.measured) {
      Workers.report("Measuring coverage", (double) chances.size() / maps.measured.length);
      chances.put(lane, new Chances(maps, lane, silences.apply(lane), question.threshold));
      coverages.put(lane, new Coverage(maps.shape, question));
    }
    boolean several = lanes.channels() > 1 && lanes.values.components == 1;
    servers =
        several
            ? Optional.of(new Servers(maps, shown - shown % lanes.channels(), question))
            : Optional.empty();
    main = servers.map(all -> all.coverage).orElse(coverages.get(shown));
    Workers.stage("Measuring coverage", maps.shape.count, false, j -> add(j, chances));
  }

  private void add(int j, Map<Integer, Chances> chances) {
    Chances.Slice blank = Chances.Slice.blank(maps.shape.pixels());
    List<Chances.Slice> channels = new ArrayList<>(Collections.nCopies(lanes.channels(), blank));
    for (int lane : maps.measured) {
      Chances.Slice slice = chances.get(lane).at(j);
      coverages.get(lane).add(j, slice);
      if (isInView(lane)) {
        channels.set(lane % lanes.channels(), slice);
      }
    }
    servers.ifPresent(all -> all.add(j, channels));
  }

  /** Whether a lane is a channel of the place in view. */
  private boolean isInView(int lane) {
    return lane / lanes.channels() == shown / lanes.channels();
  }

  /** The lane that {@link #main} is about; empty if that is all servers, or the only lane. */
  String mainName() {
    return servers.isPresent() ? "" : lanes.name(shown);
  }

  /** Whether there is one slice, and so nothing to plot along the axis. */
  boolean isSurvey() {
    return maps.shape.count == 1;
  }

  /** Such as "at or above -90 dBm". */
  String reaching() {
    return "at or above " + Quantities.of(question.threshold, 15, maps.unit);
  }

  /** The slices that were measured whole. */
  int[] measured() {
    Reconstruction result = maps.fit.lane(shown);
    return Indices.without(
        result.sampling().outputsOf(SliceKind.MEASURED), ReadingMarks.partlyMeasured(result));
  }

  /** Each place's covered share of slices, with one plane for each lane. */
  public Cube map() {
    Description about = maps.describe("share", Palettes.values(), new double[] {0, 1});
    if (!lanes.cube.channelNames().isEmpty() && lanes.count() == lanes.channels()) {
      about.shape(maps.measured.length, 1, 1);
      about.channelNames =
          Arrays.stream(maps.measured).mapToObj(lanes::name).collect(Collectors.toList());
    }
    String label = (isSurvey() ? "chance of being " : "share of slices ") + reaching();
    return maps.byLane("coverage", lane -> coverages.get(lane).map(), label, about);
  }

  /** With several channels, the best server's level in each slice. It is computed on demand. */
  public Optional<Cube> bestLevels() {
    return servers.map(all -> series("best", all.levels, maps.unit));
  }

  /** Likewise, that server's number, from 1. */
  public Optional<Cube> bestServers() {
    return servers.map(all -> series("server", all.numbers, "channel"));
  }

  /** Likewise, how many servers reach the threshold. */
  public Optional<Cube> serverCounts() {
    return servers.map(all -> series("servers", all.counts, "servers"));
  }

  private Cube series(String name, Planes planes, String valueUnit) {
    Description about = maps.describe(valueUnit, Palettes.values(), Pixels.range(planes.get(0)));
    about.shape(1, 1, planes.count);
    about.labels = j -> isSurvey() ? "" : maps.names.name(j);
    about.coordinates =
        lanes.description.coordinates.filter(own -> Arrays.equals(own.values, maps.fit.outputs()));
    IntFunction<double[]> values = j -> Pixels.doubles(planes.get(j));
    StoredPlanes stored =
        StoredPlanes.of(planes.width, planes.height, planes.count, PixelType.FLOAT32, values);
    return new Cube(lanes.cube.stem() + "-" + name, stored, about);
  }

  /** One row for each slice of each lane. */
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    double[] together = main.shares();
    double known = main.pixels();
    for (int lane : maps.measured) {
      Coverage coverage = coverages.get(lane);
      double[] shares = coverage.shares();
      for (int j = 0; j < shares.length; j++) {
        Tables.addOutput(table, lanes.name(lane), maps.fit.lane(lane), j, maps.names.coordinate(j));
        table.addValue("covered_share", shares[j]);
        table.addValue("covered_area", coverage.areas[j]);
        if (question.place.isPresent()) {
          table.addValue("place_value", coverage.placeValues[j]);
          table.addValue("place_covered", coverage.placeChances[j]);
        }
        if (servers.isPresent()) {
          double served = servers.get().served[lane % lanes.channels()][j];
          table.addValue("best_share", isInView(lane) ? served / known : Double.NaN);
          table.addValue("any_covered_share", isInView(lane) ? together[j] : Double.NaN);
        }
      }
    }
    maps.names.describe(table);
    maps.places.addAreaUnit(table);
    Tables.addUnit(table, "value_unit", question.place.isPresent() ? maps.unit : "");
    return Tables.rounded(table);
  }

  /** The covered area of every lane along the axis. */
  public Plot plot() {
    String area = Quantities.label("area " + reaching(), maps.places.areaUnit() + "\u00b2");
    Graph graph =
        new Graph("BMTA Covered Area", lanes.axisLabel(maps.fit.unit), area, maps.fit.outputs());
    String name = "measured";
    for (Coverage coverage : coverages.values()) {
      graph.line("", Color.DARK_GRAY, coverage.areas).dots(name, coverage.areas, measured());
      name = "";
    }
    return graph.toPlot();
  }
}
