package bmta.data.readings;

import bmta.core.runtime.Lists;
import bmta.data.text.NameSpellings;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables that {@code input=} names: one file, or those of a folder and its subfolders. */
final class LogFolder {
  private static final String TABLE = "(?i)(?!readme).*\\.(?:csv|tsv|txt|log|dat|tab)";

  /** In the natural order of their paths. */
  final List<Path> files = new ArrayList<>();

  /** For the stack. */
  final String title;

  private final List<String> others = new ArrayList<>();
  private final boolean folder;

  LogFolder(Path input) {
    folder = Files.isDirectory(input);
    Path name = input.toAbsolutePath().normalize().getFileName();
    String whole = name == null ? "readings" : name.toString();
    title = folder ? whole : whole.replaceFirst("(?<=.)\\.\\w++$", "");
    for (Path file : folder ? list(input) : Collections.singletonList(input)) {
      if (!folder || (file.getFileName().toString().matches(TABLE) && hasRows(file))) {
        files.add(file);
      } else {
        others.add(input.relativize(file).toString());
      }
    }
    if (files.isEmpty()) {
      throw new BmtaException(
          "The folder "
              + input
              + " holds no table. Put logs that end in .csv, .tsv, .txt, .log, .dat or .tab in it.");
    }
  }

  private static List<Path> list(Path folder) {
    Path top = folder.resolve(".");
    try (Stream<Path> entries = Files.walk(top)) {
      List<Path> paths =
          entries.filter(Files::isRegularFile).map(top::relativize).collect(Collectors.toList());
      paths.removeIf(path -> path.toString().matches("(?s)(?:.*[/\\\\])?\\..*"));
      NameSpellings.sort(paths, Lists.map(paths, Path::toString));
      return Lists.map(paths, folder::resolve);
    } catch (IOException | UncheckedIOException e) {
      throw TextFiles.unreadable(folder, e);
    }
  }

  /** A logger that was stopped at once leaves a file with its header at most. */
  private static boolean hasRows(Path file) {
    return file.toFile().length() > 1 << 16
        || TextFiles.read(file).matches("(?s)\\s*+.*?[\\r\\n].*\\d.*");
  }

  /** As a clause; empty for one file. */
  String inferred() {
    String read = "read " + files.size() + (files.size() == 1 ? " table" : " tables");
    String named = String.join(", ", others.subList(0, Math.min(5, others.size())));
    String more = others.size() > 5 ? " and " + (others.size() - 5) + " more" : "";
    return folder ? read + (others.isEmpty() ? "" : ", and passed over " + named + more) : "";
  }
}
