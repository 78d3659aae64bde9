package bmta.core.samples;

import bmta.core.plane.Planes;
import bmta.core.plane.Pyramid;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import java.util.List;

/** The sampled planes, with what is derived from each, behind one cache. */
public final class Frames {
  /** The planes themselves. */
  public final Planes planes;

  /** The windows along the axis. */
  public final Windows windows;

  /** The number of spatial bands. */
  public final int bands;

  /** Whether all samples fit in memory, so that distant ones may be worked on at once. */
  public final boolean resident;

  private final Cache<Frame> cache;

  /**
   * Reads nothing yet.
   *
   * @param split false for matrices, whose neighbouring entries have nothing in common
   */
  public Frames(Planes samples, boolean split, int capacity, boolean resident) {
    bands = split ? Pyramid.levelsFor(samples.width, samples.height) : 1;
    windows = new Windows(samples.count);
    this.resident = resident;
    cache = new Cache<>(capacity, i -> new Frame(samples.get(i), samples, bands));
    planes = samples.with(samples.count, i -> cache.get(i).plane);
  }

  /** The bytes that one cached sample takes at most. */
  public static double bytes(Planes samples) {
    return samples.bytes() * 4 / 3 + Math.min(3 * samples.bytes(), Sketch.MOST_BYTES);
  }

  /** The pyramid of one sample. */
  public Pyramid pyramid(int sample) {
    return cache.get(sample).pyramid.get();
  }

  /** The pyramids of a window's samples. */
  public List<Pyramid> pyramids(int window) {
    int first = windows.first(window);
    return Workers.map(windows.size(window), i -> pyramid(first + i));
  }

  public List<Sketch> sketches(int first, int count) {
    return Workers.map(count, i -> cache.get(first + i).sketch.get());
  }

  private static final class Frame {
    final float[] plane;
    final Lazy<Pyramid> pyramid;
    final Lazy<Sketch> sketch;

    Frame(float[] plane, Planes size, int bands) {
      this.plane = plane;
      pyramid = new Lazy<>(() -> Pyramid.of(plane, size.width, size.height, bands));
      sketch = new Lazy<>(() -> new Sketch(pyramid.get()));
    }
  }
}
