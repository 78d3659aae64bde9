package bmta.data.readings;

import static bmta.data.readings.Reading.TIME;

import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.text.Coordinates;
import bmta.data.text.Quantity;
import bmta.data.text.TimeColumn;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The slices: one for each interval, or one for each of a few uneven times. */
final class SlicePlan {
  /** The slices that a stream of readings gets, unless the user asks for others. */
  private static final int MOST = 128;

  private static final int FEWEST = 8;

  /** A time is a survey if it has readings from at least one place in so many. */
  private static final int PLACES_A_READING = 20;

  private static final int DAY = 86_400;

  /** In seconds: the intervals on which clocks and calendars agree. */
  private static final int[] ROUND = {
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY,
    2 * DAY, 7 * DAY
  };

  /** Absent if each time has its own slice. */
  private final Optional<Bins> steps;

  private final Readings readings;
  private final double[] times;
  private final String unit;

  /** Where the first slice lies. */
  private final double first;

  /** Whether only the interval says what the times are in. */
  private final boolean assumed;

  /** Whether the slices were cut from a stream of times, at an interval that no one asked for. */
  private final boolean chosen;

  SlicePlan(Overview overview, Optional<Quantity> wanted, CellPlan cells) {
    readings = overview.readings;
    if (wanted.isPresent() && !readings.times.isPresent()) {
      throw new BmtaException(
          "interval has no effect without a column of times. Name one with time=, or leave it out.");
    }
    String own = readings.times.map(column -> column.unit).orElse("");
    String given = wanted.map(interval -> interval.unit).orElse("");
    unit = own.isEmpty() ? (Units.isTime(given) ? "s" : given) : own;
    times = overview.times();
    double[] range = overview.range[TIME];
    boolean surveys =
        times.length == 1
            || (times.length > 0
                && overview.tally.used() / (double) times.length
                    >= Math.max(2, overview.places.get() / (double) PLACES_A_READING));
    if (wanted.isPresent()) {
      steps = Optional.of(Bins.whole(converted(wanted.get()), range));
    } else if (surveys) {
      OptionalDouble step = Bins.lattice(times);
      steps =
          step.isPresent()
              ? Optional.of(Bins.centred(step.getAsDouble(), range))
              : Optional.empty();
    } else {
      int visited =
          new HashSet<>(Lists.map(overview.sample, reading -> cells.pixelOf(reading.at))).size();
      double readingsACell = (double) overview.tally.used() / visited / overview.channels.groups();
      double slices = Math.max(FEWEST, Math.min(MOST, readingsACell));
      steps = Optional.of(Bins.whole(suited(range[1] - range[0], slices), range));
    }
    first = surveys && !wanted.isPresent() ? times[0] : steps.get().start;
    chosen = !surveys && !wanted.isPresent() && own.equals("s");
    assumed = own.isEmpty() && !unit.isEmpty();
  }

  private double converted(Quantity interval) {
    OptionalDouble converted = interval.in(unit);
    if (!converted.isPresent()) {
      throw new BmtaException(
          String.format(
              "interval= is in %s, but the times are in %s. Give a number, or one such as 30s, 10min, 1h or 1d.",
              interval.unit, unit));
    }
    return converted.getAsDouble();
  }

  /** Campaigns go by the day, so days are merged only if there are too many. */
  private double suited(double span, double slices) {
    double step = round(span / slices);
    return unit.equals("s") && span <= MOST * DAY ? Math.min(step, DAY) : step;
  }

  private double round(double least) {
    if (!unit.equals("s") || least < 1) {
      return Bins.round(Math.min(least, Double.MAX_VALUE / 10));
    }
    return IntStream.of(ROUND)
        .asDoubleStream()
        .filter(step -> step >= least)
        .findFirst()
        .orElseGet(() -> DAY * Bins.round(least / DAY));
  }

  /** Not an int, since it may be absurd. */
  double count() {
    return steps.map(own -> own.count).orElse((double) times.length);
  }

  int sliceOf(double[] reading) {
    return steps.isPresent()
        ? steps.get().indexOf(reading[TIME])
        : Math.max(0, Arrays.binarySearch(times, reading[TIME] + 0.0));
  }

  /** The length of a slice, if the times are those of a stream and it was chosen for them. */
  OptionalDouble chosenStep() {
    return chosen ? OptionalDouble.of(steps.get().step) : OptionalDouble.empty();
  }

  /** As {@code interval=} takes it, in the largest unit that leaves it whole. */
  Optional<Quantity> interval() {
    return steps.map(own -> inLargestUnit(new Quantity(own.step, unit)));
  }

  private static Quantity inLargestUnit(Quantity step) {
    for (String larger : step.unit.equals("s") ? new String[] {"d", "h", "min"} : new String[0]) {
      double count = step.value / Units.factor(larger, "s").getAsDouble();
      if (count == Math.rint(count)) {
        return new Quantity(count, larger);
      }
    }
    return step;
  }

  private double place(int slice) {
    return steps
        .map(own -> Double.parseDouble(Messages.rounded(first + slice * own.step, 15)))
        .orElseGet(() -> times[slice]);
  }

  /** Where a slice starts; empty if the table has no times. */
  String label(int slice) {
    if (!readings.times.isPresent()) {
      return "";
    }
    String text = readings.inWords(TIME, place(slice));
    if (readings.times.get().dated) {
      boolean days =
          place(0) % DAY == 0
              && steps
                  .map(own -> own.step % DAY == 0)
                  .orElseGet(() -> Arrays.stream(times).allMatch(time -> time % DAY == 0));
      return days ? text.replaceFirst("T.*", "") : text;
    }
    return readings.times.get().isClock() ? text : (text + " " + unit).trim();
  }

  void describe(Description about) {

    if (!readings.times.isPresent()) {
      return;
    }
    TimeColumn column = readings.times.get();
    double origin = column.dated ? place(0) : 0;
    double[] places = new double[(int) count()];
    boolean stepped = column.dated && steps.isPresent();
    Arrays.setAll(places, slice -> stepped ? slice * steps.get().step : place(slice) - origin);
    String start = Instant.ofEpochMilli(Math.round(1000 * origin)).toString();
    about.coordinates =
        Optional.of(
            column.dated ? Coordinates.since(start, places) : Coordinates.of(places).in(unit));
    String named = unit.equals("s") ? "sec" : unit.isEmpty() ? "unit" : unit;
    about.timeStep = steps.map(own -> new Quantity(own.step, named));
    String inferred = assumed ? "in " + unit : column.inferred();
    if (!inferred.isEmpty()) {
      about.inferences.add("the times are " + inferred);
    }
  }
}
