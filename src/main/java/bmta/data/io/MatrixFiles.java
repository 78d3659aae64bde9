package bmta.data.io;

import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.PackedMatrices;
import bmta.data.text.Quantity;
import bmta.data.text.TextMatrix;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Slices as text matrices, one a file. */
final class MatrixFiles {
  private MatrixFiles() {}

  static StoredPlanes read(List<Path> files, Description about) {
    return PackedMatrices.read(files)
        .map(packed -> stack(packed.size, packed.size, packed.planes))
        .orElseGet(() -> readTables(files, about));
  }

  private static StoredPlanes stack(int width, int height, double[][] planes) {
    return StoredPlanes.of(width, height, planes.length, PixelType.FLOAT64, i -> planes[i].clone());
  }

  private static StoredPlanes readTables(List<Path> files, Description about) {
    TextMatrix first = TextMatrix.read(files.get(0));
    ReadingTables.refuse(files.get(0), first);
    describe(first.positions, about);
    int height = first.values.length;
    int width = first.values[0].length;
    Memory.require(8.0 * width * height * files.size(), "Reading the folder", "use .npy");
    double[][] planes = new double[files.size()][];
    AtomicBoolean allCount = new AtomicBoolean(true);
    Workers.stage(
        "Reading",
        files.size(),
        false,
        i -> {
          TextMatrix matrix = i == 0 ? first : TextMatrix.read(files.get(i));
          int[] size = {matrix.values[0].length, matrix.values.length};
          FolderFormat.requireSize(files.get(i), size, files.get(0), new int[] {width, height});
          allCount.compareAndSet(true, matrix.mayHaveIndex);
          planes[i] = Arrays.stream(matrix.values).flatMapToDouble(Arrays::stream).toArray();
        });
    if (allCount.get() && width != height) {
      throw TextMatrix.ambiguous(files.get(0));
    }
    ReadingTables.compare(files.get(0), planes, width).ifPresent(about.warnings::add);
    return stack(width, height, planes);
  }

  private static void describe(double[][] positions, Description about) {
    // Those that merely count the rows and columns say nothing.
    if (positions.length == 0
        || Arrays.stream(positions)
            .allMatch(edge -> edge[1] - edge[0] == 1 && TextMatrix.isEven(edge))) {
      return;
    }
    about.inferences.add("the first row and column are positions");
    if (Arrays.stream(positions).allMatch(TextMatrix::isEven)) {
      about.pixelWidth =
          Optional.of(new Quantity(Math.abs(positions[0][1] - positions[0][0]), "unit"));
      about.pixelHeight =
          Optional.of(new Quantity(Math.abs(positions[1][1] - positions[1][0]), "unit"));
    }
  }

  /** Each number with the fewest digits that read back as it. */
  static void write(double[] values, int width, Path file) throws IOException {
    boolean floats =
        Arrays.stream(values).allMatch(value -> (float) value == value || Double.isNaN(value));
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.US_ASCII)) {
      for (int p = 0; p < values.length; p++) {
        out.write(floats ? Float.toString((float) values[p]) : Double.toString(values[p]));
        out.write((p + 1) % width == 0 ? '\n' : '\t');
      }
    }
  }
}
