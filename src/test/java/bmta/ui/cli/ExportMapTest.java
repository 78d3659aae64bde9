package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.data.image.Images;
import bmta.data.meta.Band;
import bmta.data.meta.Sidecars;
import bmta.data.meta.TiffTags;
import bmta.data.stack.Palettes;
import bmta.testing.Stacks;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class ExportMapTest extends Verbs {
  /** Two days on 8 x 4 pixels, from -70 dBm in the west to -105 in the east. One is never read. */
  @BeforeEach
  void importReadings() throws IOException {
    StringBuilder town = new StringBuilder("time,latitude,longitude,rsrp_dbm\n");
    StringBuilder floor = new StringBuilder("x_m,y_m,rssi_dbm\n");
    for (int p = 1; p < 32; p++) {
      int x = p % 8;
      int y = p / 8;
      floor.append((10.5 + x) + "," + (23.5 - y) + "," + (x < 4 ? -60 : -90) + "\n");
      for (int day = 0; day < 2; day++) {
        town.append("2024-03-0" + (4 + day) + ",52.00" + (3 - y) + ",-8.50" + (7 - x));
        town.append("," + (-70 - 5 * x - day) + "\n");
      }
    }
    write("town.csv", town.toString());
    write("floor.csv", floor.toString());
    succeed("grid input=@town.csv cell=0.001deg interval=1d output=@town.tif");
    succeed("grid input=@floor.csv cell=1 time=none output=@floor.tif");
  }

  @Test
  void aGeoTiffHasADatedBandForEachSlice() throws IOException {
    succeed("map input=@town.tif output=@bands.tif");
    try (TiffTags tags = TiffTags.open(folder.resolve("bands.tif"), 9)) {
      assertEquals(1, tags.count());
      assertEquals(
          Arrays.asList("2024-03-04", "2024-03-05"),
          Band.of(tags, new Sidecars(tags.file)).stream()
              .map(band -> band.name)
              .collect(Collectors.toList()));
    }
    for (int slice = 0; slice < 2; slice++) {
      assertArrayEquals(
          Stacks.planes(image("@town.tif")).get(slice),
          Stacks.planes(image("@bands.tif")).get(slice));
    }
    assertArrayEquals(
        new double[] {-8.5075, 52.0035},
        Images.cube(image("@bands.tif")).about.place.get().at(0, 0),
        1e-9);
  }

  @Test
  void aKmzHoldsItsTimesCornersAndPictures() throws Exception {
    succeed("map input=@town.tif title=<b>A&B</b> classes=-90 output=@map.kmz");
    try (ZipFile zip = new ZipFile(folder.resolve("map.kmz").toFile())) {
      Document kml =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(zip.getInputStream(zip.getEntry("doc.kml")));
      assertEquals("<b>A&B</b>", text(kml, "name", 0));
      assertEquals("2024-03-05T00:00:00Z", text(kml, "begin", 1));
      assertEquals("2024-03-06T00:00:00Z", text(kml, "end", 1));
      assertEquals(-8.5075, Double.parseDouble(text(kml, "west", 0)), 1e-8);
      assertEquals(51.9995, Double.parseDouble(text(kml, "south", 0)), 1e-8);
      NodeList links = kml.getElementsByTagName("href");
      for (int k = 0; k < links.getLength(); k++) {
        assertNotNull(zip.getEntry(links.item(k).getTextContent()));
      }
      BufferedImage first = ImageIO.read(zip.getInputStream(zip.getEntry(text(kml, "href", 0))));
      int zoom = first.getWidth() / 8;
      assertEquals(0, first.getRGB(0, 0), "the place without a value is clear");
      assertEquals(Palettes.signal().getRGB(255), first.getRGB(4 * zoom, 0), "-90 reaches -90");
      assertEquals(Palettes.signal().getRGB(0), first.getRGB(5 * zoom, 0));
    }
  }

  private static String text(Document kml, String tag, int index) {
    return kml.getElementsByTagName(tag).item(index).getTextContent();
  }

  @Test
  void aTableTellsReadingsFromEstimates() throws IOException {
    succeed("reconstruct input=@town.tif fill=everywhere output=@full.tif");
    succeed("map input=@full.tif slice=2024-03-05 value_unit==cmd() output=@map.csv");
    List<String> rows = Files.readAllLines(folder.resolve("map.csv"));
    assertEquals(33, rows.size());
    assertEquals("longitude,latitude,time,value,unit,kind", rows.get(0));
    assertFalse(rows.get(1).endsWith(",measured"), rows.get(1));
    assertEquals("-8.506,52.003,2024-03-05T00:00:00Z,-76,'=cmd(),measured", rows.get(2));
  }

  /** The box around the pixels of a figure that have a colour, above its legend. */
  private static Rectangle box(BufferedImage figure, int colour) {
    Rectangle box = new Rectangle(-1, -1);
    for (int y = 0; y < figure.getWidth() / 2; y++) {
      for (int x = 0; x < figure.getWidth(); x++) {
        if (figure.getRGB(x, y) == colour) {
          box.add(x, y);
        }
      }
    }
    return box;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "background_scale=10cm | 2 | 1",
        "background_scale=0.1 background_points=120,10 background_places=11,22 | 1 | 2",
        "background_points=120,10;130,20 background_places=12,22;11,23 | 1 | 1"
      })
  void aFloorPlanLiesWhereItIsPlaced(String placing, int column, int row) throws IOException {
    BufferedImage plan = new BufferedImage(200, 240, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = plan.createGraphics();
    pen.fillRect(0, 0, 200, 240);
    pen.setColor(Color.BLACK);
    pen.fillRect(120, 10, 10, 10);
    ImageIO.write(plan, "png", folder.resolve("plan.png").toFile());
    succeed("map input=@floor.tif classes=-75 background=@plan.png output=@a.png " + placing);
    BufferedImage figure = ImageIO.read(folder.resolve("a.png").toFile());
    Rectangle strong = box(figure, Palettes.signal().getRGB(255));
    double side = strong.width / 4.0;
    for (int p = 1; p < 32; p++) {
      int colour =
          figure.getRGB(
              strong.x + (int) (side * (p % 8 + 0.5)), strong.y + (int) (side * (p / 8 + 0.5)));
      int clear = Palettes.signal().getRGB(p % 8 < 4 ? 255 : 0);
      assertEquals(p != 8 * row + column, colour == clear, "pixel " + p);
    }
    assertEquals(new Color(Palettes.UNKNOWN).getRGB(), figure.getRGB(strong.x + 20, strong.y + 20));
  }

  @Test
  void aReachLeavesFarPlacesOutAndIsRemembered() throws IOException {
    write("line.csv", "x_m,y_m,v\n0,0,1\n10,0,2\n20,0,4\n30,0,3\n200,0,5\n200,10,6\n");
    succeed("grid input=@line.csv cell=10 time=none output=@line.tif");
    succeed("reconstruct input=@line.tif reach=0.02km output=@near.tif");
    float[] near = Stacks.planes(image("@near.tif")).get(0);
    // The upper row has 5 + 3 places within 20 m, and the lower 6 + 3.
    assertEquals(42 - 17, Pixels.countHoles(near));
    assertEquals(
        42 - 17, Pixels.countHoles(Stacks.planes(result("coverage input=@near.tif")).get(0)));
    assertTrue(
        Pixels.countHoles(Stacks.planes(result("map input=@near.tif reach=1px")).get(0)) > 25);
    refuse("reconstruct input=@line.tif reach=3s output=@no.tif", "measures in \"m\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "town.tif | Name a .png, .kmz",
        "town.tif output=@a.pdf | Name a .png, .kmz",
        "town.tif output=@town.tif | replace the input",
        "floor.tif output=@a.kmz | needs latitudes and longitudes",
        "town.tif output=@a.png slice=3 | count from 1 to 2",
        "town.tif output=@a.png slice=2025-01-01 | run from 2024-03-04 to 2024-03-05",
        "floor.tif output=@a.png slice=2025-01-01 | the slices have none",
        "town.tif output=@a.png channel=2 | no channel \"2\"",
        "town.tif output=@a.png classes=-90,-90 | different limits",
        "town.tif output=@a.png background_scale=1 | Name it with background=",
        "town.tif output=@a.png background=@floor.tif background_points=1,1 | 1 points for 0"
      })
  void badOptionsAreNamed(String options, String message) {
    refuse("map input=@" + options, message);
    assertEquals(4, folder.toFile().list().length, "no file is left");
  }
}
