package bmta.analysis.chemistry;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Optional;

/** The formatted checkpoint of Gaussian and Q-Chem: named arrays, each with its length. */
final class Checkpoint {
  private Checkpoint() {}

  static double[] hessian(NumberLines lines) {
    double[] packed =
        array(lines, "Cartesian Force Constants")
            .orElseThrow(
                () ->
                    new BmtaException(
                        lines.file
                            + " has no Cartesian Force Constants: it is truncated, or not from a"
                            + " frequency job. Run Freq, then formchk."));
    if (!MatrixLayouts.isTriangle(packed.length)) {
      throw lines.cutShort("its " + packed.length + " force constants fill no triangle");
    }
    return MatrixLayouts.triangle(packed, true);
  }

  static Optional<Atoms> atoms(NumberLines lines) {
    Optional<double[]> numbers = array(lines, "Atomic numbers");
    if (!numbers.isPresent()) {
      return Optional.empty();
    }
    int[] elements =
        Arrays.stream(numbers.get())
            .mapToObj(Messages::number)
            .mapToInt(
                z ->
                    Elements.number(z)
                        .orElseThrow(() -> lines.cutShort("it has an atom with the number " + z)))
            .toArray();
    double[] positions =
        sized(lines, "Current cartesian coordinates", 3 * elements.length)
            .orElseThrow(() -> lines.cutShort("it has no coordinates"));
    double[] gradient =
        sized(lines, "Cartesian Gradient", positions.length).orElse(Structure.UNKNOWN);
    Atoms usual = new Atoms(lines.file, elements, positions, gradient);
    double[] masses = sized(lines, "Real atomic weights", elements.length).orElse(usual.masses);
    return Optional.of(new Atoms(lines.file, elements, masses, usual.structure));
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
