package bmta.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What some tests need from the machine. Without it they skip and say why; in CI they fail. */
public final class Needs {
  private Needs() {}

  /**
   * A file among other people's data, which lies beside the checkout and is never committed.
   * Without that folder the test skips, even in CI.
   */
  public static Path shared(String name) {
    Path folder = Paths.get("..", "shared").toAbsolutePath().normalize();
    Assumptions.assumeTrue(Files.isDirectory(folder), "the data folder ../shared is absent");
    Path path = folder.resolve(name);
    require(Files.exists(path), name + " is absent from the data folder");
    return path;
  }

  /** The same under a window manager, which gives windows their frames and the keyboard. */
  public static List<String> desktop() {
    requireProgram("openbox");
    List<String> command = new ArrayList<>(display());
    command.addAll(
        Arrays.asList(
            "sh",
            "-c",
            // Openbox starts its command in the home folder, once it manages the screen.
            "HOME=\"$PWD\" openbox --startup 'touch ready' >/dev/null 2>&1 &"
                + " for i in $(seq 300); do [ -e ready ] || sleep 0.1; done; exec \"$@\"",
            "sh"));
    return command;
  }

  private static void requireProgram(String name) {
    require(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(folder -> new File(folder, name).canExecute()),
        name + " is not installed");
  }

  /** The command that runs a program on a virtual display of a small laptop's size. */
  public static List<String> display() {
    requireProgram("xvfb-run");
    Path home = Paths.get(System.getProperty("java.home"));
    require(
        Stream.of("lib", "lib/amd64", "lib/aarch64")
            .anyMatch(lib -> Files.exists(home.resolve(lib).resolve("libawt_xawt.so"))),
        "this Java is a headless one");
    return Arrays.asList("xvfb-run", "-a", "-s", "-screen 0 1366x768x24");
  }

  private static void require(boolean present, String otherwise) {
    assertTrue(
        present || !"true".equals(System.getenv("CI")), "no test may skip in CI, but " + otherwise);
    Assumptions.assumeTrue(present, otherwise);
  }
}
