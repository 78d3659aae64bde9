package bmta.data.text;

import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The one reader of text tables: logs of readings, matrices, lists of coordinates or slices, and
 * the output of programs. It finds the encoding, separator, header and decimal mark, and tells
 * every line as a {@link Row} of some kind. It is for one thread at a time.
 */
public final class Table {
  /** The rows that are drawn from long files, to judge the columns by. */
  private static final int DRAWN = 3000;

  /** The file, folder or option that it came from, for messages. */
  public final String source;

  /**
   * Every row of a short table; of a long one, the first and an even draw of the rest, in order.
   */
  public final List<Row> sample = new ArrayList<>();

  public final List<TableColumn> columns = new ArrayList<>();

  /** What the user should know about the shape of the files, in sentences. */
  public final List<String> warnings = new ArrayList<>();

  private final List<? extends Layout> parts;

  /** Joins texts by the headers of their columns. Several get one more column, "file". */
  Table(String source, List<? extends Layout> parts) {
    this.source = source;
    this.parts = parts;
    List<String> headers = new ArrayList<>();
    List<List<Integer>> places = new ArrayList<>();
    for (Layout part : parts) {
      places.add(merge(part.names, headers));
      sample.addAll(part.sample);
    }
    int shared = headers.size();
    if (parts.size() > 1 && headers.stream().noneMatch("file"::equalsIgnoreCase)) {
      headers.add("file");
    }
    for (int k = 0; k < parts.size(); k++) {
      int[] order = new int[headers.size()];
      Arrays.setAll(order, c -> c < shared ? -1 : Layout.FILE_NAME);
      for (int own = 0; own < places.get(k).size(); own++) {
        order[places.get(k).get(own)] = own;
      }
      parts.get(k).order = order;
    }
    headers.forEach(header -> columns.add(new TableColumn(this, columns.size(), header)));
  }

  /** Adds the names that some headers lack, and gives the place of each name among them. */
  private static List<Integer> merge(List<String> names, List<String> headers) {
    List<Integer> places = new ArrayList<>();
    int known = headers.size();
    for (String name : names) {
      int place = 0;
      while (place < known && (places.contains(place) || !Headers.same(headers.get(place), name))) {
        place++;
      }
      places.add(place < known ? place : headers.size());
      if (place == known) {
        headers.add(name);
      }
    }
    return places;
  }

  /** Files with one reading a row, as one table. Each is read once, and only its sample is kept. */
  public static Table ofLogs(String source, List<Path> files) {
    List<LogLayout> logs = Lists.map(files, file -> new LogLayout(file, 1 + DRAWN / files.size()));
    Table table = new Table(source, logs);
    Lists.first(logs, log -> !log.unreached().isEmpty())
        .map(
            log ->
                String.format(
                    "The rows of %s are all shorter than its header, so its last columns, from '%s' on, were taken as absent. If others are absent instead, mend the header.",
                    log.source, log.unreached().get(0)))
        .ifPresent(table.warnings::add);
    return table;
  }

  /** Every line of a short text that has no fixed shape, with the cells that a function cuts. */
  public static List<Row> ragged(String text, Function<String, List<String>> cutter) {
    return new Layout("") {
      @Override
      List<String> split(String line) {
        return cutter.apply(line);
      }
    }.lines(text);
  }

  /** The files or texts that it has. */
  public List<String> sources() {
    return Lists.map(parts, part -> part.source);
  }

  /** Streams rows that take every line exactly once, and reports the progress of a stage. */
  public void read(String stage, Consumer<Row> reader) {
    parts.forEach(part -> part.read(stage, reader));
  }

  /** The columns that pass a test. */
  public List<TableColumn> columns(Predicate<TableColumn> test) {
    return Lists.filter(columns, test);
  }

  /** The column with a header, with or without its unit; or with a number from 1. */
  public Optional<TableColumn> find(String name) {
    return Stream.<Predicate<TableColumn>>of(
            column -> column.header.equals(name),
            column -> Headers.same(column.header, name),
            column -> Headers.same(Headers.withoutUnit(column.header), name),
            column -> name.equals(Integer.toString(column.index + 1)))
        .flatMap(way -> columns.stream().filter(way))
        .findFirst();
  }

  /** The same for the value of an option, which is refused if there is none. */
  public TableColumn named(String key, String name) {
    Optional<TableColumn> column = find(name);
    if (!column.isPresent()) {
      throw error(
          String.format(
              "has no column %s for %s=. Name one of %s.",
              Messages.quoted(name), key, TableColumn.titles(columns)));
    }
    return column.get();
  }

  /** An error that starts with the source. */
  public BmtaException error(String what) {
    return new BmtaException(source + " " + what);
  }
}
