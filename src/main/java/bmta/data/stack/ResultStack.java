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

  /** Of the output, with the colours of RGB as one plane. */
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

  @Override
  public Object pixels(int index) {
    // ImageJ asks for planes long after the job, on threads that know nothing of its settings.
    return Workers.atMost(
        threads,
        () -> {
          int lane = laneOf(index);
          int step = layout.stepOf(index / split);
          if (type != PixelType.RGB) {
            return encode(plane(lane, step));
          }
          int[] colours = new int[width * height];
          Arrays.fill(colours, 0xff000000);
          for (int c = 0; c < 3; c++) {
            float[] plane = plane(lane + c, step);
            for (int p = 0; p < colours.length; p++) {
              colours[p] |= (int) type.nearest(plane[p]) << (16 - 8 * c);
            }
          }
          return colours;
        });
  }

  private Object encode(float[] plane) {
    return type == PixelType.FLOAT32 ? plane : fit.lanes.values.encode(plane);
  }

  private float[] plane(int lane, int step) {

    return blanked(
        lane,
        content == Content.DEVIATIONS
            ? fit.lane(lane).deviation(step)
            : fit.lane(lane).slice(step));
  }

  private float[] blanked(int lane, float[] plane) {
    return fit.isEmpty(lane) ? Pixels.blank(plane.length) : plane;
  }

  private void forEachSlice(int lane, ObjIntConsumer<float[]> consumer) {
    ObjIntConsumer<float[]> checked = (slice, j) -> consumer.accept(blanked(lane, slice), j);
    if (content == Content.DEVIATIONS) {
      fit.lane(lane).forEachDeviation(checked);
    } else {
      fit.lane(lane).forEachSlice(checked);
    }
  }

  @Override
  public void forEach(ObjIntConsumer<Object> consumer) {
    if (type == PixelType.RGB) {
      super.forEach(consumer);
      return;
    }
    for (int next = 0; next < fit.lanes.count(); next++) {
      int lane = next;
      forEachSlice(
          lane,
          (slice, j) ->
              consumer.accept(encode(slice), layout.index(lane / split, j) * split + lane % split));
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
    int source = fit.lane(lane).sampling().sourceOf(layout.stepOf(index));
    if (source >= 0) {
      double[] measured = fit.lanes.values.exact(fit.lanes.layout.index(lane, source), 0);
      fit.lane(lane).readings(layout.stepOf(index)).stream().forEach(p -> values[p] = measured[p]);
    }
    return values;
  }
}
