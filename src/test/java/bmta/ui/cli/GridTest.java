package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of readings become stacks. In the tables here, a slash between spaces ends a line. */
class GridTest extends Verbs {
  private static final String GRID = "grid input=@t.csv";
  private static final float HOLE = Float.NaN;

  private void table(String rows) throws IOException {
    write("t.csv", rows.replace(" / ", "\n"));
  }

  /** A car that goes 1 km east, in 50 steps, on each of three days. */
  private static String drive() {
    StringBuilder rows = new StringBuilder("time,lat,lon,RSRP,network");
    for (int k = 0; k < 150; k++) {
      rows.append(
          String.format(
              Locale.ROOT,
              " / 2024-03-%d 10:%02d:00,60.0,%.6f,%d,%s",
              14 + k / 50,
              k % 50,
              25 + k % 50 * 20 / 55_800.0,
              -80 - k % 50 / 5,
              k < 100 ? "LTE" : "5G"));
    }
    return rows.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,time,value / 0,0,2024-03-14,-70.5 / 0,0,2024-03-14,-71.5 / 10,10,2024-03-14,-60 / 10,0,2024-03-16,-80",
        "Survey 3;;; / ;;; / X;Y;Datum;Level / 0;0;14.03.2024;-70,5 / 0;0;14.03.2024;-71,5 / 10;10;14.03.2024;-60 / 10;0;16.03.2024;-80 / ;;;",
        "\uFEFF\"\",\"date\",\"y\",\"x\",\"rss\" / \"1\",3/14/2024,0,0,-70.5 / \"2\",3/14/2024,0,0,-71.5 / \"3\",3/14/2024,10,10,-60 / \"4\",3/16/2024,0,10,-80",
        "x\ty\tdate\tvalue / 0\t0\t45365\t-70.5 / 0\t0\t45365\t-71.5 / 10\t10\t45365\t-60 / 10\t0\t45367\t-80",
        "x,y,day,value / 0,0,20240314,-70.5 / 0,0,20240314,-71.5 / 10,10,20240314,-60 / 10,0,20240316,-80",
        "# x y unix_time value / 0 0 1710374400000 -70.5 / 0 0 1710400000000 -71.5 / 10  10 1710460799000 -60 / 10 0 1710547200000 -80",
        "Date,Time,x,y,value / 2024-03-14,1:00 PM,0,0,-70.5 dBm / 2024-03-14,11:59 PM,0,0,-71.5 dBm / 2024-03-14,12:00 AM,10,10,-60 dBm / 2024-03-16,9:00 AM,10,0,-80 dBm"
      })
  void aCellHoldsTheMeanOfItsReadingsWithNorthUp(String rows) throws IOException {
    table(rows);
    ImagePlus stack = result(GRID + " cell=10 interval=1d");
    Planes planes = Stacks.planes(stack);
    assertArrayEquals(new float[] {HOLE, -60, -71, HOLE}, planes.get(0));
    assertArrayEquals(new float[] {HOLE, HOLE, HOLE, HOLE}, planes.get(1));
    assertArrayEquals(new float[] {HOLE, HOLE, HOLE, -80}, planes.get(2));
    assertEquals("2024-03-16", stack.getStack().getSliceLabel(3));
    assertArrayEquals(numbers("0 86400 172800"), coordinates(stack));
  }

  @Test
  void aSpreadsheetsUnicodeTextIsRead() throws IOException {
    Files.write(
        folder.resolve("t.csv"),
        "\uFEFFx\ty\tvalue\r\n0\t0\t\u221270\r\n1\t0\t-60\r\n".getBytes(StandardCharsets.UTF_16LE));
    assertArrayEquals(new float[] {-70, -60}, Stacks.planes(result(GRID + " cell=1")).get(0));
  }

  @Test
  void aHeaderMayBeInAnyScript() throws IOException {
    table("\u7ecf\u5ea6,\u7eac\u5ea6,\u4fe1\u53f7 / 0,0,-70 / 1,0,-60");
    assertArrayEquals(
        new float[] {-70, -60}, Stacks.planes(result(GRID + " x=1 y=2 value=3 cell=1")).get(0));
  }

  @Test
  void theResultKeepsUnitTimesAndPlaceOnEarth() throws IOException {
    table(drive());
    succeed(GRID + " cell=100 interval=1d where=network=lte,5G;RSRP<0 output=@gappy.tif");
    ImagePlus map = result("reconstruct input=@gappy.tif keep=false");
    assertFalse(err.contains("Note"), err);
    assertArrayEquals(new int[] {11, 1, 1, 1, 3}, map.getDimensions());
    assertEquals("dBm", map.getCalibration().getValueUnit());
    assertEquals("100.0 m", map.getCalibration().pixelWidth + " " + map.getCalibration().getUnit());
    assertTrue(map.getStack().getSliceLabel(2).startsWith("2024-03-15"));
    // At 60 degrees north, a degree of longitude is 55.80 km on WGS 84.
    assertArrayEquals(
        new double[] {25 + 1 / 55.8, 60}, Images.cube(map).about.place.get().at(10.5, 0.5), 1e-6);
    ImagePlus covered = result("coverage input=@gappy.tif threshold=-85");
    assertTrue(
        Images.cube(covered).about.place.get().coincides(Images.cube(map).about.place.get()));
  }

  @Test
  void defaultsSuitTheData() throws IOException {
    table(drive());
    result(GRID);
    assertTrue(outcome.contains("cells of 50 m"), outcome);
    table(
        "x,y,freq (MHz),value / 0,0,800,1 / 5,0,800,2 / 0,5,900,3 / 5,5,900,4 / 0,0,2600,5 / 5,5,2600,6");
    ImagePlus bands = result(GRID);
    assertEquals(5, bands.getCalibration().pixelWidth);
    assertArrayEquals(numbers("800 900 2600"), coordinates(bands));
  }

  @Test
  void rowsWithoutAFixAreStraysEvenIfTheyAreMost() throws IOException {
    table(drive() + String.join("", Collections.nCopies(200, " / 2024-03-14 11:00,0,0,-80,LTE")));
    refuse(GRID + " output=@a.tif", "Line 152 ");
    assertEquals(11, result(GRID + " cell=100 strays=skip").getWidth());
    assertSaid("200 far from the others");
  }

  @ParameterizedTest
  @CsvSource({"179.5, -179.5", "359.5, 0.5"})
  void aMapAcrossTheSeamOfTheLongitudesIsOnePiece(String west, String east) throws IOException {
    table("lon,lat,value / " + west + ",5,1 / " + east + ",5,2");
    assertArrayEquals(new float[] {1, 2}, Stacks.planes(result(GRID + " cell=1deg")).get(0));
  }

  @Test
  void bandsAreNotAveragedInSilence() throws IOException {
    table("x,y,month,band,value / 0,0,2024-01,3,1 / 0,0,2024-02,20,2 / 0,0,2024-03,3,4");
    result(GRID);
    assertSaid("differ in 'band' were averaged");
    assertArrayEquals(new double[] {2.5}, means(result(GRID + " where=band=3 time=none")));
    assertFalse(err.contains("Warning"), err);
  }

  @Test
  void skippedRowsAreCountedByCause() throws IOException {
    table(
        drive()
            + " / 2024-03-14 11:00,60,25,,LTE / 2024-03-14 11:00,60,25,-200,LTE"
            + " / 2024-03-14 11:00,,,-80,LTE / ,60,25,-80,LTE / 2024-03-14 11:00,0,0,-80,LTE");
    result(GRID + " interval=1d where=network=LTE nodata=-200 strays=skip");
    assertSaid(
        "skipped 55 of 155 rows: 50 that where= leaves out, 1 without a value, 1 with a no-data value,"
            + " 1 without a position, 1 without a time, 1 far from the others.");
    result(GRID + " interval=1d strays=skip");
    assertSaid("Warning", "nodata=-200");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "2024-03-14 11:00,60,25,weak,LTE | \"weak\" in the column 'RSRP'",
        "2024-03-14 11:00,60,25,-80,5,LTE | has 6 cells",
        "2024-03-14 11:00,60 | ends before",
        "2024-02-31 11:00,60,25,-80,LTE | where a time belongs",
        "2024-03-14 11:00,600,25,-80,LTE | a latitude from -90 to 90",
        "2024-03-14 11:00,60,25,-80,\"LTE | not closed",
        "2024-03-14 11:00,0,0,-80,LTE | stray position",
        "1970-01-01 00:00,60,25,-80,LTE | stray time"
      })
  void aBadRowIsNamed(String row, String message) throws IOException {
    table(drive() + " / " + row);
    refuse(GRID + " output=@a.tif", message);
    assertSaid("Line 152 ");
  }

  @ParameterizedTest
  @CsvSource({
    "cell=0.0001, larger cell=",
    "interval=1ms, larger cell= or interval=",
    "cell=1e-300, larger cell=",
    "cell=-5, cell",
    "cell=5min, no length",
    "value=rsrq, no column",
    "x=lat y=lon, Swap them",
    "where=network=GSM, no usable reading",
    "where=LTE, network=LTE"
  })
  void absurdOptionsAreRefused(String options, String message) throws IOException {
    table(drive());
    refuse(GRID + " output=@a.tif " + options, message);
  }

  @Test
  void whatIsInDoubtIsRefusedWithTheOptionThatSettlesIt() throws IOException {
    table("x,y,date,rsrp,rsrq / 0,0,01/02/2024,-80,-9 / 1,1,01/03/2024,-81,-10");
    refuse(GRID + " output=@a.tif", "value=");
    refuse(GRID + " output=@a.tif value=rsrq", "dates=dmy");
    assertEquals(2, result(GRID + " value=5 dates=mdy interval=1d").getStackSize());
    assertEquals(30, result(GRID + " value=5 dates=dmy interval=1d").getStackSize());
  }

  @Test
  void theSamplesTableGivesTheSampleWhoseReadingsFollowTheTruth() {
    succeed("sample name=drive-test seed=3 output=@t.csv");
    Planes readings = Stacks.planes(result(GRID + " cell=50 interval=1d"));
    assertSaid("without a value");
    Stacks.assertClose(Stacks.planes(result("sample name=drive-test seed=3")), readings, 0);
    Planes truth = Stacks.planes(result("sample name=drive-truth seed=3"));
    for (int day = 0; day < truth.count; day++) {
      float[] read = readings.get(day);
      float[] exact = truth.get(day);
      for (int p = 0; p < truth.pixels(); p++) {
        assertFalse(Math.abs(read[p] - exact[p]) > 9);
      }
    }
    refuse("sample name=radio output=@r.csv", "Only name=drive-test");
  }
}
