package bmta.data.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.testing.Stacks;
import ij.ImagePlus;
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
    public ImagePlus open(Path path, StackFiles formats) throws IOException {
      byte[] bytes = Files.readAllBytes(path);
      return Stacks.image(Stacks.of(1, 1, bytes.length, (x, y, t) -> bytes[t]));
    }
  }

  @Test
  void aNewFormatServesFilesFoldersAndMessages(@TempDir Path folder) throws IOException {
    StackFiles formats = StackFiles.STANDARD.with(new ByteFormat());
    Path file = Files.write(folder.resolve("s2.bytes"), new byte[] {7});
    Files.write(folder.resolve("s10.bytes"), new byte[] {9});
    assertEquals(Optional.of(file), StackFiles.origin(formats.open(file)));
    Stacks.assertClose(
        Stacks.of(1, 1, 2, (x, y, t) -> 7 + 2 * t), Stacks.planes(formats.open(folder)), 0);
    Stacks.assertRefused(() -> StackFiles.STANDARD.open(file), "Give a .tif or .npy or .mat");
    Path other = Files.createFile(folder.resolve("a.xyz"));
    Stacks.assertRefused(() -> formats.open(other), ".bytes or .tif or .npy");
  }
}
