package bmta.analysis.coverage;

import bmta.analysis.report.Outcome;
import bmta.analysis.report.Quantities;
import bmta.core.runtime.Messages;
import bmta.data.stack.HyperstackFit;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a {@link CoverageReport} says: its sentence and its warnings. */
public final class CoverageWords {
  private static final int NAMED_OUTAGES = 4;

  /** The edge of coverage is always undecided; beyond this share, whole regions are. */
  private static final double MOST_UNDECIDED = 1 / 3.0;

  private final CoverageReport report;
  private final HyperstackFit fit;
  private final CoverageQuery question;
  private final Coverage coverage;
  private final String unit;

  /** They are about all servers together, or else about the lane in view. */
  public CoverageWords(CoverageReport report) {
    this.report = report;
    fit = report.fit;
    question = report.question;
    coverage = report.main();
    unit = report.unit;
  }

  private String noun() {
    return Outcome.slices(fit.lanes, fit.unit);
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
    return question.places.name(place.x, place.y);
  }

  /** How much is covered, and when the place is out. */
  public String sentence() {
    if (coverage.pixels() == 0) {
      return "No place in " + region() + " has values. To estimate them, use fill=everywhere.";
    }
    DoubleSummaryStatistics shares = Arrays.stream(coverage.shares()).summaryStatistics();
    boolean survey = shares.getCount() == 1;
    String lane = report.servers.isPresent() ? "" : fit.lanes.name(report.lanes[report.shown]);
    String start =
        report
            .servers
            .map(all -> "From the best of " + all.names.size() + " channels, ")
            .orElse(lane.isEmpty() ? "" : "In " + lane + ", ");
    String average = start.isEmpty() ? "On average " : "on average ";
    return start
        + (survey ? "" : average)
        + Quantities.percent(shares.getAverage())
        + " of "
        + counted()
        + " is "
        + report.reaching()
        + (survey ? "" : " (" + Quantities.percent(shares.getMin()) + " at worst)")
        + question
            .place
            .map(place -> "; " + placeName() + " " + (survey ? reading() : outages()))
            .orElse("")
        + "."
        + report.servers.map(this::servers).orElse("");
  }

  private String servers(Servers all) {
    long[] served =
        Arrays.stream(all.served)
            .mapToLong(own -> Arrays.stream(own).asLongStream().sum())
            .toArray();
    int most =
        IntStream.range(0, served.length)
            .reduce((a, b) -> served[b] > served[a] ? b : a)
            .getAsInt();
    return " On average "
        + Messages.rounded(all.meanCount(), 2)
        + " channels reach that at a place, and "
        + all.names.get(most)
        + " is the best most often ("
        + Quantities.percent((double) served[most] / coverage.covered.length / coverage.pixels())
        + ").";
  }

  /** What one survey says of the place. */
  private String reading() {
    if (Double.isNaN(coverage.placeChances[0])) {
      return "has no value";
    }
    double value = coverage.placeValues[0];
    return "has "
        + (Double.isNaN(value)
            ? "no signal"
            : Quantities.withDeviation(value, coverage.placeDeviations[0], unit))
        + ", and its chance of coverage is "
        + Quantities.percent(coverage.placeChances[0]);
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
          runs.add(report.sliceNames.span(start, j - 1));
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

  /** A warning if much of the map is unknown, or its shares rest on guesses. */
  public Optional<String> ignorance() {
    float[] map = coverage.map();
    long unknown =
        Arrays.stream(question.pixels)
            .filter(p -> Float.isNaN(map[p]))
            .filter(p -> report.chances.stream().anyMatch(lane -> lane.unknown.has(p)))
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
    report.coverages.forEach(lane -> range.combine(lane.range));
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
