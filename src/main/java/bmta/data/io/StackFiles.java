package bmta.data.io;

import bmta.data.stack.PixelType;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Opens and saves stacks, picking the format by the file's extension. */
public final class StackFiles {
  private StackFiles() {}

  /** Opens a kind of file that this class leaves to its caller. */
  public interface Reader {
    /** The stack, read on demand where that can be done. */
    ImagePlus open(Path file) throws IOException;
  }

  /** The lower-case extension, without its dot; empty if there is none. */
  static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.matches(".+\\.\\p{Alpha}\\w*")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  static boolean isTiff(Path file) {
    return extension(file).matches("tiff?|btf|tf8");
  }

  /** Opens a .npy file, a folder or a TIFF file, the last through the given reader. */
  public static ImagePlus open(Path path, Reader tiffs) {
    try {
      ImagePlus image;
      if (Files.isDirectory(path)) {
        image =
            FolderFormat.open(
                path,
                file ->
                    isTiff(file) || extension(file).equals("npy")
                        ? open(file, tiffs)
                        : openWithImageJ(file));
      } else if (!Files.isRegularFile(path)) {
        throw new BmtaException("There is no file or folder " + path + ". Check the name.");
      } else if (extension(path).equals("npy")) {
        image = NpyFormat.open(path);
      } else if (isTiff(path)) {
        image = tiffs.open(path);
      } else {
        throw new BmtaException(
            "Cannot tell the format of "
                + path
                + ". Give a .tif or .npy file, or a folder of text matrices or images.");
      }
      if (PixelType.of(image) == PixelType.INT16) {
        image.getLocalCalibration().setSigned16BitCalibration();
      }
      FileInfo origin = new FileInfo();
      origin.directory = path.toAbsolutePath().getParent() + File.separator;
      origin.fileName = String.valueOf(path.getFileName());
      image.setFileInfo(origin);
      return image;
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  /** Opens an image in memory with ImageJ's own reader. */
  public static ImagePlus openWithImageJ(Path file) {
    ImagePlus image = new Opener().openImage(file.toAbsolutePath().toString());
    if (image == null) {
      throw new BmtaException(
          "ImageJ cannot open " + file + ". Open it with Bio-Formats, or use BMTA's command line.");
    }
    return image;
  }

  /** The file or folder that an image was opened from, if any. */
  public static Optional<Path> origin(ImagePlus image) {
    FileInfo origin = image.getOriginalFileInfo();
    boolean known =
        origin != null
            && origin.directory != null
            && origin.fileName != null
            && new File(origin.directory, origin.fileName).exists();
    return known
        ? Optional.of(new File(origin.directory, origin.fileName).toPath())
        : Optional.empty();
  }

  /**
   * Writes into a file or folder that {@link OutputFiles} made, in the format of the target's name.
   */
  static void save(ImagePlus image, Path target, Path staged, boolean text) throws IOException {
    if (Files.isDirectory(staged)) {
      FolderFormat.save(image, staged, text);
    } else if (isTiff(target)) {
      TiffFormat.save(image, staged);
    } else {
      NpyFormat.save(image, staged);
    }
  }

  /**
   * Whether an image came from image files, so that a folder made from it should hold images too.
   */
  public static boolean cameFromImages(ImagePlus image) {
    return origin(image)
        .map(
            path ->
                Files.isDirectory(path) ? PixelType.of(image) != PixelType.FLOAT64 : isTiff(path))
        .orElse(false);
  }
}
