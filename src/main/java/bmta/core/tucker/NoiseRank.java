package bmta.core.tucker;

import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.model.Rank;
import java.util.Arrays;

/**
 * The ranks that cut only what is noise.
 *
 * <p>White noise of variance v in a matrix of r rows and c columns puts the eigenvalues of its Gram
 * matrix between v(&radic;c - &radic;r)&sup2; and v(&radic;c + &radic;r)&sup2;. So the smallest
 * eigenvalue bounds v from above, and a component is dropped if it holds no more signal than noise.
 */
public final class NoiseRank {
  private NoiseRank() {}

  /** Whether the three decompositions take a fraction of a second. */
  public static boolean isAffordable(Planes samples) {
    int side = Math.max(samples.width, samples.height);
    return side <= 256
        && samples.count <= 256
        && (double) samples.pixels() * samples.count * (side + samples.count) < 1e9;
  }

  /** The ranks for these samples, or {@link Rank#FULL} if nothing can be told from noise. */
  public static Rank of(Planes samples) {
    double[][][] stack =
        Workers.map(samples.count, i -> Pixels.rows(samples.get(i), samples.width))
            .toArray(new double[0][][]);
    double[][][] unfoldings = {
      Matrices.transpose(Tensor.rows(Tensor.each(stack, Matrices::transpose))),
      Matrices.transpose(Tensor.rows(stack)),
      Tensor.flat(stack)
    };
    double[][] spectra = new double[3][];
    double noise = Double.MAX_VALUE;
    for (int mode = 0; mode < 3; mode++) {
      int rows = unfoldings[mode].length;
      int columns = unfoldings[mode][0].length;
      if (rows < 3 || columns < 2 * rows) {
        return Rank.FULL;
      }
      spectra[mode] = Decompositions.eigenvalues(Matrices.gram(unfoldings[mode]));
      noise = Math.min(noise, spectra[mode][0] / Math.pow(Math.sqrt(columns) - Math.sqrt(rows), 2));
    }
    int[] ranks = new int[3];
    for (int mode = 0; mode < 3; mode++) {
      double floor = 2 * noise * unfoldings[mode][0].length;
      ranks[mode] =
          Math.max(1, (int) Arrays.stream(spectra[mode]).filter(value -> value > floor).count());
    }
    int spatial = Math.max(ranks[0], ranks[1]);
    boolean cuts = spatial < Math.max(samples.width, samples.height) || ranks[2] < samples.count;
    // Without noise, all that could go is rounding error.
    boolean noisy = noise * samples.pixels() > 1e-12 * spectra[2][samples.count - 1];
    return cuts && noisy ? Rank.of(spatial, ranks[2]) : Rank.FULL;
  }
}
