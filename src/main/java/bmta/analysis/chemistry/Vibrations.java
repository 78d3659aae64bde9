package bmta.analysis.chemistry;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/** Turns a Hessian at any place of a path into frequencies and a zero-point energy. */
final class Vibrations {
  private final double[] masses;
  private final Optional<PathCurve> curve;
  private final boolean withoutPath;

  /** How many of the softest modes stand for translations and rotations; 0 with a geometry. */
  final int rigid;

  Vibrations(double[] masses, Optional<PathCurve> curve, boolean withoutPath, double[][] measured) {
    if (withoutPath && !curve.isPresent()) {
      throw new BmtaException(
          "project_path needs the geometry of every measured slice. Open the programs' own files"
              + " with their geometries, or leave it out.");
    }
    this.masses = masses;
    this.curve = curve;
    this.withoutPath = withoutPath;
    rigid = curve.isPresent() ? 0 : rigidCount(masses, measured);
  }

  /** A linear molecule has five rigid motions, and then two equal bends. */
  private static int rigidCount(double[] masses, double[][] hessians) {
    if (masses.length < 3) {
      return masses.length == 1 ? 3 : 5;
    }
    Harmonic all = Harmonic.unprojected(masses);
    boolean linear =
        Arrays.stream(hessians)
            .map(
                hessian ->
                    Arrays.stream(all.frequencies(hessian)).map(Math::abs).sorted().toArray())
            .allMatch(sizes -> sizes[5] > 0.98 * sizes[6] && sizes[5] > 2 * sizes[4]);
    return linear ? 5 : 6;
  }

  Harmonic at(double place) {
    if (!curve.isPresent()) {
      return Harmonic.unprojected(masses);
    }
    Harmonic harmonic = Harmonic.at(masses, curve.get().positions(place));
    if (!withoutPath) {
      return harmonic;
    }
    return harmonic.without(
        curve
            .get()
            .direction(place)
            .orElseThrow(
                () ->
                    new BmtaException(
                        "project_path finds no direction at "
                            + Messages.rounded(place, 6)
                            + ". It needs a gradient, or points with differing geometries.")));
  }

  /** In kcal/mol. */
  double zeroPointEnergy(double[] frequencies) {
    return Harmonic.zeroPointEnergy(
        Arrays.stream(frequencies)
            .boxed()
            .sorted(Comparator.comparingDouble(Math::abs))
            .skip(rigid)
            .mapToDouble(Double::doubleValue)
            .toArray());
  }
}
