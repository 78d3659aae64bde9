package bmta.data.readings;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.data.text.Quantity;
import bmta.model.BmtaException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The stack that a table would make. It is known before the readings are gathered into it. */
public final class Grid {
  /** A pixel, and its place in a list. */
  private static final double BYTES_A_CELL = 8;

  /** The sums and counts of a cell that has readings, and their stored text. */
  private static final double BYTES_A_READ_CELL = 60;

  /** A drive that comes back to less than this share of its places is one survey. */
  private static final double FEW_REVISITS = 0.1;

  /** A label and the arrays of a slice, however small. */
  private static final double BYTES_A_SLICE = 300;

  /** More empty cells than this for each reading mean a slip in cell= or interval=. */
  private static final double MOST_CELLS_A_READING = 1e4;

  /** Up to here, any grid is harmless. */
  private static final double FEW_CELLS = 2e7;

  public final int width;
  public final int height;
  public final int slices;

  /** The size of a cell, given or chosen. */
  public final Quantity cell;

  /** The readings that it takes. */
  public final long readings;

  /** The name of each channel; an empty one if the table is not split. */
  public final List<String> channels;

  /** The level below which nothing is heard; minus infinity if every reading was heard. */
  final double floor;

  final Overview overview;
  final CellPlan cellPlan;
  final SlicePlan slicePlan;

  Grid(Overview overview, GridOptions given) {
    this.overview = overview;
    Readings table = overview.readings;
    channels = overview.channels.names;
    floor =
        overview.unheard == 0
            ? Double.NEGATIVE_INFINITY
            : given.sensitivity.orElse(overview.weakest);
    if (floor == Double.POSITIVE_INFINITY) {
      throw table.table.error(
          "has no reading that was heard. Give the receiver's floor with sensitivity=.");
    }
    readings = overview.tally.used();
    cellPlan = new CellPlan(table, overview, given.cell);
    cell = cellPlan.size;
    double pixels = cellPlan.across.count * cellPlan.up.count;
    slicePlan = new SlicePlan(overview, given.interval, cellPlan);

    double planes = slicePlan.count() * channels.size();
    double cells = pixels * planes;
    double values = (double) readings * table.columns.values.size();
    if (!(pixels <= Limits.PIXELS && planes <= Limits.SLICES)
        || cells > Math.max(FEW_CELLS, MOST_CELLS_A_READING * values)) {
      throw new BmtaException(
          String.format(
              "A grid of %s is beyond the limit for %s readings. Give a larger cell= or interval=.",
              shapeInPixels(), readings));
    }
    Memory.require(
        BYTES_A_CELL * cells + BYTES_A_SLICE * planes + BYTES_A_READ_CELL * Math.min(cells, values),
        "A grid of " + shapeInPixels(),
        "give a larger cell= or interval=");
    width = (int) cellPlan.across.count;
    height = (int) cellPlan.up.count;
    slices = (int) slicePlan.count();
  }

  private static String count(double count) {
    return count < 1e15 ? Messages.number(count) : "over 1e15";
  }

  private static String inWords(Quantity size) {
    return (Messages.rounded(size.value, 6) + " " + size.unit).trim();
  }

  /** Such as {@code 120 x 80 cells of 100 m, in 22 slices of 1 d}. */
  public String shape() {
    return shape("cells");
  }

  /** The same for a dialog, in which a column may be called "cell" too. */
  public String shapeInPixels() {
    return shape("pixels");
  }

  private String shape(String parts) {
    String plane = count(cellPlan.across.count) + " x " + count(cellPlan.up.count);
    String series = count(slicePlan.count()) + (slicePlan.count() == 1 ? " slice" : " slices");
    String step = slicePlan.interval().map(length -> " of " + inWords(length)).orElse("");
    String split = channels.size() > 1 ? " and " + channels.size() + " channels" : "";
    return plane + " " + parts + " of " + inWords(cell) + ", in " + series + step + split;
  }

  /** Whether some readings say only "below the floor". */
  public boolean hasUnheard() {
    return overview.unheard > 0;
  }

  /** Whether the slices cut up one drive or walk, which comes back to hardly any of its places. */
  public boolean isOneSurvey() {
    if (slices < 2 || !slicePlan.chosenStep().isPresent()) {
      return false;
    }
    Map<Integer, DoubleSummaryStatistics> visits =
        overview.sample.stream()
            .collect(
                Collectors.groupingBy(
                    reading -> cellPlan.pixelOf(reading.at),
                    Collectors.summarizingDouble(reading -> reading.at[Reading.TIME])));
    double step = slicePlan.chosenStep().getAsDouble();
    long once =
        visits.values().stream()
            .filter(times -> times.getMax() - times.getMin() < step / 2)
            .count();
    return once > (1 - FEW_REVISITS) * visits.size();
  }

  /** Such as {@code skipped 5 of 90 rows: 5 without a value}; empty if all are used. */
  public String skipped() {
    return overview.tally.skipped();
  }

  /** Where a slice starts, as its label says. */
  public String label(int slice) {
    return slicePlan.label(slice);
  }

  /** The readings in each cell over all slices, row by row; of a long table, those of a sample. */
  public float[] readingsByCell() {
    float[] counts = new float[width * height];
    overview.sample.forEach(reading -> counts[cellPlan.pixelOf(reading.at)]++);
    return counts;
  }

  /** The readings in each slice, likewise. */
  public int[] readingsBySlice() {
    int[] counts = new int[slices];
    overview.sample.forEach(reading -> counts[slicePlan.sliceOf(reading.at)]++);
    return counts;
  }
}
