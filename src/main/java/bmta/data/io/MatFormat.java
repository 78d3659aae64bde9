package bmta.data.io;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.LazyStack;
import bmta.data.stack.PixelType;
import bmta.data.text.Coordinates;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Sparse;

/**
 * MATLAB files up to version 7. The shapes are (slices), (height, width), (height, width, slices),
 * (height, width, c, t) and (height, width, c, z, t); or a cell array with one matrix a slice.
 */
public final class MatFormat implements StackFormat {
  /** The image property that holds the variable's name, so that it is saved alike. */
  private static final String VARIABLE = "BMTA.mat_variable";

  private static final String COORDINATES = "bmta_coordinates";

  @Override
  public String name() {
    return ".mat";
  }

  private static boolean hasExtension(Path path) {
    return StackFiles.extension(path).equals("mat");
  }

  @Override
  public boolean reads(Path path) {
    return hasExtension(path) && !Files.isDirectory(path);
  }

  @Override
  public Optional<Writer> writer(Path target) {
    return hasExtension(target) ? Optional.of(MatFormat::save) : Optional.empty();
  }

  @Override
  public ImagePlus open(Path file, StackFiles formats) throws IOException {
    Map<String, Array> variables = MatVariables.read(file);
    Optional<Array> places = Optional.ofNullable(variables.remove(COORDINATES));
    variables.values().removeIf(value -> value instanceof Cell && matrices((Cell) value).isEmpty());
    Description about = new Description();
    String name = choose(file, variables, formats.choices, about);
    Array array = variables.get(name);
    LazyStack stack =
        array instanceof Cell ? cells((Cell) array, name) : planes((Matrix) array, name, about);
    about.coordinates =
        places
            .filter(Matrix.class::isInstance)
            .map(Matrix.class::cast)
            .map(
                vector ->
                    IntStream.range(0, vector.getNumElements())
                        .mapToDouble(vector::getDouble)
                        .toArray())
            .map(values -> Coordinates.of(values).noting("coordinates from " + COORDINATES));
    ImagePlus image = new ImagePlus(file.getFileName().toString(), stack);
    image.setProp(VARIABLE, name.replaceFirst(".*\\.", ""));
    return about.applyTo(image);
  }

  /** The dimensions that are longer than one; a cell array adds its own to its matrices'. */
  private static int rank(Array array) {
    int own = (int) Arrays.stream(array.getDimensions()).filter(size -> size > 1).count();
    return Math.min(3, array instanceof Cell ? own + rank(matrices((Cell) array).get(0)) : own);
  }

  private static String choose(
      Path file, Map<String, Array> variables, OpenChoices choices, Description about) {
    if (variables.isEmpty()) {
      throw new BmtaException(
          file + " holds no array of numbers. Save one of height x width x slices.");
    }
    int highest = variables.values().stream().mapToInt(MatFormat::rank).max().getAsInt();
    List<String> names = new ArrayList<>(variables.keySet());
    List<String> stacks =
        names.stream()
            .filter(name -> rank(variables.get(name)) == highest)
            .collect(Collectors.toList());
    if (choices.series.isPresent()) {
      boolean named = names.contains(choices.series.get());
      return (named ? names : stacks).get(choices.series(file, named ? names : stacks, about));
    }
    if (stacks.size() > 1) {
      throw new BmtaException(
          file
              + " holds several arrays: "
              + String.join(", ", stacks)
              + ". Name one, as in series="
              + stacks.get(0)
              + ".");
    }
    if (names.size() > 1) {
      about.inferences.add("the variable '" + stacks.get(0) + "'");
    }
    return stacks.get(0);
  }

  private static PixelType type(Matrix matrix, String name) {
    if (matrix.isComplex()) {
      throw new BmtaException(
          "The variable " + name + " holds complex values. Save abs(...), or the power in dB.");
    }
    if (matrix.isLogical()) {
      return PixelType.UINT8;
    }
    String kind = matrix.getType().name().toUpperCase(Locale.ROOT);
    return kind.contains("INT")
        ? PixelType.valueOf(kind)
        : kind.equals("SINGLE") ? PixelType.FLOAT32 : PixelType.FLOAT64;
  }

