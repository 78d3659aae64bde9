package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.OpenStackCommand;
import bmta.command.SaveStackCommand;
import bmta.command.option.OptionText;
import bmta.command.option.Options;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.meta.TiffTags;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.plugin.HyperStackConverter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** What files declare is used, and survives saving. */
class DescriptionsTest extends Verbs {
  private static final double[] HUNDREDS = {100, 200, 300, 400, 500, 600};

  private static ImagePlus openInImageJ(String options) {
    OpenStackCommand command = new OpenStackCommand();
    Options.set(command, OptionText.parse(options));
    command.run();
    return command.result;
  }

  @ParameterizedTest
  @CsvSource({"int16, 1", "interleaved, 1", "tiled_bytes, 10", "bigtiff, 1"})
  void aGeoTiffOfAnyLayoutHasItsHolesFilledAndKeepsItsPlace(String name, int shrunk)
      throws IOException {
    String file = "formats/nodata_" + name + ".tif";
    for (String type : new String[] {"float", "same"}) {
      succeed("reconstruct input=%" + file + " output=@a.tif type=" + type);
      double[] means = means(image("@a.tif"));
      IntStream.range(0, 6).forEach(k -> assertEquals(HUNDREDS[k] / shrunk, means[k], 1));
      try (TiffTags tags = TiffTags.open(folder.resolve("a.tif"), 1)) {
        assertArrayEquals(numbers("25 25 0"), tags.numbers(0, 33550));
        assertArrayEquals(numbers("0 0 0 500000 5750000 0"), tags.numbers(0, 33922));
        assertEquals(32629, tags.numbers(0, 34735)[15]);
      }
    }
    ImagePlus filled = Run.reconstruct(openInImageJ("input=" + RESOURCES + file), "").result;
    assertEquals(300.0 / shrunk, means(filled)[2], 1);
    assertEquals(
        "500012.5 E, 5749987.5 N (EPSG:32629)",
        Images.cube(filled).about.place.get().describe(0.5, 0.5));
    assertEquals(6, IJ.openImage(folder + "/a.tif").getStackSize());
  }

  @Test
  void asciiGridsBringTheirNoDataValueAndCorner() throws IOException {
    String header =
        "NCOLS 2\r\nNROWS 2\r\nXLLCENTER 11\r\nYLLCENTER 21\r\nCELLSIZE 2\r\nNODATA_VALUE ";
    write("in/r1.asc", header + "-9999\r\n1 1\r\n1 -9999");
    write("in/r2.asc", header + "-1\r\n-1 -1\r\n-1 -1");
    write("in/r3.asc", header + "-9999\r\n3 3\r\n3 -9999");
    ImagePlus filled = result("reconstruct input=@in");
    assertArrayEquals(new float[] {2, 2, 2, Float.NaN}, Stacks.planes(filled).get(1), 1e-5f);
    assertArrayEquals(numbers("10 24"), Images.cube(filled).about.place.get().at(0, 0));
    write("in/r4.asc", header.replace("11", "15") + "-9999\r\n4 4\r\n4 4");
    refuse("reconstruct input=@in output=@a.tif", "elsewhere on Earth");
    write("short.asc", header + "0\n1 2 3");
    refuse("convert input=@short.asc output=@a.tif", "has 3 values");
  }

  @ParameterizedTest
  @ValueSource(strings = {"czt.ome.tif", "ctz.tif", "unnamed.tif", "imagej_deflate.tif"})
  void pagesInAnyOrderFindTheirPlace(String name) {
    succeed("convert input=%formats/order_" + name + " output=@a.mat");
    for (ImagePlus image : new ImagePlus[] {image("%formats/order_" + name), image("@a.mat")}) {
      assertEquals("2 3 5", shape(image));
      assertArrayEquals(
          IntStream.range(0, 30)
              .mapToDouble(k -> 100 * (k / 6 + 1) + 10 * (k / 2 % 3) + k % 2)
              .toArray(),
          means(image));
    }
  }

  @Test
  void lzwOutlastsItsTableOfCodes() {
    Stacks.assertClose(
        Stacks.of(200, 150, 1, (x, y, t) -> Math.floorDiv(x * x + 7 * x * y, 13) % 23),
        Stacks.planes(image("%formats/lzw.tif")),
        0);
  }

