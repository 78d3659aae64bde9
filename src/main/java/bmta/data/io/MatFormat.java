package bmta.data.io;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.Coordinates;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;

/**
 * MATLAB files up to version 7. The shapes are (slices), (height, width), (height, width, slices),
 * (height, width, c, t) and (height, width, c, z, t); or a cell array with one matrix a slice.
 */
public final class MatFormat implements StackFormat {

  static final String COORDINATES = "bmta_coordinates";
  static final String UNIT = "bmta_coordinate_unit";

  /** As the unit, it comes before the time stamp of place 0. */
  static final String SINCE = "s since ";

  @Override
  public String name() {
    return ".mat";
  }

  @Override
  public boolean reads(Path path) {
    return StackFormat.super.reads(path) && !new Hdf5Format().reads(path);
  }

  @Override
  public Optional<Writer> writer() {
    return Optional.of(MatWriter::save);
  }

  @Override
  public Cube open(Path file, StackFiles formats) throws IOException {
    Map<String, Array> variables = MatVariables.read(file);
    Array places = variables.remove(COORDINATES);
    Array unit = variables.remove(UNIT);
    variables.values().removeIf(Char.class::isInstance);
    variables.values().removeIf(value -> value instanceof Cell && matrices((Cell) value).isEmpty());
    Description about = new Description();
    Map<String, Integer> ranks = new LinkedHashMap<>();
    variables.forEach((each, value) -> ranks.put(each, rank(value)));
    String name = formats.choices.variable(file, ranks, about);
    Array array = variables.get(name);
    StoredPlanes stack =
        array instanceof Cell ? cells((Cell) array, name) : planes((Matrix) array, name, about);
    if (places instanceof Matrix) {
      String text = unit instanceof Char ? ((Char) unit).getString() : "";
      double[] values = values((Matrix) places);
      Coordinates own =
          text.startsWith(SINCE)
              ? Coordinates.since(text.substring(SINCE.length()), values)
              : Coordinates.of(values).in(text);
      about.coordinates = Optional.of(own.noting("coordinates from " + COORDINATES));
    }
    variables.remove(name);
    int slices = about.dimensions.map(sizes -> sizes[2]).orElse(stack.count);
    Map<String, double[]> vectors = new LinkedHashMap<>();
    variables.forEach(
        (each, value) -> {
          if (value instanceof Matrix
              && rank(value) == 1
              && value.getNumDimensions() == 2
              && value.getNumElements() == slices) {
            vectors.put(each, values((Matrix) value));
          }
        });
    offerAxis(vectors, about);
    about.variable = name.replaceFirst(".*\\.", "");
    return new Cube(file.getFileName().toString(), stack, about);
  }

  private static double[] values(Matrix vector) {
    return plane(vector, 0, vector.getNumCols(), vector.getNumRows());
  }

  /** The only other variable that rises or falls with one value a slice may be their places. */
  static void offerAxis(Map<String, double[]> vectors, Description about) {
    List<Coordinates> axes = new ArrayList<>();
    vectors.forEach(
        (name, values) ->
            axes.add(
                Coordinates.of(values).noting("coordinates from the variable '" + name + "'")));
    axes.removeIf(axis -> !axis.isMonotonic());
    if (axes.size() > 1) {
      // A square stack's x and y are as long, and they are even.
      axes.removeIf(Coordinates::isEven);
    }
    if (axes.size() == 1) {
      about.recorded = Optional.of(axes.get(0));
      if (!axes.get(0).isEven() && axes.get(0).timing().dropped() == 0) {
        about.coordinatesFile = "metadata";
      }
    }
  }

  /** The dimensions that are longer than one; a cell array adds its own to its matrices'. */
  private static int rank(Array array) {
    int own = (int) Arrays.stream(array.getDimensions()).filter(size -> size > 1).count();
    return Math.min(3, array instanceof Cell ? own + rank(matrices((Cell) array).get(0)) : own);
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

  private static StoredPlanes sized(
      int width, int height, double count, PixelType type, IntFunction<double[]> planes) {
    Limits.checkStack(width, height, count);
    Memory.require(12.0 * width * height, "One plane of the .mat file", "crop the stack");
    return StoredPlanes.of(width, height, (int) count, type, planes);
  }

  private static StoredPlanes planes(Matrix matrix, String name, Description about) {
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
      about.inferShape(sizes[2], sizes.length == 5 ? sizes[3] : 1, sizes[sizes.length - 1]);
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
  private static StoredPlanes cells(Cell cell, String name) {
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
}
