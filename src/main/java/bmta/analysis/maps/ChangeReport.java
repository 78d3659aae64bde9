package bmta.analysis.maps;

import bmta.analysis.report.ColourClasses;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Places;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Selections;
import bmta.analysis.report.SliceNames;
import bmta.analysis.report.Tables;
import bmta.analysis.report.UnknownPlaces;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.Palettes;
import bmta.data.stack.StoredPlanes;
import bmta.model.Reconstruction;
import ij.measure.ResultsTable;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** What changed in every lane of a fit: as maps, a table of areas, a figure and a sentence. */
public final class ChangeReport {
  private static final int MOST_ROWS = 100;
  private static final int MOST_SPANS = 8;

  private final HyperstackFit fit;
  private final TwoPeriods periods;
  private final int[] lanes;
  private final List<Change> changes = new ArrayList<>();
  private final List<ChangedArea> areas = new ArrayList<>();
  private final Places places;
  private final SliceNames names;
  private final Planes shape;
  private final String unit;

  /** The lane, among the measured ones, that the figure and the sentence are about. */
  private final int shown;

  /** Compares two periods. Places of which the readings say next to nothing are left out. */
  public ChangeReport(HyperstackFit fit, TwoPeriods periods) {
    this.fit = fit;
    this.periods = periods;
    lanes = fit.measuredLanes();
    places = new Places(fit.lanes);
    names = SliceNames.of(fit);
    shape = fit.lanes.slices(0);
    unit = ColourScale.ofDifference(fit.lanes.description.valueUnit);
    for (int k = 0; k < lanes.length; k++) {
      Reconstruction result = fit.lane(lanes[k]);
      Planes deviations = shape.with(fit.outputs().length, result::deviation);
      UnknownPlaces unknown = UnknownPlaces.of(fit.lanes.slices(lanes[k]), result, fit.settings);
      Planes known = shape.with(deviations.count, j -> unknown.hide(result.slice(j)));
      changes.add(new Change(known, deviations, periods.before, periods.after));
      areas.addAll(ChangedArea.all(k, changes.get(k), shape.width));
    }
    areas.sort(Comparator.comparingDouble(area -> -Math.abs(area.mean) * area.pixels.length));
    shown = areas.isEmpty() ? 0 : areas.get(0).lane;
  }

  /** The difference where it exceeds the uncertainty, and else 0. */
  public Cube significant() {
    return map("change", change -> change.significant, unit, Palettes.signed(), signedRange());
  }

  /** The difference everywhere. */
  public Cube difference() {
    return map("difference", change -> change.difference, unit, Palettes.signed(), signedRange());
  }

  /** The slice, from 1, in which each change began. */
  public Cube onset() {
    double[] range = {1, fit.outputs().length};
    return map("onset", change -> change.onset, "slice", Palettes.values(), range);
  }

  private double[] signedRange() {
    double[] range = Pixels.range(changes.get(shown).difference);
    double largest = Math.max(-range[0], range[1]);
    return new double[] {-largest, largest};
  }

  private Cube map(
      String name, Function<Change, float[]> part, String valueUnit, LUT colours, double[] range) {
    Description about = new Description();
    about.scaleLike(fit.lanes.description);
    about.valueUnit = valueUnit;
    about.arrayRank = 2;
    about.shape(lanes.length, 1, 1);
    about.labels = k -> (fit.lanes.name(lanes[k]) + " " + name + ", " + periodsInWords()).trim();
    StoredPlanes planes =
        StoredPlanes.of(shape.with(lanes.length, k -> part.apply(changes.get(k))));
    about.display.show(Palettes.withUnknown(colours, range));
    return new Cube(fit.lanes.cube.stem() + "-" + name, planes, about);
  }

  private String periodsInWords() {
    return period(periods.after) + " against " + period(periods.before);
  }

  private String period(int[] slices) {
    int last = slices[slices.length - 1];
    return last - slices[0] + 1 == slices.length
        ? names.span(slices[0], last)
        : Messages.someSlices(slices);
  }

  private int knownPixels(int lane) {
    return shape.pixels() - Pixels.countHoles(changes.get(lane).difference);
  }

  private String peak(ChangedArea area) {
    return places.name(area.peak % shape.width, area.peak / shape.width);
  }

