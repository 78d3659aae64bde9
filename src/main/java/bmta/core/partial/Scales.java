package bmta.core.partial;

import bmta.core.covariance.Cycles;
import bmta.core.covariance.Shape;
import bmta.model.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * The shapes from which covariances are mixed. Gaussians whose widths double can be mixed into
 * rough and smooth functions alike.
 */
final class Scales {
  private static final double NARROWEST = 0.7;

  /** Widths along the axis, in usual spacings. All rough ones but the first are lasting. */
  private static final double[] SMOOTH = {0.7, 1.4, 2.8, 5.6, 11, 22};

  private static final double[] ROUGH = {3, 24, 200};

  /** The widths across the plane, in pixels; the first is 0. */
  final double[] widths;

  /** The periods of the cycles, in usual spacings. */
  final double[] periods;

  /** The shapes along the axis; the first few are the lasting ones. */
  final List<Shape> along = new ArrayList<>();

  final int lasting;

  /** By offset along a row or column, the factor of each shape across the plane. */
  private final double[][] factors;

  private Scales(double[] widths, int side, double span, double[] periods) {
    this.widths = widths;
    this.periods = periods;
    factors = new double[side][widths.length];
    for (int a = 0; a < widths.length; a++) {
      Shape shape = a == 0 ? Shape.WHITE : Shape.of(Kernel.GAUSSIAN, widths[a]);
      for (int offset = 0; offset < side; offset++) {
        factors[offset][a] = shape.at(offset);
      }
    }
    along.add(Shape.CONSTANT);
    for (int k = ROUGH.length - 1; k >= 0; k--) {
      if (span > 0 && ROUGH[k] <= Math.max(ROUGH[1], span)) {
        along.add(Shape.of(Kernel.EXPONENTIAL, ROUGH[k]));
      }
    }
    lasting = Math.max(1, along.size() - 1);
    if (span > 0) {
      Arrays.stream(SMOOTH).forEach(width -> along.add(Shape.of(Kernel.GAUSSIAN, width)));
      along.add(Shape.WHITE);
    }
    Arrays.stream(periods).forEach(period -> along.addAll(Cycles.shapes(period, 1)));
  }

  /**
   * The shapes for a stack. The widest spans half the box around the readings, since nothing is
   * known of longer distances.
   *
   * @param periods in positions
   */
  static Scales of(Readings readings, double[] periods) {
    BitSet visited = readings.visited;
    IntSummaryStatistics x = visited.stream().map(p -> p % readings.width).summaryStatistics();
    int rows = (visited.length() - 1) / readings.width - visited.nextSetBit(0) / readings.width;
    double box = Math.max(x.getMax() - x.getMin(), rows);
    double extent = readings.places == readings.planes.pixels() ? box + 1 : box / 2;
    int doublings = (int) (Math.log(Math.max(1, extent / NARROWEST)) / Math.log(2));
    double[] widths = new double[doublings + 2];
    Arrays.setAll(widths, a -> a == 0 ? 0 : Math.scalb(NARROWEST, a - 1));
    return new Scales(
        widths,
        Math.max(readings.width, readings.height),
        readings.positions[readings.count - 1] / readings.spacing,
        Arrays.stream(periods).map(period -> period / readings.spacing).toArray());
  }

  /** The same shapes along the axis, for points of one pixel. */
  Scales withinPixel(Readings readings) {
    return new Scales(
        new double[1], 1, readings.positions[readings.count - 1] / readings.spacing, periods);
  }

  /** The longer side of the plane. */
  int side() {
    return factors.length;
  }

  /** Writes each shape's correlation between pixels so far apart; neither offset is negative. */
  void across(int dx, int dy, double[] correlations) {
    for (int a = 0; a < widths.length; a++) {
      correlations[a] = factors[dx][a] * factors[dy][a];
    }
  }

  /** Each shape's correlation between slices so many ticks apart. */
  double[] along(int ticks) {
    double[] correlations = new double[along.size()];
    Arrays.setAll(correlations, b -> along.get(b).at(ticks / (double) Readings.TICKS));
    return correlations;
  }
}
