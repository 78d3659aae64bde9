package bmta.core.plane;

import bmta.core.runtime.Limits;
import bmta.model.BmtaException;
import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/** {@link Planes} as a read-only ImgLib2 image (x, y, plane), and any ImgLib2 image as planes. */
public abstract class PlaneView extends AbstractInterval
    implements RandomAccessibleInterval<FloatType> {
  private static final int PLANES_KEPT = 4;

  private final Planes planes;
  private final Planes recent;

  /** Views so many planes of some size without reading any. */
  protected PlaneView(Planes size, int count) {
    super(new long[] {size.width, size.height, count});
    planes = size.with(count, this::slice);
    // Small stacks are kept whole, so that walking along the axis stays quick.
    recent =
        planes.cached((int) Math.max(PLANES_KEPT, Math.min(planes.count, 1e8 / planes.bytes())));
  }

  /** A view of the given planes. */
  public static PlaneView of(Planes planes) {
    return new PlaneView(planes, planes.count) {
      @Override
      public float[] slice(int index) {
        return planes.get(index);
      }
    };
  }

  /** One plane, row by row. */
  public abstract float[] slice(int index);

  /** The planes of a three-dimensional image, read on demand. */
  public static Planes planesOf(RandomAccessibleInterval<? extends RealType<?>> stack) {
    if (stack instanceof PlaneView) {
      return ((PlaneView) stack).planes;
    }
    if (stack.numDimensions() != 3) {
      throw new BmtaException(
          "The image has "
              + stack.numDimensions()
              + " dimensions. Pass a view with three: x, y and the axis with gaps.");
    }
    Limits.checkStack(
        (double) stack.dimension(0), (double) stack.dimension(1), (double) stack.dimension(2));
    return new Planes(
        (int) stack.dimension(0),
        (int) stack.dimension(1),
        (int) stack.dimension(2),
        index -> copy(stack, index));
  }

  private static float[] copy(RandomAccessibleInterval<? extends RealType<?>> stack, int index) {
    int width = (int) stack.dimension(0);
    float[] plane = new float[width * (int) stack.dimension(1)];
    RandomAccess<? extends RealType<?>> access = stack.randomAccess();
    for (int row = 0; row < stack.dimension(1); row++) {
      access.setPosition(new long[] {stack.min(0), stack.min(1) + row, stack.min(2) + index});
      for (int x = 0; x < width; x++) {
        plane[row * width + x] = access.get().getRealFloat();
        access.fwd(0);
      }
    }
    return plane;
  }

  @Override
  public FloatType getType() {
    return new FloatType();
  }

  @Override
  public RandomAccess<FloatType> randomAccess() {
    return new Access();
  }

  @Override
  public RandomAccess<FloatType> randomAccess(Interval interval) {
    return new Access();
  }

  /** A patch of one plane that holds a pixel. */
  Held around(int index, int x, int y) {
    return new Held(index, planes.whole(), recent.get(index));
  }

  /** A patch, with its place in the image. */
  static final class Held {
    private final int index;
    private final Region region;
    private final float[] patch;

    Held(int index, Region region, float[] patch) {
      this.index = index;
      this.region = region;
      this.patch = patch;
    }

    boolean holds(long plane, int x, int y) {
      return plane == index
          && x >= region.x
          && x < region.x + region.width
          && y >= region.y
          && y < region.y + region.height;
    }

    float at(int x, int y) {
      return patch[(y - region.y) * region.width + x - region.x];
    }
  }

  private final class Access extends net.imglib2.Point implements RandomAccess<FloatType> {
    private final FloatType value = new FloatType();
    private Held held = new Held(-1, planes.whole(), new float[0]);

    Access() {
      super(3);
    }

    @Override
    public FloatType get() {
      int x = (int) position[0];
      int y = (int) position[1];
      if (!held.holds(position[2], x, y)) {
        held = around((int) position[2], x, y);
      }
      value.set(held.at(x, y));
      return value;
    }

    @Override
    public Access copy() {
      Access copy = new Access();
      copy.setPosition(this);
      return copy;
    }
  }
}
