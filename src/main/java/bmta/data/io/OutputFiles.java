package bmta.data.io;

import bmta.data.stack.Cube;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.Coordinates;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The files that one job writes. Each grows under a hidden name beside its target, and all take
 * their places only when all are whole, so a failure or a kill leaves earlier files as they were.
 */
public final class OutputFiles implements AutoCloseable {
  private final List<Path> inputs;

  /** The hidden file or folder of each target. */
  private final Map<Path, Path> staged = Collections.synchronizedMap(new LinkedHashMap<>());

  /** The writer of each stack that goes to a plain file. */
  private final Map<Path, StackFormat.Writer> writers = new HashMap<>();

  /** The coordinates of arrays that are replaced by ones without any. */
  private final List<Path> outdated = new ArrayList<>();

  private final Thread cleaner = new Thread(this::discard, "BMTA clean-up");

  /** No output may replace, or lie inside, one of the inputs. */
  public OutputFiles(List<Path> inputs) {
    this.inputs = inputs;
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /** Writes one file that belongs to no command, whole or not at all. */
  public static void save(String name, Content content) {
    try (OutputFiles files = new OutputFiles(Collections.emptyList())) {
      files.write(files.claimFile(name), content);
      files.commit();
    }
  }

  /** Claims a file of a known format, or a folder, before the work starts. */
  public Path claimStack(String name) {
    Path path = TextFiles.path(name);
    String extension = StackFiles.extension(path);
    Optional<StackFormat.Writer> writer = StackFiles.STANDARD.writerOf(path);
    boolean file = writer.isPresent();
    if (!file && !extension.isEmpty() && !Files.isDirectory(path) && !name.endsWith("/")) {
      throw new BmtaException(
          String.format(
              "Cannot write the format .%s. Name a %s file, or a folder.",
              extension, StackFiles.STANDARD.writableNames()));
    }
    Path target = claim(path, !file);
    writer.ifPresent(chosen -> writers.put(target, chosen));
    return target;
  }

  /** Claims a file of any other kind before the work starts. */
  public Path claimFile(String name) {
    return claim(TextFiles.path(name), false);
  }

  private Path claim(Path path, boolean folder) {
    try {
      Path parent = path.toAbsolutePath().normalize().getParent();
      if (parent == null || !Files.isDirectory(parent)) {
        throw new BmtaException(
            "Cannot write " + path + ": there is no folder " + parent + ". Create it first.");
      }
      Path target =
          Files.exists(path)
              ? path.toRealPath()
              : parent.toRealPath().resolve(path.toAbsolutePath().normalize().getFileName());
      checkFree(target, folder);
      Path hidden = hidden(target);
      staged.put(target, folder ? Files.createDirectory(hidden) : Files.createFile(hidden));
      return target;
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  private void checkFree(Path target, boolean folder) throws IOException {
    if (staged.containsKey(target)) {
      throw new BmtaException(target + " is named for two outputs. Give each its own file.");
    }
    if (!Files.exists(target)) {
      return;
    }
    for (Path input : inputs) {
      if (Files.exists(input)
          && (Files.isSameFile(input, target) || Files.isSameFile(input, target.getParent()))) {
        throw new BmtaException(
            "The output " + target + " would replace the input. Choose another name.");
      }
    }
    if (folder ? !Files.isDirectory(target) : !Files.isRegularFile(target)) {
      throw new BmtaException(
          target
              + " exists and is no "
              + (folder ? "folder" : "plain file")
              + ". Choose another name.");
    }
    if (folder && !FolderListing.entries(target, entry -> !FolderWriter.wrote(entry)).isEmpty()) {
      throw new BmtaException(
          "The folder "
              + target
              + " holds files that BMTA did not write. Name a new or empty folder.");
    }
  }

  /** Writes a claimed stack; the content matters only if it goes to a folder. */
  public void write(Path target, Cube cube, FolderContent content) {
    write(
        target,
        hidden -> {
          requireSpace(hidden, cube.stored);
          if (!writers.containsKey(target)) {
            FolderWriter.save(cube, hidden, content);
            return;
          }
          writers.get(target).save(cube, hidden);
          if (StackFiles.extension(target).equals("npy")) {
            writeCoordinates(CoordinateFiles.beside(target), CoordinateFiles.of(cube));
          }
        });
  }

  private static void requireSpace(Path place, StoredPlanes planes) throws IOException {
    double bytes =
        (double) planes.width * planes.height * planes.count * Math.min(4, planes.type.bytes);
    long free = place.toFile().getUsableSpace();
    if (free > 0 && bytes > free) {
      long needed = (long) (bytes / 1e6 + 1);
      throw new IOException(
          "it needs " + needed + " MB, but the disk has " + free / 1_000_000 + " MB of space left");
    }
  }

  /** Replaces or removes a file of BMTA's own, and leaves the user's alone. */
  private void writeCoordinates(Path file, Optional<Coordinates> places) throws IOException {
    if (staged.containsKey(file) || (Files.exists(file) && !CoordinateFiles.isOwn(file))) {
      return;
    }
    if (places.isPresent()) {
      staged.put(file, Files.createFile(hidden(file)));
      write(file, CoordinateFiles.text(places.get()));
    } else {
      outdated.add(file);
    }
  }

  private static Path hidden(Path target) {
    return target.resolveSibling(".bmta-" + Long.toHexString(System.nanoTime()) + ".part");
  }

  /** Fills a file that exists and is empty. */
  public interface Content {
    /** Writes all of it. */
    void writeTo(Path file) throws IOException;
  }

  /** Writes a claimed file. */
  public void write(Path target, byte[] bytes) {
    write(target, file -> Files.write(file, bytes));
  }

  /** Writes a claimed file that may be too large to hold in memory. */
  public void write(Path target, Content content) {
    try {
      content.writeTo(staged.get(target));
    } catch (IOException e) {
      throw unwritable(target, e);
    } catch (UncheckedIOException e) {
      throw unwritable(target, e.getCause());
    }
  }

  /** Writes a claimed file in UTF-8. */
  public void write(Path target, String text) {
    write(target, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Puts every file in its place. */
  public void commit() {
    staged.forEach(OutputFiles::replace);
    outdated.forEach(OutputFiles::delete);
    staged.clear();
  }

  private static void replace(Path target, Path hidden) {
    try {
      // A folder cannot be renamed over another, so the old one steps aside first.
      Path old = hidden.resolveSibling(hidden.getFileName() + ".old");
      if (Files.isDirectory(target)) {
        Files.move(target, old);
      }
      Files.move(hidden, target, StandardCopyOption.ATOMIC_MOVE);
      delete(old);
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  private static BmtaException unwritable(Path target, IOException cause) {
    return new BmtaException(
        String.format(
            "Cannot write %s: %s. Free some space, or choose another place.",
            target, TextFiles.reason(cause)),
        cause);
  }

  /** Best effort: what cannot be deleted is only a hidden leftover. */
  private static void delete(Path path) {
    File[] children = path.toFile().listFiles();
    for (File child : children == null ? new File[0] : children) {
      child.delete();
    }
    path.toFile().delete();
  }

  private void discard() {
    staged.forEach((target, hidden) -> delete(hidden));
  }

  /** Deletes whatever was not committed. */
  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException shuttingDown) {
      staged.clear();
    }
  }
}
