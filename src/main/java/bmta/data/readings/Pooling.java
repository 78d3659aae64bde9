package bmta.data.readings;

import bmta.data.readings.Extent.Drawn;
import bmta.data.text.Headers;
import bmta.data.text.TableColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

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

  /** The count, sum and sum of squares of some numbers. */
  private static final class Moments {
    double count;
    double sum;
    double squares;

    void add(double value) {
      count++;
      sum += value;
      squares += value * value;
    }

    double mean() {
      return sum / count;
    }

    /** The sum of the squared deviations from the mean. */
    double scatter() {
      return Math.max(0, squares - sum * mean());
    }
  }

  private final Grid grid;
  private final List<Drawn> heard;
  private final double variance;

  Pooling(Grid grid) {
    this.grid = grid;
    heard =
        grid.extent.sample.stream()
            .filter(own -> own.level > Reading.UNHEARD)
            .collect(Collectors.toList());
    Moments all = new Moments();
    heard.forEach(reading -> all.add(reading.level - heard.get(0).level));
    variance = all.scatter() / all.count;
  }

  static boolean namesSource(TableColumn column) {
    return Headers.says(column.header, SOURCE);
  }

  /** The warning that names them. */
  Optional<String> warning(Readings readings) {
    List<TableColumn> columns = grid.extent.groupings;
    List<TableColumn> pooled = new ArrayList<>();
    for (int k = 0; k < columns.size(); k++) {
      TableColumn column = columns.get(k);
      boolean layer =
          Headers.says(column.header, LAYER) && !readings.filter.tested.contains(column);
      if (grid.extent.varies(k) && ((layer && readings.columns.by.isEmpty()) || differs(k))) {
        pooled.add(column);
      }
    }
    return pooled.stream()
        .findFirst()
        .map(
            first -> {
              String example = grid.extent.firstCells[columns.indexOf(first)];
              List<TableColumn> by = new ArrayList<>(readings.columns.by);
              by.add(first);
              return "Readings that differ in "
                  + TableColumn.titles(pooled.subList(0, Math.min(MOST_NAMED, pooled.size())))
                  + " were averaged, though they belong to different maps. Give each its channel with by="
                  + TableOptions.written(
                      by.stream().map(TableColumn::name).collect(Collectors.joining(",")))
                  + ", or keep one, as with where="
                  + TableOptions.written(
                      readings.given.where.map(own -> own + ";").orElse("")
                          + first.name()
                          + "="
                          + (example.matches(".*[,;|&<>=].*") ? '"' + example + '"' : example))
                  + ".";
            });
  }

  /**
   * Compares the means of the groups that share a cell of a slice. They differ if their variance is
   * well above that of one group's readings at one place, or if a group lies steadily above the
   * rest.
   */
  private boolean differs(int column) {
    Map<List<Integer>, Map<Integer, Moments>> cells = new HashMap<>();
    Map<List<Integer>, Map<Integer, Moments>> groups = new HashMap<>();
    for (Drawn reading : heard) {
      int pixel = grid.cellPlan.pixelOf(reading.at);
      int group = reading.groups[column];
      double level = reading.level - heard.get(0).level;
      cells
          .computeIfAbsent(
              Arrays.asList(reading.channel, grid.slicePlan.sliceOf(reading.at), pixel),
              key -> new HashMap<>())
          .computeIfAbsent(group, key -> new Moments())
          .add(level);
      groups
          .computeIfAbsent(Arrays.asList(reading.channel, group), key -> new TreeMap<>())
          .computeIfAbsent(pixel, key -> new Moments())
          .add(level);
    }
    Map<Integer, Moments> offsets = new HashMap<>();
    double between = 0;
    double freedom = 0;
    for (Map<Integer, Moments> cell : cells.values()) {
      Moments means = new Moments();
      cell.values().forEach(group -> means.add(group.mean()));
      between += means.scatter();
      freedom += means.count - 1;
      for (int group : cell.size() > 1 ? cell.keySet() : new ArrayList<Integer>()) {
        double own = cell.get(group).mean();
        offsets
            .computeIfAbsent(group, key -> new Moments())
            .add(own - (means.sum - own) / (means.count - 1));
      }
    }
    double least = MATERIAL * MATERIAL * variance;
    boolean unlike =
        between / freedom
            > Math.max(least, (2 + SIGNIFICANT * Math.sqrt(2 / freedom)) * within(groups.values()));
    return unlike || offsets.values().stream().anyMatch(offset -> isSteady(offset, least));
  }

  /** Student's t, with the wider margin that few cells need. */
  private static boolean isSteady(Moments offset, double least) {
    double squared = offset.mean() * offset.mean();
    double error = offset.scatter() / (offset.count * (offset.count - 1));
    return offset.count > 3
        && squared > least
        && squared > SIGNIFICANT * SIGNIFICANT * error * (1 + 100 / (offset.count * offset.count));
  }

  /** The variance of a group's readings in one pixel; without repeats, in successive pixels. */
  private static double within(Collection<Map<Integer, Moments>> groups) {
    double scatter = 0;
    double repeats = 0;
    Moments steps = new Moments();
    for (Map<Integer, Moments> pixels : groups) {
      double previous = Double.NaN;
      for (Moments pixel : pixels.values()) {
        scatter += pixel.scatter();
        repeats += pixel.count - 1;
        if (!Double.isNaN(previous)) {
          steps.add(pixel.mean() - previous);
        }
        previous = pixel.mean();
      }
    }
    return 2 * repeats > steps.count ? scatter / repeats : steps.squares / steps.count / 2;
  }
}
