package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.text.TextFiles;
import bmta.testing.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Macros and scripts in an ImageJ that is patched as Fiji's {@code --headless} patches it. */
class HeadlessIT {
  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    new Installation(folder);
  }

  private Child host(String... arguments) throws IOException, InterruptedException {
    String path = System.getProperty("java.class.path");
    String patcher =
        Arrays.stream(path.split(File.pathSeparator, -1))
            .filter(jar -> jar.contains("ij1-patcher"))
            .findFirst()
            .orElseThrow(() -> new AssertionError("ij1-patcher is not on the class path"));
    List<String> command = new ArrayList<>();
    if (!System.getProperty("java.specification.version").startsWith("1.")) {
      command.add("--add-opens=java.base/java.lang=ALL-UNNAMED");
    }
    Collections.addAll(
        command,
        "-javaagent:" + patcher + "=init",
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Djava.awt.headless=true",
        "-Djava.io.tmpdir=" + folder,
        "-Dplugins.dir=" + folder,
        "-verbose:class",
        "-cp",
        path,
        HeadlessHost.class.getName());
    Collections.addAll(command, arguments);
    return new Child(folder, Collections.emptyList(), command.toArray(new String[0]));
  }

  /** What a run printed. It must have been patched, and have loaded none of our windows. */
  private String printed(String... arguments) throws IOException, InterruptedException {
    Child child = host(arguments);
    String text = child.toString().replaceAll("(?m)^\\[.*\n", "");
    assertTrue(child.out.contains("HeadlessGenericDialog"), text);
    for (String window :
        new String[] {"CommandDialog", "ReconstructDialog", "ImportDialog", "InspectWindow"}) {
      assertFalse(child.out.contains("bmta.ui.imagej." + window + " "), window + " was linked");
    }
    assertFalse(text.contains("Exception") || text.contains("VerifyError"), text);
    return text;
  }

  private static void assertSays(String text, String... parts) {
    Arrays.stream(parts).forEach(part -> assertTrue(text.contains(part), part + " in " + text));
  }

  private String example(String name) {
    return TextFiles.read(folder.resolve("macros/BMTA_" + name + ".ijm")) + "close('*');";
  }

  @Test
  void everyExampleMacroRuns() throws Exception {
    String batch =
        "File.makeDirectory('raw'); run('BMTA Sample Data...', 'name=synthetic every=3 output=raw/a.tif');"
            + "runMacro('%/macros/BMTA_Batch_Folder.ijm', '%/raw');".replace("%", folder + "");
    assertSays(
        printed(
            example("One_Stack")
                + example("Radio_Tour")
                + example("Drive_Test")
                + example("Hessians")
                + batch),
        "Rebuilt 80 slices",
        "Filled 65 of 79 frames",
        "1000 m, 1000 m is out in",
        "0 of 21 frames are measured whole, and 21 in part",
        "RMS error against the truth, in 71 slices",
        "Filled a.tif");
    assertTrue(Files.exists(folder.resolve("raw/filled/a.tif")));
  }

  @Test
  void aMacroPassesVariablesAndReadsTables() throws Exception {
    assertSays(
        printed(
            "run('BMTA Sample Data...', 'name=synthetic'); id = getImageID(); p = 'my stack.npy'; n = 2;"
                + "run('BMTA Save Stack...', 'output=&p'); run('BMTA Open Stack...', 'input=&p');"
                + "run('BMTA Suggest Slices...', 'count=&n missing=7,30'); print('rows', nResults);"
                + "print('sum', getResult('slice', 0) + getResult('slice', 1));"
                + "run('BMTA Compare Methods...', 'samples=6 draws=1 methods=linear');"
                + "print('first', call('bmta.command.MacroTables.get', 'method', 0, 'BMTA Comparison'));"
                + "run('BMTA Reconstruct...', 'sampled=1-60:5'); run('BMTA Inspect', 'output=figure.png');"
                + "run('About BMTA...');"),
        "rows 2",
        "sum 37",
        "first linear",
        "Urbashi");
    assertTrue(Files.exists(folder.resolve("my stack.npy")));
    assertTrue(Files.exists(folder.resolve("figure.png")));
  }

  @Test
  void aMacroGetsSuggestedPlacesAsTheSelection() throws Exception {
    assertSays(
        printed(
            "run('BMTA Sample Data...', 'name=synthetic every=4');"
                + "run('BMTA Suggest Slices...', 'what=sensors count=4'); getSelectionCoordinates(x, y);"
                + "print('points', x.length, 'off', x[3] - getResult('column', 3));"),
        "points 4 off 0");
  }

  @Test
  void anErrorStopsTheMacro() throws Exception {
    String text = printed("run('BMTA Sample Data...', 'output=&p'); print('went on');");
    assertSays(text, "output=&p names no macro variable");
    assertFalse(text.contains("went on"), text);
    assertEquals(0, folder.toFile().list((parent, name) -> name.startsWith("&")).length);
  }

  @Test
  void anErrorReachesAScript() throws Exception {
    assertSays(printed("BMTA Sample Data...", "name=nothing"), "caught ", "radio-moving");
  }
}
