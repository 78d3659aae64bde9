package bmta.data.io;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Limits;
import bmta.data.meta.Description;
import bmta.data.meta.FileBytes;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * HDF5 files, and the two formats that are built on them: MATLAB 7.3 and NetCDF-4. One variable is
 * read, on demand. Its shape means what it does in {@link NpyFormat} or {@link MatFormat}, unless
 * {@link Hdf5Axes} finds that its dimensions have names.
 */
public final class Hdf5Format implements StackFormat {
  /** Where the signature lies after MATLAB's header. */
  private static final int AFTER_HEADER = 512;

  @Override
  public String name() {
    return ".h5";
  }

  @Override
  public boolean reads(Path path) {
    String extension = StackFiles.extension(path);
    return Files.isRegularFile(path)
        && (extension.matches("h5|hdf5|he5")
            || (extension.matches("mat|nc4?|cdf|hdf")
                && (hasText(path, 1, "HDF") || hasText(path, AFTER_HEADER + 1, "HDF"))));
  }

  private static boolean hasText(Path file, int position, String text) {
    byte[] head = FileBytes.head(file, position + text.length());
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(text, position);
  }

  @Override
  public Cube open(Path file, StackFiles formats) throws IOException {
    try (HdfFile root = new HdfFile(file)) {
      return open(root, hasText(file, 0, "MATLAB"), formats.choices);
    } catch (BmtaException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // The library trusts the sizes and the links that a file claims.
      throw new IOException("it is no HDF5 file, is damaged, or has virtual datasets", e);
    }
  }

  private static Cube open(HdfFile root, boolean matlab, OpenChoices choices) throws IOException {
    Path file = root.getFileAsPath();
    Map<String, List<Dataset>> variables = new Hdf5Variables(root, matlab).all;
    Map<String, Integer> ranks = new LinkedHashMap<>();
    variables.forEach((name, parts) -> ranks.put(name, rank(parts)));
    Description about = new Description();
    String name = choices.variable(file, ranks, about);
    List<Dataset> parts = variables.get(name);
    StoredPlanes stack =
        parts.size() > 1
            ? row(root, parts, matlab, about)
            : array(root, parts.get(0), matlab, about);
    if (!about.coordinates.isPresent()) {
      int slices =
          about.dimensions.map(sizes -> sizes[2] > 1 ? sizes[2] : sizes[1]).orElse(stack.count);
      Map<String, double[]> vectors = new LinkedHashMap<>();
      for (Map.Entry<String, List<Dataset>> other : variables.entrySet()) {
        Dataset data = other.getValue().get(0);
        if (ranks.get(other.getKey()) == 1
            && data.getSize() == slices
            && Hdf5Array.isNumeric(data)
            && !other.getKey().equals(name)
            && data.getAttribute("CLASS") == null) {
          vectors.put(other.getKey(), new Hdf5Array(root, data).vector());
        }
      }
      MatFormat.offerAxis(vectors, about);
    }
    about.variable = name.replaceFirst(".*[./]", "").replaceFirst("^(?!\\p{Alpha}\\w*+$).*", "");
    return new Cube(file.getFileName().toString(), stack, about);
  }

  /**
   * The dimensions that are longer than one, up to a stack's three. Coordinates count for less than
   * the values that lie at them.
   */
  private static int rank(List<Dataset> parts) {
    Dataset first = parts.stream().filter(data -> !Hdf5Variables.isEmpty(data)).findFirst().get();
    long own = Arrays.stream(first.getDimensions()).filter(size -> size > 1).count();
    return Hdf5Axes.holdsCoordinates(first)
        ? 0
        : (int) Math.min(3, own + (parts.size() > 1 ? 1 : 0));
  }

