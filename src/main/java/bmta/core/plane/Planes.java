package bmta.core.plane;

import bmta.core.runtime.Cache;
import java.util.function.IntFunction;

/** Numbered planes of one size, each a float array row by row. Callers must not change them. */
public final class Planes {
  public final int width;
  public final int height;
  public final int count;
  private final IntFunction<float[]> reader;

  /** The reader is called from several threads. */
  public Planes(int width, int height, int count, IntFunction<float[]> reader) {
    this.width = width;
    this.height = height;
    this.count = count;
    this.reader = reader;
  }

  /** Planes that are in memory. */
  public static Planes of(int width, int height, float[][] planes) {
    return new Planes(width, height, planes.length, i -> planes[i]);
  }

  /** Pixels in one plane. */
  public int pixels() {
    return width * height;
  }

  /** Bytes in one plane. */
  public double bytes() {
    return 4.0 * pixels();
  }

  /** Reads one plane. */
  public float[] get(int index) {
    return reader.apply(index);
  }

  /** Other planes of the same size. */
  public Planes with(int newCount, IntFunction<float[]> newReader) {
    return new Planes(width, height, newCount, newReader);
  }

  /** The given planes, numbered anew. */
  public Planes select(int[] indices) {
    return with(indices.length, i -> get(indices[i]));
  }

  /** The same planes, of which the most recently read are kept. */
  public Planes cached(int capacity) {
    return with(count, new Cache<>(capacity, reader)::get);
  }

  /** All of one plane. */
  public Region whole() {
    return Region.whole(width, height);
  }

  /** The patch of a region of each plane. */
  public Planes cut(Region region) {
    return new Planes(region.width, region.height, count, i -> region.cut(get(i)));
  }
}
