package bmta.core.samples;

import bmta.core.linalg.Quantiles;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * Finds the few values of a sample that lie far outside the range of the samples around it, as a
 * saturated pixel or a cosmic ray does. One such value can hold more energy than the whole picture,
 * and would then decide the weights and the motion everywhere.
 */
public final class Spikes {
  /** The usual range is the median one of so many samples around. */
  private static final int AROUND = 5;

  /** If more than one pixel in so many lies outside, the picture itself has changed. */
  private static final int RARITY = 64;

  private final Planes samples;
  private final boolean images;

  /** By sample, once it is known: the lowest and the highest value. */
  private final AtomicReferenceArray<double[]> ranges;

  /** Reads nothing yet. Only images have spikes: a matrix's large entries are its signal. */
  Spikes(Planes samples, boolean images) {
    this.images = images;
    this.samples = samples;
    ranges = new AtomicReferenceArray<>(samples.count);
  }

  /** Takes a sample's range from its plane, which spares reading it again. Returns the plane. */
  float[] noteRange(int sample, float[] plane) {
    if (images && ranges.get(sample) == null) {
      ranges.set(sample, Pixels.range(plane));
    }
    return plane;
  }

  private double[] range(int sample) {
    return ranges.updateAndGet(
        sample, own -> own == null ? Pixels.range(samples.get(sample)) : own);
  }

  /**
   * The sample with its spikes cut off at one width beyond the usual range; itself if it has none.
   */
  float[] cut(int sample) {
    return changed(sample).orElseGet(() -> samples.get(sample));
  }

  /** What is cut off a sample, in a new plane. */
  public Optional<float[]> excess(int sample) {
    return changed(sample).map(cut -> Pixels.minus(samples.get(sample), cut));
  }

  private Optional<float[]> changed(int sample) {
    if (!images || samples.pixels() < RARITY) {
      return Optional.empty();
    }
    int first = Math.max(0, Math.min(sample - AROUND / 2, samples.count - AROUND));
    int end = Math.min(samples.count, first + AROUND);
    double low = -Quantiles.of(IntStream.range(first, end).mapToDouble(i -> -range(i)[0]), 0.5);
    double high = Quantiles.of(IntStream.range(first, end).mapToDouble(i -> range(i)[1]), 0.5);
    float least = (float) (2 * low - high);
    float most = (float) (2 * high - low);
    if (low == high || (range(sample)[0] >= least && range(sample)[1] <= most)) {
      return Optional.empty();
    }
    float[] plane = samples.get(sample).clone();
    int outside = 0;
    for (int p = 0; p < plane.length; p++) {
      outside += plane[p] < least || plane[p] > most ? 1 : 0;
      plane[p] = Math.max(least, Math.min(most, plane[p]));
    }
    return outside <= plane.length / RARITY ? Optional.of(plane) : Optional.empty();
  }
}
