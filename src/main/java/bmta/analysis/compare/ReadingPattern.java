package bmta.analysis.compare;

import bmta.core.plane.Blur;
import bmta.core.plane.Strata;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

/** Which pixels of the hidden slices the methods of a comparison may see. */
public enum ReadingPattern {
  /** None. */
  NONE(0),
  /** The paper's horizontal slices: evenly spread rows, as many as there are samples. */
  ROWS(0),
  /** The same random pixels in every slice. */
  SENSORS(0.02),
  /** Random rows and columns, which differ from slice to slice. */
  ROUTES(0.03),
  /** What patches leave, that are about a fifth of the plane wide and differ likewise. */
  CLOUDS(0.5),
  /** Random pixels, which differ likewise. */
  SCATTERED(0.1);

  private static final int BLURS_A_SIDE = 12;

  /** The share of the pixels that is seen unless another is given; 0 where it cannot be chosen. */
  public final double usualShare;

  ReadingPattern(double usualShare) {
    this.usualShare = usualShare;
  }

  /** Whether the same pixels are seen in every slice. */
  public boolean isFixed() {
    return this == ROWS || this == SENSORS;
  }

  /** The pixels that are seen in one slice. */
  BitSet draw(int width, int height, int samples, double share, Random random) {
    BitSet seen = new BitSet();
    if (this == ROWS) {
      for (int y : Strata.spread(height, samples)) {
        seen.set(y * width, (y + 1) * width);
      }
    } else if (this == ROUTES) {
      do {
        int x = random.nextInt(width);
        int y = random.nextInt(height);
        seen.set(y * width, (y + 1) * width);
        IntStream.range(0, height).forEach(row -> seen.set(row * width + x));
      } while (seen.cardinality() + (width + height) / 2.0 < share * width * height);
    } else if (this != NONE) {
      float[] field = new float[width * height];
      for (int p = 0; p < field.length; p++) {
        field[p] = random.nextFloat() - 0.5f;
      }
      if (this == CLOUDS) {
        Blur.tent(field, width, height, Math.max(1, Math.max(width, height) / BLURS_A_SIDE));
      }
      float[] sorted = field.clone();
      Arrays.sort(sorted);
      float highest = sorted[(int) Math.max(0, Math.round(share * field.length) - 1)];
      IntStream.range(0, field.length).filter(p -> field[p] <= highest).forEach(seen::set);
    }
    return seen;
  }
}
