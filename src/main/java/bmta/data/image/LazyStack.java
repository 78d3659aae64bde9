package bmta.data.image;

import bmta.data.stack.StoredPlanes;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Stored planes as a virtual stack of ImageJ's. ImageJ may reorder and delete its slices: {@link
 * #translate} leads from its slice numbers to the planes.
 */
public final class LazyStack extends VirtualStack {
  private final StoredPlanes planes;

  /** The planes that ImageJ has not deleted. A deletion makes a new array. */
  private volatile int[] remaining;

  private final Map<Integer, String> labels = new ConcurrentHashMap<>();

  /** Reads nothing. */
  public LazyStack(StoredPlanes planes) {
    super(planes.width, planes.height);
    this.planes = planes;
    remaining = IntStream.range(0, planes.count).toArray();
  }

  /** The index of the plane that each of ImageJ's slices shows now. */
  private int[] order() {
    return IntStream.range(0, getSize()).map(slice -> translate(slice + 1) - 1).toArray();
  }

  /** The planes that ImageJ shows now, in its order. */
  StoredPlanes shown() {
    int[] order = order();
    return Arrays.equals(order, IntStream.range(0, planes.count).toArray())
        ? planes
        : planes.select(order.length, index -> order[index]);
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    ImageProcessor processor = block(n - 1, 1).getProcessor(1);
    processor.setSliceNumber(n);
    return processor;
  }

  @Override
  public Object getPixels(int n) {
    return planes.pixels(translate(n) - 1);
  }

  @Override
  public int getSize() {
    return remaining.length;
  }

  @Override
  public int translate(int n) {
    if (n < 1 || n > getSize()) {
      throw new IllegalArgumentException("Stack argument out of range: " + n);
    }
    return remaining[super.translate(n) - 1] + 1;
  }

  @Override
  public int getBitDepth() {
    return planes.type.bitDepth();
  }

  @Override
  public String getSliceLabel(int n) {
    return labels.get(translate(n));
  }

  @Override
  public String[] getSliceLabels() {
    return IntStream.rangeClosed(1, getSize()).mapToObj(this::getSliceLabel).toArray(String[]::new);
  }

  /**
   * ImageJ's {@code getVoxel} is final and reads a private array, so only this one can be served.
   */
  @Override
  public float[] getVoxels(int x0, int y0, int z0, int w, int h, int d, float[] voxels) {
    return block(z0, d).getVoxels(x0, y0, 0, w, h, d, voxels);
  }

  @Override
  public float[] getVoxels(
      int x0, int y0, int z0, int w, int h, int d, float[] voxels, int channel) {
    return block(z0, d).getVoxels(x0, y0, 0, w, h, d, voxels, channel);
  }

  private ImageStack block(int first, int count) {
    ImageStack block = new ImageStack(getWidth(), getHeight(), getColorModel());
    IntStream.range(first, first + count).forEach(z -> block.addSlice(null, getPixels(z + 1)));
    return block;
  }

  @Override
  public void setSliceLabel(String label, int n) {
    labels.compute(translate(n), (unused, old) -> label);
  }

  @Override
  public String getFileName(int n) {
    return null;
  }

  /** ImageJ also deletes each slice that it has converted to another type. */
  @Override
  public void deleteSlice(int n) {
    int deleted = translate(n) - 1;
    remaining = Arrays.stream(order()).filter(index -> index != deleted).toArray();
    setIndexes(null);
  }
}
