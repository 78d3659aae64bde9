package bmta.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.image.Images;
import bmta.data.meta.Description;
import bmta.data.stack.HyperstackSeries;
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
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with releases 1.0.0 and 1.1.0. */
class ReleasedFilesTest {
  private static final String OPTIONS = "coordinates=0,1,2.5,3,4,5,6.5,8,9 kernel=matern32";

  private final ImagePlus result = IJ.openImage(Released.V1_0.file("result.tif").toString());

  private static ImagePlus input() {
    return Run.command(
            new OpenStackCommand(), null, "input=[" + Released.V1_0.file("input.npy") + "]")
        .result;
  }

  @Test
  void aResultStillSaysHowItWasMade() {
    Provenance stored = Provenance.of(Images.cube(result)).get();
    assertEquals(StackAxis.Z, stored.axis);
    assertEquals(OPTIONS, stored.options);
    assertArrayEquals(new double[] {0, 1, 2.5, 3, 4, 5, 6.5, 8, 9}, stored.coordinates);
    assertArrayEquals(new int[] {0, 3, 6, 7}, stored.measured(0));
    assertEquals(SliceKind.EXTRAPOLATED, stored.kindOf(0, 8));
    assertTrue(
        Images.isUncertaintyOf(
            IJ.openImage(Released.V1_0.file("uncertainty.tif").toString()), result));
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
    JsonObject old = json(Released.V1_0.file("report.json"));
    Path file = folder.resolve("report.json");
    Run.reconstruct(input(), old.get("options").getAsString() + " report=[" + file + "]");
    JsonObject today = json(file);
    assertSameLayout(old, today, "");
    for (String key : Arrays.asList("format", "image", "options", "axis", "unit")) {
      assertEquals(old.get(key), today.get(key));
    }
  }

  private static ImagePlus open(String name, boolean byImageJ) {
    Path file = Released.V1_1.file(name);
    return byImageJ
        ? IJ.openImage(file.toString())
        : Run.command(new OpenStackCommand(), null, "input=[" + file + "]").result;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGriddedTableKeepsItsReadingsTimesUnitAndPlace(boolean byImageJ) {
    ImagePlus grid = open("gridded.tif", byImageJ);
    Description about = Images.cube(grid).about;
    assertEquals("dBm", grid.getCalibration().getValueUnit());
    assertEquals("2024-03-01T00:00:00Z", about.coordinates.get().start());
    assertArrayEquals(
        new double[] {0, 86_400, 172_800, 259_200, 345_600}, about.coordinates.get().values);
    assertArrayEquals(new double[] {10, 50.005}, about.place.get().at(0.5, 0.5), 6e-4);
    for (String row : Released.V1_1.lines("readings.csv").subList(1, 136)) {
      String[] cells = row.split(",", -1);
      int x = (int) Math.round((Double.parseDouble(cells[2]) - 10) * 1000);
      int y = (int) Math.round((50.005 - Double.parseDouble(cells[1])) * 1000);
      int day = Integer.parseInt(cells[0].substring(8, 10));
      assertEquals(Float.parseFloat(cells[3]), grid.getStack().getProcessor(day).getf(x, y), row);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPartlyMeasuredResultStillKnowsItsReadings(boolean byImageJ) {
    ImagePlus partial = open("partial.tif", byImageJ);
    HyperstackSeries lanes = HyperstackSeries.ofResult(Images.cube(partial)).get();
    assertEquals("fill=everywhere", lanes.provenance().get().options);
    assertArrayEquals(new int[] {1, 3}, lanes.provenance().get().partlyMeasured(0));
    ImagePlus grid = open("gridded.tif", true);
    for (int slice : new int[] {0, 1, 3, 4}) {
      assertArrayEquals(
          (float[]) grid.getStack().getPixels(slice + 1), lanes.unfilled().slices(0).get(slice));
    }
    assertTrue(
        Images.cube(partial).about.place.get().coincides(Images.cube(grid).about.place.get()));
    assertEquals("2024-03-01T00:00:00Z", Images.cube(partial).about.coordinates.get().start());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMoleculeStillGivesItsFrequencies(boolean byImageJ) throws IOException {
    ResultsTable old = ResultsTable.open(Released.V1_1.file("frequencies.csv").toString());
    ResultsTable today =
        Run.command(new FrequenciesCommand(), open("molecule.tif", byImageJ), "").table;
    assertEquals(old.size(), today.size());
    for (int row = 0; row < old.size(); row += 4) {
      assertEquals("measured", today.getStringValue("kind", row));
      for (String column : Arrays.asList("coordinate", "zpe_kcal_mol", "mode_1", "mode_18")) {
        assertEquals(old.getValue(column, row), today.getValue(column, row), 1e-4, column);
      }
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
