package bmta;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.testing.Child;
import bmta.testing.Needs;
import bmta.testing.Npy;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's method under small heaps, in processes of their own. */
class HeapIT {
  @TempDir Path folder;

  private Child reconstruct(String heap, String... options)
      throws IOException, InterruptedException {
    Child child =
        new Child(
            folder,
            Collections.emptyList(),
            Stream.concat(
                    Stream.of(
                        heap, "-jar", Child.built("bmta-cli.jar"), "reconstruct", "method=paper"),
                    Arrays.stream(options))
                .toArray(String[]::new));
    assertEquals(0, child.code, child.toString());
    return child;
  }

  @Test
  void neitherThreadsNorTheHeapChangeAFixedRank() throws IOException, InterruptedException {
    String input = "input=" + Needs.shared("data/timelapse_golgi.npy");
    reconstruct("-Xmx256m", input, "sampled=1-30:2", "rank=20,5", "threads=1", "output=one.npy");
    reconstruct("-Xmx256m", input, "sampled=1-30:2", "rank=20,5", "threads=64", "output=many.npy");
    reconstruct("-Xmx2g", input, "sampled=1-30:2", "rank=20,5", "output=roomy.npy");
    byte[] one = Files.readAllBytes(folder.resolve("one.npy"));
    assertArrayEquals(one, Files.readAllBytes(folder.resolve("many.npy")));
    assertArrayEquals(one, Files.readAllBytes(folder.resolve("roomy.npy")));
  }

  /** Planes of 512 x 512 bytes, of which every second time is blank. */
  private void write(String name, int times, int depths) throws IOException {
    try (OutputStream file = Files.newOutputStream(folder.resolve(name))) {
      file.write(
          Npy.bytes(1, "'|u1'", false, times + ", " + depths + ", 1, 512, 512", new byte[0]));
      for (int index = 0; index < times * depths; index++) {
        byte[] plane = new byte[512 * 512];
        if (index / depths % 2 == 0) {
          new Random(index).nextBytes(plane);
        }
        file.write(plane);
      }
    }
  }

  @Test
  void aSketchThatTheHeapForcesIsAnnounced() throws IOException, InterruptedException {
    write("long.npy", 201, 1);
    assertTrue(
        reconstruct(
                "-Xmx100m", "input=long.npy", "rank=2,2", "iterations=1", "at=2", "output=out.npy")
            .err
            .contains("Memory is short"));
  }

  @Test
  void aHyperstackNeedsMemoryForOneDepthOnly() throws IOException, InterruptedException {
    write("deep.npy", 9, 50);
    for (String rank : Arrays.asList("rank=auto", "rank=4,4")) {
      reconstruct("-Xmx200m", "input=deep.npy", rank, "type=same", "output=out.npy");
      assertEquals(
          Files.size(folder.resolve("deep.npy")), Files.size(folder.resolve("out.npy")), 200);
    }
  }
}
