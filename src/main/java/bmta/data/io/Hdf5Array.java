package bmta.data.io;

import bmta.core.runtime.Cache;
import bmta.core.runtime.Memory;
import bmta.data.meta.BinaryNumber;
import bmta.data.meta.FileBytes;
import bmta.data.stack.PixelType;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import io.jhdf.AbstractNode;
import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.filter.FilterManager;
import io.jhdf.filter.FilterPipeline;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The numbers of one HDF5 dataset, plane by plane, without holding its file open.
 *
 * <p>jHDF finds the chunks and decodes them. They are put together here, because its own slices
 * miss every chunk but the first.
 */
final class Hdf5Array {
  /** Stands for a dimension that the array lacks. */
  static final int NONE = -1;

  /** Deflate, shuffle, Fletcher's checksum and LZF. */
  private static final List<Integer> KNOWN_FILTERS = Arrays.asList(1, 2, 3, 32_000);

  /** The kind of chunk index that is a tree; the others are arrays. */
  private static final int TREE = 5;

  private final int[] shape;
  final PixelType type;

  /** The value of what was never written, if the file declares one. */
  final Optional<Double> fill;

  private final Path file;
  private final BinaryNumber binary;
  private final ByteOrder order;

  /**
   * The shape of a chunk. An array that has none is read as if its last two dimensions were one.
   */
  private final int[] block;

  /** The bytes of each chunk by its number; none if it was never written. */
  private final IntFunction<byte[]> blocks;

  Hdf5Array(HdfFile root, Dataset data) throws IOException {
    file = root.getFileAsPath();
    shape = data.getDimensions();
    DataType number = numberType(data);
    int size = number.getSize();
    if (!isNumeric(data) || Integer.bitCount(size) != 1 || size > Long.BYTES) {
      throw new BmtaException(
          file
              + " holds complex values or records in "
              + data.getName()
              + ". Save abs(...), or the power in dB.");
    }
    char kind =
        number instanceof FloatingPoint ? 'f' : ((FixedPoint) number).isSigned() ? 'i' : 'u';
    binary = new BinaryNumber(kind, size);
    order = ((OrderedDataType) number).getByteOrder();
    type = PixelType.of(binary);
    ObjectHeader header = ((AbstractNode) data).getHeader();
    fill =
        header.getMessagesOfType(FillValueMessage.class).stream()
            .filter(FillValueMessage::isFillValueDefined)
            .map(FillValueMessage::getFillValue)
            .filter(bytes -> bytes.remaining() == size)
            .map(bytes -> binary.get(bytes.order(order), bytes.position()))
            .findFirst();
    boolean chunked = data instanceof ChunkedDataset;
    block =
        chunked
            ? ((ChunkedDataset) data).getChunkDimensions()
            : IntStream.range(0, shape.length)
                .map(d -> d + 2 < shape.length ? 1 : shape[d])
                .toArray();
    Memory.require(4 * product(block) * size, "One chunk of " + file, "use smaller chunks");
    if (block.length != shape.length
        || Arrays.stream(block).anyMatch(length -> length < 1)
        || product(counts()) > Integer.MAX_VALUE) {
      throw new IOException("its chunks do not make an array");
    }
    blocks = chunked ? chunks(root, data, header) : unchunked(root, data);
  }

  /** Booleans are stored as named integers. */
  private static DataType numberType(Dataset data) {
    DataType own = data.getDataType();
    return own instanceof EnumDataType ? ((EnumDataType) own).getBaseType() : own;
  }

  static boolean isNumeric(Dataset data) {
    return numberType(data) instanceof FixedPoint || numberType(data) instanceof FloatingPoint;
  }

