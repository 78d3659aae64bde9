package bmta.data.io;

import bmta.data.meta.TiffTags;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Reads every kind of TIFF, on demand. It needs TwelveMonkeys, which only the command line ships,
 * so it is not listed as a service: the command line puts it before {@link TiffFormat}.
 */
public final class AnyTiffFormat implements StackFormat {
  @Override
  public String name() {
    return "";
  }

  @Override
  public boolean reads(Path path) {
    return new TiffFormat().reads(path);
  }

  @Override
  public ImagePlus open(Path file, StackFiles formats) throws IOException {
    try (TiffTags tags = TiffTags.open(file, 1)) {
      tags.requireSound(0);
      Optional<ImagePlus> own =
          DescribedTiff.isImageJs(tags) && tags.whole(0, TiffTags.COMPRESSION, 1) == 1
              ? TiffFormat.openOwn(file)
              : Optional.empty();
      return own.isPresent() ? own.get() : TiffFormat.openDescribed(file, formats, AnyTiff::read);
    }
  }
}
