package bmta.analysis.coverage;

import bmta.analysis.report.Charts;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.Graph;
import bmta.analysis.report.MapTile;
import bmta.analysis.report.Moments;
import bmta.analysis.report.Outcome;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Selections;
import bmta.analysis.report.Tables;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.data.io.NpyFormat;
import bmta.data.meta.Description;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.Images;
import bmta.data.stack.Palettes;
import bmta.model.Reconstruction;
import bmta.model.SliceKind;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The coverage of every lane of a fit: as a map, a table, a figure and a sentence. */
public final class CoverageReport {
  private static final int NAMED_OUTAGES = 4;

  /** The edge of coverage is always undecided; beyond this share, whole regions are. */
  private static final double MOST_UNDECIDED = 1 / 3.0;

  private final HyperstackFit fit;
  private final Question question;
  private final int[] lanes;
  private final List<Coverage> coverages;
  private final double[] coordinates;
  private final Moments moments;
  private final String unit;

  /** The one that the figure and the sentence are about: the lane in view, if it is measured. */
  private final int shown;

  /** Measures the coverage; the function gives each lane's silence. */
  public CoverageReport(HyperstackFit fit, IntFunction<Silence> silences, Question question) {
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
    moments = Moments.of(fit);
    unit = Images.valueUnit(fit.lanes.image);
    shown = Math.max(0, Arrays.binarySearch(lanes, fit.lanes.shownLane()));
  }

  private String reaching() {
    return "at or above " + Quantities.of(question.threshold, 15, unit);
  }

