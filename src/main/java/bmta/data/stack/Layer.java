package bmta.data.stack;

import bmta.core.plane.Planes;
import bmta.data.meta.EarthPlace;
import bmta.data.text.Quantity;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A mask, map or picture that an option names, resampled onto the grid of a stack.
 *
 * <p>It is placed by its place on Earth if both have one; else by its calibration, if both have one
 * in units that convert; else pixel for pixel, if both have one size. Any other layer is refused,
 * as is one that does not reach the stack. Planes are resampled when they are asked for.
 */
public final class Layer {
  /** The most samples along each side of a pixel of the stack. */
  private static final int MOST_SAMPLES = 64;

  /** The option's key, for messages. */
  private final String key;

  public final Cube cube;

  /** From a point of a stack's plane to the layer's. The first pixel's middle is (0.5, 0.5). */
  public interface Placement {
    /** The column and the row in the layer. */
    double[] at(double x, double y);
  }

  /** Reads no pixel. */
  public Layer(String key, Cube cube) {
    this.key = key;
    this.cube = cube;
  }

  /** This layer, which must be one plane. */
  public Layer single() {
    return withPlanes("one plane, which holds for all slices", 1);
  }

  /** This layer, which must have one of some numbers of planes, as a message says in words. */
  public Layer withPlanes(String inWords, int... counts) {
    if (Arrays.stream(counts).noneMatch(count -> count == cube.stored.count)) {
      throw refusal("has " + cube.stored.count + " planes. Give " + inWords + ".");
    }
    return this;
  }

  /** The mean value over each pixel of a stack, and NaN where there is none. RGB becomes grey. */
  public Planes values(Cube stack) {
    return resampled(stack, true, index -> merged(index, value -> value));
  }

  /** The share of each pixel of a stack in which any colour is neither zero nor a hole. */
  public Planes shares(Cube stack) {
    return resampled(
        stack,
        false,
        index -> {
          float[] marks = merged(index, value -> Math.abs(value) > 0 ? 1 : 0);
          return Masks.paint(marks, Masks.where(marks, share -> share > 0), 1);
        });
  }

  /** The mean over the colours of a function of each value. */
  private float[] merged(int index, DoubleUnaryOperator function) {
    float[] mean = new float[cube.stored.width * cube.stored.height];
    for (float[] colour : cube.values.colours(index, null)) {
      for (int p = 0; p < mean.length; p++) {
        mean[p] += (float) (function.applyAsDouble(colour[p]) / cube.values.components);
      }
    }
    return mean;
  }

  /** Where each point of a stack lies in this layer. It refuses a layer that lies elsewhere. */
  public Placement placement(Cube stack) {
    Placement placement =
        onEarth(stack).orElseGet(() -> calibrated(stack).orElseGet(() -> alike(stack)));
    int width = stack.stored.width;
    if (IntStream.range(0, width * stack.stored.height)
        .noneMatch(p -> holds(placement.at(p % width + 0.5, Math.floorDiv(p, width) + 0.5)))) {
      throw refusal(
          "lies elsewhere than "
              + stack.title
              + ". Give one that overlaps it, or mend its place on Earth or its calibration.");
    }
    return placement;
  }

  private boolean holds(double[] at) {
    return at[0] >= 0 && at[0] < cube.stored.width && at[1] >= 0 && at[1] < cube.stored.height;
  }

  private Optional<Placement> onEarth(Cube stack) {
    if (!stack.about.place.isPresent() || !cube.about.place.isPresent()) {
      return Optional.empty();
    }
    EarthPlace from = stack.about.place.get();
    EarthPlace to = cube.about.place.get();
    if (from.sharesSystem(to)) {
      return Optional.of(
          (x, y) -> {
            double[] earth = from.at(x, y);
            return to.pixelAt(earth[0], earth[1]);
          });
    }
    if (!from.hasDegrees() || !to.hasDegrees()) {
      throw refusal(
          "has another coordinate system than "
              + stack.title
              + ". Warp it to that one first, as with gdalwarp.");
    }
    return Optional.of(
        (x, y) -> {
          double[] degrees = from.degrees(x, y).get();
          return to.pixelAtDegrees(degrees[0], degrees[1]);
        });
  }

  private Optional<Placement> calibrated(Cube stack) {
    DoubleUnaryOperator across = along(StackAxis.X, stack).orElse(null);
    DoubleUnaryOperator down = along(StackAxis.Y, stack).orElse(null);
    return across == null || down == null
        ? Optional.empty()
        : Optional.of((x, y) -> new double[] {across.applyAsDouble(x), down.applyAsDouble(y)});
  }

