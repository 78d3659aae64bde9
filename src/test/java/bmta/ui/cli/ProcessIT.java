package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.image.Images;
import bmta.testing.Child;
import bmta.testing.Npy;
import ij.IJ;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built jar, in processes of its own with little memory. */
@Isolated("a refusal must come within 2 s, before any line of progress")
class ProcessIT {
  /** Fuzzing runs much code a little, so optimising it would take longer than the run. */
  private static final String FUZZING = "-Xmx64m -XX:+UseSerialGC -XX:TieredStopAtLevel=1";

  @TempDir Path folder;

  private static String[] commandLine(int megabytes, String line) {
    return Stream.concat(
            Stream.of("-Xmx" + megabytes + "m", "-jar", Child.built("bmta-cli.jar")),
            Arrays.stream(line.split(" ")))
        .toArray(String[]::new);
  }

  private Child run(int megabytes, String line) throws Exception {
    return new Child(folder, Collections.emptyList(), commandLine(megabytes, line));
  }

  /** Runs a class of the tests to its end, which must be a success. */
  private void succeed(String options, Class<?> main, String argument) throws Exception {
    Stream<String> start =
        Stream.of(
            "-Djava.awt.headless=true",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            argument);
    Child child =
        new Child(
            folder,
            Collections.emptyList(),
            Stream.concat(Stream.of(options.split(" ")), start).toArray(String[]::new));
    assertEquals(0, child.code, child.toString());
  }

