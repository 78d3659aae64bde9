package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.Bmta;
import bmta.command.ImportMeasurementsCommand;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.text.Coordinates;
import bmta.data.text.SliceList;
import bmta.data.text.TextMatrix;
import bmta.model.BmtaException;
import bmta.model.Method;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.testing.Npy;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Jobs that {@link ProcessIT} runs under a small heap. Each throws if something is wrong. */
public final class SmallHeap {
  private static final String[] PIECES = {
    "0",
    "1",
    "9",
    "-",
    ",",
    ";",
    ":",
    ".",
    " ",
    "\n",
    "\t",
    "e",
    "D",
    "=",
    "[",
    "]",
    "\"",
    "'",
    "#",
    "/",
    "T",
    "(",
    ")",
    "nan",
    "999999999999",
    "1e999",
    "1e-9",
    "2024-01-31",
    "12:30",
    "Jan",
    "Z",
    "+01:00",
    "\u2013",
    "\u0000",
    "\uE000",
    "\uFEFF",
    "\u0663",
    "\\",
    "$"
  };

  private SmallHeap() {}

  /** Takes {@code fuzz}, or the method whose reads to count. */
  public static void main(String[] arguments) throws IOException {
    if (arguments[0].equals("fuzz")) {
      fuzz();
      fuzzTables();
    } else {
      countReads(Method.valueOf(arguments[0]));
    }
  }

  private static void fuzz() throws IOException {
    Random random = new Random(1);
    ImagePlus stack = Stacks.image(Stacks.waves(3, 2, 4, 1));
    String[] options = {
      "missing=auto,suspects,2 nodata=-1,5 channels=2",
      "missing=2 method=paper alpha=0.5 rank=2,2 order=2",
      "coordinates=[0, 1.5, 2, 7] at=0:0.5:3 bandwidth=2",
      "sampled=1-4:2 basis=fourier period=3 keep",
      "coordinates=[2024-01-31 12:30;2024-01-31 12:31;2024-01-31 12:32;2024-01-31 12:35] at=regular"
    };
    String[] texts = {
      "t;x\n1;0,5\n2;1,5\n3;2,5",
      ",0,1\n0,1.0D-03,2\n1,3,4",
      "13/01/2024 1:00 PM\n14 Jan 2024 02:00:00.5+01:00",
      "1, 5 ,9-12:2",
      "$hessian\n1 2\n3\n2 4\n5\n3 5\n6",
      "1\n2 3\n4 5 6",
      "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 5\ncellsize 2\nNODATA_value -1\n3 -1",
      "n,Time (ms),u\n1,20240315 1059,5 s\n2,45366.5,1 min\n3,2023-11,2 h",
      "a_m0p5_1m30s\na_p1_Nov2023\nt:3/8 Sun Oct 27 01:30:00 BST 2024\n2024-03-31 01:30 Europe/Berlin",
      "x,10,20,30\n1,5,6,7\n2,8,9,1\n3,4,4,2",
      "231231_2300\n240101_0000\n240101_0100\n240101_0300",
      "t,zone\n12/31/23 11:00 (cet),EST\n02Jan2024 1:00 GMT+1,EDT",
      "PT30S\n1h30\n2 days 01:00:00\nNov 2023",
      "i_10-58-00_11am\ni_10-59-00_12pm\ni_11-00-00_1pm\ni_11-02-00_2pm",
      "59:57.0\n59:58.5\n00:01.0"
    };
    Path matrix = Files.createDirectories(Paths.get("fuzz")).resolve("h1.txt");
    byte[] npy = Npy.bytes(1, "'<f4'", false, "2, 3, 1", new byte[24]);
    Path file = Paths.get("fuzz.npy");
    int results = 0;
    for (int round = 0; round < 6000; round++) {
      String option = mutate(options[round % options.length], random);
      String text = mutate(texts[round % texts.length], random);
      Files.write(
          file,
          mutate(new String(npy, StandardCharsets.ISO_8859_1), random)
              .getBytes(StandardCharsets.ISO_8859_1));
      Files.write(matrix, text.getBytes(StandardCharsets.UTF_8));
      results +=
          attempt(text, () -> Main.open("fuzz"))
              + attempt(option, () -> Run.reconstruct(stack, option + " virtual=true"))
              + attempt(text, () -> Coordinates.read(text, "text").timing().warning())
              + attempt(text, () -> new TextMatrix(text, "text"))
              + attempt(text, () -> SliceList.parse("list", text, 20))
              + attempt(text, () -> Coordinates.ofLabels(Arrays.asList(text.split("\n", -1))))
              + attempt(
                  "round " + round,
                  () -> Images.cube(Main.open(file.toString())).values.plane(0, 0));
    }
    assertTrue(results > 1000, "too few mutations were valid to test anything");
  }

