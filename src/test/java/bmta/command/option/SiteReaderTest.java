package bmta.command.option;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.ImportMeasurementsCommand;
import bmta.command.ReconstructCommand;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.data.image.Images;
import bmta.data.stack.Request;
import bmta.model.Site;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.macro.Interpreter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the core is told by {@code transmitters=}, {@code walls=} and {@code guide=}. */
class SiteReaderTest {
  @TempDir Path folder;

  private final ImagePlus stack =
      Stacks.image(Stacks.of(8, 6, 3, (x, y, t) -> (x + y + t) % 3 == 0 ? Double.NaN : x + y));

  private Request request(ImagePlus image, String options) {
    OptionValues given =
        new Options(ReconstructCommand.class)
            .check(OptionText.parse(options.replace("@", folder + "/")));
    return Request.of(Images.cube(image), FitOptionsReader.read(given));
  }

  private Site site(ImagePlus image, String options, int lane) {
    Request request = request(image, options);
    return request.sites.of(request.lanes, lane);
  }

  private static double[] places(Site site) {
    return site.transmitters().stream()
        .flatMapToDouble(mast -> DoubleStream.of(mast.positionAsDoubleArray()))
        .toArray();
  }

  private static float[] walls(Site site) {
    return PlaneView.planesOf(site.walls().get()).get(0);
  }

  private void write(String name, String... lines) throws IOException {
    Files.write(folder.resolve(name), Arrays.asList(lines));
  }

  private void save(String name, ImagePlus image) {
    IJ.saveAsTiff(image, folder.resolve(name).toString());
  }

  /** Cells of 10 m from 100,200 to 140,230, with a channel each for the cells 4, 7 and 30. */
  private ImagePlus survey() throws IOException {
    write(
        "log.csv",
        IntStream.range(-1, 36)
            .mapToObj(
                k ->
                    k < 0
                        ? "x,y,pci,rsrp"
                        : (105 + k % 4 * 10)
                            + ","
                            + (205 + k / 4 % 3 * 10)
                            + ","
                            + new int[] {4, 7, 30}[k / 12]
                            + ",-80")
            .toArray(String[]::new));
    return Run.command(
            new ImportMeasurementsCommand(),
            null,
            "by=pci cell=10 extent=100,200,140,230 input=[" + folder + "/log.csv]")
        .result;
  }

  @Test
  void typedPlacesCountPixelsFromZeroOrFollowTheCalibration() {
    assertArrayEquals(
        new double[] {2, 3, -4.5, 0}, places(site(stack, "transmitters=2,3;-4.5,0", 0)));
    stack.getCalibration().setUnit("m");
    stack.getCalibration().pixelWidth = 25;
    stack.getCalibration().pixelHeight = 25;
    assertArrayEquals(new double[] {2, 3}, places(site(stack, "transmitters=50,75", 0)));
  }

  @Test
  void aTableNamesChannelsAndNumbersThatMatchByChanceDoNot() throws IOException {
    write("masts.csv", "floor,x,y,azimuth,PCI", "4,105,225,30,7", "4,135,205,120,4", "4,0,0,0,99");
    ImagePlus survey = survey();
    assertArrayEquals(
        new double[] {3, 2}, places(site(survey, "transmitters=@masts.csv", 0)), 1e-6);
    assertArrayEquals(
        new double[] {0, 0}, places(site(survey, "transmitters=@masts.csv", 1)), 1e-6);
    assertTrue(site(survey, "transmitters=@masts.csv", 2).isUnknown());
    assertTrue(
        request(survey, "transmitters=@masts.csv").warnings().lines().stream()
            .anyMatch(line -> line.endsWith("no transmitter for these channels: 30.")));
  }

