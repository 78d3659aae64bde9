package bmta.data.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which files and names write a time. In the texts, ~ ends a line. */
class TimesTest {
  private static double[] numbers(String spaced) {
    return Arrays.stream(spaced.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Frame,Exposure (ms),Time [s]~1,10,0~2,11,0.5~3,10,2 | 0 0.5 2",
        "date~45366.5~45366.541666667~45366.625 | 0 3600 10800",
        "45366.5~45366.541666667~45366.625~45366.75 | 0 3600 10800 21600",
        "Sun Oct 27 01:30:00 BST 2024~Sun Oct 27 01:00:00 GMT 2024 | 0 1800",
        "2024-11-03 01:30 EDT~2024-11-03 01:00 EST | 0 1800",
        "2024-03-31 01:30 Europe/Berlin~2024-03-31 03:00 Europe/Berlin | 0 1800",
        "n;Zeit~1;0,5 s~2;1,0 s~3;2,5 s | 0.5 1 2.5",
        "Date,Time,T~2024-03-15,23:59:00,20.4~2024-03-16,00:01:00,20.2 | 0 120",
        "Time,Date~23:59:00,2024-03-15~00:01:00,2024-03-17 | 0 86520",
        "file,t~a1.tif,30 s~a2.tif,1 min~a3.tif,2.5 min | 30 60 150",
        "2019.12.14_10.16.59~2019.12.14_10.17.01 | 0 2",
        "2023-11~2023-12~2024-01~2024-03 | 0 1 2 4",
        "20240315_105959~20240315_110001 | 0 2",
        "20240315 1059~20240315 1100~20240315 1102 | 0 60 180",
        "20240315 20240316 20240318 | 0 86400 259200",
        "20231231T2300~20240101T0000~20240101T0200 | 0 3600 10800",
        "231231_2200~231231_2300~240101_0000~240101_0200 | 0 3600 7200 14400",
        "231230~231231~240101~240103 | 0 86400 172800 345600",
        "30122023~31122023~01012024~03012024 | 0 86400 172800 345600",
        "20233652300~20240010000~20240010200 | 0 3600 10800",
        "1703011200~1703011300~1703011400~1703011600 | 1703011200 1703011300 1703011400 1703011600",
        "1030~1040~1050~1100 | 1030 1040 1050 1100",
        "12/31/23 11:00 PM~1/2/24 1:00 AM | 0 93600",
        "31-Dec-23 23:00~02-Jan-24 01:00 | 0 93600",
        "31Dec2023~02/Jan/2024:01:00:00 | 0 176400",
        "2023-12-31T23~2024-01-01_01-30~2024-01-01 02h00 | 0 9000 10800",
        "2024-03-31 01:30 (cet)~2024-03-31 03:00 (cest) | 0 1800",
        "2024-03-31 01:30 GMT+1~2024-03-31 03:00 GMT+2 | 0 1800",
        "2024-03-10 01:30 Pacific Standard Time~2024-03-10 03:00 Pacific Daylight Time | 0 1800",
        "time,zone,T~2024-03-10 01:30,EST,4.5~2024-03-10 03:00,EDT,4.1 | 0 1800",
        "month~202311~202312~202402 | 0 1 3",
        "day~20240229~20240301 | 0 86400",
        "Nov 2023~Dec 2023~Feb 2024 | 0 1 3",
        "0 mHz~500 mHz~1 Hz | 0 500 1000",
        "1 Ms~1500000 s~2 Ms | 1000000 1500000 2000000",
        "2024-3-14 9:15:7~2024-3-14 9:16:7 | 0 60",
        "2024-03-15 10:00 China Standard Time~2024-03-15 03:00 UTC | 0 3600",
        "frame,time,temp~-,ms,(K)~1,0,20~2,33,21~3,100,20 | 0 33 100",
        "6 months~1 year~2 years | 6 12 24",
        "30s~1m~0h02m~PT2M30S~0 days 00:03:00 | 30 60 120 150 180",
        "frame,DeltaT~1,0~2,33~3,100 | 0 33 100",
        "TimePoint,clock~1,0~2,33~3,100 | 0 33 100",
        "1900~2000~2100~2400 | 1900 2000 2100 2400"
      })
  void tables(String text, String places) {
    assertArrayEquals(
        numbers(places), Coordinates.read(text.replace('~', '\n'), "text").values, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "m_900MHz m_1.8GHz m_2600MHz, 900 1800 2600",
    "x_2023-12-31_2300 x_2024-01-01_0000 x_2024-01-01_0130, 0 3600 9000",
    "x_2024-01-01_0001 x_2024-01-02_0002 x_2024-01-04_0003, 0 86400 259200",
    "MOD.A2023364 MOD.A2023365 MOD.A2024002, 0 86400 259200",
    "v_00d23h00m v_00d23h30m v_01d01h00m, 82800 84600 90000",
    "r_Nov2023 r_Dec2023 r_Jan2024 r_Mar2024, 0 1 2 4",
    "r_2023-11 r_2023-12 r_2024-01 r_2024-03, 0 1 2 4",
    "r_20240315T2345Z r_20240316T0000Z r_20240316T0030Z, 0 900 2700",
    "i_231231_2200 i_231231_2300 i_240101_0000 i_240101_0200, 0 3600 7200 14400",
    "i_10-58-00 i_10-59-00 i_11-00-00 i_11-02-00, 0 60 120 240",
    "i_0000 i_0015 i_2330 i_2345, 0 900 -1800 -900",
    "i_0600 i_0615 i_1900 i_1915, 0 900 46800 47700",
    "a_11am a_12pm a_2pm, 11 12 14",
    "a_2h30 a_3h00 a_4h15, 9000 10800 15300",
    "s_neg0p5 s_0p0 s_1p25, -0.5 0 1.25"
  })
  void names(String names, String places) {
    assertArrayEquals(
        numbers(places), Coordinates.ofLabels(Arrays.asList(names.split(" "))).values, 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "i,time~1,NaN~2,NaN~3,NaN | same in every row",
        "i,time~1,0~2,0~3,0 | same in every row",
        "frame,Delta time (ms)~1,0~2,33.4~3,66.2~4,33.1 | lengths of time",
        "2023-365 23:00~2024-002 01:00 | dates such as",
        "24/03/15~24/03/16~24/03/18 | year may come first",
        "frame,t_s,t_ms~1,0,0~2,1,1000~3,3,3000 | column=",
        "2024-03-15 10:00 IST~2024-03-15 11:00 CET | unknown or ambiguous"
      })
  void whatIsAmbiguousIsRefused(String text, String message) {
    Stacks.assertRefused(() -> Coordinates.read(text.replace('~', '\n'), "text"), message);
  }

