package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary inputs that invite a silent misreading, each with its right value or message. */
class FaultsTest extends Verbs {
  private static final String FIT = "reconstruct input=%faults/";

  @Test
  void aDeclaredNoDataValueIsAHole() {
    ImagePlus inImageJ = IJ.openImage(RESOURCES + "faults/nodata/minus9999.tif");
    for (ImagePlus filled :
        Arrays.asList(result(FIT + "nodata/minus9999.tif"), Run.reconstruct(inImageJ, "").result)) {
      for (float value : Stacks.planes(filled).get(4)) {
        assertTrue(value > -90 && value < -55, "slice 5 has " + value);
      }
    }
    assertEquals("", err);
    assertTrue(
        Pixels.range(Stacks.planes(result(FIT + "nodata/minus9999.tif nodata=none")).get(4))[0]
            < -1000);
  }

  @Test
  void theLowestFloatCountsAsNanWould() {
    Planes stored = Stacks.planes(image("%faults/nodata/float_min.tif"));
    assertTrue(Pixels.countHoles(stored.get(0)) > 0);
    Planes withNan = Stacks.map(stored, value -> value < -1e30 ? Double.NaN : value);
    Stacks.assertClose(
        Stacks.planes(Run.reconstruct(Stacks.image(withNan), "").result),
        Stacks.planes(result(FIT + "nodata/float_min.tif")),
        0);
  }

  @Test
  void anUndeclaredNoDataValueIsNamed() {
    result(FIT + "nodata/minus200.npy");
    assertSaid("Warning", "nodata=-200");
    result(FIT + "nodata/minus200.npy nodata=-999");
    assertSaid("Warning", "nodata=-200,-999");
    ImagePlus filled = result(FIT + "nodata/minus200.npy nodata=-200");
    assertEquals(-62, Stacks.planes(filled).get(4)[6 * 16 + 6], 1.5);
    assertEquals("", err);
  }

  @Test
  void noSignalIsNotCovered() {
    ImagePlus map = result("coverage input=%faults/no-signal/minus_inf.npy");
    assertEquals(1 / 12.0, Stacks.planes(map).get(0)[6 * 16 + 6], 0.01);
    refuse(
        "coverage input=%faults/no-signal/watts.npy domain=log output=@a.tif", "no power in watts");
  }

  @Test
  void aRunOfDarkFramesIsNamedAndRebuilt() {
    result(FIT + "dark-run/three_dark.npy");
    assertSaid("slices 9-11");
    assertEquals(1085, means(result(FIT + "dark-run/three_dark.npy missing=auto,suspects"))[11], 3);
    result(FIT + "dark-run/three_zero.npy missing=12");
    assertSaid("slices 9-11", "missing=auto,12");
    assertEquals(1085, means(result(FIT + "dark-run/three_zero.npy missing=auto,12"))[11], 3);
  }

  @Test
  void positionsAreTakenOneAtATime() {
    ImagePlus first = result(FIT + "flattened/two_positions.ome.tif missing=8");
    assertSaid("2 positions", "series=2");
    assertEquals("1 1 8", shape(first));
    assertEquals(1125, means(first)[7], 4);
    assertEquals(
        6125, means(result(FIT + "flattened/two_positions.ome.tif missing=8 series=2"))[7], 4);
    refuse(FIT + "flattened/two_positions.ome.tif series=3 output=@a.tif", "from 1 to 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tiffdata.ome.tif", "tifffile_4d.tif", "scanimage_like.tif", "two_channels"})
  void channelsStayApart(String name) {
    ImagePlus filled = result(FIT + "flattened/" + name + " allow_complete=true");
    assertEquals("2 1 10", shape(filled));
    double[] means = means(filled);
    for (int plane = 0; plane < means.length; plane++) {
      assertEquals(plane % 2 == 0 ? 1120 : 3220, means[plane], 20, "plane " + plane);
    }
  }

  @ParameterizedTest
  @CsvSource({"two_positions.ome.tif, true", "tifffile_4d.tif, true", "delta_t.ome.tif, false"})
  void whatImageJsOwnReaderMixesIsNamed(String name, boolean mixed) {
    ImagePlus opened = IJ.openImage(RESOURCES + "faults/flattened/" + name);
    assertEquals(mixed, Run.reconstruct(opened, "missing=3").warnings.contains("BMTA Open Stack"));
  }

  @Test
  void aFrameThatTheFileLacksIsFilled() {
    ImagePlus filled = result(FIT + "flattened/frame_absent.ome.tif");
    assertEquals("2 1 6", shape(filled));
    assertArrayEquals(new double[] {102, 202}, Arrays.copyOfRange(means(filled), 4, 6), 0.01);
  }

  @Test
  void theTimesInTheMetadataAreNamedAndUsed() {
    refuse(FIT + "flattened/delta_t.ome.tif at=regular output=@a.tif", "coordinates=metadata");
    assertEquals(
        10,
        result(FIT + "flattened/delta_t.ome.tif at=regular coordinates=metadata").getStackSize());
    assertSaid("Note: times from OME's DeltaT; at=regular inserts 2 frames");
  }

