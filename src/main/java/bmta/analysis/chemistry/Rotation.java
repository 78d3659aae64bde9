package bmta.analysis.chemistry;

import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** A proper rotation of space, applied to every atom's three components. */
final class Rotation {
  static final Rotation NONE = new Rotation(Matrices.identity(3));

  final double[][] matrix;

  private Rotation(double[][] matrix) {
    this.matrix = matrix;
  }

  /** From a quaternion of any length, scalar first. */
  static Rotation of(double... q) {
    double w = q[0];
    double x = q[1];
    double y = q[2];
    double z = q[3];
    double[][] matrix = {
      {w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)},
      {2 * (x * y + w * z), w * w - x * x + y * y - z * z, 2 * (y * z - w * x)},
      {2 * (x * z - w * y), 2 * (y * z + w * x), w * w - x * x - y * y + z * z}
    };
    return new Rotation(Matrices.scaled(matrix, 1 / Matrices.dot(q, q)));
  }

  /** The rotation that takes two perpendicular unit vectors to x and y. */
  static Rotation toAxes(Vector3D x, Vector3D y) {
    return new Rotation(new double[][] {x.toArray(), y.toArray(), x.crossProduct(y).toArray()});
  }

  /** The rotation R with the largest sum of R<sub>ij</sub> m<sub>ij</sub>, by Horn's quaternion. */
  static Rotation nearest(double[][] m) {
    double[][] form = {
      {m[0][0] + m[1][1] + m[2][2], m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]},
      {m[2][1] - m[1][2], m[0][0] - m[1][1] - m[2][2], m[0][1] + m[1][0], m[0][2] + m[2][0]},
      {m[0][2] - m[2][0], m[0][1] + m[1][0], m[1][1] - m[0][0] - m[2][2], m[1][2] + m[2][1]},
      {m[1][0] - m[0][1], m[0][2] + m[2][0], m[1][2] + m[2][1], m[2][2] - m[0][0] - m[1][1]}
    };
    // Among equally good rotations, as about a linear molecule's axis, take the smallest.
    form[0][0] += 1e-9 * Math.sqrt(Matrices.dot(m, m)) + Double.MIN_NORMAL;
    return of(Decompositions.leadingEigenvectors(form, 1)[0]);
  }

  /** The rotation that brings centred positions closest to others, weighted by mass. */
  static Rotation superposing(double[] from, double[] onto, double[] masses) {
    double[][] products = new double[3][3];
    for (int p = 0; p < onto.length; p++) {
      for (int j = 0; j < 3; j++) {
        products[p % 3][j] += masses[p / 3] * onto[p] * from[p - p % 3 + j];
      }
    }
    return nearest(products);
  }

  /** The smallest rotation from one direction to another; none if they are opposite or zero. */
  static Rotation between(Vector3D from, Vector3D to) {
    double lengths = from.getNorm() * to.getNorm();
    double scalar = lengths + from.dotProduct(to);
    Vector3D axis = from.crossProduct(to);
    return scalar > 1e-12 * lengths ? of(scalar, axis.getX(), axis.getY(), axis.getZ()) : NONE;
  }

  Rotation inverse() {
    return new Rotation(Matrices.transpose(matrix));
  }

  /** This rotation after another. */
  Rotation after(Rotation first) {
    return new Rotation(Matrices.times(matrix, first.matrix));
  }

  double degrees() {
    return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, (Matrices.trace(matrix) - 1) / 2))));
  }

  /** Turns positions or a gradient. */
  double[] vectors(double[] values) {
    double[] turned = new double[values.length];
    for (int p = 0; p < values.length; p++) {
      for (int j = 0; j < 3; j++) {
        turned[p] += matrix[p % 3][j] * values[p - p % 3 + j];
      }
    }
    return turned;
  }

  /** Turns both the rows and the columns of a square. */
  double[] matrix(double[] values) {
    return Squares.transposed(vectors(Squares.transposed(vectors(values))));
  }

  /** Turns a Hessian, given row after row, and makes it exactly symmetric. */
  double[] hessian(double[] values) {
    return Squares.symmetric(matrix(values));
  }
}
