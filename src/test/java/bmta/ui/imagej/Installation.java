package bmta.ui.imagej;

import bmta.testing.Child;
import bmta.testing.Needs;
import ij.IJ;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Plain ImageJ outside the checkout, with the built zip unpacked over it. */
final class Installation {
  final Path folder;

  Installation(Path folder) throws IOException {
    this.folder = folder;
    try (ZipFile zip = new ZipFile(Child.built("bmta-imagej.zip"))) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          Files.createDirectories(folder.resolve(entry.getName()).getParent());
          Files.copy(zip.getInputStream(entry), folder.resolve(entry.getName()));
        }
      }
    }
    try {
      Files.copy(
          Paths.get(IJ.class.getProtectionDomain().getCodeSource().getLocation().toURI()),
          folder.resolve("ij.jar"));
    } catch (java.net.URISyntaxException e) {
      throw new IOException(e);
    }
  }

  /** Runs a macro under {@code -batch}, where ImageJ has no main window. */
  Child batch(String macro) throws IOException, InterruptedException {
    Path file = Files.write(folder.resolve("test.ijm"), macro.getBytes(StandardCharsets.UTF_8));
    return new Child(
        folder,
        Needs.display(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-cp",
        "ij.jar",
        "ij.ImageJ",
        "-port0",
        "-ijpath",
        folder.toString(),
        "-batch",
        file.toString());
  }
}
