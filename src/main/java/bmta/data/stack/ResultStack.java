package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * The slices of a {@link HyperstackFit}, or their standard deviations, as planes laid out like
 * those of the view that was fitted.
 */
public final class ResultStack extends StoredPlanes {
  /** What the planes hold. */
  public enum Content {
    /** Calibrated values as floats; RGB becomes three channels. */
    FLOATS,
    /** Values in the input's type. */
    SAME_TYPE,
    /** Standard deviations, laid out like the floats. */
    DEVIATIONS
  }

  final HyperstackFit fit;
  final Content content;

  /** The layout of the output, with the colours of RGB as one plane. */
  final LaneLayout layout;

  /** The planes that one of the layout's becomes: 3 where RGB is split, else 1. */
  final int split;

  private final int threads = Workers.threads();

  private ResultStack(HyperstackFit fit, Content content, LaneLayout layout, int split) {
    super(
        layout.size(StackAxis.X),
        layout.size(StackAxis.Y),
        layout.lanes() * layout.length() * split,
        content == Content.SAME_TYPE ? fit.lanes.values.type : PixelType.FLOAT32);
    this.fit = fit;
    this.content = content;
    this.layout = layout;
    this.split = split;
  }

  /** Computes nothing yet. */
  public static ResultStack of(HyperstackFit fit, Content content) {
    LaneLayout layout = fit.lanes.layout.withLength(fit.outputs().length);
    int split = content == Content.SAME_TYPE ? 1 : fit.lanes.values.components;
    Limits.checkStack(
        layout.size(StackAxis.X),
        layout.size(StackAxis.Y),
        (double) layout.lanes() * layout.length() * split);
    return new ResultStack(fit, content, layout, split);
  }

  /** The lane of the fit that a plane belongs to; for RGB, that of its red. */
  int laneOf(int index) {
    return layout.laneOf(index / split) * fit.lanes.values.components + index % split;
  }

  /** The slice of its lane that a plane shows. */
  int stepOf(int index) {
    return layout.stepOf(index / split);
  }

  @Override
  public Object pixels(int index) {
    // ImageJ asks for planes long after the job, on threads that know nothing of its settings.
    return Workers.atMost(threads, () -> pixels(laneOf(index), stepOf(index)));
  }

  private Object pixels(int lane, int step) {
    if (type != PixelType.RGB) {
      return encode(plane(lane, step));
    }
    int[] colours = new int[width * height];
    Arrays.fill(colours, 0xff);
    for (int c = 0; c < 3; c++) {
      float[] plane = plane(lane + c, step);
      Arrays.setAll(colours, p -> colours[p] << Byte.SIZE | (int) type.nearest(plane[p]));
    }
    return colours;
  }

  private Object encode(float[] plane) {
    return type == PixelType.FLOAT32 ? plane : fit.lanes.values.encode(plane);
  }

  private float[] plane(int lane, int step) {
    if (fit.isEmpty(lane)) {
      return Pixels.blank(width * height);
    }
    return content == Content.DEVIATIONS
        ? fit.lane(lane).deviation(step)
        : fit.lane(lane).slice(step);
  }

  private void forEachSlice(int lane, ObjIntConsumer<Object> consumer) {
    ObjIntConsumer<float[]> placed =
        (slice, j) ->
            consumer.accept(encode(slice), layout.index(lane / split, j) * split + lane % split);
    if (fit.isEmpty(lane)) {
      Workers.inOrder(layout.length(), j -> placed.accept(plane(lane, j), j));
    } else if (content == Content.DEVIATIONS) {
      fit.lane(lane).forEachDeviation(placed);
    } else {
      fit.lane(lane).forEachSlice(placed);
    }
  }

  @Override
  public void forEach(ObjIntConsumer<Object> consumer) {
    if (type == PixelType.RGB) {
      super.forEach(consumer);
    } else {
      Workers.inOrder(fit.lanes.count(), lane -> forEachSlice(lane, consumer));
    }
  }

  /** The fit works in floats, so kept measurements are copied from the input in full. */
  @Override
  public double[] exact(int index) {
    double[] values = super.exact(index);
    if (!type.isForeign() || !fit.settings.keep() || fit.isEmpty(laneOf(index))) {
      return values;
    }
    int lane = laneOf(index);
    int source = fit.lane(lane).sampling().sourceOf(stepOf(index));
    if (source >= 0) {
      double[] measured = fit.lanes.values.exact(fit.lanes.layout.index(lane, source), 0);
      fit.lane(lane).readings(stepOf(index)).stream().forEach(p -> values[p] = measured[p]);
    }
    return values;
  }
}
