package bmta.data.readings;

import static bmta.data.readings.Reading.TIME;
import static bmta.data.readings.Reading.X;
import static bmta.data.readings.Reading.Y;

import bmta.core.runtime.Lazy;
import bmta.data.readings.Tally.Reason;
import bmta.data.text.Row;
import bmta.data.text.TableColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What one pass over a table finds: the range of its places and times, its groups, and a sample of
 * its readings.
 */
final class Overview {
  /** The readings that are kept. More would find strays and steps better, and slow the preview. */
  private static final int SAMPLE = 100_000;

  /** Only so many columns are searched for groups that differ, which bounds the sample's size. */
  private static final int MOST_GROUPINGS = 24;

  /** With more distinct times, a table is a stream of readings and no series of surveys. */
  private static final int MOST_TIMES = 5000;

  /** A wider gap across the seam of the longitudes is more likely a wrong sign. */
  private static final double SEAM_DEGREES = 20;

  /** For x, y and time: the lowest and the highest. */
  final double[][] range = new double[3][];

  /** The rows at the ends of each range. */
  final Row[][] ends = new Row[3][2];

  /** All readings, or an even draw of them; each with only its strongest value. */
  final List<Reading> sample = new ArrayList<>();

  /** The columns that put the rows in groups, and the first cell of each that is not blank. */
  final List<TableColumn> groupings;

  final String[] firstCells;

  final Readings readings;
  final OddValues odd;
  final Channels channels;
  final Tally tally;

  /** Says whether a reading is used, or why it is left out. */
  private final Function<Reading, Reason> selection;

  /** The weakest value that was heard; infinite if none was. */
  double weakest = Double.POSITIVE_INFINITY;

  /** The number of values that say only "below the floor". */
  long unheard;

  private final Map<String, Long> heard = new HashMap<>();
  private final BitSet varying = new BitSet();
  private final Set<Double> times = new HashSet<>();
  private final Random random = new Random(0);
  private long count;

  /** Every reading, if there is room. */
  private final KeptReadings kept;

  /** How many distinct pairs of x and y the sample has. */
  final Lazy<Long> places =
      new Lazy<>(
          () -> sample.stream().map(own -> Arrays.asList(own.at[X], own.at[Y])).distinct().count());

  /** Reads the table; again if its longitudes wrap, and again if it has rare groups. */
  static Overview of(Readings readings) {
    Overview all = new Overview(readings, reading -> Reason.USED, Optional.empty()).unwrapped();
    return all.channels.rare.isEmpty() ? all : all.without(Reason.RARE, all.channels::isRare);
  }

