package bmta.analysis.chemistry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.CompareCommand;
import bmta.command.FrequenciesCommand;
import bmta.command.ReconstructCommand;
import bmta.command.option.FitOptionsReader;
import bmta.command.option.OptionText;
import bmta.command.option.Options;
import bmta.data.image.Images;
import bmta.data.stack.FitOptions;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Request;
import bmta.model.BmtaException;
import bmta.testing.Needs;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HessianFramesTest {
  private static Request align(ImagePlus image, String text) {
    FitOptions options =
        FitOptionsReader.read(new Options(ReconstructCommand.class).check(OptionText.parse(text)));
    return HessianFrames.aligned(Request.of(Images.cube(image), options));
  }

  private static ImagePlus reconstruct(ImagePlus image, String text) {
    return Run.reconstruct(image, text).result;
  }

  private static void assertWarns(Request aligned, String words) {
    assertTrue(
        String.join("\n", aligned.warnings().lines()).contains(words),
        aligned.warnings().lines().toString());
  }

  @Test
  void turnsHessiansBackToTheFirstsFrameAndLeavesTheInputAlone() {
    ImagePlus turned =
        Reaction.ENOL.image(k -> k == 0 ? Rotation.NONE : Rotation.of(1, k, -2, k % 3), true);
    String info = turned.getInfoProperty();
    Request aligned = align(turned, "");
    assertWarns(aligned, "aligned by their geometries, to the frame of slice 1");
    assertArrayEquals(
        Reaction.ENOL.points().get(33).hessian, aligned.lanes.values.exact(33, 0), 1e-3);
    assertEquals(info, turned.getInfoProperty());
  }

  @ParameterizedTest
  @EnumSource(Reaction.class)
  void aPathInOneFrameIsNeitherTouchedNorDoubted(Reaction reaction) {
    for (String sampled : new String[] {"1-41", "1-41:5", "1-41:10", "1,21,41"}) {
      for (boolean withMolecule : new boolean[] {true, false}) {
        ImagePlus image = reaction.image(unused -> Rotation.NONE, withMolecule);
        Request aligned = align(image, "sampled=" + sampled);
        assertSame(Images.cube(image).stored, aligned.lanes.cube.stored);
        assertEquals(Collections.emptyList(), aligned.warnings().lines(), sampled);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Reaction.class)
  void withoutGeometryATurnIsNamed(Reaction reaction) {
    ImagePlus image = reaction.image(k -> k < 25 ? Rotation.NONE : Rotation.of(2, 1, -1, 1), false);
    assertWarns(align(image, "sampled=1-41:5"), "turned in slices 26,31,36,41:");
  }

  @Test
  void namesTheTurnedSlicesOfTheKnownFault() {
    ImagePlus image = Stacks.open(HessianFormatTest.FAULTS.resolve("hessian-turned/turned.npy"));
    assertWarns(
        align(image, "at=1:0.125:11"), "slices 7 to 11: entries jump while eigenvalues do not");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cf3ch3", "sn2ar1", "diels_alder"})
  void othersPathsAreNotTakenForTurned(String name) {
    ImagePlus image = Stacks.open(Needs.shared("data/hessian_" + name + ".npy"));
    String places = "coordinates=[" + Needs.shared("data/hessian_" + name + ".coords.txt") + "]";
    assertEquals(Collections.emptyList(), align(image, places).warnings().lines());
    assertEquals(
        Collections.emptyList(), align(image, places + " sampled=1-24:5").warnings().lines());
  }

  @ParameterizedTest
  @EnumSource(Reaction.class)
  void twoBranchesThatBothStartAtTheSaddleAreNamed(Reaction reaction) {
    List<Reaction.Point> points =
        IntStream.of(30, 40, 10, 0, 20)
            .mapToObj(reaction.points()::get)
            .collect(Collectors.toList());
    ImagePlus image = Reaction.stack(points, reaction.masses);
    assertWarns(align(image, "coordinates=arc"), "doubles back at slices 2,4");
    assertEquals(
        Collections.emptyList(), align(image, "coordinates=1,2,-1,-2,0").warnings().lines());
  }

  @Test
  void compareGivesTheErrorOfTheFrequencies() {
    ImagePlus turned = Reaction.ENOL.turnedAtRandom(3, true);
    String options = "sampled=1-41:5";
    ResultsTable truth = FrequenciesTest.run(turned, "").table;
    ResultsTable filled = FrequenciesTest.run(reconstruct(turned, options), "sampled=1-41").table;
    double error =
        Squares.distance(truth.getColumn("zpe_kcal_mol"), filled.getColumn("zpe_kcal_mol"))
            / Math.sqrt(32);
    ResultsTable scores =
        Run.command(new CompareCommand(), turned, options + " methods=auto").table;
    assertEquals(error, scores.getValue("zpe_rmse", 0), 0.01 * error);
    assertTrue(scores.getValue("frequency_rmse", 0) < 20);
  }

  @Test
  void aGeometryFromAnotherFrameIsNamed() {
    List<Reaction.Point> points = new ArrayList<>(Reaction.ENOL.points().subList(0, 3));
    points.set(
        1,
        new Reaction.Point(
            points.get(1).hessian, points.get(1).structure.turned(Rotation.of(1, 1, 0, 0))));
    Request aligned = align(Reaction.stack(points, Reaction.ENOL.masses), "");
    assertWarns(aligned, "does not suit the Hessian in slice 2:");
    assertWarns(aligned, "coordinates=arc");
  }

  @Test
  void theMoleculeStaysWithAResampledResultAndItsTiff(@TempDir Path folder) {
    Reaction reaction = Reaction.FORMIC_ACID;
    String options = "sampled=1-41:5 at=-0.9:0.2:0.9";
    Path file = folder.resolve("result.tif");
    new FileSaver(reconstruct(reaction.turnedAtRandom(2, true), options))
        .saveAsTiff(file.toString());
    FrequenciesCommand later = FrequenciesTest.run(Stacks.open(file), "");
    ResultsTable unturned = FrequenciesTest.run(reconstruct(reaction.image(), options), "").table;
    ResultsTable direct = FrequenciesTest.run(reaction.image(), options).table;
    for (int row = 0; row < 10; row++) {
      double[] modes = FrequenciesTest.modes(later.table, row);
      assertArrayEquals(FrequenciesTest.modes(unturned, row), modes, 1);
      // Reconstruct interpolates the entries themselves, and Frequencies within BondFrames.
      assertArrayEquals(FrequenciesTest.modes(direct, row), modes, 10);
    }
    assertFalse(later.warnings.contains("geometr"), later.warnings);
  }

  @Test
  void aFilledResultIsFittedFromItsSamplesAgain() {
    ImagePlus sample = Reaction.sample(10);
    ResultsTable direct = FrequenciesTest.run(sample, "project_path=true").table;
    ResultsTable later = FrequenciesTest.run(reconstruct(sample, ""), "project_path=true").table;
    assertArrayEquals(direct.getColumn("zpe_kcal_mol"), later.getColumn("zpe_kcal_mol"), 1e-4);
    assertArrayEquals(direct.getColumn("zpe_sd"), later.getColumn("zpe_sd"), 1e-4);
  }

  @Test
  void aGeometryFollowsItsSliceAndLeavesAChangedOne() {
    ImagePlus image = Reaction.sample(1);
    Molecule before = Molecule.of(Images.cube(image)).get();
    image.getStack().deleteSlice(2);
    image.getStack().getProcessor(5).multiply(2);
    Molecule after = Molecule.of(Images.cube(image)).get();
    assertArrayEquals(before.structure(2).get().positions, after.structure(1).get().positions);
    assertFalse(after.structure(4).isPresent());
    assertWarns(align(image, ""), "there is none for slice 5");
  }

  @Test
  void readsStoredFormat1AndRefusesALaterOne() {
    ImagePlus image = ij.IJ.createImage("atom", "32-bit black", 3, 3, 1);
    String info =
        "BMTA-molecule.format = 1\nBMTA-molecule.masses = 4\nBMTA-molecule.slice.1 = 6ab6b2d5;1,2,3;\n";
    image.setProperty("Info", info);
    assertArrayEquals(
        new double[] {1, 2, 3}, Molecule.of(Images.cube(image)).get().structure(0).get().positions);
    image.setProperty("Info", info.replace("= 4", "= four"));
    assertFalse(Molecule.of(Images.cube(image)).isPresent());
    image.setProperty("Info", info.replace("format = 1", "format = 2"));
    assertThrows(BmtaException.class, () -> Molecule.of(Images.cube(image)));
  }

  @ParameterizedTest
  @EnumSource(Reaction.class)
  void theArcLengthOfFivePointsIsThePaths(Reaction reaction) {
    List<Reaction.Point> all = reaction.points();
    List<Reaction.Point> five =
        IntStream.range(0, 5)
            .mapToObj(k -> all.get(10 * k).turned(Rotation.of(1, k, 2, -k)))
            .collect(Collectors.toList());
    double[] lengths =
        new ArcLength()
            .read(HyperstackSeries.along(Images.cube(Reaction.stack(five, reaction.masses)), false))
            .values;
    double gap = 10 * reaction.step;
    assertArrayEquals(new double[] {0, gap, 2 * gap, 3 * gap, 4 * gap}, lengths, 0.04 * gap);
  }
}
