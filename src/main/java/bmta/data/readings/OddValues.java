package bmta.data.readings;

import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import bmta.data.stack.NoDataDetector;
import bmta.data.text.Headers;
import bmta.data.text.TableColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Finds the values of a table that are impossible for their quantity, or far from the rest. */
final class OddValues {
  /** So many distinct values are kept at each end, and at most so many are listed. */
  private static final int ENDS = 16;

  /** A value is far from the rest beyond a gap of this many times their span. */
  private static final double FAR = 3;

  /** A share is enough for one that comes again and again, where true readings would scatter. */
  private static final double SPIKE = 0.25;

  /** Fewer distinct values have no span to speak of, and fewer repeats make no spike. */
  private static final int FEWEST = 5;

  /** What receivers can report. The ranges of RSRP and RSRQ are those of 3GPP TS 38.133. */
  private enum Level {
    RSRP(".*rsrp", -156, -30),
    RSRQ(".*rsrq", -43, 20),
    SINR(".*si?nr", -50, 100),
    RSSI(".*rssi?|rscp|rxlev", -156, -1),
    /** Any other power in dBm, which may be that of a transmitter or of a simulation. */
    POWER("dbm", -199, 99);

    final String words;
    final int lowest;
    final int highest;

    Level(String words, int lowest, int highest) {
      this.words = words;
      this.lowest = lowest;
      this.highest = highest;
    }
  }

  private final Readings readings;
  private final List<Optional<Level>> levels;
  private final NoDataDetector codes = new NoDataDetector();
  private final TreeSet<Double> impossible = new TreeSet<>();

  /**
   * The lowest and the highest of the distinct values that are possible, and how often each came.
   */
  private final TreeMap<Double, Long> lowest = new TreeMap<>();

  private final TreeMap<Double, Long> highest = new TreeMap<>(Comparator.reverseOrder());
  private long impossibleCount;

  OddValues(Readings readings) {
    this.readings = readings;
    levels = Lists.map(readings.columns.values, this::level);
  }

  /** Levels without a negative value are on a receiver's own scale, such as per cent. */
  private Optional<Level> level(TableColumn column) {
    String unit = readings.valueUnit;
    double[] numbers = column.numbers();
    boolean decibels =
        unit.isEmpty() ? Arrays.stream(numbers).anyMatch(value -> value < 0) : unit.matches("dBm?");
    // A level may be that of water, so such a header counts only beside a receiver's numbers.
    boolean received =
        column.says("level|signal")
            && 4 * Arrays.stream(numbers).filter(value -> value < -50 && value > -140).count()
                > numbers.length;
    String header = column.header + (received ? " rssi " : " ") + unit;
    return Lists.first(
        Arrays.asList(Level.values()), level -> decibels && Headers.says(header, level.words));
  }

  /** Whether the values are the levels of a signal, by their header or by their size. */
  boolean areLevels() {
    return levels.get(0).isPresent()
        || (!lowest.isEmpty() && lowest.firstKey() < -50 && lowest.firstKey() > -160);
  }

  void add(Reading reading) {
    for (int k = 0; k < reading.values.length; k++) {
      double value = reading.values[k];
      if (!Double.isFinite(value)) {
        continue;
      }
      Optional<Level> level = levels.get(k);
      if (level.isPresent() && (value < level.get().lowest || value > level.get().highest)) {
        impossibleCount++;
        if (impossible.size() <= ENDS) {
          impossible.add(value + 0.0);
        }
        continue;
      }
      codes.add((float) value);
      keep(lowest, value, lowest.size() < ENDS || value <= lowest.lastKey());
      keep(highest, value, highest.size() < ENDS || value >= highest.lastKey());
    }
  }

  private static void keep(NavigableMap<Double, Long> end, double value, boolean belongs) {
    if (belongs && end.merge(value + 0.0, 1L, Long::sum) == 1 && end.size() > ENDS) {
      end.pollLastEntry();
    }
  }

  /** The most values at the ends that lie far from all between them, however often each comes. */
  private DoubleStream far() {
    TreeMap<Double, Long> both = new TreeMap<>(lowest);
    both.putAll(highest);
    double[] ends = both.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    int count = ends.length;
    for (int odd = Math.min(ENDS - 1, Math.min(count - FEWEST, (count - 1) / 2)); odd > 0; odd--) {
      for (int below = 0; below <= odd; below++) {
        int top = count - 1 - (odd - below);
        double low = ends[below];
        double high = ends[top];
        boolean dense = count - odd >= ENDS;
        DoubleUnaryOperator gap =
            value -> (dense && both.get(value) >= FEWEST ? SPIKE : FAR) * (high - low);
        // Amounts such as watts span decades, and so may their gaps.
        double decades = low > 0 ? high * Math.sqrt(high / low) : 0;
        if ((below == 0 || low - ends[below - 1] > gap.applyAsDouble(ends[below - 1]))
            && (below == odd
                || ends[top + 1] - high > Math.max(decades, gap.applyAsDouble(ends[top + 1])))) {
          return DoubleStream.concat(
              Arrays.stream(ends, 0, below), Arrays.stream(ends, top + 1, count));
        }
      }
    }
    return DoubleStream.empty();
  }

  /** The warning that lists them; none after {@code nodata=none}. */
  Optional<String> warning() {
    Optional<double[]> declared = readings.given.noData;
    TreeSet<Double> odd = new TreeSet<>(impossible);
    far().forEach(odd::add);
    for (String code : codes.codes()) {
      if (odd.stream().noneMatch(value -> value.floatValue() == Float.parseFloat(code))) {
        odd.add(Double.parseDouble(code));
      }
    }
    if (odd.isEmpty() || declared.filter(listed -> listed.length == 0).isPresent()) {
      return Optional.empty();
    }
    TableColumn column = readings.columns.values.get(0);
    String times = impossibleCount + (impossibleCount == 1 ? " reading" : " readings");
    String cause =
        impossible.isEmpty()
            ? "Far from all other values"
            : "Impossible for the quantity, in " + times;
    String found = cause + ", and taken as measured: " + list(odd, ", ");
    if (impossible.size() > ENDS && levels.size() == 1) {
      Level level = levels.get(0).get();
      String possible =
          column.name() + ">=" + level.lowest + "," + column.name() + "<=" + level.highest;
      return Optional.of(
          found
              + " and more. nodata= takes single values; to leave out all of them, give where="
              + readings.given.whereAlso(",", possible)
              + ".");
    }
    List<String> silent = new ArrayList<>(readings.given.unheard);
    silent.add(list(odd, ","));
    Arrays.stream(declared.orElse(new double[0])).forEach(odd::add);
    return Optional.of(
        found
            + ". If that means \"not measured\", use nodata="
            + list(odd, ",")
            + (areLevels() ? "; if \"heard nothing\", unheard=" + String.join(",", silent) : "")
            + (declared.isPresent()
                ? "."
                : "; if they are readings, nodata=none ends this warning."));
  }

  private static String list(Set<Double> values, String between) {
    return values.stream().map(Messages::number).collect(Collectors.joining(between));
  }
}
