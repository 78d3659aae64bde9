package bmta.data.readings;

import java.util.EnumMap;
import java.util.Map;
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

  private final Map<Reason, Long> counts = new EnumMap<>(Reason.class);

  void add(Reason reason) {
    counts.merge(reason, 1L, Long::sum);
  }

  /** Counts rows that seemed usable as strays instead. */
  void addStrays(long count) {
    counts.merge(Reason.USED, -count, Long::sum);
    counts.merge(Reason.STRAY, count, Long::sum);
  }

  long used() {
    return counts.getOrDefault(Reason.USED, 0L);
  }

  /** Such as {@code skipped 5 of 90 rows: 3 without a value, 2 without a time}; empty if none. */
  String skipped() {
    long all = counts.values().stream().mapToLong(Long::longValue).sum();
    return all == used()
        ? ""
        : counts.keySet().stream()
            .filter(reason -> reason != Reason.USED && counts.get(reason) > 0)
            .map(reason -> counts.get(reason) + " " + reason.words)
            .collect(
                Collectors.joining(
                    ", ", "skipped " + (all - used()) + " of " + all + " rows: ", ""));
  }
}
