package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.macro.Interpreter;
import ij.process.ByteProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Collections;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code fill=} on a stack whose last two columns, of 8, were never measured. */
class FillTest extends Verbs {
  private static final String FIT = "reconstruct input=@gappy.tif ";

  private final ImagePlus gappy =
      Stacks.image(Stacks.of(8, 6, 5, (x, y, t) -> x > 5 || t == 2 ? Double.NaN : 50 + x + y + t));

  /** It wants all but the first and the last column. */
  private final ImagePlus mask = new ImagePlus("town", new ByteProcessor(8, 6));

  @BeforeEach
  void save() {
    IJ.saveAsTiff(gappy, folder + "/gappy.tif");
    mask.getProcessor().setValue(255);
    mask.getProcessor().fillRect(1, 0, 6, 6);
  }

  private static void assertMasked(ImagePlus result) {
    Planes planes = Stacks.planes(result);
    assertEquals(12, Pixels.countHoles(planes.get(2)));
    assertTrue(Float.isNaN(planes.get(2)[0]) && Float.isNaN(planes.get(2)[7]));
    assertEquals(58, planes.get(2)[6], 2);
    assertEquals(50, planes.get(0)[0], "a reading outside the mask is kept");
  }

  @Test
  void placesNeverMeasuredGetValuesOnlyOnRequest() {
    assertEquals(12, Pixels.countHoles(Stacks.planes(result(FIT.trim())).get(2)));
    assertEquals(0, Pixels.countHoles(Stacks.planes(result(FIT + "fill=Everywhere")).get(2)));
  }

  @Test
  void aMaskMayBeAnImageFileOrText() throws IOException {
    IJ.saveAsTiff(mask.duplicate(), folder + "/mask.tif");
    BufferedImage picture = new BufferedImage(8, 6, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 36).forEach(p -> picture.setRGB(1 + p % 6, p / 6, 0x0000ff));
    ImageIO.write(picture, "png", folder.resolve("mask.png").toFile());
    write("mask.txt", String.join("\n", Collections.nCopies(6, "0 1 1 1 -1 0.5 1 nan")));
    for (String name : new String[] {"mask.tif", "mask.png", "mask.txt"}) {
      assertMasked(result(FIT + "fill=@" + name));
    }
    refuse(FIT + "fill=@mask.tif output=@mask.tif", "would replace the input");
  }

  @Test
  void aMaskMayBeAnOpenImage() {
    Interpreter.batchMode = true;
    Interpreter.addBatchModeImage(mask);
    try {
      assertMasked(Run.reconstruct(gappy, "fill=town").result);
    } finally {
      Interpreter.removeBatchModeImage(mask);
      Interpreter.batchMode = false;
    }
  }

  @Test
  void anUnfitMaskIsRefused() throws IOException {
    write("small.txt", "0 1\n1 1");
    write("zero.txt", String.join("\n", Collections.nCopies(6, "0 0 0 0 0 0 0 0")));
    refuse(FIT + "output=@a.tif fill=@small.txt", "is 2 x 2, but the slices are 8 x 6");
    refuse(FIT + "output=@a.tif fill=@zero.txt", "zero everywhere");
    refuse(FIT + "output=@a.tif fill=@gappy.tif", "has 5 planes");
    refuse(FIT + "output=@a.tif fill=all", "no such file or open image");
  }

  @Test
  void aCalibratedMaskOfAnotherSizeIsResampled() {
    gappy.getCalibration().setUnit("m");
    gappy.getCalibration().pixelWidth = 100;
    gappy.getCalibration().pixelHeight = 100;
    IJ.saveAsTiff(gappy, folder + "/gappy.tif");
    ImagePlus fine = new ImagePlus("fine", mask.getProcessor().resize(32, 24));
    fine.getCalibration().setUnit("km");
    fine.getCalibration().pixelWidth = 0.025;
    fine.getCalibration().pixelHeight = 0.025;
    IJ.saveAsTiff(fine, folder + "/fine.tif");
    assertMasked(result(FIT + "fill=@fine.tif"));
  }
}
