package bmta.data.readings;

import bmta.data.text.Row;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What became of every line of a table: it is part of one row or other line, under one reason. */
final class Tally {
  /** How many lines are named for a reason. */
  private static final int NAMED = 5;

  enum Reason {
    USED(""),
    WHERE("that where= leaves out"),
    NO_VALUE("without a value"),
    INFINITE("with an infinite value"),
    NO_DATA("with a no-data value"),
    NO_PLACE("without a position"),
    NO_TIME("without a time"),
    NO_GROUP("without a name for by="),
    OUTSIDE("outside extent="),
    RARE("in rare groups"),
    STRAY("far from the others"),
    BAD("that cannot be read"),
    /** From here on, the lines are no rows. */
    HEADING("of titles and headers"),
    BLANK("blank"),
    COMMENT("of comments"),
    CONTINUED("within quoted cells");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    private boolean isRow() {
      return compareTo(HEADING) < 0;
    }
  }

  /** The values that rows have in some of their columns, and lack in others. */
  long absentValues;

  /** The rows that were dropped, though they say that nothing was heard. */
  final Silences silences = new Silences();

  /** The first of the comments that may be rows whose first cell starts with #. */
  final List<Row> rowLikeComments = new ArrayList<>();

  /** The files in which a row had a value, a position and a time, or was left out on purpose. */
  final Set<String> usableSources = new HashSet<>();

  private final Map<Reason, Long> counts = new EnumMap<>(Reason.class);
  private final List<Row> bad = new ArrayList<>();
  private final int files;

  Tally(int files) {
    this.files = files;
  }

  void add(Reason reason, Row row) {
    counts.merge(reason, 1L, Long::sum);
    if (row.lines > 1) {
      counts.merge(Reason.CONTINUED, row.lines - 1L, Long::sum);
    }
    if (reason == Reason.BAD) {
      keep(bad, row);
    }
  }

  /** Keeps one more row than are named, to show that there are more. */
  static void keep(List<Row> rows, Row row) {
    if (rows.size() <= NAMED) {
      rows.add(row);
    }
  }

  long count(Reason reason) {
    return counts.getOrDefault(reason, 0L);
  }

  long used() {
    return count(Reason.USED);
  }

  private long sum(Predicate<Reason> which) {
    return counts.keySet().stream().filter(which).mapToLong(counts::get).sum();
  }

  long rows() {
    return sum(Reason::isRow);
  }

  /** Such as {@code lines 3, 8}. */
  String lines(List<Row> rows) {
    return rows.stream()
        .limit(NAMED)
        .map(row -> row.line + (files > 1 ? " of " + Paths.get(row.source()).getFileName() : ""))
        .collect(
            Collectors.joining(
                ", ", rows.size() == 1 ? "line " : "lines ", rows.size() > NAMED ? ", ..." : ""));
  }

  private String list(Predicate<Reason> which) {
    return counts.keySet().stream()
        .filter(which)
        .map(
            reason ->
                counts.get(reason)
                    + " "
                    + reason.words
                    + (reason == Reason.BAD ? " (" + lines(bad) + ")" : ""))
        .collect(Collectors.joining(", "));
  }

  /**
   * Such as {@code skipped 5 of 90 rows: 3 without a value, 2 without a time}; empty if there are
   * only used rows and a header for each file.
   */
  String skipped() {
    List<String> clauses = new ArrayList<>();
    long others = sum(reason -> !reason.isRow());
    if (others > Math.min(files, count(Reason.HEADING))) {
      clauses.add(
          others
              + " of "
              + (rows() + others)
              + " lines are no rows: "
              + list(reason -> !reason.isRow()));
    }
    if (absentValues > 0) {
      clauses.add(absentValues + " values are blank or no-data in rows that have others");
    }
    if (rows() > used()) {
      clauses.add(
          "skipped "
              + (rows() - used())
              + " of "
              + rows()
              + " rows: "
              + list(reason -> reason.isRow() && reason != Reason.USED));
    }
    return String.join("; ", clauses);
  }
}
