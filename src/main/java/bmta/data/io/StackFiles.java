package bmta.data.io;

import bmta.data.image.Images;
import bmta.data.meta.CoordinateSystem;
import bmta.data.meta.Description;
import bmta.data.meta.Sidecars;
import bmta.data.stack.Cube;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The known {@link StackFormat}s, and the choice among them. */
public final class StackFiles {
  /** The formats that are listed as services. */
  public static final StackFiles STANDARD = listed();

  private final List<StackFormat> formats;

  /** What the user has said about the file that is to be opened. */
  final OpenChoices choices;

  private StackFiles(List<StackFormat> formats, OpenChoices choices) {
    this.formats = formats;
    this.choices = choices;
  }

  private static StackFiles listed() {
    List<StackFormat> formats = new ArrayList<>();
    // Under ImageJ, a thread's own class loader may not see the plugin.
    ServiceLoader.load(StackFormat.class, StackFormat.class.getClassLoader()).forEach(formats::add);
    return new StackFiles(formats, OpenChoices.NONE);
  }

  /** The same formats, with one more that is asked first. */
  public StackFiles with(StackFormat first) {
    List<StackFormat> all = new ArrayList<>(formats);
    all.add(0, first);
    return new StackFiles(all, choices);
  }

  /** The same formats, for one file about which the user has made choices. */
  public StackFiles with(OpenChoices made) {
    return new StackFiles(formats, made);
  }

  /** The name without its extension. */
  public static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\.\\p{Alpha}\\w*$", "");
  }

  /** The lower-case extension, without its dot; empty if there is none. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.matches(".+\\.\\p{Alpha}\\w*")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  Optional<StackFormat> readerOf(Path path) {
    return formats.stream().filter(format -> format.reads(path)).findFirst();
  }

  Optional<StackFormat.Writer> writerOf(Path target) {
    return formats.stream()
        .map(format -> format.writer(target))
        .filter(Optional::isPresent)
        .map(Optional::get)
        .findFirst();
  }

  /** The formats that can be written, as a message lists them. */
  String writableNames() {
    return names(format -> format.writer(Paths.get("stack" + format.name())).isPresent());
  }

  private String names(Predicate<StackFormat> wanted) {
    return formats.stream()
        .filter(wanted)
        .map(StackFormat::name)
        .filter(name -> !name.isEmpty())
        .collect(Collectors.joining(" or "));
  }

  /** Opens a file or folder with the first format that reads it. */
  public Cube open(Path path) {
    if (!Files.isDirectory(path) && !Files.isRegularFile(path)) {
      throw new BmtaException("There is no file or folder " + path + ". Check the name.");
    }
    StackFormat format =
        readerOf(path)
            .orElseThrow(
                () ->
                    new BmtaException(
                        "Cannot tell the format of "
                            + path
                            + ". Give a "
                            + names(any -> true)
                            + " file, or a folder of text matrices or images."
                            + (extension(path).matches("[ct]sv|txt|xlsx?")
                                ? " For a table of readings, use Import Measurements, or grid on the command line."
                                : "")));
    try {
      Cube cube = format.open(path, this);
      choices.requireEffect(path);
      cube.about.source = Optional.of(path.toAbsolutePath());
      return cube;
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  /** The same, but it also takes one picture or text matrix, such as a folder may hold. */
  public Cube openStackOrPlane(Path path) {
    if (readerOf(path).filter(StackFormat::servesInFolders).isPresent()) {
      return open(path);
    }
    Description about = new Description();
    return isPicture(path)
        ? openWithImageJ(path)
        : new Cube(
            String.valueOf(path.getFileName()),
            MatrixFiles.read(Collections.singletonList(path), about),
            about);
  }

  /** Whether a file is one that ImageJ opens and no format of ours does. */
  static boolean isPicture(Path file) {
    return extension(file).matches("png|jpe?g|bmp|gif");
  }

  /** Opens an image in memory with ImageJ's own reader. */
  static Cube openWithImageJ(Path file) {
    ImagePlus image = new Opener().openImage(file.toAbsolutePath().toString());
    if (image == null) {
      throw new BmtaException("ImageJ cannot open " + file + ". Save it again as PNG or TIFF.");
    }
    Cube cube = Images.cube(image);
    try {
      new Sidecars(file)
          .place(
              image.getWidth(),
              image.getHeight(),
              Optional.empty(),
              CoordinateSystem.UNKNOWN,
              cube.about)
          .ifPresent(place -> place.describe(cube.about));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    return cube;
  }

  /** Whether a cube came from image files, so that a folder made from it should hold images too. */
  public boolean cameFromImages(Cube cube) {
    return cube.about
        .source
        .flatMap(this::readerOf)
        .filter(format -> format.holdsPictures(cube))
        .isPresent();
  }
}
