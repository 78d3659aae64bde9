package bmta.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.stack.Provenance;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code damaged=}, finer steps, and what a second pass says of the first. */
class RepairsTest {
  private static ImagePlus shorts(Planes planes) {
    ImageStack stack = new ImageStack(planes.width, planes.height);
    for (int j = 0; j < planes.count; j++) {
      stack.addSlice(
          new FloatProcessor(planes.width, planes.height, planes.get(j)).convertToShort(false));
    }
    return new ImagePlus("volume", stack);
  }

  private static ImagePlus volume(int planes) {
    return shorts(Stacks.map(Stacks.waves(32, 32, planes, 1), value -> 1000 * value));
  }

  /** How many pixels of each plane differ. */
  private static long[] changed(ImagePlus before, ImagePlus after) {
    Planes a = Stacks.planes(before);
    Planes b = Stacks.planes(after);
    return IntStream.range(0, a.count)
        .mapToLong(
            j -> IntStream.range(0, a.pixels()).filter(p -> a.get(j)[p] != b.get(j)[p]).count())
        .toArray();
  }

  @Test
  void onlyTheSelectionIsRebuiltOnItsOwnSliceAndInTheInputsType() {
    ImagePlus folded = volume(7);
    Roi fold = new OvalRoi(8, 10, 12, 7);
    folded.getStack().getProcessor(4).fill(fold);
    ImagePlus before = folded.duplicate();
    folded.setSlice(4);
    folded.setRoi(fold);
    ReconstructCommand done = Run.reconstruct(folded, "damaged=roi");
    assertEquals("Note: damaged= marks pixels in slice 4.", done.warnings);
    assertEquals(16, done.result.getBitDepth());
    assertArrayEquals(
        new long[] {0, 0, 0, fold.getContainedPoints().length, 0, 0, 0},
        changed(before, done.result));
    Stacks.assertClose(Stacks.planes(volume(7)), Stacks.planes(done.result), 100);
    assertArrayEquals(new long[7], changed(before, folded));
    assertEquals("partly measured", done.result.getStack().getSliceLabel(4));
    assertTrue(Run.command(new InspectCommand(), done.result, "").outcome.contains("1 in part"));
    fold.setPosition(4);
    folded.setSlice(1);
    assertArrayEquals(
        new long[7], changed(done.result, Run.reconstruct(folded, "damaged=roi").result));
  }

  @Test
  void aSelectionHoldsForEveryChannelOfItsSlice() {
    ImagePlus cells = volume(12);
    cells.setDimensions(2, 3, 2);
    Roi bubble = new Roi(3, 3, 5, 5);
    bubble.setPosition(1, 2, 2);
    cells.setRoi(bubble);
    long[] changed = changed(cells, Run.reconstruct(cells, "damaged=roi axis=z").result);
    assertArrayEquals(
        new int[] {8, 9}, IntStream.range(0, 12).filter(j -> changed[j] > 0).toArray());
  }

  @Test
  void aMaskOfOnePlaneRepairsAStripeInEverySlice(@TempDir Path folder) {
    ImagePlus striped = volume(5);
    ImagePlus mask = new ImagePlus("mask", new ByteProcessor(32, 32));
    mask.getProcessor().setValue(1);
    mask.getProcessor().fillRect(15, 0, 1, 32);
    IntStream.rangeClosed(1, 5)
        .forEach(n -> striped.getStack().getProcessor(n).fill(new Roi(15, 0, 1, 32)));
    IJ.saveAsTiff(mask, folder + "/mask.tif");
    ImagePlus result = Run.reconstruct(striped, "damaged=[" + folder + "/mask.tif]").result;
    assertArrayEquals(new long[] {32, 32, 32, 32, 32}, changed(striped, result));
    Stacks.assertClose(Stacks.planes(volume(5)), Stacks.planes(result), 150);
  }

