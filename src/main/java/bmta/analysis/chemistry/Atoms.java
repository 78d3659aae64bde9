package bmta.analysis.chemistry;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What one file says of the atoms. The rest of its job's files may complete that. */
final class Atoms {
  private static final double ANGSTROM = 1 / 0.529177210903;

  final Path file;
  final int[] elements;
  double[] masses;
  Structure structure;

  /** What stands for masses that the file does not give, in words; else empty. */
  String assumed = "standard atomic weight";

  /** With the elements' atomic weights for masses. */
  Atoms(Path file, int[] elements, double[] positions, double[] gradient) {
    this.file = file;
    this.elements = elements;
    masses = Arrays.stream(elements).mapToDouble(Elements::weight).toArray();
    structure = new Structure(positions, gradient);
  }

  /** Takes the masses that the file gives. */
  void weigh(double[] given) {
    masses = given;
    assumed = "";
  }

  /** Takes the elements' main isotopes, unless the file gives masses. */
  void assumeMainIsotopes() {
    if (!assumed.isEmpty()) {
      masses = Arrays.stream(elements).mapToDouble(Elements::mainIsotope).toArray();
      assumed = "main isotope";
    }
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
    NumberLines table =
        lines
            .at("Number\\s++Number\\s++Type.*+")
            .orElseThrow(() -> lines.cutShort("it has no geometry"));
    NumberLines atoms = table.from(2).until(line -> line.startsWith("--"));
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
    int start = cycles.size();
    while (start > 0 && !cycles.line(start - 1).startsWith("cycle")) {
      start--;
    }
    NumberLines last = cycles.from(start);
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
    int count = (int) Math.max(0, lines.part(0, 1).columns(0, 1)[0]);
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
      return Optional.of(differentCounts(file, elements.length, other.file, other.elements.length));
    }
    for (int atom = 0; atom < elements.length; atom++) {
      if (elements[atom] != other.elements[atom]) {
        return Optional.of(
            String.format(
                "The atoms differ: atom %s is %s in %s, but %s in %s",
                atom + 1,
                Elements.symbol(elements[atom]),
                file,
                Elements.symbol(other.elements[atom]),
                other.file));
      }
    }
    return Optional.empty();
  }

  static String differentCounts(Path one, int atoms, Path other, int others) {
    return one + " has " + atoms + " atoms, but " + other + " has " + others;
  }
}
