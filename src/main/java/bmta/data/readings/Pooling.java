package bmta.data.readings;

import bmta.core.runtime.Lazy;
import bmta.core.runtime.Lists;
import bmta.data.text.TableColumn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Finds the columns whose groups differ in level at the same places, so that their mean is the map
 * of none of them: access points, neighbour cells, floors or receivers.
 */
final class Pooling {
  /** Readings that differ in these belong to different maps, wherever they were taken. */
  private static final String LAYER = "freq|frequency|band|floor|polarization|polarisation";

  /** The columns that most likely cause a difference, where several go with it. */
  private static final String SOURCE =
      LAYER
          + "|mac|bssid|ssid|ap|pci|cell|cellid|cid|eci|nci|earfcn|arfcn|gateway|beacon|operator|network";

  private static final int MOST_NAMED = 3;

  /** A difference counts from this many standard errors on ... */
  private static final double SIGNIFICANT = 5;

  /** ... if it is also this share of the standard deviation of all readings. */
  private static final double MATERIAL = 0.25;

  private final Grid grid;

  /** The sample's readings that were heard, by pixel, in the order of the pixels. */
  private final Lazy<Collection<List<Reading>>> pixels = new Lazy<>(this::byPixel);

  /** Of the levels of all those. */
  private final Moments all = new Moments();

  Pooling(Grid grid) {
    this.grid = grid;
  }

  private Collection<List<Reading>> byPixel() {
    Map<Integer, List<Reading>> heard = new HashMap<>();
    for (Reading reading :
        Lists.filter(grid.overview.sample, own -> own.strongest() > Reading.UNHEARD)) {
      heard
          .computeIfAbsent(grid.cellPlan.pixelOf(reading.at), pixel -> new ArrayList<>())
          .add(reading);
      all.add(reading.strongest());
    }
    return new TreeMap<>(heard).values();
  }

  static boolean namesSource(TableColumn column) {
    return column.says(SOURCE);
  }

  /** The warning that names them. */
  Optional<String> warning() {
    Readings readings = grid.overview.readings;
    List<TableColumn> columns = grid.overview.groupings;
    List<TableColumn> pooled = new ArrayList<>();
    for (int k = 0; k < columns.size() && pooled.size() < MOST_NAMED; k++) {
      TableColumn column = columns.get(k);
      boolean layer = column.says(LAYER) && !readings.filter.tested.contains(column);
      if (grid.overview.varies(k) && ((layer && readings.columns.by.isEmpty()) || differs(k))) {
        pooled.add(column);
      }
    }
    if (pooled.isEmpty()) {
      return Optional.empty();
    }
    TableColumn first = pooled.get(0);
    List<String> by = Lists.map(readings.columns.by, TableColumn::name);
    by.add(first.name());
    String example = grid.overview.firstCells[columns.indexOf(first)];
    String condition =
        first.name() + "=" + (example.matches(".*[,;|&<>=].*") ? '"' + example + '"' : example);
    return Optional.of(
        String.format(
            "Readings that differ in %s were averaged, though they belong to different maps. Give each its channel with by=%s, or keep one, as with where=%s.",
            TableColumn.titles(pooled),
            TableOptions.written(String.join(",", by)),
            readings.given.whereAlso(";", condition)));
  }

  /**
   * Compares the means of the groups that share a cell of a slice. They differ if their variance is
   * well above that of one group's readings at one place, or if a group lies steadily above the
   * rest.
   */
  private boolean differs(int column) {
    Map<Integer, Moments> offsets = new HashMap<>();
    double between = 0;
    double freedom = 0;
    for (List<Reading> pixel : pixels.get()) {
      Map<Long, Map<Integer, Moments>> cells = new HashMap<>();
      for (Reading reading : pixel) {
        cells
            .computeIfAbsent(
                inChannel(reading, grid.slicePlan.sliceOf(reading.at)), key -> new HashMap<>())
            .computeIfAbsent(reading.groupings[column], key -> new Moments())
            .add(reading.strongest());
      }
      for (Map<Integer, Moments> cell : Lists.filter(cells.values(), own -> own.size() > 1)) {
        Moments means = new Moments();
        cell.values().forEach(group -> means.add(group.mean()));
        between += means.scatter;
        freedom += means.count - 1;
        cell.forEach(
            (name, group) ->
                offsets
                    .computeIfAbsent(name, key -> new Moments())
                    .add(group.mean() - (means.sum - group.mean()) / (means.count - 1)));
      }
    }
    double least = MATERIAL * MATERIAL * all.scatter / all.count;
    return offsets.values().stream().anyMatch(offset -> isSteady(offset, least))
        || (between / freedom > least
            && between / freedom > (2 + SIGNIFICANT * Math.sqrt(2 / freedom)) * within(column));
  }

  /** One key for a reading's channel and a number. */
  private static long inChannel(Reading reading, int number) {
    return ((long) reading.group.hashCode() << 32) + number;
  }

  /** Student's t, with the wider margin that few cells need. */
  private static boolean isSteady(Moments offset, double least) {
    double squared = offset.mean() * offset.mean();
    double error = offset.variance() / offset.count;
    return offset.count > 3
        && squared > least
        && squared
            > SIGNIFICANT * SIGNIFICANT * error * (1 + 100.0 / (offset.count * offset.count));
  }

  /** The variance of a group's readings in one pixel; without repeats, in successive pixels. */
  private double within(int column) {
    double scatter = 0;
    long repeats = 0;
    Moments squaredSteps = new Moments();
    Map<Long, Moments> previous = new HashMap<>();
    for (List<Reading> pixel : pixels.get()) {
      Map<Long, Moments> groups = new HashMap<>();
      for (Reading reading : pixel) {
        groups
            .computeIfAbsent(inChannel(reading, reading.groupings[column]), key -> new Moments())
            .add(reading.strongest());
      }
      for (Map.Entry<Long, Moments> group : groups.entrySet()) {
        scatter += group.getValue().scatter;
        repeats += group.getValue().count - 1;
        Moments before = previous.put(group.getKey(), group.getValue());
        if (before != null) {
          squaredSteps.add(Math.pow(group.getValue().mean() - before.mean(), 2));
        }
      }
    }
    return 2 * repeats > squaredSteps.count ? scatter / repeats : squaredSteps.mean() / 2;
  }
}