  /**
   * A file whose slices are zero but for every third, which holds its number. Zeros take no disk.
   */
  private void sparse(String name, int side, int slices) throws IOException {
    byte[] header = Npy.bytes(1, "'<f4'", false, slices + ", " + side + ", " + side, new byte[0]);
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.write(header);
      file.setLength(header.length + 4L * side * side * slices);
      for (int t = 0; t < slices && side <= 1024; t += 3) {
        ByteBuffer plane = ByteBuffer.allocate(4 * side * side).order(ByteOrder.LITTLE_ENDIAN);
        for (int p = 0; p < side * side; p++) {
          plane.putFloat(t + p % 13);
        }
        file.seek(header.length + 4L * side * side * t);
        file.write(plane.array());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({FUZZING + ", fuzz", "-Xmx76m, AUTO", "-Xmx64m, PAPER"})
  void jobsUnderASmallHeap(String options, String job) throws Exception {
    succeed(options, SmallHeap.class, job);
  }

  @Test
  void damagedFilesOpenOrAreRefused() throws Exception {
    succeed(FUZZING, DamagedFiles.class, Paths.get(Verbs.RESOURCES).toAbsolutePath().toString());
  }

  @Test
  void experimentsWriteTheirTablesAndPlots() throws Exception {
    assertEquals(0, run(64, "sample name=hessian output=h.npy").code);
    Child child = run(1024, "experiments output=paper draws=1 hessians=h.npy");
    assertEquals(0, child.code, child.toString());
    assertEquals(11, folder.resolve("paper").toFile().list().length);
    assertEquals(15, Files.readAllLines(folder.resolve("paper/radio.csv")).size());
    assertTrue(ImageIO.read(folder.resolve("paper/noise.png").toFile()).getWidth() > 500);
    assertTrue(child.out.contains("mean,h.npy,0.0"), child.out);
  }

  /** As numbers, the rows would take 64 MB. */
  @Test
  void aTableLargerThanTheHeapIsStreamed() throws Exception {
    try (Writer table = Files.newBufferedWriter(folder.resolve("in.csv"))) {
      table.write("x,y,t,value\n");
      for (int row = 0; row < 2_000_000; row++) {
        table.write(row % 50 + "," + row / 50 % 40 + "," + row / 500_000 + "," + row % 50 + "\n");
      }
    }
    Child child = run(48, "grid input=in.csv output=out.tif");
    assertEquals(0, child.code, child.toString());
    assertEquals(49, Images.cube(Main.open(folder + "/out.tif")).values.plane(3, 0)[1999]);
  }

  @Test
  void aMillionSlicesAreRefusedWithTheirNeed() throws Exception {
    Files.write(
        folder.resolve("in.npy"),
        Npy.bytes(1, "'|u1'", false, "1000000, 1, 1", new byte[1_000_000]));
    Child child = run(128, "reconstruct input=in.npy output=out.npy");
    assertEquals(2, child.code);
    assertTrue(child.err.contains("1000000 slices needs about"), child.err);
  }

  @Test
  void samplesThatExceedTheHeapGoFromFileToFile() throws Exception {
    sparse("in.npy", 1024, 240);
    Child child = run(200, "reconstruct input=in.npy output=out.tif");
    assertEquals(0, child.code, child.toString());
    assertEquals(
        130 + 5, Images.cube(Main.open(folder + "/out.tif")).values.plane(130, 0)[5], 1e-2);
  }

  @ParameterizedTest
  @CsvSource({
    "4, at=0:1e-9:1, limit of 1000000",
    "4, sampled=1-2000000000, limit",
    "2048, sampled=1-20, MB of memory",
    "256, at=1:0.01:30 virtual=false, MB of memory"
  })
  void whatCannotFitIsRefusedBeforehand(int side, String options, String message) throws Exception {
    sparse("in.npy", side, 30);
    Child child = run(128, "reconstruct input=in.npy output=out.npy " + options);
    assertEquals(2, child.code);
    assertTrue(child.err.matches("Error: [^\n]*" + message + "[^\n]*\n"), child.err);
    assertArrayEquals(new String[] {"in.npy"}, folder.toFile().list());
  }

  @Test
  void aFullDiskOrAKillLeavesTheEarlierOutputWhole() throws Exception {
    sparse("in.npy", 256, 30);
    Path output = Files.write(folder.resolve("out.npy"), new byte[] {42});
    String[] job = commandLine(256, "reconstruct input=in.npy output=out.npy at=1:0.01:28");
    // A limit on the size of files makes a write fail half-way, as a full disk does.
    Child full =
        new Child(folder, Arrays.asList("sh", "-c", "ulimit -f 4000; exec \"$@\"", "sh"), job);
    assertTrue(full.code == 2 && full.err.contains("Cannot write"), full.toString());
    assertEquals(2, folder.toFile().list().length);
    Process process = Child.builder(folder, Collections.emptyList(), job).start();
    while (process.isAlive()
        && Arrays.stream(folder.toFile().listFiles())
            .noneMatch(file -> file.isHidden() && file.length() > 1e6)) {
      Thread.sleep(5);
    }
    assertNotEquals(0, process.destroyForcibly().waitFor());
    assertArrayEquals(new byte[] {42}, Files.readAllBytes(output));
  }

  @Test
  void theDemoPrintsTheErrorAndWritesItsFiles() throws Exception {
    Child child =
        new Child(
            folder,
            Collections.emptyList(),
            "-Djava.awt.headless=true",
            "-cp",
            Child.built("bmta-cli.jar"),
            Demo.class.getName(),
            ".");
    assertTrue(
        child.code == 0 && child.out.startsWith("Rebuilt 80 radio maps from 20. RMS error"),
        child.toString());
    assertEquals(80, IJ.openImage(folder + "/demo/radio-bmta.tif").getStackSize());
    assertTrue(ImageIO.read(folder.resolve("demo/radio-bmta.png").toFile()).getWidth() > 700);
  }

  @Test
  void thePluginJarHoldsOnlyJavaEightClassesOfItsOwn() throws IOException {
    try (ZipFile jar = new ZipFile(Child.built("BMTA_.jar"))) {
      assertNotNull(jar.getEntry("plugins.config"));
      assertNotNull(jar.getEntry("META-INF/json/org.scijava.plugin.Plugin"));
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          assertTrue(
              entry.getName().startsWith("bmta/") && !entry.getName().startsWith("bmta/ui/cli/"),
              entry.getName());
          assertTrue(
              (new java.io.DataInputStream(jar.getInputStream(entry)).readLong() & 0xffff) <= 52,
              entry.getName());
        }
      }
    }
  }
}
