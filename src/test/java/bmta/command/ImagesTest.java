package bmta.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.stack.Palettes;
import bmta.data.stack.Provenance;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.measure.Calibration;
import ij.process.LUT;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ImageJ's kinds of image go in and come back as they were, with both methods. */
class ImagesTest {
  /** Both methods, set so that a line is exact. */
  static Stream<String> methods() {
    return Stream.of("method=auto ", "method=paper alpha=1 order=2 ");
  }

  /** Every pixel holds 1000 c + 100 z + t, each from 1, unless the plane is blank. */
  private static ImagePlus coded(int channels, int slices, int frames, Stacks.Formula present) {
    ImagePlus image =
        Stacks.image(
            Stacks.of(
                3,
                2,
                channels * slices * frames,
                (x, y, i) -> {
                  int c = i % channels;
                  int z = i / channels % slices;
                  int t = i / channels / slices;
                  return present.at(c, z, t) * (1000 * c + 100 * z + t + 1101);
                }));
    image.setDimensions(channels, slices, frames);
    return image;
  }

  private static void assertFilled(
      int channels, int slices, int frames, Stacks.Formula present, String options) {
    ImagePlus result = Run.reconstruct(coded(channels, slices, frames, present), options).result;
    assertArrayEquals(new int[] {3, 2, channels, slices, frames}, result.getDimensions());
    Stacks.assertClose(
        Stacks.planes(coded(channels, slices, frames, (c, z, t) -> 1)),
        Stacks.planes(result),
        0.02);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theRightAxisIsFoundAndEachLaneHasItsOwnGaps(String method) {
    assertFilled(2, 3, 7, (c, z, t) -> t == 2 || t == 5 ? 0 : 1, method);
    assertFilled(2, 3, 7, (c, z, t) -> c == 1 && t % 3 != 0 ? Double.NaN : 1, method);
    assertFilled(2, 3, 7, (c, z, t) -> t == 1 + z + c ? 0 : 1, method);
    assertFilled(2, 3, 7, (c, z, t) -> z == 1 ? 0 : 1, method);
    assertFilled(1, 6, 1, (c, z, t) -> z == 0 || z == 3 ? 0 : 1, method + "axis=t");
    assertFilled(5, 1, 1, (c, z, t) -> c == 2 ? 0 : 1, method);
    assertFilled(3, 2, 4, (c, z, t) -> c == 1 ? 7 : 1, method + "axis=c missing=2");
  }

  @Test
  void aChannelWithoutDataStaysAsItIs() {
    ReconstructCommand run =
        Run.reconstruct(
            coded(3, 1, 5, (c, z, t) -> c == 1 ? 0 : c == 2 || t == 2 ? Double.NaN : 1),
            "uncertainty report");
    assertArrayEquals(
        new float[] {1103, 0, Float.NaN},
        Pixels.plane(
            new double[][] {
              IntStream.of(6, 7, 8).mapToDouble(i -> Stacks.planes(run.result).get(i)[0]).toArray()
            }),
        0.01f);
    assertEquals("c=3: No slice is measured, so all stay NaN.", run.warnings);
    assertEquals(
        "c=2: No slice is measured, so all stay NaN.",
        Run.reconstruct(
                coded(2, 1, 3, (c, z, t) -> c == 1 && t != 1 ? Double.NaN : 1), "sampled=1,3")
            .warnings);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void rowsAndColumnsCanBeTheSlices(String method) {
    Stacks.Formula ramp = (x, y, t) -> 1 + x * (t + 1) + y * (2 - t);
    Planes whole = Stacks.of(7, 5, 3, ramp);
    Stacks.assertClose(
        whole,
        Stacks.planes(
            Run.reconstruct(
                    Stacks.image(
                        Stacks.of(7, 5, 3, (x, y, t) -> y == 2 ? Double.NaN : ramp.at(x, y, t))),
                    method + "axis=y")
                .result),
        1e-3);
    ImagePlus wider = Run.reconstruct(Stacks.image(whole), method + "axis=x at=1:0.5:7").result;
    Stacks.assertClose(
        Stacks.of(13, 5, 3, (x, y, t) -> 1 + x / 2.0 * (t + 1) + y * (2 - t)),
        Stacks.planes(wider),
        1e-3);
    assertEquals(0.5, wider.getCalibration().pixelWidth);
  }

  private static ImagePlus integers(int bits, int... levels) {
    ImagePlus image = IJ.createImage("levels", 4, 3, levels.length, bits);
    IntStream.range(0, levels.length)
        .forEach(
            t ->
                IntStream.range(0, 12)
                    .forEach(p -> image.getStack().getProcessor(t + 1).set(p, levels[t])));
    return image;
  }

  @ParameterizedTest
  @CsvSource({"8, 255, auto", "16, 65535, auto", "8, 255, paper", "16, 65535, paper"})
  void aStepIsClampedNeverWrapped(int bits, int top, String method) {
    String options = "method=" + method + " sampled=1-11:2 kernel=gaussian order=6 type=";
    ImagePlus step = integers(bits, 0, 0, 0, 0, 0, 0, top, top, top, top, top);
    Planes floats = Stacks.planes(Run.reconstruct(step, options + "float").result);
    ImagePlus same = Run.reconstruct(step, options + "same").result;
    assertEquals(bits, same.getBitDepth());
    Stacks.assertClose(
        Stacks.map(floats, v -> Math.max(0, Math.min(top, Math.floor(v + 0.5)))),
        Stacks.planes(same),
        0);
    assertTrue(
        method.equals("auto") || IntStream.range(0, 11).anyMatch(t -> floats.get(t)[0] > top),
        "the test must overshoot");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void calibratedValuesAreUsed(String method) {
    ImagePlus signed = integers(16, 32_768 - 100, 32_768, 32_768 + 300);
    signed.getLocalCalibration().setSigned16BitCalibration();
    assertEquals(
        100, Run.reconstruct(signed, method).result.getStack().getProcessor(2).getf(0), 1e-3);
    assertEquals(
        100, Stacks.planes(Run.reconstruct(signed, method + "type=same").result).get(1)[0]);
    ImagePlus squared = integers(8, 10, 0, 70);
    squared.getCalibration().setFunction(Calibration.POLY2, new double[] {5, 0, 1}, "W");
    ImagePlus floats = Run.reconstruct(squared, method).result;
    assertEquals(2505, floats.getStack().getProcessor(2).getf(0), 0.01);
    assertEquals("W", floats.getCalibration().getValueUnit());
    assertEquals(
        50,
        Run.reconstruct(squared, method + "type=same").result.getStack().getProcessor(2).get(0));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void rgbGoesByChannel(String method) {
    ImagePlus colours = integers(24, 0xc81400, 0, 0x003c00);
    assertEquals(
        0x642800,
        Run.reconstruct(colours, method + "type=same").result.getStack().getProcessor(2).get(0)
            & 0xffffff);
    ImagePlus split = Run.reconstruct(colours, method).result;
    assertTrue(split.isComposite());
    assertArrayEquals(new int[] {4, 3, 3, 3, 1}, split.getDimensions());
    assertEquals(40, Stacks.planes(split).get(4)[0], 1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"virtual=false", "virtual=true", "type=same"})
  void theLookIsKeptAndTheInputIsNeverChanged(String options) {
    ImagePlus image = integers(8, 10, 0, 30, 40);
    image.setDimensions(1, 1, 4);
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = 0.3;
    calibration.setUnit("mm");
    calibration.frameInterval = 2;
    calibration.setTimeUnit("min");
    image.setLut(Palettes.heat());
    image.setDisplayRange(5, 50);
    image.getStack().setSliceLabel("dawn\nmore", 3);
    image.setProperty("Info", "camera = A");
    Roi mark = new Roi(1, 1, 2, 1);
    mark.setPosition(3);
    image.setOverlay(new Overlay(mark));
    ImagePlus result = Run.reconstruct(image, "at=0:1:7 " + options).result;
    Calibration kept = result.getCalibration();
    assertEquals(
        "0.3 mm 1.0 min",
        kept.pixelWidth
            + " "
            + kept.getUnit()
            + " "
            + kept.frameInterval
            + " "
            + kept.getTimeUnit());
    assertArrayEquals(
        new double[] {5, 50},
        new double[] {result.getDisplayRangeMin(), result.getDisplayRangeMax()});
    assertArrayEquals(Palettes.heat().getBytes(), result.getProcessor().getLut().getBytes());
    assertEquals(
        "t=1 min | reconstructed;dawn | measured\nmore;t=7 min | extrapolated",
        IntStream.of(2, 5, 8)
            .mapToObj(result.getStack()::getSliceLabel)
            .collect(Collectors.joining(";")));
    assertEquals(5, result.getOverlay().get(0).getPosition());
    assertEquals("A", result.getStringProperty("camera"));
    assertEquals(options.equals("virtual=true"), result.getStack().isVirtual());
    Stacks.assertClose(Stacks.planes(integers(8, 10, 0, 30, 40)), Stacks.planes(image), 0);
    assertEquals(
        "2.0 3 camera = A",
        calibration.frameInterval + " " + mark.getPosition() + " " + image.getInfoProperty());
  }

  @Test
  void aCompositeKeepsEachChannelsColours() {
    CompositeImage image =
        new CompositeImage(coded(2, 1, 5, (c, z, t) -> t == 1 ? 0 : 1), IJ.COLOR);
    LUT second = Palettes.signed();
    second.min = 2000;
    second.max = 2200;
    image.setChannelLut(second, 2);
    ImagePlus result = Run.reconstruct(image, "uncertainty").result;
    assertEquals(IJ.COLOR, result.getCompositeMode());
    assertArrayEquals(second.getBytes(), result.getLuts()[1].getBytes());
    assertEquals(2200, result.getLuts()[1].max);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void repeatsAreNamedAndThenFilled(String method) {
    assertTrue(
        Run.reconstruct(integers(8, 10, 10, 30, 0, 50), method)
            .warnings
            .contains("slice 2. To fill them, use missing=repeats"));
    Stacks.assertRefused(
        () -> Run.reconstruct(integers(8, 10, 10, 30), method),
        "Nothing to fill",
        "missing=repeats");
    assertEquals(
        20,
        Stacks.planes(Run.reconstruct(integers(8, 10, 10, 30), method + "missing=repeats").result)
            .get(1)[0],
        1e-3);
    Stacks.assertRefused(
        () -> Run.reconstruct(integers(8, 0, 0, 0), method), "No slice is measured", "sampled=");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void droppedFramesAreFoundFromTheirStamps(String method) {
    ImagePlus movie = integers(8, 10, 43, 77, 143, 176);
    String[] labels = {"f1 t=0 ms", "f2 t=33 ms", "f3 t=67 ms", "f4 t=133 ms", "f5 t=166 ms"};
    IntStream.range(0, 5).forEach(t -> movie.getStack().setSliceLabel(labels[t], t + 1));
    for (String source :
        new String[] {
          "labels",
          "0,33,67,133,166",
          "[166 133 99 33 0]",
          "1700000000000;1700000000033;1700000000067;1700000000133;1700000000166",
          "[2024-02-29T23:59:59.900Z, 2024-02-29T23:59:59.933Z, 2024-02-29T23:59:59.967Z, 2024-03-01T00:00:00.033Z, 2024-03-01T01:00:00.066+01:00]"
        }) {
      ImagePlus result =
          Run.reconstruct(movie, method + "at=regular type=same coordinates=" + source).result;
      Stacks.assertClose(
          Stacks.planes(integers(8, 10, 43, 77, 110, 143, 176)), Stacks.planes(result), 0);
    }
    Stacks.assertClose(
        Stacks.planes(integers(8, 10, 43, 110)),
        Stacks.planes(
            Run.reconstruct(
                    integers(8, 143, 10, 77), method + "coordinates=133,0,67 at=0,33,100 type=same")
                .result),
        0);
  }

  @Test
  void aResultRemembersHowItWasMadeThroughTiff(@TempDir Path folder) {
    ImagePlus made =
        Run.reconstruct(
                coded(2, 1, 5, (c, z, t) -> t == 3 + c ? 0 : 1),
                "method=paper alpha=0.25 threads=1 virtual=true")
            .result;
    assertTrue(new FileSaver(made).saveAsTiff(folder + "/result.tif"));
    ImagePlus opened = IJ.openImage(folder + "/result.tif");
    Stacks.assertClose(Stacks.planes(made), Stacks.planes(opened), 0);
    Provenance stored = Provenance.of(Images.cube(opened)).get();
    assertEquals("method=paper alpha=0.25", stored.options);
    assertEquals(
        "RECONSTRUCTED MEASURED EXTRAPOLATED",
        stored.kindOf(0, 3) + " " + stored.kindOf(1, 3) + " " + stored.kindOf(1, 4));
  }

  @Test
  void anRgbHyperstackRemembersEachDepthsGaps() {
    ImagePlus image = integers(24, 1, 2, 0, 4, 5, 0, 7, 8);
    image.setDimensions(1, 2, 4);
    Provenance stored =
        Provenance.of(Images.cube(Run.reconstruct(image, "type=same").result)).get();
    assertArrayEquals(
        new int[][] {{0, 2, 3}, {0, 1, 3}}, new int[][] {stored.measured(0), stored.measured(3)});
  }

  @Test
  void aResultLendsItsCoordinatesUntilItIsChanged() {
    ImagePlus result = Run.reconstruct(integers(8, 10, 0, 12, 20), "coordinates=0,1,2,10").result;
    assertEquals(15, Stacks.planes(Run.reconstruct(result, "at=5").result).get(0)[0], 1e-3);
    result.getCalibration().pixelDepth = 5;
    ReconstructCommand again = Run.reconstruct(result, "at=5");
    assertEquals(11, Stacks.planes(again.result).get(0)[0], 1e-3);
    assertTrue(again.warnings.contains("stored coordinates were not used"));
  }

  @Test
  void timeStampsGiveAFrameIntervalAndNoDepth() {
    Calibration calibration =
        Run.reconstruct(integers(8, 1, 2, 4), "coordinates=10:00,10:01,10:03 at=regular")
            .result
            .getCalibration();
    assertEquals(
        "60.0 sec 1.0",
        calibration.frameInterval + " " + calibration.getTimeUnit() + " " + calibration.pixelDepth);
  }

  @Test
  void resultsOfFormatOneKeepOpening() {
    ImagePlus image = integers(8, 1, 2, 3);
    image.setProperty(
        "Info",
        "BMTA.format = 1\nBMTA.version = 1.0.0\nBMTA.source = a.tif\nBMTA.content = values\nBMTA.options = missing=2\nBMTA.holds_samples = true\n"
            + "BMTA.axis = z\nBMTA.unit = s\nBMTA.spacing = 0\nBMTA.measured = 1,3\nBMTA.extrapolated = \nBMTA.coordinates = 0,0.5,2\n");
    Provenance stored = Provenance.of(Images.cube(image)).get();
    assertEquals(
        "Z s missing=2 [0.0, 0.5, 2.0] [0, 2]",
        stored.axis
            + " "
            + stored.unit
            + " "
            + stored.options
            + " "
            + Arrays.toString(stored.coordinates)
            + " "
            + Arrays.toString(stored.measured(0)));
    image.setProperty("Info", "BMTA.format = 2\n");
    Stacks.assertRefused(() -> Provenance.of(Images.cube(image)), "later BMTA");
  }
}
