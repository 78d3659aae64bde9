package bmta.analysis.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.ReconstructCommand;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.text.TextFiles;
import bmta.testing.Run;
import bmta.testing.Stacks;
import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sentences and reports tell a partly measured slice from a whole one. */
class PartlyMeasuredTest {
  private final Planes truth = Stacks.waves(16, 16, 8, 2);

  /** Slice 5 lacks its right quarter. */
  private final ImagePlus image =
      Stacks.image(
          Stacks.of(
              16, 16, 8, (x, y, t) -> t == 4 && x > 11 ? Double.NaN : truth.get(t)[16 * y + x]));

  @Test
  void theErrorToExpectIsThatOfTheFilledPixelsAlone() {
    ReconstructCommand run = Run.reconstruct(image, "uncertainty");
    double expected = Math.sqrt(4 * Pixels.meanSquare(Stacks.planes(run.deviations).get(4)));
    assertEquals(
        "Completed 1 partly measured of 8 slices; expect \u00b1"
            + Quantities.of(expected, 2, "")
            + ".",
        run.outcome);
  }

  @Test
  void theReportsSaySo(@TempDir Path folder) {
    ReconstructCommand run = Run.reconstruct(image, "missing=2 report=[" + folder + "/r.json]");
    assertTrue(
        run.outcome.startsWith("Filled 1 of 8 slices and completed 1 partly measured;"),
        run.outcome);
    assertEquals("measured", run.table.getStringValue("kind", 3));
    assertEquals("partly measured", run.table.getStringValue("kind", 4));
    JsonArray slices =
        JsonParser.parseString(TextFiles.read(folder.resolve("r.json")))
            .getAsJsonObject()
            .getAsJsonArray("series")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("slices");
    for (int j = 0; j < 8; j++) {
      assertEquals(j == 4, slices.get(j).getAsJsonObject().get("partly_measured").getAsBoolean());
    }
  }
}