  private static StoredPlanes array(HdfFile root, Dataset data, boolean matlab, Description about)
      throws IOException {
    Hdf5Array array = new Hdf5Array(root, data);
    Hdf5Axes axes = new Hdf5Axes(root, data, matlab);
    int width = array.length(axes.x);
    int height = array.length(axes.y);
    double count = axes.planes();
    Limits.checkStack(width, height, count);
    boolean upwards = axes.describe(about);
    Function<int[], double[]> planes = array.planes(axes.x, axes.y);
    about.valueUnit = Hdf5Variables.text(data, "units");
    IntFunction<double[]> stored = index -> planes.apply(axes.placeOf(index));
    IntFunction<double[]> upright = upwards ? index -> flipped(stored.apply(index), width) : stored;
    return unpacked(data, array, StoredPlanes.of(width, height, (int) count, array.type, upright));
  }

  private static double[] flipped(double[] plane, int width) {
    double[] flipped = new double[plane.length];
    for (int start = 0; start < plane.length; start += width) {
      System.arraycopy(plane, start, flipped, plane.length - width - start, width);
    }
    return flipped;
  }

  /**
   * Applies the attributes of NetCDF's conventions: the values that mean no data, then the scale.
   */
  private static StoredPlanes unpacked(Dataset data, Hdf5Array array, StoredPlanes stored) {
    boolean unsigned = Hdf5Variables.text(data, "_Unsigned").equalsIgnoreCase("true");
    double wrap = unsigned ? Math.scalb(1.0, Byte.SIZE * stored.type.bytes) : 0;
    DoubleUnaryOperator meant = value -> value < 0 ? value + wrap : value;
    Function<String, DoubleStream> raw =
        key -> Arrays.stream(Hdf5Variables.numbers(data, key)).map(meant);
    // Without the attribute, NetCDF fills with a value of its own, though not in bytes.
    double unwritten =
        data.getAttribute("DIMENSION_LIST") != null && stored.type.bytes > 1
            ? array.fill.orElse(Double.NaN)
            : Double.NaN;
    DoubleStream declared =
        DoubleStream.concat(raw.apply("_FillValue"), raw.apply("missing_value"));
    double[] holes =
        DoubleStream.concat(declared, DoubleStream.of(unwritten).map(meant))
            .filter(hole -> !Double.isNaN(hole))
            .map(hole -> stored.type == PixelType.FLOAT32 ? (float) hole : hole)
            .sorted()
            .toArray();
    double[] range = raw.apply("valid_range").toArray();
    double low =
        DoubleStream.concat(Arrays.stream(range), raw.apply("valid_min")).min().orElse(Double.NaN);
    double high =
        DoubleStream.concat(Arrays.stream(range), raw.apply("valid_max")).max().orElse(Double.NaN);
    double scale = Hdf5Variables.number(data, "scale_factor", 1);
    double offset = Hdf5Variables.number(data, "add_offset", 0);
    if (holes.length == 0
        && Double.isNaN(low)
        && Double.isNaN(high)
        && !unsigned
        && scale == 1
        && offset == 0) {
      return stored;
    }
    DoublePredicate absent =
        value -> value < low || value > high || Arrays.binarySearch(holes, value) >= 0;
    DoubleUnaryOperator unpack =
        meant.andThen(value -> absent.test(value) ? Double.NaN : value * scale + offset);
    return stored.rescaled(index -> Arrays.stream(stored.exact(index)).map(unpack).toArray());
  }

  /** An empty cell is a gap. */
  private static StoredPlanes row(
      HdfFile root, List<Dataset> parts, boolean matlab, Description about) throws IOException {
    List<StoredPlanes> planes = new ArrayList<>();
    for (Dataset part : parts) {
      planes.add(Hdf5Variables.isEmpty(part) ? null : array(root, part, matlab, about));
    }
    if (!matlab) {
      about.labels = parts.stream().map(Dataset::getName).collect(Collectors.toList())::get;
    }
    StoredPlanes like = planes.stream().filter(Objects::nonNull).findFirst().get();
    if (like.count > 1) {
      throw new BmtaException(
          root.getFileAsPath()
              + " holds a vector in each cell. Join them with cat, and save that.");
    }
    IntFunction<double[]> values =
        index ->
            planes.get(index) == null
                ? Pixels.doubles(Pixels.blank(like.width * like.height))
                : planes.get(index).exact(0);
    return StoredPlanes.of(like.width, like.height, planes.size(), PixelType.FLOAT64, values);
  }
}
