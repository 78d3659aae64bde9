package bmta.data.readings;

import static bmta.data.readings.Readings.TIME;
import static bmta.data.readings.Readings.VALUE;
import static bmta.data.readings.Readings.X;
import static bmta.data.readings.Readings.Y;

import bmta.data.stack.Sentinels;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where and when a table's readings lie, from one pass over it. */
final class Extent {
  /** The readings that are kept. More would find strays and steps better, and slow the preview. */
  private static final int SAMPLE = 100_000;

  /** With more distinct times, a table is a stream of readings and no series of surveys. */
  private static final int MOST_TIMES = 5000;

  /** A stray lies beyond a gap of this many times the span of the rest, in place. */
  private static final double STRAY_PLACE = 4;

  /** The same in time, where campaigns leave long gaps. */
  private static final double STRAY_TIME = 30;

  /** The share at each end that may stray. */
  private static final double MOST_STRAYS = 0.2;

  /** About 100 m: a receiver at rest spans less, and would make strays of its own noise. */
  private static final double LEAST_DEGREES = 1e-3;

  /** A wider gap across the seam of the longitudes is more likely a wrong sign. */
  private static final double SEAM_DEGREES = 20;

  /** For x, y and time: the lowest and the highest. */
  final double[][] range = new double[3][];

  /** All readings, or an even draw of them. */
  final List<double[]> sample = new ArrayList<>();

  final Sentinels sentinels = new Sentinels();
  final Tally tally;

  /** Readings outside these are strays, and were left out. */
  private final double[][] bounds;

  /** The lines at the ends of each range. */
  private final long[][] lines = new long[3][2];

  private final Readings readings;
  private final Set<Double> times = new HashSet<>();
  private final Random random = new Random(0);
  private long count;

  Extent(Readings readings) {
    this(readings, filled(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  private Extent(Readings readings, double[][] bounds) {
    this.readings = readings;
    this.bounds = bounds;
    System.arraycopy(filled(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY), 0, range, 0, 3);
    tally = readings.read("Reading the table", this::add);
    tally.addStrays(tally.used() - count);
    if (count == 0) {
      throw new BmtaException(
          readings.table.file
              + " has no usable reading; "
              + tally.skipped()
              + ". Check the columns and where=.");
    }
  }

  private static double[][] filled(double low, double high) {
    return new double[][] {{low, high}, {low, high}, {low, high}};
  }

  boolean holds(double[] reading) {
    for (int d = X; d <= TIME; d++) {
      if (reading[d] < bounds[d][0] || reading[d] > bounds[d][1]) {
        return false;
      }
    }
    return true;
  }

  private void add(double[] reading, long line) {
    if (!holds(reading)) {
      return;
    }
    for (int d = X; d <= TIME; d++) {
      if (reading[d] < range[d][0]) {
        range[d][0] = reading[d];
        lines[d][0] = line;
      }
      if (reading[d] > range[d][1]) {
        range[d][1] = reading[d];
        lines[d][1] = line;
      }
    }
    sentinels.add((float) reading[VALUE]);
    if (times.size() <= MOST_TIMES) {
      times.add(reading[TIME] + 0.0);
    }
    if (++count <= SAMPLE) {
      sample.add(reading.clone());
    } else if (random.nextDouble() * count < SAMPLE) {
      sample.set(random.nextInt(SAMPLE), reading.clone());
    }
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

  private double[] sorted(List<double[]> some, int d) {
    return Stream.concat(
            some.stream().map(reading -> reading[d]), Stream.of(range[d][0], range[d][1]))
        .mapToDouble(Double::doubleValue)
        .sorted()
        .toArray();
  }

  /** The sample less 0 N, 0 E, which a receiver without a fix may log for most of its rows. */
  private List<double[]> fixes() {
    return sample.stream()
        .filter(reading -> !readings.columns.degrees || reading[X] != 0 || reading[Y] != 0)
        .collect(Collectors.toList());
  }

  /** The bounds of the bulk of the readings: from their middle, outwards up to a wide gap. */
  private double[][] bulk() {
    List<double[]> fixes = fixes();
    double[][] all = {sorted(fixes, X), sorted(fixes, Y), sorted(fixes, TIME)};
    int last = all[X].length - 1;
    // Each end is there twice.
    int skipped = Math.min(last / 2, 1 + (int) Math.ceil(MOST_STRAYS * (fixes.size() - 4)));
    int[][] ends = {
      {skipped, last - skipped}, {skipped, last - skipped}, {skipped, last - skipped}
    };
    double[][] bulk = new double[3][];
    boolean grew = true;
    while (grew) {
      grew = false;
      double across = readings.columns.degrees ? LEAST_DEGREES : 0;
      for (int d = X; d <= TIME; d++) {
        double span = all[d][ends[d][1]] - all[d][ends[d][0]];
        across =
            Math.max(
                across,
                Math.max(
                    all[X][ends[X][1]] - all[X][ends[X][0]],
                    all[Y][ends[Y][1]] - all[Y][ends[Y][0]]));
        double gap = d == TIME ? STRAY_TIME * span : STRAY_PLACE * across;
        gap = gap == 0 || fixes.size() < 5 ? Double.POSITIVE_INFINITY : gap;
        bulk[d] = new double[] {all[d][ends[d][0]] - gap, all[d][ends[d][1]] + gap};
        for (; ends[d][0] > 0 && all[d][ends[d][0] - 1] >= bulk[d][0]; ends[d][0]--) {
          grew = true;
        }
        for (; ends[d][1] < last && all[d][ends[d][1] + 1] <= bulk[d][1]; ends[d][1]++) {
          grew = true;
        }
      }
    }
    return bulk;
  }

  /** The refusal for a reading that lies far from the others, if there is one. */
  Optional<String> stray() {
    double[][] bulk = bulk();
    for (int d = X; d <= TIME; d++) {
      int end = range[d][0] < bulk[d][0] ? 0 : 1;
      if (end == 0 || range[d][1] > bulk[d][1]) {
        int column =
            d == TIME
                ? readings.columns.time.getAsInt()
                : d == X ? readings.columns.x : readings.columns.y;
        double[] all = sorted(fixes(), d);
        return Optional.of(
            "Line "
                + lines[d][end]
                + " of "
                + readings.table.file
                + " has a stray "
                + (d == TIME ? "time" : "position")
                + ": its "
                + readings.table.title(column)
                + " is "
                + readings.inWords(d, range[d][end])
                + ", far from the others around "
                + readings.inWords(d, all[all.length / 2])
                + ". Mend it, leave such rows out with strays=skip, or take them with strays=keep.");
      }
    }
    return Optional.empty();
  }

  /**
   * The same in one piece, if the longitudes wrap at 180 or 360 degrees in the midst of the map. It
   * then reads the table again.
   */
  Extent unwrapped() {
    double[] east = sorted(X);
    boolean nearSeam = Math.abs(range[X][0] + 360 - range[X][1]) < SEAM_DEGREES;
    for (int k = 1; k < east.length && readings.columns.degrees && nearSeam; k++) {
      if (east[k] - east[k - 1] > 180) {
        readings.cutAt((east[k] + east[k - 1]) / 2);
        return new Extent(readings);
      }
    }
    return this;
  }

  /** The same without strays. If there are any, it reads the table again. */
  Extent withoutStrays() {
    return stray().isPresent() ? new Extent(readings, bulk()) : this;
  }

  /** How many distinct pairs of x and y the sample has. */
  long places() {
    return sample.stream().map(reading -> Arrays.asList(reading[X], reading[Y])).distinct().count();
  }
}
