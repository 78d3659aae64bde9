package bmta.core.partial;

import java.util.BitSet;

/** The readings of one sample, packed so that a sparse plane takes little memory. */
final class SampleReadings {
  /** A sample without readings. */
  static final SampleReadings NONE = new SampleReadings(new long[0], new float[0]);

  /** One bit for each pixel, and the number of readings before each word of them. */
  private final long[] words;

  private final int[] ranks;
  private final float[] values;
  private final BitSet censored = new BitSet();

  /** Empty if every value is one reading. */
  private float[] counts = {};

  private SampleReadings(long[] words, float[] values) {
    this.words = words;
    this.values = values;
    ranks = new int[words.length];
    for (int w = 1; w < words.length; w++) {
      ranks[w] = ranks[w - 1] + Long.bitCount(words[w - 1]);
    }
  }

  /** The finite pixels of a plane, of which there are so many. */
  static SampleReadings of(float[] plane, int count) {
    long[] words = new long[(plane.length + 63) / 64];
    float[] values = count == plane.length ? plane : new float[count];
    for (int p = 0, k = 0; p < plane.length; p++) {
      if (Float.isFinite(plane[p])) {
        words[p >> 6] |= 1L << p;
        if (count < plane.length) {
          values[k++] = plane[p];
        }
      }
    }
    return new SampleReadings(words, values);
  }

  /**
   * The same readings with their counts. A cell in which nothing was heard is censored: its value
   * is an upper bound. Where only some readings were unheard, those count at the floor.
   */
  SampleReadings counted(float[] heard, float[] unheard, double floor) {
    SampleReadings counted = new SampleReadings(words, values.clone());
    counted.counts = new float[values.length];
    for (int p = next(0, heard.length), k = 0; p >= 0; p = next(p + 1, heard.length), k++) {
      float silent = unheard[p] > 0 ? unheard[p] : 0;
      float count = heard[p] > 0 ? heard[p] + silent : Math.max(1, silent);
      counted.counts[k] = count;
      counted.censored.set(k, silent >= count);
      if (silent > 0) {
        counted.values[k] += (float) (silent / count * Math.min(0, floor - values[k]));
      }
    }
    return counted;
  }

  int count() {
    return values.length;
  }

  boolean has(int pixel) {
    return pixel >> 6 < words.length && (words[pixel >> 6] >>> pixel & 1) != 0;
  }

  /** The first pixel with a reading from one pixel up to, and without, another; or -1. */
  int next(int from, int to) {
    int last = Math.min((to - 1) >> 6, words.length - 1);
    long mask = -1L << from;
    for (int w = from >> 6; w <= last; w++, mask = -1) {
      if ((words[w] & mask) != 0) {
        int pixel = (w << 6) + Long.numberOfTrailingZeros(words[w] & mask);
        return pixel < to ? pixel : -1;
      }
    }
    return -1;
  }

  /** The pixel of a reading, by its rank. */
  int pixel(int rank) {
    int low = 0;
    for (int step = Integer.highestOneBit(ranks.length); step > 0; step /= 2) {
      low += low + step < ranks.length && ranks[low + step] <= rank ? step : 0;
    }
    long word = words[low];
    for (int k = ranks[low]; k < rank; k++) {
      word &= word - 1;
    }
    return (low << 6) + Long.numberOfTrailingZeros(word);
  }

  private int rank(int pixel) {
    return ranks[pixel >> 6] + Long.bitCount(words[pixel >> 6] & ~(-1L << pixel));
  }

  /** The value at a pixel that has one. */
  float value(int pixel) {
    return values[rank(pixel)];
  }

  /** The variance of that value's noise, over that of a single reading. */
  double noise(int pixel) {
    return counts.length == 0 ? 1 : 1 / counts[rank(pixel)];
  }

  /** Whether that value is only an upper bound. */
  boolean isCensored(int pixel) {
    return counts.length > 0 && censored.get(rank(pixel));
  }

  /** The pixels that have readings, in a new set. */
  BitSet pixels() {
    return BitSet.valueOf(words);
  }

  /** The squared distance from a pixel to the nearest other reading, or a limit if that is less. */
  double squaredDistance(int pixel, int width, double limit) {
    int x = pixel % width;
    int y = pixel / width;
    int height = (64 * words.length + width - 1) / width;
    double best = limit;
    for (int dy = 0; (double) dy * dy < best && dy < height; dy = dy > 0 ? -dy : 1 - dy) {
      int row = (y + dy) * width;
      int span = (int) Math.min(width, Math.sqrt(best - (double) dy * dy));
      int end = row + Math.min(width, x + span + 1);
      int p = row < 0 ? -1 : next(row + Math.max(0, x - span), end);
      for (; p >= 0; p = p - row > x ? -1 : next(p + 1, end)) {
        double dx = p - row - x;
        best = p == pixel ? best : Math.min(best, dx * dx + (double) dy * dy);
      }
    }
    return best;
  }
}
