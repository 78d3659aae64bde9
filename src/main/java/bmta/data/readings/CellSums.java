package bmta.data.readings;

import bmta.data.stack.CellStatistics;

/** The readings of one plane, summed cell by cell. Only the cells that have any take room. */
final class CellSums {
  /** The values that were heard in a cell, and how many were not. */
  private static final class Cell extends Moments {
    int unheard;
  }

  /** By pixel; null without a reading. */
  private final Cell[] cells;

  private int size;

  CellSums(int pixels) {
    cells = new Cell[pixels];
  }

  void add(int pixel, double value) {
    if (cells[pixel] == null) {
      cells[pixel] = new Cell();
      size++;
    }
    if (value == Reading.UNHEARD) {
      cells[pixel].unheard++;
    } else {
      cells[pixel].add(value);
    }
  }

  /**
   * Puts in each cell's mean of what was heard, or the floor, and gives what the means leave out.
   */
  CellStatistics.Plane means(float[] means, double floor) {
    CellStatistics.Plane plane = new CellStatistics.Plane(size);
    int next = 0;
    for (int pixel = 0; pixel < cells.length; pixel++) {
      Cell cell = cells[pixel];
      if (cell != null) {
        means[pixel] = (float) (cell.count == 0 ? floor : cell.mean());
        float deviation = (float) Math.sqrt(cell.variance());
        plane.set(next++, pixel, means[pixel], (int) cell.count, cell.unheard, deviation);
      }
    }
    return plane;
  }
}
