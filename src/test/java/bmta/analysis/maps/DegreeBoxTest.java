package bmta.analysis.maps;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.data.meta.CoordinateSystem;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;

class DegreeBoxTest {
  private static double latitude(double northing) {
    return Math.toDegrees(Math.atan(Math.sinh(northing / 6_378_137)));
  }

  @Test
  void theRowsOfALargeMercatorMapLieAtTheirLatitudes() {
    CoordinateSystem mercator =
        CoordinateSystem.ofWkt("PROJCS[\"a\",AUTHORITY[\"EPSG\",\"3857\"]]", "", new Description());
    DegreeBox box =
        new DegreeBox(
            EarthPlace.of(2, 100, new double[] {0, 1e5, 0, 1e7, 0, -1e5}, mercator), 2, 100, 1);
    assertEquals(latitude(1e7), box.latitudes.getMax(), 1e-6);
    BufferedImage rows = new BufferedImage(2, 100, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < 100; y++) {
      rows.setRGB(0, y, y);
    }
    BufferedImage warped = box.warp(rows);
    for (int y = 0; y < 100; y++) {
      double shown = latitude(1e7 - (warped.getRGB(0, y) + 0.5) * 1e5);
      assertEquals(latitude(1e7) * (1 - (y + 0.5) / 100), shown, 0.45);
    }
  }
}
