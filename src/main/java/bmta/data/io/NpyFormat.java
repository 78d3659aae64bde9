package bmta.data.io;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.data.meta.BinaryNumber;
import bmta.data.meta.Description;
import bmta.data.meta.FileBytes;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StackAxis;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * NumPy arrays as stacks, read on demand and written in any order. The shapes are (slices),
 * (height, width), (slices, height, width), (t, c, height, width) and (t, z, c, height, width).
 */
public final class NpyFormat implements StackFormat {

  /** Floats pass between file and plane in pieces of this size, which stay in the cache. */
  private static final int CHUNK = 1 << 18;

  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(CHUNK));

  @Override
  public String name() {
    return ".npy";
  }

  @Override
  public Optional<Writer> writer() {
    return Optional.of(NpyFormat::save);
  }

  @Override
  public Cube open(Path file, StackFiles formats) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      NpyHeader header = new NpyHeader(channel, file);
      long[] shape = header.shape.length == 1 ? new long[] {header.shape[0], 1, 1} : header.shape;
      int rank = shape.length;
      double planes = Arrays.stream(shape, 0, rank - 2).asDoubleStream().reduce(1, (a, b) -> a * b);
      Limits.checkStack((double) shape[rank - 1], (double) shape[rank - 2], planes);
      Memory.require(
          (double) shape[rank - 1] * shape[rank - 2] * (header.number.size + 8),
          "One plane of " + file,
          "crop the stack");
      Stack stack =
          new Stack(file, header, (int) shape[rank - 1], (int) shape[rank - 2], (int) planes);
      Description about = new Description();
      if (rank > 3) {
        about.inferShape((int) shape[rank - 3], rank == 5 ? (int) shape[1] : 1, (int) shape[0]);
      }
      CoordinateFiles.describe(Collections.singletonList(CoordinateFiles.beside(file)), about);
      about.arrayRank = header.shape.length;
      return new Cube(file.getFileName().toString(), stack, about);
    }
  }

  private static ByteBuffer chunk(ByteOrder order, int floats) {
    ByteBuffer buffer = BUFFER.get().order(order);
    buffer.clear().limit(Math.min(CHUNK, 4 * floats));
    return buffer;
  }

  /** Calibrated values are written; RGB becomes three channels of bytes. */
  private static void save(Cube cube, Path file) throws IOException {
    CalibratedPlanes values = cube.values;
    PixelType type = values.typeOfValues();
    byte[] header = NpyHeader.of(type, shape(cube, values.components));
    long planeBytes = (long) values.width * values.height * type.bytes;
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      FileBytes.write(channel, 0, ByteBuffer.wrap(header));
      if (type.isForeign()) {
        Workers.stage(
            "Writing",
            values.count,
            false,
            index ->
                write(channel, header.length + index * planeBytes, values.exact(index, 0), type));
        return;
      }
      cube.stored.forEach(
          (pixels, index) -> {
            for (int c = 0; c < values.components; c++) {
              long position = header.length + ((long) index * values.components + c) * planeBytes;
              float[] plane = values.calibrated(pixels, c);
              if (type == PixelType.FLOAT32) {
                write(channel, position, plane);
              } else {
                write(channel, position, Pixels.doubles(plane), type);
              }
            }
          });
    }
  }

  private static int[] shape(Cube cube, int components) {
    int[] outer = {
      cube.size(StackAxis.T), cube.size(StackAxis.Z), cube.size(StackAxis.C) * components
    };
    int[] used = Arrays.stream(outer).filter(size -> size > 1).toArray();
    int rank = cube.about.arrayRank;
    int planes = cube.stored.count * components;
    if (rank == 1 && cube.stored.width * cube.stored.height == 1) {
      return new int[] {planes};
    }
    int[] leading =
        rank == 5 || (used.length > 1 && outer[1] > 1)
            ? outer
            : used.length > 1
                ? used
                : rank == 4
                    ? new int[] {outer[0] * outer[1], outer[2]}
                    : rank == 2 && planes == 1 ? new int[0] : new int[] {planes};
    return IntStream.concat(
            Arrays.stream(leading), IntStream.of(cube.stored.height, cube.stored.width))
        .toArray();
  }

  private static void write(FileChannel channel, long position, float[] plane) {
    for (int done = 0; done < plane.length; done += CHUNK / 4) {
      ByteBuffer bytes = chunk(ByteOrder.LITTLE_ENDIAN, plane.length - done);
      bytes.asFloatBuffer().put(plane, done, bytes.limit() / 4);
      FileBytes.write(channel, position + 4L * done, bytes);
    }
  }

  private static void write(FileChannel channel, long position, double[] plane, PixelType type) {
    ByteBuffer bytes =
        ByteBuffer.allocate(plane.length * type.bytes).order(ByteOrder.LITTLE_ENDIAN);
    BinaryNumber number = type.binary();
    for (double value : plane) {
      number.put(bytes, value);
    }
    FileBytes.write(channel, position, bytes);
  }

  private static final class Stack extends StoredPlanes {
    private final Path file;
    private final NpyHeader header;
    private final int pixels;

    /** In Fortran order a plane is strewn over the whole file, so all are read at once. */
    private final double[][] strewn;

    Stack(Path file, NpyHeader header, int width, int height, int count) throws IOException {
      super(width, height, count, PixelType.of(header.number));
      this.file = file;
      this.header = header;
      pixels = width * height;
      strewn = header.fortranOrder && header.shape.length > 1 ? readStrewn(count) : null;
    }

    private double[][] readStrewn(int count) throws IOException {
      Memory.require(
          8.0 * pixels * count,
          file + ", which is in Fortran order,",
          "save numpy.ascontiguousarray(...) instead");
      double[][] planes = new double[count][pixels];
      long[] shape = header.shape;
      int[] place = new int[shape.length];
      try (FileChannel channel = FileChannel.open(file)) {
        for (int block = 0; block < count; block++) {
          Workers.checkpoint();
          for (double value : decode(channel, block)) {
            long flat = 0;
            for (int d = 0; d < shape.length; d++) {
              flat = flat * shape[d] + place[d];
            }
            planes[(int) (flat / pixels)][(int) (flat % pixels)] = value;
            for (int d = 0; d < shape.length && ++place[d] == shape[d]; d++) {
              place[d] = 0;
            }
          }
        }
      }
      return planes;
    }

    private double[] decode(FileChannel channel, int block) throws IOException {
      double[] values = new double[pixels];
      int size = header.number.size;
      for (int done = 0; done < pixels; done += CHUNK) {
        int count = Math.min(CHUNK, pixels - done);
        ByteBuffer bytes =
            FileBytes.read(
                    channel, header.offset + ((long) block * pixels + done) * size, count * size)
                .order(header.byteOrder);
        for (int p = 0; p < count; p++) {
          values[done + p] = header.number.get(bytes, p * size);
        }
      }
      return values;
    }

    @Override
    public double[] exact(int index) {
      if (strewn != null) {
        return strewn[index].clone();
      }
      try (FileChannel channel = FileChannel.open(file)) {
        return decode(channel, index);
      } catch (IOException e) {
        throw TextFiles.unreadable(file, e);
      }
    }

    @Override
    public Object pixels(int index) {
      return pixels(index, null);
    }

    @Override
    public Object pixels(int index, Object spare) {
      if (header.number.kind != 'f' || header.number.size != 4 || strewn != null) {
        return type.pixels(exact(index));
      }
      float[] plane = spare instanceof float[] ? (float[]) spare : new float[pixels];
      try (FileChannel channel = FileChannel.open(file)) {
        for (int done = 0; done < pixels; done += CHUNK / 4) {
          ByteBuffer bytes = chunk(header.byteOrder, pixels - done);
          FileBytes.fill(channel, header.offset + 4 * ((long) index * pixels + done), bytes);
          bytes.asFloatBuffer().get(plane, done, bytes.limit() / 4);
        }
      } catch (IOException e) {
        throw TextFiles.unreadable(file, e);
      }
      return plane;
    }
  }
}
