package bmta.core.plane;

import bmta.core.runtime.Cache;
import java.util.HashMap;
import java.util.Map;

/**
 * A read-only ImgLib2 image whose values are computed when they are read: a tile at a time, so that
 * one pixel's series costs little, and a plane at a time once much of that plane is being read.
 */
public abstract class TiledView extends PlaneView {
  private static final int SIDE = 32;
  private static final int TILES_KEPT = 1 << 14;

  /** Tiles cost more a pixel than planes do, so a plane is computed after this share of its own. */
  private static final int SHARE_OF_TILES = 32;

  private static final int FEWEST_TILES = 4;

  private final Region whole;
  private final int across;
  private final int tilesInPlane;
  private final Cache<Tiles> planes;

  /** Views so many planes of some size without computing any. */
  protected TiledView(Planes size, int count) {
    super(size, count);
    whole = size.whole();
    across = (size.width - 1) / SIDE + 1;
    tilesInPlane = across * ((size.height - 1) / SIDE + 1);
    planes = new Cache<>(TILES_KEPT, Tiles::new);
  }

  /** A region of one plane, in a new array. */
  protected abstract float[] patch(int index, Region region);

  @Override
  public float[] slice(int index) {
    return patch(index, whole);
  }

  @Override
  Held around(int index, int x, int y) {
    return tilesInPlane <= FEWEST_TILES
        ? super.around(index, x, y)
        : planes.get(index).around(x, y);
  }

  /** The tiles of one plane that were read so far. */
  private final class Tiles {
    private final int index;
    private final Map<Integer, Held> read = new HashMap<>();
    private boolean widelyRead;

    Tiles(int index) {
      this.index = index;
    }

    synchronized Held around(int x, int y) {
      int tile = y / SIDE * across + x / SIDE;
      if (!read.containsKey(tile)
          && read.size() >= Math.max(FEWEST_TILES, tilesInPlane / SHARE_OF_TILES)) {
        widelyRead = true;
        read.clear();
      }
      if (widelyRead) {
        return TiledView.super.around(index, x, y);
      }
      return read.computeIfAbsent(
          tile,
          unused -> {
            Region region =
                whole.between(x & -SIDE, y & -SIDE, (x & -SIDE) + SIDE, (y & -SIDE) + SIDE);
            return new Held(index, region, patch(index, region));
          });
    }
  }
}
