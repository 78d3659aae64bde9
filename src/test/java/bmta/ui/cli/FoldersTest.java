package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the names of a folder's files say, and what else lies among them. */
class FoldersTest extends Verbs {
  /** The value of each file is its place in the list. */
  @ParameterizedTest
  @CsvSource({
    "t0_ch00 t0_ch01 t1_ch00 t1_ch01 t2_ch00 t2_ch01, 2 1 3, 0 1 2 3 4 5",
    "C1-a01 C1-a02 C1-a03 C2-a01 C2-a02 C2-a03, 2 1 3, 0 3 1 4 2 5",
    "w1GFP_s1_t1 w1GFP_s2_t1 w1GFP_s1_t2 w1GFP_s2_t2, 1 1 2, 0 2",
    "t1_z1 t1_z2 t2_z1 t3_z1 t3_z2, 1 2 3, 0 1 2 NaN 3 4",
    "e_w1DAPI_t1 e_w2GFP_long_t1 e_w1DAPI_t2 e_w2GFP_long_t2, 2 1 2, 0 1 2 3",
    "S2_20240301_B04 S2_20240301_B08 S2_20240302_B04 S2_20240302_B08, 2 1 2, 0 1 2 3",
    "r_800MHz_day1 r_2600MHz_day1 r_800MHz_day2 r_2600MHz_day2, 2 1 2, 0 1 2 3",
    "ch0_0000ms ch1_0037ms ch0_1000ms ch1_1037ms ch0_2000ms ch1_2037ms, 2 1 3, 0 1 2 3 4 5",
    "im_488_t1 im_561_t1 im_488_t2 im_561_t2 im_488_t3 im_561_t3, 2 1 3, 0 1 2 3 4 5",
    "tx1_day1 tx2_day1 tx1_day2 tx2_day2 tx1_day3 tx2_day3, 2 1 3, 0 1 2 3 4 5",
    "day1_t1 day1_t2 day1_t3 day2_t1 day2_t2 day2_t3, 1 6 1, 0 1 2 3 4 5",
    "background im1 im2 im3, 1 4 1, 0 1 2 3",
    "a5e-05 a0.0001 a2e-03 a1e-02, 1 4 1, 0 1 2 3",
    "i_2330 i_2345 i_0000 i_0015, 1 4 1, 0 1 2 3",
    "d30122023 d31122023 d01012024 d02012024, 1 4 1, 0 1 2 3",
    "t_1m30s t_2m00s t_2m30s t_3m30s, 1 4 1, 0 1 2 3",
    "a_500ms a_1s a_1.5s a_2s, 1 4 1, 0 1 2 3",
    "r_Nov2023 r_Dec2023 r_Jan2024 r_Mar2024, 1 4 1, 0 1 2 3"
  })
  void fileNamesGiveTheDimensionsAndTheOrder(String names, String shape, String values)
      throws IOException {
    String[] each = names.split(" ");
    for (int k = 0; k < each.length; k++) {
      write("in/" + each[k] + ".txt", Integer.toString(k));
    }
    assertEquals(shape, shape(image("@in")));
    assertArrayEquals(numbers(values), means(image("@in")));
  }

  @Test
  void aRareChannelStaysApartAndKindsWithoutSharedFramesAreNamed() throws IOException {
    for (int t = 10; t < 40; t++) {
      write("in/t" + t + "_c1.txt", "1");
      write("row/" + (t % 7 < 3 ? "GFP_" : "RFP_") + t + ".txt", "1");
    }
    write("in/t25_c2.txt", "2");
    assertEquals("2 1 30", shape(image("@in")));
    result("reconstruct input=@row missing=2");
    assertSaid("differ in GFP, RFP");
  }

  private void writeSlices() throws IOException {
    for (int k = 1; k <= 5; k++) {
      write("in/im" + k + ".txt", "" + k);
    }
  }

  @ParameterizedTest
  @CsvSource({"im3 copy, 4", "background, 1", "MAX_im, 6"})
  void aFileThatIsNamedUnlikeTheRestIsPointedOut(String name, int slice) throws IOException {
    writeSlices();
    write("in/" + name + ".txt", "3.5");
    result("reconstruct input=@in missing=2");
    assertSaid("Named unlike \"im1\"", "slice " + slice + " (\"" + name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"heights.csv", "run.log"})
  void coordinatesAreKnownByTheirCount(String name) throws IOException {
    writeSlices();
    write("in/" + name, "gain\n1\n2\n7\n");
    result("reconstruct input=@in missing=2");
    assertEquals("", err);
    write("in/" + name, "z\n0\n1\n2\n7\n9\n");
    result("reconstruct input=@in missing=2");
    assertSaid("coordinates=" + folder.resolve("in/" + name));
  }
}
