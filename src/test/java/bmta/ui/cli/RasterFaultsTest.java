package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.io.StackFiles;
import bmta.data.meta.Description;
import bmta.data.meta.TiffTags;
import bmta.data.stack.Cube;
import bmta.data.stack.Layer;
import bmta.data.stack.PixelType;
import bmta.data.text.TextFiles;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Scanner;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rasters as GDAL and OME's specification read them. The expected values are GDAL's. */
class RasterFaultsTest extends Verbs {
  private static final String GEO = "%faults/geotiff/";

  private Cube cube(String name) {
    return Images.cube(image(name));
  }

  /** One pixel of every plane. */
  private static double[] at(Cube cube, int x, int y) {
    return IntStream.range(0, cube.values.count)
        .mapToDouble(k -> cube.values.plane(k, 0)[y * cube.values.width + x])
        .toArray();
  }

  private void copy(String resource, String name) throws IOException {
    Files.copy(Paths.get(RESOURCES, "faults", resource), folder.resolve(name));
  }

  private double firstCell(String table, String column) {
    String[] lines = TextFiles.read(folder.resolve(table)).split("\n");
    return Double.parseDouble(
        lines[1].split(",")[Arrays.asList(lines[0].split(",")).indexOf(column)]);
  }

  @Test
  void depthsStayDepthsInNpy() {
    succeed("convert input=%faults/stacks/zt.tif output=@a.npy");
    assertEquals("1 3 4", shape(result("convert input=@a.npy")));
  }

  @Test
  void signedNumbersAreWrittenWithTheirSigns() throws IOException {
    Planes before = Stacks.planes(image("%faults/stacks/i16.tif"));
    succeed("convert input=%faults/stacks/i16.tif output=@a.tif");
    Path file = folder.resolve("a.tif");
    try (TiffTags tags = TiffTags.open(file, 1)) {
      assertEquals(2, tags.whole(0, 339, 1));
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(tags.order);
      assertTrue(before.get(0)[0] < 0);
      assertEquals(before.get(0)[0], bytes.getShort(tags.whole(0, 273, 0)));
    }
    Stacks.assertClose(before, Stacks.planes(image("@a.tif")), 0);
    Stacks.assertClose(before, Stacks.planes(IJ.openImage(file.toString())), 0);
  }

  @Test
  void anAbsentTileHasNoData() {
    Stacks.assertClose(
        Stacks.planes(image(GEO + "dense_tile.tif")),
        Stacks.planes(image(GEO + "sparse_tile.tif")),
        0);
    assertEquals(
        501, at(Images.cube(result("reconstruct input=" + GEO + "sparse_tile.tif")), 5, 5)[1], 1);
  }

  @ParameterizedTest
  @CsvSource({
    "faults/geotiff/mask.tif, 5",
    "formats/gdal/alpha.tif, 1",
    "formats/gdal/rgba.tif, 3",
    "formats/gdal/rgb_beside.tif, 3"
  })
  void masksAndAlphaMarkNoData(String name, int bands) {
    Cube cube = cube("%" + name);
    assertEquals(bands, cube.values.count);
    for (int p = 0; p < 48; p++) {
      boolean masked = p % 8 < 2 && p / 8 < 2;
      Arrays.stream(at(cube, p % 8, p / 8))
          .forEach(value -> assertEquals(masked, Double.isNaN(value)));
    }
    assertEquals(56, at(cube, 3, 3)[Math.min(1, bands - 1)]);
  }

  @Test
  void fourBandsOfBytesAreSlicesAndThreeColoursAreRgb() {
    assertArrayEquals(numbers("53 56 59 62"), at(cube(GEO + "four.tif"), 3, 3));
    assertEquals("1 4 1", shape(image(GEO + "four.tif")));
    Cube picture = cube("%formats/gdal/jpeg.tif");
    assertEquals(PixelType.RGB, picture.stored.type);
    assertEquals(56, picture.values.plane(0, 1)[27], 2);
  }

  @Test
  void eachBandHasItsOwnScale() {
    assertArrayEquals(numbers("0.31 34 NaN 40 43"), at(cube(GEO + "scale1band.tif"), 1, 1), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "convert input=%faults/geotiff/ease.tif, 36032.22",
    "grid input=%faults/geotiff/cell30000.csv, 30000",
    "convert input=%faults/ome/huge.ome.tif, 30000"
  })
  void largePixelsKeepTheirSize(String line, double size) {
    succeed(line + " output=@a.tif");
    for (ImagePlus saved : Arrays.asList(image("@a.tif"), IJ.openImage(folder + "/a.tif"))) {
      assertEquals(size, saved.getCalibration().pixelWidth, 1e-6);
      assertEquals(size, saved.getCalibration().pixelHeight, 1e-6);
    }
  }