  /** A row for each connected area that changed, the greatest change first. */
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    for (ChangedArea area : areas.subList(0, Math.min(MOST_ROWS, areas.size()))) {
      table.incrementCounter();
      if (fit.lanes.count() > 1) {
        table.addValue("series", fit.lanes.name(lanes[area.lane]));
      }
      table.addValue("share", (double) area.pixels.length / knownPixels(area.lane));
      table.addValue(
          "area",
          Arrays.stream(area.pixels)
              .mapToDouble(p -> places.pixelArea(p, fit.lanes.slices(0).width))
              .sum());
      table.addValue("mean_change", area.mean);
      table.addValue("peak_change", changes.get(area.lane).difference[area.peak]);
      table.addValue("since", names.name(area.onset));
      table.addValue("since_slice", area.onset + 1);
      table.addValue("peak_place", peak(area));
    }
    Tables.addUnit(table, "area_unit", places.isScaled() ? places.areaUnit() + "^2" : "");
    Tables.addUnit(table, "change_unit", unit);
    return Tables.rounded(table);
  }

  /** How much changed, and where and since when it changed most. */
  public String sentence() {
    String start =
        "Comparing "
            + period(periods.after)
            + " with "
            + period(periods.before)
            + (lanes.length > 1 && !areas.isEmpty() ? " in " + fit.lanes.name(lanes[shown]) : "");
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
    return start
        + ", "
        + Quantities.percent(changed / known)
        + (known < shape.pixels() ? " of the known places" : " of the map")
        + " changed by more than the uncertainty. The main area ("
        + Quantities.percent(main.pixels.length / known)
        + (main.mean < 0 ? ") fell by " : ") rose by ")
        + Quantities.of(Math.abs(main.mean), 2, unit)
        + " on average, since "
        + names.name(main.onset)
        + "; most at "
        + peak(main)
        + ".";
  }

  /** The difference, where it is significant and when it began, above the main area's values. */
  public Figure figure() {
    Change change = changes.get(shown);
    ColourScale scale = ColourScale.signed(signedRange()[1], unit);
    String title = (fit.lanes.cube.stem() + " " + fit.lanes.name(lanes[shown])).trim();
    Figure figure =
        new Figure(title + ": " + periodsInWords(), shape)
            .at(places)
            .caption(sentence())
            .add(new MapChart("difference", change.difference, scale))
            .add(new MapChart("where it exceeds the uncertainty", change.significant, scale));
    if (areas.isEmpty()) {
      return figure;
    }
    ChangedArea main = areas.get(0);
    figure.add(onsetMap(change));
    figure.outline(Selections.outline(new Point(main.peak % shape.width, main.peak / shape.width)));
    double[] means = new double[fit.outputs().length];
    fit.lane(lanes[shown])
        .forEachSlice((plane, j) -> means[j] = Pixels.mean(Pixels.pick(plane, main.pixels)));
    return figure.add(
        names
            .graph(
                "Mean of the main area", Quantities.label("value", fit.lanes.description.valueUnit))
            .line("", Color.BLACK, means)
            .level("before", Pens.MEASURED, means, periods.before)
            .level("after", Pens.REFERENCE, means, periods.after));
  }

  /** A few spans of slices each get a colour, and places without a change stay white. */
  private MapChart onsetMap(Change change) {
    double[] range = Pixels.range(change.onset);
    int first = (int) range[0] - 1;
    int count = (int) range[1] - first;
    int span = (count + MOST_SPANS - 1) / MOST_SPANS;
    List<String> spans = new ArrayList<>();
    float[] numbers = change.significant.clone();
    int[] used = new int[MOST_SPANS + 1];
    for (int p = 0; p < numbers.length; p++) {
      if (Math.abs(numbers[p]) > 0) {
        numbers[p] = 1 + (float) Math.floor((change.onset[p] - 1 - first) / span);
        used[(int) numbers[p] - 1]++;
      }
    }
    for (int from = first; from < first + count; from += span) {
      String name = names.span(from, Math.min(first + count, from + span) - 1);
      spans.add(used[spans.size()] > 0 ? name : "");
    }
    return new MapChart("when it began", numbers, ColourClasses.categories(spans));
  }
}
