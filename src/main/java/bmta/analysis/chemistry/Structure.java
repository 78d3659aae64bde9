package bmta.analysis.chemistry;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where the atoms are at one point of a path, and the gradient there. Neither array is changed. */
final class Structure {
  static final double[] UNKNOWN = {};

  /** The x, y and z of each atom in turn. */
  final double[] positions;

  /** In the same order; empty if unknown. */
  final double[] gradient;

  Structure(double[] positions, double[] gradient) {
    this.positions = positions;
    this.gradient = gradient;
  }

  boolean hasGradient() {
    return gradient.length > 0;
  }

  /** The same with its centre of mass at the origin. */
  Structure centred(double[] masses) {
    double total = Arrays.stream(masses).sum();
    double[] centre = new double[3];
    for (int p = 0; p < positions.length; p++) {
      centre[p % 3] += masses[p / 3] / total * positions[p];
    }
    return new Structure(
        IntStream.range(0, positions.length)
            .mapToDouble(p -> positions[p] - centre[p % 3])
            .toArray(),
        gradient);
  }

  Structure turned(Rotation rotation) {
    return new Structure(rotation.vectors(positions), rotation.vectors(gradient));
  }

  /**
   * How far a Hessian is from being this structure's. Turning a molecule turns its gradient, so H
   * (a × x) = a × g for each axis a; this is the sum of the squared differences.
   */
  double misfit(double[] hessian) {
    int size = positions.length;
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      for (int row = 0; row < size; row++) {
        double difference = hasGradient() ? -crossed(axis, gradient, row) : 0;
        for (int p = 0; p < size; p++) {
          difference += hessian[row * size + p] * crossed(axis, positions, p);
        }
        sum += difference * difference;
      }
    }
    return sum;
  }

  /** One component of the cross products of an axis with each atom's vector. */
  private static double crossed(int axis, double[] vectors, int p) {
    int own = p % 3;
    return own == axis ? 0 : ((axis + 1) % 3 == own ? -1 : 1) * vectors[p - own + 3 - own - axis];
  }

  /** Each atom's components times a power of its mass. */
  static double[] weighted(double[] vector, double[] masses, double power) {
    return IntStream.range(0, vector.length)
        .mapToDouble(p -> vector[p] * Math.pow(masses[p / 3], power))
        .toArray();
  }
}
