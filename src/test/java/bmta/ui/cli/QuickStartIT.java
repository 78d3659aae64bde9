package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.testing.Child;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The build rewrites the command line's classes, which must still do what javac's do. */
class QuickStartIT {
  private static final String JAR = Child.built("bmta-cli.jar");

  @Test
  void everyRewrittenClassPassesTheVerifier() throws Exception {
    int lambdas = 0;
    URL[] path = {Paths.get(JAR).toUri().toURL()};
    try (ZipFile jar = new ZipFile(JAR);
        URLClassLoader loader =
            new URLClassLoader(path, ClassLoader.getSystemClassLoader().getParent())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("bmta/.*\\.class")) {
          String name = entry.getName().replaceFirst("\\.class$", "").replace('/', '.');
          // Reflection links a class, and so verifies it.
          int constructors = Class.forName(name, false, loader).getDeclaredConstructors().length;
          lambdas += name.contains("$$Plain") ? constructors : 0;
        }
      }
    }
    assertTrue(lambdas > 1000, lambdas + " lambdas");
  }

  @Test
  void aFitGivesTheSameBytesWithoutImageJOrGeneratedLambdas(@TempDir Path folder) throws Exception {
    PrintStream ignored = new PrintStream(new ByteArrayOutputStream());
    Main compiled = new Main(ignored, ignored);
    String input = folder + "/in.npy";
    assertEquals(0, compiled.run("sample", "name=radio-moving", "every=6", "output=" + input));
    assertEquals(0, compiled.run("reconstruct", "input=" + input, "output=" + folder + "/a.npy"));
    Child child =
        new Child(
            folder,
            Collections.emptyList(),
            "-verbose:class",
            "-jar",
            JAR,
            "reconstruct",
            "input=in.npy",
            "output=b.npy");
    assertEquals(0, child.code, child.err);
    assertArrayEquals(
        Files.readAllBytes(folder.resolve("a.npy")), Files.readAllBytes(folder.resolve("b.npy")));
    assertFalse(child.out.contains(" ij.IJ "), "ImageJ was started");
    assertFalse(child.out.matches("(?s).* bmta\\.[\\w.$]+\\$\\$Lambda.*"), "Java made a lambda");
  }
}
