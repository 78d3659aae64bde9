package bmta.analysis.coverage;

import bmta.analysis.report.FittedMaps;
import bmta.analysis.report.Outcome;
import bmta.analysis.report.Quantities;
import bmta.core.runtime.Messages;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a {@link CoverageReport} says: its sentence and its warnings. */
public final class CoverageWords {
  private static final int NAMED_OUTAGES = 4;

  /** The edge of coverage is always undecided; beyond this share, whole regions are. */
  private static final double MOST_UNDECIDED = 1 / 3.0;

  private final CoverageReport report;
  private final FittedMaps maps;
  private final CoverageQuery question;
  private final Coverage coverage;

  /** They are about all servers together, or else about the lane in view. */
  public CoverageWords(CoverageReport report) {
    this.report = report;
    maps = report.maps;
    question = report.question;
    coverage = report.main;
  }

  String region() {
    return question.area.isPresent() ? "the selection" : "the map";
  }

  /** What the shares are shares of. */
  private String counted() {
    double share = (double) coverage.pixels() / question.pixels.length;
    return share < 1
        ? "the places with values (" + Quantities.percent(share) + " of " + region() + ")"
        : region();
  }

  String placeName() {
    Point place = question.place.get();
    return maps.places.name(place.x, place.y);
  }

  /** How much is covered, and when the place is out. */
  public String sentence() {
    if (coverage.pixels() == 0) {
      return "No place in " + region() + " has values. To estimate them, use fill=everywhere.";
    }
    DoubleSummaryStatistics shares = Arrays.stream(coverage.shares()).summaryStatistics();
    String text =
        Quantities.percent(shares.getAverage()) + " of " + counted() + " is " + report.reaching();
    String start = report.mainName().isEmpty() ? "" : "In " + report.mainName() + ", ";
    if (report.servers.isPresent()) {
      start = "From the best of " + report.servers.get().names.size() + " channels, ";
    }
    if (!report.isSurvey()) {
      start += start.isEmpty() ? "On average " : "on average ";
      text += " (" + Quantities.percent(shares.getMin()) + " at worst)";
    }
    if (question.place.isPresent()) {
      text += "; " + placeName() + " " + (report.isSurvey() ? reading() : outages());
    }
    return start + text + "." + report.servers.map(all -> " " + all.sentence()).orElse("");
  }

  /** What one survey says of the place. */
  private String reading() {
    if (Double.isNaN(coverage.placeChances[0])) {
      return "has no value";
    }
    double value = coverage.placeValues[0];
    String level = Quantities.withDeviation(value, coverage.placeDeviations[0], maps.unit);
    return String.format(
        "has %s, and its chance of coverage is %s",
        Double.isNaN(value) ? "no signal" : level, Quantities.percent(coverage.placeChances[0]));
  }

  /** A place is out where it is less likely covered than not. */
  private String outages() {
    double[] chances = coverage.placeChances;
    if (Arrays.stream(chances).allMatch(Double::isNaN)) {
      return "has no values";
    }
    List<String> runs = new ArrayList<>();
    int start = 0;
    for (int j = 0; j <= chances.length; j++) {
      if (j == chances.length || chances[j] >= 0.5) {
        if (j > start) {
          runs.add(maps.names.span(start, j - 1));
        }
        start = j + 1;
      }
    }
    if (runs.isEmpty()) {
      return "is never out";
    }
    long out = Arrays.stream(chances).filter(chance -> chance < 0.5).count();
    String when =
        runs.stream().limit(NAMED_OUTAGES).collect(Collectors.joining(", "))
            + (runs.size() > NAMED_OUTAGES ? " and later" : "");
    String noun = Outcome.slices(maps.lanes, maps.fit.unit);
    return String.format("is out in %s of %s %s, at %s", out, chances.length, noun, when);
  }

  /** A warning if much of the map is unknown, or its shares rest on guesses. */
  public Optional<String> ignorance() {
    float[] map = coverage.map();
    long unknown =
        Arrays.stream(question.pixels)
            .filter(p -> Float.isNaN(map[p]))
            .filter(p -> Arrays.stream(maps.measured).anyMatch(lane -> maps.unknown(lane).has(p)))
            .count();
    double share = (unknown + coverage.undecided()) / (unknown + coverage.pixels());
    return Optional.of(
            "For "
                + Quantities.percent(share)
                + " of "
                + region()
                + ", the measurements cannot tell whether it is covered."
                + (unknown > 0
                    ? " Places far from any reading are left out, and shown in grey."
                    : "")
                + " A share near 50% may mean unknown; measure more, or select a well-measured area.")
        .filter(unused -> share > MOST_UNDECIDED);
  }

  /** A warning if the threshold lies outside all values, as one in the wrong unit does. */
  public Optional<String> doubt() {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    report.coverages.values().forEach(lane -> range.combine(lane.range));
    if (question.threshold >= range.getMin() && question.threshold <= range.getMax()) {
      return Optional.empty();
    }
    return Optional.of(
        "The threshold of "
            + Messages.number(question.threshold)
            + " lies outside the values, which run from "
            + Quantities.span(range, 3, maps.unit)
            + ". Check that it is in the stack's own unit.");
  }
}
