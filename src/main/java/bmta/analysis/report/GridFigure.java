package bmta.analysis.report;

import bmta.core.linalg.Quantiles;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.readings.Grid;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Where and when a table's readings fall in the grid that it would make. */
public final class GridFigure {
  /** A parked car or a fixed sensor must not take the whole colour scale. */
  private static final double TOP_OF_SCALE = 0.9;

  private GridFigure() {}

  /** A map of the readings in each cell, beside a graph of those in each slice. */
  public static Figure of(Grid grid) {
    float[] cells = grid.readingsByCell();
    double[] slices = Arrays.stream(grid.readingsBySlice()).asDoubleStream().toArray();
    boolean sample = Arrays.stream(slices).sum() < grid.readings;
    IntStream.range(0, cells.length).filter(p -> cells[p] == 0).forEach(p -> cells[p] = Float.NaN);
    DoubleStream counts = Arrays.stream(Pixels.doubles(cells)).filter(Double::isFinite);
    double[] range = {0, Math.max(1, Quantiles.of(counts, TOP_OF_SCALE))};
    String heading = grid.shapeInPixels() + (sample ? "; a sample of the readings is shown" : "");
    Figure figure = new Figure(heading, new Planes(grid.width, grid.height, 1, unused -> cells));
    figure.at(new Places(grid.cell, grid.width, grid.height));
    figure.add(new MapChart("readings", cells, ColourScale.values(range, "or more")));
    if (grid.slices == 1) {
      return figure;
    }
    String span =
        grid.label(0).isEmpty()
            ? ""
            : ", from " + grid.label(0) + " to " + grid.label(grid.slices - 1);
    double[] numbers = IntStream.rangeClosed(1, grid.slices).asDoubleStream().toArray();
    int[] read = IntStream.range(0, grid.slices).filter(j -> slices[j] > 0).toArray();
    return figure.add(
        new Graph("", "slice" + span, "readings", numbers).dots("", slices, read).include(0));
  }
}
