package bmta.data.io;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Workers;
import bmta.data.io.PageOrder.Page;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.LazyStack;
import bmta.data.stack.PixelType;
import bmta.data.text.Coordinates;
import bmta.data.text.LabelNumbers;
import bmta.data.text.NameSpellings;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
      Pattern.compile(
          "(?i)\\..*|.*(?:coord|readme).*|thumbs\\.db|desktop\\.ini|.*~|.*\\.(?:prj|tfw|ovr|aux\\.xml)");

  /** The names of files that may hold coordinates. */
  private static final Pattern COORDINATES =
      Pattern.compile(
          "(?i)(?!\\.)(?:.*(?:coord|time_?stamp).*|(?:frame_?)?times?|dates)\\.(?:txt|csv|tsv|dat)");

  /** The names that {@link #save} gives. */
  private static final Pattern WRITTEN = Pattern.compile("slice_\\d++\\.(?:txt|tif)");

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
    Description about = new Description();
    List<Path> files = slices(folder, about);
    Optional<PageOrder> order =
        new FolderNames(files, stems(files)).arrange(folder, formats.choices, about);
    StackFiles parts = formats.with(OpenChoices.PART);
    boolean known = formats.readerOf(files.get(0)).filter(StackFormat::servesInFolders).isPresent();
    Function<Path, ImagePlus> imageOpener = known ? parts::open : StackFiles::openWithImageJ;
    Optional<ImagePlus> first =
        Optional.of(files.get(0))
            .filter(file -> known || StackFiles.isPicture(file))
            .map(imageOpener);
    LazyStack all =
        first.isPresent()
            ? images(files, first.get(), imageOpener)
            : MatrixFiles.read(files, about);
    IntStream.range(0, files.size()).forEach(i -> all.setSliceLabel(stem(files.get(i)), i + 1));
    LazyStack stack = order.map(placed -> arranged(all, placed)).orElse(all);
    first
        .filter(plane -> plane.getBitDepth() != 24)
        .ifPresent(plane -> stack.setColorModel(plane.getProcessor().getLut()));
    ImagePlus image =
        new ImagePlus(String.valueOf(folder.toAbsolutePath().normalize().getFileName()), stack);
    if (first.isPresent()) {
      image.setCalibration(first.get().getCalibration());
      Description own = Description.of(first.get());
      about.noData = own.noData;
      about.place = own.place;
    }
    return about.applyTo(image);
  }

  /** An absent file borrows the name of another of its frame, so that every frame has a label. */
  private static LazyStack arranged(LazyStack all, PageOrder order) {
    Page[] pages = order.inOrder();
    LazyStack stack =
        new GatheredStack(
            all,
            pages.length,
            i -> Optional.ofNullable(pages[i]).map(page -> all),
            i -> pages[i].number);
    int frame = order.sizes[0] * order.sizes[1];
    for (int i = 0; i < pages.length; i++) {
      Page named = pages[i];
      for (int k = 0; named == null && k < frame; k++) {
        named = pages[i / frame * frame + k];
      }
      stack.setSliceLabel(named == null ? null : stem(named.file), i + 1);
    }
    return stack;
  }

  private static List<String> stems(List<Path> files) {
    return files.stream().map(FolderFormat::stem).collect(Collectors.toList());
  }

  private static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\.\\p{Alpha}\\w*$", "");
  }

  /** Describes the files of coordinates in a folder, and returns them. */
  public static List<Path> noteCoordinates(Path folder, Description about) throws IOException {
    List<Path> beside;
    try (Stream<Path> entries = Files.list(folder)) {
      beside =
          entries
              .filter(file -> COORDINATES.matcher(file.getFileName().toString()).matches())
              .sorted()
              .collect(Collectors.toList());
    }
    // Slices may be named timestamp_1.txt and so on.
    List<Path> aside = beside.size() <= 2 ? beside : new ArrayList<>();
    CoordinateFiles.describe(aside, about);
    return aside;
  }

  /** The files that have the folder's most common extension. */
  private static List<Path> slices(Path folder, Description about) throws IOException {
    List<Path> aside = noteCoordinates(folder, about);
    Map<String, List<Path>> byExtension;
    try (Stream<Path> entries = Files.list(folder)) {
      byExtension =
          entries
              .filter(
                  file ->
                      Files.isRegularFile(file)
                          && !aside.contains(file)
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
    List<String> names = NameSpellings.spelledOut(stems(files));
    Map<Path, String> keys = new HashMap<>();
    IntStream.range(0, files.size()).forEach(i -> keys.put(files.get(i), naturalKey(names.get(i))));
    files.sort(
        Comparator.<Path, String>comparing(keys::get).thenComparing(Comparator.naturalOrder()));
    sortByValue(files);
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
      Map<Path, Double> values = new HashMap<>();
      IntStream.range(0, files.size())
          .forEach(i -> values.put(files.get(i), places.get().values[i]));
      files.sort(Comparator.comparing(values::get));
    }
  }

  /**
   * Makes numbers equally long and positive, so that h2 sorts before h10 and s_-0.4 before s_-0.2.
   */
  public static String naturalKey(String name) {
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
    Description shared = Description.of(first);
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
          Optional<EarthPlace> place = Description.of(image).place;
          if (place.isPresent()
              && shared.place.isPresent()
              && !shared.place.get().coincides(place.get())) {
            throw new BmtaException(
                files.get(i)
                    + " lies elsewhere on Earth than "
                    + files.get(0)
                    + ". Warp all to one grid first.");
          }
          return image;
        };
    return new LazyStack(first.getWidth(), first.getHeight(), files.size(), PixelType.of(first)) {
      @Override
      public Object pixels(int index) {
        ImagePlus image = checked.apply(index);
        return type == PixelType.RGB || Arrays.equals(Description.of(image).noData, shared.noData)
            ? image.getProcessor().getPixels()
            : type.pixels(values(image));
      }

      @Override
      public double[] exact(int index) {
        return values(checked.apply(index));
      }

      /** Each file may have its own no-data value; the stack has that of the first. */
      private double[] values(ImagePlus image) {
        double hole = shared.noData.length > 0 ? shared.noData[0] : Double.NaN;
        return Arrays.stream(new CalibratedPlanes(image).exact(0, 0))
            .map(value -> Double.isNaN(value) ? type.nearest(hole) : value)
            .toArray();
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

  /** Whether {@link #save} wrote a file. */
  static boolean wrote(Path file) {
    String name = file.getFileName().toString();
    return WRITTEN.matcher(name).matches()
        || (name.equals(CoordinateFiles.IN_FOLDER) && CoordinateFiles.isOwn(file));
  }

  /** Writes one file a plane into an empty folder. */
  static void save(ImagePlus image, Path folder, FolderContent content) throws IOException {
    boolean text = content == FolderContent.TEXT;
    CalibratedPlanes values = new CalibratedPlanes(image);
    if (text && values.components > 1) {
      throw new BmtaException(
          "A text matrix cannot hold RGB. Use format=tif, or split the channels.");
    }
    Optional<Coordinates> places =
        CoordinateFiles.of(image).filter(own -> own.values.length == values.count);
    if (places.isPresent()) {
      Files.write(
          folder.resolve(CoordinateFiles.IN_FOLDER),
          CoordinateFiles.text(places.get()).getBytes(StandardCharsets.UTF_8));
    }
    Description each = new Description();
    each.place = Description.of(image).place;
    each.noData = values.noData();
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
              TiffFormat.save(each.applyTo(plane), file);
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
