package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Planes in the type in which they are stored, read or computed on demand from any thread. Indices
 * count from 0. A plane is an array of bytes, shorts, floats or packed RGB, as in ImageJ, and must
 * not be changed.
 */
public abstract class StoredPlanes {
  public final int width;
  public final int height;
  public final int count;
  public final PixelType type;

  /** Reads nothing. */
  protected StoredPlanes(int width, int height, int count, PixelType type) {
    this.width = width;
    this.height = height;
    this.count = count;
    this.type = type;
  }

  /** Planes whose values come from a function. */
  public static StoredPlanes of(
      int width, int height, int count, PixelType type, IntFunction<double[]> values) {
    return new StoredPlanes(width, height, count, type) {
      @Override
      public Object pixels(int index) {
        return type.pixels(values.apply(index));
      }

      @Override
      public double[] exact(int index) {
        return values.apply(index);
      }
    };
  }

  /** Planes whose arrays come from a function. */
  public static StoredPlanes ofPixels(
      int width, int height, int count, PixelType type, IntFunction<Object> arrays) {
    return new StoredPlanes(width, height, count, type) {
      @Override
      public Object pixels(int index) {
        return arrays.apply(index);
      }
    };
  }

  /** Planes that are in memory. */
  public static StoredPlanes of(int width, int height, PixelType type, Object[] planes) {
    return new StoredPlanes(width, height, planes.length, type) {
      @Override
      public Object pixels(int index) {
        return planes[index];
      }

      @Override
      public boolean isInMemory() {
        return true;
      }
    };
  }

  /** The arrays of some planes of floats, all read now. */
  public static StoredPlanes of(Planes planes) {
    Object[] arrays = IntStream.range(0, planes.count).mapToObj(planes::get).toArray();
    return of(planes.width, planes.height, PixelType.FLOAT32, arrays);
  }

  /** One plane. */
  public abstract Object pixels(int index);

  /** One plane, in an array that this source gave earlier if that saves making a new one. */
  public Object pixels(int index, Object spare) {
    return pixels(index);
  }

  /**
   * The values of one plane in full, in a new array. A {@link PixelType#isForeign} type overrides
   * this.
   */
  public double[] exact(int index) {
    return Pixels.doubles((float[]) pixels(index));
  }

  /** Gives every plane and its index, from several threads and in any order. */
  public void forEach(ObjIntConsumer<Object> consumer) {
    Workers.stage("Copying", count, false, index -> consumer.accept(pixels(index), index));
  }

  /** Whether a plane costs nothing to get. */
  public boolean isInMemory() {
    return false;
  }

  /** The bytes that all planes take in memory. */
  public final double bytes() {
    return (double) width * height * count * (type == PixelType.RGB ? 4 : type.bitDepth() / 8.0);
  }

  /** The same planes in memory, where foreign types are floats. */
  public final StoredPlanes loaded() {
    Object[] planes = new Object[count];
    forEach((pixels, index) -> planes[index] = pixels);
    return of(width, height, type.isForeign() ? PixelType.FLOAT32 : type, planes);
  }

  /** Some of these planes, numbered anew. The index -1 gives a blank plane, and so a gap. */
  public final StoredPlanes select(int planes, IntUnaryOperator indices) {
    return gathered(planes, index -> indices.applyAsInt(index) < 0 ? null : this, indices);
  }

  /** Planes like these that come from several sources. A source that is null gives a blank. */
  public final StoredPlanes gathered(
      int planes, IntFunction<StoredPlanes> source, IntUnaryOperator indexInSource) {
    return new StoredPlanes(width, height, planes, type) {
      @Override
      public Object pixels(int index) {
        StoredPlanes own = source.apply(index);
        return own == null
            ? type.pixels(exact(index))
            : own.pixels(indexInSource.applyAsInt(index));
      }

      @Override
      public double[] exact(int index) {
        StoredPlanes own = source.apply(index);
        return own == null
            ? Pixels.doubles(Pixels.filled(width * height, type.nearest(Double.NaN)))
            : own.exact(indexInSource.applyAsInt(index));
      }
    };
  }

  /** Other values in the place of these, as floats that lose none of their digits. */
  public final StoredPlanes rescaled(IntFunction<double[]> values) {
    boolean fits = type.bytes <= 2 || type == PixelType.FLOAT32;
    return of(width, height, count, fits ? PixelType.FLOAT32 : PixelType.FLOAT64, values);
  }
}
