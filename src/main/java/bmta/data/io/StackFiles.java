package bmta.data.io;

import bmta.data.image.Images;
import bmta.data.meta.Description;
import bmta.data.meta.Sidecars;
import bmta.data.stack.Cube;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The known {@link StackFormat}s, and the choice among them. */
public final class StackFiles {
  /** The formats that are listed as services. */
  public static final StackFiles STANDARD =
      new StackFiles(Collections.emptyList(), OpenChoices.NONE);

  /** Under ImageJ, a thread's own class loader may not see the plugin. */
  private static final ServiceLoader<StackFormat> LISTED =
      ServiceLoader.load(StackFormat.class, StackFormat.class.getClassLoader());

  private static final Pattern EXTENSION = Pattern.compile("\\.(\\p{Alpha}\\w*+)$");

  /** The formats that are asked before the listed ones. */
  private final List<StackFormat> formats;

  /** What the user has said about the file that is to be opened. */
  final OpenChoices choices;

  private StackFiles(List<StackFormat> formats, OpenChoices choices) {
    this.formats = formats;
    this.choices = choices;
  }

  /** The first format that is wanted. Those after it are not even loaded. */
  private Optional<StackFormat> first(Predicate<StackFormat> wanted) {
    synchronized (LISTED) {
      for (Iterable<StackFormat> some : Arrays.asList(formats, LISTED)) {
        for (StackFormat format : some) {
          if (wanted.test(format)) {
            return Optional.of(format);
          }
        }
      }
    }
    return Optional.empty();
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
    return EXTENSION.matcher(file.getFileName().toString()).replaceFirst("");
  }

  /** The lower-case extension, without its dot; empty if there is none. */
  public static String extension(Path file) {
    Matcher end = EXTENSION.matcher(String.valueOf(file.getFileName()));
    return end.find() && end.start() > 0 ? end.group(1).toLowerCase(Locale.ROOT) : "";
  }

  Optional<StackFormat> readerOf(Path path) {
    return first(format -> format.reads(path));
  }

  Optional<StackFormat.Writer> writerOf(Path target) {
    return first(format -> format.matchesName(target)).flatMap(StackFormat::writer);
  }

  /** The formats that can be written, as a message lists them. */
  String writableNames() {
    return names(format -> format.writer().isPresent());
  }

  private String names(Predicate<StackFormat> wanted) {
    List<StackFormat> all = new ArrayList<>(formats);
    synchronized (LISTED) {
      LISTED.forEach(all::add);
    }
    return all.stream()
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
    Optional<StackFormat> format = readerOf(path);
    if (!format.isPresent()) {
      boolean table = extension(path).matches("[ct]sv|txt|xlsx?");
      throw new BmtaException(
          String.format(
              "Cannot tell the format of %s. Give a %s file, or a folder of text matrices or images.%s",
              path,
              names(any -> true),
              table
                  ? " For a table of readings, use Import Measurements, or grid on the command line."
                  : ""));
    }
    try {
      Cube cube = format.get().open(path, this);
      choices.requireEffect(path);
      cube.about.source = Optional.of(path.toAbsolutePath());
      return cube;
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  /** Opens a stack, or one picture or text matrix such as a folder may hold. */
  public Cube openStackOrPlane(Path path) {
    if (readerOf(path).filter(StackFormat::servesInFolders).isPresent()) {
      return open(path);
    }
    if (isPicture(path)) {
      return openWithImageJ(path);
    }
    Description about = new Description();
    StoredPlanes plane = MatrixFiles.read(Collections.singletonList(path), about);
    return new Cube(String.valueOf(path.getFileName()), plane, about);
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
          .describe(image.getWidth(), image.getHeight(), Optional.empty(), cube.about);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    return cube;
  }

  /** Whether a cube came from image files, so that a folder made from it should hold images too. */
  public boolean cameFromImages(Cube cube) {
    Optional<StackFormat> format = cube.about.source.flatMap(this::readerOf);
    return format.isPresent() && format.get().holdsPictures(cube);
  }
}