  private Overview(
      Readings readings, Function<Reading, Reason> selection, Optional<Channels> known) {
    this.readings = readings;
    this.selection = selection;
    groupings =
        readings.columns.groupings().stream()
            .sorted(Comparator.comparing(column -> !Pooling.namesSource(column)))
            .limit(MOST_GROUPINGS)
            .collect(Collectors.toList());
    firstCells = new String[groupings.size()];
    odd = new OddValues(readings);
    kept = new KeptReadings(readings.columns.values.size(), readings.room);
    Arrays.setAll(range, d -> new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY});
    tally = readings.read("Reading the table", this::add);
    channels = known.orElseGet(() -> new Channels(readings.columns, heard));
    if (count == 0 || channels.names.isEmpty()) {
      throw readings.table.error("has no usable reading; " + tally.skipped() + ". " + remedy());
    }
  }

  private String remedy() {
    if (tally.count(Reason.OUTSIDE) > 0) {
      return "Give extent= in the table's own x and y, as west,south,east,north.";
    }
    return tally.count(Reason.NO_PLACE) > 0 && tally.count(Reason.NO_VALUE) > 0
        ? "The fix seems to be on rows of its own, apart from the values. Copy each position into the rows of its readings."
        : "Check the columns and where=.";
  }

  /** The same less some readings, from another pass. */
  Overview without(Reason reason, Predicate<Reading> omitted) {
    Function<Reading, Reason> narrower =
        reading -> {
          Reason before = selection.apply(reading);
          return before == Reason.USED && omitted.test(reading) ? reason : before;
        };
    return new Overview(readings, narrower, Optional.of(channels));
  }

  private Reason add(Row row, Reading reading) {
    Reason reason = selection.apply(reading);
    if (reason != Reason.USED) {
      return reason;
    }
    for (int d = X; d <= TIME; d++) {
      if (reading.at[d] < range[d][0]) {
        range[d][0] = reading.at[d];
        ends[d][0] = row;
      }
      if (reading.at[d] > range[d][1]) {
        range[d][1] = reading.at[d];
        ends[d][1] = row;
      }
    }
    odd.add(reading);
    Channels.count(reading, heard);
    for (double value : reading.values) {
      unheard += value == Reading.UNHEARD ? 1 : 0;
      weakest = value > Reading.UNHEARD && value < weakest ? value : weakest;
    }
    if (times.size() <= MOST_TIMES) {
      times.add(reading.at[TIME] + 0.0);
    }
    kept.add(reading);
    noteGroups(row);
    if (++count <= SAMPLE) {
      sample.add(drawn(row, reading));
    } else if (random.nextDouble() * count < SAMPLE) {
      sample.set(random.nextInt(SAMPLE), drawn(row, reading));
    }
    return reason;
  }

  /** Gives every reading that is used: from memory if there was room, or else by another pass. */
  void forEach(String stage, Consumer<Reading> reader) {
    if (kept.isComplete()) {
      kept.forEach(reader);
      return;
    }
    Tally again =
        readings.read(
            stage,
            (row, reading) -> {
              Reason reason = selection.apply(reading);
              if (reason == Reason.USED) {
                reader.accept(reading);
              }
              return reason;
            });
    if (again.used() != tally.used()) {
      throw readings.table.error("changed while it was read. Try again, or import a copy of it.");
    }
  }

  private Reading drawn(Row row, Reading reading) {
    Reading drawn = new Reading(reading.at, new double[] {reading.strongest()}, reading.group);
    drawn.groupings = new int[groupings.size()];
    for (int k = 0; k < groupings.size(); k++) {
      drawn.groupings[k] = row.cell(groupings.get(k).index).hashCode();
    }
    return drawn;
  }

  private void noteGroups(Row row) {
    for (int k = varying.nextClearBit(0); k < groupings.size(); k = varying.nextClearBit(k + 1)) {
      String cell = row.cell(groupings.get(k).index);
      if (!cell.equals(firstCells[k]) && !TableColumn.isBlank(cell)) {
        varying.set(k, firstCells[k] != null);
        firstCells[k] = firstCells[k] == null ? cell : firstCells[k];
      }
    }
  }

  /** Whether one of the groupings has several groups among the readings. */
  boolean varies(int grouping) {
    return varying.get(grouping);
  }

  /** The distinct times, rising; none if they are very many. */
  double[] times() {
    return times.stream()
        .filter(time -> times.size() <= MOST_TIMES)
        .mapToDouble(Double::doubleValue)
        .sorted()
        .toArray();
  }

  /** The sample's x, y or time, rising, between the ends of the whole range. */
  double[] sorted(int d) {
    return sorted(sample, d);
  }

  /** The same for a part of the sample. */
  double[] sorted(List<Reading> some, int d) {
    double[] values = Arrays.copyOf(range[d], 2 + some.size());
    for (int k = 0; k < some.size(); k++) {
      values[2 + k] = some.get(k).at[d];
    }
    Arrays.sort(values);
    return values;
  }

  /**
   * The same in one piece, if the longitudes wrap at 180 or 360 degrees in the midst of the map.
   */
  private Overview unwrapped() {
    boolean nearSeam = Math.abs(range[X][0] + 360 - range[X][1]) < SEAM_DEGREES;
    double[] east = readings.degrees && nearSeam ? sorted(X) : new double[0];
    for (int k = 1; k < east.length; k++) {
      if (east[k] - east[k - 1] > 180) {
        readings.cutAt((east[k] + east[k - 1]) / 2);
        return new Overview(readings, selection, Optional.empty());
      }
    }
    return this;
  }
}
