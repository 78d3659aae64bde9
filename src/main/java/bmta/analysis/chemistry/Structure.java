package bmta.analysis.chemistry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Where the atoms are at one point of a path, and the gradient there. Neither array is changed. */
final class Structure {
  static final double[] UNKNOWN = {};
  static final List<Vector3D> AXES =
      Arrays.asList(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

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
    double[] moved = new double[positions.length];
    Arrays.setAll(moved, p -> positions[p] - centre[p % 3]);
    return new Structure(moved, gradient);
  }

  /** The turn about the centres of mass that lays this structure closest to another. */
  Rotation turnOnto(Structure other, double[] masses) {
    return Rotation.superposing(centred(masses).positions, other.centred(masses).positions, masses);
  }

  Structure turned(Rotation rotation) {
    return new Structure(rotation.vectors(positions), rotation.vectors(gradient));
  }

  /** How far a Hessian is from being this structure's: the sum of the squared {@link #misfit}s. */
  double misfit(double[] hessian) {
    return AXES.stream().mapToDouble(axis -> Math.pow(misfit(hessian, axis), 2)).sum();
  }

  /** Turning a molecule about an axis a turns its gradient, so this is |H (a × x) - a × g|. */
  double misfit(double[] hessian, Vector3D axis) {
    double[] motion = turn(axis, positions);
    double[] force = hasGradient() ? turn(axis, gradient) : new double[motion.length];
    for (int p = 0; p < hessian.length; p++) {
      force[p / motion.length] -= hessian[p] * motion[p % motion.length];
    }
    return Squares.norm(force);
  }

  /** How each atom's vector changes in a small turn about an axis. */
  static double[] turn(Vector3D axis, double[] vectors) {
    return atoms(vectors).stream()
        .flatMapToDouble(atom -> Arrays.stream(axis.crossProduct(atom).toArray()))
        .toArray();
  }

  /** Each atom's three components. */
  static List<Vector3D> atoms(double[] vectors) {
    List<Vector3D> atoms = new ArrayList<>();
    for (int p = 0; p < vectors.length; p += 3) {
      atoms.add(new Vector3D(vectors[p], vectors[p + 1], vectors[p + 2]));
    }
    return atoms;
  }

  /** The mass-weighted step from one set of positions to another. */
  static double[] step(double[] from, double[] to, double[] masses) {
    return weighted(Squares.minus(to, from), masses, 0.5);
  }

  /** Each atom's components times a power of its mass. */
  static double[] weighted(double[] vector, double[] masses, double power) {
    double[] weighted = new double[vector.length];
    Arrays.setAll(weighted, p -> vector[p] * Math.pow(masses[p / 3], power));
    return weighted;
  }
}
