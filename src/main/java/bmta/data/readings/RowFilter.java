package bmta.data.readings;

import bmta.core.runtime.Messages;
import bmta.data.text.Numbers;
import bmta.data.text.TableColumn;
import bmta.data.text.TableFile;
import bmta.data.text.TableFile.Row;
import bmta.data.text.TimeColumn;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Conditions on rows, such as {@code network=LTE,5G;speed>0}. A row must meet all. */
final class RowFilter implements Predicate<Row> {
  private static final Pattern CONDITION =
      Pattern.compile("([^<>=!]++)(==?|!=|<>|<=?|>=?)([^<>=]*+)");

  /** A comma starts another condition only if a comparison follows; else it lists values. */
  private static final String BETWEEN = "[;&]++| (?:and|AND) |,(?=[^,;&]*[<>=])";

  private final List<Predicate<Row>> conditions = new ArrayList<>();
  private final BitSet tested = new BitSet();
  private final TableFile table;
  private final Columns columns;
  private final Optional<TimeColumn> times;

  RowFilter(Optional<String> text, TableFile table, Columns columns, Optional<TimeColumn> times) {
    this.table = table;
    this.columns = columns;
    this.times = times;
    for (String condition : text.map(all -> all.split(BETWEEN, 0)).orElse(new String[0])) {
      Matcher parts = CONDITION.matcher(condition);
      if (!parts.matches()) {
        throw new BmtaException(
            "where has "
                + Messages.quoted(condition)
                + ". Write a column, one of = != < <= > >=, and a value, as in network=LTE.");
      }
      String name = parts.group(1).trim();
      int column =
          Columns.find(table, name).orElseThrow(() -> Columns.absent(table, "where", name));
      tested.set(column);
      String sign = parts.group(2);
      if (sign.matches("[<>]=?")) {
        conditions.add(bound(column, sign, parts.group(3).trim()));
      } else {
        Predicate<Row> among = among(column, parts.group(3));
        conditions.add(sign.startsWith("=") ? among : among.negate());
      }
    }
  }

  /** The columns that some condition looks at. */
  BitSet columns() {
    return (BitSet) tested.clone();
  }

  /** Text matches in any case, and numbers in any spelling. */
  private Predicate<Row> among(int index, String list) {
    String[] wanted =
        Arrays.stream(list.split("[,|]", -1))
            .map(word -> word.trim().replaceAll("^['\"]|['\"]$", ""))
            .toArray(String[]::new);
    TableColumn column = new TableColumn(table, index);
    double[] numbers =
        Arrays.stream(wanted)
            .mapToDouble(word -> number(column, word).orElse(Double.NaN))
            .toArray();
    boolean numeric = Arrays.stream(numbers).anyMatch(Double::isFinite);
    return row -> {
      String cell = row.cell(index);
      double number = numeric ? column.parse(cell).orElse(Double.NaN) : Double.NaN;
      for (int k = 0; k < wanted.length; k++) {
        if (cell.equalsIgnoreCase(wanted[k]) || number == numbers[k]) {
          return true;
        }
      }
      return false;
    };
  }

  /** An option has a decimal point, whatever the table has. */
  private static OptionalDouble number(TableColumn column, String text) {
    OptionalDouble plain = Numbers.machine(text).findFirst();
    return plain.isPresent() ? plain : column.parse(text);
  }

  private Predicate<Row> bound(int index, String sign, String text) {
    TableColumn column = new TableColumn(table, index);
    boolean time = index == columns.time.orElse(-1);
    double bound = (time ? times.get().parse(text) : number(column, text)).orElse(Double.NaN);
    if (Double.isNaN(bound)) {
      throw new BmtaException(
          "where compares "
              + table.title(index)
              + " with "
              + Messages.quoted(text)
              + ". Give a "
              + (time ? "time like the table's." : "number."));
    }
    ToDoubleFunction<Row> own = time ? times.get()::time : column::number;
    int side = sign.startsWith("<") ? -1 : 1;
    boolean equalToo = sign.endsWith("=");
    return row -> {
      double beyond = side * (own.applyAsDouble(row) - bound);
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