  @Test
  void eachAxisKeepsItsUnit() {
    Calibration scale = result("convert input=%faults/flattened/z_unit.ome.tif").getCalibration();
    assertEquals(
        "0.5 \u00b5m, 100.0 nm",
        scale.pixelDepth
            + " "
            + scale.getZUnit()
            + ", "
            + scale.pixelWidth
            + " "
            + scale.getUnit());
  }

  @Test
  void bandsAreSlices() {
    ImagePlus filled = result(FIT + "planar-tiff/bands.tif");
    assertEquals("1 4 1", shape(filled));
    assertEquals(129.4, means(filled)[1], 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bursty", "late"})
  void lateAndBunchedStampsInsertNoFrame(String name) {
    String stamps =
        " at=regular allow_complete=true coordinates=%faults/regular-jitter/" + name + ".txt";
    assertEquals(60, result(FIT + "regular-jitter/s60.npy" + stamps).getStackSize());
    assertSaid("inserts no frame");
  }

  @ParameterizedTest
  @CsvSource({
    "regular-jitter/s60.npy, regular-jitter/stale_first.txt, stamp 1 ",
    "regular-jitter/s60.npy, regular-jitter/reset.txt, slice 31",
    "wrong-column/s.npy, wrong-column/empty.csv, 'time' is empty"
  })
  void faultyStampsAreRefusedByName(String stack, String stamps, String message) {
    refuse(FIT + stack + " at=regular output=@a.tif coordinates=%faults/" + stamps, message);
  }

  @ParameterizedTest
  @CsvSource({
    "stamps/s.npy coordinates=%faults/stamps/compact.txt at=regular, 0 60 120 180 240 300",
    "stamps/months coordinates=labels at=regular, 0 1 2 3 4 5",
    "stamps/hours coordinates=labels at=regular, 0 3600 7200 10800 14400 18000",
    "stamps/hhmm coordinates=labels at=regular, 0 900 1800 2700 3600 4500",
    "stamps/s.npy coordinates=%faults/stamps/cest.txt at=regular, 0 1800 3600 5400 7200 9000",
    "stamps/s.npy coordinates=%faults/stamps/excel_mmss.txt, 0 1 2 3 5 6",
    "labels/m_and_p coordinates=labels, -0.3 -0.2 -0.1 0 0.15 0.25",
    "labels/point coordinates=labels, 0.1 0.25 0.3 0.45 0.5 0.75",
    "wrong-column/s.npy coordinates=%faults/wrong-column/units.csv, 0 33 67 133 167 200",
    "wrong-column/s.npy coordinates=%faults/wrong-column/timeStamps.csv, 0 33 67 133 167 200"
  })
  void slicesLieWhereTheirStampsSay(String options, String places) {
    assertArrayEquals(numbers(places), coordinates(result(FIT + options)), 1e-9);
    assertTrue(err.startsWith("Note: "), err);
    assertFalse(err.contains("Warning"), err);
  }

  @Test
  void stampsThatRunBackwardsAndNumbersThatAreAbsentAreNamed() {
    result(FIT + "stamps/s.npy at=regular coordinates=%faults/stamps/fall_back.txt");
    assertSaid("Warning: The stamps run backwards at slice 4");
    result(FIT + "labels/skipped");
    assertSaid("5 to 8 are absent", "coordinates=labels");
  }

  @Test
  void positionsWithoutAHeaderShowByStayingTheSame() throws IOException {
    for (int k = 0; k < 3; k++) {
      write(
          "points/" + k + ".txt",
          "5 1 -7#\n2 8 -6#\n9 4 -7#\n4 4 -8#\n7 2 -6#\n3 9 -7#".replace("#", "" + k));
      write(
          "edge/" + k + ".txt", "10 -7# -6\n20 -6# -7#\n30 -8 -6#\n40 -7 -7".replace("#", "" + k));
    }
    refuse("convert input=@points output=@a.tif", "Import Measurements");
    result("reconstruct input=@edge missing=2");
    assertSaid("as positions are: the first column");
  }

  @ParameterizedTest
  @ValueSource(strings = {"frame,reason\n3,dark\n7,blur", "1,3\n2,7"})
  void aListOfSlicesWithSeveralColumnsIsRefused(String text) throws IOException {
    write("list.csv", text);
    refuse(FIT + "dark-run/three_dark.npy missing=auto,@list.csv output=@a.tif", "several columns");
  }

  @Test
  void positionsInATextAreNoPixels() throws IOException {
    write("titled/1.csv", "Survey 3\n,10,20\n5,-70,-72\n15,-75,-71");
    assertArrayEquals(new float[] {-70, -72, -75, -71}, Stacks.planes(image("@titled")).get(0));
    ImagePlus maps = result("convert input=%faults/text-as-data/axis_headers");
    assertArrayEquals(new int[] {4, 4, 1, 3, 1}, maps.getDimensions());
    assertEquals(-69, means(maps)[0], 1);
    refuse("convert input=%faults/text-as-data/points output=@a.tif", "Import Measurements");
    refuse("convert input=%faults/text-as-data/rtl_power output=@a.tif", "rtl_power writes");
  }
}
