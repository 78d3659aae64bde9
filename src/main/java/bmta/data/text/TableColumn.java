package bmta.data.text;

import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One column of a {@link Table}. It is judged by the table's sample. */
public final class TableColumn {
  private static final Pattern BLANK = Pattern.compile("(?i)-{0,3}|\\?|nan|nat|none|null|#?n/?a");

  /** Counts from 0. */
  public final int index;

  /** Empty if it has none. */
  public final String header;

  final Table table;

  /** These three are found when they are first asked for. */
  private List<String> filled;

  private double[] numbers;
  private String unit;

  TableColumn(Table table, int index, String header) {
    this.table = table;
    this.index = index;
    this.header = header;
  }

  /** Its header in quotes, or its number. */
  public String title() {
    return header.isEmpty() ? name() : "'" + header.replaceAll(" ++", " ") + "'";
  }

  /** The titles of the first of some columns, for a message. */
  public static String titles(List<TableColumn> columns) {
    return Lists.some(Lists.map(columns, TableColumn::title), 20);
  }

  /** What names it in an option: its header if that is its own, or else its number. */
  public String name() {
    boolean own = !header.isEmpty() && table.find(header).get().index == index;
    return own ? header : Integer.toString(index + 1);
  }

  /** Its cell in each row of the sample. */
  List<String> cells() {
    return Lists.map(table.sample, row -> row.cell(index));
  }

  /** Whether none of those has anything in it. */
  boolean isEmpty() {
    return table.sample.stream().allMatch(row -> row.cell(index).isEmpty());
  }

  /** Whether they are not all the same. */
  boolean varies() {
    return cells().stream().distinct().limit(2).count() > 1;
  }

  /** Its cells in the sample that are not blank. */
  public List<String> filled() {
    if (filled == null) {
      filled = Lists.filter(cells(), cell -> !isBlank(cell));
    }
    return filled;
  }

  /** Whether most of those pass a test, by a hundred or so from all over the table. */
  public boolean mostly(Predicate<String> test) {
    List<String> cells = filled();
    int lead = 0;
    for (int k = 0; k < cells.size(); k += 1 + cells.size() / 100) {
      lead += test.test(cells.get(k)) ? 1 : -1;
    }
    return lead > 0;
  }

  /** Whether most of them match a regular expression. */
  public boolean mostlyMatch(String regex) {
    Matcher matcher = Pattern.compile(regex).matcher("");
    return mostly(cell -> matcher.reset(cell).matches());
  }

  /** Whether a word of its header matches a regular expression, as in {@link Headers#says}. */
  public boolean says(String words) {
    return Headers.says(header, words);
  }

  /** Whether most of its cells are numbers, with or without a unit. */
  public boolean holdsNumbers() {
    return mostlyMatch("[-+]?[.,]?\\d[\\d.,]*+(?:[eE][-+]?\\d++| ?\\D++)?");
  }

  /** Whether most are dates or times of day. */
  public boolean holdsStamps() {
    return mostly(cell -> Stamp.of(cell).isPresent());
  }

  /** Whether a cell says that it has no value. */
  public static boolean isBlank(String cell) {
    return cell.isEmpty()
        || (cell.length() <= 4
            && !Character.isDigit(cell.charAt(cell.length() - 1))
            && BLANK.matcher(cell).matches());
  }

  /** The unit that the cells carry, as in {@code -79 dBm}; empty if none. */
  public String unit() {
    if (unit == null) {
      unit = findUnit();
    }
    return unit;
  }

  private String findUnit() {
    return filled().stream()
        .filter(cell -> !Quantity.numberIn(cell).isEmpty())
        .limit(9)
        .map(Quantity::unitIn)
        .distinct()
        .filter(
            own ->
                mostly(
                    cell -> Quantity.unitIn(cell).equals(own) || Quantity.numberIn(cell).isEmpty()))
        .findFirst()
        .orElse("");
  }

  /** A row's number; NaN if its cell is blank, and empty if it is no number. */
  public OptionalDouble parse(Row row) {
    String cell = row.cell(index);
    if (isBlank(cell)) {
      return OptionalDouble.of(Double.NaN);
    }
    boolean suffixed = !unit().isEmpty() && cell.endsWith(unit);
    return row.parse(
        (suffixed ? cell.substring(0, cell.length() - unit.length()) : cell).trim(), index);
  }

  /** The same, where no number is the row's fault. */
  public double number(Row row) {
    return parse(row).orElseThrow(() -> misfit(row, "a number"));
  }

  /** The finite numbers in the sample, to judge the column by. Either decimal mark will do. */
  public double[] numbers() {
    if (numbers == null) {
      numbers =
          filled().stream().mapToDouble(TableColumn::roughly).filter(Double::isFinite).toArray();
    }
    return numbers;
  }

  private static double roughly(String cell) {
    String number = Quantity.numberIn(cell);
    return Numbers.parse(number, '.')
        .orElseGet(() -> Numbers.parse(number, ',').orElse(Double.NaN));
  }

  /** The fault of a row whose cell is not what belongs there. */
  public Row.Fault misfit(Row row, String wanted) {
    return misfit(row, wanted, "");
  }

  /** The same with a sentence of advice, unless that is empty. */
  public Row.Fault misfit(Row row, String wanted, String advice) {
    String what =
        String.format(
            "has %s in the column %s, where %s belongs",
            Messages.quoted(row.cell(index)), title(), wanted);
    return row.fault(advice.isEmpty() ? what : what + ". " + advice);
  }
}
