package bmta.core.samples;

import bmta.core.plane.Planes;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Workers;
import java.util.List;
import java.util.stream.IntStream;

/** The sampled planes, with what is derived from each, behind caches. */
public final class Frames {
  /** Planes that are kept beside the bands of a window when memory is short: those around a gap. */
  private static final int NEARBY = 4;

  /** The planes, for an estimator that mixes them as they are. */
  public final Planes planes;

  /** The same planes, for one that mixes their bands and needs few of the planes at a time. */
  public final Planes nearby;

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
    planes = samples.cached(capacity);
    boolean keep = resident || bands == 1;
    nearby = keep ? planes : samples.cached(NEARBY);
    Planes source = keep ? planes : samples;
    cache = new Cache<>(capacity, i -> new Frame(source.get(i), samples, bands));
  }

  /** The bytes that one cached sample takes at most. */
  public static double bytes(Planes samples) {
    return samples.bytes() * 4 / 3 + Math.min(3 * samples.bytes(), Sketch.MOST_BYTES);
  }

  /** The samples at one level of their pyramids. Above the finest, each is made when it is read. */
  public Planes atLevel(int level) {
    Region plane = planes.whole().atLevel(level);
    return level == 0
        ? nearby
        : new Planes(plane.width, plane.height, planes.count, i -> bands(i).summed(level));
  }

  /** The bands of one sample. */
  public Pyramid bands(int sample) {
    return cache.get(sample).bands;
  }

  /** The bands of a window's samples: by band, one plane a sample. */
  public float[][][] bandsOfWindow(int window) {
    int first = windows.first(window);
    List<Pyramid> samples = Workers.map(windows.size(window), i -> bands(first + i));
    return IntStream.range(0, bands)
        .mapToObj(b -> samples.stream().map(sample -> sample.level(b)).toArray(float[][]::new))
        .toArray(float[][][]::new);
  }

  /** The sketches of some consecutive samples. */
  public List<Sketch> sketches(int first, int count) {
    return Workers.map(count, i -> cache.get(first + i).sketch);
  }

  private static final class Frame {
    final Pyramid bands;
    final Sketch sketch;

    Frame(float[] plane, Planes size, int count) {
      bands = Pyramid.bandsOf(plane, size.width, size.height, count);
      sketch = new Sketch(plane, size.width, size.height);
    }
  }
}
