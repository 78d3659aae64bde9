package bmta.data.readings;

import bmta.core.runtime.Messages;
import bmta.data.readings.TableOptions.Positions;
import bmta.data.text.Headers;
import bmta.data.text.TableColumn;
import bmta.data.text.TableFile;
import bmta.data.text.TimeColumn;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which columns of a table hold place, time and value. They count from 0. */
public final class Columns {
  private static final String LONGITUDE =
      "lon|long|lng|longitude|l\u00e4nge|l\u00e4ngengrad|longitud";
  private static final String LATITUDE = "lat|latitude|breite|breitengrad|latitud";
  private static final String EAST = "x|east|easting|utmx|posx|xpos|xcoord";
  private static final String NORTH = "y|north|northing|utmy|posy|ypos|ycoord";
  private static final String AXIS =
      "freq|frequency|year|month|week|day|hour|frame|slice|step|survey";
  private static final String LAYER = "freq|frequency|band|floor|polarization|polarisation";
  private static final String VALUE =
      "value|val|reading|measurement|signal|level|power|strength|rss|rssi|rsrp|rsrq|rscp|rxlev|snr|sinr|pathloss|dbm|db";
  private static final String LABEL =
      "id|index|row|n|no|nr|name|node|sensor|station|device|cell|pci|cid|channel|alt|altitude|elevation|speed|accuracy|heading|unnamed";
  private static final Pattern UNIT =
      Pattern.compile("[(\\[]([^)\\]]++)[)\\]]\\s*+$|(?i)[ _](dbm|dbw|db|mw|ppm|hpa)$");

  public final int x;
  public final int y;
  public final int value;

  /** Absent if all readings make one slice. */
  public final OptionalInt time;

  /** The times of day, if {@link #time} holds only the dates. */
  public final OptionalInt clock;

  /** Whether x and y are longitude and latitude. */
  public final boolean degrees;

  /** Whether the user asked for one slice. */
  final boolean timeless;

  private final TableFile table;
  private final List<String> found = new ArrayList<>();

  /** Finds those that the options leave open from their headers, and refuses what is in doubt. */
  public Columns(TableFile table, TableOptions given) {
    this.table = table;
    timeless = given.time.filter(TableOptions.NO_TIME::equals).isPresent();
    x = given.x.map(name -> named("x", name)).orElseGet(() -> place("x", LONGITUDE, EAST));
    y = given.y.map(name -> named("y", name)).orElseGet(() -> place("y", LATITUDE, NORTH));
    if (says(x, LATITUDE) && says(y, LONGITUDE)) {
      throw new BmtaException(
          "x= names the latitude, and y= the longitude. Swap them: x runs east.");
    }
    degrees =
        given
            .positions
            .map(Positions.DEGREES::equals)
            .orElse(says(x, LONGITUDE + "|deg") && says(y, LATITUDE + "|deg"));
    OptionalInt chosen = given.time.isPresent() ? namedTime(given.time.get()) : findTime(given);
    int[] halves = dateAndClock();
    boolean apart =
        chosen.isPresent() && Arrays.stream(halves).anyMatch(half -> half == chosen.getAsInt());
    time = apart ? OptionalInt.of(halves[0]) : chosen;
    clock = apart ? OptionalInt.of(halves[1]) : OptionalInt.empty();
    value = given.value.map(name -> named("value", name)).orElseGet(this::findValue);
    if (IntStream.of(x, y, value, time.orElse(-1)).distinct().count() < 4) {
      throw new BmtaException(
          "Two of x, y, time and value name the same column. Give each its own.");
    }
  }

  /** The column with a header, or with a number from 1. */
  static OptionalInt find(TableFile table, String name) {
    List<IntPredicate> ways =
        Arrays.asList(
            c -> table.headers.get(c).equals(name),
            c -> Headers.same(table.headers.get(c), name),
            c -> Headers.same(UNIT.matcher(table.headers.get(c)).replaceFirst(""), name),
            c -> name.equals(Integer.toString(c + 1)));
    return ways.stream()
        .flatMap(way -> IntStream.range(0, table.headers.size()).filter(way).boxed())
        .mapToInt(Integer::intValue)
        .findFirst();
  }

  private int named(String key, String name) {
    return find(table, name).orElseThrow(() -> absent(table, key, name));
  }

  static BmtaException absent(TableFile table, String key, String name) {
    return new BmtaException(
        table.file
            + " has no column "
            + Messages.quoted(name)
            + " for "
            + key
            + "=. Name one of "
            + titles(table, IntStream.range(0, table.headers.size()).toArray())
            + ".");
  }

  private static String titles(TableFile table, int[] columns) {
    return Arrays.stream(columns)
        .limit(20)
        .mapToObj(table::title)
        .collect(Collectors.joining(", "));
  }

  /** Whether one of the words of a header, or all of them as one, is among some. */
  private boolean says(int column, String words) {
    String header = table.headers.get(column);
    return Arrays.stream(
            (header + " " + header.replaceAll("\\P{L}", ""))
                .split("\\P{L}++|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll}{2}|[XY]$|ID$)"))
        .anyMatch(word -> word.matches("(?iu)" + words));
  }

  private int[] where(IntPredicate test) {
    return IntStream.range(0, table.headers.size()).filter(test).toArray();
  }

