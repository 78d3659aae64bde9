package bmta.data.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import bmta.testing.Stacks;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumericTextTest {
  private static final double[] CLEAN = {0.5, 1.25, 30};

  private static double[] coordinates(String text) {
    return Coordinates.read(text, "file").values;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5\n1.25\n30",
        "\uFEFF0.5\r\n\r\n1.25\r\n30\r\n",
        "Run 7 of 2024\ntime (s)\n0.5\n1.25\n30\n",
        "# note\n0.5 # first\n1.25\r30",
        "index,time\n0,0.5\n1,1.25\n2,30",
        "1\t0.5\n2\t1.25\n3\t30",
        "0.5, 1.25, 30",
        "0,5;1,25;30",
        "0,5\n1,25\n30",
        "nr;t\n1;0,5\n2;1,25\n3;30;",
        "0,5 1,25 30",
        "\"0,5\",\"1,25\",\"30\"",
        "5.0D-01 1.25d0 3E+1",
        "a.tif,0.5\nb.tif,1.25\nc.tif,30",
        "0.5 ms\n1.25 ms\n30 ms",
        "[0.5 1.25\u00A030]",
        "time,0.5,1.25,30",
        ",t\n0,0.5\n1,1.25\n2,30"
      })
  void everySpellingReadsAsTheCleanFile(String text) {
    assertArrayEquals(CLEAN, coordinates(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "UTF-32",
        "windows-1252"
      })
  void everyEncodingReadsAlike(String charset) {
    assertArrayEquals(
        CLEAN,
        coordinates(
            TextFiles.decode("Dur\u00e9e\n0.5\n1.25\n30".getBytes(Charset.forName(charset)))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-13T12:00:00Z\n2024-01-14T01:30:00+01:00",
        "2024/01/13 12:00\n2024/01/14 00:30",
        "13.01.2024 12:00\n14.01.2024 00:30",
        "13/01/2024 12:00\n14/01/2024 00:30",
        "1/13/2024 12:00 PM\n1/14/2024 12:30 AM",
        "13 Jan 2024 12:00, 14 January 2024 00:30",
        "20240113T120000\n20240114T003000",
        "n,when\n1,\"Jan 13, 2024 12:00\"\n2,\"Jan 14, 2024 00:30\""
      })
  void timeStampsBecomeSeconds(String text) {
    assertEquals(45_000, coordinates(text)[1]);
  }

  @Test
  void datesAloneAndTimesPastMidnight() {
    assertArrayEquals(new double[] {0, 2 * 86_400}, coordinates("2024-02-28\n2024-03-01"));
    assertArrayEquals(new double[] {0, 120}, coordinates("23:59\n00:01"));
    assertArrayEquals(
        new double[] {0, 90},
        Coordinates.ofLabels(Arrays.asList("cam2_2024-05-01T10:00:00", "cam2_2024-05-01T10:01:30"))
            .values);
    assertArrayEquals(
        new double[] {-1.5, 0.25},
        Coordinates.ofLabels(Arrays.asList("img-1 s=-1.5", "img-2 s=0.25")).values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,0~2,33~3,67 | ambiguous",
        "900~1,000~1,100 | ambiguous",
        "01/02/2024~01/03/2024 | ambiguous",
        "2024-02-30~2024-03-01 | no valid date",
        "1.5 7~2.5 9 | 2 columns",
        "1~2~x3~4 | line 3",
        "1 2~3 | line 2",
        "500 ms~1 mm | units",
        "1~nan~3 | coordinate 2",
        "# nothing | no numbers",
        "n,t~1,#DIV/0!~2,1.5~3,2.5 | line 2",
        "1,n/a~2,2024-03-01~3,2024-03-05 | no time stamp for coordinate 1",
        "1.5~2,25 | line 1"
      })
  void whatIsAmbiguousOrWrongIsNamed(String text, String message) {
    Stacks.assertRefused(() -> coordinates(text.replace('~', '\n')), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5 -2\n3 0.001\n4 5",
        "Hessian at s = 0.1\n 5.0D-01 -2.0D+00\n 3.0D+00 1.0D-03\n 4 5",
        "0,5;\u22122\r\n3;0,001\r\n4;5",
        ",0,1\n0,0.5,-2\n1,3,0.001\n2,4,5",
        "index,a,b\n1,0.5,-2\n2,3,0.001\n3,4,5",
        "```\n0.5,-2,ok\n3,0.001,ok\n4,5,checked\n```",
        "a b\nC1 0.5 -2\nC2 3 0.001\nH3 4 5",
        "0,5\t-2\t\n3\t0,001\t\n4\t5\t"
      })
  void matricesReadAsTheCleanFile(String text) {
    assertArrayEquals(
        new double[][] {{0.5, -2}, {3, 0.001}, {4, 5}}, new TextMatrix(text, "file").values);
  }

  @Test
  void compactDatesAndSignsInNames() {
    assertArrayEquals(new double[] {0, 86_400}, coordinates("20240131\n20240201"));
    for (String names :
        new String[] {
          "a_2024-01-30_11-59-00 a_2024-01-30_12-00-00", "a_20240130_115900 a_20240130_120000"
        }) {
      assertArrayEquals(
          new double[] {0, 60}, Coordinates.ofLabels(Arrays.asList(names.split(" "))).values);
    }
    assertArrayEquals(
        new double[] {-1.6, 0.4}, Coordinates.ofLabels(Arrays.asList("s-1.6", "s0.4")).values);
    assertArrayEquals(
        new double[] {3, 7}, Coordinates.ofLabels(Arrays.asList("img-3", "img-7")).values);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#DIV/0!,2\n3,4", "1 2\n#VALUE! 4", "1 #NAME?\n3 #NAME?\n5 6"})
  void spreadsheetErrorsAreNoComments(String text) {
    String message =
        assertThrows(BmtaException.class, () -> new TextMatrix(text, "m")).getMessage();
    assertTrue(message.contains("where a number belongs"), message);
  }

  @ParameterizedTest
  @CsvSource({
    "a_095800 a_095900 a_100000 a_100200, 240",
    "a_235930 a_235945 a_000000 a_000015, 45",
    "a_100000 a_105000 a_115000 a_120000, 20000",
    "a_100001 a_100002 a_100004 a_100005, 4",
    "a_115900 a_115970 a_120040 a_120110, 4210"
  })
  void sixDigitsInLabelsAreTimesOfDayOnlyIfThatEvensThem(String names, double span) {
    double[] places = Coordinates.ofLabels(Arrays.asList(names.split(" "))).values;
    assertEquals(span, places[3] - places[0]);
  }

  @Test
  void outputStampsAreReadOnTheInputsScale() {
    assertArrayEquals(new double[] {330}, Coordinates.parse("", "10:00,10:10").locate("10:05:30"));
    assertArrayEquals(new double[] {120}, Coordinates.parse("", "23:58,00:01").locate("00:00"));
    Coordinates zoned = Coordinates.parse("", "2024-03-31T00:00+01:00,2024-03-31T05:00+02:00");
    assertArrayEquals(new double[] {7200}, zoned.locate("2024-03-31T01:00Z"));
    Stacks.assertRefused(() -> zoned.locate("2024-03-31T01:00"), "zone");
    Stacks.assertRefused(() -> zoned.locate("12:00"), "date");
    Stacks.assertRefused(() -> zoned.locate("0:3:0.5"), "start:step:end");
  }

  @Test
  void aCountingColumnIsAnIndexOnlyWhereThatIsClear() {
    assertEquals(3, new TextMatrix("1 5 6 7\n2 6 8 9\n3 7 9 4", "file").values[0].length);
    assertTrue(new TextMatrix("1 5\n2 6\n3 7", "file").mayHaveIndex);
    assertEquals(2, new TextMatrix("linear bump\n1 5\n2 6\n3 7", "file").values[0].length);
  }

  @Property(seed = "4", tries = 200)
  void aListOfSlicesReadsBack(@ForAll Set<@IntRange(min = 0, max = 40) Integer> slices) {
    int[] rising = slices.stream().mapToInt(Integer::intValue).sorted().toArray();
    assertArrayEquals(rising, SliceList.parse("sampled", Messages.slices(rising), 41));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(70.5),1,2\n(60.5),3,4",
        "1,2,70.5-\n3,4,60.5-",
        "(1.5),(2)\n3,4\n5,6",
        "<0.5,1\n<0.5,2"
      })
  void numbersThatCannotBeReadAreNotDroppedAsNames(String text) {
    Stacks.assertRefused(() -> new TextMatrix(text, "text"), "in line 1, where a number belongs");
  }

  @Test
  void aListOfSlicesMayComeFromNumPyOrASpreadsheet() {
    assertArrayEquals(new int[] {1, 2, 11}, SliceList.read("list", "2E+00\n3.0\n1.200e+01", 20));
  }

  @Property(seed = "5", tries = 500)
  void plainNumbersAreReadToTheLastBit(
      @ForAll long digits, @ForAll @IntRange(min = 0, max = 18) int decimals) {
    String cell = BigDecimal.valueOf(digits >> (digits & 31), decimals).toPlainString();
    assertEquals(Double.parseDouble(cell), Numbers.parse(cell, '.').getAsDouble());
    assertEquals(
        Double.parseDouble(cell), Numbers.parse(cell.replace('.', ','), ',').getAsDouble());
  }
}
