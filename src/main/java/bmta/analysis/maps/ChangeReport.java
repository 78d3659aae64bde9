package bmta.analysis.maps;

import bmta.analysis.report.ColourClasses;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.FittedMaps;
import bmta.analysis.report.Graph;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Tables;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.Palettes;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** What changed in every lane of a fit: as maps, a table of areas, a figure and a sentence. */
public final class ChangeReport {
  private static final int MOST_ROWS = 100;
  private static final int MOST_SPANS = 8;

  private final FittedMaps maps;
  private final TwoPeriods periods;

  /** By measured lane. */
  private final Map<Integer, Change> changes = new TreeMap<>();

  /** The greatest change first. */
  private final List<ChangedArea> areas = new ArrayList<>();

  /** Of the differences. */
  private final String unit;

  /** The lane that the figure and the sentence are about. */
  private final int shown;

  /** Compares two periods. Places of which the readings say next to nothing are left out. */
  public ChangeReport(HyperstackFit fit, TwoPeriods periods) {
    this.periods = periods;
    maps = new FittedMaps(fit);
    unit = Quantities.unitOfDifference(maps.unit);
    for (int lane : maps.measured) {
      Planes deviations = maps.shape.with(maps.shape.count, fit.lane(lane)::deviation);
      changes.put(lane, new Change(maps.known(lane), deviations, periods.before, periods.after));
      areas.addAll(ChangedArea.all(lane, changes.get(lane), maps.shape.width));
    }
    areas.sort(Comparator.comparingDouble(area -> -Math.abs(area.mean) * area.pixels.length));
    shown = areas.isEmpty() ? maps.measured[0] : areas.get(0).lane;
  }

  /** The difference where it exceeds the uncertainty, and else 0. */
  public Cube significant() {
    return map("change", change -> change.significant, describeDifferences());
  }

  /** The difference everywhere. */
  public Cube difference() {
    return map("difference", change -> change.difference, describeDifferences());
  }

  /** The slice, from 1, in which each change began. */
  public Cube onset() {
    double[] range = {1, maps.shape.count};
    return map("onset", change -> change.onset, maps.describe("slice", Palettes.values(), range));
  }

  private Description describeDifferences() {
    return maps.describe(unit, Palettes.signed(), new double[] {-largest(), largest()});
  }

  private double largest() {
    double[] range = Pixels.range(changes.get(shown).difference);
    return Math.max(-range[0], range[1]);
  }

  private Cube map(String name, Function<Change, float[]> part, Description about) {
    about.shape(maps.measured.length, 1, 1);
    return maps.byLane(
        name,
        lane -> part.apply(changes.get(lane)),
        name + ", " + periods.inWords("against"),
        about);
  }

  private int knownPixels(int lane) {
    return maps.shape.pixels() - Pixels.countHoles(changes.get(lane).difference);
  }

  /** A row for each connected area that changed, the greatest change first. */
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    for (ChangedArea area : areas.subList(0, Math.min(MOST_ROWS, areas.size()))) {
      table.incrementCounter();
      if (maps.lanes.count() > 1) {
        table.addValue("series", maps.lanes.name(area.lane));
      }
      table.addValue("share", (double) area.pixels.length / knownPixels(area.lane));
      table.addValue("area", Arrays.stream(area.pixels).mapToDouble(maps.places::pixelArea).sum());
      table.addValue("mean_change", area.mean);
      table.addValue("peak_change", changes.get(area.lane).difference[area.peak]);
      table.addValue("since", maps.names.name(area.onset));
      table.addValue("since_slice", area.onset + 1);
      table.addValue("peak_place", maps.places.name(area.peak));
    }
    maps.places.addAreaUnit(table);
    Tables.addUnit(table, "change_unit", unit);
    return Tables.rounded(table);
  }

  /** How much changed, and where and since when it changed most. */
  public String sentence() {
    String start = "Comparing " + periods.inWords("with");
    if (areas.isEmpty()) {
      return start + ", no place changed by more than its uncertainty.";
    }
    ChangedArea main = areas.get(0);
    int changed =
        areas.stream()
            .filter(area -> area.lane == shown)
            .mapToInt(area -> area.pixels.length)
            .sum();
    double known = knownPixels(shown);
    return String.format(
        "%s, %s of the %s changed by more than the uncertainty. The main area (%s) %s on average, since %s; most at %s.",
        maps.measured.length > 1 ? start + " in " + maps.lanes.name(shown) : start,
        Quantities.percent(changed / known),
        known < maps.shape.pixels() ? "known places" : "map",
        Quantities.percent(main.pixels.length / known),
        (main.mean < 0 ? "fell by " : "rose by ") + Quantities.of(Math.abs(main.mean), 2, unit),
        maps.names.name(main.onset),
        maps.places.name(main.peak));
  }

  /** The difference, where it is significant and when it began, above the main area's values. */
  public Figure figure() {
    Change change = changes.get(shown);
    ColourScale scale = ColourScale.signed(largest(), unit);
    Figure figure =
        maps.figure(maps.lanes.name(shown), periods.inWords("against")).caption(sentence());
    figure.add(new MapChart("difference", change.difference, scale));
    figure.add(new MapChart("where it exceeds the uncertainty", change.significant, scale));
    if (areas.isEmpty()) {
      return figure;
    }
    ChangedArea main = areas.get(0);
    figure.outline(new Rectangle(main.peak % maps.shape.width, main.peak / maps.shape.width, 1, 1));
    double[] means = new double[maps.shape.count];
    maps.fit
        .lane(shown)
        .forEachSlice((plane, j) -> means[j] = Pixels.mean(Pixels.pick(plane, main.pixels)));
    Graph graph = maps.names.graph("Mean of the main area", Quantities.label("value", maps.unit));
    graph.line("", Color.BLACK, means);
    graph.level("before", Pens.MEASURED, means, periods.before);
    graph.level("after", Pens.REFERENCE, means, periods.after);
    return figure.add(onsetMap(change)).add(graph);
  }

  /** A few spans of slices each get a colour, and places without a change stay white. */
  private MapChart onsetMap(Change change) {
    double[] range = Pixels.range(change.onset);
    int first = (int) range[0] - 1;
    int end = (int) range[1];
    int span = (end - first + MOST_SPANS - 1) / MOST_SPANS;
    String[] spans = new String[MOST_SPANS];
    Arrays.fill(spans, "");
    float[] numbers = change.significant.clone();
    for (int p = 0; p < numbers.length; p++) {
      if (Math.abs(numbers[p]) > 0) {
        int k = ((int) change.onset[p] - 1 - first) / span;
        numbers[p] = k + 1;
        if (spans[k].isEmpty()) {
          spans[k] = maps.names.span(first + k * span, Math.min(end, first + (k + 1) * span) - 1);
        }
      }
    }
    return new MapChart("when it began", numbers, ColourClasses.categories(Arrays.asList(spans)));
  }
}