  private static void fuzzTables() throws IOException {
    Random random = new Random(13);
    String[] tables = {
      "time,lat,lon,rsrp,net\n2024-03-14T10:00:00Z,60.0,25.0,-80,LTE\n2024-03-14T11:00:00Z,60.001,25.002,-81,\"5G\"\n2024-03-15T10:00:00Z,60.002,25.001,,LTE",
      "Survey\nDatum;Zeit;x (m);y (m);Level;net\n14.03.24;10:00;0,5;1;-70,5;LTE\n15.03.24;9:30:01,5;2;3;-71;LTE",
      "# t x y value net\n1710374400 0 0 1 LTE\n1710374460 5 0 2 LTE\n1710374520 5 5 3e1 LTE",
      "date\tx\ty\tvalue\tnet\n\tkm\tkm\tdB\t\n45365.5\t1\t2\t3\tLTE\n45366.25\t2\t1\t4\tLTE",
      "x,y,date,value,net\n0,0,1/13/2024 1:00 PM,5,LTE\n9,9,1/14/2024 2:00 AM,6,LTE",
      "x,y,freq (GHz),value,net\n0,0,0.8,5,LTE\n9,9,2.6,6,LTE\n1,1,20240314,7,LTE"
    };
    String[] options = {
      "strays=skip", "cell=2 interval=1d", "where=[net=LTE;2>=0]", "nodata=-81,5", "time=1"
    };
    Path file = Paths.get("fuzz.csv");
    int results = 0;
    for (int round = 0; round < 3000; round++) {
      String table = tables[round % tables.length];
      String option = options[round % options.length];
      boolean inTable = random.nextInt(4) > 0;
      String text = inTable ? mutate(table, random) : table;
      String line = "input=" + file + " " + (inTable ? option : mutate(option, random));
      Files.write(file, text.getBytes(StandardCharsets.UTF_8));
      results +=
          attempt(
              line + "\n" + text, () -> Run.command(new ImportMeasurementsCommand(), null, line));
    }
    assertTrue(results > 300, "too few tables were valid to test anything");
  }

  private static String mutate(String text, Random random) {
    StringBuilder changed = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(changed.length() + 1);
      changed.replace(
          at,
          at + random.nextInt(3),
          random.nextInt(5) == 0 ? "" : PIECES[random.nextInt(PIECES.length)]);
    }
    return changed.toString();
  }

  private static int attempt(String input, Runnable parser) {
    try {
      parser.run();
      return 1;
    } catch (BmtaException e) {
      assertTrue(e.getMessage().length() > 20, e.getMessage());
      return 0;
    } catch (RuntimeException e) {
      throw new AssertionError(input, e);
    }
  }

  /** 80 samples of 512 by 512 take 84 MB, more than the heap. */
  private static void countReads(Method method) {
    AtomicIntegerArray reads = new AtomicIntegerArray(238);
    IntFunction<float[]> truth =
        t -> {
          float[] plane = new float[512 * 512];
          for (int p = 0; p < plane.length; p++) {
            plane[p] = p % 512 + (p / 512 % 7) * t * 0.01f;
          }
          return plane;
        };
    Planes stack =
        new Planes(
            512,
            512,
            238,
            t -> {
              reads.incrementAndGet(t);
              return truth.apply(t);
            });
    Bmta.reconstruct(
            PlaneView.of(stack),
            Sampling.of(238, Stacks.every(3, 238)),
            Settings.builder().method(method).build())
        .forEachSlice((plane, t) -> assertArrayEquals(truth.apply(t), plane, 0.1f));
    IntStream.range(0, 238)
        .forEach(
            t ->
                assertTrue(
                    reads.get(t) <= (t % 3 == 0 ? 7 : 0),
                    "slice " + t + " was read " + reads.get(t) + " times"));
  }
}
