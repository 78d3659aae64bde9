package bmta.analysis.coverage;

import bmta.analysis.report.Graph;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.SliceNames;
import bmta.analysis.report.Tables;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import bmta.data.stack.CellStatistics;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.Palettes;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.model.Reconstruction;
import bmta.model.SliceKind;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The coverage of every lane of a fit, and of its channels together: as maps, a table and a plot.
 */
public final class CoverageReport {
  final HyperstackFit fit;
  final CoverageQuery question;
  final SliceNames sliceNames;
  final String unit;

  /** The measured lanes, and the chances and the coverage of each. */
  final int[] lanes;

  final List<Chances> chances = new ArrayList<>();
  final List<Coverage> coverages = new ArrayList<>();

  /** Which of them is in view. */
  final int shown;

  /** The measured channels of the place in view, if there are several. */
  final Optional<Servers> servers;

  private final double[] coordinates;
  private final Planes shape;

  /** The first of the lanes that are channels of the place in view. */
  private final int firstChannel;

  /** Measures the coverage; the function gives each lane's silence. */
  public CoverageReport(HyperstackFit fit, IntFunction<Silence> silences, CoverageQuery question) {
    this.fit = fit;
    this.question = question;
    lanes = fit.measuredLanes();
    coordinates = fit.outputs();
    shape = fit.lanes.slices(0);
    sliceNames = SliceNames.of(fit);
    unit = fit.lanes.description.valueUnit;
    int inView = fit.lanes.laneOf(fit.lanes.description.display.shownPlane);
    shown = Math.max(0, Arrays.binarySearch(lanes, inView));
    firstChannel = lanes[shown] - lanes[shown] % fit.lanes.channels();
    for (int lane : lanes) {
      Workers.report("Measuring coverage", (double) chances.size() / lanes.length);
      chances.add(new Chances(fit, lane, silences.apply(lane), question.threshold));
      coverages.add(new Coverage(shape, coordinates.length, question));
    }
    boolean rivals = fit.lanes.channels() > 1 && fit.lanes.values.components == 1;
    servers = rivals ? Optional.of(findServers()) : Optional.empty();
    Workers.stage("Measuring coverage", coordinates.length, false, this::add);
  }

  /** Where each channel of the place in view is among the measured lanes; negative if it is not. */
  private IntStream channels() {
    return IntStream.range(firstChannel, firstChannel + fit.lanes.channels())
        .map(lane -> Arrays.binarySearch(lanes, lane));
  }

  private Servers findServers() {
    return new Servers(
        channels().mapToObj(this::values).collect(Collectors.toList()),
        fit.lanes.channelNames(firstChannel),
        question,
        CellStatistics.floorOf(fit.lanes));
  }

  /** The known values of a measured lane, by its index; NaN for a negative one. */
  Planes values(int k) {
    return shape.with(
        coordinates.length, j -> k < 0 ? Pixels.blank(shape.pixels()) : chances.get(k).values(j));
  }

  private void add(int j) {
    List<Chances.Slice> rivals = new ArrayList<>();
    int[] channels = channels().toArray();
    for (int k = 0; k < lanes.length; k++) {
      if (!servers.isPresent() || lanes[k] / channels.length != firstChannel / channels.length) {
        coverages.get(k).add(j, chances.get(k).at(j));
      }
    }
    for (int k : servers.isPresent() ? channels : new int[0]) {
      Chances.Slice slice = k < 0 ? Chances.Slice.blank(shape.pixels()) : chances.get(k).at(j);
      if (k >= 0) {
        coverages.get(k).add(j, slice);
      }
      rivals.add(slice);
    }
    servers.ifPresent(all -> all.add(j, rivals));
  }

  /** The one that the figure is about: that of all servers, or else of the lane in view. */
  Coverage main() {
    return servers.map(all -> all.coverage).orElse(coverages.get(shown));
  }

  /** Such as "at or above -90 dBm". */
  String reaching() {
    return "at or above " + Quantities.of(question.threshold, 15, unit);
  }

  /** The slices that were measured whole. */
  int[] measured() {
    Reconstruction result = fit.lane(lanes[shown]);
    return Arrays.stream(result.sampling().outputsOf(SliceKind.MEASURED))
        .filter(j -> !result.isPartlyMeasured(j))
        .toArray();
  }

