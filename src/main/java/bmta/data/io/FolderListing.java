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
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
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

  private static boolean isNamed(Path file, Pattern form) {
    return form.matcher(file.getFileName().toString()).matches();
  }

  /** The wanted entries of a folder, up to one more than a stack may have slices. */
  static List<Path> entries(Path folder, Predicate<Path> wanted) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(wanted).limit(Limits.SLICES + 1).collect(Collectors.toList());
    }
  }

  /** Sorts files by keys that are in their order. Those with one key keep their order. */
  private static <K extends Comparable<K>> void sort(List<Path> files, IntFunction<K> keyAt) {
    Map<Path, K> keys = new HashMap<>();
    IntStream.range(0, files.size()).forEach(i -> keys.put(files.get(i), keyAt.apply(i)));
    files.sort(Comparator.comparing(keys::get));
  }

  /** Describes the files of coordinates in a folder, and returns them. */
  public static List<Path> noteCoordinates(Path folder, Description about) throws IOException {
    List<Path> beside = entries(folder, file -> isNamed(file, COORDINATES));
    Collections.sort(beside);
    // Slices may be named timestamp_1.txt and so on.
    List<Path> aside = beside.size() <= 2 ? beside : new ArrayList<>();
    CoordinateFiles.describe(aside, about);
    return aside;
  }

  /** The files that have the folder's most common extension. */
  static List<Path> slices(Path folder, Description about) throws IOException {
    List<Path> aside = noteCoordinates(folder, about);
    List<Path> all =
        entries(
            folder,
            file -> Files.isRegularFile(file) && !aside.contains(file) && !isNamed(file, ASIDE));
    if (all.isEmpty()) {
      throw new BmtaException(
          "The folder "
              + folder
              + " holds no slices. Put one text matrix or image for each slice in it, or name the subfolder that has them.");
    }
    Collection<List<Path>> kinds =
        all.stream()
            .collect(
                Collectors.groupingBy(StackFiles::extension, TreeMap::new, Collectors.toList()))
            .values();
    List<Path> files = Collections.max(kinds, Comparator.comparingInt(List::size));
    Limits.checkCount(files.size(), "The folder");
    Collections.sort(files);
    List<String> names = NameSpellings.spelledOut(stems(files));
    sort(files, i -> NameSpellings.naturalKey(names.get(i)));
    sortByValue(files);
    // One slice under another extension would shift all those after it.
    Set<String> stems = new HashSet<>(stems(files));
    String shape = StackFiles.stem(files.get(0)).replaceAll("\\d++", "0");
    for (Path file : all) {
      String stem = StackFiles.stem(file);
      if (!stems.contains(stem) && stem.replaceAll("\\d++", "0").equals(shape)) {
        throw new BmtaException(
            String.format(
                "%s is named like a slice, but has another extension than %s. Rename it, or move it out.",
                file, files.get(0).getFileName()));
      }
    }
    Stream<Path> others =
        kinds.stream().filter(kind -> kind.size() < files.size()).flatMap(List::stream);
    CoordinateFiles.nameAmong(others, files.size(), about);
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
      sort(files, i -> places.get().values[i]);
    }
  }
}
