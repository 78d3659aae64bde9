package bmta.core.tucker;

import bmta.core.linalg.Matrices;
import bmta.core.runtime.Workers;
import bmta.model.Rank;
import bmta.model.Settings;
import bmta.model.Solver;
import java.util.Arrays;

/** A Tucker model: plane k is the sum over z of axial[z][k] Y' core[z] X. */
public final class Tucker {
  final double[][][] core;
  final double[][] y;
  final double[][] x;

  /** One row a component, one column a plane of the fitted tensor. */
  public final double[][] axial;

  /** The relative squared residual after each sweep. */
  final double[] history;

  Tucker(double[][][] core, double[][] y, double[][] x, double[][] axial, double[] history) {
    this.core = core;
    this.y = y;
    this.x = x;
    this.axial = axial;
    this.history = history;
  }

  /**
   * Fits the model with the solver of the settings. Ranks above what the tensor has are capped.
   *
   * @param shared whether the planes are symmetric, so that one factor serves both directions
   */
  public static Tucker fit(Tensor tensor, Rank rank, boolean shared, Settings settings) {
    int axialRank = Math.min(rank.axial(), tensor.planes.length);
    int rankY = Math.min(rank.spatial(), tensor.height);
    int rankX = Math.min(rank.spatial(), tensor.width);
    // A mode cannot have more components than the other two multiply to.
    int[] ranks = {
      (int) Math.min(rankY, (long) rankX * axialRank),
      (int) Math.min(rankX, (long) rankY * axialRank),
      Math.min(axialRank, rankY * rankX)
    };
    return settings.solver() == Solver.GRADIENT && tensor.squaredNorm > 0
        ? new GradientDescent(tensor, ranks, shared, settings).solve()
        : new OrthogonalIteration(tensor, ranks, shared, settings).solve();
  }

  /** The planes Y' core[z] X, of which every slice is a mix. */
  public float[][] planes() {
    double[][] columns = Matrices.transpose(y);
    return Workers.map(
            core.length,
            z -> {
              double[][] right = Matrices.times(core[z], x);
              int width = x[0].length;
              float[] plane = new float[columns.length * width];
              double[] row = new double[width];
              for (int line = 0; line < columns.length; line++) {
                Arrays.fill(row, 0);
                Matrices.addRows(row, columns[line], 0, right, right.length);
                for (int p = 0; p < width; p++) {
                  plane[line * width + p] = (float) row[p];
                }
              }
              return plane;
            })
        .toArray(new float[0][]);
  }
}