  /** The only column that passes the first test that any passes. */
  private OptionalInt only(String key, IntPredicate... tests) {
    for (IntPredicate test : tests) {
      int[] columns = where(test);
      if (columns.length > 1) {
        throw new BmtaException(
            table.file
                + " has several columns that could be "
                + key
                + ": "
                + titles(table, columns)
                + ". Name one with "
                + key
                + "=.");
      }
      if (columns.length == 1) {
        found.add(key + " " + table.title(columns[0]));
        return OptionalInt.of(columns[0]);
      }
    }
    return OptionalInt.empty();
  }

  private BmtaException unfound(String key) {
    return new BmtaException(
        "No header of "
            + table.file
            + " says which column is "
            + key
            + ". Give "
            + key
            + "= one of "
            + titles(table, where(c -> true))
            + ".");
  }

  private int place(String key, String onEarth, String inPlane) {
    return only(
            key,
            c -> table.headers.get(c).matches("(?iu)" + onEarth),
            c -> says(c, onEarth),
            c -> table.headers.get(c).matches("(?iu)" + inPlane),
            c -> says(c, inPlane))
        .orElseThrow(() -> unfound(key));
  }

  private OptionalInt namedTime(String name) {
    return name.equals(TableOptions.NO_TIME)
        ? OptionalInt.empty()
        : OptionalInt.of(named("time", name));
  }

  private String firstCell(int column) {
    return table.firstRows.stream()
        .map(row -> row.get(column))
        .filter(cell -> !TableColumn.isBlank(cell))
        .findFirst()
        .orElse("");
  }

  /** None unless one column has dates alone, and one has times of day alone. */
  private int[] dateAndClock() {
    int[] dates =
        where(
            c ->
                (TimeColumn.isStamp(firstCell(c)) && !firstCell(c).matches(".*\\d(?::|[T_]\\d).*"))
                    || (says(c, "date|datum") && firstCell(c).matches("\\d{5}|\\d{8}")));
    int[] clocks =
        where(
            c ->
                firstCell(c).matches("\\d\\d?:\\d\\d.*")
                    && Headers.isTime(table.headers.get(c) + " time"));
    return dates.length == 1 && clocks.length == 1 ? new int[] {dates[0], clocks[0]} : new int[0];
  }

  private OptionalInt findTime(TableOptions given) {
    int[] halves = dateAndClock();
    if (halves.length > 0) {
      found.add("time " + table.title(halves[0]) + " and " + table.title(halves[1]));
      return OptionalInt.of(halves[0]);
    }
    int taken = given.value.map(name -> named("value", name)).orElse(-1);
    IntPredicate free = c -> c != x && c != y && c != taken;
    IntPredicate stamps = free.and(c -> TimeColumn.isStamp(firstCell(c)));
    IntPredicate headed = free.and(c -> Headers.isTime(table.headers.get(c)));
    return only("time", stamps.and(headed), stamps, headed, free.and(c -> says(c, AXIS)));
  }

  private boolean isPlaceOrTime(int column) {
    return column == x || column == y || column == time.orElse(-1) || column == clock.orElse(-1);
  }

  /** The warning for a column that tells different maps apart, unless rows are chosen by it. */
  Optional<String> pooled(BitSet filtered) {
    IntPredicate unused = c -> !isPlaceOrTime(c) && c != value && !filtered.get(c);
    IntPredicate varies =
        c -> table.firstRows.stream().map(row -> row.get(c)).distinct().count() > 1;
    return Arrays.stream(where(unused.and(c -> says(c, LAYER)).and(varies)))
        .mapToObj(
            c ->
                "Readings that differ in "
                    + table.title(c)
                    + " were averaged. To keep them apart, choose one with where=, or make slices of them with time="
                    + (c + 1)
                    + ".")
        .findFirst();
  }

  private int findValue() {
    IntPredicate free = c -> !isPlaceOrTime(c) && TableColumn.holdsNumbers(table, c);
    IntPredicate headed = c -> says(c, VALUE) && !says(c, "battery|tx");
    return only(
            "value",
            free.and(c -> table.headers.get(c).equalsIgnoreCase("value")),
            free.and(headed),
            // A receiver may give nothing for a long while.
            headed.and(c -> !isPlaceOrTime(c) && !firstCell(c).matches("\\D++")),
            free.and(
                c -> !says(c, LABEL + "|" + EAST + "|" + NORTH) && !table.headers.get(c).isEmpty()))
        .orElseThrow(() -> unfound("value"));
  }

  /** The unit at the end of the value's header; empty if it has none. */
  String valueUnit() {
    Matcher unit = UNIT.matcher(" " + table.headers.get(value));
    if (!unit.find()) {
      return says(value, "rsrp|rssi|rscp") && firstCell(value).startsWith("-") ? "dBm" : "";
    }
    String written = unit.group(unit.group(1) == null ? 2 : 1).trim();
    return Arrays.stream("dBm dBW dB ppm hPa".split(" ", -1))
        .filter(written::equalsIgnoreCase)
        .findFirst()
        .orElse(written.equals("mw") ? "mW" : written);
  }

  /** Those that were found from their headers, as a clause; empty if the user named all. */
  String inferred() {
    return String.join(", ", found);
  }
}
