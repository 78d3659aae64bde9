package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.text.TextFiles;
import bmta.testing.Stacks;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import ij.ImagePlus;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A site on the command line, from the options to the report. */
class SiteTest extends Verbs {
  private static final int SIDE = 40;

  private void save(String name, ImagePlus image) {
    image.getCalibration().setUnit("m");
    image.getCalibration().pixelWidth = 5;
    image.getCalibration().pixelHeight = 5;
    image.getCalibration().setValueUnit("dBm");
    IJ.saveAsTiff(image, folder + "/" + name);
  }

  /** A mast at 4,20 with an exponent of 3, west of a wall that is 15 m thick and takes 0.8 dB/m. */
  private static double level(int x, int y) {
    double distance = Math.hypot(x - 4, y - 20);
    return -30 - 30 * Math.log10(distance) - (x > 22 ? 0.8 * 15 * distance / (x - 4) : 0);
  }

  @Test
  void theReportGivesThePropagationInTheStacksUnitsAndTheResultFitsAlikeAgain() {
    double[] draws = new Random(2).doubles(SIDE * SIDE).toArray();
    save(
        "walls.tif",
        Stacks.image(Stacks.of(SIDE, SIDE, 1, (x, y, t) -> x >= 20 && x <= 22 ? 1 : 0)));
    save(
        "in.tif",
        Stacks.image(
            Stacks.of(
                SIDE,
                SIDE,
                1,
                (x, y, t) ->
                    draws[y * SIDE + x] < 0.08 && x > 9 && (x < 20 || x > 22)
                        ? level(x, y)
                        : Double.NaN)));
    succeed(
        "reconstruct input=@in.tif transmitters=20,100 walls=@walls.tif fill=everywhere report=@r.json output=@map.tif");
    assertTrue(outcome.matches(".*The site removes (9\\d|100)%.*exponent .*dB/m\\."), outcome);

    JsonObject report =
        JsonParser.parseString(TextFiles.read(folder.resolve("r.json"))).getAsJsonObject();
    JsonObject figures =
        report.getAsJsonArray("series").get(0).getAsJsonObject().getAsJsonObject("diagnostics");
    assertEquals("dB/m", report.get("wall_loss_unit").getAsString());
    assertEquals(0.8, figures.get("wall_loss").getAsDouble(), 0.1);
    assertEquals(3, figures.get("path_loss_exponent").getAsDouble(), 0.3);
    assertArrayEquals(
        Stacks.planes(image("@map.tif")).get(0),
        Stacks.planes(result("reconstruct input=@map.tif")).get(0));
  }

  @Test
  void aSiteThatFillsNoHolesIsSaidToBeUnused() {
    save("in.tif", Stacks.image(Stacks.waves(8, 8, 5, 1)));
    result("reconstruct input=@in.tif missing=3 transmitters=5,5");
    assertTrue(outcome.contains("The site was not used"), outcome);
  }
}
