package bmta.analysis.coverage;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Workers;
import bmta.model.Reconstruction;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * Where and when a map is at or above a threshold. An estimated value counts as its probability.
 */
public final class Coverage {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** Each pixel's share of slices; NaN where it was never measured. */
  public final float[] map;

  /** Each slice's covered pixels. */
  public final double[] covered;

  /** The pixels that have values. */
  public final int pixels;

  /** Goes through every slice. */
  public Coverage(Reconstruction result, double threshold) {
    int slices = result.sampling().outputCount();
    double[] sums = new double[(int) (result.dimension(0) * result.dimension(1))];
    covered = new double[slices];
    // A measured 0.1 is the float nearest to it, and must count as reaching a threshold of 0.1.
    float level = (float) threshold;
    Workers.stage(
        "Measuring coverage",
        slices,
        false,
        j -> {
          float[] values = result.slice(j);
          float[] deviations = result.deviation(j);
          for (int p = 0; p < sums.length; p++) {
            double chance =
                Float.isNaN(values[p])
                    ? Double.NaN
                    : deviations[p] > 0
                        ? NORMAL.cumulativeProbability(((double) values[p] - level) / deviations[p])
                        : values[p] >= level ? 1 : 0;
            sums[p] += chance / slices;
            covered[j] += Double.isNaN(chance) ? 0 : chance;
          }
        });
    map = Pixels.plane(new double[][] {sums});
    pixels = map.length - Pixels.countHoles(map);
  }
}