  @Test
  void mastsWithoutChannelsServeAllAndSectorsCountOnce() throws IOException {
    write("masts.csv", "x;y;floor", "105,0;225,0;4", "105,0;225,0;4");
    assertArrayEquals(
        new double[] {0, 0}, places(site(survey(), "transmitters=@masts.csv", 2)), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Total,12,9", "Average:,3,2.25", "Summe,,", ",12,9", "Totaal,12,9"})
  void aRowOfTotalsIsNoMastAndIsNamed(String totals) throws IOException {
    write("masts.csv", "name,x,y", "A,1,1", "B,2,4", "C,4,2", "D,5,2", totals);
    assertArrayEquals(
        new double[] {1, 1, 2, 4, 4, 2, 5, 2},
        places(site(stack, "transmitters=@masts.csv", 0)),
        1e-9);
    assertTrue(
        request(stack, "transmitters=@masts.csv").warnings().lines().stream()
            .anyMatch(line -> line.startsWith("Line 6 ") && line.contains("row of totals")));
  }

  @Test
  void mastsThatOnlyResembleTotalsStay() throws IOException {
    write("named.csv", "name,x,y", "Total,1,1", "B,2,4");
    write("corridor.csv", "name,x,y", "A,0,0", "B,1,0", "C,2,0", "D,3,0", "E,4,0");
    assertEquals(2, site(stack, "transmitters=@named.csv", 0).transmitters().size());
    assertEquals(5, site(stack, "transmitters=@corridor.csv", 0).transmitters().size());
  }

  @Test
  void lettersBesidePositionsInAPlaneAreNoSigns() throws IOException {
    write("masts.csv", "x,y,wing", "1,1,N", "2,4,S");
    assertArrayEquals(
        new double[] {1, 1, 2, 4}, places(site(stack, "transmitters=@masts.csv", 0)), 1e-9);
  }

  @Test
  void degreesNeedTheirHemispheresAndNorthIsUp() throws IOException {
    write("log.csv", "lat,lon,rsrp", "51.9,-8.47,-80", "51.909,-8.46,-90");
    ImagePlus survey =
        Run.command(
                new ImportMeasurementsCommand(), null, "cell=100m input=[" + folder + "/log.csv]")
            .result;
    float[] plane = Stacks.planes(survey).get(0);
    double[] mast = places(site(survey, "transmitters=51.909N,8.46W", 0));
    assertEquals(-90, plane[(int) (Math.round(mast[1]) * survey.getWidth() + Math.round(mast[0]))]);
    Stacks.assertRefused(() -> request(survey, "transmitters=51.909,-8.46"), "hemispheres");
  }

  @Test
  void aWallThinnerThanAPixelIsKeptAndABuildingDoesNotGrow() {
    stack.getCalibration().setUnit("m");
    for (int thickness : new int[] {1, 31}) {
      ImagePlus plan =
          Stacks.image(Stacks.of(80, 60, 1, (x, y, t) -> x >= 20 && x < 20 + thickness ? 1 : 0));
      plan.getCalibration().setUnit("m");
      plan.getCalibration().pixelWidth = 0.1;
      plan.getCalibration().pixelHeight = 0.1;
      save("plan.tif", plan);
      assertEquals(thickness == 1 ? 6 : 18, Pixels.sum(walls(site(stack, "walls=@plan.tif", 0))));
    }
  }

  @Test
  void badSitesAreRefused() throws IOException {
    write("names.csv", "a,b,c", "1,2,3");
    write("blank.csv", "x,y,name", "1,2,A", "3,,B");
    save("solid.tif", Stacks.image(Stacks.of(8, 6, 1, (x, y, t) -> 1)));
    save("two.tif", Stacks.image(Stacks.of(8, 6, 2, (x, y, t) -> x)));
    String[][] cases = {
      {"transmitters=1,2,3", "must be x and y"},
      {"transmitters=masts.csv", "no such file"},
      {"transmitters=51.9N,8.4W", "where on Earth"},
      {"transmitters=500000,5700000", "far from the map"},
      {"transmitters=@names.csv", "which columns are the positions"},
      {"transmitters=@blank.csv", "Line 3"},
      {"transmitters=roi", "no points"},
      {"walls=roi", "no lines or areas"},
      {"walls=@solid.tif", "marks all"},
      {"guide=@two.tif", "one for each of the 3 slices"}
    };
    for (String[] bad : cases) {
      Stacks.assertRefused(() -> request(stack, bad[0]), bad[1]);
    }
  }

  @Test
  void pointsAreMastsAndLinesAreWalls() {
    stack.setOverlay(new Overlay(new Line(4, 0, 4, 5)));
    stack.setRoi(new PointRoi(1, 2));
    Site site = site(stack, "transmitters=roi walls=roi", 0);
    assertArrayEquals(new double[] {1, 2}, places(site));
    assertArrayEquals(Stacks.of(8, 6, 1, (x, y, t) -> x == 4 ? 1 : 0).get(0), walls(site));
  }

  @Test
  void aThresholdMarksTheWallsOfAnOpenPlan() {
    ImagePlus plan = Stacks.image(Stacks.of(8, 6, 1, (x, y, t) -> x == 2 ? 0 : 255));
    plan.setTitle("plan");
    plan.getProcessor().setThreshold(0, 100);
    Interpreter.batchMode = true;
    Interpreter.addBatchModeImage(plan);
    try {
      assertArrayEquals(
          Stacks.of(8, 6, 1, (x, y, t) -> x == 2 ? 1 : 0).get(0),
          walls(site(stack, "walls=plan", 0)));
    } finally {
      Interpreter.removeBatchModeImage(plan);
      Interpreter.batchMode = false;
    }
  }

  @Test
  void aSavedResultRemembersItsSiteAndAsksForItsGuide() throws IOException {
    save("walls.tif", Stacks.image(Stacks.of(8, 6, 1, (x, y, t) -> x == 4 ? 9 : 0)));
    save("guide.tif", Stacks.image(Stacks.of(8, 6, 3, (x, y, t) -> x + t)));
    String options = "transmitters=1.5,2 walls=@walls.tif guide=@guide.tif output=@result.tif";
    Run.reconstruct(stack, options.replace("@", folder + "/"));
    Files.delete(folder.resolve("walls.tif"));
    ImagePlus result = IJ.openImage(folder + "/result.tif");

    Site kept = site(result, "", 0);
    assertArrayEquals(new double[] {1.5, 2}, places(kept));
    assertEquals(6, Pixels.sum(walls(kept)));
    assertEquals(7, PlaneView.planesOf(kept.guides().get(0)).get(2)[5]);
    assertFalse(site(result, "walls=none", 0).walls().isPresent());

    save("guide.tif", Stacks.image(Stacks.of(8, 6, 3, (x, y, t) -> y)));
    Stacks.assertRefused(() -> site(result, "", 0), "has changed since");
    Files.delete(folder.resolve("guide.tif"));
    Stacks.assertRefused(() -> site(result, "", 0), "needs its guide");
    assertEquals(1, site(result, "guide=none", 0).transmitters().size());
  }
}
