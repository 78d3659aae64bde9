package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.SuggestCommand;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class SuggestPlacesTest extends Verbs {
  private static final Rectangle EARLY = new Rectangle(2, 3, 7, 7);
  private static final Rectangle LATE = new Rectangle(14, 6, 7, 7);

  private final ImagePlus cloudy = cloudy();

  private static ImagePlus cloudy() {
    return Stacks.image(
        Stacks.of(
            24,
            16,
            6,
            (x, y, t) ->
                (t == 1 && EARLY.contains(x, y)) || (t == 5 && LATE.contains(x, y)) || x == 23
                    ? Double.NaN
                    : Math.sin(0.4 * x + t * t) * Math.cos(0.3 * y - t)));
  }

  private SuggestCommand suggest(String options) {
    return Run.command(new SuggestCommand(), cloudy, options);
  }

  @Test
  void stopsLieInTheHolesOfTheirSliceAndBecomeTheSelection() {
    cloudy.getCalibration().pixelWidth = 25;
    cloudy.getCalibration().setUnit("m");
    SuggestCommand last = suggest("what=stops count=2");
    assertEquals("x,y,column,row,gain,length_unit", String.join(",", last.table.getHeadings()));
    for (int k = 0; k < 2; k++) {
      Point point = cloudy.getRoi().getContainedPoints()[k];
      assertTrue(LATE.contains(point));
      assertEquals(25.0 * point.x, last.table.getValue("x", k));
      assertEquals(point.y, last.table.getValue("row", k));
    }
    assertTrue(last.outcome.startsWith("For slice 6, stop at "), last.outcome);
    assertTrue(
        EARLY.contains(suggest("what=stops slice=2 count=1").points.getBounds().getLocation()));
    Stacks.assertClose(Stacks.planes(cloudy()), Stacks.planes(cloudy), 0);
  }

  @Test
  void placesNeverMeasuredAreSuggestedOnlyOnRequest() {
    Stacks.assertRefused(
        () -> suggest("what=stops slice=3"), "No value is in doubt", "fill=everywhere");
    SuggestCommand edge = suggest("what=stops slice=3 fill=everywhere count=20");
    assertEquals(16, edge.table.size());
    assertEquals(23, edge.points.getBounds().x);
    assertTrue(edge.warnings.contains("capped at 16"), edge.warnings);
  }

  @Test
  void optionsThatCannotWorkAreRefused() {
    Stacks.assertRefused(() -> suggest(""), "what=sensors");
    Stacks.assertRefused(() -> suggest("what=sensors slice=2"), "what=stops");
    Stacks.assertRefused(() -> suggest("what=stops slice=7"), "slice", "6");
    Stacks.assertRefused(() -> suggest("roi_output=a.roi"), "what=sensors");
    Stacks.assertRefused(() -> suggest("what=stops roi_output=a.csv"), ".roi");
    Stacks.assertRefused(() -> suggest("what=sensors axis=x"), "Reslice");
  }

  @Test
  void aSensorHasItsPlaceOnEarthAndAFileOfPoints() throws IOException {
    StringBuilder table = new StringBuilder("lat,lon,time,value\n");
    for (int k = 0; k < 200; k++) {
      table.append(
          String.format(
              Locale.ROOT,
              "%f,%f,%d,%f%n",
              50 + k % 7 * 1e-3,
              8 + k % 11 * 1e-3,
              k / 50,
              Math.sin(k)));
    }
    write("drive.csv", table.toString());
    succeed("grid input=@drive.csv cell=100 interval=1 output=@gappy.tif");
    succeed("suggest input=@gappy.tif what=sensors count=1 roi_output=@best.roi");
    String[] lines = out.split("\\R", -1);
    assertEquals("x,y,column,row,latitude,longitude,gain,length_unit", lines[0]);
    double[] cells = numbers(lines[1].replace(",m", "").replace(',', ' '));
    assertEquals(50.006 - (cells[3] + 0.5) * 100 / 111_200, cells[4], 1e-3);
    assertEquals(8 + (cells[2] + 0.5) * 100 / 71_700, cells[5], 1.5e-3);
    Roi saved = RoiDecoder.open(folder.resolve("best.roi").toString());
    assertArrayEquals(
        new Point[] {new Point((int) cells[2], (int) cells[3])}, saved.getContainedPoints());
  }
}
