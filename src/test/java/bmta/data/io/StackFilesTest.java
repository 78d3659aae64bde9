package bmta.data.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.data.image.Images;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.StoredPlanes;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StackFilesTest {
  /** A file of bytes, each of them a slice of one pixel. */
  private static final class ByteFormat implements StackFormat {
    @Override
    public String name() {
      return ".bytes";
    }

    @Override
    public boolean reads(Path path) {
      return StackFiles.extension(path).equals("bytes");
    }

    @Override
    public Cube open(Path path, StackFiles formats) throws IOException {
      byte[] bytes = Files.readAllBytes(path);
      return new Cube(
          "",
          StoredPlanes.of(Stacks.of(1, 1, bytes.length, (x, y, t) -> bytes[t])),
          new Description());
    }
  }

  @Test
  void aNewFormatServesFilesFoldersAndMessages(@TempDir Path folder) throws IOException {
    StackFiles formats = StackFiles.STANDARD.with(new ByteFormat());
    Path file = Files.write(folder.resolve("s2.bytes"), new byte[] {7});
    Files.write(folder.resolve("s10.bytes"), new byte[] {9});
    assertEquals(Optional.of(file), formats.open(file).about.source);
    Stacks.assertClose(
        Stacks.of(1, 1, 2, (x, y, t) -> 7 + 2 * t),
        Stacks.planes(Images.of(formats.open(folder))),
        0);
    Stacks.assertRefused(() -> StackFiles.STANDARD.open(file), "Give a .tif or .npy or .mat");
    Path other = Files.createFile(folder.resolve("a.xyz"));
    Stacks.assertRefused(() -> formats.open(other), ".bytes or .tif or .npy");
  }

  @Test
  void aFolderWhoseFilesDifferInTheirCalibrationIsRefused(@TempDir Path folder) {
    for (int gain = 2; gain <= 3; gain++) {
      ImagePlus image = new ImagePlus("", new ByteProcessor(1, 1, new byte[] {10}));
      image.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {0, gain}, "mW");
      IJ.saveAsTiff(image, folder + "/s" + gain + ".tif");
    }
    Cube cube = StackFiles.STANDARD.open(folder);
    assertEquals(20, cube.values.plane(0, 0)[0]);
    Stacks.assertRefused(() -> cube.values.plane(1, 0), "s3.tif has another calibration");
  }
}