  @Test
  void faultsOfTheClockAreNamed() {
    Stacks.assertRefused(
        () -> Coordinates.read("0 1 2 3 4 0 1 2 3", "text").requireDistinct(),
        "backwards at slice 6");
    Stacks.assertRefused(
        () -> Coordinates.read("0 1 9000 9001 9002", "text").timing().regular(), "jump at slice 3");
    Stacks.assertRefused(
        () -> Coordinates.read("0 33.1 33.4 66.2 33 33.5", "text").timing().regular(),
        "out of order");
    double[] stale = IntStream.range(0, 300).mapToDouble(t -> t == 0 ? -200 : t).toArray();
    Stacks.assertRefused(() -> Coordinates.of(stale).timing().regular(), "stamp 1 ");
    String night = "2024-03-31 01:30#\n2024-03-31 01:45#\n2024-03-31 03:00#\n2024-03-31 03:15#";
    assertTrue(
        Coordinates.read(night.replace("#", ""), "text")
            .timing()
            .warning()
            .get()
            .contains("an hour at slice 3"));
    assertFalse(Coordinates.read(night.replace("#", "Z"), "text").timing().warning().isPresent());
  }

  @ParameterizedTest
  @CsvSource({"3, 0 1000 3000", "Time (ms), 0 1000 3000", "T_S, 0 1 3"})
  void aColumnCanBeNamed(String column, String places) {
    String text = "frame,t_s,Time [ms]\n1,0,0\n2,1,1000\n3,3,3000";
    assertArrayEquals(
        numbers(places), new CoordinateTable(text, "text").read(Optional.of(column)).values);
  }

  @ParameterizedTest
  @CsvSource({
    "2024-03-15T10:58:07Z, 2024-03-15T10:00:00Z, 3487",
    "15/03/2024 9:00:59.25 PM, 15/03/2024 9:00:00 PM, 59.25",
    "2024-03-15 10:01:02+01:30, 2024-03-15 10:00:00+01:30, 62"
  })
  void aStampIsCutAtItsFullHour(String stamp, String hour, double seconds) {
    FullHour cut = new FullHour();
    assertTrue(cut.cut("2024-03-15T10:58:07+02:00") && cut.cut(stamp));
    assertEquals(hour, cut.hour);
    assertEquals(seconds, cut.seconds);
    assertFalse(
        cut.cut("2024:03:15 10:58:07")
            || cut.cut("2024-03-15 10:58")
            || cut.cut("2024-03-15 10:58:60"));
  }
}