  @Test
  void framesAreTimedByOmeOrByTheInfo() {
    assertArrayEquals(
        numbers("0 60 120 180 240 300 360"),
        coordinates(
            result("reconstruct input=%formats/minutes.ome.tif coordinates=metadata at=regular")));
    ImagePlus stack = Stacks.image(Stacks.waves(3, 2, 6, 1));
    StringBuilder info = new StringBuilder("SizeT = 6\n");
    for (int t = 0; t < 6; t++) {
      info.append("timestamp #")
          .append(t + 1)
          .append(" = ")
          .append(t < 3 ? 2 * t : 2 * t + 2)
          .append('\n');
      stack.getStack().setSliceLabel("t:" + (t + 1) + "/6 - cells.nd2 #1", t + 1);
    }
    stack.setProperty("Info", info.toString());
    assertArrayEquals(
        numbers("0 2 4 6 8 10 12"),
        coordinates(Run.reconstruct(stack, "coordinates=metadata at=regular").result));
    Stacks.assertRefused(
        () -> Run.reconstruct(stack, "coordinates=labels"), "coordinates=metadata");
  }

  @ParameterizedTest
  @CsvSource({
    "compressed.mat, 1",
    "struct.mat, 1",
    "two.mat series=S, 2",
    "cell.mat, 1",
    "int16.mat missing=3, -1"
  })
  void matlabSlicesLieAlongTheLastDimension(String input, int factor) {
    ImagePlus filled = result("reconstruct input=%formats/" + input);
    assertEquals("9 x 7", filled.getWidth() + " x " + filled.getHeight());
    IntStream.range(0, 4).forEach(k -> assertEquals(factor * HUNDREDS[k], means(filled)[k], 1));
  }

  @Test
  void matlabRowsAreRows() {
    Planes expected = Stacks.of(3, 2, 2, (x, y, t) -> 6 * y + 2 * x + t);
    Stacks.assertClose(expected, Stacks.planes(image("%formats/corner.mat")), 0);
    succeed("convert input=%formats/corner.mat output=@a.mat");
    Stacks.assertClose(expected, Stacks.planes(image("@a.mat")), 0);
    Stacks.assertClose(
        Stacks.of(4, 4, 1, (x, y, t) -> x == y ? 3 : 0),
        Stacks.planes(image("%formats/sparse.mat")),
        0);
    assertEquals(100, means(image("%formats/version4.mat"))[0], 0.1);
  }

  @Test
  void filesThatAreNotReadSayWhatToDo() throws IOException {
    write("new.mat", "MATLAB 7.3 MAT-file, Platform: GLNXA64");
    write("a.nc", "CDF");
    write("a.avi", "RIFF");
    write("store/.zarray", "{}");
    for (String name : new String[] {"a.nc", "a.avi", "store"}) {
      refuse("convert output=@a.tif input=@" + name, "Open it in Fiji with File > Import");
    }
    refuse("convert output=@a.tif input=@new.mat", "damaged");
    refuse("convert output=@a.tif input=%formats/two.mat", "series=R");
    refuse("convert output=@a.tif input=%formats/complex.mat", "complex");
    refuse("convert output=@a.tif input=%formats/lzw.tif series=2", "one series only");
  }

