package bmta.core.paper;

import bmta.core.estimate.Axis;
import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.prior.BasisFunctions;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The least-squares fit of the basis to the samples: coefficients are (&Psi;S)&#8314;C. */
final class BasisFit {
  /** Positions at which the amplification is looked for; it varies smoothly between them. */
  private static final int PROBES = 500;

  final BasisFunctions functions;

  /** (&Psi;S)&#8314;, l by d. */
  final double[][] inverse;

  private final Axis axis;
  private final double[][] sampledRows;

  BasisFit(Axis axis, BasisFunctions functions) {
    this.axis = axis;
    this.functions = functions;
    sampledRows = functions.at(axis.samples);
    inverse = Decompositions.pseudoInverse(sampledRows);
  }

  /** The weight of each sample in the fit at a position. */
  double[] weights(double position) {
    return Matrices.times(new double[][] {functions.at(position)}, inverse)[0];
  }

  /** The weights with which the other samples predict one. */
  double[] without(int sample) {
    double[][] others = sampledRows.clone();
    others[sample] = new double[functions.order];
    return Matrices.times(
        new double[][] {sampledRows[sample]}, Decompositions.pseudoInverse(others))[0];
  }

  /** The largest sum of absolute weights along the axis: how far the fit can overshoot. */
  double amplification() {
    DoubleStream middles =
        IntStream.range(1, axis.count())
            .mapToDouble(i -> (axis.samples[i - 1] + axis.samples[i]) / 2);
    double[] rising = DoubleStream.concat(axis.extent(), middles).sorted().distinct().toArray();
    int probes = Math.min(PROBES, rising.length);
    double largest = 0;
    for (int k = 0; k < probes; k++) {
      double position = rising[(int) (k * (rising.length - 1L) / Math.max(1, probes - 1))];
      largest = Math.max(largest, Arrays.stream(weights(position)).map(Math::abs).sum());
    }
    return largest;
  }

  /** The smallest singular value of &Psi;U, U being an orthonormal basis of S over all slices. */
  double smallestSingularValue() {
    double[] all =
        DoubleStream.concat(Arrays.stream(axis.samples), Arrays.stream(axis.targets))
            .distinct()
            .toArray();
    double[][] space = Decompositions.columnSpace(functions.at(all));
    Arrays.setAll(space, k -> Arrays.copyOf(space[k], axis.count()));
    return space.length == 0 ? 0 : Decompositions.singularValues(space)[0];
  }

  /**
   * The paper's &kappa; on the samples: the norm of their projection on the basis over their own.
   */
  double alignment(Planes samples, float[][] coefficients) {
    double total =
        Workers.map(samples.count, i -> Pixels.meanSquare(samples.get(i))).stream()
            .mapToDouble(Double::doubleValue)
            .sum();
    double projected = 0;
    double[][] metric = Matrices.gram(Matrices.transpose(sampledRows));
    for (int a = 0; a < metric.length; a++) {
      for (int b = 0; b < metric.length; b++) {
        projected += metric[a][b] * Pixels.meanProduct(coefficients[a], coefficients[b]);
      }
    }
    return total == 0 ? 1 : Math.sqrt(Math.max(0, Math.min(1, projected / total)));
  }
}
