package bmta.analysis.chemistry;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** What one file says of the atoms. */
final class Atoms {
  private static final double ANGSTROM = 1 / 0.529177210903;

  final Path file;
  final int[] elements;
  final double[] masses;
  final Structure structure;

  /** What stands for masses that the file does not give, in words; else empty. */
  final String assumed;

  Atoms(Path file, int[] elements, double[] masses, Structure structure, String assumed) {
    this.file = file;
    this.elements = elements;
    this.masses = masses;
    this.structure = structure;
    this.assumed = assumed;
  }

  /** With the elements' atomic weights for masses. */
  Atoms(Path file, int[] elements, double[] positions, double[] gradient) {
    this(
        file,
        elements,
        Arrays.stream(elements).mapToDouble(Elements::weight).toArray(),
        new Structure(positions, gradient),
        "standard atomic weight");
  }

  /** The same with the elements' main isotopes, unless the file gives masses. */
  Atoms withMainIsotopes() {
    double[] isotopes = Arrays.stream(elements).mapToDouble(Elements::mainIsotope).toArray();
    return assumed.isEmpty()
        ? this
        : new Atoms(file, elements, isotopes, structure, "main isotope");
  }

  /** The first frame of an XYZ file. */
  static Atoms xyz(NumberLines lines) {
    // The title is the file's second line, unless that was blank or a comment.
    boolean titled = lines.size() > 1 && lines.numberOf(1) == lines.numberOf(0) + 1;
    NumberLines atoms = lines.part(titled ? 2 : 1, lines.count(0));
    return new Atoms(lines.file, atoms.elements(0), bohr(atoms.vectors(1)), Structure.UNKNOWN);
  }

  /** The geometry that xtb prints with its frequencies, as Gaussian 98 would. */
  static Atoms g98(NumberLines lines) {
    NumberLines atoms =
        lines
            .at("Number\\s++Number\\s++Type.*+")
            .orElseThrow(() -> lines.cutShort("it has no geometry"))
            .from(2)
            .until(line -> line.startsWith("--"));
    return new Atoms(lines.file, atoms.elements(1), bohr(atoms.vectors(3)), Structure.UNKNOWN);
  }

  /** Turbomole's {@code $coord}. */
  static Atoms coord(NumberLines lines) {
    NumberLines atoms = lines.group("coord").orElseThrow(() -> lines.cutShort("it has no $coord"));
    boolean angstrom = lines.at("\\$coord\\s++angs.*+").isPresent();
    double[] positions = atoms.vectors(0);
    return new Atoms(
        lines.file, atoms.elements(3), angstrom ? bohr(positions) : positions, Structure.UNKNOWN);
  }

  /** The last cycle of Turbomole's {@code $grad}. */
  static Atoms gradient(NumberLines lines) {
    NumberLines cycles =
        lines.group("grad(?:ient)?").orElseThrow(() -> lines.cutShort("it has no $grad"));
    int start =
        IntStream.range(0, cycles.size())
            .filter(i -> cycles.line(i).startsWith("cycle"))
            .max()
            .orElse(-1);
    NumberLines last = cycles.from(start + 1);
    NumberLines atoms = last.until(line -> !line.matches(".*\\s\\p{Alpha}{1,2}"));
    return new Atoms(
        lines.file,
        atoms.elements(3),
        atoms.vectors(0),
        last.from(atoms.size()).reals(3L * atoms.size(), "the gradient"));
  }

  /** ORCA's {@code .engrad}: count, energy, gradient, atoms. */
  static Atoms engrad(NumberLines lines) {
    int count = lines.count(0);
    double[] gradient = lines.part(2, 3L * count).reals(3L * count, "the gradient");
    NumberLines atoms = lines.part(2 + 3 * count, count);
    return new Atoms(lines.file, atoms.elements(0), atoms.vectors(1), gradient);
  }

  /** CFOUR's {@code GRD} and Psi4's {@code .grad}: count and energy, atoms, gradient. */
  static Atoms grd(NumberLines lines) {
    int count = (int) Math.max(0, lines.reals(0, 0, 1)[0]);
    NumberLines atoms = lines.part(1, count);
    return new Atoms(
        lines.file, atoms.elements(0), atoms.vectors(1), lines.part(1 + count, count).vectors(1));
  }

  private static double[] bohr(double[] angstrom) {
    return Arrays.stream(angstrom).map(length -> length * ANGSTROM).toArray();
  }

  /** How these atoms differ from others in number, kind or order, for a message. */
  Optional<String> differenceFrom(Atoms other) {
    if (elements.length != other.elements.length) {
      return Optional.of(
          file
              + " has "
              + elements.length
              + " atoms, but "
              + other.file
              + " has "
              + other.elements.length);
    }
    return IntStream.range(0, elements.length)
        .filter(atom -> elements[atom] != other.elements[atom])
        .mapToObj(
            atom ->
                "The atoms differ: atom "
                    + (atom + 1)
                    + " is "
                    + Elements.symbol(elements[atom])
                    + " in "
                    + file
                    + ", but "
                    + Elements.symbol(other.elements[atom])
                    + " in "
                    + other.file)
        .findFirst();
  }
}
