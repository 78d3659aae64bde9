package bmta.ui.cli;

import bmta.analysis.compare.RadioDemo;
import bmta.command.ReconstructCommand;
import bmta.core.runtime.Messages;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;

/**
 * {@code mvn -q -Pdemo}: rebuilds the radio map from a quarter of its slices, and shows the result.
 */
public final class Demo {

  private Demo() {}

  /** Takes the build folder, which holds the jars and gets the folder {@code demo}. */
  public static void main(String[] arguments) throws IOException {

    Path build = Paths.get(arguments[0]).toAbsolutePath();
    Path folder = Files.createDirectories(build.resolve("demo"));
    RadioDemo demo = new RadioDemo();
    ReconstructCommand command = new ReconstructCommand();
    command.image = demo.truth;
    command.sampled = Messages.slices(demo.sampled());
    command.output = folder.resolve("radio-bmta.tif").toString();
    command.run();

    System.out.println(demo.verdict());
    Path picture = Files.write(folder.resolve("radio-bmta.png"), demo.picture(command.result));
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
            + (RadioDemo.SHOWN_SLICE + 1)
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
