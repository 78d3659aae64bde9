package bmta.data.readings;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.stack.CellStatistics;
import bmta.data.stack.Cube;
import bmta.data.stack.Palettes;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.Table;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A table with one reading a row, or a folder of them, on its way to a stack. A dialog can show
 * each step:
 *
 * <pre>{@code
 * MeasurementTable table = new MeasurementTable(path); // a quick pass, for the table's sample
 * Columns columns = table.columns(rows);               // at once
 * Grid grid = table.grid(rows, cells);                 // one pass; none if only the cells change
 * Cube stack = table.stack(grid);                      // one more, if the heap is small
 * }</pre>
 *
 * <p>Each step refuses what is in doubt with a {@link BmtaException}. The passes report progress
 * and can be cancelled, and their memory is bounded for a table of any length.
 */
public final class MeasurementTable {
  public final Table table;

  /** The files of a folder that were not read, as a clause; empty if there are none. */
  private final String passedOver;

  private final String title;

  private List<Object> surveyed = Collections.emptyList();
  private Overview whole;
  private Strays strays;
  private Lazy<Overview> bulk;

  /** Finds the layout of a file, or of each table in a folder. */
  public MeasurementTable(Path input) {
    LogFolder logs = new LogFolder(input);
    table = Table.ofLogs(input.toString(), logs.files);
    passedOver = logs.inferred();
    title = logs.title;
  }

  /** The columns that would be used. */
  public Columns columns(TableOptions rows) {
    return new Columns(table, rows);
  }

  /** The grid that would be made. */
  public synchronized Grid grid(TableOptions rows, GridOptions cells) {
    if (!surveyed.equals(rows.key())) {
      Overview overview = Overview.of(new Readings(table, rows));
      strays = new Strays(overview);
      whole = overview;
      bulk = new Lazy<>(strays::skipped);
      surveyed = rows.key();
    }
    Optional<String> stray = strays.refusal();
    if (cells.strays == GridOptions.Strays.REFUSE && stray.isPresent()) {
      throw new BmtaException(stray.get());
    }
    return new Grid(cells.strays == GridOptions.Strays.SKIP ? bulk.get() : whole, cells);
  }

  /**
   * Each cell holds the mean of its heard readings, or NaN; {@link CellStatistics} has the rest.
   * The cube's {@link Description} says what was inferred and skipped.
   */
  public synchronized Cube stack(Grid grid) {
    CellSums[] gathered = gather(grid);
    float[][] means = new float[gathered.length][];
    CellStatistics.Plane[] statistics = new CellStatistics.Plane[gathered.length];
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int index = 0; index < means.length; index++) {
      means[index] = Pixels.blank(grid.width * grid.height);
      statistics[index] = new CellStatistics.Plane(0);
      if (gathered[index] != null) {
        statistics[index] = gathered[index].means(means[index], grid.floor);
        gathered[index] = null;
        double[] own = Pixels.range(means[index]);
        range = new double[] {Math.min(range[0], own[0]), Math.max(range[1], own[1])};
      }
    }
    Description about = describe(grid);
    about.display.show(Palettes.withUnknown(Palettes.values(), range));
    Cube cube = new Cube(title, StoredPlanes.of(Planes.of(grid.width, grid.height, means)), about);
    new CellStatistics(grid.width, grid.height, statistics, grid.floor).attachTo(cube);
    return cube;
  }

  /** By plane; null for one without a reading. */
  private static CellSums[] gather(Grid grid) {
    CellSums[] planes = new CellSums[grid.slices * grid.channels.size()];
    grid.overview.forEach(
        "Gathering the readings",
        reading -> {
          int first = grid.slicePlan.sliceOf(reading.at) * grid.channels.size();
          int pixel = grid.cellPlan.pixelOf(reading.at);
          grid.overview.channels.spread(
              reading,
              (channel, value) -> {
                if (planes[first + channel] == null) {
                  planes[first + channel] = new CellSums(grid.width * grid.height);
                }
                planes[first + channel].add(pixel, value);
              });
        });
    return planes;
  }

  /** What the stack of a grid would carry, with the warnings about it. */
  public synchronized Description describe(Grid grid) {
    Readings readings = grid.overview.readings;
    List<String> channels = grid.channels;
    Description about = new Description();
    about.valueUnit = readings.valueUnit;
    about.shape(channels.size(), 1, grid.slices);
    about.channelNames = channels.get(0).isEmpty() ? Collections.emptyList() : channels;
    about.labels =
        index ->
            (channels.get(index % channels.size()) + " " + grid.label(index / channels.size()))
                .trim();
    about.inferences.addAll(Arrays.asList(passedOver, readings.columns.inferred()));
    readings.hemispheres.forEach(own -> about.inferences.add(own.inferred()));
    grid.cellPlan.describe(about);
    grid.slicePlan.describe(about);
    if (grid.hasUnheard()) {
      about.inferences.add(
          grid.overview.unheard
              + " readings heard nothing, and count as below "
              + (Messages.rounded(grid.floor, 7) + " " + readings.valueUnit).trim());
    }
    about.inferences.addAll(Arrays.asList(grid.overview.channels.leftOut(), grid.skipped()));
    about.inferences.removeIf(String::isEmpty);
    about.warnings.addAll(TableWarnings.of(grid));
    return about;
  }
}
