package bmta.core.partial;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the readings that a square block of pixels is kriged from. It serves one thread.
 *
 * <p>A reading's cost is its distance in the plane times its distance along the axis. That product
 * favours the block's own pixels in other slices, and other pixels in its own slices. A reading
 * that represents a large cell costs less, so a few distant ones are always among those found.
 */
final class NeighbourSearch {
  /** By level, what a squared distance is multiplied by. */
  private static final double[] DISCOUNTS =
      IntStream.range(0, 32).mapToDouble(level -> Math.pow(2.2, -level)).toArray();

  /** The mean distance of a block's pixels from its centre, in sides; no reading is nearer. */
  private static final double BLOCK_RADIUS = 0.4;

  private static final int INDEX_BITS = 32;

  private final Surroundings around;
  private final Blocks blocks;
  private final double[] lagCosts;

  private final double dearest;

  private long[] keys;
  private int[] pixels;
  private int[] slots;
  private int found;

  /** The cost up to which readings are collected. The last block's is a good guess for the next. */
  private double limit;

  private double nearness;
  private double centreX;
  private double centreY;
  private int slot;
  private double hiddenRadius;
  private int hiddenX;
  private int hiddenY;

  /** Prepares to find the readings of some blocks. */
  NeighbourSearch(Surroundings around, Blocks blocks) {
    this.around = around;
    this.blocks = blocks;
    lagCosts = Arrays.stream(around.lags).map(lag -> square(1 + lag / blocks.patience)).toArray();
    dearest =
        (square(around.width + 2 * blocks.side) + square(around.height + 2 * blocks.side))
            * Arrays.stream(lagCosts).max().orElse(1);
    limit = square(blocks.side);
    keys = new long[4 * blocks.neighbours];
    pixels = new int[keys.length];
    slots = new int[keys.length];
  }

  /**
   * Writes the readings for the block that holds a pixel, cheapest first.
   *
   * @param probe whose hidden readings are passed over, or null
   */
  void find(int x, int y, Probe probe, Points points) {
    int side = blocks.sideAt(x, y);
    int wanted = blocks.neighboursAt(x, y, side);
    nearness = square(BLOCK_RADIUS * side);
    centreX = x / side * side + (side - 1) / 2.0;
    centreY = y / side * side + (side - 1) / 2.0;
    hiddenX = x;
    hiddenY = y;
    collect(probe);
    while (found < wanted && limit < dearest) {
      limit *= found < wanted / 2 ? 2.5 : 1.4;
      collect(probe);
    }
    Arrays.sort(keys, 0, found);
    points.count = 0;
    for (int k = 0; k < Math.min(found, wanted); k++) {
      int pixel = pixels[(int) keys[k]];
      int from = slots[(int) keys[k]];
      BackgroundSlice layer = around.layers[from];
      int index = points.add(layer, from, pixel % around.width, pixel / around.width, pixel);
      points.residual[index] = (double) around.values[from][pixel] - layer.expected[pixel];
    }
    if (found >= wanted) {
      limit = 1.2 * Float.intBitsToFloat((int) (keys[wanted - 1] >> INDEX_BITS));
    }
  }

  private void collect(Probe probe) {
    found = 0;
    for (slot = 0; slot < lagCosts.length; slot++) {
      hiddenRadius = probe == null ? 0 : probe.squaredRadius(around.sources[slot]);
      ReadingTree tree = around.trees[slot];
      int root = tree.representative(tree.top, 0, 0);
      if (root >= 0) {
        offer(root, tree.top);
        descend(tree, tree.top, 0, 0, root);
      }
    }
  }

  /** Offers the representatives of a cell's quarters, but for the cell's own, and so on down. */
  private void descend(ReadingTree tree, int parent, int parentX, int parentY, int offered) {
    int level = parent - 1;
    if (level < 0) {
      return;
    }
    double room = limit / (lagCosts[slot] * DISCOUNTS[level]) - nearness;
    double half = ((1 << level) - 1) / 2.0;
    for (int y = 2 * parentY; y < 2 * parentY + 2; y++) {
      double dy = Math.abs((y << level) + half - centreY) - half;
      double left = dy > 0 ? room - dy * dy : room;
      for (int x = 2 * parentX; left >= 0 && x < 2 * parentX + 2; x++) {
        double dx = Math.abs((x << level) + half - centreX) - half;
        int pixel = dx > 0 && dx * dx > left ? -1 : tree.representative(level, x, y);
        if (pixel < 0 || (hiddenRadius > 0 && isHidden(x << level, y << level, half))) {
          continue;
        }
        if (pixel != offered) {
          offer(pixel, level);
        }
        if (level > 0) {
          descend(tree, level, x, y, pixel);
        }
      }
    }
  }

  /** Whether the whole of a square lies in the hidden disc. */
  private boolean isHidden(int x, int y, double half) {
    return square(Math.abs(x + half - hiddenX) + half) + square(Math.abs(y + half - hiddenY) + half)
        < hiddenRadius;
  }

  private void offer(int pixel, int level) {
    int y = pixel / around.width;
    int x = pixel - y * around.width;
    double distance = square(x - centreX) + square(y - centreY) + nearness;
    float cost = (float) (distance * lagCosts[slot] * DISCOUNTS[level]);
    // The margin keeps rounding from deciding which of two equal costs is collected.
    if (cost > 0.999 * limit || (hiddenRadius > 0 && isHidden(x, y, 0))) {
      return;
    }
    if (found == keys.length) {
      keys = Arrays.copyOf(keys, 2 * found);
      pixels = Arrays.copyOf(pixels, 2 * found);
      slots = Arrays.copyOf(slots, 2 * found);
    }
    keys[found] = (long) Float.floatToRawIntBits(cost) << INDEX_BITS | found;
    pixels[found] = pixel;
    slots[found++] = slot;
  }

  private static double square(double value) {
    return value * value;
  }
}
