package bmta.data.io;

import bmta.core.runtime.Limits;
import bmta.data.meta.Description;
import bmta.data.meta.Sidecars;
import bmta.data.text.Coordinates;
import bmta.data.text.LabelNumbers;
import bmta.data.text.NameSpellings;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which files of a folder are slices, and in what order. */
public final class FolderListing {
  /** Files that lie beside the slices and are none. */
  private static final Pattern ASIDE =
      Pattern.compile(
          "(?i)\\..*|.*(?:coord|readme).*|thumbs\\.db|desktop\\.ini|.*~|" + Sidecars.NAME);

  /** The names of files that may hold coordinates. */
  private static final Pattern COORDINATES =
      Pattern.compile(
          "(?i)(?!\\.)(?:.*(?:coord|time_?stamp).*|(?:frame_?)?times?|dates)\\.(?:txt|csv|tsv|dat)");

  private FolderListing() {}

  static List<String> stems(List<Path> files) {
    return files.stream().map(StackFiles::stem).collect(Collectors.toList());
  }

  /** Describes the files of coordinates in a folder, and returns them. */
  public static List<Path> noteCoordinates(Path folder, Description about) throws IOException {
    List<Path> beside;
    try (Stream<Path> entries = Files.list(folder)) {
      beside =
          entries
              .filter(file -> COORDINATES.matcher(file.getFileName().toString()).matches())
              .sorted()
              .collect(Collectors.toList());
    }
    // Slices may be named timestamp_1.txt and so on.
    List<Path> aside = beside.size() <= 2 ? beside : new ArrayList<>();
    CoordinateFiles.describe(aside, about);
    return aside;
  }

  /** The files that have the folder's most common extension. */
  static List<Path> slices(Path folder, Description about) throws IOException {
    List<Path> aside = noteCoordinates(folder, about);
    Map<String, List<Path>> byExtension;
    try (Stream<Path> entries = Files.list(folder)) {
      byExtension =
          entries
              .filter(
                  file ->
                      Files.isRegularFile(file)
                          && !aside.contains(file)
                          && !ASIDE.matcher(file.getFileName().toString()).matches())
              .limit(Limits.SLICES + 1)
              .collect(
                  Collectors.groupingBy(StackFiles::extension, TreeMap::new, Collectors.toList()));
    }
    List<Path> files =
        byExtension.values().stream()
            .max(Comparator.comparingInt(List::size))
            .orElseThrow(
                () ->
                    new BmtaException(
                        "The folder "
                            + folder
                            + " holds no slices. Put one text matrix or image for each slice in it, or name the subfolder that has them."));
    Limits.checkCount(files.size(), "The folder");
    List<String> names = NameSpellings.spelledOut(stems(files));
    Map<Path, String> keys = new HashMap<>();
    IntStream.range(0, files.size())
        .forEach(i -> keys.put(files.get(i), NameSpellings.naturalKey(names.get(i))));
    files.sort(
        Comparator.<Path, String>comparing(keys::get).thenComparing(Comparator.naturalOrder()));
    sortByValue(files);
    // One slice under another extension would shift all those after it.
    Set<String> stems = files.stream().map(StackFiles::stem).collect(Collectors.toSet());
    String shape = StackFiles.stem(files.get(0)).replaceAll("\\d++", "0");
    Optional<Path> stray =
        byExtension.values().stream()
            .flatMap(List::stream)
            .filter(
                file ->
                    !stems.contains(StackFiles.stem(file))
                        && StackFiles.stem(file).replaceAll("\\d++", "0").equals(shape))
            .findFirst();
    if (stray.isPresent()) {
      throw new BmtaException(
          stray.get()
              + " is named like a slice, but has another extension than "
              + files.get(0).getFileName()
              + ". Rename it, or move it out.");
    }
    CoordinateFiles.nameAmong(
        byExtension.values().stream()
            .filter(kind -> kind.size() < files.size())
            .flatMap(List::stream),
        files.size(),
        about);
    return files;
  }

  /** Names that mix units, or that put the day or month first, do not sort as they read. */
  private static void sortByValue(List<Path> files) {
    List<String> names = stems(files);
    Optional<Coordinates> places = LabelNumbers.find(names).filter(found -> !found.unit.isEmpty());
    boolean dated = places.filter(Coordinates::areStamps).isPresent();
    boolean mixed =
        names.stream().map(name -> name.replaceAll("[\\d.]++", "")).distinct().count() > 1;
    if (places.isPresent()
        && (dated || mixed)
        && !names.get(0).matches("\\D*+\\d{1,6}[_ ].*\\d.*")) {
      Map<Path, Double> values = new HashMap<>();
      IntStream.range(0, files.size())
          .forEach(i -> values.put(files.get(i), places.get().values[i]));
      files.sort(Comparator.comparing(values::get));
    }
  }
}
