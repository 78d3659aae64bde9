package bmta.data.readings;

import static bmta.data.readings.Reading.TIME;
import static bmta.data.readings.Reading.X;
import static bmta.data.readings.Reading.Y;

import bmta.core.linalg.Quantiles;
import bmta.core.runtime.Lists;
import bmta.data.readings.Tally.Reason;
import bmta.data.text.TableColumn;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the readings that lie far from all the others, in place or time. */
final class Strays {
  /** A stray lies beyond a gap of this many times the span of the rest, in place. */
  private static final double PLACE_GAP = 4;

  /** The same in time, where campaigns leave long gaps. */
  private static final double TIME_GAP = 30;

  /** The share at each end that may stray, beside the readings without a fix. */
  private static final double MOST_STRAYS = 0.2;

  /** About 100 m: a receiver at rest spans less, and would make strays of its own noise. */
  private static final double LEAST_DEGREES = 1e-3;

  /** The days from which clocks count until they are set: those of Unix, GPS and most chips. */
  private static final long[] EPOCHS = {
    0, LocalDate.of(1980, 1, 6).toEpochDay(), LocalDate.of(2000, 1, 1).toEpochDay()
  };

  private final Overview overview;
  private final Readings readings;

  /** The sample less the readings without a fix, which may be most of a log. */
  private final List<Reading> fixes;

  /** For x, y and time: the bounds of the bulk of the readings. */
  private final double[][] bulk = new double[3][];

  Strays(Overview overview) {
    this.overview = overview;
    readings = overview.readings;
    List<Reading> placed =
        Lists.filter(
            overview.sample,
            reading -> !readings.degrees || reading.at[X] != 0 || reading.at[Y] != 0);
    if (placed.isEmpty()) {
      throw readings.table.error(
          "has no row with a fix: all lie at 0 N, 0 E. Log again with the receiver's position on, or name other columns with x= and y=.");
    }
    List<Reading> timed = Lists.filter(placed, reading -> !isUnset(reading.at[TIME]));
    fixes = timed.isEmpty() ? placed : timed;
    findBulk();
  }

  private boolean isUnset(double time) {
    boolean dated = readings.times.isPresent() && readings.times.get().dated;
    return dated && Arrays.stream(EPOCHS).anyMatch(day -> Math.abs(time / 86_400 - day) < 2);
  }

  /** Grows the bulk outwards from the middle readings, until it meets a wide gap on every side. */
  private void findBulk() {
    double[][] all = {
      overview.sorted(fixes, X), overview.sorted(fixes, Y), overview.sorted(fixes, TIME)
    };
    int last = all[X].length - 1;
    // Each end is there twice.
    int skipped = Math.min(last / 2, 1 + (int) Math.ceil(MOST_STRAYS * (fixes.size() - 4)));
    int[][] ends = {
      {skipped, last - skipped}, {skipped, last - skipped}, {skipped, last - skipped}
    };
    boolean grew = true;
    while (grew) {
      grew = false;
      for (int d = X; d <= TIME; d++) {
        double[] spans = new double[3];
        Arrays.setAll(spans, k -> all[k][ends[k][1]] - all[k][ends[k][0]]);
        double across =
            Math.max(readings.degrees ? LEAST_DEGREES : 0, Math.max(spans[X], spans[Y]));
        double gap = d == TIME ? TIME_GAP * spans[TIME] : PLACE_GAP * across;
        boolean bounded = d != TIME && readings.given.extent.isPresent();
        gap = gap == 0 || fixes.size() < 5 || bounded ? Double.POSITIVE_INFINITY : gap;
        bulk[d] = new double[] {all[d][ends[d][0]] - gap, all[d][ends[d][1]] + gap};
        for (; ends[d][0] > 0 && all[d][ends[d][0] - 1] >= bulk[d][0]; ends[d][0]--) {
          grew = true;
        }
        for (; ends[d][1] < last && all[d][ends[d][1] + 1] <= bulk[d][1]; ends[d][1]++) {
          grew = true;
        }
      }
    }
  }

  /** The refusal that names a stray, if there is one. */
  Optional<String> refusal() {
    for (int d = X; d <= TIME; d++) {
      int end = overview.range[d][0] < bulk[d][0] ? 0 : 1;
      if (end == 0 || overview.range[d][1] > bulk[d][1]) {
        Columns columns = readings.columns;
        TableColumn column = d == TIME ? columns.time.get().column : d == X ? columns.x : columns.y;
        double middle = Quantiles.median(overview.sorted(fixes, d));
        String what =
            String.format(
                "has a stray %s: its %s is %s, far from the others around %s",
                d == TIME ? "time" : "position",
                column.title(),
                readings.inWords(d, overview.range[d][end]),
                readings.inWords(d, middle));
        return Optional.of(
            overview.ends[d][end].fault(what).getMessage()
                + " Mend it, leave such rows out with strays=skip, or take them with strays=keep.");
      }
    }
    return Optional.empty();
  }

  /** The extent without strays. If there are any, it reads the table again. */
  Overview skipped() {
    return refusal().isPresent() ? overview.without(Reason.STRAY, this::isStray) : overview;
  }

  private boolean isStray(Reading reading) {
    return IntStream.rangeClosed(X, TIME)
        .anyMatch(d -> reading.at[d] < bulk[d][0] || reading.at[d] > bulk[d][1]);
  }
}
