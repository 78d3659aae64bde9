package bmta.core.samples;

import bmta.core.estimate.Axis;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Cuts the gaps into blocks and gives each block a window of samples around it. The layout is the
 * same from either end.
 */
public final class Windows {
  /** The most samples in a window. */
  public static final int SIZE = 16;

  private static final double GAPS_A_BLOCK = 5;

  private final int samples;

  /** The sample at which each block starts, and the last sample. */
  private final double[] borders;

  private final int[] firsts;
  private final int[] sizes;

  /** Lays out so many samples. */
  public Windows(int samples) {
    this.samples = samples;
    int gaps = samples - 1;
    // With an odd count no border falls half-way between two samples.
    int count = samples <= SIZE ? 1 : (int) Math.ceil(gaps / GAPS_A_BLOCK) | 1;
    int[] cuts =
        IntStream.rangeClosed(0, count)
            .map(k -> (int) Math.rint((double) k * gaps / count))
            .toArray();
    int[] lengths = new int[count];
    int[] starts = new int[count];
    for (int k = 0; k < count; k++) {
      int block = cuts[k + 1] - cuts[k] + 1;
      lengths[k] = count == 1 ? samples : SIZE - (SIZE - block) % 2;
      starts[k] = Math.max(0, Math.min(cuts[k] - (lengths[k] - block) / 2, samples - lengths[k]));
    }
    // Near the ends, neighbouring blocks have the same window, which is then fitted only once.
    int[] kept =
        IntStream.range(0, count)
            .filter(k -> k == 0 || starts[k] != starts[k - 1] || lengths[k] != lengths[k - 1])
            .toArray();
    firsts = Arrays.stream(kept).map(k -> starts[k]).toArray();
    sizes = Arrays.stream(kept).map(k -> lengths[k]).toArray();
    borders =
        IntStream.concat(Arrays.stream(kept).map(k -> cuts[k]), IntStream.of(gaps))
            .asDoubleStream()
            .toArray();
  }

  /** The number of windows. */
  public int count() {
    return borders.length - 1;
  }

  /** The window that serves a gap. */
  public int ofGap(int gap) {
    return Axis.gapAt(borders, gap);
  }

  /** The window that serves a sample: of two, the one nearer the middle. */
  public int ofSample(int sample) {
    return ofGap(2 * sample < samples ? sample : sample - 1);
  }

  /** The samples of a window. */
  public int[] samples(int window) {
    return IntStream.range(firsts[window], firsts[window] + sizes[window]).toArray();
  }

  /** The first sample of a window. */
  public int first(int window) {
    return firsts[window];
  }

  /** The number of samples in a window. */
  public int size(int window) {
    return sizes[window];
  }
}
