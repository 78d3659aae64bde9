package bmta.data.io;

import bmta.data.io.PageOrder.Page;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A folder with one file a slice, in natural order: text matrices, or images. */
public final class FolderFormat implements StackFormat {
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
    Optional<Cube> first =
        Optional.of(files.get(0))
            .filter(file -> known || StackFiles.isPicture(file))
            .map(imageOpener);
    StoredPlanes all =
        first.isPresent()
            ? images(files, first.get(), imageOpener)
            : MatrixFiles.read(files, about);
    about.labels = index -> StackFiles.stem(files.get(index));
    if (first.isPresent()) {
      Description own = first.get().about;
      about.scaleLike(own);
      about.valueUnit = own.valueUnit;
      about.valueTable = own.valueTable;
      about.noData = own.noData;
      about.warnings.addAll(own.warnings);
      about.display.luts = own.display.luts;
    }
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
        i ->
            Stream.concat(
                    Stream.of(pages[i]), Arrays.stream(pages, i - i % frame, i - i % frame + frame))
                .filter(Objects::nonNull)
                .findFirst()
                .map(page -> StackFiles.stem(page.file))
                .orElse("");
    return all.gathered(
        pages.length, i -> Optional.ofNullable(pages[i]).map(page -> all), i -> pages[i].number);
  }

  private static StoredPlanes images(List<Path> files, Cube first, Function<Path, Cube> opener) {
    Description shared = first.about;
    IntFunction<Cube> checked =
        i -> {
          Cube image = opener.apply(files.get(i));
          checkSize(
              files,
              i,
              image.stored.width,
              image.stored.height,
              first.stored.width,
              first.stored.height);
          if (image.stored.count > 1) {
            throw new BmtaException(
                files.get(i)
                    + " has "
                    + image.stored.count
                    + " planes, but a folder needs one in each file. Join the files in Fiji, with Bio-Formats or Concatenate.");
          }
          if (image.stored.type != first.stored.type) {
            throw new BmtaException(
                files.get(i)
                    + " has another pixel type than "
                    + files.get(0)
                    + ". Keep one kind of file in the folder.");
          }
          Optional<EarthPlace> place = image.about.place;
          if (place.isPresent()
              && shared.place.isPresent()
              && !shared.place.get().coincides(place.get())) {
            throw new BmtaException(
                files.get(i)
                    + " lies elsewhere on Earth, or in another coordinate system, than "
                    + files.get(0)
                    + ". Warp all to one grid first.");
          }
          return image;
        };
    return new StoredPlanes(
        first.stored.width, first.stored.height, files.size(), first.stored.type) {
      @Override
      public Object pixels(int index) {
        Cube image = checked.apply(index);
        return type == PixelType.RGB || Arrays.equals(image.about.noData, shared.noData)
            ? image.stored.pixels(0)
            : type.pixels(values(image));
      }

      @Override
      public double[] exact(int index) {
        return values(checked.apply(index));
      }

      /** Each file may have its own no-data value; the stack has that of the first. */
      private double[] values(Cube image) {
        double hole = shared.noData.length > 0 ? shared.noData[0] : Double.NaN;
        return Arrays.stream(image.values.exact(0, 0))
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
}