  /** MATLAB stores columns, not rows. */
  private static double[] plane(Matrix matrix, int index, int width, int height) {
    double[] values = new double[width * height];
    try {
      for (int p = 0; p < values.length; p++) {
        // A sparse matrix takes a single index for one among its nonzero values.
        double value =
            matrix instanceof Sparse
                ? matrix.getDouble(p % height, p / height)
                : matrix.getDouble(index * values.length + p);
        values[p % height * width + p / height] =
            value < 0 && matrix.getType() == MatlabType.UInt64 ? value + 0x1p64 : value;
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new BmtaException(
          "The .mat file holds fewer values than it claims. Write it again.", e);
    }
    return values;
  }

  private static LazyStack sized(
      int width, int height, double count, PixelType type, IntFunction<double[]> planes) {
    Limits.checkStack(width, height, count);
    Memory.require(12.0 * width * height, "One plane of the .mat file", "crop the stack");
    return LazyStack.of(width, height, (int) count, type, planes);
  }

  private static LazyStack planes(Matrix matrix, String name, Description about) {
    int[] sizes = matrix.getDimensions();
    if (sizes.length > 5 || Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      throw new BmtaException(
          "The variable "
              + name
              + " needs 2 to 5 dimensions. Reshape it to height x width x slices.");
    }
    boolean vector = sizes.length == 2 && Math.min(sizes[0], sizes[1]) == 1;
    int height = vector ? 1 : sizes[0];
    int width = vector ? 1 : sizes[1];
    double count =
        Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) / height / width;
    if (sizes.length > 3) {
      about.shape(sizes[2], sizes.length == 5 ? sizes[3] : 1, sizes[sizes.length - 1]);
      about.inferences.add(about.shapeInWords() + ", from the array's shape");
    }
    return sized(
        width, height, count, type(matrix, name), index -> plane(matrix, index, width, height));
  }

  /** The cells that are not empty; none unless all those are matrices of one size. */
  private static List<Matrix> matrices(Cell cell) {
    List<Matrix> matrices = new ArrayList<>();
    for (int k = 0; k < cell.getNumElements(); k++) {
      Array each = cell.get(k);
      if (each.getNumElements() == 0) {
        continue;
      }
      if (!(each instanceof Matrix)
          || each.getNumDimensions() != 2
          || (!matrices.isEmpty()
              && !Arrays.equals(each.getDimensions(), matrices.get(0).getDimensions()))) {
        return new ArrayList<>();
      }
      matrices.add((Matrix) each);
    }
    return matrices;
  }

  /** An empty cell is a gap. */
  private static LazyStack cells(Cell cell, String name) {
    matrices(cell).forEach(matrix -> type(matrix, name));
    int width = matrices(cell).get(0).getNumCols();
    int height = matrices(cell).get(0).getNumRows();
    return sized(
        width,
        height,
        cell.getNumElements(),
        PixelType.FLOAT64,
        index ->
            cell.<Array>get(index).getNumElements() == 0
                ? Pixels.doubles(Pixels.blank(width * height))
                : plane(cell.getMatrix(index), 0, width, height));
  }

  /** Calibrated values are written; RGB becomes three channels of bytes. */
  private static void save(ImagePlus image, Path file) throws IOException {
    CalibratedPlanes values = new CalibratedPlanes(image);
    PixelType type = values.typeOfValues();
    int pixels = values.width * values.height;
    if ((double) pixels * values.count * values.components * type.bytes
        > Integer.MAX_VALUE - 1024) {
      throw new BmtaException(
          "The stack exceeds the limit of 2 GB for a variable of a .mat file. Use .npy or .tif.");
    }
    int[] outer = {
      image.getNChannels() * values.components, image.getNSlices(), image.getNFrames()
    };
    int[] used = Arrays.stream(outer).filter(size -> size > 1).toArray();
    int[] sizes =
        IntStream.concat(
                IntStream.of(values.height, values.width),
                Arrays.stream(used.length > 1 && outer[1] > 1 ? outer : used))
            .toArray();
    MatlabType stored =
        type == PixelType.FLOAT32
            ? MatlabType.Single
            : type == PixelType.FLOAT64
                ? MatlabType.Double
                : MatlabType.valueOf(type.name().replace("INT", "Int"));
    Matrix matrix = Mat5.newNumerical(sizes, stored, false, false, MatVariables.HEAP);
    Workers.stage(
        "Writing",
        values.count * values.components,
        false,
        index -> {
          double[] plane = values.exact(index / values.components, index % values.components);
          for (int p = 0; p < pixels; p++) {
            matrix.setDouble(
                index * pixels + p, plane[p % values.height * values.width + p / values.height]);
          }
        });
    MatFile mat =
        Mat5.newMatFile()
            .addArray(Optional.ofNullable(image.getProp(VARIABLE)).orElse("stack"), matrix);
    Optional<Coordinates> places = CoordinateFiles.of(image);
    if (places.isPresent()) {
      double[] all = places.get().values;
      Matrix vector =
          Mat5.newNumerical(
              new int[] {1, all.length}, MatlabType.Double, false, false, MatVariables.HEAP);
      IntStream.range(0, all.length).forEach(k -> vector.setDouble(k, all[k]));
      mat.addArray(COORDINATES, vector);
    }
    try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
      Mat5.newWriter(sink).setDeflateLevel(0).writeMat(mat);
    }
  }
}
