package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.image.Images;
import bmta.data.stack.CellStatistics;
import bmta.data.stack.HyperstackSeries;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Folders, channels, extents and unheard readings in Import Measurements. */
class GridChannelsTest extends Verbs {
  private static final String GRID = "grid input=@t.csv time=none";
  private static final float HOLE = Float.NaN;

  private void table(String name, String rows) throws IOException {
    write(name, rows.replace(" / ", "\n") + "\n");
  }

  private static List<String> names(ImagePlus stack) {
    return Images.cube(stack).channelNames();
  }

  private static HyperstackSeries lanes(ImagePlus stack) {
    return HyperstackSeries.along(Images.cube(stack), false);
  }

  @Test
  void aFolderIsOneTableWhateverEachLogsDialect() throws IOException {
    table("logs/day2.csv", "x,y,date,rssi / 0,0,01/02/2024,-70.5 / 1,0,01/02/2024,-71.5");
    table(
        "logs/old/day10.txt",
        "Logger 3 / RSSI;Date;Y;X;battery / -80,5;13/02/2024;0;0;9 / -81,125;13/02/2024;0;1;9");
    table("logs/stopped.csv", "x,y,date,rssi");
    table("logs/masts.csv", "x,y,name / 0,0,A / 5,5,B");
    table("logs/.hidden.csv", "x,y,date,rssi / 9,9,01/02/2024,-1");
    ImagePlus stack = result("grid input=@logs interval=1d cell=1");
    assertSaid(
        "read 3 tables, and passed over stopped.csv",
        "skipped 2 of 6 rows",
        "a value in masts.csv");
    assertEquals(13, stack.getStackSize());
    assertArrayEquals(new float[] {-70.5f, -71.5f}, Stacks.planes(stack).get(0));
    assertArrayEquals(new float[] {-80.5f, -81.125f}, Stacks.planes(stack).get(12));
    assertEquals(
        Arrays.asList("day2", "day10"), names(result("grid input=@logs time=none by=file")));
    write("empty/notes.md", "nothing");
    refuse("grid input=@empty output=@a.tif", "holds no table");
  }

  @Test
  void eachGroupGetsAChannelOnOneGridAndRareOnesAreCounted() throws IOException {
    StringBuilder rows = new StringBuilder("x,y,day,pci,rsrp / 40,0,1,99,-60 / 0,0,1,,-60");
    for (int k = 0; k < 24; k++) {
      rows.append(
          " / " + k % 2 + ",0," + (1 + k / 12) + ",10,-70 / 2,0," + (1 + k / 12) + ",9,-90");
    }
    table("t.csv", rows.toString());
    succeed("grid input=@t.csv by=pci cell=1 output=@cells.tif");
    assertSaid("left out 1 of the 3 groups of 'pci'", "1 without a name for by=, 1 in rare groups");
    ImagePlus stack = image("@cells.tif");
    assertEquals("2 1 2", shape(stack));
    assertArrayEquals(new float[] {HOLE, HOLE, -90}, Stacks.planes(stack).get(2));
    assertArrayEquals(new float[] {-70, -70, HOLE}, Stacks.planes(stack).get(3));
    assertEquals(
        Arrays.asList("9", "10"), names(result("reconstruct input=@cells.tif fill=everywhere")));
  }

  @Test
  void theChannelsOfOneSurveyAreNoSeries() throws IOException {
    table(
        "t.csv",
        "x,y,AP1 (dBm),AP2 (dBm),AP3 (dBm),tx / 0,0,-50,,-70,1 / 1,0,-50,,-70,1 / 3,0,-50,,,1");
    succeed(GRID + " value=ap* cell=1 output=@aps.tif");
    assertSaid("4 values are blank");
    ImagePlus filled = result("reconstruct input=@aps.tif fill=everywhere");
    assertEquals(Arrays.asList("AP1", "AP2", "AP3"), names(filled));
    assertEquals("dBm", filled.getCalibration().getValueUnit());
    assertArrayEquals(new double[] {-50, Double.NaN, -70}, means(filled), 1e-3);
    assertEquals(Arrays.asList("AP3", "AP1"), names(result(GRID + " value=AP3,3")));
    refuse(GRID + " value=MAC* output=@a.tif", "no column like");
  }

  @Test
  void anExtentIsFourEdgesOrALayersGrid() throws IOException {
    table("t.csv", "x,y,value / 1,1,5 / 6,4,7 / 3,1,6 / 900,1,9");
    succeed(GRID + " extent=0,0,6,4 cell=2 output=@first.tif");
    assertSaid("1 outside extent=");
    assertArrayEquals(
        new float[] {HOLE, HOLE, 7, 5, 6, HOLE}, Stacks.planes(image("@first.tif")).get(0));
    table("t.csv", "x,y,value / 5,0.5,1 / 5.5,0.5,2");
    ImagePlus second = result(GRID + " extent=@first.tif");
    assertArrayEquals(
        new float[] {HOLE, HOLE, HOLE, HOLE, HOLE, 1.5f}, Stacks.planes(second).get(0));
    assertEquals(2, second.getCalibration().pixelHeight);
    ImagePlus plan = IJ.createImage("plan", "8-bit", 20, 10, 1);
    plan.getCalibration().setUnit("m");
    plan.getCalibration().pixelWidth = plan.getCalibration().pixelHeight = 0.5;
    IJ.saveAsTiff(plan, folder.resolve("plan.tif").toString());
    assertEquals(1, Stacks.planes(result(GRID + " extent=@plan.tif")).get(0)[8 * 20 + 10]);
    assertEquals(10, result(GRID + " extent=@plan.tif cell=1").getWidth());
    refuse(GRID + " extent=10,10,20,20 output=@a.tif", "west,south,east,north");
    refuse(GRID + " extent=6,0,0,4 output=@a.tif", "west below east");
  }

