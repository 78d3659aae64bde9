package bmta.core.kriging;

import bmta.core.linalg.Quantiles;
import bmta.core.plane.Strata;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * Counted photons are noisier where they are many. A pixel that is only somewhat brighter than the
 * rest is classed with them, and its own few samples cannot tell its noise; the whole plane can.
 */
final class ShotNoise {
  private static final int CELLS = 2048;

  /** With fewer cells the slope is mostly chance. */
  private static final int FEWEST_CELLS = 256;

  /** The bright cells must be this much noisier than the dark ones, which chance does not reach. */
  private static final double LEAST_RATIO = 1.3;

  private ShotNoise() {}

  /** Raises variances, in place, to at least that of a dark pixel times the growth of the noise. */
  static void raise(float[] variances, float[] first, float[] second, int width) {
    int columns = width / 2;
    int[] cells = Strata.scattered(columns * (first.length / width / 2), CELLS);
    if (cells.length < FEWEST_CELLS) {
      return;
    }
    Cell[] sorted = new Cell[cells.length];
    Arrays.setAll(
        sorted,
        k ->
            new Cell(
                2 * (cells[k] / columns * width + cells[k] % columns),
                width,
                first,
                second,
                variances));
    Arrays.sort(sorted, (a, b) -> Double.compare(a.brightness, b.brightness));
    Cell[] dark = Arrays.copyOf(sorted, sorted.length / 3);
    Cell[] bright = Arrays.copyOfRange(sorted, sorted.length - dark.length, sorted.length);
    double ratio =
        median(bright, cell -> cell.squaredDetail) / median(dark, cell -> cell.squaredDetail);
    double low = median(dark, cell -> cell.brightness);
    double rise = median(bright, cell -> cell.brightness) - low;
    if (!(ratio > LEAST_RATIO && low > 0 && rise > 0)) {
      return;
    }
    // Photon noise grows no faster than the count. What does is signal, which the classes account
    // for.
    float slope = (float) Math.min((ratio - 1) / rise, 1 / low);
    float least = (float) median(dark, cell -> cell.variance);
    float atZero = (float) (1 - slope * low);
    for (int p = 0; p < variances.length; p++) {
      variances[p] =
          Math.max(variances[p], least * (atZero + slope * (0.5f * first[p] + 0.5f * second[p])));
    }
  }

  private static double median(Cell[] cells, ToDoubleFunction<Cell> value) {
    return Quantiles.of(Arrays.stream(cells).mapToDouble(value), 0.5);
  }

  /** Two by two pixels in both samples. */
  private static final class Cell {
    final double brightness;

    /** The diagonal detail of the change keeps white noise and little else. */
    final double squaredDetail;

    final double variance;

    Cell(int corner, int width, float[] first, float[] second, float[] variances) {
      double sum = 0;
      double detail = 0;
      for (int k = 0; k < 4; k++) {
        int p = corner + k % 2 + k / 2 * width;
        sum += (double) first[p] + second[p];
        detail += (k == 0 || k == 3 ? 1 : -1) * ((double) second[p] - first[p]);
      }
      brightness = sum / 8;
      squaredDetail = detail * detail;
      variance = variances[corner];
    }
  }
}
