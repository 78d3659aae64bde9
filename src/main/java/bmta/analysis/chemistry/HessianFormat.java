package bmta.analysis.chemistry;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Lists;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.io.FolderListing;
import bmta.data.io.StackFiles;
import bmta.data.io.StackFormat;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import bmta.model.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The Hessians of quantum-chemistry programs, as one file or as a folder of points. */
public final class HessianFormat implements StackFormat {
  /** Programs differ by less in the mass of one atom, and isotopes by more, in dalton. */
  private static final double SAME_MASS = 0.5;

  @Override
  public String name() {
    return "Hessian";
  }

  @Override
  public boolean reads(Path path) {
    try {
      return !files(path).isEmpty();
    } catch (IOException e) {
      return false; // The next format that tries says why.
    }
  }

  @Override
  public boolean servesInFolders() {
    return false;
  }

  private static List<Path> files(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return HessianFolder.files(path);
    }
    return HessianFile.isOne(path, true)
        ? Collections.singletonList(path)
        : Collections.emptyList();
  }

  @Override
  public Cube open(Path path, StackFiles formats) throws IOException {
    Path whole = path.toAbsolutePath().normalize();
    List<Path> files = files(whole);
    List<HessianFile> points = read(files);
    int size = 3 * points.get(0).atomCount();
    StoredPlanes stack =
        StoredPlanes.of(
            size, size, points.size(), PixelType.FLOAT64, i -> points.get(i).hessian.clone());
    Path folder = Files.isDirectory(whole) ? whole : whole.getParent();
    Description about = new Description();
    about.labels = i -> HessianFolder.label(folder, files.get(i));
    about.valueUnit = "hartree/bohr^2";
    if (Files.isDirectory(whole)) {
      FolderListing.noteCoordinates(path, about);
    }
    points.stream()
        .flatMap(point -> point.atoms.map(Stream::of).orElseGet(Stream::empty))
        .limit(1)
        .filter(atoms -> !atoms.assumed.isEmpty())
        .forEach(
            atoms ->
                about.warnings.add(
                    Notice.note(
                            "The files give no masses, so each atom has its element's "
                                + atoms.assumed
                                + ". In Frequencies, masses= gives others.")
                        .settledBy("masses")));
    Cube cube = new Cube(String.valueOf(whole.getFileName()), stack, about);
    molecule(points)
        .ifPresent(molecule -> molecule.storeIn(cube, i -> Pixels.floats(points.get(i).hessian)));
    return cube;
  }

  private static List<HessianFile> read(List<Path> files) {
    List<HessianFile> points = new ArrayList<>();
    for (Path file : files) {
      Workers.checkpoint();
      Workers.report("Reading", (double) points.size() / files.size());
      HessianFile point = HessianFile.read(file);
      HessianFile first = points.isEmpty() ? point : points.get(0);
      if (point.atomCount() != first.atomCount()) {
        throw differing(
            file
                + " has "
                + point.atomCount()
                + " atoms, but "
                + first.file
                + " has "
                + first.atomCount());
      }
      if (points.isEmpty()) {
        Memory.require(8.0 * point.hessian.length * files.size(), "Reading the folder", "use .npy");
      }
      points.add(point);
    }
    return points;
  }

  private static Optional<Molecule> molecule(List<HessianFile> points) {
    List<Atoms> known = new ArrayList<>();
    points.forEach(point -> point.atoms.ifPresent(known::add));
    known.forEach(atoms -> requireSame(atoms, known.get(0)));
    return known.stream()
        .findFirst()
        .map(
            first ->
                new Molecule(
                    first.masses,
                    Lists.map(points, point -> point.atoms.map(atoms -> atoms.structure))));
  }

  private static void requireSame(Atoms atoms, Atoms first) {
    Optional<String> difference = atoms.differenceFrom(first);
    if (difference.isPresent()) {
      throw differing(difference.get());
    }
    for (int atom = 0; atom < first.masses.length; atom++) {
      if (Math.abs(atoms.masses[atom] - first.masses[atom])
          > Math.max(SAME_MASS, 0.02 * first.masses[atom])) {
        throw differing(
            "The isotopes differ: atom "
                + (atom + 1)
                + " has the mass "
                + Messages.rounded(atoms.masses[atom], 5)
                + " in "
                + atoms.file
                + ", but "
                + Messages.rounded(first.masses[atom], 5)
                + " in "
                + first.file);
      }
    }
  }

  private static BmtaException differing(String difference) {
    return new BmtaException(
        difference
            + ". Every point needs the same atoms in the same order; move other files out of the folder.");
  }
}
