package bmta.core.samples;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.plane.Strata;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Workers;
import java.util.List;
import java.util.stream.IntStream;

/** The sampled planes, with what is derived from each, behind caches. */
public final class Frames {
  /** When memory is short, only this many planes around a gap are kept beside a window's bands. */
  private static final int NEARBY = 4;

  private static final int PROBED_VALUES = 1 << 17;
  private static final int FEWEST_PROBES = 32;

  /** The planes, for an estimator that mixes them as they are. */
  public final Planes planes;

  /** The same planes less their spikes, for one that mixes their bands and needs few at a time. */
  public final Planes nearby;

  /** What the bands and sketches leave out. */
  public final Spikes spikes;

  /** The windows along the axis. */
  public final Windows windows;

  /** The number of spatial bands. */
  public final int bands;

  /** Whether all samples fit in memory, so that distant ones may be worked on at once. */
  public final boolean resident;

  private final Planes source;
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
    source = keep ? planes : samples;
    spikes = new Spikes(source, split);
    Planes cut = source.with(samples.count, spikes::cut);
    nearby = keep ? cut : cut.cached(NEARBY);
    cache = new Cache<>(capacity, i -> new Frame(cut.get(i), samples, bands));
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

  /** The bands of some samples: by band, one plane a sample. */
  public float[][][] bandsOf(int[] samples) {
    List<Pyramid> pyramids = Workers.map(samples.length, resident, i -> bands(samples[i]));
    return IntStream.range(0, bands)
        .mapToObj(b -> pyramids.stream().map(sample -> sample.level(b)).toArray(float[][]::new))
        .toArray(float[][][]::new);
  }

  /** The sketches of some samples. */
  public List<Sketch> sketches(int[] samples) {
    return Workers.map(samples.length, resident, i -> cache.get(samples[i]).sketch);
  }

  /** By sample: the same few pixels of each, scattered over the plane. It reads every sample. */
  public float[][] probes() {
    int[] pixels =
        Strata.scattered(planes.pixels(), Math.max(FEWEST_PROBES, PROBED_VALUES / planes.count));
    float[][] values =
        Workers.map(planes.count, i -> Pixels.pick(spikes.noteRange(i, source.get(i)), pixels))
            .toArray(new float[0][]);
    Spikes own = new Spikes(Planes.of(pixels.length, 1, values), bands > 1);
    return IntStream.range(0, values.length).mapToObj(own::cut).toArray(float[][]::new);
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
