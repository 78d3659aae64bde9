package bmta.data.io;

import static bmta.data.io.MatFormat.COORDINATES;
import static bmta.data.io.MatFormat.SINCE;
import static bmta.data.io.MatFormat.UNIT;

import bmta.core.runtime.Workers;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StackAxis;
import bmta.data.text.Coordinates;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Writes a stack as a MATLAB file of version 5, in the shapes that {@link MatFormat} reads. */
final class MatWriter {
  private MatWriter() {}

  /** Calibrated values are written; RGB becomes three channels of bytes. */
  static void save(Cube cube, Path file) throws IOException {
    CalibratedPlanes values = cube.values;
    PixelType type = values.typeOfValues();
    int pixels = values.width * values.height;
    if ((double) pixels * values.count * values.components * type.bytes
        > Integer.MAX_VALUE - 1024) {
      throw new BmtaException(
          "The stack exceeds the limit of 2 GB for a variable of a .mat file. Use .npy or .tif.");
    }
    int[] outer = {
      cube.size(StackAxis.C) * values.components, cube.size(StackAxis.Z), cube.size(StackAxis.T)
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
            .addArray(cube.about.variable.isEmpty() ? "stack" : cube.about.variable, matrix);
    Optional<Coordinates> places = CoordinateFiles.of(cube);
    if (places.isPresent()) {
      double[] all = places.get().values;
      Matrix vector =
          Mat5.newNumerical(
              new int[] {1, all.length}, MatlabType.Double, false, false, MatVariables.HEAP);
      IntStream.range(0, all.length).forEach(k -> vector.setDouble(k, all[k]));
      mat.addArray(COORDINATES, vector);
      String unit = places.get().areStamps() ? SINCE + places.get().start() : places.get().unit;
      if (!unit.isEmpty()) {
        mat.addArray(UNIT, Mat5.newString(unit));
      }
    }
    try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
      Mat5.newWriter(sink).setDeflateLevel(0).writeMat(mat);
    }
  }
}
