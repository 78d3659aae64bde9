package bmta.analysis.compare;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/** What the methods of a comparison see: some whole slices, and some pixels of the others. */
public final class Hiding {
  /** The whole slices, rising. */
  final int[] sampled;

  final ReadingPattern pattern;
  private final double share;
  private final long seed;

  /** The pattern covers about a share of the pixels, and is the same for the same seed. */
  public Hiding(int[] sampled, ReadingPattern pattern, double share, long seed) {
    this.sampled = sampled;
    this.pattern = pattern;
    this.share = share;
    this.seed = seed;
  }

  /** Whole slices alone are seen. */
  public static Hiding ofSlices(int[] sampled) {
    return new Hiding(sampled, ReadingPattern.NONE, 0, 0);
  }

  /** What TensorCUR is given: this, or the paper's rows if this has no readings. */
  Hiding orRows() {
    return pattern == ReadingPattern.NONE ? new Hiding(sampled, ReadingPattern.ROWS, 0, 0) : this;
  }

  boolean isWhole(int slice) {
    return Arrays.binarySearch(sampled, slice) >= 0;
  }

  /** The pixels that are seen in a slice, unless it is whole. */
  BitSet readings(Planes truth, int slice) {
    Random random = Generators.random(seed * 1_000_003 + (pattern.isFixed() ? 0 : slice));
    return pattern.draw(truth.width, truth.height, sampled.length, share, random);
  }

  /** The stack with NaN wherever it is hidden. */
  Planes shown(Planes truth) {
    return truth.with(truth.count, j -> isWhole(j) ? truth.get(j) : partly(truth, j));
  }

  private float[] partly(Planes truth, int slice) {
    float[] known = truth.get(slice);
    float[] plane = Pixels.blank(known.length);
    readings(truth, slice).stream().forEach(p -> plane[p] = known[p]);
    return plane;
  }
}
