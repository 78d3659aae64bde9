package bmta.model;

import java.util.Arrays;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * All that is known of one channel: its values, which slices were measured, how many readings each
 * value stands for, and the site.
 *
 * <pre>{@code
 * Observations.of(means, sampling).withCounts(counts).withUnheard(silent, -110).withSite(site);
 * }</pre>
 *
 * <p>Images have the dimensions x, y and the axis with gaps. They are not copied, and must stay
 * unchanged.
 */
public final class Observations {
  private final RandomAccessibleInterval<? extends RealType<?>> values;
  private final Sampling sampling;
  private Optional<RandomAccessibleInterval<? extends RealType<?>>> counts = Optional.empty();
  private Optional<RandomAccessibleInterval<? extends RealType<?>>> unheard = Optional.empty();
  private double floor = Double.NEGATIVE_INFINITY;
  private Site site = Site.UNKNOWN;

  private Observations(RandomAccessibleInterval<? extends RealType<?>> values, Sampling sampling) {
    this.values = values;
    this.sampling = sampling;
  }

  /**
   * Values that are one reading each.
   *
   * @param values the stack, with NaN where nothing was read
   * @param sampling which slices were measured, and where input and output slices lie
   * @return the observations
   */
  public static Observations of(
      RandomAccessibleInterval<? extends RealType<?>> values, Sampling sampling) {
    return new Observations(values, sampling);
  }

  private Observations copy() {
    Observations copy = new Observations(values, sampling);
    copy.counts = counts;
    copy.unheard = unheard;
    copy.floor = floor;
    copy.site = site;
    return copy;
  }

  /**
   * Says how many readings were averaged into each value. A mean of many is trusted more.
   *
   * @param image the number of readings that were heard, as large as the values
   * @return new observations
   * @throws BmtaException if the image has another size
   */
  public Observations withCounts(RandomAccessibleInterval<? extends RealType<?>> image) {
    Observations copy = copy();
    copy.counts = Optional.of(checked(image));
    return copy;
  }

  /**
   * Says where readings showed only that the signal lies below the receiver's floor. They pull the
   * map down around them. A cell in which nothing was heard holds the floor, and has a count of 0.
   *
   * @param image the number of such readings, as large as the values
   * @param sensitivity the floor
   * @return new observations
   * @throws BmtaException if the image has another size, or the floor is not finite
   */
  public Observations withUnheard(
      RandomAccessibleInterval<? extends RealType<?>> image, double sensitivity) {
    if (!Double.isFinite(sensitivity)) {
      throw new BmtaException("The receiver's floor is " + sensitivity + ". Give a number.");
    }
    Observations copy = copy();
    copy.unheard = Optional.of(checked(image));
    copy.floor = sensitivity;
    return copy;
  }

  /**
   * Says what else is known of the place.
   *
   * @param known its guides, transmitters and walls
   * @return new observations
   */
  public Observations withSite(Site known) {
    Observations copy = copy();
    copy.site = known;
    return copy;
  }

  private RandomAccessibleInterval<? extends RealType<?>> checked(
      RandomAccessibleInterval<? extends RealType<?>> image) {
    if (!Arrays.equals(image.dimensionsAsLongArray(), values.dimensionsAsLongArray())) {
      throw new BmtaException(
          "The counts of readings have another size than the stack. Give one for each value.");
    }
    return image;
  }

  /** The stack. */
  public RandomAccessibleInterval<? extends RealType<?>> values() {
    return values;
  }

  /** Which slices were measured, and where input and output slices lie. */
  public Sampling sampling() {
    return sampling;
  }

  /** The number of readings that were heard in each cell, if it is known. */
  public Optional<RandomAccessibleInterval<? extends RealType<?>>> counts() {
    return counts;
  }

  /** The number of readings that heard nothing in each cell, if there are any. */
  public Optional<RandomAccessibleInterval<? extends RealType<?>>> unheard() {
    return unheard;
  }

  /** The level below which nothing is heard; minus infinity if every reading was heard. */
  public double floor() {
    return floor;
  }

  /** What else is known of the place. */
  public Site site() {
    return site;
  }
}
