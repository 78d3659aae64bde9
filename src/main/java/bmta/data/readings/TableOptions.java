package bmta.data.readings;

import bmta.data.text.TimeColumn.DateOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** What the user says about a table's columns and rows. What is absent is found from the table. */
public final class TableOptions {
  /** What x and y are. */
  public enum Positions {
    DEGREES,
    PLANE
  }

  /** What becomes of rows that cannot be read. */
  public enum BadRows {
    REFUSE,
    SKIP
  }

  /** As {@link #time}, it makes one slice of all readings. */
  public static final String NO_TIME = "none";

  /** In {@link #unheard}, it stands for a cell with nothing in it. */
  static final String EMPTY = "empty";

  /** Each by its header, or by its number from 1. */
  public Optional<String> x = Optional.empty();

  public Optional<String> y = Optional.empty();
  public Optional<String> time = Optional.empty();

  /** These two may name several, with commas or by a pattern. */
  public Optional<String> value = Optional.empty();

  public Optional<String> by = Optional.empty();

  public Optional<Positions> positions = Optional.empty();
  public Optional<DateOrder> dates = Optional.empty();
  public Optional<String> valueUnit = Optional.empty();

  /** The conditions that a row must meet, as {@link RowFilter} reads them. */
  public Optional<String> where = Optional.empty();

  /** The values that mean "not measured". An empty list ends the warning about such values. */
  public Optional<double[]> noData = Optional.empty();

  /** The numbers and words that mean "listened, and heard nothing". */
  public List<String> unheard = Collections.emptyList();

  /** The part of the plane that is mapped. */
  public Optional<Area> extent = Optional.empty();

  public BadRows badRows = BadRows.REFUSE;

  /** Equal for options that give the same readings. */
  List<Object> key() {
    return Arrays.asList(
        x,
        y,
        time,
        value,
        by,
        positions,
        dates,
        valueUnit,
        where,
        noData.map(Arrays::toString),
        unheard,
        extent.map(Area::toString),
        badRows);
  }

  /** The value of an option as advice gives it: in brackets if it has spaces, as in a macro. */
  static String written(String value) {
    return value.contains(" ") ? "[" + value + "]" : value;
  }

  /**
   * The value of {@code where=} as advice gives it, with more conditions after those that it has.
   */
  String whereAlso(String between, String conditions) {
    return written(where.map(own -> own + between).orElse("") + conditions);
  }
}
