package bmta.data.readings;

import java.util.Arrays;
import java.util.stream.Collectors;

/** How many rows of a table were used, and why the others were not. */
final class Tally {
  enum Reason {
    USED(""),
    WHERE("that where= leaves out"),
    NO_VALUE("without a value"),
    INFINITE("with an infinite value"),
    NO_DATA("with a no-data value"),
    NO_PLACE("without a position"),
    NO_TIME("without a time"),
    STRAY("far from the others");

    private final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  private final long[] counts = new long[Reason.values().length];

  void add(Reason reason) {
    counts[reason.ordinal()]++;
  }

  /** Counts rows that seemed usable as strays instead. */
  void addStrays(long count) {
    counts[Reason.USED.ordinal()] -= count;
    counts[Reason.STRAY.ordinal()] += count;
  }

  long used() {
    return counts[Reason.USED.ordinal()];
  }

  /** Such as {@code skipped 5 of 90 rows: 3 without a value, 2 without a time}; empty if none. */
  String skipped() {
    long all = Arrays.stream(counts).sum();
    return all == used()
        ? ""
        : Arrays.stream(Reason.values())
            .filter(reason -> reason != Reason.USED && counts[reason.ordinal()] > 0)
            .map(reason -> counts[reason.ordinal()] + " " + reason.words)
            .collect(
                Collectors.joining(
                    ", ", "skipped " + (all - used()) + " of " + all + " rows: ", ""));
  }
}
