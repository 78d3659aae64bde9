package bmta.data.stack;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoDataDetectorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-9999 -8888 -70.5 -66.1 -61.3 -60.2 | -9999,-8888",
        "-9999 9999 -70.5 -66.1 -61.3 -60.2 | -9999,9999",
        "-9999 0 1 0 1 | -9999",
        "-1 0 0.01 3.5 56.2 | -1",
        "-9999 0.5 20 90123.5 177211 | -9999",
        "-140 -140 -140 -140 -140 -77.5 -70 -66 -61 | -140",
        "2147483647 -77.5 -70 -66 -61 | 2147483647",
        "6999 6999 6999 6999 6999 20.5 21 22 24 | 6999",
        "-888.8 -888.8 -888.8 -888.8 -888.8 20.5 21 22 24 | -888.8",
        "4095 4095 4095 4095 4095 100 250 900 1800 |",
        "-140 -77.5 -70 -66 -61 |",
        "-1 0 1 2 3 50 |",
        "-327.68 -7.5 -7 -6.6 -6.1 | -327.68",
        "6553.5 20.5 21 22 24 | 6553.5",
        "-1311.4 -77.5 -70 -66 -61 | -1311.4",
        "1311.4 77.5 70 66 61 |",
        "-1 0 1 |",
        "0 1 0 1 |",
        "0 255 0 255 |",
        "0 128 255 |",
        "0 100 200 300 400 |",
        "-100 -98.5 -90 -80 -71 -70 |"
      })
  void codesFarFromAllOtherValuesAreNamed(String values, String codes) {
    NoDataDetector found = new NoDataDetector();
    Arrays.stream(values.split(" ")).map(Float::valueOf).forEach(found::add);
    assertEquals(codes, found.codes().isEmpty() ? null : String.join(",", found.codes()));
  }
}