  private Optional<DoubleUnaryOperator> along(StackAxis axis, Cube stack) {
    Optional<Quantity> from = stack.step(axis);
    Optional<Quantity> to = cube.step(axis);
    if (!from.isPresent() || !to.isPresent()) {
      return Optional.empty();
    }
    double factor =
        from.get().unit.equals(to.get().unit)
            ? 1
            : Units.factor(from.get().unit, to.get().unit).orElse(Double.NaN);
    double scale = factor * from.get().value / to.get().value;
    int side = stack.size(axis);
    if (side == cube.size(axis) && side > 1 && Math.max(scale, 1 / scale) > side) {
      // One would lie within a pixel of the other: this is a resolution for printing, and no scale.
      return Optional.empty();
    }
    // Where either counts y upwards, the zero of both lies at their lower edge unless they have
    // origins.
    boolean upwards = axis == StackAxis.Y && (countsUpwards(stack) || countsUpwards(cube));
    double start = origin(stack, axis, upwards);
    double ownStart = origin(cube, axis, upwards);
    return Double.isNaN(scale)
        ? Optional.empty()
        : Optional.of(at -> (at - start) * scale + ownStart);
  }

  private static boolean countsUpwards(Cube cube) {
    return cube.about.display.calibration.getInvertY();
  }

  private static double origin(Cube cube, StackAxis axis, boolean upwards) {
    double origin = cube.about.origins[axis.dimension];
    return upwards && origin == 0 ? cube.stored.height : origin;
  }

  private Placement alike(Cube stack) {
    if (cube.stored.width != stack.stored.width || cube.stored.height != stack.stored.height) {
      throw refusal(
          "is "
              + size(cube)
              + ", but the slices are "
              + size(stack)
              + ". Give one of their size, or give both a calibration or a place on Earth.");
    }
    return (x, y) -> new double[] {x, y};
  }

  private static String size(Cube cube) {
    return cube.stored.width + " x " + cube.stored.height;
  }

  private BmtaException refusal(String fault) {
    return new BmtaException("The layer of " + key + "=, " + cube.title + ", " + fault);
  }

  /**
   * Each pixel is the mean of n x n samples, which lie no further apart than the layer's pixels.
   */
  private Planes resampled(Cube stack, boolean smooth, IntFunction<float[]> planes) {
    Placement placement = placement(stack);
    double[] corner = placement.at(0, 0);
    double side =
        Stream.of(placement.at(1, 0), placement.at(0, 1))
            .mapToDouble(next -> Math.hypot(next[0] - corner[0], next[1] - corner[1]))
            .max()
            .getAsDouble();
    int n = (int) Math.max(1, Math.min(MOST_SAMPLES, Math.ceil((float) side)));
    int width = stack.stored.width;
    int height = stack.stored.height;
    return new Planes(
        width,
        height,
        cube.stored.count,
        index -> {
          float[] plane = planes.apply(index);
          float[] means = new float[width * height];
          for (int p = 0; p < means.length; p++) {
            means[p] = mean(plane, placement, p % width, p / width, n, smooth);
          }
          return means;
        });
  }

  private float mean(float[] plane, Placement placement, int x, int y, int n, boolean smooth) {
    double sum = 0;
    int known = 0;
    for (int k = 0; k < n * n; k++) {
      double[] at = placement.at(x + (k % n + 0.5) / n, y + (Math.floorDiv(k, n) + 0.5) / n);
      double value = holds(at) ? sample(plane, at, smooth) : smooth ? Double.NaN : 0;
      sum += Double.isNaN(value) ? 0 : value;
      known += Double.isNaN(value) ? 0 : 1;
    }
    return (float) (sum / known);
  }

  /** The nearest pixel; or, where it and its neighbours are finite, their bilinear blend. */
  private double sample(float[] plane, double[] at, boolean smooth) {
    int width = cube.stored.width;
    double nearest = plane[((int) at[1]) * width + (int) at[0]];
    if (!smooth) {
      return nearest;
    }
    double x = Math.max(0, at[0] - 0.5);
    double y = Math.max(0, at[1] - 0.5);
    int right = Math.min(width - 1, (int) x + 1);
    int top = ((int) y) * width;
    int bottom = Math.min(cube.stored.height - 1, (int) y + 1) * width;
    double upper = plane[top + (int) x] * (1 - x % 1) + plane[top + right] * (x % 1);
    double lower = plane[bottom + (int) x] * (1 - x % 1) + plane[bottom + right] * (x % 1);
    double blend = upper * (1 - y % 1) + lower * (y % 1);
    return Double.isFinite(blend) ? blend : nearest;
  }
}
