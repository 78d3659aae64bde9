package bmta.testing;

import bmta.data.text.TextFiles;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;

/** Files that release 1.0.0 itself wrote. They are never edited. */
public final class Released {
  private Released() {}

  /** One of the files. */
  public static Path file(String name) {
    return Paths.get("src", "test", "resources", "released", "1.0.0", name).toAbsolutePath();
  }

  /** The lines of one of the files. */
  public static List<String> lines(String name) {
    return Arrays.asList(TextFiles.read(file(name)).split("\r?\n"));
  }
}
