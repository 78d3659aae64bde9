package bmta.analysis.inspect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.report.Quantities;
import bmta.command.ReconstructCommand;
import bmta.command.option.StoredOptions;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.io.OutputFiles;
import bmta.data.stack.HyperstackSeries;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.plugin.AVI_Reader;
import java.awt.Point;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InspectionTest {
  private static final String SAMPLED = "sampled=1-10:3 uncertainty ";

  private final Planes truth = Stacks.map(Stacks.waves(12, 10, 10, 3), value -> 10 * value - 120);
  private final ImagePlus input = calibrated();

  private ImagePlus calibrated() {
    ImagePlus image = Stacks.image(truth);
    image.getCalibration().pixelWidth = 25;
    image.getCalibration().pixelHeight = 25;
    image.getCalibration().setUnit("m");
    image.getCalibration().setValueUnit("dBm");
    return image;
  }

  static Inspection inspect(ImagePlus result) {
    HyperstackSeries lanes = HyperstackSeries.ofResult(Images.cube(result)).get();
    return new Inspection(
        result,
        lanes,
        0,
        new StoredOptions(ReconstructCommand.class, lanes.provenance().get()),
        Stream::empty);
  }

  @ParameterizedTest
  @ValueSource(strings = {"virtual=false", "virtual=true"})
  void aPlaceReadsAsTheStacksHaveIt(String options) {
    ReconstructCommand run = Run.reconstruct(input, SAMPLED + options);
    Inspection result = inspect(run.result);
    Point place = new Point(3, 4);
    Planes values = Stacks.planes(run.result);
    Planes deviations = Stacks.planes(run.deviations);
    AxisProfile early = new AxisProfile(result, PixelSelection.at(result, place)).withBand();
    assertEquals(values.get(1)[51], early.value(1), "values wait for no fit");
    assertEquals(Double.NaN, early.deviation(1));
    result.fit();
    AxisProfile profile = early.withBand();
    for (int j = 0; j < 10; j++) {
      assertEquals(values.get(j)[51], profile.value(j));
      assertEquals(deviations.get(j)[51], profile.deviation(j));
    }
    assertEquals(
        "75 m, 100 m: " + Quantities.withDeviation(values.get(1)[51], deviations.get(1)[51], "dBm"),
        new SliceFigure(result, 1, InspectView.COURSE).reading(place));
  }

  @Test
  void theErrorAgainstATruthIsThatOfTheFilledSlices() {
    ImagePlus made = Run.reconstruct(input, SAMPLED).result;
    double error = Math.sqrt(Stacks.error(Stacks.planes(made), truth) * 10 / 6);
    String verdict = inspect(made).against(Optional.of(input)).verdict();
    assertTrue(verdict.contains("in 6 slices: " + Quantities.of(error, 3, "dB")), verdict);
    Stacks.assertRefused(
        () -> inspect(made).against(Optional.of(Stacks.image(truth.select(new int[] {0, 1})))),
        "differs in size");
  }

  @Test
  void onlySymmetricSlicesGetTheirEigenvalues() {
    ImagePlus matrices =
        Stacks.image(Stacks.of(4, 4, 10, (x, y, t) -> Math.sin(x * y + x + y + 0.2 * t)));
    assertEquals(1, inspect(Run.reconstruct(matrices, SAMPLED).result).furtherGraphs().size());
    assertEquals(0, inspect(Run.reconstruct(input, SAMPLED).result).furtherGraphs().size());
  }

  @Test
  void aFigureAndAMovieAreSaved(@TempDir Path folder) {
    Inspection result = inspect(Run.reconstruct(input, SAMPLED).result);
    save(folder + "/figure.png", result);
    assertEquals(2 * FigureFiles.SIZE.width, IJ.openImage(folder + "/figure.png").getWidth());
    save(folder + "/movie.avi", result);
    assertEquals(10, AVI_Reader.open(folder + "/movie.avi", true).getStackSize());
    Stacks.assertRefused(() -> save(folder + "/figure.pdf", result), ".png");
  }

  private static void save(String name, Inspection result) {
    PixelSelection pixels = PixelSelection.first(result);
    OutputFiles.save(
        name, FigureFiles.content(name, result, pixels, 2, InspectView.COURSE, Optional.empty()));
  }
}
