package bmta.analysis.inspect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.report.Quantities;
import bmta.analysis.report.Tables;
import bmta.command.CoverageCommand;
import bmta.command.InspectCommand;
import bmta.command.ReconstructCommand;
import bmta.command.option.StoredOptions;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.stack.HyperstackSeries;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result knows its readings, so whatever is run on it answers as on its input. */
class PartlyMeasuredResultTest {
  private static final int SIDE = 8;

  private final Planes truth = Stacks.waves(SIDE, SIDE, 8, 2);

  /** Slice 3 is missing, slices 1 and 8 are whole, and the others have a third of the pixels. */
  private final ImagePlus input =
      Stacks.image(
          Stacks.of(
              SIDE,
              SIDE,
              8,
              (x, y, t) -> isRead(x, y, t) ? truth.get(t)[SIDE * y + x] : Double.NaN));

  private static boolean isRead(int x, int y, int t) {
    return t != 2 && (t % 7 == 0 || (x + 2 * y + t) % 3 == 0);
  }

  private static Inspection inspect(ImagePlus result) {
    HyperstackSeries lanes = HyperstackSeries.ofResult(Images.cube(result)).get();
    Inspection inspection =
        new Inspection(
            result,
            lanes,
            0,
            new StoredOptions(ReconstructCommand.class, lanes.provenance().get()),
            Stream::empty);
    inspection.fit();
    return inspection;
  }

  private CoverageCommand coverage(ImagePlus image) {
    return Run.command(new CoverageCommand(), image, "threshold=" + Pixels.mean(truth.get(0)));
  }

  @Test
  void labelsSaySo() {
    ImagePlus twice = Run.reconstruct(Run.reconstruct(input, "").result, "").result;
    assertArrayEquals(
        new String[] {"measured", "partly measured", "reconstructed"},
        Arrays.copyOf(twice.getStack().getSliceLabels(), 3));
  }

  @Test
  void aSavedResultGivesTheInputsUncertaintyAndCoverage(@TempDir Path folder) {
    ReconstructCommand run = Run.reconstruct(input, "uncertainty output=[" + folder + "/own.tif]");
    IJ.saveAsTiff(run.result, folder + "/imagej.tif");
    for (ImagePlus saved :
        Arrays.asList(
            IJ.openImage(folder + "/own.tif"), Stacks.open(folder.resolve("imagej.tif")))) {
      Stacks.assertClose(
          Stacks.planes(run.deviations), inspect(saved).deviations().get().slices, 0);
      assertEquals(Tables.csv(coverage(input).table), Tables.csv(coverage(saved).table));
    }
  }

  @Test
  void aSecondRunStartsFromTheReadingsAlone() {
    ReconstructCommand direct = Run.reconstruct(input, "at=1:0.5:8 uncertainty");
    ReconstructCommand second =
        Run.reconstruct(Run.reconstruct(input, "method=paper").result, "at=1:0.5:8 uncertainty");
    Stacks.assertClose(Stacks.planes(direct.result), Stacks.planes(second.result), 0);
    Stacks.assertClose(Stacks.planes(direct.deviations), Stacks.planes(second.deviations), 0);
    assertTrue(second.warnings.contains("estimated again"), second.warnings);
  }

  @Test
  void inspectTellsReadingsFromFilledPixels() {
    ImagePlus made = Run.reconstruct(input, "").result;
    Inspection result = inspect(made);
    assertEquals("2 of 8 slices are measured whole, and 5 in part.", result.verdict());
    assertArrayEquals(new int[] {0, 1, 4, 7}, result.measuredAt(new int[] {2}));
    assertTrue(
        new SliceFigure(result, 1, InspectView.COURSE)
            .reading(new Point(2, 0))
            .endsWith(", measured"));
    assertTrue(
        new AxisProfile(result, PixelSelection.at(result, new Point(3, 0)))
            .reading(1)
            .endsWith(", reconstructed"));
    long filled =
        IntStream.range(0, 8).map(t -> Pixels.countHoles(Stacks.planes(input).get(t))).sum();
    double squares =
        IntStream.range(0, 8)
            .mapToDouble(
                t ->
                    SIDE * SIDE * Pixels.meanSquaredError(Stacks.planes(made).get(t), truth.get(t)))
            .sum();
    String verdict = result.against(Optional.of(Stacks.image(truth))).verdict();
    assertTrue(
        verdict.contains("in 6 slices: " + Quantities.of(Math.sqrt(squares / filled), 3, "")),
        verdict);
  }

