package bmta.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.stack.Provenance;
import bmta.data.stack.StackAxis;
import bmta.data.text.TextFiles;
import bmta.model.SliceKind;
import bmta.testing.Released;
import bmta.testing.Run;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with release 1.0.0. */
class ReleasedFilesTest {
  private static final String OPTIONS = "coordinates=0,1,2.5,3,4,5,6.5,8,9 kernel=matern32";

  private final ImagePlus result = IJ.openImage(Released.file("result.tif").toString());

  private static ImagePlus input() {
    return Run.command(new OpenStackCommand(), null, "input=[" + Released.file("input.npy") + "]")
        .result;
  }

  @Test
  void aResultStillSaysHowItWasMade() {
    Provenance stored = Provenance.of(result).get();
    assertEquals(StackAxis.Z, stored.axis);
    assertEquals(OPTIONS, stored.options);
    assertArrayEquals(new double[] {0, 1, 2.5, 3, 4, 5, 6.5, 8, 9}, stored.coordinates);
    assertArrayEquals(new int[] {0, 3, 6, 7}, stored.measured(0));
    assertEquals(SliceKind.EXTRAPOLATED, stored.kindOf(0, 8));
    assertTrue(
        Provenance.isUncertaintyOf(
            IJ.openImage(Released.file("uncertainty.tif").toString()), result));
  }

  @Test
  void commandsGoOnFromAResultAsFromItsInput() {
    assertArrayEquals(
        Run.command(new CoverageCommand(), input(), "threshold=1 " + OPTIONS)
            .table
            .getColumn("covered_share"),
        Run.command(new CoverageCommand(), result, "threshold=1").table.getColumn("covered_share"));
  }

  @Test
  void aReaderOfTheOldReportFindsAllOfItInTodays(@TempDir Path folder) {
    JsonObject old = json(Released.file("report.json"));
    Path file = folder.resolve("report.json");
    Run.reconstruct(input(), old.get("options").getAsString() + " report=[" + file + "]");
    JsonObject today = json(file);
    assertSameLayout(old, today, "");
    for (String key : Arrays.asList("format", "image", "options", "axis", "unit")) {
      assertEquals(old.get(key), today.get(key));
    }
  }

  private static JsonObject json(Path file) {
    return JsonParser.parseString(TextFiles.read(file)).getAsJsonObject();
  }

  private static void assertSameLayout(JsonElement old, JsonElement today, String path) {
    assertNotNull(today, path);
    if (old.isJsonObject()) {
      for (String key : old.getAsJsonObject().keySet()) {
        assertSameLayout(
            old.getAsJsonObject().get(key), today.getAsJsonObject().get(key), path + "/" + key);
      }
    } else if (old.isJsonArray()) {
      assertTrue(today.getAsJsonArray().size() >= old.getAsJsonArray().size(), path);
      for (int k = 0; k < old.getAsJsonArray().size(); k++) {
        assertSameLayout(old.getAsJsonArray().get(k), today.getAsJsonArray().get(k), path);
      }
    } else {
      assertEquals(
          old.getAsJsonPrimitive().isNumber(), today.getAsJsonPrimitive().isNumber(), path);
    }
  }
}
