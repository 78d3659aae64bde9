package bmta.data.io;

import bmta.data.stack.Cube;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One kind of file or folder that holds a stack. A format may lie in any package; it has a public
 * constructor without arguments, and a line in {@code META-INF/services/bmta.data.io.StackFormat}.
 */
public interface StackFormat {
  /** How messages name its files, such as {@code .npy}; empty to leave it out of them. */
  default String name() {
    return "";
  }

  /** Whether a path ends as its files do. */
  default boolean matchesName(Path path) {
    return name().equals("." + StackFiles.extension(path));
  }

  /** Whether an existing file or folder is of this format. The first format to say so opens it. */
  default boolean reads(Path path) {
    return matchesName(path) && !Files.isDirectory(path);
  }

  /**
   * The stack, read on demand where that can be done.
   *
   * @param formats for a format that is made of files of other formats
   */
  Cube open(Path path, StackFiles formats) throws IOException;

  /**
   * Whether a stack that it opened was pictures, so that a folder made from it holds TIFF files.
   */
  default boolean holdsPictures(Cube opened) {
    return false;
  }

  /** Whether it opens the single files of a folder that {@link FolderFormat} reads. */
  default boolean servesInFolders() {
    return true;
  }

  /** What writes a plain file whose name matches; empty if the format is only read. */
  default Optional<Writer> writer() {
    return Optional.empty();
  }

  /** Writes stacks. */
  interface Writer {
    /** Fills an empty file or folder, which has a temporary name. */
    void save(Cube cube, Path staged) throws IOException;
  }
}
