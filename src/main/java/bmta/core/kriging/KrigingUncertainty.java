package bmta.core.kriging;

import bmta.core.estimate.Uncertainty;
import bmta.core.plane.Blur;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Workers;
import java.util.Arrays;

/**
 * Spreads a slice's expected error over its pixels: they err most where the scene changes most,
 * across the gap itself and over the window around it.
 */
public final class KrigingUncertainty implements Uncertainty {
  private static final double GAP_SHARE = 0.25;
  private static final double BEND_SHARE = 0.35;

  /** The part of the error that may turn up anywhere. */
  private static final double FLOOR = 0.12;

  /** The part that spills over to places nearby, where the samples may have missed a change. */
  private static final double SPILL = 0.4;

  private static final int SPILLS_A_SIDE = 12;
  private static final int RADIUS = 1;

  private final Kriging kriging;
  private final Planes planes;
  private final Cache<float[]> windows;
  private final Cache<float[]> shapes;

  /** Reads nothing yet. */
  public KrigingUncertainty(Kriging kriging) {
    this.kriging = kriging;
    planes = kriging.frames.planes;
    windows = new Cache<>(kriging.frames.resident ? 4 : 1, this::overWindow);
    shapes = new Cache<>(kriging.frames.resident ? planes.count : 1, this::shape);
  }

  @Override
  public float[][] deviations(double[] positions, Region region) {
    double[] variances = kriging.variances(positions);
    float[] shape = region.cut(shapes.get(kriging.axis.gapAt(positions[0]))).clone();
    for (int p = 0; p < shape.length; p++) {
      shape[p] = (float) Math.sqrt(FLOOR + (1 - FLOOR) * Math.max(0, shape[p]));
    }
    return Mixer.mix(
        new float[][] {shape},
        Arrays.stream(variances)
            .mapToObj(variance -> new double[] {Math.sqrt(variance)})
            .toArray(double[][]::new));
  }

  /** A map with a mean of 1. */
  private float[] shape(int gap) {
    float[] map = new float[planes.pixels()];
    if (planes.count == 1) {
      Arrays.fill(map, 1);
      return map;
    }
    double own = add(map, change(gap), GAP_SHARE);
    for (int sample = Math.max(1, gap); sample <= Math.min(gap + 1, planes.count - 2); sample++) {
      double later = kriging.axis.fraction(kriging.axis.samples[sample], sample - 1, sample + 1);
      float[][] three = {planes.get(sample - 1), planes.get(sample), planes.get(sample + 1)};
      own += add(map, Mixer.mix(three, later - 1, 1, -later), BEND_SHARE / 2);
    }
    Mixer.add(
        new float[][] {windows.get(kriging.frames.windows.ofGap(gap))},
        new double[][] {{1 - own}},
        new float[][] {map});
    if (kriging.frames.bands == 1) {
      return map;
    }

    float[] near = Blur.tent(map, planes.width, planes.height, RADIUS);
    float[] around =
        Blur.tent(
            near.clone(),
            planes.width,
            planes.height,
            Math.max(2, (int) (Math.sqrt(map.length) / SPILLS_A_SIDE)));
    return Mixer.mix(new float[][] {near, around}, 1 - SPILL, SPILL);
  }

  private float[] overWindow(int window) {
    int first = kriging.frames.windows.first(window);
    int gaps = kriging.frames.windows.size(window) - 1;
    float[] map = new float[planes.pixels()];
    double total = 0;
    for (int gap = first; gap < first + gaps; gap++) {
      Workers.checkpoint();
      total += add(map, change(gap), 1);
    }
    for (int p = 0; p < map.length; p++) {
      map[p] = total > 0 ? (float) (map[p] / total) : 1;
    }
    return map;
  }

  private float[] change(int gap) {
    return Pixels.minus(planes.get(gap + 1), planes.get(gap));
  }

  /** Adds the squares, scaled to a mean of {@code share}; returns the mean that it added. */
  public static double add(float[] map, float[] values, double share) {
    double meanSquare = Pixels.meanProduct(values, values);
    if (meanSquare == 0) {
      return 0;
    }
    double factor = share / meanSquare;
    for (int p = 0; p < map.length; p++) {
      map[p] += (float) (factor * values[p] * values[p]);
    }
    return share;
  }
}
