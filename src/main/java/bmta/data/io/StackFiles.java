package bmta.data.io;

import bmta.data.meta.Description;
import bmta.data.meta.TiffTags;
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
  public ImagePlus open(Path path) {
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
      ImagePlus image = format.open(path, this);
      choices.requireEffect(path);
      if (PixelType.of(image) == PixelType.INT16) {
        String unit = image.getLocalCalibration().getValueUnit();
        image.getLocalCalibration().setSigned16BitCalibration();
        image.getLocalCalibration().setValueUnit(unit);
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

  /** The same, but it also takes one picture or text matrix, such as a folder may hold. */
  public ImagePlus openStackOrPlane(Path path) {
    if (readerOf(path).filter(StackFormat::servesInFolders).isPresent()) {
      return open(path);
    }
    return isPicture(path)
        ? openWithImageJ(path)
        : new ImagePlus(
            String.valueOf(path.getFileName()),
            MatrixFiles.read(Collections.singletonList(path), new Description()));
  }

  /** Whether a file is one that ImageJ opens and no format of ours does. */
  static boolean isPicture(Path file) {
    return extension(file).matches("png|jpe?g|bmp|gif");
  }

  /** Opens an image in memory with ImageJ's own reader. */
  static ImagePlus openWithImageJ(Path file) {
    ImagePlus image = new Opener().openImage(file.toAbsolutePath().toString());
    if (image == null) {
      throw beyondImageJ(file);
    }
    return image;
  }

  static BmtaException beyondImageJ(Path file) {
    return new BmtaException(
        "ImageJ cannot open " + file + ". Open it with Bio-Formats, or use BMTA's command line.");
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
   * A warning for a plain stack that ImageJ's own reader made of a TIFF file, if the file declares
   * channels, depths or positions that it has put in one row.
   */
  public Optional<String> flattened(ImagePlus image) {
    Optional<Path> file = origin(image).filter(path -> new TiffFormat().reads(path));
    // Our own formats leave no description, and Bio-Formats marks its images with their series.
    if (!file.isPresent()
        || image.getNDimensions() != 3
        || image.getProperty("Series") != null
        || image.getOriginalFileInfo().description == null) {
      return Optional.empty();
    }
    try (TiffTags tags = TiffTags.open(file.get(), Integer.MAX_VALUE)) {
      if (tags.count() != image.getStackSize()
          || DescribedTiff.isImageJs(tags)
          || DescribedTiff.isPlain(tags)) {
        return Optional.empty();
      }
      ImagePlus declared = TiffFormat.openDescribed(file.get(), this, TiffFormat::pictures);
      return Optional.of(
              image.getTitle()
                  + " was opened as one row of "
                  + tags.count()
                  + " slices, but its file declares channels, depths or positions, which are now mixed. Open it with BMTA Open Stack.")
          .filter(
              unused -> declared.getNDimensions() > 3 || declared.getStackSize() < tags.count());
    } catch (IOException | BmtaException e) {
      // The image is whole without its file.
      return Optional.empty();
    }
  }

  /**
   * Whether an image came from image files, so that a folder made from it should hold images too.
   */
  public boolean cameFromImages(ImagePlus image) {
    return origin(image)
        .flatMap(this::readerOf)
        .filter(format -> format.holdsPictures(image))
        .isPresent();
  }
}
