package bmta.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.compare.Interpolation;
import bmta.analysis.report.Tables;
import bmta.core.estimate.Axis;
import bmta.core.plane.Mixer;
import bmta.core.plane.Planes;
import bmta.data.text.TextFiles;
import bmta.model.Sampling;
import bmta.testing.Run;
import bmta.testing.Stacks;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Comparison, baselines, coverage and the report. */
class StudiesTest {
  private final Planes truth = Stacks.waves(14, 12, 22, 4);

  private static double cell(ResultsTable table, String method, String column) {
    return table.getValue(
        column,
        IntStream.range(0, table.size())
            .filter(row -> table.getStringValue("method", row).equals(method))
            .findFirst()
            .getAsInt());
  }

  @ParameterizedTest
  @CsvSource({
    "auto, method=auto",
    "paper, method=paper",
    "basis-only, method=paper alpha=1",
    "kernel-only, method=paper alpha=0"
  })
  void tableEqualsFiguresFromTheReconstructedStacks(String method, String options) {
    ResultsTable table =
        Run.command(
                new CompareCommand(),
                Stacks.image(truth),
                "sampled=1-22:3 methods=tensorcur," + method)
            .table;
    assertEquals(
        "method,samples,nmse,nmse_hidden,rmse_hidden,seconds,note,rmse_active",
        String.join(",", table.getHeadings()));
    Planes result =
        Stacks.planes(Run.reconstruct(Stacks.image(truth), "sampled=1-22:3 " + options).result);
    int[] hidden = IntStream.range(0, 22).filter(t -> t % 3 != 0).toArray();
    Planes zero = Stacks.map(truth, v -> 0);
    double error = Stacks.error(result.select(hidden), truth.select(hidden));
    assertEquals(
        1,
        cell(table, method, "nmse") / (Stacks.error(result, truth) / Stacks.error(truth, zero)),
        1e-6);
    assertEquals(
        1,
        cell(table, method, "nmse_hidden")
            / (error / Stacks.error(truth.select(hidden), zero.select(hidden))),
        1e-6);
    assertEquals(Math.sqrt(error), cell(table, method, "rmse_hidden"), 1e-8);
    assertTrue(Tables.csv(table).matches("(?s).*\ntensorcur,8,[^\n]*horizontal slices.*"));
  }

  @Test
  void baselinesGiveTheirKnownAnswers() {
    Planes lowRank =
        Stacks.of(
            14,
            12,
            22,
            (x, y, t) ->
                Math.sin(x + y * y) * Math.sin(t * t) + Math.cos(x * y) * Math.cos(3 * t) + x);
    ResultsTable table =
        Run.command(new CompareCommand(), Stacks.image(lowRank), "sampled=2,7,13,20 rank=full")
            .table;
    assertEquals(0, cell(table, "tensorcur", "nmse"), 1e-12);
    float[] mean =
        Mixer.mix(
            IntStream.of(1, 6, 12, 19).mapToObj(lowRank::get).toArray(float[][]::new),
            0.25,
            0.25,
            0.25,
            0.25);
    Planes filled =
        lowRank.with(
            22, t -> IntStream.of(1, 6, 12, 19).anyMatch(i -> i == t) ? lowRank.get(t) : mean);
    assertEquals(
        Math.sqrt(Stacks.error(filled, lowRank) * 22 / 18),
        cell(table, "tucker", "rmse_hidden"),
        1e-5);
    // SciPy's natural spline through these knots gives the same.
    Axis axis =
        new Axis(Sampling.of(new double[] {0, 1, 2.5, 3, 6}, 0, 1, 2, 3, 4).at(0.5, 2.7, 4, 9));
    Planes knots = Planes.of(1, 1, new float[][] {{1}, {3}, {2}, {-1}, {4}});
    Stacks.assertClose(
        Planes.of(1, 1, new float[][] {{2.0373476f}, {0.838122f}, {-3.328365f}, {4}}),
        Interpolation.cubic(axis, knots),
        1e-5);
    Stacks.assertClose(
        Planes.of(1, 1, new float[][] {{2}, {0.8f}, {2 / 3f}, {4}}),
        Interpolation.linear(axis, knots),
        1e-5);
  }

  @Test
  void symmetricStacksGetTheErrorOfTheirEigenvalues() {
    Planes diagonal = Stacks.of(2, 2, 3, (x, y, t) -> x != y ? 0 : x == 0 ? 1 + t * t : 20);
    assertEquals(
        Math.sqrt(0.5),
        cell(
            Run.command(new CompareCommand(), Stacks.image(diagonal), "sampled=1,3").table,
            "linear",
            "eigenvalue_rmse"),
        1e-6);
  }

