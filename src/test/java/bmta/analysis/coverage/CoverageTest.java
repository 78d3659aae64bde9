package bmta.analysis.coverage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.CoverageCommand;
import bmta.command.ImportMeasurementsCommand;
import bmta.command.ReconstructCommand;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverageTest {
  /** The left half is at -60 dBm. So is the right, but for frames 2, 3 and 7 from 0, at -100. */
  private final ImagePlus map =
      calibrated(
          Stacks.image(
              Stacks.of(8, 4, 10, (x, y, t) -> x >= 4 && (t / 2 == 1 || t == 7) ? -100 : -60)));

  private static ImagePlus calibrated(ImagePlus image) {
    image.getCalibration().pixelWidth = 25;
    image.getCalibration().pixelHeight = 25;
    image.getCalibration().frameInterval = 10;
    image.getCalibration().setUnit("m");
    image.getCalibration().setValueUnit("dBm");
    return image;
  }

  private static CoverageCommand cover(ImagePlus image, String options) {
    return Run.command(new CoverageCommand(), image, options);
  }

  @Test
  void theSentenceAndTheTableHaveUnits() {
    CoverageCommand run = cover(map, "");
    assertEquals("On average 85% of the map is at or above -90 dBm (50% at worst).", run.outcome);
    assertEquals(16 * 625, run.table.getValue("covered_area", 2));
    assertEquals("m^2", run.table.getStringValue("area_unit", 2));
    assertEquals("sec", run.table.getStringValue("coordinate_unit", 2));
  }

  @Test
  void onlyASelectedAreaCounts() {
    map.setRoi(3, 0, 4, 2);
    CoverageCommand run = cover(map, "");
    assertEquals(0.25, run.table.getValue("covered_share", 2));
    assertEquals(2 * 625, run.table.getValue("covered_area", 2));
    assertTrue(run.outcome.contains("of the selection"), run.outcome);
    assertEquals(0.5, cover(map, "roi=false").table.getValue("covered_share", 2));
    map.setRoi(new Line(0, 0, 5, 3));
    assertTrue(cover(map, "").warnings.contains("The selection is not used"));
  }

  @Test
  void aTypedOrClickedPlaceTellsWhenItIsOut() {
    String out = "125 m, 50 m is out in 3 of 10 frames, at 20 to 30 sec, 70 sec.";
    CoverageCommand typed = cover(map, "place=125,50");
    assertTrue(typed.outcome.endsWith(out), typed.outcome);
    assertArrayEquals(
        new double[] {1, 1, 0, 0, 1, 1, 1, 0, 1, 1}, typed.table.getColumn("place_covered"));
    assertTrue(cover(map, "place=99,0").outcome.endsWith("75 m, 0 m is never out."));
    map.setRoi(new PointRoi(5, 2));
    assertTrue(cover(map, "").outcome.endsWith(out));
    Stacks.assertRefused(() -> cover(map, "place=200,0"), "outside", "175 m, 75 m");
    Stacks.assertRefused(() -> cover(map, "place=1,2,3"), "x and y");
  }

  @Test
  void aPlaceOnEarthCanBeWatched() {
    Stacks.assertRefused(() -> cover(map, "place=51.9N,8.4W"), "where on Earth");
    Description about = Images.cube(map).about;
    about.place = Optional.of(EarthPlace.ofDegrees(8, 4, -8.5, 52, 0.02, 0.01));
    ImagePlus placed = Images.of(Images.cube(map).with(about));
    String outcome = cover(placed, "place=[51.973 N, 8.395 W]").outcome;
    assertTrue(outcome.contains("125 m, 50 m (51.97500 N, 8.39000 W) is out in 3"), outcome);
    Stacks.assertRefused(() -> cover(placed, "place=51.973N,8.395E"), "outside");
  }

  @Test
  void aFilledPixelCountsAsItsProbability() {
    Planes waves = Stacks.waves(16, 16, 8, 2);
    ImagePlus holed =
        Stacks.image(
            Stacks.of(
                16, 16, 8, (x, y, t) -> t == 4 && x > 5 ? Double.NaN : waves.get(t)[16 * y + x]));
    ReconstructCommand filled = Run.reconstruct(holed, "uncertainty");
    double oneBelow =
        Stacks.planes(filled.result).get(4)[60]
            - (double) Stacks.planes(filled.deviations).get(4)[60];
    ResultsTable table = cover(holed, "place=12,3 threshold=" + oneBelow).table;
    assertEquals(0.8413, table.getValue("place_covered", 4), 1e-3);
    assertEquals("partly measured", table.getStringValue("kind", 4));
  }

  @Test
  void aMapThatIsMostlyUnknownSaysSo() {
    Planes waves = Stacks.waves(48, 12, 4, 1);
    ImagePlus strip =
        Stacks.image(
            Stacks.of(48, 12, 4, (x, y, t) -> x < 12 ? waves.get(t)[48 * y + x] : Double.NaN));
    String warnings = cover(strip, "threshold=5 fill=everywhere").warnings;
    assertTrue(warnings.contains("cannot tell whether it is covered"), warnings);
    ImagePlus shares = cover(strip, "threshold=5 fill=everywhere").map;
    assertTrue(Float.isNaN(shares.getProcessor().getf(47, 6)), "far from any reading");
    assertFalse(Float.isNaN(shares.getProcessor().getf(12, 6)), "beside one");
    strip.setRoi(0, 0, 12, 12);
    assertFalse(cover(strip, "threshold=5 fill=everywhere").warnings.contains("cannot tell"));
  }

  @Test
  void aCellCountsAsTheShareOfItsReadingsThatReachTheThreshold(@TempDir Path folder)
      throws IOException {
    Path table =
        Files.write(
            folder.resolve("floor.csv"),
            Arrays.asList(
                "x,y,rssi",
                "0,0,-66",
                "0,0,-68",
                "0,0,-70",
                "1,0,-40",
                "1,0,-41",
                "1,0,100",
                "1,0,100",
                "2,0,100",
                "2,0,100",
                "3,0,-90"));
    ImagePlus floor =
        Run.command(
                new ImportMeasurementsCommand(),
                null,
                "input=[" + table + "] cell=1 time=none unheard=100")
            .result;
    CoverageCommand run = cover(floor, "threshold=-70");
    assertArrayEquals(new float[] {0.8413f, 0.5f, 0, 0}, Stacks.planes(run.map).get(0), 1e-3f);
    assertEquals("34% of the map is at or above -70 dBm.", run.outcome);
    assertEquals(0, cover(floor, "threshold=-120").map.getProcessor().getf(2), "never heard");
  }

  @Test
  void severalChannelsHaveABestServer() {
    // The channels take turns, and fall from opposite sides by 10 dB a pixel.
    ImagePlus cells =
        calibrated(
            Stacks.image(
                Stacks.of(5, 1, 4, (x, y, k) -> k % 2 == 0 ? -60 - 10 * x : -105 + 10 * x)));
    cells.setDimensions(2, 1, 2);
    CoverageCommand run = cover(cells, "threshold=-77");
    assertArrayEquals(new float[] {-60, -70, -80, -75, -65}, Stacks.planes(run.best).get(1));
    assertArrayEquals(new float[] {1, 1, 1, 2, 2}, Stacks.planes(run.server).get(1));
    assertArrayEquals(new float[] {1, 1, 0, 1, 1}, Stacks.planes(run.count).get(1));
    assertArrayEquals(new double[] {0.6, 0.6, 0.4, 0.4}, run.table.getColumn("best_share"));
    assertTrue(
        run.outcome.startsWith("From the best of 2 channels, on average 80% of"), run.outcome);
    Stacks.assertRefused(() -> cover(map, "server_output=target/servers.tif"), "several channels");
  }

  @Test
  void noSignalIsNotCovered() {
    ImagePlus silent =
        Stacks.image(
            Stacks.of(
                12,
                12,
                12,
                (x, y, t) -> x == 6 && y == 6 && t > 0 ? Double.NEGATIVE_INFINITY : -60 - x));
    CoverageCommand run = cover(silent, "");
    assertEquals(1 / 12.0, run.map.getProcessor().getf(6, 6), 1e-6);
    assertEquals(1, run.map.getProcessor().getf(5, 6), 1e-6);
    assertEquals(143 / 144.0, run.table.getValue("covered_share", 3), 1e-6);
  }

  @Test
  void aSliceWithoutAnySignalIsNoGap() {
    ImagePlus outage =
        Stacks.image(Stacks.of(3, 3, 5, (x, y, t) -> t == 2 ? Double.NEGATIVE_INFINITY : -60 - x));
    assertArrayEquals(
        new double[] {1, 1, 0, 1, 1}, cover(outage, "").table.getColumn("covered_share"), 1e-6);
  }

  @Test
  void aThresholdInTheWrongUnitIsNamed() {
    ImagePlus watts = Stacks.image(Stacks.of(3, 3, 4, (x, y, t) -> 1e-10 * (1 + x + t)));
    Stacks.assertRefused(() -> cover(watts, "domain=log"), "no power in watts", "1.0E-12 W");
    assertTrue(cover(watts, "").warnings.contains("lies outside the values"));
    assertEquals("", cover(watts, "domain=log threshold=2.5e-10").warnings);
  }

  @Test
  void theFigureIsSavedWithoutADisplay(@TempDir Path folder) {
    cover(map, "place=125,50 figure_output=[" + folder + "/map.png]");
    ImagePlus figure = IJ.openImage(folder + "/map.png");
    assertEquals(1720, figure.getWidth());
    assertTrue(figure.getProcessor().get(100, 200) != figure.getProcessor().get(700, 200));
  }
}
