package bmta.core.partial;

import bmta.core.plane.Region;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Predicts the pixels of a region from one conditioned {@link LocalSystem}. Away from the readings
 * the residual is smooth, so it may be kriged on a lattice, and interpolated bilinearly in between.
 * A cell of the lattice that holds a reading is kriged pixel by pixel. It serves one thread.
 */
final class Lattice {
  /** Takes the predictions, in no particular order. */
  interface Sink {
    /** The deviation is 0 if none was asked for. */
    void accept(int slice, int x, int y, double value, double deviation);
  }

  private final LocalSystem system;
  private final Points targets;
  private final Region plane;
  private final double noise;
  private final boolean deviations;
  private final Sink sink;

  /** The slice of each of the system's targets. */
  private final int[] sliceOf;

  private final double[] features;

  /** Takes the noise of the values that are predicted. */
  Lattice(LocalSystem system, Region plane, double noise, boolean deviations, Sink sink) {
    this.system = system;
    this.plane = plane;
    this.noise = noise;
    this.deviations = deviations;
    this.sink = sink;
    targets = system.targets;
    sliceOf = new int[system.values.length];
    features = new double[targets.stride];
  }

  /**
   * Predicts the wanted pixels of an area in one slice. Some may wait for {@link #flush}. The nodes
   * lie at multiples of the step, so no value depends on the area or on what else is wanted.
   */
  void predict(
      int slice, MeanModel.Slice mean, int tick, Region area, IntPredicate wanted, int step) {
    Optional<Nodes> nodes =
        step > 1 ? Optional.of(nodes(mean, tick, area, step)) : Optional.empty();
    for (int y = area.y; y < area.y + area.height; y++) {
      for (int x = area.x; x < area.x + area.width; x++) {
        int pixel = y * plane.width + x;
        if (wanted.test(pixel) && !(nodes.isPresent() && nodes.get().interpolate(slice, x, y))) {
          sliceOf[targets.count] = slice;
          targets.add(mean, tick, pixel, plane.width, noise);
          if (targets.count == sliceOf.length) {
            flush();
          }
        }
      }
    }
  }

  /** Kriges the pixels that are waiting. Call it before the system is conditioned anew. */
  void flush() {
    system.predict(deviations);
    for (int k = 0; k < targets.count; k++) {
      sink.accept(sliceOf[k], targets.x[k], targets.y[k], system.values[k], deviation(k));
    }
    targets.clear();
  }

  private double deviation(int target) {
    return deviations ? Math.sqrt(system.variances[target]) : 0;
  }

  private Nodes nodes(MeanModel.Slice mean, int tick, Region area, int step) {
    flush();
    Nodes nodes = new Nodes(mean, area, step);
    for (int first = 0; first < nodes.residuals.length; first += sliceOf.length) {
      for (int n = first; n < Math.min(nodes.residuals.length, first + sliceOf.length); n++) {
        targets.add(mean, tick, nodes.pixel(n), plane.width, noise);
      }
      system.predict(deviations);
      for (int k = 0; k < targets.count; k++) {
        nodes.residuals[first + k] = system.values[k] - targets.means[k];
        nodes.spreads[first + k] = deviation(k);
      }
      targets.clear();
    }
    for (int i = 0; i < system.readings.count; i++) {
      nodes.markCellsAt(system.readings.x[i], system.readings.y[i]);
    }
    return nodes;
  }

  /** The nodes around an area, row by row. A cell has the index of its upper left node. */
  private final class Nodes {
    final double[] residuals;
    final double[] spreads;

    private final MeanModel.Slice mean;
    private final int shift;
    private final double perPixel;
    private final int left;
    private final int top;
    private final int columns;
    private final int rows;
    private final boolean[] holdsReading;

    /** The step is a power of 2. */
    Nodes(MeanModel.Slice mean, Region area, int step) {
      this.mean = mean;
      shift = Integer.numberOfTrailingZeros(step);
      perPixel = 1.0 / step;
      left = area.x >> shift;
      top = area.y >> shift;
      columns = ((area.x + area.width - 1) >> shift) - left + 2;
      rows = ((area.y + area.height - 1) >> shift) - top + 2;
      residuals = new double[columns * rows];
      spreads = new double[residuals.length];
      holdsReading = new boolean[residuals.length];
    }

    /** A node beyond the plane moves to its edge. */
    int pixel(int node) {
      return Math.min((top + node / columns) << shift, plane.height - 1) * plane.width
          + Math.min((left + node % columns) << shift, plane.width - 1);
    }

    /** A reading on the border of cells belongs to each of them. */
    void markCellsAt(int x, int y) {
      for (int row = Math.max(0, ((y - 1) >> shift) - top);
          row <= Math.min(rows - 1, (y >> shift) - top);
          row++) {
        for (int column = Math.max(0, ((x - 1) >> shift) - left);
            column <= Math.min(columns - 1, (x >> shift) - left);
            column++) {
          holdsReading[row * columns + column] = true;
        }
      }
    }

    /** Returns whether the pixel was served. Those by a reading or a moved node are not. */
    boolean interpolate(int slice, int x, int y) {
      int column = x >> shift;
      int row = y >> shift;
      int cell = (row - top) * columns + column - left;
      if (holdsReading[cell]
          || (column + 1) << shift >= plane.width
          || (row + 1) << shift >= plane.height) {
        return false;
      }
      double across = x * perPixel - column;
      double down = y * perPixel - row;
      sink.accept(
          slice,
          x,
          y,
          mean.describe(y * plane.width + x, features, 0) + bilinear(residuals, cell, across, down),
          deviations ? bilinear(spreads, cell, across, down) : 0);
      return true;
    }

    private double bilinear(double[] values, int cell, double across, double down) {
      double upper = values[cell] + across * (values[cell + 1] - values[cell]);
      double lower =
          values[cell + columns] + across * (values[cell + columns + 1] - values[cell + columns]);
      return upper + down * (lower - upper);
    }
  }
}
