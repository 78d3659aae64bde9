package bmta.analysis.chemistry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.image.Images;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HessianFormatTest {
  static final Path FAULTS = Paths.get("src/test/resources/faults");

  private static final Reaction REACTION = Reaction.FORMALDEHYDE;
  private static final List<Reaction.Point> POINTS = REACTION.points();

  private static final double[] MAIN_ISOTOPES = {12, 15.994915, 1.007825, 1.007825};

  @TempDir Path folder;

  static ImagePlus open(Path path) {
    return Stacks.open(path);
  }

  private Path write(Dialect dialect, String name, int point) throws IOException {
    return dialect.write(folder, name, POINTS.get(point), REACTION.atoms);
  }

  private void assertRefused(String... words) {
    String message = assertThrows(BmtaException.class, () -> open(folder)).getMessage();
    Stream.of(words).forEach(word -> assertTrue(message.contains(word), message));
  }

  @ParameterizedTest
  @EnumSource(Dialect.class)
  void readsAFolderInNaturalOrder(Dialect dialect) throws IOException {
    String[] names = {"s_-10", "s_-0.5", "s_2", "s_10"};
    for (int k = 0; k < names.length; k++) {
      write(dialect, names[k], 9 * k);
    }
    Dialect.save(folder.resolve("coords.txt"), "1\n2\n3\n4\n");
    Dialect.save(folder.resolve("job.log"), "done\n");
    ImagePlus image = open(folder);
    assertEquals(names.length, image.getStackSize());
    Optional<Molecule> molecule = Molecule.of(Images.cube(image));
    assertEquals(dialect.hasGeometry, molecule.isPresent());
    for (int k = 0; k < names.length; k++) {
      Reaction.Point point = POINTS.get(9 * k);
      assertEquals(names[k], image.getStack().getSliceLabel(k + 1));
      assertArrayEquals(point.hessian, Images.cube(image).values.exact(k, 0), 1e-8);
      if (dialect.hasGeometry) {
        Structure read = molecule.get().structure(k).get();
        assertArrayEquals(
            dialect == Dialect.CFOUR ? MAIN_ISOTOPES : REACTION.masses,
            molecule.get().masses,
            1e-8);
        assertArrayEquals(point.structure.positions, read.positions, 1e-7);
        assertArrayEquals(
            dialect.hasGradient ? point.structure.gradient : Structure.UNKNOWN,
            read.gradient,
            1e-8);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Dialect.class)
  void readsAFileThatWindowsSaved(Dialect dialect) throws IOException {
    Path file = write(dialect, "a", 3);
    Files.write(
        file,
        ("\uFEFF" + TextFiles.read(file).replace("\n", "\r\n"))
            .getBytes(StandardCharsets.UTF_16LE));
    assertArrayEquals(POINTS.get(3).hessian, Images.cube(open(file)).values.exact(0, 0), 1e-8);
  }

  @ParameterizedTest
  @EnumSource(Dialect.class)
  void aTruncatedFileIsNamedOrHasLostNothing(Dialect dialect) throws IOException {
    write(dialect, "p2", 9);
    Path file = write(dialect, "p1", 3);
    String whole = TextFiles.read(file);
    int refused = 0;
    for (int length = whole.length() - 1;
        length >= 0;
        length -= length > whole.length() - 30 ? 1 : 23) {
      Dialect.save(file, whole.substring(0, length));
      try {
        ImagePlus image = open(folder);
        assertArrayEquals(
            POINTS.get(3).hessian, Images.cube(image).values.exact(0, 0), 1e-8, "at " + length);
        assertEquals(
            dialect.hasGeometry,
            Molecule.of(Images.cube(image)).flatMap(read -> read.structure(0)).isPresent());
      } catch (BmtaException e) {
        assertTrue(e.getMessage().contains(file.toString()), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 30);
  }

  @ParameterizedTest
  @EnumSource(Dialect.class)
  void damageGivesAMessageOrFiniteValues(Dialect dialect) throws IOException {
    Path hessian = write(dialect, "p1", 3);
    String[] junk = {
      "",
      "\n",
      " ",
      "0",
      "-1",
      "2147483647",
      "99999",
      "1e999",
      "NaN",
      "*****",
      "$",
      "$end\n",
      ".",
      "\0",
      "\n0\n"
    };
    Random random = new Random(dialect.name().hashCode());
    try (Stream<Path> entries = Files.list(hessian.getParent())) {
      for (Path file : entries.sorted().collect(Collectors.toList())) {
        String whole = TextFiles.read(file);
        for (int trial = 0; trial < Integer.getInteger("fuzz", 60); trial++) {
          int from = random.nextInt(random.nextBoolean() ? 60 : whole.length());
          int to = Math.min(whole.length(), from + random.nextInt(1 << random.nextInt(9)));
          Dialect.save(
              file,
              whole.substring(0, from) + junk[random.nextInt(junk.length)] + whole.substring(to));
          try {
            assertTrue(Squares.isSymmetric(HessianFile.read(hessian).hessian));
          } catch (BmtaException e) {
            assertTrue(e.getMessage().contains(folder.toString()), e.getMessage());
          }
        }
        Dialect.save(file, whole);
      }
    }
  }

  @Test
  void namesAtomsThatDiffer() throws IOException {
    write(Dialect.GAUSSIAN, "p1", 0);
    Dialect.GAUSSIAN.write(folder, "p2", POINTS.get(1), "C H O H");
    assertRefused("atom 2 is H in", "p2.fchk", "O in", "p1.fchk");
    Dialect.GAUSSIAN.write(folder, "p2", Reaction.HCN.points().get(0), Reaction.HCN.atoms);
    assertRefused("p2.fchk has 3 atoms", "p1.fchk has 4");
    Path second = write(Dialect.GAUSSIAN, "p2", 1);
    Dialect.save(second, TextFiles.read(second).replace("1.00800000E+00", "2.01400000E+00"));
    assertRefused("isotopes", "atom 3", "p2.fchk");
  }

  @Test
  void aCheckpointWithoutMassesGetsTheMainIsotopesAndANote() throws IOException {
    Path file = write(Dialect.GAUSSIAN, "qchem", 3);
    assertTrue(Images.cube(open(file)).about.remarks().list().isEmpty());
    Dialect.save(file, TextFiles.read(file).replace("Real atomic weights", "Other"));
    assertArrayEquals(MAIN_ISOTOPES, HessianFile.read(file).atoms.get().masses, 1e-6);
    assertTrue(Images.cube(open(file)).about.remarks().askFor("masses"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsTheHessianInsideTurbomolesControl(boolean withCoordinates) throws IOException {
    Path file = write(Dialect.TURBOMOLE, "p1", 3);
    Path coord = file.resolveSibling("coord");
    Path control = file.resolveSibling("control");
    Dialect.save(
        control,
        (withCoordinates ? TextFiles.read(coord).replace("$end\n", "") : "$coord file=coord\n")
            + "$atoms\nc 1 \\\n basis =c def2-SVP\n$grad file=gradient\n"
            + TextFiles.read(file));
    Files.delete(file);
    if (withCoordinates) {
      Files.delete(coord);
    }
    for (Path path : Arrays.asList(control, control.getParent(), folder)) {
      assertArrayEquals(POINTS.get(3).hessian, Images.cube(open(path)).values.exact(0, 0), 1e-8);
    }
    assertArrayEquals(
        POINTS.get(3).structure.gradient,
        HessianFile.read(control).atoms.get().structure.gradient,
        1e-8);
  }

  @Test
  void theHessiansOfOneJobAreNoPath() throws IOException {
    Path file = write(Dialect.ORCA, "job", 3);
    Files.copy(file, folder.resolve("job.appr.hess"));
    assertRefused("one job", "job.appr.hess, job.hess");
    Files.copy(file, folder.resolve("hessian"));
    assertRefused("one job", "hessian, job.appr.hess, job.hess");
  }

  @Test
  void namesAPointWhoseJobFailed() throws IOException {
    write(Dialect.TURBOMOLE, "p1", 0);
    write(Dialect.TURBOMOLE, "p3", 2);
    Files.createDirectory(folder.resolve("plots"));
    assertEquals(2, open(folder).getStackSize());
    Files.delete(write(Dialect.TURBOMOLE, "p2", 1));
    assertRefused("p2 is named like a point");
  }

  @Test
  void takesAGradientOnlyFromTheSameGeometryAndInItsFrame() throws IOException {
    Path file = write(Dialect.ORCA, "a", 3);
    String own = TextFiles.read(file);
    Dialect.ORCA.write(folder, "a", POINTS.get(3).turned(Rotation.of(1, 2, 3, 4)), REACTION.atoms);
    Dialect.save(file, own);
    assertArrayEquals(
        POINTS.get(3).structure.gradient,
        HessianFile.read(file).atoms.get().structure.gradient,
        1e-8);
    write(Dialect.ORCA, "a", 4);
    Dialect.save(file, own);
    assertFalse(HessianFile.read(file).atoms.get().structure.hasGradient());
  }

  @Test
  void findsACompanionWhoseEndingIsInCapitals() throws IOException {
    Path file = write(Dialect.ORCA, "a", 3);
    Files.move(folder.resolve("a.engrad"), folder.resolve("a.ENGRAD"));
    assertTrue(HessianFile.read(file).atoms.get().structure.hasGradient());
  }

  @ParameterizedTest
  @EnumSource(names = {"LOWER_TRIANGLE", "UPPER_TRIANGLE"})
  void readsABareTriangleThatIsWeightedByMass(Dialect dialect) throws IOException {
    Reaction reaction = Reaction.FORMIC_ACID;
    Reaction.Point point = reaction.points().get(20);
    double[] masses = reaction.masses;
    double[] weighted = point.hessian.clone();
    Arrays.setAll(weighted, p -> weighted[p] / Math.sqrt(masses[p / 45] * masses[p % 15 / 3]));
    dialect.write(folder, "p1", new Reaction.Point(weighted, point.structure), reaction.atoms);
    assertArrayEquals(weighted, Images.cube(open(folder)).values.exact(0, 0), 1e-8);
  }

  @Test
  void leavesATableWithATrianglesCountOfNumbersAlone() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 90; trial++) {
      StringBuilder table = new StringBuilder();
      for (int p = 0; p < 78; p++) {
        table.append(3 * (trial % 3 - 1) + random.nextGaussian()).append(p % 6 == 5 ? '\n' : ' ');
      }
      Dialect.save(folder.resolve("m1.txt"), table.toString());
      assertFalse(new HessianFormat().reads(folder), table.toString());
    }
  }

  @Test
  void readsFortransNumbers() {
    assertArrayEquals(
        new double[] {1.5e-100, -0.25, -100.5, 2e-3},
        NumberLines.of(folder, "1.5-100 -.25-100.5\n2.0D-03").reals(),
        0);
  }

  @Test
  void leavesTablesToOtherFormats() throws IOException {
    Dialect.save(folder.resolve("m1.txt"), "1 2 3\n4 5 6\n");
    Dialect.save(folder.resolve("m2.txt"), "1 0 0\n0 1 0\n0 0 1\n");
    assertFalse(new HessianFormat().reads(folder));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "refused-hessians/column_blocks",
        "text-as-data/turbomole",
        "text-as-data/triangle_5_a_line"
      })
  void readsWhatRelease1RefusedOrMisread(String name) {
    CalibratedPlanes psi4 = Images.cube(open(FAULTS.resolve("refused-hessians/psi4"))).values;
    CalibratedPlanes other = Images.cube(open(FAULTS.resolve(name))).values;
    assertEquals(15, other.width);
    assertEquals(3, other.count);
    assertArrayEquals(psi4.exact(2, 0), other.exact(2, 0), 1e-7);
  }
}
