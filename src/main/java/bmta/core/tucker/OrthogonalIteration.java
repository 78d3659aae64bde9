package bmta.core.tucker;

import bmta.core.linalg.Matrices;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.Random;

/** Higher-order orthogonal iteration: each factor in turn becomes the best one for the others. */
final class OrthogonalIteration {
  private static final int DEFAULT_SWEEPS = 50;

  /** A sweep that takes less than this share off the residual is the last. */
  private static final double TOLERANCE = 5e-4;

  private static final double SMALL_TOLERANCE = 2e-5;

  private final Tensor tensor;
  private final int[] ranks;
  private final boolean shared;
  private final Settings settings;

  /** The ranks are those of y, x and the axis. */
  OrthogonalIteration(Tensor tensor, int[] ranks, boolean shared, Settings settings) {
    this.tensor = tensor;
    this.ranks = ranks;
    this.shared = shared;
    this.settings = settings;
  }

  Tucker solve() {
    // The start is the higher-order SVD: exact for small planes, sketched at random for large ones.
    Random random = new Random(settings.seed());
    double[][][] probed =
        tensor.width <= Subspace.SMALL
            ? tensor.alongX(Matrices.identity(tensor.width))
            : tensor.alongX(
                Subspace.random(ranks[1], tensor.width, random),
                Subspace.random(
                    Math.min(ranks[2] + 2, tensor.planes.length), tensor.planes.length, random));
    double[][] y =
        Subspace.improve(Tensor.rows(probed), Subspace.random(ranks[0], tensor.height, random));
    double[][][] projected = tensor.alongY(y);
    double[][] x =
        shared
            ? y
            : Subspace.improve(
                Tensor.rows(projected), Subspace.random(ranks[1], tensor.width, random));

    Tucker best = complete(projected, y, x, new double[0]);
    for (int sweep = 1; sweep < settings.iterations().orElse(DEFAULT_SWEEPS); sweep++) {
      y =
          Subspace.improve(
              Tensor.rows(
                  shared ? Tensor.mix(best.axial, projected) : tensor.alongX(x, best.axial)),
              y);
      projected = tensor.alongY(y);
      x = shared ? y : Subspace.improve(Tensor.rows(Tensor.mix(best.axial, projected)), x);
      Tucker next = complete(projected, y, x, best.history);
      double before = best.history[sweep - 1];
      double after = next.history[sweep];
      // With a shared factor a sweep can overshoot, so the better of the two is kept.
      best = after <= before ? next : best;
      if (before - after <= (tensor.isSmall() ? SMALL_TOLERANCE : TOLERANCE) * after + 1e-15) {
        break;
      }
    }
    return best;
  }

  /** The best axial factor and core for two spatial factors. */
  private Tucker complete(double[][][] projected, double[][] y, double[][] x, double[] earlier) {
    double[][][] cores = Tensor.each(projected, matrix -> Matrices.timesTransposed(matrix, x));
    double[][] axial = Subspace.leading(Matrices.transpose(Tensor.flat(cores)), ranks[2]);
    double[][][] core = Tensor.mix(axial, cores);
    double kept = Matrices.dot(Tensor.rows(core), Tensor.rows(core));
    double[] history = Arrays.copyOf(earlier, earlier.length + 1);
    history[earlier.length] =
        tensor.squaredNorm == 0 ? 0 : Math.max(0, 1 - kept / tensor.squaredNorm);
    return new Tucker(core, y, x, axial, history);
  }
}
