package bmta.analysis.chemistry;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Optional;

/** The formatted checkpoint of Gaussian and Q-Chem: named arrays, each with its length. */
final class Checkpoint {
  private static final String IRC = "IRC point\\s++1 ";

  private Checkpoint() {}

  static double[] hessian(NumberLines lines) {
    String absent =
        " has no Cartesian Force Constants: it is truncated, or not from a frequency job. Run Freq, then formchk.";
    double[] packed =
        array(lines, "Cartesian Force Constants")
            .orElseThrow(() -> new BmtaException(lines.file + absent));
    if (!MatrixLayouts.isTriangle(packed.length)) {
      throw lines.cutShort("its " + packed.length + " force constants fill no triangle");
    }
    return MatrixLayouts.triangle(packed, true);
  }

  static Optional<Atoms> atoms(NumberLines lines, double[] hessian) {
    Optional<double[]> numbers = array(lines, "Atomic numbers");
    if (!numbers.isPresent()) {
      return Optional.empty();
    }
    double[] charges = array(lines, "Nuclear charges").orElse(numbers.get());
    for (int atom = 0; atom < charges.length; atom++) {
      if (charges[atom] == 0) {
        throw lines.ghost("atom " + (atom + 1) + " has no nuclear charge");
      }
    }
    int[] elements = new int[numbers.get().length];
    for (int atom = 0; atom < elements.length; atom++) {
      String number = Messages.number(numbers.get()[atom]);
      elements[atom] =
          Elements.number(number)
              .orElseThrow(() -> lines.cutShort("it has an atom with the number " + number));
    }
    double[] positions =
        sized(lines, "Current cartesian coordinates", 3 * elements.length)
            .orElseThrow(() -> lines.cutShort("it has no coordinates"));
    double[] gradient =
        sized(lines, "Cartesian Gradient", positions.length).orElse(Structure.UNKNOWN);
    Structure own = owner(hessian, new Structure(positions, gradient), lines);
    Atoms atoms = new Atoms(lines.file, elements, own.positions, own.gradient);
    sized(lines, "Real atomic weights", elements.length).ifPresent(atoms::weigh);
    return Optional.of(atoms);
  }

  /**
   * An IRC job ends at its last point, but may keep the Hessian of an earlier one, usually the
   * saddle. Of its points, this gives the one whose rotations the Hessian suits best.
   */
  private static Structure owner(double[] hessian, Structure last, NumberLines lines) {
    double[] positions = array(lines, IRC + "Geometries").orElse(Structure.UNKNOWN);
    double[] gradients = array(lines, IRC + "Gradient at each geome").orElse(Structure.UNKNOWN);
    int size = last.positions.length;
    Structure best = last;
    int length = size == Squares.side(hessian) ? Math.min(positions.length, gradients.length) : -1;
    for (int end = size; end <= length; end += size) {
      Structure point =
          new Structure(
              Arrays.copyOfRange(positions, end - size, end),
              Arrays.copyOfRange(gradients, end - size, end));
      best = point.misfit(hessian) < best.misfit(hessian) ? point : best;
    }
    return best;
  }

  private static Optional<double[]> sized(NumberLines lines, String name, int length) {
    Optional<double[]> values = array(lines, name);
    if (values.isPresent() && values.get().length != length) {
      throw lines.cutShort(name + " does not suit the number of atoms");
    }
    return values;
  }

  private static Optional<double[]> array(NumberLines lines, String name) {
    return lines
        .at(name + "\\s++[IR]\\s++N=.*+")
        .map(
            rest ->
                rest.from(1)
                    .until(line -> Character.isLetter(line.charAt(0)))
                    .reals(rest.count(0), name));
  }
}
