package bmta.model;

import java.util.BitSet;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/**
 * Which places of the plane get values. Elsewhere the result is NaN, but for kept readings.
 *
 * <pre>{@code
 * Settings.builder().fill(Fill.EVERYWHERE).build();
 * Settings.builder().fill(Fill.mask(sea)).build();
 * }</pre>
 */
public final class Fill {
  /** The places that were measured in at least one slice. */
  public static final Fill GAPS = new Fill("gaps", 0, 0, new BitSet());

  /** Every place. Far from any reading, the uncertainty is as large as the readings' spread. */
  public static final Fill EVERYWHERE = new Fill("everywhere", 0, 0, new BitSet());

  private final String name;
  private final int width;
  private final int height;
  private final BitSet mask;

  private Fill(String name, int width, int height, BitSet mask) {
    this.name = name;
    this.width = width;
    this.height = height;
    this.mask = mask;
  }

  /**
   * The places where a mask is neither zero nor NaN. Readings outside it are used all the same.
   *
   * @param width that of the stack's planes
   * @param height that of the stack's planes
   * @param pixels the mask, row by row; it is copied
   * @return the choice
   * @throws BmtaException if the pixels do not make such a plane, or mark no place
   */
  public static Fill mask(int width, int height, float[] pixels) {
    if (width < 1 || height < 1 || (long) width * height != pixels.length) {
      throw new BmtaException(
          "A mask of " + width + " x " + height + " cannot have " + pixels.length + " pixels.");
    }
    BitSet mask = new BitSet();
    for (int p = 0; p < pixels.length; p++) {
      mask.set(p, Math.abs(pixels[p]) > 0);
    }
    if (mask.isEmpty()) {
      throw new BmtaException(
          "The mask of fill= is zero everywhere. Make it nonzero where values are wanted.");
    }
    return new Fill("mask", width, height, mask);
  }

  /**
   * The same from an image.
   *
   * @param image one plane, at any origin; it is copied
   * @return the choice
   * @throws BmtaException if the image is not one plane, or marks no place
   */
  public static Fill mask(RandomAccessibleInterval<? extends RealType<?>> image) {
    long size = Intervals.numElements(image);
    if (image.numDimensions() < 2
        || size != image.dimension(0) * image.dimension(1)
        || size >= Integer.MAX_VALUE) {
      throw new BmtaException("The mask of fill= must be one plane, as large as the stack's.");
    }
    float[] pixels = new float[(int) size];
    int next = 0;
    for (RealType<?> value : Views.flatIterable(image)) {
      pixels[next++] = value.getRealFloat();
    }
    return mask((int) image.dimension(0), (int) image.dimension(1), pixels);
  }

  /**
   * The places that get values in a stack.
   *
   * @param planeWidth the width of its planes
   * @param planeHeight their height
   * @param measured the pixels, numbered row by row, that were measured in at least one slice
   * @return the pixels that get values, in a new set
   * @throws BmtaException if a mask has another size
   */
  public BitSet places(int planeWidth, int planeHeight, BitSet measured) {
    if (equals(GAPS)) {
      return (BitSet) measured.clone();
    }
    if (equals(EVERYWHERE)) {
      BitSet all = new BitSet();
      all.set(0, planeWidth * planeHeight);
      return all;
    }
    if (width != planeWidth || height != planeHeight) {
      throw new BmtaException(
          "The mask of fill= is "
              + width
              + " x "
              + height
              + ", but the slices are "
              + planeWidth
              + " x "
              + planeHeight
              + ". Give a mask of their size.");
    }
    return (BitSet) mask.clone();
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Fill)) {
      return false;
    }
    Fill fill = (Fill) other;
    return width == fill.width
        && height == fill.height
        && name.equals(fill.name)
        && mask.equals(fill.mask);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, width, height, mask);
  }

  /** One of {@code gaps}, {@code everywhere} and {@code mask}. */
  @Override
  public String toString() {
    return name;
  }
}
