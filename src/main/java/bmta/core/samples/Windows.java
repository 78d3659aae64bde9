package bmta.core.samples;

import bmta.core.estimate.Axis;
import java.util.Arrays;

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

  /** Lays out so many samples. */
  public Windows(int samples) {
    this.samples = samples;
    int gaps = samples - 1;
    // With an odd count no border falls half-way between two samples.
    int count = samples <= SIZE ? 1 : (int) Math.ceil(gaps / GAPS_A_BLOCK) | 1;
    borders = new double[count + 1];
    Arrays.setAll(borders, k -> Math.rint((double) k * gaps / count));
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

  /** The first sample of a window. */
  public int first(int window) {
    int padding = (size(window) - blockSize(window)) / 2;
    return Math.max(0, Math.min((int) borders[window] - padding, samples - size(window)));
  }

  /** The number of samples in a window. */
  public int size(int window) {
    return count() == 1 ? samples : SIZE - (SIZE - blockSize(window)) % 2;
  }

  private int blockSize(int window) {
    return (int) (borders[window + 1] - borders[window]) + 1;
  }
}
