package bmta.data.io;

import bmta.data.io.PageOrder.Page;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.LazyStack;
import bmta.data.stack.PixelType;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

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
  public boolean holdsPictures(ImagePlus opened) {
    return PixelType.of(opened) != PixelType.FLOAT64;
  }

  @Override
  public ImagePlus open(Path folder, StackFiles formats) throws IOException {
    Description about = new Description();
    List<Path> files = FolderListing.slices(folder, about);
    Optional<PageOrder> order =
        new FolderNames(files, FolderListing.stems(files)).arrange(folder, formats.choices, about);
    boolean known = formats.readerOf(files.get(0)).filter(StackFormat::servesInFolders).isPresent();
    StackFiles parts = known ? formats.with(formats.choices.forParts()) : formats;
    Function<Path, ImagePlus> imageOpener = known ? parts::open : StackFiles::openWithImageJ;
    Optional<ImagePlus> first =
        Optional.of(files.get(0))
            .filter(file -> known || StackFiles.isPicture(file))
            .map(imageOpener);
    LazyStack all =
        first.isPresent()
            ? images(files, first.get(), imageOpener)
            : MatrixFiles.read(files, about);
    IntStream.range(0, files.size())
        .forEach(i -> all.setSliceLabel(StackFiles.stem(files.get(i)), i + 1));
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
      stack.setSliceLabel(named == null ? null : StackFiles.stem(named.file), i + 1);
    }
    return stack;
  }

  private static LazyStack images(
      List<Path> files, ImagePlus first, Function<Path, ImagePlus> opener) {
    Description shared = Description.of(first);
    IntFunction<ImagePlus> checked =
        i -> {
          ImagePlus image = opener.apply(files.get(i));
          checkSize(
              files, i, image.getWidth(), image.getHeight(), first.getWidth(), first.getHeight());
          if (image.getStackSize() > 1) {
            throw new BmtaException(
                files.get(i)
                    + " has "
                    + image.getStackSize()
                    + " planes, but a folder needs one in each file. Join the files in Fiji, with Bio-Formats or Concatenate.");
          }
          if (PixelType.of(image) != PixelType.of(first)) {
            throw new BmtaException(
                files.get(i)
                    + " has another pixel type than "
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
}
