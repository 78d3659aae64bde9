package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.model.Reconstruction;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;

/** One lane, read slice by slice or as the profile of a few pixels along the axis. */
public final class LaneValues {
  public final Planes slices;
  private final Function<int[], double[]> course;

  private LaneValues(Planes slices, Function<int[], double[]> course) {
    this.slices = slices;
    this.course = course;
  }

  /** The mean of some pixels in each slice; NaN where none has a value. */
  public double[] course(int[] pixels) {
    return course.apply(pixels);
  }

  /** A lane of an image. Only a virtual stack on disk has to be read whole for a course. */
  public static LaneValues of(HyperstackSeries lanes, int lane) {
    Planes slices = lanes.slices(lane);
    StoredPlanes stack = lanes.view.stored;
    if (stack.isInMemory()) {
      int colour = lane % lanes.values.components;
      return bySlice(
          slices, (j, pixels) -> lanes.values.pick(lanes.planeOf(lane, j), colour, pixels));
    }
    if (stack instanceof ResultStack && showsItsFit((ResultStack) stack, lanes, lane)) {
      ResultStack result = (ResultStack) stack;
      Reconstruction fit = result.fit.lane(lane);
      return result.content == ResultStack.Content.DEVIATIONS
          ? deviations(fit, slices)
          : byRegion(slices, fit::forEachSlice, patch -> stored(patch, result.type));
    }
    return of(slices);
  }

  /** Planes that can only be read whole. As many are kept as fit easily. */
  public static LaneValues of(Planes planes) {
    double room = Memory.free() / 5.0 / planes.bytes();
    Planes kept = planes.cached((int) Math.max(2, Math.min(planes.count, room)));
    return bySlice(kept, (j, pixels) -> Pixels.pick(kept.get(j), pixels));
  }

  private static LaneValues bySlice(Planes slices, BiFunction<Integer, int[], float[]> pick) {
    return new LaneValues(
        slices,
        pixels -> {
          double[] means = new double[slices.count];
          Workers.stage(
              "Reading", slices.count, false, j -> means[j] = Pixels.mean(pick.apply(j, pixels)));
          return means;
        });
  }

  /** The standard deviations of a fit, whose slices are as large as some planes. */
  public static LaneValues deviations(Reconstruction fit, Planes shape) {
    return byRegion(
        shape.with(shape.count, fit::deviation), fit::forEachDeviation, UnaryOperator.identity());
  }

  private static boolean showsItsFit(ResultStack stack, HyperstackSeries lanes, int lane) {
    return stack.layout.axis == lanes.layout.axis
        && stack.layout.length() == lanes.layout.length()
        && stack.fit.lanes.count() == lanes.count()
        && !stack.fit.isEmpty(lane)
        && !lanes.values.hasFunction();
  }

  private static float[] stored(float[] values, PixelType type) {
    for (int p = 0; p < values.length; p++) {
      values[p] = (float) type.nearest(values[p]);
    }
    return values;
  }

  private static LaneValues byRegion(
      Planes slices,
      BiConsumer<Interval, ObjIntConsumer<float[]>> source,
      UnaryOperator<float[]> finish) {
    int width = slices.width;
    return new LaneValues(
        slices.cached(4),
        pixels -> {
          IntSummaryStatistics x = Arrays.stream(pixels).map(p -> p % width).summaryStatistics();
          IntSummaryStatistics y = Arrays.stream(pixels).map(p -> p / width).summaryStatistics();
          int across = x.getMax() - x.getMin() + 1;
          int[] inPatch =
              Arrays.stream(pixels)
                  .map(p -> (p / width - y.getMin()) * across + p % width - x.getMin())
                  .toArray();
          double[] means = new double[slices.count];
          source.accept(
              new FinalInterval(
                  new long[] {x.getMin(), y.getMin()}, new long[] {x.getMax(), y.getMax()}),
              (patch, j) -> means[j] = Pixels.mean(finish.apply(Pixels.pick(patch, inPatch))));
          return means;
        });
  }
}
