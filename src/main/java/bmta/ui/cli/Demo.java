package bmta.ui.cli;

import bmta.analysis.compare.ComparedMethod;
import bmta.analysis.compare.Comparison;
import bmta.analysis.compare.SampleData;
import bmta.analysis.report.Charts;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Montage;
import bmta.command.ReconstructCommand;
import bmta.command.option.Request;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.stack.CalibratedPlanes;
import bmta.model.Settings;
import ij.ImagePlus;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Locale;

/**
 * {@code mvn -q -Pdemo}: rebuilds the radio map from a quarter of its slices, and shows the result.
 */
public final class Demo {
  private static final int EVERY = 4;
  private static final int SHOWN_SLICE = 42;

  private Demo() {}

  /** Takes the build folder, which holds the jars and gets the folder {@code demo}. */
  public static void main(String[] arguments) throws IOException {

    Path build = Paths.get(arguments[0]).toAbsolutePath();
    Path folder = Files.createDirectories(build.resolve("demo"));
    ImagePlus truth = SampleData.make("radio", 0, 1);
    ReconstructCommand command = new ReconstructCommand();
    command.image = truth;
    command.sampled =
        "1-" + (truth.getStackSize() - EVERY) + ":" + EVERY + "," + truth.getStackSize();
    command.output = folder.resolve("radio-bmta.tif").toString();
    command.run();

    Request request = Request.of(truth, Collections.singletonMap("sampled", command.sampled));
    Planes known = request.lanes.slices(0);
    Comparison comparison =
        new Comparison(
            Collections.singletonList(known),
            request.coordinates.values,
            Settings.DEFAULTS,
            Settings.DEFAULTS);
    int[] sampled = request.measured(0);
    System.out.printf(
        Locale.ROOT,
        "Rebuilt %d radio maps from %d. RMS error on the others: BMTA %.2f dB, linear interpolation %.2f dB.%n",
        known.count,
        sampled.length,
        comparison.score(ComparedMethod.AUTO, sampled).rmseHidden(),
        comparison.score(ComparedMethod.LINEAR, sampled).rmseHidden());

    float[] result = new CalibratedPlanes(command.result).plane(SHOWN_SLICE, 0);
    float[] difference = Pixels.minus(result, known.get(SHOWN_SLICE));
    ColourScale scale = ColourScale.values(Pixels.range(known.get(SHOWN_SLICE)), "dBm");
    Montage montage =
        new Montage(known.width, known.height, 3, 240)
            .add("truth", known.get(SHOWN_SLICE), scale)
            .add("result", result, scale)
            .add(
                "result - truth",
                difference,
                ColourScale.signed(4 * Math.sqrt(Pixels.meanSquare(difference)), "dB"));
    Path picture =
        Files.write(
            folder.resolve("radio-bmta.png"),
            Charts.png(montage.draw("Slice " + (SHOWN_SLICE + 1) + ", which BMTA never saw")));
    System.out.println("Wrote " + command.output + " and " + picture);
    if (!GraphicsEnvironment.isHeadless()) {
      openImageJ(build, folder);
    }
  }

  /** In a process of its own, so that the build can end. */
  private static void openImageJ(Path build, Path folder) throws IOException {
    Path plugins = Files.createDirectories(folder.resolve("plugins"));
    Files.copy(
        build.resolve("BMTA_.jar"),
        plugins.resolve("BMTA_.jar"),
        StandardCopyOption.REPLACE_EXISTING);
    String macro =
        "run('BMTA Sample Data...', 'name=radio'); "
            + "run('BMTA Open Stack...', 'input=[' + getDirectory('plugins') + '../radio-bmta.tif]');"
            + " setSlice("
            + (SHOWN_SLICE + 1)
            + "); run('BMTA Inspect', 'truth=radio');";
    new ProcessBuilder(
            Paths.get(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            build.resolve("bmta-cli.jar").toString(),
            "ij.ImageJ",
            "-port0",
            "-ijpath",
            folder.toString(),
            "-eval",
            macro)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("imagej.log").toFile())
        .start();
    System.out.println("Opening ImageJ, with BMTA under Plugins.");
  }
}
