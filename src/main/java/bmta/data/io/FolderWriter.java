package bmta.data.io;

import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.Cube;
import bmta.data.text.Coordinates;
import bmta.model.BmtaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Writes a stack as a folder with one file a plane. */
final class FolderWriter {
  /** The names that {@link #save} gives. */
  private static final Pattern WRITTEN = Pattern.compile("slice_\\d++\\.(?:txt|tif)");

  private FolderWriter() {}

  /** Whether {@link #save} wrote a file. */
  static boolean wrote(Path file) {
    String name = file.getFileName().toString();
    return WRITTEN.matcher(name).matches()
        || (name.equals(CoordinateFiles.IN_FOLDER) && CoordinateFiles.isOwn(file));
  }

  /** Writes one file a plane into an empty folder. */
  static void save(Cube cube, Path folder, FolderContent content) throws IOException {
    boolean text = content == FolderContent.TEXT;
    CalibratedPlanes values = cube.values;
    if (text && values.components > 1) {
      throw new BmtaException(
          "A text matrix cannot hold RGB. Use format=tif, or split the channels.");
    }
    Optional<Coordinates> places =
        CoordinateFiles.of(cube).filter(own -> own.values.length == values.count);
    if (places.isPresent()) {
      Files.write(
          folder.resolve(CoordinateFiles.IN_FOLDER),
          CoordinateFiles.text(places.get()).getBytes(StandardCharsets.UTF_8));
    }
    Description each = new Description();
    each.measureLike(cube.about);
    if (cube.about.display.compositeMode == 0) {
      each.display.luts = cube.about.display.luts;
    }
    String name =
        "slice_%0"
            + Math.max(4, Integer.toString(values.count).length())
            + "d."
            + (text ? "txt" : "tif");
    Workers.stage(
        "Writing",
        values.count,
        false,
        index -> {
          Path file = folder.resolve(String.format(Locale.ROOT, name, index + 1));
          try {
            if (text) {
              MatrixFiles.write(values.exact(index, 0), values.width, file);
            } else {
              TiffFormat.save(new Cube("", cube.stored.select(1, only -> index), each), file);
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
