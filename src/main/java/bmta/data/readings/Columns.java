package bmta.data.readings;

import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import bmta.data.readings.TableOptions.Positions;
import bmta.data.text.Headers;
import bmta.data.text.Table;
import bmta.data.text.TableColumn;
import bmta.data.text.TimeColumn;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Which columns of a table hold place, time and value, and which tell its channels apart. */
public final class Columns {
  private static final String LONGITUDE =
      "lon|long|lng|.*longitude|l\u00e4nge|l\u00e4ngengrad|longitud";
  private static final String LATITUDE = "lat|.*latitude|breite|breitengrad|latitud";
  private static final String EAST = "x|east|easting|utmx|posx|xpos|[xe]coord";
  private static final String NORTH = "y|north|northing|utmy|posy|ypos|[yn]coord";
  private static final String AXIS =
      "freq|frequency|year|month|week|day|hour|frame|slice|step|survey";
  private static final String QUALITY = ".*rsrq|.*snr|.*sinr";
  private static final String VALUE =
      "value|val|reading|measurement|signal|level|power|strength|rss|.*rssi|.*rsrp|rscp|rxlev|pathloss|dbm|db|"
          + QUALITY;
  private static final String MOTION = "alt|altitude|elevation|speed|accuracy|heading|bearing|hdop";
  private static final String LABEL =
      "id|index|row|n|no|nr|name|node|sensor|station|device|cell|pci|cid|channel|unnamed|" + MOTION;

  /** With more distinct numbers, and fractions among them, a column is a measurement. */
  private static final int MOST_FRACTIONAL_GROUPS = 20;

  public final TableColumn x;
  public final TableColumn y;

  /** Each gives a channel. */
  public final List<TableColumn> values;

  /** Each combination of their cells gives a channel; none if the rows are not split. */
  public final List<TableColumn> by;

  /** Absent if all readings make one slice. */
  public final Optional<TimeColumn> time;

  /** Whether x and y are longitude and latitude. */
  public final boolean degrees;

  /** Whether the user asked for one slice. */
  final boolean timeless;

  private final Table table;
  private final List<String> found = new ArrayList<>();

  /** The columns that have been given a role so far. */
  private final Set<TableColumn> taken = new LinkedHashSet<>();

  /** Finds those that the options leave open, and refuses what is in doubt. */
  public Columns(Table table, TableOptions given) {
    this(table, given, true);
  }

  /** The columns of a table that has only positions, and no time or value. */
  static Columns ofPlaces(Table table, TableOptions given) {
    given.time = Optional.of(TableOptions.NO_TIME);
    return new Columns(table, given, false);
  }

  private Columns(Table table, TableOptions given, boolean valued) {
    this.table = table;
    timeless = given.time.filter(TableOptions.NO_TIME::equals).isPresent();
    x = take(place("x", given.x, LONGITUDE, EAST));
    y = take(place("y", given.y, LATITUDE, NORTH));
    if (x.says(LATITUDE) && y.says(LONGITUDE)) {
      throw new BmtaException(
          "x= names the latitude, and y= the longitude. Swap them: x runs east.");
    }
    boolean onEarth = x.says(LONGITUDE + "|deg") && y.says(LATITUDE + "|deg");
    degrees = given.positions.map(Positions.DEGREES::equals).orElse(onEarth);
    by = given.by.map(names -> several("by", names)).orElse(Collections.emptyList());
    by.forEach(this::take);
    Optional<TableColumn> namedTime =
        given.time.filter(name -> !timeless).map(name -> take(table.named("time", name)));
    Optional<List<TableColumn>> named = given.value.map(names -> several("value", names));
    named.ifPresent(columns -> columns.forEach(this::take));
    time = (given.time.isPresent() ? namedTime : findTime()).map(TimeColumn::new);
    time.ifPresent(times -> taken.addAll(table.columns(times::takes)));
    values =
        named.orElseGet(
            () -> valued ? Collections.singletonList(take(findValue())) : Collections.emptyList());
  }

  private TableColumn take(TableColumn column) {
    if (!taken.add(column)) {
      throw new BmtaException(
          "Two of x, y, time, value and by name the same column, "
              + column.title()
              + ". Give each its own.");
    }
    return column;
  }

  private static Predicate<TableColumn> says(String words) {
    return column -> column.says(words);
  }

  private static Predicate<TableColumn> is(String words) {
    return column -> column.header.matches("(?iu)" + words);
  }

  private boolean isFree(TableColumn column) {
    return !taken.contains(column);
  }

  /** One column, or a list of names and of patterns in which * is any text and ? one character. */
  private List<TableColumn> several(String key, String text) {
    Set<TableColumn> columns = new LinkedHashSet<>();
    for (String item : table.find(text).isPresent() ? new String[] {text} : text.split("[,;]", 0)) {
      String name = item.trim();
      if (table.find(name).isPresent() || !name.matches(".*[*?].*")) {
        columns.add(table.named(key, name));
        continue;
      }
      String pattern = Pattern.quote(name).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
      List<TableColumn> matches = table.columns(is(pattern).and(this::isFree));
      if (matches.isEmpty()) {
        throw table.error(
            String.format(
                "has no column like %s for %s=. Its columns are %s.",
                Messages.quoted(name), key, TableColumn.titles(table.columns)));
      }
      columns.addAll(matches);
    }
    return new ArrayList<>(
        columns.isEmpty() ? Collections.singleton(table.named(key, text)) : columns);
  }