  @Test
  void twoLogsInDegreesShareOneGrid() throws IOException {
    table("t.csv", "lon,lat,value / 10.5,50.2,1 / 10.51,50.21,2");
    succeed(GRID + " cell=100 output=@first.tif");
    table("t.csv", "lon,lat,value / 10.51,50.21,3");
    ImagePlus second = result(GRID + " extent=@first.tif");
    ImagePlus first = image("@first.tif");
    assertTrue(
        Images.cube(first).about.place.get().coincides(Images.cube(second).about.place.get()));
    assertEquals(100, second.getCalibration().pixelWidth, 0.1);
    assertEquals(3, Stacks.planes(second).get(0)[first.getWidth() - 1]);
  }

  @Test
  void degreesAreProjectedOntoALayersGrid() throws IOException {
    table("t.csv", "lon,lat,value / 9.0014821,50.5512578,3 / 0,0,4");
    ImagePlus stack = result(GRID + " extent=%faults/geotiff/utmll.tif");
    assertSaid("1 outside extent=");
    assertEquals(3, Stacks.planes(stack).get(0)[2 * stack.getWidth() + 3]);
    assertTrue(
        Images.cube(stack)
            .about
            .place
            .get()
            .coincides(Images.cube(image("%faults/geotiff/utmll.tif")).about.place.get()));
  }

  @Test
  void countsScatterAndTheFloorSurviveSavingAndFitting() throws IOException {
    table("t.csv", "x,y,rssi / 0,0,-70 / 0,0,-74 / 0,0,100 / 1,0,100 / 1,0,- / 3,0,-90");
    succeed(GRID + " cell=1 unheard=100,- sensitivity=-95 output=@cells.tif");
    assertArrayEquals(new float[] {-72, -95, HOLE, -90}, Stacks.planes(image("@cells.tif")).get(0));
    for (ImagePlus stack :
        Arrays.asList(
            image("@cells.tif"),
            IJ.openImage(folder.resolve("cells.tif").toString()),
            result("reconstruct input=@cells.tif fill=everywhere"))) {
      HyperstackSeries lanes = lanes(stack).unfilled();
      CellStatistics cells = CellStatistics.of(lanes).get();
      assertEquals(-95, cells.floor);
      assertArrayEquals(new float[] {2, 0, HOLE, 1}, cells.counts(lanes, 0).get(0));
      assertArrayEquals(new float[] {1, 2, HOLE, 0}, cells.unheard(lanes, 0).get(0));
      assertEquals(Math.sqrt(8), cells.scatter(lanes, 0).get(0)[0], 1e-6);
    }
    assertEquals(-90, Stacks.planes(result(GRID + " cell=1 unheard=100,-")).get(0)[1]);
    succeed(GRID + " unheard=100,- output=@cells.npy");
    assertSaid("Only a .tif file keeps");
    refuse(GRID + " sensitivity=-95 output=@a.tif", "without unheard=");
  }

  @Test
  void aChangedStackSaysThatItLostItsUnheardReadings() throws IOException {
    table("t.csv", "x,y,rssi / 0,0,-70 / 1,0,100 / 3,0,-90");
    ImagePlus stack = Images.loaded(Images.cube(result(GRID + " cell=1 unheard=100")));
    assertFalse(Run.reconstruct(stack, "fill=everywhere").warnings.contains("unheard"));
    stack.getProcessor().add(3);
    assertTrue(
        Run.reconstruct(stack, "fill=everywhere").warnings.contains("which readings were unheard"));
  }

  @Test
  void aRowWithoutServiceIsUnheardInEveryChannel() throws IOException {
    table(
        "t.csv",
        "x,y,pci,state,rsrp / 0,0,1,LTE,-70 / 1,0,2,LTE,-99 / 2,0,,NO SERVICE, / 1,0,1,LTE,");
    result(GRID + " by=pci cell=1");
    assertSaid("unheard=[NO SERVICE]");
    ImagePlus stack = result(GRID + " by=pci cell=1 unheard=[NO~SERVICE]");
    assertArrayEquals(new float[] {-70, HOLE, -99}, Stacks.planes(stack).get(0));
    assertArrayEquals(new float[] {HOLE, -99, -99}, Stacks.planes(stack).get(1));
    assertEquals(-99, Stacks.planes(result(GRID + " by=pci cell=1 unheard=empty")).get(0)[1]);
  }
}
