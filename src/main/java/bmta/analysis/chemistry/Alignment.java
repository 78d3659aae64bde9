package bmta.analysis.chemistry;

import bmta.core.runtime.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The structures of a path, each centred and turned to lie closest to the one before, weighted by
 * mass. That is the frame in which the path carries no angular momentum.
 */
final class Alignment {
  /** The pull of earlier structures, which settles the twist about the axis of a linear one. */
  private static final double MEMORY = 1e-4;

  final List<Structure> structures;

  /** What each structure was turned by; its Hessian must follow. */
  final List<Rotation> rotations;

  private Alignment(List<Structure> structures, List<Rotation> rotations) {
    this.structures = structures;
    this.rotations = rotations;
  }

  /** Aligns structures, given in the order of the path, in the frame of the first. */
  static Alignment of(List<Structure> given, double[] masses) {
    Alignment alignment = new Alignment(new ArrayList<>(), new ArrayList<>());
    double[] target = given.get(0).centred(masses).positions;
    for (Structure structure : given) {
      Structure centred = structure.centred(masses);
      Rotation rotation = Rotation.superposing(centred.positions, target, masses);
      Structure turned = centred.turned(rotation);
      alignment.rotations.add(rotation);
      alignment.structures.add(turned);
      target = Squares.mix(1, turned.positions, MEMORY, target);
    }
    return alignment;
  }

  double largestDegrees() {
    return rotations.stream().mapToDouble(Rotation::degrees).max().orElse(0);
  }

  /** The same in a frame that the atoms define, so that no trace of the given frames is left. */
  Alignment inOwnFrame() {
    List<Vector3D> atoms = new ArrayList<>();
    structures.forEach(structure -> atoms.addAll(atoms(structure.positions)));
    Vector3D x = firstLong(atoms, Vector3D.PLUS_I);
    atoms.replaceAll(atom -> atom.subtract(atom.dotProduct(x), x));
    Rotation frame = Rotation.toAxes(x, firstLong(atoms, x.orthogonal()));
    return new Alignment(
        Lists.map(structures, structure -> structure.turned(frame)),
        Lists.map(rotations, frame::after));
  }

  static List<Vector3D> atoms(double[] positions) {
    return IntStream.range(0, positions.length / 3)
        .mapToObj(atom -> new Vector3D(Arrays.copyOfRange(positions, 3 * atom, 3 * atom + 3)))
        .collect(Collectors.toList());
  }

  /** The longest vector would not do: among equivalent atoms, rounding would choose. */
  private static Vector3D firstLong(List<Vector3D> vectors, Vector3D otherwise) {
    double longest = vectors.stream().mapToDouble(Vector3D::getNorm).max().orElse(0);
    return Lists.first(vectors, vector -> vector.getNorm() > Math.max(1e-6, 0.61 * longest))
        .orElse(otherwise)
        .normalize();
  }
}