  static double product(int[] lengths) {
    return Arrays.stream(lengths).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** How many chunks lie along each dimension. */
  private int[] counts() {
    return IntStream.range(0, shape.length).map(d -> (shape[d] - 1) / block[d] + 1).toArray();
  }

  /** The number of the chunk that holds a place. */
  private int numberOf(int[] place) {
    int[] counts = counts();
    int number = 0;
    for (int d = 0; d < shape.length; d++) {
      number = number * counts[d] + place[d] / block[d];
    }
    return number;
  }

  private byte[] bytes(long start, int length) {
    try (FileChannel channel = FileChannel.open(file)) {
      if (start < 0 || length < 0 || start > channel.size() - length) {
        throw new IOException("it is cut short or damaged");
      }
      return FileBytes.read(channel, start, length).array();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private IntFunction<byte[]> unchunked(HdfFile root, Dataset data) throws IOException {
    int length = (int) (product(block) * binary.size);
    if (data.isEmpty()) {
      throw new IOException(data.getName() + " was never written, or lies in another file");
    }
    if (data instanceof ContiguousDataset) {
      long start = ((ContiguousDataset) data).getDataAddress() + root.getUserBlockSize();
      return number -> bytes(start + (long) number * length, length);
    }
    ByteBuffer compact = ((DatasetBase) data).getDataBuffer();
    byte[] all = new byte[compact.remaining()];
    compact.get(all);
    return number ->
        Arrays.copyOfRange(all, number * length, Math.min(all.length, (number + 1) * length));
  }

  private IntFunction<byte[]> chunks(HdfFile root, Dataset data, ObjectHeader header) {
    FilterPipeline filters = pipeline(header);
    Map<Integer, Chunk> written = new HashMap<>();
    for (Chunk chunk : index(root, data, header)) {
      int[] corner = chunk.getChunkOffset();
      if (chunk.getAddress() >= 0
          && IntStream.range(0, shape.length).allMatch(d -> corner[d] < shape[d])) {
        written.put(numberOf(corner), chunk);
      }
    }
    long base = root.getUserBlockSize();
    return number ->
        Optional.ofNullable(written.get(number))
            .map(chunk -> filters.decode(bytes(base + chunk.getAddress(), chunk.getSize())))
            .orElse(new byte[0]);
  }

  private FilterPipeline pipeline(ObjectHeader header) {
    if (!header.hasMessageOfType(FilterPipelineMessage.class)) {
      return FilterPipeline.NO_FILTERS;
    }
    FilterPipelineMessage message = header.getMessagesOfType(FilterPipelineMessage.class).get(0);
    for (FilterPipelineMessage.FilterInfo filter : message.getFilters()) {
      if (!KNOWN_FILTERS.contains(filter.getId())) {
        throw unread("a filter, number " + filter.getId() + ", such as SZIP, ZSTD or Blosc");
      }
    }
    return FilterManager.getPipeline(message);
  }

  private BmtaException unread(String what) {
    return new BmtaException(
        file
            + " has "
            + what
            + ", which BMTA does not read. Write it again with h5repack -f NONE -l CONTI.");
  }

  /** jHDF shows its list of chunks to subclasses alone. */
  private Collection<Chunk> index(HdfFile root, Dataset data, ObjectHeader header) {
    HdfBackingStorage storage = root.getHdfBackingStorage();
    if (data instanceof ChunkedDatasetV3) {
      return new ChunkedDatasetV3(storage, data.getAddress(), "", root, header) {
        final Collection<Chunk> all = getChunkLookup().values();
      }.all;
    }
    Collection<Chunk> chunks =
        new ChunkedDatasetV4(storage, data.getAddress(), "", root, header) {
          final Collection<Chunk> all = getChunkLookup().values();
        }.all;
    // It misplaces those of an array that has room to grow sideways, and stops at a gap in one.
    if (header.getMessageOfType(ChunkedDataLayoutMessageV4.class).getIndexingType() != TREE
        && (chunks.size() < product(counts())
            || IntStream.range(1, shape.length).anyMatch(d -> data.getMaxSize()[d] != shape[d]))) {
      throw unread("an array that can still grow, with the chunk index of libver='latest'");
    }
    return chunks;
  }

  /** The length of a dimension, which may be {@link #NONE}. */
  int length(int dimension) {
    return dimension == NONE ? 1 : shape[dimension];
  }

  /** All values of an array that has one dimension longer than 1. */
  double[] vector() {
    int along = IntStream.range(0, shape.length).filter(d -> shape[d] > 1).findFirst().orElse(NONE);
    return planes(along, NONE).apply(new int[shape.length]);
  }

  /** The plane of two dimensions through each place, row by row. */
  Function<int[], double[]> planes(int x, int y) {
    int width = length(x);
    int height = length(y);
    Memory.require(20.0 * width * height, "One plane of " + file, "crop the stack");
    int wide = x == NONE ? 1 : block[x];
    int high = y == NONE ? 1 : block[y];
    int[] strides = new int[shape.length];
    Arrays.setAll(strides, d -> (int) product(Arrays.copyOfRange(block, d + 1, block.length)));
    int across = x == NONE ? 0 : strides[x];
    int down = y == NONE ? 0 : strides[y];
    // Chunks that reach into other planes are kept for those.
    IntFunction<byte[]> source =
        product(block) > (double) wide * high
            ? new Cache<>(2 * (width / wide + 1) * (height / high + 1), this::decoded)::get
            : this::decoded;
    return through -> {
      double[] values = new double[width * height];
      Arrays.fill(values, fill.orElse(0.0));
      if (IntStream.range(0, shape.length).anyMatch(d -> through[d] >= shape[d])) {
        return values;
      }
      int first =
          IntStream.range(0, shape.length).map(d -> through[d] % block[d] * strides[d]).sum();
      int[] corner = new int[shape.length];
      for (int top = 0; top < height; top += high) {
        for (int left = 0; left < width; left += wide) {
          for (int d = 0; d < corner.length; d++) {
            corner[d] = d == x ? left : d == y ? top : through[d];
          }
          ByteBuffer bytes = ByteBuffer.wrap(source.apply(numberOf(corner))).order(order);
          for (int row = 0; bytes.hasRemaining() && row < Math.min(high, height - top); row++) {
            for (int column = 0; column < Math.min(wide, width - left); column++) {
              values[(top + row) * width + left + column] =
                  binary.get(bytes, (first + row * down + column * across) * binary.size);
            }
          }
        }
      }
      return values;
    };
  }

  private byte[] decoded(int number) {
    try {
      byte[] bytes = blocks.apply(number);
      if (bytes.length > 0 && bytes.length < product(block) * binary.size) {
        throw new IOException("a chunk is cut short");
      }
      return bytes;
    } catch (BmtaException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw TextFiles.unreadable(file, new IOException("a chunk is damaged", e));
    }
  }
}
