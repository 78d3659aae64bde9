package bmta.core.partial;

/**
 * How holes are grouped, and how many readings each group is kriged from.
 *
 * <p>Blocks are squares. Where readings crowd along a road on an empty plane, those of a wide block
 * would all come from its middle, so it is quartered; far from any, a block needs few of them.
 */
final class Blocks {
  static final int NARROWEST = 4;

  /** A block is quartered if more places than this were read in it and around it. */
  private static final int CROWD = 12;

  private static final int FEWER_WHEN_REMOTE = 3;

  /** The width and height of the widest blocks, in pixels. */
  final int side;

  /** Whether a block fades into its neighbours, which hides the seams and doubles the work. */
  final boolean fades;

  /** The most samples that a block spans. */
  final int depth;

  /** The most readings for a block. */
  final int neighbours;

  /** The lag, in usual spacings, that doubles a reading's distance. */
  final double patience;

  /** Null if all blocks are alike. */
  private final PartialSamples uneven;

  Blocks(int side, boolean fades, int depth, int neighbours) {
    this(side, fades, depth, neighbours, 2, null);
  }

  private Blocks(
      int side, boolean fades, int depth, int neighbours, double patience, PartialSamples uneven) {
    this.side = side;
    this.fades = fades;
    this.depth = depth;
    this.neighbours = neighbours;
    this.patience = patience;
    this.uneven = uneven;
  }

  Blocks withPatience(double lag) {
    return new Blocks(side, fades, depth, neighbours, lag, uneven);
  }

  /** The same, but suited to where some readings lie. */
  Blocks following(PartialSamples readings) {
    return new Blocks(side, fades, depth, neighbours, patience, readings);
  }

  /** The pixels beyond a block over which it fades. */
  int margin(int blockSide) {
    return fades ? blockSide / NARROWEST : 0;
  }

  /** Whether the square that holds a pixel is made of smaller blocks. */
  boolean isQuartered(int x, int y, int square) {
    return uneven != null && square > NARROWEST && placesAround(x, y, square) > CROWD;
  }

  /** The side of the block that holds a pixel. */
  int sideAt(int x, int y) {
    int own = side;
    while (isQuartered(x, y, own)) {
      own /= 2;
    }
    return own;
  }

  /** The number of readings for the block that holds a pixel. */
  int neighboursAt(int x, int y, int blockSide) {
    boolean remote = uneven != null && blockSide == side && placesAround(x, y, side) == 0;
    return remote ? neighbours / FEWER_WHEN_REMOTE : neighbours;
  }

  private int placesAround(int x, int y, int square) {
    int margin = square / NARROWEST;
    int left = Math.max(0, x / square * square - margin);
    int right = Math.min(uneven.width, (x / square + 1) * square + margin);
    int bottom = Math.min(uneven.height, (y / square + 1) * square + margin);
    int places = 0;
    for (int row = Math.max(0, y / square * square - margin); row < bottom; row++) {
      int end = row * uneven.width + right;
      for (int p = row * uneven.width + left; p < end; p++) {
        places += uneven.never.get(p) ? 0 : 1;
      }
    }
    return places;
  }
}
