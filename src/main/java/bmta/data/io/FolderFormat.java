package bmta.data.io;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Workers;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.LazyStack;
import bmta.data.stack.PixelType;
import bmta.data.text.Numbers;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder with one file a slice, in natural order: text matrices, or images. */
public final class FolderFormat implements StackFormat {
  /** Files that lie beside the slices and are none. */
  private static final Pattern ASIDE =
      Pattern.compile("(?i)\\..*|.*(?:coord|readme).*|thumbs\\.db|desktop\\.ini|.*~");

  /** The pictures that ImageJ opens and no format of ours does. */
  private static final Pattern PICTURE = Pattern.compile("png|jpe?g|bmp|gif");

  /** The names that {@link #save} gives. */
  static final Pattern WRITTEN = Pattern.compile("slice_\\d++\\.(?:txt|tif)");

  /** A dash straight after a letter or digit is a hyphen, not a sign. */
  private static final Pattern NUMBER =
      Pattern.compile("(?:(?<![\\p{L}\\d])-|\\+)?\\d++(?:\\.\\d++)?");

  @Override
  public String name() {
    return "";
  }

  @Override
  public boolean reads(Path path) {
    return Files.isDirectory(path);
  }

  /** Text matrices are read as doubles. */
  @Override
  public boolean holdsPictures(ImagePlus opened) {
    return PixelType.of(opened) != PixelType.FLOAT64;
  }

  @Override
  public ImagePlus open(Path folder, StackFiles formats) throws IOException {
    List<Path> files = slices(folder);
    boolean known = formats.readerOf(files.get(0)).isPresent();
    Function<Path, ImagePlus> imageOpener = known ? formats::open : StackFiles::openWithImageJ;
    Optional<ImagePlus> first =
        Optional.of(files.get(0))
            .filter(file -> known || PICTURE.matcher(StackFiles.extension(file)).matches())
            .map(imageOpener);
    LazyStack stack =
        first.isPresent() ? images(files, first.get(), imageOpener) : MatrixFiles.read(files);
    first
        .filter(plane -> plane.getBitDepth() != 24)
        .ifPresent(plane -> stack.setColorModel(plane.getProcessor().getLut()));
    for (int i = 0; i < files.size(); i++) {
      stack.setSliceLabel(stem(files.get(i)), i + 1);
    }
    ImagePlus image =
        new ImagePlus(String.valueOf(folder.toAbsolutePath().normalize().getFileName()), stack);
    first.ifPresent(plane -> image.setCalibration(plane.getCalibration()));
    return image;
  }

  private static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\.\\p{Alpha}\\w*$", "");
  }

  /** The files that have the folder's most common extension. */
  private static List<Path> slices(Path folder) throws IOException {
    Map<String, List<Path>> byExtension;
    try (Stream<Path> entries = Files.list(folder)) {
      byExtension =
          entries
              .filter(
                  file ->
                      Files.isRegularFile(file)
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
                            + " holds no slices. Put one text matrix or image for each slice in it."));
    Limits.checkCount(files.size(), "The folder");
    List<String> names =
        Numbers.withSignsApart(files.stream().map(FolderFormat::stem).collect(Collectors.toList()));
    Map<Path, String> keys = new HashMap<>();
    IntStream.range(0, files.size()).forEach(i -> keys.put(files.get(i), naturalKey(names.get(i))));
    files.sort(
        Comparator.<Path, String>comparing(keys::get).thenComparing(Comparator.naturalOrder()));
    // One slice under another extension would shift all those after it.
    Set<String> stems = files.stream().map(FolderFormat::stem).collect(Collectors.toSet());
    String shape = stem(files.get(0)).replaceAll("\\d++", "0");
    Optional<Path> stray =
        byExtension.values().stream()
            .flatMap(List::stream)
            .filter(
                file ->
                    !stems.contains(stem(file))
                        && stem(file).replaceAll("\\d++", "0").equals(shape))
            .findFirst();
    if (stray.isPresent()) {
      throw new BmtaException(
          stray.get()
              + " is named like a slice, but has another extension than "
              + files.get(0).getFileName()
              + ". Rename it, or move it out.");
    }
    return files;
  }

  /**
   * Makes numbers equally long and positive, so that h2 sorts before h10 and s_-0.4 before s_-0.2.
   */
  private static String naturalKey(String name) {
    Matcher number = NUMBER.matcher(name.toLowerCase(Locale.ROOT));
    StringBuffer key = new StringBuffer();
    while (number.find()) {
      number.appendReplacement(
          key,
          new BigDecimal(number.group())
              .add(new BigDecimal("5e40"))
              .setScale(30, RoundingMode.DOWN)
              .toPlainString());
    }
    return number.appendTail(key).toString();
  }

  private static LazyStack images(
      List<Path> files, ImagePlus first, Function<Path, ImagePlus> opener) {
    IntFunction<ImagePlus> checked =
        i -> {
          ImagePlus image = opener.apply(files.get(i));
          checkSize(
              files, i, image.getWidth(), image.getHeight(), first.getWidth(), first.getHeight());
          if (image.getStackSize() > 1 || PixelType.of(image) != PixelType.of(first)) {
            throw new BmtaException(
                files.get(i)
                    + " is no single plane of the type of "
                    + files.get(0)
                    + ". Keep one kind of file in the folder.");
          }
          return image;
        };
    return new LazyStack(first.getWidth(), first.getHeight(), files.size(), PixelType.of(first)) {
      @Override
      public Object pixels(int index) {
        return checked.apply(index).getProcessor().getPixels();
      }

      @Override
      public double[] exact(int index) {
        return new CalibratedPlanes(checked.apply(index)).exact(0, 0);
      }
    };
  }

  static void checkSize(
      List<Path> files, int index, int width, int height, int firstWidth, int firstHeight) {
    if (width != firstWidth || height != firstHeight) {
      throw new BmtaException(
          files.get(index)
              + " has "
              + height
              + " rows of "
              + width
              + ", but "
              + files.get(0).getFileName()
              + " has "
              + firstHeight
              + " of "
              + firstWidth
              + ". Every slice must have the same size; move other files out of the folder.");
    }
  }

  /** Writes one file a plane into an empty folder. */
  static void save(ImagePlus image, Path folder, FolderContent content) {
    boolean text = content == FolderContent.TEXT;
    CalibratedPlanes values = new CalibratedPlanes(image);
    if (text && values.components > 1) {
      throw new BmtaException(
          "A text matrix cannot hold RGB. Use format=tif, or split the channels.");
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
              ImagePlus plane = new ImagePlus("", image.getStack().getProcessor(index + 1));
              plane.setCalibration(image.getCalibration());
              TiffFormat.save(plane, file);
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
