package bmta.data.readings;

import bmta.core.runtime.Lists;
import bmta.data.text.Row;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** What became of every line of a table: it is part of one row or other line, under one reason. */
@SuppressWarnings("EnumOrdinal") // A map would box a count for each of millions of rows.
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
  }

  /** The values that rows have in some of their columns, and lack in others. */
  long absentValues;

  /** The rows that were dropped, though they say that nothing was heard. */
  final UnheardRows unheardRows = new UnheardRows();

  /** The first of the comments that may be rows whose first cell starts with #. */
  final List<Row> rowLikeComments = new ArrayList<>();

  /** The files in which a row had a value, a position and a time, or was left out on purpose. */
  final Set<String> usableSources = new HashSet<>();

  private final long[] counts = new long[Reason.values().length];
  private final List<Row> bad = new ArrayList<>();
  private final int files;
  private String lastUsable = "";

  Tally(int files) {
    this.files = files;
  }

  void add(Reason reason, Row row) {
    counts[reason.ordinal()]++;
    counts[Reason.CONTINUED.ordinal()] += row.lines - 1;
    if (reason == Reason.BAD) {
      keep(bad, row);
    }
  }

  /** Notes that a row's file is among the {@link #usableSources}. */
  void addUsable(Row row) {
    if (!row.source().equals(lastUsable)) {
      lastUsable = row.source();
      usableSources.add(lastUsable);
    }
  }

  /** Keeps one more row than are named, to show that there are more. */
  static void keep(List<Row> rows, Row row) {
    if (rows.size() <= NAMED) {
      rows.add(row);
    }
  }

  long count(Reason reason) {
    return counts[reason.ordinal()];
  }

  long used() {
    return count(Reason.USED);
  }

  private long sum(Set<Reason> reasons) {
    return reasons.stream().mapToLong(this::count).sum();
  }

  long rows() {
    return sum(EnumSet.range(Reason.USED, Reason.BAD));
  }

  /** Such as {@code lines 3, 8}. */
  String lines(List<Row> rows) {
    List<String> numbers =
        Lists.map(
            rows,
            row -> row.line + (files > 1 ? " of " + Paths.get(row.source()).getFileName() : ""));
    return (rows.size() == 1 ? "line " : "lines ") + Lists.some(numbers, NAMED);
  }

  private String list(Set<Reason> reasons) {
    StringJoiner list = new StringJoiner(", ");
    for (Reason reason : Lists.filter(reasons, own -> count(own) > 0)) {
      list.add(
          count(reason)
              + " "
              + reason.words
              + (reason == Reason.BAD ? " (" + lines(bad) + ")" : ""));
    }
    return list.toString();
  }

  /**
   * Such as {@code skipped 5 of 90 rows: 3 without a value, 2 without a time}; empty if there are
   * only used rows and a header for each file.
   */
  String skipped() {
    List<String> clauses = new ArrayList<>();
    Set<Reason> noRows = EnumSet.range(Reason.HEADING, Reason.CONTINUED);
    long others = sum(noRows);
    if (others > Math.min(files, count(Reason.HEADING))) {
      clauses.add(others + " of " + (rows() + others) + " lines are no rows: " + list(noRows));
    }
    if (absentValues > 0) {
      clauses.add(absentValues + " values are blank or no-data in rows that have others");
    }
    if (rows() > used()) {
      String causes = list(EnumSet.range(Reason.WHERE, Reason.BAD));
      clauses.add("skipped " + (rows() - used()) + " of " + rows() + " rows: " + causes);
    }
    return String.join("; ", clauses);
  }
}
