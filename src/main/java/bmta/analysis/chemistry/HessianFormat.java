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
    List<Atoms> known = new ArrayList<>();
    points.forEach(point -> point.atoms.ifPresent(known::add));
    known.forEach(atoms -> requireSame(atoms, known.get(0)));
    if (!known.isEmpty() && !known.get(0).assumed.isEmpty()) {
      String note =
          "The files give no masses, so each atom has its element's " + known.get(0).assumed;
      about.warnings.add(
          Notice.note(note + ". In Frequencies, masses= gives others.").settledBy("masses"));
    }
    Cube cube = new Cube(String.valueOf(whole.getFileName()), stack, about);
    if (!known.isEmpty()) {
      new Molecule(
              known.get(0).masses,
              Lists.map(points, point -> point.atoms.map(atoms -> atoms.structure)))
          .storeIn(cube, i -> Pixels.floats(points.get(i).hessian));
    }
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
            Atoms.differentCounts(file, point.atomCount(), first.file, first.atomCount()));
      }
      if (points.isEmpty()) {
        Memory.require(8.0 * point.hessian.length * files.size(), "Reading the folder", "use .npy");
      }
      points.add(point);
    }
    return points;
  }

  private static void requireSame(Atoms atoms, Atoms first) {
    Optional<String> difference = atoms.differenceFrom(first);
    if (difference.isPresent()) {
      throw differing(difference.get());
    }
    for (int atom = 0; atom < first.masses.length; atom++) {
      double own = atoms.masses[atom];
      double other = first.masses[atom];
      if (Math.abs(own - other) > Math.max(SAME_MASS, 0.02 * other)) {
        throw differing(
            String.format(
                "The isotopes differ: atom %s has the mass %s in %s, but %s in %s",
                atom + 1,
                Messages.rounded(own, 5),
                atoms.file,
                Messages.rounded(other, 5),
                first.file));
      }
    }
  }

  private static BmtaException differing(String difference) {
    return new BmtaException(
        difference
            + ". Every point needs the same atoms in the same order; move other files out of the folder.");
  }
}
