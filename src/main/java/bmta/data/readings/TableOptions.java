package bmta.data.readings;

import bmta.data.text.TimeColumn.DateOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the user says about a table's columns and rows. What is absent is found from the table. */
public final class TableOptions {
  /** What x and y are. */
  public enum Positions {
    DEGREES,
    PLANE
  }

  /** As {@link #time}, it makes one slice of all readings. */
  public static final String NO_TIME = "none";

  /** Each by its header, or by its number from 1. */
  public Optional<String> x = Optional.empty();

  public Optional<String> y = Optional.empty();
  public Optional<String> time = Optional.empty();
  public Optional<String> value = Optional.empty();

  public Optional<Positions> positions = Optional.empty();
  public Optional<DateOrder> dates = Optional.empty();
  public Optional<String> valueUnit = Optional.empty();

  /** The conditions that a row must meet, as {@link RowFilter} reads them. */
  public Optional<String> where = Optional.empty();

  /** The values that mean "not measured"; if absent, those that look it get a warning. */
  public Optional<double[]> noData = Optional.empty();

  /** Equal for options that give the same readings. */
  List<Object> key() {
    return Arrays.asList(
        x, y, time, value, positions, dates, valueUnit, where, noData.map(Arrays::toString));
  }
}
