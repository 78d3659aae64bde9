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
import java.nio.file.Paths;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs as they really come, each with its right stack or message. Advice is followed as given. */
class TableFaultsTest extends Verbs {
  private static final String TABLE = "grid input=%faults/tables/";
  private static final String DAILY = " cell=0.001deg interval=1d";
  private static final float[][] BASE = {{-90, -100, -70, -80}, {-92, -102, -72, -82}};

  /** The option with some key, as the last message advised it. */
  private String advised(String key) {
    Matcher advice = Pattern.compile(" (" + key + "=(?:\\[.*?]|\\S+?))[.,;]?(?=\\s)").matcher(err);
    assertTrue(advice.find(), err);
    return " " + advice.group(1).replace(' ', '~');
  }

  private void assertNoWarning() {
    assertFalse(err.contains("Warning"), err);
  }

  private static void assertBase(ImagePlus stack) {
    Stacks.assertClose(Planes.of(2, 2, BASE), Stacks.planes(stack), 0);
    assertArrayEquals(new double[] {10.5, 50.202}, corner(stack), 1e-9);
  }

  private static double[] corner(ImagePlus stack) {
    return Images.cube(stack).about.place.get().at(0, 0);
  }

  private static String text(String name) throws IOException {
    return new String(
        Files.readAllBytes(Paths.get(RESOURCES, "faults/tables", name)), StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rows-lost/a.csv",
        "time-column/a.csv",
        "time-column/c.csv",
        "time-column/d.csv",
        "value-column/a.csv value=ssRSRP",
        "value-column/c.csv",
        "where/a.csv where=cell=1E2",
        "where/b.csv where=SSID=\"Cafe~2,4\"",
        "where/b.csv where=SSID=Cafe~2,4",
        "bad-rows/b.csv bad_rows=skip",
        "no-fix/a.csv strays=skip"
      })
  void theseGiveTheRightStack(String input) {
    ImagePlus stack = result(TABLE + input + DAILY);
    assertBase(stack);
    assertEquals(
        input.contains("column/c.csv") && input.startsWith("time") ? "Gray Value" : "dBm",
        stack.getCalibration().getValueUnit());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "short-row/a.csv value=rsrp | Line 3 ",
        "value-column/a.csv | 'ssRSRP', 'SNR'",
        "no-fix/b.csv | no row with a fix",
        "positions/b.csv | WKT",
        "positions/c.csv | rows of its own",
        "other-formats/a.jsonl | JSON lines",
        "other-formats/b.gpx | GPX"
      })
  void theseAreRefusedWithTheirCause(String input, String cause) {
    refuse(TABLE + input + DAILY + " output=@a.tif", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "impossible-level/a.csv | 268435455 | nodata",
        "impossible-level/b.csv | -340, -200, -164, -24 | nodata",
        "pooled/a.csv | 'MAC' | where",
        "pooled/b.csv | 'pci' | where",
        "pooled/e.csv | 'band' | where"
      })
  void aWarningsRemedyGivesTheRightStack(String input, String named, String key) {
    result(TABLE + input + DAILY);
    assertSaid("Warning", named);
    assertBase(result(TABLE + input + DAILY + advised(key)));
    assertNoWarning();
  }

  @ParameterizedTest
  @CsvSource({
    "a.csv interval=1d, 2 1 2",
    "b.csv interval=1d, 2 1 2",
    "e.csv interval=1d, 2 1 2",
    "d.csv time=none, 2 1 1"
  })
  void groupsThatDifferGetAChannelEachAsAdvised(String input, String shape) {
    result(TABLE + "pooled/" + input);
    assertEquals(shape, shape(result(TABLE + "pooled/" + input + advised("by"))));
    assertNoWarning();
  }

  @Test
  void groupsAreJudgedByTheirLevelsWhateverTheirHeader() throws IOException {
    StringBuilder rows = new StringBuilder("x,y,unit,parity,value\n");
    Random random = new Random(1);
    for (int k = 0; k < 1600; k++) {
      double level = -60 - k / 16 % 10 * 3 + random.nextGaussian() * 3 + (k % 2) * 5;
      rows.append(
          String.format(
              Locale.ROOT,
              "%d,%d,%s,%d,%.1f%n",
              k / 16 % 10,
              k / 160,
              k % 2 == 0 ? "old one" : "new one",
              random.nextInt(2),
              level));
    }
    write("t.csv", rows.toString());
    result("grid input=@t.csv time=none");
    assertSaid("differ in 'unit' were");
    result("grid input=@t.csv time=none" + advised("where"));
    assertNoWarning();
  }

  @Test
  void everyRemedyForImpossibleValuesEndsTheWarning() {
    String input = TABLE + "impossible-level/d.csv" + DAILY;
    result(input);
    String silent = advised("unheard");
    assertEquals(-94, Stacks.planes(result(input + advised("nodata"))).get(1)[1]);
    assertNoWarning();
    assertEquals(-94, Stacks.planes(result(input + silent)).get(1)[1]);
    assertSaid("3 readings heard nothing");
    assertEquals(-23.5, Stacks.planes(result(input + " nodata=none")).get(1)[1]);
    assertNoWarning();
  }

  @Test
  void codesAreNamedUnderAHeaderThatNamesNoQuantity() throws IOException {
    StringBuilder rows = new StringBuilder("x,y,Level\n");
    for (int k = 0; k < 400; k++) {
      rows.append(
          k % 20
              + ","
              + k / 20
              + ","
              + (k % 5 < 2 ? -24 : k % 5 == 2 ? -164 : -120 + k % 67)
              + "\n");
    }
    write("t.csv", rows.toString());
    result("grid input=@t.csv time=none");
    assertEquals(" nodata=-164,-24", advised("nodata"));
  }

  @Test
  void oddValuesAreNamedHoweverFewOrManyTheyAre() throws IOException {
    StringBuilder rows = new StringBuilder("x,y,temperature,rsrp\n");
    for (int k = 0; k < 200; k++) {
      rows.append(
          k % 10
              + ","
              + k / 10
              + ","
              + (k == 7 ? 851.3 : k % 4 > 0 ? -273.1 : 20 + k / 50.0)
              + ","
              + (k % 2 == 0 ? -80 : k)
              + "\n");
    }
    write("t.csv", rows.toString());
    result("grid input=@t.csv time=none value=temperature");
    assertEquals(" nodata=-273.1,851.3", advised("nodata"));
    result("grid input=@t.csv time=none value=rsrp");
    assertEquals(
        -80, means(result("grid input=@t.csv time=none value=rsrp" + advised("where")))[0]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a | 2 of 8 rows | lines 4, 8",
        "b | 3 of 11 rows | lines 10, 11, 12",
        "d | 2 of 9 rows | lines 3, 4"
      })
  void badRowsAreCountedAndNamedAsAdvised(String name, String count, String lines) {
    String input = TABLE + "bad-rows/" + name + ".csv" + DAILY;
    refuse(input + " output=@a.tif", "Line ");
    result(input + advised("bad_rows"));
    assertSaid("skipped " + count, lines);
  }

  @Test
  void aBadRowThatIsCommentedOutIsCounted() throws IOException {
    write("t.csv", text("short-row/a.csv").replace("2024-03-14T09:16", "#2024-03-14T09:16"));
    result("grid input=@t.csv value=rsrp" + DAILY);
    assertSaid("1 of comments");
    assertNoWarning();
  }

  @Test
  void namesThatStartWithAHashAreNamedAndCanBeQuoted() throws IOException {
    result(TABLE + "rows-lost/c.csv" + DAILY);
    assertSaid("lines 3, 7", "quotation marks");
    write("t.csv", text("rows-lost/c.csv").replace("#1 net", "\"#1 net\""));
    assertBase(result("grid input=@t.csv" + DAILY));
  }

  @Test
  void aLogWithAnotherHeaderInItsMidstIsReadAsAFolder() throws IOException {
    String first = "x,y,rssi\n0,0,-70\n1,0,-71\n";
    String second = "y,x,rssi\n1,0,-72\n1,1,-73\n";
    write("t.csv", first + second);
    refuse("grid input=@t.csv time=none bad_rows=skip output=@a.tif", "import their folder");
    write("logs/1.csv", first);
    write("logs/2.csv", second);
    assertArrayEquals(
        new float[] {-72, -73, -70, -71},
        Stacks.planes(result("grid input=@logs time=none")).get(0));
  }

  @Test
  void positionsThatAreNoDegreesAreAPlaneAsAdvised() {
    refuse(TABLE + "positions/a.csv output=@a.tif", "positions=plane");
    ImagePlus stack = result(TABLE + "positions/a.csv interval=1d" + advised("positions"));
    Stacks.assertClose(Planes.of(2, 2, BASE), Stacks.planes(stack), 0);
  }

  @Test
  void aDayOfZerosStays() throws IOException {
    write("full.csv", "day,x,y,value\n1,0,0,4\n1,1,0,5\n2,0,0,0\n2,1,0,0\n4,0,0,6\n4,1,0,7\n");
    succeed("grid input=@full.csv interval=1 output=@full.tif");
    assertEquals(0, means(result("reconstruct input=@full.tif"))[1]);
    succeed(TABLE + "zero-day/a.csv value=throughput output=@zeros.npy");
    Planes given = Stacks.planes(image("@zeros.npy"));
    Planes filled = Stacks.planes(result("reconstruct input=@zeros.npy allow_complete=true"));
    int zeros = 0;
    for (int day = 0; day < given.count; day++) {
      for (int p = 0; p < given.pixels(); p++) {
        zeros += given.get(day)[p] == 0 ? 1 : 0;
        assertTrue(given.get(day)[p] != 0 || filled.get(day)[p] == 0);
      }
    }
    assertTrue(zeros > 3);
  }

  @Test
  void minutesAcrossMidnightStayInOrder() throws IOException {
    ImagePlus stack = result(TABLE + "midnight/a.csv interval=1min");
    assertArrayEquals(numbers("-70 -80 -90 -100 -72 -82 -92 -102"), means(stack));
    assertEquals("00:03:00", stack.getStack().getSliceLabel(8));
    write("t.csv", "time,x,y,value\n06:00,0,0,1\n22:00,0,0,2\n06:00,1,0,3\n22:00,1,0,4\n");
    assertArrayEquals(numbers("2 3"), means(result("grid input=@t.csv")));
    assertSaid("start again");
  }

  @Test
  void rowsFromBeforeTheClockWasSetAreStrays() {
    refuse(TABLE + "no-fix/a.csv output=@a.tif", "stray time");
    result(TABLE + "no-fix/a.csv" + advised("strays"));
    assertSaid("skipped 4 of 12 rows");
  }

  @Test
  void columnsOfHemispheresGiveTheSigns() {
    ImagePlus stack = result(TABLE + "hemisphere/a.csv" + DAILY);
    assertArrayEquals(new double[] {-10.502, -50.2}, corner(stack), 1e-9);
    assertArrayEquals(new float[] {-80, -70, -100, -90}, Stacks.planes(stack).get(0));
  }

  @Test
  void aZonesFullNameIsNotCutToItsInitials() {
    assertEquals("2024-03-15T02:00:00Z", result(TABLE + "zone/a.csv").getStack().getSliceLabel(1));
  }

  @Test
  void rowsAreChosenByNamesWithAnAmpersandAndByTimesThatMakeNoSlices() {
    result(TABLE + "where/c.csv where=operator=AT&T");
    assertSaid("30 that where= leaves out");
    result(TABLE + "where/c.csv time=none where=time<2024-03-11&operator=AT&T");
    assertSaid("50 that where= leaves out");
  }

  @Test
  void rowsWithoutServiceAreNamedAndThenCountAsNotCovered() {
    String input = TABLE + "no-service/a.csv time=none cell=50";
    result(input + " where=network=LTE");
    assertSaid("where= leaves out 48 rows", "unheard=");
    result(input);
    succeed(input + advised("unheard") + " output=@dead.tif");
    assertNoWarning();
    assertEquals(
        0.6, means(result("coverage input=@dead.tif threshold=-100 fill=everywhere"))[0], 0.1);
  }

  @Test
  void aPlaceMayBeTheTablesOwnOrDegrees() {
    succeed(TABLE + "place/a.csv time=none output=@room.tif");
    result("coverage input=@room.tif threshold=-70 place=2,1");
    assertSaid("top left corner");
    result("coverage input=@room.tif threshold=-70" + advised("place"));
    assertTrue(outcome.contains("2.0 E, 1.0 N") && (out + outcome).contains("-46"), outcome + out);
    succeed(TABLE + "no-service/a.csv time=none cell=50 output=@town.tif");
    result("coverage input=@town.tif fill=everywhere place=50.2009,10.5120");
    String taken = outcome;
    assertTrue(taken.contains("50.20090 N, 10.51"), taken);
    result("coverage input=@town.tif fill=everywhere" + advised("place"));
    assertEquals(taken, outcome);
  }

  @Test
  void oneDriveIsOneMapAsAdvised() throws IOException {
    StringBuilder rows = new StringBuilder("time,lat,lon,rsrp\n");
    for (int k = 0; k < 1800; k++) {
      rows.append(
          String.format(
              Locale.ROOT,
              "2024-03-14 10:%02d:%02d,50.2,%.5f,%d%n",
              k / 60,
              k % 60,
              10.5 + k * 1e-4,
              -70 - k / 50));
    }
    write("t.csv", rows.toString());
    assertTrue(result("grid input=@t.csv").getStackSize() > 1);
    assertEquals(1, result("grid input=@t.csv" + advised("time")).getStackSize());
    assertNoWarning();
  }

  @Test
  void aScaledCodeIsNamedAndThenAHole() {
    String input = "reconstruct input=%faults/stacks/scaled-code/a.npy";
    Planes given = Stacks.planes(image("%faults/stacks/scaled-code/a.npy"));
    int pixel = IntStream.range(0, 36).filter(p -> given.get(3)[p] < -3000).findFirst().getAsInt();
    result(input);
    assertEquals(" nodata=-3276.8", advised("nodata"));
    assertEquals(-68, Stacks.planes(result(input + advised("nodata"))).get(4)[pixel], 0.5);
  }

  @Test
  void copiesMayCarryACopiedStampOrDifferALittle() {
    String repeats = "reconstruct input=%faults/stacks/repeats/";
    ImagePlus filled =
        result(
            repeats + "a.npy coordinates=%faults/stacks/repeats/a.txt missing=repeats at=regular");
    assertArrayEquals(numbers("0 20 40 60 80 100 120 140 160 180"), coordinates(filled), 1e-9);
    assertEquals(means(filled)[0] + 40, means(filled)[4], 0.5);
    result(repeats + "b.npy missing=repeats");
    assertSaid("Nearly copies", "slice 5");
    double[] means = means(result(repeats + "b.npy" + advised("missing")));
    assertEquals(means[0] + 40, means[4], 0.5);
    assertNoWarning();
  }
}
