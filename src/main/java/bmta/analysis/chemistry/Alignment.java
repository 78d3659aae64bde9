package bmta.analysis.chemistry;

import bmta.core.runtime.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The structures of a path, each centred and turned to lie closest to the one before, weighted by
 * mass. That is the frame in which the path carries no angular momentum.
 */
final class Alignment {
  /** The pull of earlier structures, which settles the twist about the axis of a linear one. */
  private static final double MEMORY = 1e-4;

  final List<Structure> structures = new ArrayList<>();

  /** What each structure was turned by; its Hessian must follow. */
  final List<Rotation> rotations = new ArrayList<>();

  /** Aligns structures, given in the order of the path, in the frame of the first. */
  Alignment(List<Structure> given, double[] masses) {
    double[] target = given.get(0).centred(masses).positions;
    for (Structure structure : given) {
      Structure centred = structure.centred(masses);
      Rotation rotation = Rotation.superposing(centred.positions, target, masses);
      Structure turned = centred.turned(rotation);
      rotations.add(rotation);
      structures.add(turned);
      target = Squares.mix(1, turned.positions, MEMORY, target);
    }
  }

  /** The Hessian of each structure, in this frame. */
  double[][] turned(IntFunction<double[]> hessians) {
    double[][] turned = new double[rotations.size()][];
    Arrays.setAll(turned, k -> rotations.get(k).hessian(hessians.apply(k)));
    return turned;
  }

  double largestDegrees() {
    return rotations.stream().mapToDouble(Rotation::degrees).max().orElse(0);
  }

  /** Turns all into a frame that the atoms define, so that no trace of the given frames is left. */
  void toOwnFrame() {
    List<Vector3D> atoms = new ArrayList<>();
    structures.forEach(structure -> atoms.addAll(Structure.atoms(structure.positions)));
    Vector3D x = firstLong(atoms, Vector3D.PLUS_I);
    atoms.replaceAll(atom -> atom.subtract(atom.dotProduct(x), x));
    Rotation frame = Rotation.toAxes(x, firstLong(atoms, x.orthogonal()));
    structures.replaceAll(structure -> structure.turned(frame));
    rotations.replaceAll(frame::after);
  }

  /** The longest vector would not do: among equivalent atoms, rounding would choose. */
  private static Vector3D firstLong(List<Vector3D> vectors, Vector3D otherwise) {
    double longest = vectors.stream().mapToDouble(Vector3D::getNorm).max().orElse(0);
    return Lists.first(vectors, vector -> vector.getNorm() > Math.max(1e-6, 0.61 * longest))
        .orElse(otherwise)
        .normalize();
  }
}