  @Test
  void aStackWithGapsAndHolesHidesMeasuredSlicesBySeed() {
    ImagePlus gappy =
        Stacks.image(
            Stacks.of(
                3,
                12,
                14,
                (x, y, t) ->
                    t % 4 == 1 || x == 0 || (x == t % 3 && y == 3)
                        ? Double.NaN
                        : truth.get(t)[y * 14 + x]));
    Function<String, double[]> errors =
        options ->
            Run.command(new CompareCommand(), gappy, "samples=4,9 draws=2 " + options)
                .table
                .getColumn("nmse");
    double[] first = errors.apply("seed=1");
    assertArrayEquals(first, errors.apply("seed=1"));
    assertNotEquals(first[0], errors.apply("seed=2 methods=auto")[0]);
    assertEquals(18, Arrays.stream(first).filter(error -> error > 0 && error < 1).count());
    Stacks.assertRefused(
        () -> Run.command(new CompareCommand(), gappy, "sampled=1,2,5"), "measured");
    Stacks.assertRefused(
        () -> Run.command(new CompareCommand(), gappy, "method=paper"), "method has no effect");
  }

  @Test
  void coverageCountsMeasurementsAndProbabilities() {
    ImagePlus map =
        Stacks.image(
            Stacks.of(
                4,
                1,
                3,
                (x, y, t) ->
                    t == 1 || x == 3 ? Double.NaN : x == 0 ? -92 + 2 * t : x == 1 ? -40 : -150));
    map.getCalibration().pixelWidth = 10;
    CoverageCommand run = Run.command(new CoverageCommand(), map, "threshold=-90");
    assertArrayEquals(
        new float[] {0.5f, 1, 0, Float.NaN}, (float[]) run.map.getProcessor().getPixels(), 1e-4f);
    assertArrayEquals(new double[] {10, 15, 20}, run.table.getColumn("covered_area"), 1e-3);
    assertArrayEquals(
        new double[] {1 / 3.0, 0.5, 2 / 3.0}, run.table.getColumn("covered_share"), 1e-4);
    ReconstructCommand filled = Run.reconstruct(map, "uncertainty");
    double oneBelow = -90 - Stacks.planes(filled.deviations).get(1)[0];
    assertEquals(
        10 * (1 + 0.8413447),
        Run.command(new CoverageCommand(), filled.result, "threshold=" + oneBelow)
            .table
            .getValue("covered_area", 1),
        1e-3);
  }

  @Test
  void coverageOfAResultGoesByWhatThatResultShows() {
    ImagePlus watts = Stacks.image(Stacks.of(2, 1, 13, (x, y, t) -> 1e-12 * Math.pow(10, 0.5 * t)));
    ImagePlus rebuilt = Run.reconstruct(watts, "sampled=1,7,13 domain=log").result;
    assertEquals(
        4 / 13.0,
        Run.command(new CoverageCommand(), rebuilt, "threshold=2e-8").map.getProcessor().getf(0),
        1e-3);
    ImagePlus hump = Stacks.image(Stacks.of(2, 1, 5, (x, y, t) -> t % 4 == 0 ? -100 : -80));
    CoverageCommand run =
        Run.command(
            new CoverageCommand(),
            Run.reconstruct(hump, "coordinates=0,1.1,2.1,3.1,4 at=0:1:4").result,
            "");
    assertEquals(0.6, run.map.getProcessor().getf(0), 1e-6);
    assertTrue(run.warnings.contains("use the original stack"));
  }

  @Test
  void theReportIsTheSameInTablesAndJson(@TempDir Path folder) {
    ImagePlus image = Stacks.image(truth);
    image.setTitle("=\"<html>\u5730\\");
    ReconstructCommand run =
        Run.reconstruct(
            image, "sampled=1-19:3 method=paper rank=3,3 report=[" + folder + "/r.json]");
    JsonObject json =
        JsonParser.parseString(TextFiles.read(folder.resolve("r.json"))).getAsJsonObject();
    assertEquals(1, json.get("format").getAsInt());
    assertEquals(image.getTitle(), json.get("image").getAsString());
    assertTrue(json.get("warnings").toString().contains("slices 20-22"));
    JsonObject series = json.getAsJsonArray("series").get(0).getAsJsonObject();
    assertEquals("3,3", series.getAsJsonObject("settings").get("rank").getAsString());
    assertTrue(
        series.getAsJsonArray("history").size() > 0
            && series.getAsJsonObject("diagnostics").has("kappa"));
    assertEquals(
        run.table.getValue("loo_error_linear", 3),
        series
            .getAsJsonArray("leave_one_out")
            .get(1)
            .getAsJsonObject()
            .get("linear_error")
            .getAsDouble());
    assertEquals(
        run.table.getValue("predicted_error", 4),
        series
            .getAsJsonArray("slices")
            .get(4)
            .getAsJsonObject()
            .get("predicted_error")
            .getAsDouble());
    assertTrue(Tables.csv(run.summary).contains("\nrank,\"3,3\"\n"));
  }
}
