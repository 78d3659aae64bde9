package bmta.site;

import bmta.core.runtime.Workers;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import net.imglib2.RealLocalizable;

/**
 * The path of least loss from any transmitter to each pixel: straight lines that bend at corners,
 * or pass through walls. Its loss in decibels is 20 log₁₀(length) + a · turning + b · walls
 * crossed. The constants only choose the path; what its bends really cost is fitted to the
 * readings.
 *
 * <p>Pixels are settled in the order of their loss, as by Dijkstra. Each offers its neighbours a
 * straight line from its own last corner, and a new corner at itself.
 */
final class DominantPaths {
  /** In decibels: for a turn of one radian, and for one pixel of wall. */
  private static final double TURN_LOSS = 10;

  private static final double WALL_LOSS = 6;

  private final Walls walls;
  private final Path[] paths;
  private final BitSet settled = new BitSet();
  private final PriorityQueue<Path> queue =
      new PriorityQueue<>(
          Comparator.<Path>comparingDouble(path -> path.loss).thenComparingInt(path -> path.pixel));

  /** By pixel, the corner from which a line was last tried. */
  private final Path[] tried;

  private DominantPaths(Walls walls) {
    this.walls = walls;
    paths = new Path[walls.width * walls.height];
    tried = new Path[paths.length];
  }

  /** A path's end, and its sums up to there. */
  private final class Path {
    final int pixel;
    final double x;
    final double y;

    /** Where its last straight line starts; at a transmitter, itself. */
    final Path corner;

    final double length;
    final double turn;
    final double crossed;
    final double loss;

    Path(RealLocalizable transmitter) {
      pixel = -1;
      x = transmitter.getDoublePosition(0);
      y = transmitter.getDoublePosition(1);
      corner = this;
      length = 0;
      turn = 0;
      crossed = 0;
      loss = 0;
    }

    Path(Path corner, int pixel) {
      this.pixel = pixel;
      this.corner = corner;
      x = pixel % walls.width;
      y = Math.floorDiv(pixel, walls.width);
      double dx = x - corner.x;
      double dy = y - corner.y;
      double inX = corner.x - corner.corner.x;
      double inY = corner.y - corner.corner.y;
      boolean first = corner.pixel < 0;
      length = corner.length + Math.sqrt(dx * dx + dy * dy);
      turn =
          first
              ? 0
              : corner.turn + Math.abs(Math.atan2(inX * dy - inY * dx, inX * dx + inY * dy + 0.0));
      crossed = corner.crossed + walls.crossed(corner.x, corner.y, pixel, first);
      loss = 20 * Math.log10(1 + length) + TURN_LOSS * turn + WALL_LOSS * crossed;
    }
  }

  static DominantPaths from(List<RealLocalizable> transmitters, Walls walls) {
    DominantPaths found = new DominantPaths(walls);
    for (RealLocalizable transmitter : transmitters) {
      Path start = found.new Path(transmitter);
      double x = Math.max(0, Math.min(start.x, walls.width - 1));
      double y = Math.max(0, Math.min(start.y, walls.height - 1));
      found.offer(start, walls.pixelAt(x, y));
    }
    found.spread();
    return found;
  }

  private void spread() {
    while (!queue.isEmpty()) {
      Path path = queue.poll();
      if (!settled.get(path.pixel)) {
        settled.set(path.pixel);
        if (path.x == 0) {
          Workers.checkpoint();
        }
        for (int k = 0; k < 9; k++) {
          int down = k / 3;
          int next = walls.pixelAt(path.x + k % 3 - 1, path.y + down - 1);
          if (next >= 0 && !settled.get(next)) {
            offer(path.corner, next);
            // A new corner can only help where the straight line meets more of a wall.
            if (paths[next].crossed > path.crossed) {
              offer(path, next);
            }
          }
        }
      }
    }
  }

  private void offer(Path corner, int pixel) {
    if (!corner.equals(tried[pixel])) {
      tried[pixel] = corner;
      Path path = new Path(corner, pixel);
      if (paths[pixel] == null || path.loss < paths[pixel].loss) {
        paths[pixel] = path;
        queue.add(path);
      }
    }
  }

  /** The loss of a pixel's path, in decibels. */
  double loss(int pixel) {
    return paths[pixel].loss;
  }

  /** The sum of its bends, in radians. */
  double turn(int pixel) {
    return paths[pixel].turn;
  }

  /** Where its last straight line starts. */
  double cornerX(int pixel) {
    return paths[pixel].corner.x;
  }

  double cornerY(int pixel) {
    return paths[pixel].corner.y;
  }
}
