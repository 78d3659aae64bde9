package bmta.testing;

import bmta.data.text.TextFiles;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;

/** The files that each release itself wrote. They are never edited. */
public enum Released {
  V1_0("1.0.0"),
  V1_1("1.1.0");

  private final String version;

  Released(String version) {
    this.version = version;
  }

  /** One of the files. */
  public Path file(String name) {
    return Paths.get("src", "test", "resources", "released", version, name).toAbsolutePath();
  }

  /** The lines of one of the files. */
  public List<String> lines(String name) {
    return Arrays.asList(TextFiles.read(file(name)).split("\r?\n"));
  }
}
