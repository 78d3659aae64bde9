package bmta.core.partial;

import bmta.core.plane.Pyramid;

/**
 * A quadtree over the readings of one slice. Each cell is represented by one of its readings, the
 * same in every slice that has it, so that distant readings can be thinned evenly.
 */
final class ReadingTree {
  /** The level whose one cell holds the plane. Level 0 is the pixels. */
  final int top;

  private final float[] plane;
  private final int width;
  private final int height;

  /** By level from 1, the pixel that represents each cell, or -1. */
  private final int[][] cells;

  ReadingTree(float[] plane, int width, int height) {
    this.plane = plane;
    this.width = width;
    this.height = height;
    top = 32 - Integer.numberOfLeadingZeros(Math.max(width, height) - 1);
    cells = new int[top + 1][];
    for (int level = 1; level <= top; level++) {
      int columns = Pyramid.size(width, level);
      int rows = Pyramid.size(height, level);
      cells[level] = new int[columns * rows];
      for (int y = 0; y < rows; y++) {
        for (int x = 0; x < columns; x++) {
          cells[level][y * columns + x] = firstChild(level, x, y);
        }
      }
    }
  }

  /** The order alternates between levels, which keeps representatives off the cells' corners. */
  private int firstChild(int level, int x, int y) {
    int pixel = -1;
    for (int k = 0; k < 4 && pixel < 0; k++) {
      int child = level % 2 == 0 ? 3 - k : k;
      pixel = representative(level - 1, 2 * x + (child & 1), 2 * y + (child >> 1));
    }
    return pixel;
  }

  /** The pixel that represents a cell; -1 if the cell is empty or lies beyond the plane. */
  int representative(int level, int x, int y) {
    if (x << level >= width || y << level >= height) {
      return -1;
    }
    if (level > 0) {
      return cells[level][y * Pyramid.size(width, level) + x];
    }
    return Float.isFinite(plane[y * width + x]) ? y * width + x : -1;
  }

  /** The squared distance from a pixel to the nearest reading, or to the nearest other one. */
  double squaredDistance(int pixel, boolean other) {
    return nearest(top, 0, 0, pixel % width, pixel / width, other, Double.POSITIVE_INFINITY);
  }

  private double nearest(
      int level, int cellX, int cellY, int x, int y, boolean other, double known) {
    double dx = Math.max(0, Math.max((cellX << level) - x, x + 1 - ((cellX + 1) << level)));
    double dy = Math.max(0, Math.max((cellY << level) - y, y + 1 - ((cellY + 1) << level)));
    if (dx * dx + dy * dy >= known || representative(level, cellX, cellY) < 0) {
      return known;
    }
    if (level == 0) {
      return other && dx + dy == 0 ? known : dx * dx + dy * dy;
    }
    int half = level - 1;
    int nearer = (x >> half > 2 * cellX ? 1 : 0) + (y >> half > 2 * cellY ? 2 : 0);
    double best = known;
    for (int k = 0; k < 4; k++) {
      int child = k ^ nearer;
      best = nearest(half, 2 * cellX + (child & 1), 2 * cellY + (child >> 1), x, y, other, best);
    }
    return best;
  }
}
