package bmta.data.readings;

import bmta.core.runtime.Messages;
import bmta.data.text.Numbers;
import bmta.data.text.Row;
import bmta.data.text.Table;
import bmta.data.text.TableColumn;
import bmta.data.text.TimeColumn;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Conditions on rows, such as {@code network=LTE,5G;speed>0}. A row must meet all. */
final class RowFilter implements Predicate<Row> {
  private static final Pattern CONDITION =
      Pattern.compile("([^<>=!]++)(==?|!=|<>|<=?|>=?)((?:\"[^\"]*+\"|[^<>=])*+)");

  /** Holds where an even number of quotation marks follows. */
  private static final String UNQUOTED = "(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)";

  /** A comma, an ampersand or "and" starts another condition only if a comparison follows. */
  private static final String BETWEEN =
      "(?:;++|(?:,|&++| and | AND )(?=[^,;&\"]*[<>=]))" + UNQUOTED;

  /** Identifiers that would pass for numbers: hexadecimal ones, and those too long for a double. */
  private static final Pattern CODE = Pattern.compile("\\d++[eE]\\d++|\\d{16,}");

  /** The columns that some condition looks at. */
  final List<TableColumn> tested = new ArrayList<>();

  /** Those of them whose wanted values are listed, so that others are left out unnamed. */
  final List<TableColumn> unlisted = new ArrayList<>();

  private final List<Predicate<Row>> conditions = new ArrayList<>();

  RowFilter(TableOptions given, Table table, Optional<TimeColumn> times) {
    for (String condition : given.where.map(all -> all.split(BETWEEN, 0)).orElse(new String[0])) {
      Matcher parts = CONDITION.matcher(condition);
      if (!parts.matches()) {
        throw new BmtaException(
            "where has "
                + Messages.quoted(condition)
                + ". Write a column, one of = != < <= > >=, and a value, as in network=LTE.");
      }
      TableColumn column = table.named("where", parts.group(1).trim());
      tested.add(column);
      String sign = parts.group(2);
      String text = parts.group(3).trim();
      if (sign.matches("[<>]=?")) {
        TimeColumn own =
            times
                .filter(time -> time.takes(column))
                .orElseGet(() -> new TimeColumn(column).settled(given.dates));
        conditions.add(bound(column, own, sign, unquoted(text)));
      } else if (sign.startsWith("=")) {
        unlisted.add(column);
        conditions.add(among(column, text));
      } else {
        conditions.add(among(column, text).negate());
      }
    }
  }

  private static String unquoted(String word) {
    return word.trim().replaceAll("^['\"]|['\"]$", "");
  }

  /** Text matches in any case, and numbers in any spelling. A list may also be one name. */
  private static Predicate<Row> among(TableColumn column, String list) {
    Set<String> wanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Arrays.stream(list.split("[,|]" + UNQUOTED, -1)).map(RowFilter::unquoted).forEach(wanted::add);
    boolean codes =
        new HashSet<>(column.filled()).stream().anyMatch(cell -> CODE.matcher(cell).matches());
    double[] numbers =
        wanted.stream()
            .filter(word -> !codes)
            .mapToDouble(word -> number(column, word) + 0.0)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (!column.holdsNumbers()) {
      wanted.add(unquoted(list));
    }
    return row ->
        wanted.contains(row.cell(column.index))
            || (numbers.length > 0
                && Arrays.binarySearch(numbers, column.parse(row).orElse(Double.NaN) + 0.0) >= 0);
  }

  /** An option may have either decimal mark, and the column's unit. */
  private static double number(TableColumn column, String text) {
    String bare =
        text.endsWith(column.unit())
            ? text.substring(0, text.length() - column.unit().length())
            : text;
    return Numbers.machineOrNan(bare.replace(',', '.'));
  }

  /**
   * The column's numbers are compared with a number, unless they are times and the bound is one.
   */
  private static Predicate<Row> bound(
      TableColumn column, TimeColumn times, String sign, String text) {
    boolean clock = times.clock.filter(column::equals).isPresent() && text.matches("\\d\\d?:.*");
    TimeColumn own = clock ? times.clockAlone() : times;
    boolean time = column.holdsStamps() || (own.dated && !Double.isNaN(own.parse(text)));
    double bound = time ? own.parse(text) : number(column, text);
    if (Double.isNaN(bound)) {
      throw new BmtaException(
          String.format(
              "where compares %s with %s. Give a %s.",
              column.title(), Messages.quoted(text), time ? "time like the table's" : "number"));
    }
    ToDoubleFunction<Row> value = time ? own::time : column::number;
    int side = sign.startsWith("<") ? -1 : 1;
    boolean equalToo = sign.endsWith("=");
    return row -> {
      double beyond = side * (value.applyAsDouble(row) - bound);
      return beyond > 0 || (equalToo && beyond == 0);
    };
  }

  @Override
  public boolean test(Row row) {
    for (Predicate<Row> condition : conditions) {
      if (!condition.test(row)) {
        return false;
      }
    }
    return true;
  }
}