  @Test
  void damageThatMarksNothingIsRefused() {
    ImagePlus stack = volume(3);
    Stacks.assertRefused(() -> Run.reconstruct(stack, "damaged=roi"), "needs a selection");
    Stacks.assertRefused(() -> Run.reconstruct(stack, "damaged=manager"), "ROI Manager");
    Roi beyond = new Roi(1, 1, 4, 4);
    beyond.setPosition(9);
    stack.setRoi(beyond);
    Stacks.assertRefused(() -> Run.reconstruct(stack, "damaged=roi"), "marks no pixel");
  }

  @Test
  void anIsotropicVolumeHasStepsOfOnePixel() {
    ImagePlus stack = volume(5);
    Stacks.assertRefused(() -> Run.reconstruct(stack, "at=isotropic"), "at=4x");
    stack.getCalibration().setUnit("nm");
    stack.getCalibration().pixelWidth = 100;
    stack.getCalibration().pixelHeight = 100;
    stack.getCalibration().setZUnit("um");
    stack.getCalibration().pixelDepth = 0.3;
    ImagePlus result = Run.reconstruct(stack, "at=isotropic").result;
    assertEquals(13, result.getNSlices());
    assertEquals(0.1, result.getCalibration().pixelDepth, 1e-12);
    assertArrayEquals(Stacks.planes(stack).get(4), Stacks.planes(result).get(12));
  }

  @Test
  void aFactorDividesEachStepHoweverLong() {
    ImagePlus result = Run.reconstruct(volume(3), "coordinates=9,8,4 at=4x").result;
    assertArrayEquals(
        new double[] {9, 8.75, 8.5, 8.25, 8, 7, 6, 5, 4},
        Provenance.of(Images.cube(result)).get().coordinates);
  }

  @Test
  void aDepthThatIsBlackInEveryFrameIsNamedAndTheRemedyFillsIt() {
    // 5 depths in 6 frames, with depth 3 and frame 4 black.
    ImagePlus cells =
        shorts(
            Stacks.of(
                8,
                8,
                30,
                (x, y, j) ->
                    j % 5 == 2 || j / 5 == 3
                        ? 0
                        : 100 + x * y + 10 * (j % 5) + Math.floorDiv(j, 5)));
    cells.setDimensions(1, 5, 6);
    ReconstructCommand first = Run.reconstruct(cells, "");
    assertTrue(
        first.warnings.contains(
            "left so: z=3. To fill that too, reconstruct the result with axis=z."),
        first.warnings);
    assertEquals("left blank", first.result.getStack().getSliceLabel(3));
    ImagePlus second = Run.reconstruct(first.result, "axis=z").result;
    assertEquals(123, Stacks.planes(second).get(17)[0], 0.5);
    assertArrayEquals(
        new String[] {"measured", "reconstructed", "reconstructed"},
        IntStream.of(2, 3, 16).mapToObj(second.getStack()::getSliceLabel).toArray());
  }

  @Test
  void theSentenceGivesTheLeastCertainChannel() {
    Random noise = new Random(1);
    ImagePlus cells =
        Stacks.image(
            Stacks.of(
                16,
                16,
                20,
                (x, y, j) ->
                    j / 2 == 4
                        ? Double.NaN
                        : 50 + (j % 2 == 0 ? 0.01 : 10) * noise.nextGaussian()));
    cells.setDimensions(2, 1, 10);
    String outcome = Run.reconstruct(cells, "").outcome;
    assertTrue(
        outcome.matches(".*in c=2, the least certain channel, expect .(9|1\\d)\\b.*"), outcome);
  }

  @Test
  void readingsAlongChangingRoutesAreNotTakenForChannels() {
    Random random = new Random(2);
    ImagePlus drives =
        Stacks.image(
            Stacks.of(
                24,
                24,
                16,
                (x, y, t) -> random.nextInt(3) > 0 ? Double.NaN : -80 + 0.1 * x + 9 * (t % 2)));
    assertFalse(Run.reconstruct(drives, "").warnings.contains("channels="));
  }
}
