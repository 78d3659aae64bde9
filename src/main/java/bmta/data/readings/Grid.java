package bmta.data.readings;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.data.text.Quantity;
import bmta.model.BmtaException;
import java.util.Optional;

/** The stack that a table would make. It is known before the readings are gathered into it. */
public final class Grid {
  /** A sum, a count and a pixel. */
  private static final double BYTES_A_CELL = 12;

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

  /** Absent if each distinct time has its own slice, or there is only one. */
  public final Optional<Quantity> interval;

  /** The readings that it takes. */
  public final long readings;

  final Extent extent;
  final CellPlan cellPlan;
  final SlicePlan slicePlan;

  Grid(Readings table, Extent extent, GridOptions given) {
    this.extent = extent;
    readings = extent.tally.used();
    cellPlan = new CellPlan(table, extent, given.cell);
    cell = cellPlan.size;
    double pixels = cellPlan.across.count * cellPlan.up.count;
    long visited = extent.sample.stream().mapToInt(cellPlan::pixelOf).distinct().count();
    slicePlan = new SlicePlan(table, extent, given.interval, (double) readings / visited);
    interval = slicePlan.interval();
    double cells = pixels * slicePlan.count();
    if (!(pixels <= Limits.PIXELS && slicePlan.count() <= Limits.SLICES)
        || cells > Math.max(FEW_CELLS, MOST_CELLS_A_READING * readings)) {
      throw new BmtaException(
          "A grid of "
              + shape()
              + " is beyond the limit for "
              + readings
              + " readings. Give a larger cell= or interval=.");
    }
    Memory.require(
        BYTES_A_CELL * cells + BYTES_A_SLICE * slicePlan.count(),
        "A grid of " + shape(),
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
    return count(cellPlan.across.count)
        + " x "
        + count(cellPlan.up.count)
        + " cells of "
        + inWords(cell)
        + ", in "
        + count(slicePlan.count())
        + (slicePlan.count() == 1 ? " slice" : " slices")
        + interval.map(step -> " of " + inWords(step)).orElse("");
  }

  /** Such as {@code skipped 5 of 90 rows: 5 without a value}; empty if all are used. */
  public String skipped() {
    return extent.tally.skipped();
  }

  /** Where a slice starts, as its label says. */
  public String label(int slice) {
    return slicePlan.label(slice);
  }

  /** The readings in each cell over all slices, row by row; of a long table, those of a sample. */
  public float[] readingsByCell() {
    float[] counts = new float[width * height];
    extent.sample.forEach(reading -> counts[cellPlan.pixelOf(reading)]++);
    return counts;
  }

  /** The readings in each slice, likewise. */
  public int[] readingsBySlice() {
    int[] counts = new int[slices];
    extent.sample.forEach(reading -> counts[slicePlan.sliceOf(reading)]++);
    return counts;
  }
}
