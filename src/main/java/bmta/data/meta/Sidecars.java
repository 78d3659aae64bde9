package bmta.data.meta;

import bmta.data.text.Numbers;
import bmta.data.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files that a GIS keeps beside a raster: GDAL's {@code .aux.xml}, a world file and {@code
 * .prj}.
 */
public final class Sidecars {
  /** The names of all such files, and of masks and overviews. */
  public static final Pattern NAME =
      Pattern.compile("(?i).*\\.(?:aux\\.xml|prj|wld|(?:tf|pg|jg|bp|gf|tiff?|png|jpe?g)w|msk|ovr)");

  private final Path raster;
  private final Optional<XmlElement> auxiliary;

  /** Reads the {@code .aux.xml}, if there is one. */
  public Sidecars(Path raster) throws IOException {
    this.raster = raster;
    Optional<Path> file = find(raster.getFileName().toString(), "aux.xml");
    String xml = file.map(TextFiles::read).orElse("");
    auxiliary =
        XmlElement.find(
            "PAMDataset", xml, file.map(Path::getFileName).map(Path::toString).orElse(""));
  }

  private Optional<Path> find(String stem, String... endings) {
    return Arrays.stream(endings)
        .flatMap(ending -> Stream.of(ending, ending.toUpperCase(Locale.ROOT)))
        .map(ending -> raster.resolveSibling(stem + "." + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The TIFF file that marks the pixels without data. */
  public Optional<Path> mask() {
    return find(raster.getFileName().toString(), "msk");
  }

  /** The elements of a name in the {@code .aux.xml}. */
  List<XmlElement> elements(String name) {
    return auxiliary.map(root -> root.children(name)).orElseGet(ArrayList::new);
  }

  private String content(String name) {
    return elements(name).stream().map(XmlElement::content).collect(Collectors.joining());
  }

  private static double[] numbers(String text, String separator) {
    return Pattern.compile(separator)
        .splitAsStream(Numbers.plain(text).trim())
        .flatMapToDouble(word -> Numbers.machine(word.trim().replace(',', '.')))
        .filter(Double::isFinite)
        .toArray();
  }

  /** Gives a description the place and pixel size of a raster that names no system itself. */
  public void describe(int width, int height, Optional<EarthPlace> own, Description about) {
    place(width, height, own, CoordinateSystem.UNKNOWN, about)
        .ifPresent(place -> place.describe(about));
  }

  /**
   * The raster's place. As in GDAL, the {@code .aux.xml} counts first, then the raster's own place,
   * then the others.
   */
  Optional<EarthPlace> place(
      int width,
      int height,
      Optional<EarthPlace> own,
      CoordinateSystem ownSystem,
      Description about) {
    String name = raster.getFileName().toString();
    String stem = name.replaceFirst("\\.\\w++$", "");
    String ending =
        name.substring(Math.min(name.length(), stem.length() + 1)).toLowerCase(Locale.ROOT);
    double[] affine = numbers(content("GeoTransform"), ",");
    if (affine.length != 6 && own.isPresent()) {
      affine = own.get().fromCorner();
    }
    Optional<Path> world =
        find(stem, ending.replaceFirst("(?<=^.).*(?=.$)", "") + "w", ending + "w", "wld");
    if (affine.length != 6 && world.isPresent()) {
      double[] w = numbers(TextFiles.read(world.get()), "\\s++");
      if (w.length == 6) {
        // It gives the middle of the first pixel.
        double west = w[4] - (w[0] + w[2]) / 2;
        double north = w[5] - (w[1] + w[3]) / 2;
        affine = new double[] {west, w[0], w[2], north, w[1], w[3]};
      } else {
        about.warnings.add(
            world.get().getFileName()
                + " does not hold six numbers, so it is left out. Write it again.");
      }
    }
    if (affine.length != 6) {
      return Optional.empty();
    }
    CoordinateSystem system = ownSystem;
    Optional<Path> prj = find(stem, "prj");
    if (!content("SRS").isEmpty()) {
      system = CoordinateSystem.ofWkt(content("SRS"), name + ".aux.xml", about);
    } else if (!system.isKnown() && prj.isPresent()) {
      String source = prj.get().getFileName().toString();
      system = CoordinateSystem.ofWkt(TextFiles.read(prj.get()), source, about);
    }
    return Optional.of(EarthPlace.of(width, height, affine, system));
  }
}
