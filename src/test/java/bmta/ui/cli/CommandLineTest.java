package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.data.image.Images;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.text.TextFiles;
import bmta.testing.Needs;
import bmta.testing.Npy;
import ij.IJ;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest extends Verbs {
  private CalibratedPlanes open(String name) {
    return Images.cube(Main.open(folder.resolve(name).toString())).values;
  }

  @ParameterizedTest
  @CsvSource({
    "|b1, 01, 1",
    "|i1, fe, -2",
    "|u1, fe, 254",
    "<i2, feff, -2",
    ">u2, fffe, 65534",
    ">i4, fffffffe, -2",
    "<u4, feffffff, 4294967294",
    "<i8, feffffffffffffff, -2",
    ">u8, 8000000000000000, 9223372036854775808",
    "<f2, 00be, -1.5",
    ">f2, 0001, 5.9604644775390625E-8",
    ">f4, bfc00000, -1.5",
    "<f4, 0000c0bf, -1.5",
    ">f8, 3fb999999999999a, 0.1",
    "<f16, 00000000000000c0ffbf000000000000, -1.5"
  })
  void npyOfAnyTypeAndVersionOpensAndIsSavedAlike(String type, String bytes, double value)
      throws IOException {
    for (int version = 1; version <= 3; version++) {
      Files.write(
          folder.resolve("a.npy"),
          Npy.bytes(version, "'" + type + "'", false, "1, 1, 1", Npy.hex(bytes)));
      assertEquals(value, open("a.npy").exact(0, 0)[0]);
    }
    succeed("convert input=@a.npy output=@b.npy");
    assertEquals(value, open("b.npy").exact(0, 0)[0]);
    assertEquals(open("a.npy").type, open("b.npy").type);
  }

  @ParameterizedTest
  @CsvSource({"rows, 5", "rows, 3", "all, 5", "all, 4", "all, 36", "triangle, 6"})
  void wrappedAndTriangularHessiansOpenSquare(String breaks, int perLine) throws IOException {
    double[] hessian =
        IntStream.range(0, 36).mapToDouble(p -> Math.sin((1 + p / 6) * (1 + p % 6))).toArray();
    StringBuilder text = new StringBuilder(" $hessian");
    for (int p = 0; p < 36; p++) {
      if (!breaks.equals("triangle") || p % 6 <= p / 6) {
        text.append((breaks.equals("all") ? p : p % 6) % perLine == 0 ? "\n " : " ")
            .append(hessian[p]);
      }
    }
    write("h/h1.txt", text + "\n $end\n");
    write("h/h2.txt", text.toString());
    assertEquals(6, open("h").width);
    assertArrayEquals(hessian, open("h").exact(1, 0));
  }

  @Test
  void tablesThatAreNoWrappedHessiansKeepTheirShapeOrTheirError() throws IOException {
    write("pattern/1.txt", "0 1 2 0 1 2 0 1\n2 0 1 2 0 1 2 0");
    assertEquals(8, open("pattern").width);
    write("ragged/1.txt", "1 2 3 4 5\n6 7 8 9");
    refuse("convert input=@ragged output=@r.npy", "4 values in line 2");
  }

  @Test
  void fortranOrderAndOtherShapesOpen() throws IOException {
    byte[] counting = Npy.hex("000102030405060708090a0b");
    Files.write(folder.resolve("f.npy"), Npy.bytes(1, "'|u1'", true, "2, 2, 3", counting));
    assertArrayEquals(new float[] {1, 5, 9, 3, 7, 11}, open("f.npy").plane(1, 0));
    for (String shape :
        new String[] {"12,", "3, 4", "1, 3, 4", "3, 2, 1, 2", "3, 1, 2, 2", "2, 1, 3, 1, 2"}) {
      Files.write(folder.resolve("c.npy"), Npy.bytes(1, "'|u1'", false, shape, counting));
      succeed("reconstruct input=@c.npy output=@d.npy keep=false sampled=1");
      assertTrue(
          TextFiles.decode(Files.readAllBytes(folder.resolve("d.npy")))
              .contains("'<f4', 'fortran_order': False, 'shape': (" + shape + ")"),
          shape);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "'<c8'; 1,; complex",
        "'|O'; 1,; object",
        "[('a', '<f4')]; 1,; structured",
        "'<f4'; 3, 1, 1; truncated",
        "'<f4'; 99999, 99999, 99999; truncated",
        "'<f4'; 0, 5, 5; empty",
        "'<U1'; 1,; 'U1'"
      })
  void badNpyIsRefusedByName(String type, String shape, String message) throws IOException {
    Files.write(folder.resolve("a.npy"), Npy.bytes(1, type, false, shape, new byte[8]));
    refuse("reconstruct input=@a.npy output=@b.npy", message);
  }

  /** The sums were checked against ImageMagick's means, or against the files' raw bytes. */
  @ParameterizedTest
  @CsvSource({
    "bigtiff_float64.tif, 2 3 1 6 1, 139",
    "imagej_hyperstack_u16.tif, 89 88 2 17 1, 314958881",
    "lzw_float32_imagej.tif, 75 70 1 3 1, 3358084",
    "lzw_predictor_u8.tif, 75 70 1 3 1, 3358084",
    "ome_bioformats_int8.ome.tif, 439 167 1 1 7, 24387471",
    "packbits_palette_mri.tif, 128 128 1 27 1, 9650539",
    "signed_int16.tif, 120 120 1 2 1, 4227968",
    "tifffile_deflate_u16.tif, 57 61 1 31 1, 21342435",
    "tifffile_float64_planar_rgb.tif, 10 10 3 2 1, 295.4636",
    "tiled_lzw_rgb.tif, 128 72 1 3 1, 17705970"
  })
  void otherProgramsTiffsOpenWithTheRightValues(String name, String dimensions, double sum)
      throws IOException {
    Files.copy(Needs.shared("tiffs/" + name), folder.resolve("a.tif"));
    assertEquals(
        dimensions,
        Arrays.toString(Main.open(folder + "/a.tif").getDimensions()).replaceAll("[^\\d ]", ""));
    succeed("convert input=@a.tif output=@b.tif");
    for (CalibratedPlanes values : Arrays.asList(open("a.tif"), open("b.tif"))) {
      assertEquals(
          sum,
          IntStream.range(0, values.count * values.components)
              .mapToDouble(
                  k ->
                      Arrays.stream(values.exact(k / values.components, k % values.components))
                          .sum())
              .sum(),
          1e-4);
    }
    succeed("reconstruct input=@a.tif output=@c.tif type=same sampled=1,2 at=1,1.5");
    byte[] whole = Files.readAllBytes(folder.resolve("a.tif"));
    Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, whole.length / 2));
    refuse("convert input=@cut.tif output=@d.npy", "cut.tif");
  }

  @Test
  void floatTiffsOfOtherProgramsKeepValuesBeyondZeroAndOne() throws IOException {
    ByteBuffer file =
        ByteBuffer.allocate(8 + 2 + 9 * 12 + 4 + 8)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(Npy.hex("49492a0008000000"))
            .putShort((short) 9);
    int[][] tags = {
      {256, 2}, {257, 1}, {258, 32}, {259, 1}, {262, 1}, {273, 122}, {278, 1}, {279, 8}, {339, 3}
    };
    Arrays.stream(tags)
        .forEach(tag -> file.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1]));
    Files.write(folder.resolve("a.tif"), file.putInt(0).putFloat(-93.5f).putFloat(1e6f).array());
    assertArrayEquals(new float[] {-93.5f, 1e6f}, open("a.tif").plane(0, 0));
  }

  @Test
  void hessiansAsTextGoInInNaturalOrderAndComeBackInFull() throws IOException {
    write("in/h1.txt", "0.123456789012 1\n1 2");
    write("in/h2.txt", "title\n1.0D+00;1\n1;3");
    write("in/h10.txt", "9,1\n1,11");
    write("in/coords.txt", "1 2 10");
    succeed("reconstruct input=@in output=@out coordinates=labels at=1:1:10 type=same");
    succeed("reconstruct input=@in output=@out coordinates=@in/coords.txt at=1,6 type=same");
    assertEquals(
        2, folder.resolve("out").toFile().list((in, name) -> name.endsWith(".txt")).length);
    assertEquals(
        "0.123456789012\t1.0\n1.0\t2.0\n", TextFiles.read(folder.resolve("out/slice_0001.txt")));
    assertEquals(7, open("out").plane(1, 0)[3], 0.01);
    write("in/h3.txt", "1 2 3");
    refuse("reconstruct input=@in output=@out missing=2", "h3.txt has 1 rows of 3");
    refuse("sample output=@in", "did not write");
  }

  @Test
  void signedNumbersInFileNamesSortByValue() throws IOException {
    for (String place : new String[] {"-0.4", "-0.25", "0", "0.25", "0.5", "10"}) {
      write("in/s" + place + ".txt", place);
    }
    assertArrayEquals(
        new double[] {-0.4, -0.25, 0, 0.25, 0.5, 10},
        IntStream.range(0, 6).mapToDouble(i -> open("in").exact(i, 0)[0]).toArray());
    write("in/s-0.3.dat", "1");
    refuse("convert input=@in output=@out.npy", "s-0.3.dat is named like a slice");
    write("huge/h1.txt", "1e50");
    refuse("convert input=@huge output=@out.tif", "limit of 3.4e38");
  }

  @Test
  void everyVerbWorksFromFileToFile() throws IOException {
    succeed("sample name=radio every=4 output=@radio.tif");
    succeed(
        "reconstruct input=@radio.tif output=@images uncertainty_output=@sd.npy report=@r.json threads=2");
    assertEquals("", out + err);
    assertEquals(0, Pixels.countHoles(open("images").plane(1, 0)));
    assertTrue(
        Pixels.mean(open("sd.npy").plane(1, 0)) > 0
            && Files.exists(folder.resolve("images/slice_0080.tif")));
    assertEquals(25, Main.open(folder + "/images").getCalibration().pixelWidth);
    succeed("reconstruct input=@radio.tif output=@filled.tif");
    assertEquals(
        "dBm 25.0",
        IJ.openImage(folder + "/filled.tif").getCalibration().getValueUnit()
            + " "
            + Main.open(folder + "/filled.tif").getCalibration().pixelWidth);
    succeed("suggest input=@radio.tif count=2");
    assertTrue(
        out.matches("slice,coordinate,gain,coordinate_unit\n(\\d+,\\d+,0\\.\\d+,sec\n){2}"), out);
    succeed("coverage input=@radio.tif threshold=-70 output=@cover.npy table_output=@cover.csv");
    assertEquals(1, open("cover.npy").count);
    assertEquals(81, Files.readAllLines(folder.resolve("cover.csv")).size());
    succeed("compare input=@radio.tif samples=5 draws=1 methods=auto,linear output=@table.csv");
    assertTrue(
        TextFiles.read(folder.resolve("table.csv"))
            .startsWith(
                "method,samples,nmse,nmse_hidden,rmse_hidden,seconds,note,rmse_active,error_unit\nauto,5,"));
  }

  @Test
  void aRunEndsWithOneSentence() {
    succeed("reconstruct input=%formats/compressed.mat missing=2 output=@a.tif");
    assertTrue(outcome.matches("Filled \\d of 6 slices; expect .*\\."), outcome);
    assertEquals("", out);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reconstruct",
        "suggest",
        "compare",
        "coverage",
        "grid",
        "sample",
        "convert",
        "experiments"
      })
  void everyVerbHasHelp(String verb) {
    succeed(verb + " --help");
    assertTrue(out.contains("\n  output="), out);
    succeed("--help");
    assertTrue(out.contains("\n  " + verb));
    refuse(verb + " colour=red", "colour");
  }

  @Test
  void aFailureLeavesEveryFileAsItWas() throws IOException {
    succeed("sample name=synthetic every=3 output=@in.npy");
    byte[] input = Files.readAllBytes(folder.resolve("in.npy"));
    write("out.npy", "earlier");
    Files.createSymbolicLink(folder.resolve("link.npy"), folder.resolve("in.npy"));
    refuse("reconstruct input=@in.npy output=@in.npy", "would replace the input");
    refuse("reconstruct input=@in.npy output=@link.npy", "would replace the input");
    refuse("reconstruct input=@in.npy output=@out.npy uncertainty_output=@out.npy", "two outputs");
    refuse("reconstruct input=@in.npy output=@out.npy report=@nowhere/r.json", "no folder");
    refuse("reconstruct input=@in.npy output=@out.npy missing=99", "1 to 60");
    refuse("reconstruct input=@in.npy output=@out.png", ".png");
    refuse("reconstruct input=@none.npy output=@out.npy", "no file");
    refuse("reconstruct input=@in.npy", "output= is missing");
    refuse("rebuild", "Unknown verb");
    assertArrayEquals(input, Files.readAllBytes(folder.resolve("in.npy")));
    assertEquals("earlier", TextFiles.read(folder.resolve("out.npy")));
    assertEquals(3, folder.toFile().list().length);
  }
}
