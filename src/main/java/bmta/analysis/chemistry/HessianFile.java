package bmta.analysis.chemistry;

import bmta.data.meta.FileBytes;
import bmta.data.text.Numbers;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One Cartesian Hessian as a quantum-chemistry program wrote it, with its atoms where known. */
final class HessianFile {
  /** The names that xtb, Turbomole, CFOUR and Q-Chem give every Hessian. */
  private static final Pattern FIXED_NAME = Pattern.compile("hessian|FCMFINAL|FCM|HESS");

  private static final Pattern OWN_ENDING = Pattern.compile("(?i).+\\.(?:fchk?|fck|hess|hessian)");
  private static final Pattern ANY_ENDING = Pattern.compile("(?i)[^.]++|.*\\.(?:txt|dat|\\d++)");
  private static final String FORCE_CONSTANTS = "Cartesian Force Constants";
  private static final int HEAD_BYTES = 4096;

  /** Larger files are taken for Hessians by their first lines alone. */
  private static final int MOST_BYTES_TO_TRY = 1 << 22;

  final Path file;

  /** Row after row. */
  final double[] hessian;

  final Optional<Atoms> atoms;

  private HessianFile(Path file, double[] hessian, Optional<Atoms> atoms) {
    this.file = file;
    this.hessian = hessian;
    this.atoms = atoms;
  }

  /** Whether the name says that a file is a Hessian. */
  static boolean hasOwnName(Path file) {
    return hasFixedName(file) || OWN_ENDING.matcher(file.getFileName().toString()).matches();
  }

  /** Whether it has a name that its program gives every job's Hessian. */
  static boolean hasFixedName(Path file) {
    return FIXED_NAME.matcher(file.getFileName().toString()).matches() || isControl(file);
  }

  /** Whether it is Turbomole's file of settings, and holds the Hessian itself. */
  static boolean isControl(Path file) {
    return file.endsWith("control")
        && Files.isRegularFile(file)
        && NumberLines.of(file, TextFiles.read(file)).group("hessian").isPresent();
  }

  /** Whether the name allows it. */
  static boolean mayBeOne(Path file) {
    return hasOwnName(file) || ANY_ENDING.matcher(file.getFileName().toString()).matches();
  }

  /**
   * Whether a file is a Hessian by its name, its header or its numbers. A plain square in a folder
   * is a text matrix like any other, unless a geometry lies beside it.
   */
  static boolean isOne(Path file, boolean alone) {
    if (!Files.isRegularFile(file) || !mayBeOne(file)) {
      return false;
    }
    if (hasOwnName(file)) {
      return true;
    }
    try {
      NumberLines head = NumberLines.of(file, TextFiles.decode(FileBytes.head(file, HEAD_BYTES)));
      if (head.at("\\$hessian(?!.*file=).*+|\\$orca_hessian_file|" + FORCE_CONSTANTS + ".*+")
              .isPresent()
          || hasAtomCount(head)) {
        return true;
      }
      if (head.size() == 0 || Files.size(file) > MOST_BYTES_TO_TRY) {
        return false;
      }
      NumberLines lines = untitled(NumberLines.read(file));
      double[] matrix = bare(lines);
      boolean plain = lines.size() == Squares.side(matrix) && lines.words(0).length >= lines.size();
      return Squares.isSymmetric(matrix)
          && (Squares.ignoresTranslation(matrix) || isPacked(lines, matrix))
          && (!plain || alone || CompanionFiles.exist(file));
    } catch (IOException | BmtaException e) {
      return false; // The format that takes it instead says what is wrong.
    }
  }

  /** Whether a matrix came from a triangle whose lines are not its rows, which no table is. */
  private static boolean isPacked(NumberLines lines, double[] matrix) {
    return lines.size() != Squares.side(matrix)
        && !MatrixLayouts.isColumnBlocks(lines)
        && MatrixLayouts.values(lines).length < matrix.length;
  }

  /** Reads a file, and those beside it that hold its geometry and gradient. */
  static HessianFile read(Path file) {
    NumberLines lines = NumberLines.read(file);
    boolean checkpoint =
        file.toString().matches("(?i).*\\.f(chk?|ck)")
            || lines.at(FORCE_CONSTANTS + ".*+").isPresent();
    double[] hessian = checkpoint ? Checkpoint.hessian(lines) : matrix(lines);
    if (Squares.side(hessian) % 3 != 0 || !Squares.isSymmetric(hessian)) {
      throw lines.cutShort("its numbers make no symmetric matrix with three rows an atom");
    }
    // Gaussian, Q-Chem, Psi4 and CFOUR take each element's main isotope.
    boolean isotopes = checkpoint || hasAtomCount(lines) || file.endsWith("HESS");
    Optional<Atoms> atoms =
        CompanionFiles.complete(
            file, checkpoint ? Checkpoint.atoms(lines, hessian) : groupedAtoms(lines));
    atoms.filter(unused -> isotopes).ifPresent(Atoms::assumeMainIsotopes);
    HessianFile read = new HessianFile(file, hessian, atoms);
    atoms.ifPresent(known -> read.requireSuited(known, lines));
    return read;
  }

