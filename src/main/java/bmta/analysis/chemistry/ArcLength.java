package bmta.analysis.chemistry;

import bmta.core.linalg.Indices;
import bmta.data.stack.CoordinateSource;
import bmta.data.stack.HyperstackSeries;
import bmta.data.text.Coordinates;
import bmta.model.BmtaException;
import java.util.List;
import java.util.Optional;

/**
 * The mass-weighted length of the path from the first slice, along a smooth curve through the
 * aligned geometries in the order of the slices.
 */
public final class ArcLength implements CoordinateSource {
  /** The value of {@code coordinates=} that asks for it. */
  public static final String NAME = "arc";

  /** Straight pieces for each gap between two slices. */
  private static final int PIECES = 16;

  /** Geometries that are closer, in sqrt(amu) bohr, are the same. */
  private static final double LEAST_STEP = 1e-5;

  @Override
  public Coordinates read(HyperstackSeries lanes) {
    int[] all = Indices.all(lanes.layout.length());
    Optional<Molecule> molecule = Molecule.of(lanes);
    Optional<List<Structure>> given = molecule.flatMap(known -> known.structures(all));
    if (!given.isPresent()) {
      throw new BmtaException(
          "coordinates=arc needs the geometry of every slice. Open the programs' own files with their geometries, or give coordinates= a list or a file.");
    }
    double[] masses = molecule.get().masses;
    Alignment alignment = new Alignment(given.get(), masses);
    List<Structure> aligned = alignment.structures;
    double[] chords = new double[all.length];
    for (int k = 1; k < all.length; k++) {
      double step = distance(aligned.get(k - 1).positions, aligned.get(k).positions, masses);
      if (step < LEAST_STEP) {
        throw new BmtaException(
            String.format(
                "Slices %s and %s have the same geometry, so the same arc length. Remove one of them.",
                k, k + 1));
      }
      chords[k] = chords[k - 1] + step;
    }
    double[][] hessians = alignment.turned(k -> lanes.values.exact(k, 0));
    PathCurve curve = new PathCurve(masses, chords, aligned, hessians);
    return Coordinates.of(lengths(curve, chords, masses)).in("sqrt(amu)*bohr");
  }

  private static double[] lengths(PathCurve curve, double[] chords, double[] masses) {
    double[] lengths = new double[chords.length];
    for (int k = 1; k < chords.length; k++) {
      lengths[k] = lengths[k - 1];
      double step = (chords[k] - chords[k - 1]) / PIECES;
      for (int piece = 0; piece < PIECES; piece++) {
        double from = chords[k - 1] + piece * step;
        lengths[k] += distance(curve.positions(from), curve.positions(from + step), masses);
      }
    }
    return lengths;
  }

  private static double distance(double[] from, double[] to, double[] masses) {
    return Squares.norm(Structure.step(from, to, masses));
  }
}
