package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.model.Sampling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;

/**
 * The slices of a {@link HyperstackFit}, or their standard deviations, as planes laid out like the
 * input's.
 */
public final class ResultStack extends LazyStack {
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

  /** Along x or y, every plane needs every slice. */
  private final Cache<float[][]> volumes;

  private ResultStack(HyperstackFit fit, Content content, LaneLayout layout, int split) {
    super(
        layout.size(StackAxis.X),
        layout.size(StackAxis.Y),
        layout.planes() * split,
        content == Content.SAME_TYPE ? fit.lanes.values.type : PixelType.FLOAT32);
    this.fit = fit;
    this.content = content;
    this.layout = layout;
    this.split = split;
    volumes = new Cache<>(fit.lanes.count(), this::volume);
  }

  /** Computes nothing yet. */
  public static ResultStack of(HyperstackFit fit, Content content) {
    LaneLayout layout = fit.lanes.layout.withLength(fit.outputs().length);
    int split = content == Content.SAME_TYPE ? 1 : fit.lanes.values.components;
    Limits.checkStack(
        layout.size(StackAxis.X),
        layout.size(StackAxis.Y),
        (double) fit.lanes.layout.lanes() * layout.runLength() * split);
    ResultStack stack = new ResultStack(fit, content, layout, split);
    if (layout.axis.isInPlane()) {
      Memory.require(
          8.0
              * stack.getWidth()
              * stack.getHeight()
              * layout.planes()
              * fit.lanes.values.components,
          "The result",
          "ask for fewer slices");
    }
    return stack;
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
          int[] colours = new int[getWidth() * getHeight()];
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
    if (layout.axis.isInPlane()) {
      return volumes.get(lane)[step].clone();
    }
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

  private float[][] volume(int lane) {
    float[][] planes = new float[layout.runLength()][getWidth() * getHeight()];
    int width = layout.sliceWidth();
    forEachSlice(
        lane,
        (slice, j) -> {
          for (int p = 0; p < slice.length; p++) {
            planes[p / width][layout.pixel(j, p % width)] = slice[p];
          }
        });
    return planes;
  }

  @Override
  public void forEach(ObjIntConsumer<Object> consumer) {
    if (type == PixelType.RGB || layout.axis.isInPlane()) {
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
    Sampling sampling = fit.lane(laneOf(index)).sampling();
    LaneLayout input = fit.lanes.layout;
    boolean inPlane = layout.axis.isInPlane();
    int source = inPlane ? layout.stepOf(index) : sampling.sourceOf(layout.stepOf(index));
    if (source < 0) {
      return values;
    }
    double[] measured = fit.lanes.values.exact(input.index(laneOf(index), source), 0);
    BitSet read = inPlane ? null : fit.lane(laneOf(index)).readings(layout.stepOf(index));
    int width = layout.sliceWidth();
    for (int p = 0; p < values.length; p++) {
      int slice = inPlane ? sampling.sourceOf(p / width) : 0;
      double value = slice < 0 ? Double.NaN : measured[inPlane ? input.pixel(slice, p % width) : p];
      if (inPlane ? Double.isFinite(value) : read.get(p)) {
        values[inPlane ? layout.pixel(p / width, p % width) : p] = value;
      }
    }
    return values;
  }
}
