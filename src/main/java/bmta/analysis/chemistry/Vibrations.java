package bmta.analysis.chemistry;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** How the Hessian in each slice of a stack is turned into frequencies and a zero-point energy. */
final class Vibrations {
  private final IntFunction<Harmonic> bySlice;

  /** How many of the softest modes stand for translations and rotations; 0 with a geometry. */
  final int rigid;

  private Vibrations(IntFunction<Harmonic> bySlice, int rigid) {
    this.bySlice = bySlice;
    this.rigid = rigid;
  }

  /** With each slice's positions. */
  static Vibrations at(double[] masses, IntFunction<double[]> positions) {
    return new Vibrations(slice -> Harmonic.at(masses, positions.apply(slice)), 0);
  }

  /** At some places of a path, with its direction left out too. */
  static Vibrations across(PathCurve curve, double[] masses, double[] places) {
    return new Vibrations(
        slice ->
            Harmonic.at(masses, curve.positions(places[slice]))
                .without(direction(curve, places[slice])),
        0);
  }

  private static double[] direction(PathCurve curve, double place) {
    return curve
        .direction(place)
        .orElseThrow(
            () ->
                new BmtaException(
                    "project_path finds no direction at "
                        + Messages.rounded(place, 6)
                        + ". It needs a gradient, or points with differing geometries."));
  }

  /** With masses alone. Some Hessians tell whether the molecule is linear. */
  static Vibrations unprojected(double[] masses, Stream<double[]> hessians) {
    Harmonic all = Harmonic.unprojected(masses);
    if (masses.length < 3) {
      return new Vibrations(slice -> all, masses.length == 1 ? 3 : 5);
    }
    // A linear molecule has five rigid motions, and then two equal bends.
    boolean linear =
        hessians
            .map(
                hessian ->
                    Arrays.stream(all.frequencies(hessian)).map(Math::abs).sorted().toArray())
            .allMatch(sizes -> sizes[5] > 0.98 * sizes[6] && sizes[5] > 2 * sizes[4]);
    return new Vibrations(slice -> all, linear ? 5 : 6);
  }

  Harmonic in(int slice) {
    return bySlice.apply(slice);
  }

  /** Less those that stand for translations and rotations. */
  double[] internal(double[] frequencies) {
    return Arrays.stream(frequencies)
        .boxed()
        .sorted(Comparator.comparingDouble(Math::abs))
        .skip(rigid)
        .mapToDouble(Double::doubleValue)
        .sorted()
        .toArray();
  }

  /** In kcal/mol. */
  double zeroPointEnergy(double[] frequencies) {
    return Harmonic.zeroPointEnergy(internal(frequencies));
  }
}