  @Test
  void matlabStructsFoldersAndAxesAreRead() throws IOException {
    Struct days = Mat5.newStruct(1, 4);
    Matrix times = Mat5.newMatrix(1, 4);
    Files.createDirectory(folder.resolve("in"));
    for (int k = 0; k < 4; k++) {
      Matrix map = Mat5.newMatrix(2, 3);
      map.setDouble(0, 6 * k + 6);
      days.set("map", k, map);
      times.setDouble(k, k * k);
      Mat5.writeToFile(
          Mat5.newMatFile().addArray("noise", Mat5.newMatrix(2, 3)).addArray("P", map),
          folder.resolve("in/d" + k + ".mat").toFile());
    }
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("s", days).addArray("t", times),
        folder.resolve("s.mat").toFile());
    assertArrayEquals(numbers("1 2 3 4"), means(result("convert input=@in series=P")));
    result("reconstruct input=@s.mat missing=2");
    assertSaid("'s.map'", "coordinates=metadata");
    assertArrayEquals(
        numbers("0 1 4 9"),
        coordinates(result("reconstruct input=@s.mat missing=2 coordinates=metadata")));
    succeed("reconstruct input=@s.mat missing=2 coordinates=0s,1s,2s,1min output=@timed.mat");
    assertEquals(1, result("reconstruct input=@timed.mat at=0.5min").getStackSize());
    assertEquals(30, coordinates(result("reconstruct input=@timed.mat at=0.5min"))[0]);
  }

  @Test
  void pagesThatOmeDoesNotPlaceAreCounted() throws IOException {
    String whole =
        new String(
            Files.readAllBytes(Paths.get(RESOURCES, "faults/flattened/delta_t.ome.tif")),
            StandardCharsets.ISO_8859_1);
    Files.write(
        folder.resolve("a.ome.tif"),
        whole.replace("SizeT=\"8\"", "SizeT=\"5\"").getBytes(StandardCharsets.ISO_8859_1));
    assertEquals(5, result("reconstruct input=@a.ome.tif missing=2").getStackSize());
    assertSaid("no place for 3 of its pages");
  }

  @Test
  void wavelengthsThatOmeKeepsAlongTimeAreChannels() {
    ImagePlus filled =
        result("reconstruct input=%formats/modulo.ome.tif coordinates=metadata at=regular");
    assertEquals("3 1 5", shape(filled));
    assertArrayEquals(numbers("11 12 13 21"), Arrays.copyOf(means(filled), 4));
    assertArrayEquals(numbers("0 2 4 6 8"), coordinates(filled));
  }

  @Test
  void bandsAreLabelledAsGdalDescribesThem() {
    assertArrayEquals(
        IntStream.range(0, 6).mapToDouble(day -> 86400.0 * day).toArray(),
        coordinates(
            result("reconstruct input=%formats/band_dates.tif coordinates=labels at=regular")));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void channelsThatTakeTurnsUndeclaredAreNamed(int channels) {
    ImagePlus stack =
        Stacks.image(
            Stacks.of(6, 6, 24, (x, y, t) -> 9 + Math.sin(x + 2 * (t % channels) + 0.02 * t) + y));
    String warnings = Run.reconstruct(stack, "missing=7").warnings;
    assertEquals(channels > 1, warnings.contains("use channels=" + channels), warnings);
    assertFalse(
        Run.reconstruct(stack, "missing=7 channels=" + channels).warnings.contains("channels="));
  }

  @Test
  void channelsCanBeNamed() throws IOException {
    for (int k = 0; k < 6; k++) {
      write("in/a" + k + ".txt", k == 2 ? "nan" : Integer.toString(k % 2 * 100 + k + 1));
    }
    ImagePlus filled = result("reconstruct input=@in channels=2");
    assertEquals("2 1 3", shape(filled));
    assertEquals(3, means(filled)[2], 1e-5);
    refuse("reconstruct input=@in channels=4 output=@a.tif", "divide");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out", "out.npy", "out.mat", "out.tif"})
  void coordinatesComeBackFromWhatWasSaved(String name) {
    succeed("reconstruct input=%formats/compressed.mat at=1,1.5,4,6 output=@" + name);
    assertArrayEquals(numbers("1 1.5 4 6"), coordinates(image("@" + name)));
    succeed("convert input=%formats/compressed.mat output=@" + name);
    assertArrayEquals(numbers("1 2 3 4 5 6"), coordinates(image("@" + name)));
  }

  @Test
  void theUsersFileOfCoordinatesIsNamedAndKept() throws IOException {
    for (int k = 1; k <= 3; k++) {
      write("in/s" + k + ".txt", "" + k);
    }
    write("in/times.csv", "t\n0\n1\n5");
    write("gaps.txt", "2\n");
    write("out.coords.txt", "mine");
    succeed("reconstruct input=@in missing=@gaps.txt at=1,2.5 output=@out.npy");
    assertSaid("coordinates=" + folder.resolve("in/times.csv"));
    assertEquals("mine", Files.readAllLines(folder.resolve("out.coords.txt")).get(0));
    assertTrue(Images.cube(result("convert input=@in")).about.coordinatesFile.isEmpty());
  }

  @Test
  void anArrayCanBeSaidToBeInDbmMetresAndSeconds() {
    String options =
        "input=" + RESOURCES + "faults/stamps/s.npy value_unit=dBm pixel_size=25m spacing=10s";
    for (ImagePlus image :
        new ImagePlus[] {openInImageJ(options), result("reconstruct " + options)}) {
      Calibration scale = image.getCalibration();
      assertEquals("1 1 6", shape(image));
      assertEquals(
          "dBm 25.0 m 10.0",
          scale.getValueUnit()
              + " "
              + scale.pixelWidth
              + " "
              + scale.getUnit()
              + " "
              + scale.frameInterval);
    }
    assertFalse(err.contains("Warning"), err);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.tif", "a.mat", "a"})
  void aVirtualStackIsSavedAsStackToHyperstackShowsIt(String name) {
    ImagePlus stack = openInImageJ("virtual=true input=" + RESOURCES + "formats/two.mat series=R");
    ImagePlus turned = HyperStackConverter.toHyperStack(stack, 1, 2, 3, "xyctz", "grayscale");
    Run.command(new SaveStackCommand(), turned, "output=[" + folder.resolve(name) + "]");
    assertArrayEquals(numbers("100 400 200 500 NaN 600"), means(image("@" + name)), 0.1);
  }
}