  private String noun() {
    return Outcome.slices(fit.lanes, fit.unit);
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
  public ImagePlus map() {
    Calibration scale = new Calibration();
    if (!fit.lanes.layout.axis.isInPlane()) {
      scale = fit.lanes.image.getCalibration().copy();
      scale.disableDensityCalibration();
    }
    scale.setValueUnit("share");
    ImagePlus map =
        Images.of(
            Images.stem(fit.lanes.image) + "-coverage",
            fit.lanes.slices(0).with(lanes.length, k -> coverages.get(k).map));
    map.setCalibration(scale);
    Description about = new Description();
    about.place = fit.lanes.description.place.filter(place -> !fit.lanes.layout.axis.isInPlane());
    about.applyTo(map);
    map.getProcessor().setLut(Palettes.values());
    map.setDisplayRange(0, 1);
    map.setProp(NpyFormat.RANK, "2");
    for (int k = 0; k < lanes.length; k++) {
      map.getStack()
          .setSliceLabel(
              (fit.lanes.name(lanes[k]) + " share of slices " + reaching()).trim(), k + 1);
    }
    return map;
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
    moments.describe(table);
    Tables.addUnit(
        table, "area_unit", question.places.isScaled() ? question.places.unit() + "^2" : "");
    Tables.addUnit(table, "value_unit", question.place.isPresent() ? unit : "");
    return table;
  }

  /** The covered area of every lane along the axis. */
  public Plot plot() {
    return Charts.curves(
        "BMTA Covered Area",
        fit.lanes.axisLabel(fit.unit),
        Charts.label("area " + reaching(), question.places.unit() + "\u00b2"),
        coordinates,
        coverages.stream().map(this::areas).toArray(double[][]::new),
        measured());
  }

  /** The map with its colour and scale bars, the covered share, and the course of the place. */
  public Figure figure() {
    Coverage coverage = coverages.get(shown);
    Planes shape = fit.lanes.slices(0);
    float[] percent = coverage.map.clone();
    IntStream.range(0, percent.length).forEach(p -> percent[p] *= 100);
    MapTile tile =
        new MapTile("share of " + noun(), percent, ColourScale.values(new double[] {0, 100}, "%"));
    String title = (fit.lanes.image.getTitle() + " " + fit.lanes.name(lanes[shown])).trim();
    Figure figure =
        new Figure(
            title + ": " + reaching(), shape, question.places, Collections.singletonList(tile));
    question.area.map(Selections::outline).ifPresent(figure::mark);
    double[] shares = Arrays.stream(coverage.shares()).map(share -> 100 * share).toArray();

    figure.add(
        moments
            .graph(
                "Covered share of "
                    + (coverage.pixels < question.pixels.length
                        ? "the places with values"
                        : region()),
                "covered (%)")
            .line("", Color.BLACK, shares)
            .dots("measured", shares, measured()));
    if (question.place.isPresent()) {
      figure.mark(Selections.outline(question.place.get()));
      double[] level = Arrays.stream(coordinates).map(unused -> question.threshold).toArray();
      figure.add(
          moments
              .graph(placeName(), Charts.label("value", unit))
              .band(coverage.placeValues, coverage.placeDeviations)
              .line("threshold", Graph.REFERENCE, level)
              .line("", Color.BLACK, coverage.placeValues)
              .dots("measured", coverage.placeValues, readAtPlace()));
    }
    return figure;
  }

  private String region() {
    return question.area.isPresent() ? "the selection" : "the map";
  }

  /** What the shares are shares of. */
  private String counted() {
    double share = (double) coverages.get(shown).pixels / question.pixels.length;
    return share < 1
        ? "the places with values (" + Quantities.percent(share) + " of " + region() + ")"
        : region();
  }

  private String placeName() {
    Point place = question.place.get();
    return question.places.name(place.x, place.y);
  }

  /** How much is covered, and when the place is out. */
  public String sentence() {
    Coverage coverage = coverages.get(shown);
    String name = fit.lanes.name(lanes[shown]);
    if (coverage.pixels == 0) {
      return "No place in " + region() + " has values. To estimate them, use fill=everywhere.";
    }
    DoubleSummaryStatistics shares = Arrays.stream(coverage.shares()).summaryStatistics();
    return (name.isEmpty() ? "On average " : "In " + name + ", on average ")
        + Quantities.percent(shares.getAverage())
        + " of "
        + counted()
        + " is "
        + reaching()
        + " ("
        + Quantities.percent(shares.getMin())
        + " at worst)"
        + (question.place.isPresent() ? "; " + placeName() + " " + outages(coverage) : "")
        + ".";
  }

  /** A place is out where it is less likely covered than not. */
  private String outages(Coverage coverage) {
    double[] chances = coverage.placeChances;
    if (Arrays.stream(chances).allMatch(Double::isNaN)) {
      return "has no values";
    }
    List<String> runs = new ArrayList<>();
    int start = 0;
    for (int j = 0; j <= chances.length; j++) {
      if (j == chances.length || chances[j] >= 0.5) {
        if (j > start) {
          runs.add(moments.span(start, j - 1));
        }
        start = j + 1;
      }
    }
    if (runs.isEmpty()) {
      return "is never out";
    }
    return "is out in "
        + Arrays.stream(chances).filter(chance -> chance < 0.5).count()
        + " of "
        + chances.length
        + " "
        + noun()
        + ", at "
        + runs.stream().limit(NAMED_OUTAGES).collect(Collectors.joining(", "))
        + (runs.size() > NAMED_OUTAGES ? " and later" : "");
  }

  /** A warning if the shares rest on guesses, as they do far from any reading. */
  public Optional<String> ignorance() {
    return Optional.of(coverages.get(shown).undecidedShare())
        .filter(undecided -> undecided > MOST_UNDECIDED)
        .map(
            undecided ->
                "For "
                    + Quantities.percent(undecided)
                    + " of "
                    + counted()
                    + ", the measurements cannot tell whether it is covered. A share near 50% may mean unknown;"
                    + " measure more, or select a well-measured area.");
  }

  /** A warning if the threshold lies outside all values, as one in the wrong unit does. */
  public Optional<String> doubt() {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    coverages.forEach(coverage -> range.combine(coverage.range));
    if (question.threshold >= range.getMin() && question.threshold <= range.getMax()) {
      return Optional.empty();
    }
    return Optional.of(
        "The threshold of "
            + Messages.number(question.threshold)
            + " lies outside the values, which run from "
            + Messages.rounded(range.getMin(), 3)
            + " to "
            + Quantities.of(range.getMax(), 3, unit)
            + ". Check that it is in the stack's own unit.");
  }
}
