package bmta.data.io;

import bmta.data.io.PageOrder.Page;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A folder with one file a slice, in natural order: text matrices, or images. */
public final class FolderFormat implements StackFormat {

  @Override
  public boolean reads(Path path) {
    return Files.isDirectory(path);
  }

  /** Text matrices are read as doubles. */
  @Override
  public boolean holdsPictures(Cube opened) {
    return opened.stored.type != PixelType.FLOAT64;
  }

  @Override
  public Cube open(Path folder, StackFiles formats) throws IOException {
    Description about = new Description();
    List<Path> files = FolderListing.slices(folder, about);
    Optional<PageOrder> order =
        new FolderNames(files, FolderListing.stems(files)).arrange(folder, formats.choices, about);
    boolean known = formats.readerOf(files.get(0)).filter(StackFormat::servesInFolders).isPresent();
    StackFiles parts = known ? formats.with(formats.choices.forParts()) : formats;
    Function<Path, Cube> imageOpener = known ? parts::open : StackFiles::openWithImageJ;
    StoredPlanes all =
        known || StackFiles.isPicture(files.get(0))
            ? images(files, imageOpener, about)
            : MatrixFiles.read(files, about);
    about.labels = index -> StackFiles.stem(files.get(index));
    return new Cube(
        String.valueOf(folder.toAbsolutePath().normalize().getFileName()),
        order.map(placed -> arranged(all, placed, about)).orElse(all),
        about);
  }

  /** An absent file borrows the name of another of its frame, so that every frame has a label. */
  private static StoredPlanes arranged(StoredPlanes all, PageOrder order, Description about) {
    Page[] pages = order.inOrder();
    int frame = order.sizes[0] * order.sizes[1];
    about.labels =
        i -> {
          Stream<Page> sameFrame = Arrays.stream(pages, i - i % frame, i - i % frame + frame);
          Page named =
              pages[i] != null
                  ? pages[i]
                  : sameFrame.filter(Objects::nonNull).findFirst().orElse(null);
          return named == null ? "" : StackFiles.stem(named.file);
        };
    return all.select(pages.length, i -> pages[i] == null ? -1 : pages[i].number);
  }

  private static StoredPlanes images(
      List<Path> files, Function<Path, Cube> opener, Description about) {
    Cube first = opener.apply(files.get(0));
    about.measureLike(first.about);
    about.warnings.addAll(first.about.warnings);
    about.display.luts = first.about.display.luts;
    double[] noData = first.about.noData;
    return new StoredPlanes(
        first.stored.width, first.stored.height, files.size(), first.stored.type) {
      @Override
      public Object pixels(int index) {
        Cube image = open(index);
        return type == PixelType.RGB || Arrays.equals(image.about.noData, noData)
            ? image.stored.pixels(0)
            : type.pixels(values(image));
      }

      @Override
      public double[] exact(int index) {
        return values(open(index));
      }

      private Cube open(int index) {
        return requireAlike(files.get(index), opener.apply(files.get(index)), files.get(0), first);
      }

      /** Each file may have its own no-data value; the stack has that of the first. */
      private double[] values(Cube image) {
        double hole = type.nearest(noData.length > 0 ? noData[0] : Double.NaN);
        return Arrays.stream(image.values.exact(0, 0))
            .map(value -> Double.isNaN(value) ? hole : value)
            .toArray();
      }
    };
  }

  private static Cube requireAlike(Path file, Cube image, Path firstFile, Cube first) {
    requireSize(file, image.sizes(), firstFile, first.sizes());
    if (image.stored.count > 1) {
      throw new BmtaException(
          file
              + " has "
              + image.stored.count
              + " planes, but a folder needs one in each file. Join the files in Fiji, with Bio-Formats or Concatenate.");
    }
    if (image.stored.type != first.stored.type) {
      throw new BmtaException(
          file
              + " has another pixel type than "
              + firstFile
              + ". Keep one kind of file in the folder.");
    }
    if ((image.values.hasFunction() || first.values.hasFunction())
        && !Arrays.equals(
            image.about.valueTable.orElse(null), first.about.valueTable.orElse(null))) {
      throw new BmtaException(
          file
              + " has another calibration of its values than "
              + firstFile
              + ". Convert the files to 32-bit, which applies it.");
    }
    if (!first.about.place.flatMap(place -> image.about.place.map(place::coincides)).orElse(true)) {
      throw new BmtaException(
          file
              + " lies elsewhere on Earth, or in another coordinate system, than "
              + firstFile
              + ". Warp all to one grid first.");
    }
    return image;
  }

  /** Each size starts with the width and the height. */
  static void requireSize(Path file, int[] size, Path firstFile, int[] firstSize) {
    if (size[0] != firstSize[0] || size[1] != firstSize[1]) {
      throw new BmtaException(
          String.format(
              Locale.ROOT,
              "%s has %d rows of %d, but %s has %d of %d. Every slice must have the same size; move other files out of the folder.",
              file,
              size[1],
              size[0],
              firstFile.getFileName(),
              firstSize[1],
              firstSize[0]));
    }
  }
}
