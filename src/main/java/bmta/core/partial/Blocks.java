package bmta.core.partial;

/** How holes are grouped, and how many readings each group is kriged from. */
final class Blocks {
  /** The width and height of a block, in pixels. */
  final int side;

  /** The pixels beyond a block over which it fades into its neighbours. */
  final int margin;

  /** The most samples that a block spans. */
  final int depth;

  final int neighbours;

  /** The lag, in usual spacings, that doubles a reading's distance. */
  final double patience;

  Blocks(int side, int margin, int depth, int neighbours, double patience) {
    this.side = side;
    this.margin = margin;
    this.depth = depth;
    this.neighbours = neighbours;
    this.patience = patience;
  }

  Blocks withPatience(double lag) {
    return new Blocks(side, margin, depth, neighbours, lag);
  }
}