  /** The only free column that passes the first test that any passes. */
  @SafeVarargs
  private final Optional<TableColumn> only(String key, Predicate<TableColumn>... tests) {
    for (Predicate<TableColumn> test : tests) {
      List<TableColumn> columns = table.columns(column -> isFree(column) && test.test(column));
      if (columns.size() > 1) {
        String more =
            key.equals("value") ? "; or several, or a pattern with *, for a channel each" : "";
        throw table.error(
            String.format(
                "has several columns that could be %s: %s. Name one with %s=%s.",
                key, TableColumn.titles(columns), key, more));
      }
      if (columns.size() == 1) {
        found.add(key + " " + columns.get(0).title());
        return Optional.of(columns.get(0));
      }
    }
    return Optional.empty();
  }

  private BmtaException unfound(String key) {
    List<TableColumn> points = table.columns(own -> own.mostlyMatch("(?i).*POINT ?Z? ?\\(.*"));
    if (!points.isEmpty() && !key.equals("value")) {
      return table.error(
          "has its positions as WKT, in the column "
              + points.get(0).title()
              + ". Export it with a column each for x and y, as ogr2ogr does with -lco GEOMETRY=AS_XY.");
    }
    return new BmtaException(
        String.format(
            "No header of %s says which column is %s. Give %s= one of %s.",
            table.source, key, key, TableColumn.titles(table.columns)));
  }

  private TableColumn place(String key, Optional<String> name, String onEarth, String inPlane) {
    if (name.isPresent()) {
      return table.named(key, name.get());
    }
    Predicate<TableColumn> noSigns = column -> !Hemispheres.holdsLetters(column);
    return only(
            key,
            is(onEarth.replace(".*", "")),
            says(onEarth).and(noSigns),
            is(inPlane),
            says(inPlane).and(noSigns))
        .orElseThrow(() -> unfound(key));
  }

  /** Stamps go first, then the headers of times, then Unix times, and last other axes. */
  private Optional<TableColumn> findTime() {
    List<TableColumn> stamps = table.columns(column -> isFree(column) && column.holdsStamps());
    if (!stamps.isEmpty()) {
      TimeColumn first = new TimeColumn(stamps.get(0));
      if (first.clock.isPresent()
          && stamps.stream()
              .filter(own -> !first.takes(own))
              .noneMatch(own -> new TimeColumn(own).clock.isPresent())) {
        found.add("time " + first.column.title() + " and " + first.clock.get().title());
        return Optional.of(first.column);
      }
    }
    Predicate<TableColumn> stamped = stamps::contains;
    Predicate<TableColumn> headed =
        column -> Headers.isTime(column.header) && !countsRepeats(column);
    Predicate<TableColumn> unix = says(LABEL + "|" + VALUE).negate().and(Columns::mayBeUnixTimes);
    return only("time", stamped.and(headed), stamped, headed, unix, says(AXIS));
  }

  /** Such as a column SampleTimes, which numbers the readings at each place. */
  private static boolean countsRepeats(TableColumn column) {
    return column.header.matches("(?i).+times") && column.mostlyMatch("\\d{1,3}");
  }

  /** Counters and identifiers may be as large, but hardly all lie within a tenth of each other. */
  private static boolean mayBeUnixTimes(TableColumn column) {
    double[] numbers = Arrays.stream(column.numbers()).sorted().toArray();
    return numbers.length > 1
        && numbers[0] < numbers[numbers.length - 1]
        && numbers[numbers.length - 1] < 1.1 * numbers[numbers.length / 2]
        && !column.header.matches("(?i).*(?:ci|id|bytes?|rate)")
        && new TimeColumn(column).isUnix();
  }

  private TableColumn findValue() {
    Predicate<TableColumn> numeric = TableColumn::holdsNumbers;
    Predicate<TableColumn> headed = says(VALUE).and(says("battery|tx").negate());
    Predicate<TableColumn> unlabelled =
        numeric
            .and(says(String.join("|", LABEL, EAST, NORTH)).negate())
            .and(column -> !column.header.isEmpty() && !Headers.isTime(column.header));
    // A quality such as the SNR may stand beside a level whose header is not known.
    boolean level = !table.columns(headed.and(says(QUALITY).negate()).and(numeric)).isEmpty();
    return only(
            "value",
            numeric.and(is("value")),
            level ? numeric.and(headed) : unlabelled.and(headed.or(Columns::mayBeLevel)),
            numeric.and(headed),
            // A receiver may give nothing for a long while.
            headed.and(column -> !column.mostlyMatch("\\D++")),
            unlabelled)
        .orElseThrow(() -> unfound("value"));
  }

  private static boolean mayBeLevel(TableColumn column) {
    return column.mostlyMatch("-(?:1\\d|[3-9])\\d(?:\\D.*)?");
  }

  /** The free columns whose cells put the rows in groups, and are no measurements or times. */
  public List<TableColumn> groupings() {
    return table.columns(
        column ->
            isFree(column)
                && !(column.says(VALUE + "|" + MOTION) && column.holdsNumbers())
                && !column.holdsStamps()
                && !Hemispheres.holdsLetters(column)
                && !isMeasurement(column));
  }

  private static boolean isMeasurement(TableColumn column) {
    double[] numbers = Arrays.stream(column.numbers()).distinct().toArray();
    return numbers.length > MOST_FRACTIONAL_GROUPS
        && (mayBeLevel(column)
            || Arrays.stream(numbers).anyMatch(number -> number != Math.rint(number)));
  }

  /**
   * The {@link #groupings} that are worth splitting by: they have several groups, of several rows
   * each.
   */
  public List<TableColumn> splits() {
    return Lists.filter(
        groupings(),
        column -> {
          int groups = new HashSet<>(column.filled()).size();
          return groups > 1 && 3 * groups <= column.filled().size();
        });
  }

  /**
   * The columns that were found by their headers or cells, as a clause; empty if the user named
   * all.
   */
  String inferred() {
    return String.join(", ", found);
  }
}
