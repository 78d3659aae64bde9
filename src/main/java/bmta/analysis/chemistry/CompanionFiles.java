package bmta.analysis.chemistry;

import bmta.data.io.StackFiles;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files beside a Hessian that hold its geometry and gradient. */
final class CompanionFiles {
  /** Two geometries are the same if they differ by less, in bohr an atom. */
  private static final double SAME = 2e-3;

  /** By name or ending. The surest come first: an input geometry may have been optimised since. */
  private static final Map<String, Function<NumberLines, Atoms>> READERS = new LinkedHashMap<>();

  static {
    READERS.put("g98.out", Atoms::g98);
    READERS.put("xtbopt.xyz", Atoms::xyz);
    READERS.put("xtbopt.coord", Atoms::coord);
    READERS.put("GRD", Atoms::grd);
    READERS.put("grad", Atoms::grd);
    READERS.put("coord", Atoms::coord);
    READERS.put("gradient", Atoms::gradient);
    READERS.put("engrad", Atoms::engrad);
    READERS.put("xyz", Atoms::xyz);
  }

  private CompanionFiles() {}

  static boolean exist(Path hessian) {
    return READERS.keySet().stream().anyMatch(ending -> find(hessian, ending).isPresent());
  }

  /** Completes what the Hessian's own file says. A gradient from another geometry is not taken. */
  static Optional<Atoms> complete(Path hessian, Optional<Atoms> own) {
    Optional<Atoms> known = own;
    for (Map.Entry<String, Function<NumberLines, Atoms>> reader : READERS.entrySet()) {
      boolean needed =
          !known.isPresent()
              || (!known.get().structure.hasGradient()
                  && reader.getKey().matches("GRD|grad|gradient|engrad"));
      Optional<Path> file = needed ? find(hessian, reader.getKey()) : Optional.empty();
      if (file.isPresent()) {
        Atoms read = reader.getValue().apply(NumberLines.read(file.get()));
        known = Optional.of(known.map(atoms -> withGradient(atoms, read)).orElse(read));
      }
    }
    return known;
  }

  private static Atoms withGradient(Atoms atoms, Atoms other) {
    Optional<String> difference = other.differenceFrom(atoms);
    if (difference.isPresent()) {
      throw new BmtaException(difference.get() + ". Move the file of the other molecule away.");
    }
    double[] masses = atoms.masses;
    Structure turned =
        other.structure.centred(masses).turned(other.structure.turnOnto(atoms.structure, masses));
    double apart = Squares.distance(turned.positions, atoms.structure.centred(masses).positions);
    if (apart < SAME * Math.sqrt(masses.length)) {
      atoms.structure = new Structure(atoms.structure.positions, turned.gradient);
    }
    return atoms;
  }

  /**
   * Beside {@code a.hess} lies {@code a.engrad}. A Hessian with a fixed name has its folder to
   * itself: beside {@code hessian} lies {@code coord}, or the folder's only {@code .xyz} file.
   */
  private static Optional<Path> find(Path hessian, String ending) {
    boolean fixed = HessianFile.hasFixedName(hessian);
    for (String spelled : new String[] {ending, ending.toUpperCase(Locale.ROOT)}) {
      Path named =
          hessian.resolveSibling(fixed ? spelled : StackFiles.stem(hessian) + "." + spelled);
      if (Files.isRegularFile(named)) {
        return Optional.of(named);
      }
    }
    if (!fixed || !ending.matches("xyz|engrad")) {
      return Optional.empty();
    }
    Path folder = hessian.toAbsolutePath().getParent();
    // xtbhess.xyz is displaced along an imaginary mode.
    String name = "(?i)(?!xtbhess|\\.).*\\." + ending;
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> others =
          entries
              .filter(file -> file.getFileName().toString().matches(name))
              .collect(Collectors.toList());
      return others.size() == 1 ? Optional.of(others.get(0)) : Optional.empty();
    } catch (IOException e) {
      throw TextFiles.unreadable(folder, e);
    }
  }
}