  @ParameterizedTest
  @CsvSource({"add, true", "flip, false", "crop, false", "damage, false"})
  void marksOutliveAChangeOfUnitButNotOfPlace(String edit, boolean kept) {
    ImagePlus result = Run.reconstruct(input, "").result;
    if (edit.equals("crop")) {
      result.setStack(result.getStack().crop(1, 0, 0, SIDE - 1, SIDE, 8));
    } else if (edit.equals("damage")) {
      result.setProp("BMTA.readings", result.getProp("BMTA.readings").replace(" eJ", " xx"));
    } else {
      Consumer<ImageProcessor> change =
          kept ? plane -> plane.add(3) : ImageProcessor::flipHorizontal;
      IntStream.rangeClosed(1, 8).mapToObj(result.getStack()::getProcessor).forEach(change);
    }
    assertEquals(!kept, coverage(result).warnings.contains("no longer knows which pixels"));
    assertEquals(kept, inspect(result).deviations().isPresent());
  }

  @Test
  void aResultThatLostASliceSaysThatAllCountAsMeasured() {
    ImagePlus result = Run.reconstruct(input, "").result;
    result.setStack(result.getStack().crop(0, 0, 0, SIDE, SIDE, 7));
    assertTrue(coverage(result).warnings.contains("all its slices count as measured"));
  }

  @Test
  void noSignalStaysUncovered() {
    ImagePlus silent =
        Stacks.image(
            Stacks.of(
                SIDE,
                SIDE,
                8,
                (x, y, t) ->
                    x < 2 || (t == 4 && y < 5)
                        ? Double.NEGATIVE_INFINITY
                        : truth.get(t)[SIDE * y + x]));
    assertEquals(
        Tables.csv(coverage(silent).table),
        Tables.csv(coverage(Run.reconstruct(silent, "").result).table));
  }

  @Test
  void aResultKeepsItsMaskAfterTheFileIsGone(@TempDir Path folder) throws IOException {
    Path mask = folder.resolve("mask.tif");
    IJ.saveAsTiff(
        Stacks.image(Stacks.of(SIDE, SIDE, 1, (x, y, t) -> x < SIDE / 4 ? 1 : 0)), mask.toString());
    ReconstructCommand run = Run.reconstruct(input, "uncertainty fill=[" + mask + "]");
    Files.delete(mask);
    Stacks.assertClose(
        Stacks.planes(run.deviations), inspect(run.result).deviations().get().slices, 0);
    CoverageCommand all = Run.command(new CoverageCommand(), run.result, "threshold=-1000");
    assertTrue(
        all.outcome.startsWith("On average 100% of the places with values (25% of the map)"),
        all.outcome);
    assertEquals(
        SIDE * SIDE / 4.0,
        all.table.getValue("covered_area", 0),
        "readings outside the mask do not count");
  }

  @Test
  void coverageCountsAFilledPixelByItsChance() {
    ReconstructCommand run = Run.reconstruct(input, "uncertainty");
    float value = Stacks.planes(run.result).get(1)[3];
    double oneBelow = value - Stacks.planes(run.deviations).get(1)[3];
    CoverageCommand watched =
        Run.command(new CoverageCommand(), run.result, "place=3,0 threshold=" + oneBelow);
    assertEquals(0.8413, watched.table.getValue("place_covered", 1), 1e-3);
  }

  @Test
  void theTruthMayBeAFile(@TempDir Path folder) {
    ImagePlus result = Run.reconstruct(input, "").result;
    IJ.saveAsTiff(Stacks.image(truth), folder + "/truth.tif");
    assertEquals(
        inspect(result).against(Optional.of(Stacks.image(truth))).verdict(),
        Run.command(new InspectCommand(), result, "truth=[" + folder + "/truth.tif]").outcome);
    Stacks.assertRefused(
        () -> Run.command(new InspectCommand(), result, "truth=none.tif"), "none.tif");
    Stacks.assertRefused(() -> Run.command(new InspectCommand(), input, ""), "no result of BMTA");
  }
}
