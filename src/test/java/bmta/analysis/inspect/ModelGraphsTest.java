package bmta.analysis.inspect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.report.Graph;
import bmta.core.plane.Planes;
import bmta.data.stack.CoordinateSource;
import bmta.data.stack.FitOptions;
import bmta.model.Settings;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import ij.gui.Plot;
import java.awt.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelGraphsTest {
  /** Five days of hourly slices, of which a night is lost. */
  private static ImagePlus days() {
    Random noise = new Random(1);
    ImagePlus image =
        Stacks.image(
            Stacks.of(
                3,
                3,
                120,
                (x, y, t) ->
                    t >= 55 && t < 70
                        ? Double.NaN
                        : 9
                            + (1 + x) * Math.sin(Math.PI * t / 12 + y)
                            + 0.2 * noise.nextGaussian()));
    image.setDimensions(1, 1, 120);
    image.getCalibration().frameInterval = 3600;
    return image;
  }

  private static ModelGraphs preview(ImagePlus image, int slice) {
    Preview preview = new Preview(image);
    preview.setOptions(FitOptions.at(CoordinateSource.CALIBRATION).with(Settings.DEFAULTS));
    preview.followImage();
    return preview.model(slice);
  }

  /** The values of a graph's last series. */
  private static float[] last(Graph graph) {
    Plot plot = graph.toPlot();
    return plot.getDataObjectArrays(plot.getDataObjectDesignations().length - 1)[1];
  }

  @Test
  void inspectShowsTheCycleAndTheWeightsThatThePreviewDid() {
    ModelGraphs before = preview(days(), 60);
    assertEquals(24, before.model.periods()[0] / 3600, 1);
    assertTrue(
        before.inWords().matches("Slice 61, with a cycle of 2[34]\\S* h\\..*"), before.inWords());
    ModelGraphs after =
        InspectionTest.inspect(Run.reconstruct(days(), "").result).search.model(60).get();
    assertEquals(before.inWords(), after.inWords());
    assertArrayEquals(before.weights, after.weights, 1e-9);
  }

  @Test
  void theGraphsHoldTheNamedBasisAndKernelAndWeightsThatGiveTheSlice() {
    Planes series = Stacks.of(1, 1, 21, (x, y, t) -> 2 + Math.sin(0.4 * t));
    String options =
        "sampled=1-21:4 method=paper basis=legendre order=3 kernel=gaussian bandwidth=3";
    Inspection result =
        InspectionTest.inspect(Run.reconstruct(Stacks.image(series), options).result);
    List<Graph> graphs = result.search.model(6).get().overOutputs(result::graph);
    assertEquals("Basis: legendre, order 3", graphs.get(0).toPlot().getTitle());
    assertEquals("Kernel: gaussian, bandwidth 3", graphs.get(1).toPlot().getTitle());
    for (int t = 0; t < 21; t++) {
      assertEquals(1.5 * Math.pow(t / 10.0 - 1, 2) - 0.5, last(graphs.get(0))[t], 1e-6);
      assertEquals(Math.exp(-(t - 6) * (t - 6) / 18.0), last(graphs.get(1))[t], 1e-6);
    }
    float[] weights = last(graphs.get(2));
    double mixed =
        IntStream.of(0, 4, 8, 12, 16, 20).mapToDouble(t -> weights[t] * series.get(t)[0]).sum();
    assertEquals(result.shape.get(6)[0], mixed, 1e-5);
    assertEquals(Float.NaN, weights[6]);
  }

  @Test
  void noWeightsAreClaimedThatWereNotUsed() {
    ImagePlus holed =
        Stacks.image(Stacks.of(4, 4, 6, (x, y, t) -> t == 2 && x == y ? Double.NaN : x + y + t));
    assertArrayEquals(new double[] {0, 0, 0, 0, 1, 0}, preview(holed, 4).weights);
    assertTrue(Arrays.stream(preview(holed, 2).weights).allMatch(Double::isNaN));
  }

  @Test
  void oneSampleHasAllTheWeight() {
    ImagePlus lone = Stacks.image(Stacks.of(4, 4, 3, (x, y, t) -> t == 0 ? x + y : Double.NaN));
    List<Graph> graphs =
        preview(lone, 2)
            .overOutputs((title, label) -> new Graph(title, "", label, new double[] {0, 1, 2}));
    assertArrayEquals(new float[] {1, Float.NaN, Float.NaN}, last(graphs.get(2)));
  }

  @Test
  void aBasisFileThatHasGoneLeavesTheModelUnknown(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("basis.txt"), Arrays.asList("1 0", "1 1", "1 4", "1 9"));
    ImagePlus input = Stacks.image(Stacks.waves(4, 4, 4, 1));
    ImagePlus made = Run.reconstruct(input, "missing=2 basis=[" + file + "]").result;
    assertTrue(InspectionTest.inspect(made).search.model(1).isPresent());
    Files.delete(file);
    assertFalse(InspectionTest.inspect(made).search.model(1).isPresent());
  }

  @Test
  void aFoldedCourseLiesOnOneTurnOfItsCycle() {
    Inspection result = InspectionTest.inspect(Run.reconstruct(days(), "").result);
    AxisProfile profile = new AxisProfile(result, PixelSelection.at(result, new Point(1, 0)));
    float[][] measured = profile.folded(86400).toPlot().getDataObjectArrays(0);
    int[] read = IntStream.range(0, 120).filter(k -> !Float.isNaN(measured[1][k])).toArray();
    assertEquals(105, read.length);
    for (int k : read) {
      assertTrue(measured[0][k] >= 0 && measured[0][k] < 24);
      assertEquals(9 + 2 * Math.sin(Math.PI * measured[0][k] / 12), measured[1][k], 0.8);
    }
  }
}
