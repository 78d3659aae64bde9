package bmta.analysis.chemistry;

import bmta.core.runtime.Messages;
import bmta.data.text.Numbers;
import bmta.data.text.Row;
import bmta.data.text.Table;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Some lines of a file that Fortran or C wrote, less blank lines and comments. */
final class NumberLines {

  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

  /** Fortran drops the E of a three-digit exponent. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("(?<=\\d)(?=[+-]\\d{3}(?![\\d.]))");

  /** It also lets a wide negative number touch the one before. */
  private static final Pattern GAP = Pattern.compile("\\s++|(?<=\\d)(?=-\\d*+\\.)");

  /** How programs mark a centre that has basis functions but no nucleus. */
  private static final Pattern GHOST =
      Pattern.compile("(?i)0(?:\\.0*+)?|gh.*+|@.++|.*bq|x|q|\\p{Alpha}++:");

  /** How many lines show the width in which numbers are printed. */
  private static final int LAST_LINES = 6;

  final Path file;
  private final List<Row> lines;

  private NumberLines(Path file, List<Row> lines) {
    this.file = file;
    this.lines = lines;
  }

  static NumberLines read(Path file) {
    String text = TextFiles.read(file);
    NumberLines all = of(file, text);
    if (all.size() > 1 && !Character.isWhitespace(text.charAt(text.length() - 1))) {
      all.requireWholeLastNumber();
    }
    return all;
  }

  static NumberLines of(Path file, String text) {
    List<Row> lines = Table.ragged(text, NumberLines::cut);
    lines.removeIf(line -> line.text.trim().isEmpty() || line.text.trim().startsWith("#"));
    return new NumberLines(file, lines);
  }

  /** Programs print a fixed number of digits, so a last number with fewer has lost some. */
  private void requireWholeLastNumber() {
    String[] words =
        IntStream.range(Math.max(0, size() - LAST_LINES), size())
            .mapToObj(this::words)
            .flatMap(Arrays::stream)
            .toArray(String[]::new);
    String last = words[words.length - 1];
    IntSummaryStatistics before =
        Arrays.stream(words, 0, words.length - 1)
            .filter(word -> Numbers.isPlain(word) && word.contains("."))
            .mapToInt(NumberLines::decimals)
            .summaryStatistics();
    boolean fixed = before.getCount() > 2 && before.getMin() == before.getMax();
    if (fixed && last.matches("[-+\\d.][-+\\d.eEdD]*+") && decimals(last) < before.getMin()) {
      throw cutShort("its last number has lost digits");
    }
  }

  private static int decimals(String word) {
    return word.contains(".") ? word.length() - word.indexOf('.') : 0;
  }

  int size() {
    return lines.size();
  }

  private Row row(int index) {
    if (index >= size()) {
      throw cutShort("lines are missing");
    }
    return lines.get(index);
  }

  String line(int index) {
    return row(index).text.trim();
  }

  /** The line's number in the file, from 1. */
  int numberOf(int index) {
    return (int) lines.get(index).line;
  }

  String[] words(int index) {
    return row(index).cells().toArray(new String[0]);
  }

  /** The words of a line. */
  static List<String> cut(String line) {
    return Arrays.asList(GAP.split(BARE_EXPONENT.matcher(line.trim()).replaceAll("E"), -1));
  }

  /** So many lines from a first one. */
  NumberLines part(int first, long count) {
    if (first + count > size()) {
      throw cutShort("lines are missing");
    }
    int end = first + (int) count;
    return new NumberLines(file, lines.subList(first, end));
  }

  NumberLines from(int first) {
    return part(first, Math.max(0, size() - first));
  }

  /** The lines before the first that ends them. */
  NumberLines until(Predicate<String> ends) {
    int count = 0;
    while (count < size() && !ends.test(line(count))) {
      count++;
    }
    return part(0, count);
  }

  /** The lines from the first that matches a pattern whole. */
  Optional<NumberLines> at(String regex) {
    Pattern pattern = Pattern.compile(regex);
    int first = until(line -> pattern.matcher(line).matches()).size();
    return first < size() ? Optional.of(from(first)) : Optional.empty();
  }

  /**
   * The body of a group of ORCA or Turbomole, up to the next dollar sign, unless it is in another
   * file.
   */
  Optional<NumberLines> group(String name) {
    return at("\\$" + name + "(?!.*file=)(?:\\s.*+)?")
        .map(rest -> rest.from(1).until(line -> line.startsWith("$")));
  }

  static boolean isWhole(String word) {
    return WHOLE.matcher(word).matches();
  }

  /** The count that a line ends with. */
  int count(int index) {
    String[] words = words(index);
    String last = words[words.length - 1].replaceFirst("^N=", "");
    if (!isWhole(last)) {
      throw unexpected(index, last, "a count");
    }
    return Integer.parseInt(last);
  }

  double real(int index, String word) {
    double value = Numbers.machineOrNan(word);
    if (!(Math.abs(value) < Float.MAX_VALUE)) {
      throw unexpected(index, word, "a number");
    }
    return value;
  }

  /** All words as numbers. */
  double[] reals() {
    return reals(i -> 0, i -> words(i).length);
  }

  /** Of each line, by its index, the words from one up to another as numbers. */
  double[] reals(IntUnaryOperator first, IntUnaryOperator end) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (int i = 0; i < size(); i++) {
      String[] words = words(i);
      if (words.length < end.applyAsInt(i)) {
        throw cutShort("line " + numberOf(i) + " lacks numbers");
      }
      for (String word : Arrays.copyOfRange(words, first.applyAsInt(i), end.applyAsInt(i))) {
        numbers.add(real(i, word));
      }
    }
    return numbers.build().toArray();
  }

  /** The same, of which there must be so many. */
  double[] reals(long expected, String what) {
    double[] values = reals();
    if (values.length != expected) {
      throw cutShort(what + " has " + values.length + " numbers instead of " + expected);
    }
    return values;
  }

  /** Some columns of every line. */
  double[] columns(int first, int count) {
    return reals(i -> first, i -> first + count);
  }

  double[] vectors(int first) {
    return columns(first, 3);
  }

  /** The atomic numbers that a column gives as symbols or numbers. */
  int[] elements(int column) {
    int[] elements = new int[size()];
    for (int i = 0; i < elements.length; i++) {
      String[] words = words(i);
      elements[i] = element(i, column < words.length ? words[column] : "");
    }
    return elements;
  }

  private int element(int index, String word) {
    if (GHOST.matcher(word).matches()) {
      throw ghost("line " + numberOf(index) + " has " + Messages.quoted(word));
    }
    return Elements.number(word.replaceFirst("(?<=\\p{Alpha})\\d++$", ""))
        .orElseThrow(() -> unexpected(index, word, "an element"));
  }

  BmtaException ghost(String evidence) {
    return new BmtaException(
        file
            + " lists a ghost atom: "
            + evidence
            + ". Such an atom has no mass, and so no frequency. Compute the Hessian without ghost atoms.");
  }

  BmtaException cutShort(String evidence) {
    return new BmtaException(
        file
            + " is truncated or damaged: "
            + evidence
            + ". Copy it again, or check that its job finished.");
  }

  BmtaException unexpected(int index, String word, String expected) {
    String found = "line " + numberOf(index) + " has " + Messages.quoted(word);
    return cutShort(found + " where " + expected + " belongs");
  }
}
