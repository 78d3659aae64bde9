package bmta.data.image;

import bmta.data.stack.StoredPlanes;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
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
        : planes.gathered(order.length, index -> Optional.of(planes), index -> order[index]);
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    ImageStack single = new ImageStack(getWidth(), getHeight(), getColorModel());
    single.addSlice(null, getPixels(n));
    ImageProcessor processor = single.getProcessor(1);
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
