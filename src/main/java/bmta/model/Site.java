package bmta.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealLocalizable;
import net.imglib2.RealPoint;
import net.imglib2.type.numeric.RealType;

/**
 * What is known of the place that a stack shows, besides its readings. Each piece of knowledge
 * counts only as far as it predicts hidden readings.
 *
 * <pre>{@code
 * Site.UNKNOWN.withTransmitter(120, 64).withWalls(buildings).withGuide(simulation);
 * }</pre>
 *
 * <p>Images are as wide and as high as the stack. They are not copied, and must stay unchanged.
 */
public final class Site {
  /** Nothing is known. */
  public static final Site UNKNOWN =
      new Site(Collections.emptyList(), Collections.emptyList(), Optional.empty());

  private final List<RandomAccessibleInterval<? extends RealType<?>>> guides;
  private final List<RealLocalizable> transmitters;
  private final Optional<RandomAccessibleInterval<? extends RealType<?>>> walls;

  private Site(
      List<RandomAccessibleInterval<? extends RealType<?>>> guides,
      List<RealLocalizable> transmitters,
      Optional<RandomAccessibleInterval<? extends RealType<?>>> walls) {
    this.guides = guides;
    this.transmitters = transmitters;
    this.walls = walls;
  }

  /**
   * Adds a map that may resemble the values, such as a simulation or another band.
   *
   * @param guide one plane, or one for each input slice; NaN where it is not known
   * @return a new site
   */
  public Site withGuide(RandomAccessibleInterval<? extends RealType<?>> guide) {
    return new Site(extended(guides, guide), transmitters, walls);
  }

  /**
   * Adds a transmitter, which may lie outside the plane.
   *
   * @param x its column, in pixels from the centre of the first
   * @param y its row, likewise
   * @return a new site
   * @throws BmtaException if the position is not finite
   */
  public Site withTransmitter(double x, double y) {
    if (!Double.isFinite(x + y)) {
      throw new BmtaException("A transmitter lies at " + x + "," + y + ". Give two numbers.");
    }
    return new Site(guides, extended(transmitters, new RealPoint(x, y)), walls);
  }

  /**
   * Sets the buildings or walls.
   *
   * @param mask one plane, which is nonzero within them
   * @return a new site
   */
  public Site withWalls(RandomAccessibleInterval<? extends RealType<?>> mask) {
    return new Site(guides, transmitters, Optional.of(mask));
  }

  private static <T> List<T> extended(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list);
    longer.add(item);
    return Collections.unmodifiableList(longer);
  }

  /** The guides, in the order in which they were added. */
  public List<RandomAccessibleInterval<? extends RealType<?>>> guides() {
    return guides;
  }

  /** The transmitters' columns and rows. */
  public List<RealLocalizable> transmitters() {
    return transmitters;
  }

  /** The mask of the walls, if it is known. */
  public Optional<RandomAccessibleInterval<? extends RealType<?>>> walls() {
    return walls;
  }

  /** Whether nothing is known. */
  public boolean isUnknown() {
    return guides.isEmpty() && transmitters.isEmpty() && !walls.isPresent();
  }
}
