package bmta.analysis.chemistry;

import static bmta.analysis.chemistry.HessianFormatTest.open;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.FrequenciesCommand;
import bmta.data.image.Images;
import bmta.model.BmtaException;
import bmta.testing.Needs;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FrequenciesTest {
  static FrequenciesCommand run(ImagePlus image, String options) {
    return Run.command(new FrequenciesCommand(), image, options);
  }

  static double[] modes(ResultsTable table, int row) {
    return Arrays.stream(table.getHeadings())
        .filter(heading -> heading.startsWith("mode_"))
        .mapToDouble(heading -> table.getValue(heading, row))
        .toArray();
  }

  private static double[] modes(Path file) {
    return modes(run(open(file), "").table, 0);
  }

  /** Atoms along z, a bohr apart, with springs between neighbours and against bending. */
  private static ImagePlus chain(String atoms, double stretch, double bend) {
    double[] masses = Elements.masses(atoms);
    int size = 3 * masses.length;
    double[] hessian = new double[size * size];
    double[] positions = new double[size];
    for (int atom = 1; atom < masses.length; atom++) {
      positions[3 * atom + 2] = atom;
      addSpring(hessian, stretch, 3 * atom - 1, -1, 1);
    }
    if (masses.length == 3) {
      addSpring(hessian, bend, 0, 1, -2, 1);
      addSpring(hessian, bend, 1, 1, -2, 1);
    }
    Reaction.Point point = new Reaction.Point(hessian, new Structure(positions, Structure.UNKNOWN));
    return Reaction.stack(Collections.singletonList(point.turned(Rotation.of(1, 2, 3, 4))), masses);
  }

  private static void addSpring(double[] hessian, double constant, int first, double... shape) {
    for (int a = 0; a < shape.length; a++) {
      for (int b = 0; b < shape.length; b++) {
        hessian[(first + 3 * a) * Squares.side(hessian) + first + 3 * b] +=
            constant * shape[a] * shape[b];
      }
    }
  }

  /** From SI constants. */
  private static double wavenumber(double constantOverMass) {
    double unit = 4.3597447222e-18 / Math.pow(5.29177210903e-11, 2) / 1.6605390666e-27;
    return Math.sqrt(unit * constantOverMass) / (2 * Math.PI * 2.99792458e10);
  }

  @Test
  void aDiatomicMatchesItsClosedForm() {
    ResultsTable table = run(chain("H F", 0.62, 0), "").table;
    double expected = wavenumber(0.62 * (1 / 1.008 + 1 / 18.9984));
    assertArrayEquals(new double[] {expected}, modes(table, 0), 1e-3);
    double joules = 0.5 * 6.62607015e-34 * 2.99792458e10 * expected * 6.02214076e23;
    assertEquals(joules / 4184, table.getValue("zpe_kcal_mol", 0), 1e-6);
    assertArrayEquals(
        new double[] {wavenumber(0.62 * (1 / 2.014102 + 1 / 19.0))},
        modes(run(chain("H F", 0.62, 0), "masses=D,19").table, 0),
        1e-3);
  }

  @Test
  void aLinearMoleculeKeepsBothBendsWithOrWithoutGeometry() {
    ImagePlus image = chain("16 12 16", 1, 0.03);
    double bend = wavenumber(0.03 * (2 / 16.0 + 4 / 12.0));
    double[] expected = {bend, bend, wavenumber(1 / 16.0), wavenumber(1 / 16.0 + 2 / 12.0)};
    ResultsTable table = run(image, "").table;
    assertArrayEquals(expected, modes(table, 0), 1e-3);
    image.setProperty("Info", null);
    FrequenciesCommand bare = run(image, "masses=16,12,16");
    assertEquals(9, modes(bare.table, 0).length);
    assertEquals(table.getValue("zpe_kcal_mol", 0), bare.table.getValue("zpe_kcal_mol", 0), 1e-5);
    assertTrue(bare.warnings.contains("the 5 nearest zero"), bare.warnings);
  }

  @Test
  void theErrorOfAnEstimateCountsOnlyWhatTheTruthHas() {
    ImagePlus image = chain("H F", 0.64, 0);
    Molecule molecule = Molecule.of(Images.cube(image)).get();
    ModeCurves truth = ModeCurves.of(molecule, Stacks.planes(image));
    ModeCurves softer = ModeCurves.of(molecule, Stacks.planes(chain("H F", 0.16, 0)));
    ModeCurves broken = ModeCurves.of(molecule, Stacks.of(6, 6, 1, (x, y, t) -> Double.NaN));
    double error = wavenumber(0.16 * (1 / 1.008 + 1 / 18.9984));
    int[] only = {0};
    assertEquals(error, softer.frequencyError(truth, only), 1e-3);
    assertEquals(error / 2 / 349.755, softer.energyError(truth, only), 1e-5);
    assertEquals(Double.POSITIVE_INFINITY, broken.frequencyError(truth, only));
    assertEquals(Double.NaN, truth.frequencyError(broken, only));
  }

  @Test
  void doubtsOtherUnitsAndMassWeighting() {
    assertTrue(run(chain("H F", 60, 0), "").warnings.contains("hartree/bohr^2"));
    Reaction.Point point = Reaction.HCN.points().get(20);
    double[] masses = Reaction.HCN.masses;
    double[] weighted = point.hessian.clone();
    Arrays.setAll(weighted, p -> weighted[p] / Math.sqrt(masses[p / 27] * masses[p % 9 / 3]));
    ImagePlus image =
        Reaction.stack(
            Collections.singletonList(new Reaction.Point(weighted, point.structure)), masses);
    assertTrue(run(image, "").warnings.contains("not weighted by mass"));
  }

  @Test
  void givesOrcasOwnFrequencies() {
    Path file = Needs.shared("chemistry/et1.hess");
    NumberLines own = NumberLines.read(file).group("vibrational_frequencies").get().from(7);
    assertArrayEquals(own.part(0, 21).columns(1, 1), modes(file), 0.5);
    assertTrue(HessianFile.read(file).atoms.get().structure.hasGradient());
    assertEquals("", run(open(file), "").warnings);
  }

  @Test
  void givesXtbsOwnFrequencies() {
    NumberLines own = NumberLines.read(Reaction.resource("water/vibspectrum")).from(7);
    assertArrayEquals(own.part(0, 3).columns(2, 1), modes(Reaction.resource("water")), 0.5);
  }

  @Test
  void gaussiansSaddleHasOneImaginaryModeAndItsMinimumNone() {
    double[] saddle = modes(Needs.shared("chemistry/ZE_TS.fchk"));
    assertEquals(9, saddle.length);
    assertTrue(saddle[0] < 0 && saddle[1] > 0);
    assertTrue(modes(Needs.shared("chemistry/E.fchk"))[0] > 0);
  }

  @ParameterizedTest
  @EnumSource(Reaction.class)
  void turningEachPointChangesNoFrequency(Reaction reaction) {
    String options = "sampled=1-41:10 project_path=" + (reaction.ordinal() % 2 == 0);
    FrequenciesCommand plain = run(reaction.image(), options);
    FrequenciesCommand turned = run(reaction.turnedAtRandom(1, true), options);
    for (int row = 0; row < Reaction.POINTS; row++) {
      assertArrayEquals(modes(plain.table, row), modes(turned.table, row), 0.05);
    }
    assertEquals("", plain.warnings);
    assertTrue(turned.warnings.contains("were aligned"), turned.warnings);
  }

  @ParameterizedTest
  @EnumSource(Scan.class)
  void norDoesItOnAScan(Scan scan) {
    Random random = new Random(4);
    ResultsTable plain = run(scan.image(), "sampled=1-25:3").table;
    ResultsTable turned =
        run(scan.image(() -> Reaction.randomRotation(random)), "sampled=1-25:3").table;
    for (int row = 0; row < plain.size(); row++) {
      assertArrayEquals(modes(plain, row), modes(turned, row), 0.05);
    }
  }

  @Test
  void thePathsDirectionIsTheImaginaryModeAtTheSaddleAndTheGradientElsewhere() {
    Reaction reaction = Reaction.ENOL;
    double[] all = modes(run(reaction.image(), "").table, 20);
    ResultsTable projected = run(reaction.image(), "project_path=true").table;
    assertArrayEquals(Arrays.copyOfRange(all, 1, all.length), modes(projected, 20), 1e-3);

    // A spring along the gradient is felt only by the motion that is left out.
    Reaction.Point point = reaction.points().get(30);
    double[] g = point.structure.gradient;
    double[] stiffer = point.hessian.clone();
    Arrays.setAll(stiffer, p -> stiffer[p] + 50 * g[p / g.length] * g[p % g.length]);
    ImagePlus alone =
        Reaction.stack(
            Collections.singletonList(new Reaction.Point(stiffer, point.structure)),
            reaction.masses);
    assertArrayEquals(modes(projected, 30), modes(run(alone, "project_path=true").table, 0), 0.01);
  }

  @Test
  void aGradientThatIsNotTheTangentLeavesAStraightPathStraight() {
    double[] masses = {1, 1, 1};
    double[] gradient = {-0.1, 0.05, 0, 0.1, 0.05, 0, 0, -0.1, 0};
    DoubleFunction<double[]> line = s -> new double[] {-1 - s, 0, 0, 1 + s, 0, 0, 0, 2, 0};
    double[] places = {0, 0.1, 0.2, 0.3};
    PathCurve curve =
        new PathCurve(
            masses,
            places,
            Arrays.stream(places)
                .mapToObj(s -> new Structure(line.apply(s), gradient))
                .collect(Collectors.toList()),
            new double[4][81]);
    assertArrayEquals(line.apply(0.125), curve.positions(0.125), 1e-12);
    assertTrue(run(Scan.METHANOL.image(), "project_path=true").warnings.contains("as on a scan"));
  }

  @Test
  void aBondThatOnlyTurnsDoesNotChangeInItsFrame() {
    DoubleFunction<double[]> positions =
        angle -> new double[] {0, 0, 0, Math.cos(angle), Math.sin(angle), 0};
    DoubleFunction<double[]> spring =
        angle -> {
          double[] stretch = positions.apply(angle);
          Arrays.setAll(stretch, p -> p < 3 ? -stretch[p + 3] : stretch[p]);
          return IntStream.range(0, 36).mapToDouble(p -> stretch[p / 6] * stretch[p % 6]).toArray();
        };
    BondFrames frames = new BondFrames(new double[] {0, 2, 4}, positions);
    for (double angle : new double[] {-0.5, 0.7, 2, 3.1, 4}) {
      assertArrayEquals(spring.apply(0), frames.steadied(angle, spring.apply(angle)), 1e-12);
      assertArrayEquals(spring.apply(angle), frames.restoring(angle).apply(spring.apply(0)), 1e-12);
    }
  }

  @Test
  void writesItsTables(@TempDir Path folder) throws IOException {
    Path table = folder.resolve("a.csv");
    Path deviations = folder.resolve("b.csv");
    run(
        Reaction.HCN.image(),
        "sampled=1-41:10 at=0,0.1,2 output=["
            + table
            + "] uncertainty_output=["
            + deviations
            + "]");
    List<String> lines = Files.readAllLines(table);
    assertEquals("slice,coordinate,kind,zpe_kcal_mol,zpe_sd,mode_1,mode_2,mode_3", lines.get(0));
    assertTrue(lines.get(1).matches("1,0,measured,6\\.2\\d+,0,-142.*"), lines.get(1));
    assertTrue(lines.get(2).startsWith("2,0.1,reconstructed,"));
    assertTrue(lines.get(3).startsWith("3,2,extrapolated,"));
    assertTrue(Files.readAllLines(deviations).get(0).endsWith("mode_3_sd"));
  }

  @Test
  void refusalsNameTheRemedy() {
    ImagePlus bare = Reaction.HCN.image(unused -> Rotation.NONE, false);
    assertRefused(bare, "", "List the 3 atoms");
    assertRefused(bare, "masses=C,N", "names 2 atoms");
    assertRefused(bare, "masses=C,N,Xx", "\"Xx\"");
    assertRefused(bare, "masses=12,14,0", "\"0\"");
    assertRefused(bare, "masses=C,N,H project_path=true", "needs the geometry");
    assertRefused(chain("H F", 1, 0), "project_path=true", "needs a gradient");
    assertRefused(
        ij.IJ.createImage("a", "32-bit ramp", 8, 8, 3), "", "no series of Cartesian Hessians");
    assertRefused(ij.IJ.createImage("a", "32-bit ramp", 6, 6, 3), "masses=H,H", "not symmetric");
  }

  private static void assertRefused(ImagePlus image, String options, String words) {
    String message = assertThrows(BmtaException.class, () -> run(image, options)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
