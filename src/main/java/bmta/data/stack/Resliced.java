package bmta.data.stack;

import bmta.core.runtime.Cache;
import bmta.core.runtime.Workers;
import java.lang.reflect.Array;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Volumes cut the other way: plane j of a volume is made of line j of each of its source's planes.
 * A volume is read whole when the first of its planes is asked for.
 */
final class Resliced extends StoredPlanes {
  private final StoredPlanes source;

  /** How far apart the planes of one volume are, here as in the source. */
  private final int stride;

  private final int depth;
  private final int lines;
  private final boolean fromColumns;
  private final boolean toColumns;
  private final Cache<List<Object>> volumes;
  private final Cache<List<Object>> exactVolumes;

  private Resliced(
      StoredPlanes source, int stride, int depth, boolean fromColumns, boolean toColumns) {
    super(
        toColumns ? depth : fromColumns ? source.height : source.width,
        toColumns ? source.width : depth,
        source.count / depth * (fromColumns ? source.width : source.height),
        source.type);
    this.source = source;
    this.stride = stride;
    this.depth = depth;
    this.fromColumns = fromColumns;
    this.toColumns = toColumns;
    lines = fromColumns ? source.width : source.height;
    volumes = volumes(source::pixels);
    exactVolumes = volumes(source::exact);
  }

  /** The slices along x or y of volumes of so many planes. Each plane gives each slice a row. */
  static StoredPlanes along(StackAxis axis, StoredPlanes source, int stride, int depth) {
    return new Resliced(source, stride, depth, axis == StackAxis.X, false);
  }

  /** The inverse, for volumes of so many slices. */
  static StoredPlanes back(StackAxis axis, StoredPlanes slices, int stride, int length) {
    return new Resliced(slices, stride, length, false, axis == StackAxis.X);
  }

  private Cache<List<Object>> volumes(IntFunction<Object> planes) {
    return new Cache<>(
        source.count / depth,
        volume ->
            Workers.map(
                depth,
                k -> planes.apply((volume / stride * depth + k) * stride + volume % stride)));
  }

  @Override
  public Object pixels(int index) {
    return cut(volumes, index);
  }

  @Override
  public double[] exact(int index) {
    return (double[]) cut(exactVolumes, index);
  }

  private Object cut(Cache<List<Object>> from, int index) {
    List<Object> planes = from.get(index / (stride * lines) * stride + index % stride);
    int line = index / stride % lines;
    int length = width * height / depth;
    int start = fromColumns ? line : line * length;
    int readStep = fromColumns ? source.width : 1;
    int writeStep = toColumns ? depth : 1;
    Object slice = Array.newInstance(planes.get(0).getClass().getComponentType(), width * height);
    for (int k = 0; k < depth; k++) {
      Object plane = planes.get(k);
      int to = toColumns ? k : k * length;
      if (plane instanceof float[]) {
        for (int p = 0; p < length; p++) {
          ((float[]) slice)[to + p * writeStep] = ((float[]) plane)[start + p * readStep];
        }
      } else {
        int run = readStep == 1 && writeStep == 1 ? length : 1;
        for (int p = 0; p < length; p += run) {
          System.arraycopy(plane, start + p * readStep, slice, to + p * writeStep, run);
        }
      }
    }
    return slice;
  }
}