  /** Each place's covered share of slices, with one plane for each lane. */
  public Cube map() {
    Planes maps = shape.with(lanes.length, k -> coverages.get(k).map());
    Description about = describe("share", new double[] {0, 1});
    about.arrayRank = 2;
    about.labels =
        k ->
            (fit.lanes.name(lanes[k])
                    + (coordinates.length > 1 ? " share of slices " : " chance of being ")
                    + reaching())
                .trim();
    if (!fit.lanes.cube.channelNames().isEmpty() && fit.lanes.count() == fit.lanes.channels()) {
      about.shape(lanes.length, 1, 1);
      about.channelNames =
          Arrays.stream(lanes).mapToObj(fit.lanes::name).collect(Collectors.toList());
    }
    return new Cube(fit.lanes.cube.stem() + "-coverage", StoredPlanes.of(maps), about);
  }

  private Description describe(String valueUnit, double[] range) {
    Description about = new Description();
    about.scaleLike(fit.lanes.description);
    about.valueUnit = valueUnit;
    about.display.show(Palettes.withUnknown(Palettes.values(), range));
    return about;
  }

  /** With several channels, the best server's level in each slice. It is computed on demand. */
  public Optional<Cube> bestLevels() {
    return servers.map(all -> series("best", all.levels(), unit));
  }

  /** Likewise, that server's number, from 1. */
  public Optional<Cube> bestServers() {
    return servers.map(all -> series("server", all.numbers(), "channel"));
  }

  /** Likewise, how many servers reach the threshold. */
  public Optional<Cube> serverCounts() {
    return servers.map(all -> series("servers", all.counts(), "servers"));
  }

  private Cube series(String name, Planes planes, String valueUnit) {
    Description about = describe(valueUnit, Pixels.range(planes.get(0)));
    about.shape(1, 1, planes.count);
    about.labels = j -> planes.count > 1 ? sliceNames.name(j) : "";
    about.coordinates =
        fit.lanes.description.coordinates.filter(own -> Arrays.equals(own.values, coordinates));
    StoredPlanes stored =
        StoredPlanes.of(
            shape.width,
            shape.height,
            planes.count,
            PixelType.FLOAT32,
            j -> Pixels.doubles(planes.get(j)));
    return new Cube(fit.lanes.cube.stem() + "-" + name, stored, about);
  }

  /** One row for each slice of each lane. */
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    double[] together = main().shares();
    double known = main().pixels();
    for (int k = 0; k < lanes.length; k++) {
      Coverage coverage = coverages.get(k);
      double[] shares = coverage.shares();
      double[] areas = coverage.areas;
      int channel = lanes[k] - firstChannel;
      for (int j = 0; j < coordinates.length; j++) {
        Tables.addOutput(table, fit.lanes.name(lanes[k]), fit.lane(lanes[k]), j, coordinates[j]);
        table.addValue("covered_share", shares[j]);
        table.addValue("covered_area", areas[j]);
        if (question.place.isPresent()) {
          table.addValue("place_value", coverage.placeValues[j]);
          table.addValue("place_covered", coverage.placeChances[j]);
        }
        if (servers.isPresent()) {
          boolean rival = channel >= 0 && channel < fit.lanes.channels();
          table.addValue(
              "best_share", rival ? servers.get().served[channel][j] / known : Double.NaN);
          table.addValue("any_covered_share", rival ? together[j] : Double.NaN);
        }
      }
    }
    sliceNames.describe(table);
    Tables.addUnit(
        table, "area_unit", question.places.isScaled() ? question.places.areaUnit() + "^2" : "");
    Tables.addUnit(table, "value_unit", question.place.isPresent() ? unit : "");
    return Tables.rounded(table);
  }

  /** The covered area of every lane along the axis. */
  public Plot plot() {
    Graph graph =
        new Graph(
            "BMTA Covered Area",
            fit.lanes.axisLabel(fit.unit),
            Quantities.label("area " + reaching(), question.places.areaUnit() + "\u00b2"),
            coordinates);
    String name = "measured";
    for (Coverage coverage : coverages) {
      graph.line("", Color.DARK_GRAY, coverage.areas).dots(name, coverage.areas, measured());
      name = "";
    }
    return graph.toPlot();
  }
}
