package bmta.core.kriging;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Uncertainty;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.runtime.Cache;

/**
 * Spreads a slice's expected error over its pixels: by the variances of their classes, and by how
 * much they change around the gap itself.
 */
public final class KrigingUncertainty implements Uncertainty {
  /**
   * The parts of the error that lie where the gap changes, and where the series bends at its ends.
   */
  private static final double GAP_SHARE = 0.2;

  private static final double BEND_SHARE = 0.3;

  /** The part that may turn up anywhere. */
  private static final float FLOOR = 0.05f;

  private final Kriging kriging;
  private final Axis axis;
  private final Planes planes;
  private final Adjustment adjustment;

  /** By gap: each pixel's deviation over the root of the slice's variance. */
  private final Cache<float[]> shapes;

  /** Changes the variances in a gap, for an estimator that improves on kriging there. */
  public interface Adjustment {
    /** Changes, in place, each pixel's variance half-way across the gap, given in some unit. */
    void apply(int gap, float[] variances, double unit);
  }

  /** Reads nothing yet. */
  public KrigingUncertainty(Kriging kriging) {
    this(kriging, (gap, variances, unit) -> {});
  }

  /** The same with an adjustment between the samples. */
  public KrigingUncertainty(Kriging kriging, Adjustment adjustment) {
    this.kriging = kriging;
    this.adjustment = adjustment;
    axis = kriging.axis;
    planes = kriging.frames.nearby;
    shapes =
        new Cache<>(
            kriging.frames.resident ? planes.count : 1,
            gap -> shape((axis.samples[gap] + axis.samples[gap + 1]) / 2));
  }

  @Override
  public float[][] deviations(double[] positions, Region region) {
    double[] variances = kriging.variances(positions);
    float[][] deviations = new float[positions.length][];
    for (int k = 0; k < positions.length; k++) {
      deviations[k] = Pixels.times(region.cut(shapeAt(positions[k])), Math.sqrt(variances[k]));
      float[] own = deviations[k];
      if (planes.count > 1) {
        // A spike most likely belongs to its sample alone, so all that is left of it may be wrong.
        kriging
            .spikesAt(positions[k], region)
            .forEach(spikes -> Pixels.addInQuadrature(own, spikes));
      }
    }
    return deviations;
  }

  /** Beyond the samples, signal outgrows noise, so each position has a shape of its own. */
  private float[] shapeAt(double position) {
    if (planes.count == 1) {
      return Pixels.filled(planes.pixels(), 1);
    }
    return axis.isOutside(position) ? shape(position) : shapes.get(axis.gapAt(position));
  }

  private float[] shape(double position) {
    double unit = kriging.variances(new double[] {position})[0];
    if (!(unit > 0)) {
      return new float[planes.pixels()];
    }
    int gap = axis.gapAt(position);
    float[] modelled = kriging.varianceMap(position);
    float[] map = new float[planes.pixels()];
    double local = addLocalChange(map, gap);
    if (kriging.frames.bands > 1) {
      ShotNoise.raise(modelled, planes.get(gap), planes.get(gap + 1), planes.width);
      map = smoothed(map, modelled);
    }
    Pixels.addScaled(map, 1 - local, modelled);

    addFloor(map);
    if (!axis.isOutside(position)) {
      adjustment.apply(gap, map, unit);
    }
    return roots(map);
  }

  private static void addFloor(float[] map) {
    for (int p = 0; p < map.length; p++) {
      map[p] = FLOOR + (1 - FLOOR) / 2 * (map[p] + Math.abs(map[p]));
    }
  }

  private static float[] roots(float[] map) {
    for (int p = 0; p < map.length; p++) {
      map[p] = (float) Math.sqrt(map[p]);
    }
    return map;
  }

  /**
   * Smooths the squares as shares of their classes' variance, so that a lone pixel keeps its own.
   */
  private float[] smoothed(float[] squares, float[] modelled) {

    for (int p = 0; p < squares.length; p++) {
      squares[p] /= FLOOR + Math.abs(modelled[p]);
    }
    float[] smooth = Pyramid.smoothed(squares, planes.width, planes.height);
    for (int p = 0; p < smooth.length; p++) {
      smooth[p] *= FLOOR + Math.abs(modelled[p]);
    }
    return smooth;
  }

  /** Returns the mean that it added. */
  private double addLocalChange(float[] map, int gap) {
    double added = addSquares(map, Pixels.minus(planes.get(gap + 1), planes.get(gap)), GAP_SHARE);
    for (int sample = Math.max(1, gap); sample <= Math.min(gap + 1, planes.count - 2); sample++) {
      double later = axis.fraction(axis.samples[sample], sample - 1, sample + 1);
      float[][] three = {planes.get(sample - 1), planes.get(sample), planes.get(sample + 1)};
      added += addSquares(map, Mixer.mix(three, later - 1, 1, -later), BEND_SHARE / 2);
    }
    return added;
  }

  /** Adds the squares, scaled to a mean of {@code share}; returns the mean that it added. */
  private static double addSquares(float[] map, float[] values, double share) {
    double meanSquare = Pixels.meanProduct(values, values);
    if (!(meanSquare > Float.MIN_NORMAL * (double) Float.MIN_NORMAL)) {
      return 0;
    }
    float factor = (float) Math.sqrt(share / meanSquare);
    for (int p = 0; p < map.length; p++) {
      float scaled = factor * values[p];
      map[p] += scaled * scaled;
    }
    return share;
  }
}