  private void requireSuited(Atoms listed, NumberLines lines) {
    if (listed.elements.length != atomCount()) {
      throw new BmtaException(
          String.format(
              "%s holds the Hessian of %s atoms, but %s lists %s. Check that both are whole and from one job.",
              file, atomCount(), listed.file, listed.elements.length));
    }
    for (int atom = 0; atom < atomCount(); atom++) {
      if (!(listed.masses[atom] > 0)) {
        throw lines.ghost("atom " + (atom + 1) + " is without mass");
      }
    }
  }

  int atomCount() {
    return Squares.side(hessian) / 3;
  }

  private static double[] matrix(NumberLines lines) {
    Optional<NumberLines> group = lines.group("hessian");
    if (group.isPresent()) {
      return grouped(group.get());
    }
    if (lines.at("\\$orca.*+").isPresent()) {
      throw lines.cutShort("it has no $hessian");
    }
    if (hasAtomCount(lines)) {
      long size = 3L * Integer.parseInt(lines.words(0)[0]);
      return lines.from(1).reals(size * size, "the Hessian");
    }
    return bare(untitled(lines));
  }

  /** Psi4 and CFOUR start with the number of atoms and three or six times that. */
  private static boolean hasAtomCount(NumberLines lines) {
    if (lines.size() < 2
        || !lines.line(0).matches("[1-9]\\d{0,4}\\s++\\d{1,6}")
        || lines.words(1).length != 3) {
      return false;
    }
    int atoms = Integer.parseInt(lines.words(0)[0]);
    return lines.count(0) == 3 * atoms || lines.count(0) == 6 * atoms;
  }

  /** After {@code $hessian}, ORCA and Q-Chem give the size; xtb and Turbomole do not. */
  private static double[] grouped(NumberLines body) {
    if (!body.line(0).matches("(?i)(?:dimension\\s++)?\\d++")) {
      return unnumbered(body);
    }
    int size = body.count(0);
    NumberLines rest = body.from(1);
    double[] matrix =
        MatrixLayouts.isColumnBlocks(rest)
            ? MatrixLayouts.columnBlocks(rest)
            : unpacked(rest, rest.reals(size * (size + 1L) / 2, "the Hessian"));
    if (size == 0 || Squares.side(matrix) != size) {
      throw body.cutShort("the Hessian has " + Squares.side(matrix) + " of its " + size + " rows");
    }
    return matrix;
  }

  private static NumberLines untitled(NumberLines lines) {
    int first = lines.until(line -> Numbers.isPlain(NumberLines.cut(line).get(0))).size();
    return lines.from(first < lines.size() ? first : 0);
  }

  private static double[] bare(NumberLines lines) {
    return MatrixLayouts.isColumnBlocks(lines)
        ? MatrixLayouts.columnBlocks(lines)
        : unnumbered(lines);
  }

  private static double[] unnumbered(NumberLines lines) {
    double[] values = MatrixLayouts.values(lines);
    return MatrixLayouts.isSquare(values.length) ? values : unpacked(lines, values);
  }

  /**
   * Unless each row has its line, a triangle's order shows in the absence of forces under
   * translation, or in its diagonal.
   */
  private static double[] unpacked(NumberLines lines, double[] values) {
    if (MatrixLayouts.isTriangle(values.length)) {
      if (IntStream.range(0, lines.size()).allMatch(y -> lines.words(y).length == y + 1)) {
        return MatrixLayouts.triangle(values, true);
      }
      for (boolean lower : new boolean[] {true, false}) {
        double[] matrix = MatrixLayouts.triangle(values, lower);
        if (Squares.ignoresTranslation(matrix) || Squares.hasStrongDiagonal(matrix)) {
          return matrix;
        }
      }
    }
    throw lines.cutShort(
        "its " + values.length + " numbers make no Cartesian Hessian, whole or as a triangle");
  }

  /** ORCA lists its atoms under {@code $atoms}, where Turbomole lists basis sets. */
  private static Optional<Atoms> groupedAtoms(NumberLines lines) {
    if (lines.at("\\$coord.*+").isPresent()) {
      return lines.group("coord").map(inside -> Atoms.coord(lines));
    }
    Optional<NumberLines> group = lines.group("atoms");
    if (!group.isPresent()) {
      if (lines.at("\\$orca.*+").isPresent() && !lines.at("\\$end").isPresent()) {
        throw lines.cutShort("it ends before $atoms");
      }
      return Optional.empty();
    }
    NumberLines atoms = group.get().part(1, group.get().count(0));
    double[] masses = atoms.columns(1, 1);
    Atoms listed = new Atoms(lines.file, atoms.elements(0), atoms.vectors(2), Structure.UNKNOWN);
    listed.weigh(masses);
    return Optional.of(listed);
  }
}
