package bmta.analysis.coverage;

import bmta.analysis.report.Outcome;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.SliceNames;
import bmta.core.runtime.Messages;
import bmta.data.stack.HyperstackFit;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a {@link CoverageReport} says of one lane: its sentence, its warnings and its captions. */
public final class CoverageWords {
  private static final int NAMED_OUTAGES = 4;

  /** The edge of coverage is always undecided; beyond this share, whole regions are. */
  private static final double MOST_UNDECIDED = 1 / 3.0;

  private final HyperstackFit fit;
  private final CoverageQuery question;
  private final List<Coverage> coverages;
  private final Coverage coverage;
  private final String name;
  private final SliceNames sliceNames;
  private final String unit;

  /** The coverages are those of the measured lanes, and the index picks one of them. */
  CoverageWords(HyperstackFit fit, CoverageQuery question, List<Coverage> coverages, int shown) {
    this.fit = fit;
    this.question = question;
    this.coverages = coverages;
    coverage = coverages.get(shown);
    name = fit.lanes.name(fit.measuredLanes()[shown]);
    sliceNames = SliceNames.of(fit);
    unit = fit.lanes.description.valueUnit;
  }

  String reaching() {
    return "at or above " + Quantities.of(question.threshold, 15, unit);
  }

  String noun() {
    return Outcome.slices(fit.lanes, fit.unit);
  }

  String region() {
    return question.area.isPresent() ? "the selection" : "the map";
  }

  /** What the shares are shares of. */
  private String counted() {
    double share = (double) coverage.pixels / question.pixels.length;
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
        + (question.place.isPresent() ? "; " + placeName() + " " + outages() : "")
        + ".";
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
          runs.add(sliceNames.span(start, j - 1));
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
    return Optional.of(coverage.undecidedShare())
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
    coverages.forEach(lane -> range.combine(lane.range));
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
