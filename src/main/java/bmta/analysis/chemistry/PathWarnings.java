package bmta.analysis.chemistry;

import bmta.core.linalg.Matrices;
import bmta.core.runtime.Messages;
import bmta.data.meta.Notices;
import bmta.data.stack.Request;
import bmta.model.Notice;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the user should know about the frames and the coordinates of a stack of Hessians. */
final class PathWarnings {
  /** Sparse points of a path that lies in one frame still differ by turns up to about this. */
  static final double NOTABLE_DEGREES = 2;

  /**
   * The force that a rigid turn may cause, as a share of the stiffest coordinate's. An unknown
   * gradient causes less, and a geometry from another frame more.
   */
  private static final double MISFIT = 0.1;

  /**
   * The cosine between two steps below which a path runs back; sparse points turn by up to 90
   * degrees.
   */
  private static final double REVERSAL = -0.5;

  private PathWarnings() {}

  /** For samples with geometries. */
  static Notices aligned(
      Request request,
      PathSamples samples,
      List<Structure> structures,
      Alignment alignment,
      double[] masses) {
    Notices warnings = new Notices();
    if (alignment.largestDegrees() > NOTABLE_DEGREES) {
      warnings.add(
          Notice.note(
              String.format(
                  "The molecule is turned from point to point, by up to %s degrees. The Hessians were aligned by their geometries, to the frame of slice %s.",
                  Math.round(alignment.largestDegrees()), samples.slices[0] + 1)));
    }
    int[] misfits = samples.slicesWhere(k -> !suits(samples.hessians[k], structures.get(k)));
    if (misfits.length > 0) {
      warnings.add(
          "The geometry does not suit the Hessian in "
              + Messages.someSlices(misfits)
              + ": turning the whole molecule would cost energy. Unless a field or constraint holds it, the program"
              + " has reoriented it and the results are wrong; give the geometry that it printed.");
    }
    int[] reversals = samples.slicesWhere(k -> doublesBack(alignment.structures, k, masses));
    if (reversals.length > 0) {
      warnings.add(
          "The path doubles back at "
              + Messages.someSlices(reversals)
              + ", so the points may be out of order, and the curve between them wrong. Files are"
              + " sorted by name: name them in the path's order, or list their coordinates in the order of the names.");
    }
    double[] coordinates = request.coordinates.values;
    boolean numbered =
        request.unit.isEmpty()
            && IntStream.range(0, coordinates.length).allMatch(k -> coordinates[k] == k + 1);
    if (numbered && structures.size() > 2 && structures.size() == coordinates.length) {
      warnings.add(
          "The points count as evenly spaced. To place them by their mass-weighted arc length, use coordinates=arc.");
    }
    return warnings;
  }

  /** For samples of which some or all have no geometry. */
  static Notices unaligned(Optional<Molecule> molecule, PathSamples samples) {
    Notices warnings = new Notices();
    int[] lacking =
        samples.slicesWhere(
            k -> !molecule.flatMap(known -> known.structure(samples.slices[k])).isPresent());
    if (lacking.length < samples.slices.length) {
      warnings.add(
          "No geometry was used, because there is none for "
              + Messages.someSlices(lacking)
              + ": its file is missing, or the values were changed.");
    }
    TurnedSlices.warning(samples).ifPresent(warnings::add);
    return warnings;
  }

  private static boolean doublesBack(List<Structure> path, int k, double[] masses) {
    if (k == 0 || k == path.size() - 1) {
      return false;
    }
    double[] in = Structure.step(path.get(k - 1).positions, path.get(k).positions, masses);
    double[] out = Structure.step(path.get(k).positions, path.get(k + 1).positions, masses);
    return Matrices.dot(in, out) < REVERSAL * Squares.norm(in) * Squares.norm(out);
  }

  /** In a free molecule, a rigid turn only turns the gradient. */
  private static boolean suits(double[] hessian, Structure structure) {
    double[] alike = new double[structure.positions.length / 3];
    Arrays.fill(alike, 1);
    Structure centred = structure.centred(alike);
    // Some programs project the turn out, so no force at all is right too.
    Structure forceless = new Structure(centred.positions, Structure.UNKNOWN);
    double stiffest = Arrays.stream(hessian).map(Math::abs).max().orElse(0);
    double most = MISFIT * stiffest * Squares.norm(centred.positions);
    return Structure.AXES.stream()
        .noneMatch(
            axis -> centred.misfit(hessian, axis) > most && forceless.misfit(hessian, axis) > most);
  }
}
