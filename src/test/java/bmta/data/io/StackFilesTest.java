package bmta.data.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.data.image.Images;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.StoredPlanes;
import bmta.testing.Stacks;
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
}