  /** The geodesic area of the whole Mercator map is 12.05 square km, and one pixel has no data. */
  @ParameterizedTest
  @CsvSource({"merc.tif, 11.80e6, 0.01e6", "utmll.tif, 43200, 1e-6"})
  void areasAreTrue(String name, double area, double tolerance) {
    succeed("coverage threshold=0 output=@a.tif table_output=@a.csv input=" + GEO + name);
    assertEquals(area, firstCell("a.csv", "covered_area"), tolerance);
  }

  @ParameterizedTest
  @ValueSource(strings = {"50.5510N,9.0010E", "50.5510,9.0010"})
  void degreesNameAPixelOfAProjectedMap(String place) {
    succeed(
        "coverage threshold=0 output=@a.tif table_output=@a.csv input="
            + GEO
            + "utmll.tif place="
            + place);
    assertEquals(at(cube(GEO + "utmll.tif"), 2, 3)[0], firstCell("a.csv", "place_value"));
  }

  @Test
  void aProjectedMapBecomesAKmz() throws IOException {
    succeed("map input=" + GEO + "utmll.tif output=@a.kmz");
    try (ZipFile kmz = new ZipFile(folder + "/a.kmz");
        Scanner text = new Scanner(kmz.getInputStream(kmz.getEntry("doc.kml")), "UTF-8")) {
      assertTrue(text.useDelimiter("\\A").next().contains("<north>50.55193"));
    }
  }

  @Test
  void aLayerInAnotherSystemIsPlacedThroughDegrees() {
    Cube map = cube(GEO + "utmll.tif");
    float[] warped = new Layer("guide", cube("%formats/gdal/degrees.tif")).values(map).get(0);
    assertEquals(at(map, 4, 3)[0], warped[3 * 8 + 4], 0.5);
  }

  @Test
  void twoZonesAreNotStacked() {
    refuse("convert output=@a.tif input=" + GEO + "f_crs", "another coordinate system");
  }

  @ParameterizedTest
  @CsvSource({"baseline.tif, 32632", "eqearth.tif, 8857", "prj.asc, 32632"})
  void filesBesideARasterPlaceIt(String name, int code) {
    Description saved = Images.cube(result("convert input=" + GEO + name)).about;
    assertEquals("500000.0 E, 5600000.0 N (EPSG:" + code + ")", saved.place.get().describe(0, 0));
    assertEquals("m", saved.pixelWidth.get().unit);
    assertArrayEquals(numbers("-9999"), saved.noData);
  }

  @Test
  void aWorldFilePlacesATiffOrAPicture() throws IOException {
    copy("geotiff/baseline.tif", "a.tif");
    copy("geotiff/baseline.tfw", "a.tfw");
    copy("geotiff/prj.prj", "a.prj");
    Cube map = cube(GEO + "utmll.tif");
    assertArrayEquals(
        map.about.place.get().degrees(8, 6).get(),
        cube("@a.tif").about.place.get().degrees(8, 6).get());
    copy("geotiff/baseline.tfw", "a.pgw");
    ImageIO.write(
        new BufferedImage(16, 12, BufferedImage.TYPE_BYTE_GRAY),
        "png",
        folder.resolve("a.png").toFile());
    Cube picture = StackFiles.STANDARD.openStackOrPlane(folder.resolve("a.png"));
    assertArrayEquals(numbers("2 3"), new Layer("guide", picture).placement(map).at(2, 3), 1e-9);
  }

  @Test
  void controlPointsAreNamed() {
    result("convert input=" + GEO + "gcp.tif");
    assertSaid("Warning", "control points", "gdalwarp");
  }

  @Test
  void theFilesOfAnOmeSetAreFoundByTheirUuids() throws IOException {
    for (int t = 0; t < 4; t++) {
      copy("ome/nofilename/t" + t + ".ome.tif", "renamed" + (9 - t) + ".tif");
    }
    for (String name : Arrays.asList("%faults/ome/nofilename/t0.ome.tif", "@renamed7.tif")) {
      double[] first = at(cube(name), 0, 0);
      assertArrayEquals(
          numbers("1 181 361 541"), IntStream.range(0, 4).mapToDouble(t -> first[6 * t]).toArray());
    }
    Files.delete(folder.resolve("renamed8.tif"));
    result("convert input=@renamed9.tif");
    assertSaid("Warning", "000000000001", "not beside it");
  }
}
