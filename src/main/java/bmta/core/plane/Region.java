package bmta.core.plane;

import java.util.Arrays;

/**
 * A rectangle of a plane. A patch is the pixels of a region, row by row; whatever is computed for a
 * region has the bits that the whole plane has there.
 */
public final class Region {
  public final int x;
  public final int y;
  public final int width;
  public final int height;
  public final int planeWidth;
  public final int planeHeight;

  private Region(int x, int y, int width, int height, int planeWidth, int planeHeight) {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.planeWidth = planeWidth;
    this.planeHeight = planeHeight;
  }

  /** All of a plane. */
  public static Region whole(int width, int height) {
    return new Region(0, 0, width, height, width, height);
  }

  /** Another region of the same plane, from one corner up to the other, cut at the plane's edge. */
  public Region between(int fromX, int fromY, int toX, int toY) {
    int left = Math.max(0, fromX);
    int top = Math.max(0, fromY);
    return new Region(
        left,
        top,
        Math.min(planeWidth, toX) - left,
        Math.min(planeHeight, toY) - top,
        planeWidth,
        planeHeight);
  }

  public boolean isWhole() {
    return width == planeWidth && height == planeHeight;
  }

  public int pixels() {
    return width * height;
  }

  /** The index in the plane of a pixel of the patch. */
  public int inPlane(int pixel) {
    return (y + pixel / width) * planeWidth + x + pixel % width;
  }

  /** The index in the patch of a pixel of the plane, which must lie in the region. */
  public int inPatch(int pixel) {
    return (pixel / planeWidth - y) * width + pixel % planeWidth - x;
  }

  /** The region with a margin around it. */
  public Region grown(int margin) {
    return between(x - margin, y - margin, x + width + margin, y + height + margin);
  }

  /** The smallest square around the region that is its own transpose. */
  public Region mirrored() {
    int from = Math.min(x, y);
    int to = Math.max(x + width, y + height);
    return between(from, from, to, to);
  }

  /**
   * The smallest region around this one whose corners are pixels of every level of a {@link
   * Pyramid}. Its patches of the levels collapse as the whole levels do.
   */
  public Region aligned(int levels) {
    int step = 1 << (levels - 1);
    return between(
        x & -step,
        y & -step,
        ((x + width + step - 2) & -step) + 1,
        ((y + height + step - 2) & -step) + 1);
  }

  /** The same place on a coarser level; the region must be {@link #aligned} for it. */
  public Region atLevel(int level) {
    return new Region(
        x >> level,
        y >> level,
        Pyramid.size(width, level),
        Pyramid.size(height, level),
        Pyramid.size(planeWidth, level),
        Pyramid.size(planeHeight, level));
  }

  /** The patch of a plane; the plane itself if the region is all of it. */
  public float[] cut(float[] plane) {
    return cut(plane, whole(planeWidth, planeHeight));
  }

  /** The patch, from that of a region around this one; the same array if they are equal. */
  public float[] cut(float[] patch, Region outer) {
    if (width == outer.width && height == outer.height) {
      return patch;
    }
    float[] own = new float[pixels()];
    for (int row = 0; row < height; row++) {
      System.arraycopy(
          patch, (y - outer.y + row) * outer.width + x - outer.x, own, row * width, width);
    }
    return own;
  }

  /** The patches of several planes. */
  public float[][] cut(float[][] planes) {
    return Arrays.stream(planes).map(this::cut).toArray(float[][]::new);
  }
}
