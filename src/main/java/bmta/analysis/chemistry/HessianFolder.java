package bmta.analysis.chemistry;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Lists;
import bmta.data.io.StackFiles;
import bmta.data.text.NameSpellings;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the Hessians of a path: one file a point, or one folder a point. */
final class HessianFolder {
  /** Files that lie beside the Hessians and are none. */
  private static final Pattern ASIDE = Pattern.compile("(?i)\\..*|.*(?:coord|readme).*|.*~");

  /** How many files are looked into before a folder counts as something else. */
  private static final int TRIES = 3;

  private HessianFolder() {}

  /** The files in the natural order of their labels; none if the folder is of another kind. */
  static List<Path> files(Path folder) throws IOException {
    List<Path> entries = entries(folder);
    List<Path> files = among(entries);
    List<Path> inFolders = new ArrayList<>();
    List<Path> without = new ArrayList<>();
    for (Path entry : entries) {
      if (files.isEmpty() && Files.isDirectory(entry) && Files.isReadable(entry)) {
        List<Path> own = named(entries(entry));
        if (own.size() == 1) {
          inFolders.add(own.get(0));
        } else {
          without.add(entry);
        }
      }
    }
    requireOneEach(folder, files);
    requireNoGap(inFolders, without);
    files.addAll(inFolders);
    NameSpellings.sort(
        files, NameSpellings.spelledOut(Lists.map(files, file -> label(folder, file))));
    return files;
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !ASIDE.matcher(entry.getFileName().toString()).matches())
          .limit(Limits.SLICES + 1)
          .sorted()
          .collect(Collectors.toList());
    }
  }

  /** One file that shows itself a Hessian vouches for those named like it, whole or not. */
  private static List<Path> among(List<Path> entries) {
    List<Path> files = Lists.filter(entries, Files::isRegularFile);
    List<Path> named = named(files);
    if (!named.isEmpty()) {
      return named;
    }
    List<Path> tried = Lists.filter(files, HessianFile::mayBeOne);
    Optional<Path> one =
        Lists.first(
            tried.subList(0, Math.min(TRIES, tried.size())),
            file -> HessianFile.isOne(file, false));
    return Lists.filter(files, file -> one.isPresent() && ending(file).equals(ending(one.get())));
  }

  /**
   * Those whose names say that they are Hessians. Of CFOUR's two, the final one counts, and of
   * Turbomole's the one in its settings.
   */
  private static List<Path> named(List<Path> entries) {
    List<Path> named =
        Lists.filter(entries, file -> HessianFile.hasOwnName(file) && Files.isRegularFile(file));
    named.removeIf(file -> file.endsWith("FCM") && Files.exists(file.resolveSibling("FCMFINAL")));
    named.removeIf(
        file -> file.endsWith("hessian") && HessianFile.isControl(file.resolveSibling("control")));
    return named;
  }

  private static String ending(Path file) {
    return file.getFileName().toString().substring(StackFiles.stem(file).length());
  }

  /**
   * One job may leave several Hessians, such as {@code hessian}, {@code a.hess} and {@code
   * a.appr.hess}.
   */
  private static void requireOneEach(Path folder, List<Path> files) {
    Map<String, List<String>> byJob = new TreeMap<>();
    boolean oneJob = files.stream().anyMatch(HessianFile::hasFixedName);
    for (Path file : files) {
      String name = file.getFileName().toString();
      String job = oneJob ? "" : name.replaceFirst("(?:\\.\\p{Alpha}++)++$", "");
      byJob.computeIfAbsent(job, unused -> new ArrayList<>()).add(name);
    }
    for (List<String> names : byJob.values()) {
      if (names.size() > 1) {
        throw new BmtaException(
            String.format(
                "%s holds several Hessians of one job, which are no path: %s. Open one of them, or keep one file for each point.",
                folder, String.join(", ", names)));
      }
    }
  }

  /** A point whose job failed would shift all those after it. */
  private static void requireNoGap(List<Path> found, List<Path> without) {
    for (Path folder : without) {
      if (!found.isEmpty() && shape(folder).equals(shape(found.get(0).getParent()))) {
        throw new BmtaException(
            folder
                + " is named like a point of the path, but does not hold exactly one Hessian."
                + " Check that its job finished, or move it out.");
      }
    }
  }

  private static String shape(Path folder) {
    return folder.getFileName().toString().replaceAll("[-+]?\\d[\\d.]*+", "0");
  }

  /** A point's name: its own folder's, or else its file's. */
  static String label(Path folder, Path file) {
    Path relative = folder.relativize(file);
    return relative.getNameCount() > 1 ? relative.getName(0).toString() : StackFiles.stem(file);
  }
}
