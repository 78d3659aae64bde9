package bmta.data.io;

import bmta.core.runtime.Memory;
import bmta.data.meta.BinaryNumber;
import bmta.data.meta.FileBytes;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** The variables of a MATLAB file that hold numbers, by name. A field is named {@code s.field}. */
final class MatVariables {
  /**
   * Keeps arrays in the heap, where their need can be checked and they are freed with the image.
   */
  static final BufferAllocator HEAP =
      new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
          Memory.require(bytes, "A variable of the .mat file", "use .npy or .tif");
          return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {
          // The collector does.
        }
      };

  private MatVariables() {}

  /** Matrices, cell arrays and texts. */
  static Map<String, Array> read(Path file) throws IOException {
    ByteBuffer head;
    try (FileChannel channel = FileChannel.open(file)) {
      head = FileBytes.read(channel, 0, 20);
    }
    String start = StandardCharsets.ISO_8859_1.decode(head).toString();
    if (start.startsWith("#")) {
      throw new BmtaException(file + " is Octave's text format. Write it again with save -v7.");
    }
    Map<String, Array> variables = new LinkedHashMap<>();
    try {
      if (start.substring(0, 4).indexOf(0) >= 0) {
        readVersion4(file, variables);
        return variables;
      }
      try (Source source = Sources.openStreamingFile(file.toFile())) {
        Mat5Reader reader =
            Mat5.newReader(source).setBufferAllocator(HEAP).disableSubsystemProcessing();
        reader
            .readMat()
            .getEntries()
            .forEach(each -> add(each.getName(), each.getValue(), variables));
      }
      return variables;
    } catch (BmtaException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | AssertionError e) {
      // The library trusts the sizes that a file claims for its names and cells.
      throw new IOException("it is no MATLAB file, or a damaged one", e);
    }
  }

  private static void add(String name, Array value, Map<String, Array> variables) {
    if (value instanceof Struct) {
      Struct struct = (Struct) value;
      for (String field : struct.getFieldNames()) {
        Array member = value.getNumElements() == 1 ? struct.get(field) : cells(struct, field);
        add(name + "." + field, member, variables);
      }
    } else if ((value instanceof Matrix || value instanceof Cell || value instanceof Char)
        && value.getNumElements() > 0
        && !name.isEmpty()) {
      variables.put(name, value);
    }
  }

  /** One field of an array of structs. */
  private static Cell cells(Struct array, String field) {
    Cell cells = Mat5.newCell(1, array.getNumElements());
    for (int k = 0; k < array.getNumElements(); k++) {
      cells.set(k, array.get(field, k));
    }
    return cells;
  }

  /** Version 4 has two-dimensional matrices only, each after five integers and a name. */
  private static void readVersion4(Path file, Map<String, Array> variables) throws IOException {
    Memory.require(9.0 * Files.size(file), "Reading " + file, "use .npy");
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.getInt(0) < 0 || bytes.getInt(0) >= 1000) {
      bytes.order(ByteOrder.BIG_ENDIAN);
    }
    for (int at = 0; at < bytes.capacity(); ) {
      int code = bytes.getInt(at);
      int[] sizes = {bytes.getInt(at + 4), bytes.getInt(at + 8)};
      boolean complex = bytes.getInt(at + 12) != 0;
      String name =
          new String(bytes.array(), at + 20, bytes.getInt(at + 16), StandardCharsets.ISO_8859_1);
      int size = "844221".charAt(code / 10 % 10) - '0';
      BinaryNumber number = new BinaryNumber("ffiiuu".charAt(code / 10 % 10), size);
      at += 20 + name.length();
      double length = (double) sizes[0] * sizes[1] * size * (complex ? 2 : 1);
      if (sizes[0] < 0 || sizes[1] < 0 || at + length > bytes.capacity()) {
        throw new IOException("it is cut short or damaged");
      }
      if (code % 10 == 0) {
        Matrix matrix = Mat5.newNumerical(sizes, MatlabType.Double, false, complex, HEAP);
        for (int p = 0; p < matrix.getNumElements(); p++) {
          matrix.setDouble(p, number.get(bytes, at + p * size));
        }
        add(name.trim(), matrix, variables);
      }
      at += (int) length;
    }
  }
}
