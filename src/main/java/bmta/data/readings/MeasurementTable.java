package bmta.data.readings;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.Palettes;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.TableFile;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A table with one reading a row, on its way to a stack. A dialog can show each step:
 *
 * <pre>{@code
 * MeasurementTable table = new MeasurementTable(path); // headers() and firstRows(), at once
 * Columns columns = table.columns(rows);               // at once
 * Grid grid = table.grid(rows, cells);                 // one pass; none if only the cells change
 * Cube stack = table.stack(rows, cells);          // one more pass
 * }</pre>
 *
 * <p>Each step refuses what is in doubt with a {@link BmtaException}. The passes report progress
 * and can be cancelled, and take the same memory for a table of any length.
 */
public final class MeasurementTable {
  private final TableFile table;

  private List<Object> surveyed = Collections.emptyList();
  private Readings readings;
  private Extent whole;
  private Lazy<Optional<String>> stray;
  private Lazy<Extent> bulk;

  /** Reads the first lines. */
  public MeasurementTable(Path file) {
    table = new TableFile(file);
  }

  /** One for each column; empty where it has none. */
  public List<String> headers() {
    return table.headers;
  }

  /** Up to a thousand, each with a cell for each column. */
  public List<List<String>> firstRows() {
    return table.firstRows;
  }

  /** The columns that would be used. */
  public Columns columns(TableOptions rows) {
    return new Columns(table, rows);
  }

  /** The grid that would be made. */
  public synchronized Grid grid(TableOptions rows, GridOptions cells) {
    if (!surveyed.equals(rows.key())) {
      Readings chosen = new Readings(table, rows);
      whole = new Extent(chosen).unwrapped();
      readings = chosen;
      stray = new Lazy<>(whole::stray);
      bulk = new Lazy<>(whole::withoutStrays);
      surveyed = rows.key();
    }
    if (cells.strays == GridOptions.Strays.REFUSE && stray.get().isPresent()) {
      throw new BmtaException(stray.get().get());
    }
    return new Grid(readings, cells.strays == GridOptions.Strays.SKIP ? bulk.get() : whole, cells);
  }

  /**
   * Each cell holds the mean of its readings, or NaN. The cube's {@link Description} says what was
   * inferred and skipped.
   */
  public synchronized Cube stack(TableOptions rows, GridOptions cells) {
    Grid grid = grid(rows, cells);
    Planes means = Planes.of(grid.width, grid.height, means(grid));
    Description about = describe(grid);
    about.labels = grid::label;
    double[] sample =
        grid.extent.sample.stream().mapToDouble(reading -> reading[Readings.VALUE]).toArray();
    about.display.show(Palettes.values(), Pixels.range(Pixels.floats(sample)));
    return new Cube(
        table.file.getFileName().toString().replaceFirst("(?<=.)\\.\\w++$", ""),
        StoredPlanes.of(means),
        about);
  }

  private float[][] means(Grid grid) {
    int pixels = grid.width * grid.height;
    double[][] sums = new double[grid.slices][];
    int[][] counts = new int[grid.slices][];
    readings.read(
        "Gathering the readings",
        (reading, line) -> {
          if (grid.extent.holds(reading)) {
            int slice = grid.slicePlan.sliceOf(reading);
            if (sums[slice] == null) {
              sums[slice] = new double[pixels];
              counts[slice] = new int[pixels];
            }
            int pixel = grid.cellPlan.pixelOf(reading);
            sums[slice][pixel] += reading[Readings.VALUE];
            counts[slice][pixel]++;
          }
        });
    if (Arrays.stream(counts)
            .mapToLong(own -> own == null ? 0 : Arrays.stream(own).asLongStream().sum())
            .sum()
        != grid.readings) {
      throw new BmtaException(
          table.file + " changed while it was read. Try again, or import a copy of it.");
    }
    float[][] means = new float[grid.slices][];
    for (int slice = 0; slice < means.length; slice++) {
      means[slice] = Pixels.blank(pixels);
      for (int p = 0; sums[slice] != null && p < pixels; p++) {
        means[slice][p] = (float) (sums[slice][p] / counts[slice][p]);
      }
      sums[slice] = null;
      counts[slice] = null;
    }
    return means;
  }

  /** What the stack of the latest grid would carry, with the warnings about it. */
  public synchronized Description describe(Grid grid) {
    Description about = new Description();
    about.valueUnit = readings.valueUnit;
    about.inferences.add(readings.columns.inferred());
    grid.cellPlan.describe(about);
    grid.slicePlan.describe(about);
    about.inferences.add(grid.skipped());
    about.inferences.removeIf(String::isEmpty);
    if (!readings.noData.isPresent()) {
      grid.extent.sentinels.warning().ifPresent(about.warnings::add);
    }
    if (!readings.times.isPresent() && !readings.columns.timeless) {
      about.warnings.add(
          "No header says which column holds the times, so all readings make one slice. Name it with time=, or give time=none.");
    }
    readings.columns.pooled(readings.filter.columns()).ifPresent(about.warnings::add);
    if (grid.width * grid.height == 1 && grid.extent.places() > 1) {
      about.warnings.add(
          "All readings fall in one cell. Give a smaller cell=; or positions=degrees, if x and y are longitude and latitude.");
    }
    return about;
  }
}
