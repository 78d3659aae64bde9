package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.stack.HyperstackSeries;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the command line within a test. In its arguments, @ stands for the test's folder, % for the
 * tests' resources, and ~ for a space.
 */
abstract class Verbs {
  static final String RESOURCES = "src/test/resources/";

  @TempDir Path folder;

  String out = "";
  String err = "";

  /** The closing sentence of a run that succeeded. It is no part of {@link #err}. */
  String outcome = "";

  private String expand(String word) {
    return word.replace("~", " ").replace("%", RESOURCES).replace("@", folder + "/");
  }

  int run(String line) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int code =
        new Main(new PrintStream(printed), new PrintStream(errors))
            .run(Arrays.stream(line.split(" ")).map(this::expand).toArray(String[]::new));
    out = printed.toString();
    // Whether a job is long enough to report its progress depends on the machine.
    err = errors.toString().replaceAll("(?m)^[A-Z][\\w ]+ \\d+%\\R", "");
    Matcher last = Pattern.compile("(?m)^(?!Note: |Warning: |Error: ).++\\R\\z").matcher(err);
    outcome = last.find() ? last.group().trim() : "";
    err = last.replaceFirst("");
    return code;
  }

  void succeed(String line) {
    assertEquals(0, run(line), err);
  }

  void refuse(String line, String message) {
    assertEquals(2, run(line));
    assertTrue(err.contains(message) && err.trim().split("\n").length == 1, err);
  }

  /** What a verb writes to a TIFF file. */
  ImagePlus result(String line) {
    String name = "@result" + folder.toFile().list().length + ".tif";
    succeed(line + " output=" + name);
    return image(name);
  }

  ImagePlus image(String name) {
    return Main.open(expand(name));
  }

  void assertSaid(String... parts) {
    Arrays.stream(parts).forEach(part -> assertTrue(err.contains(part), err));
  }

  void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
  }

  /** Channels, slices and frames. */
  static String shape(ImagePlus image) {
    return image.getNChannels() + " " + image.getNSlices() + " " + image.getNFrames();
  }

  /** Of each plane. */
  static double[] means(ImagePlus image) {
    Planes planes = Stacks.planes(image);
    return IntStream.range(0, planes.count).mapToDouble(k -> Pixels.mean(planes.get(k))).toArray();
  }

  static double[] coordinates(ImagePlus image) {
    return HyperstackSeries.ofResult(Images.cube(image))
        .orElseGet(() -> HyperstackSeries.along(Images.cube(image), false))
        .coordinates();
  }

  static double[] numbers(String spaced) {
    return Arrays.stream(spaced.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
