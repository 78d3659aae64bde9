package bmta.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.Bmta;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.io.StackFiles;
import bmta.data.meta.Description;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.Cube;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** Small stacks from formulas, and checks on them. */
public final class Stacks {
  private Stacks() {}

  /** The value of a pixel in a slice. */
  public interface Formula {
    /** All three count from 0. */
    double at(int x, int y, int t);
  }

  /** A stack in memory. */
  public static Planes of(int width, int height, int count, Formula formula) {
    float[][] planes = new float[count][width * height];
    for (int t = 0; t < count; t++) {
      for (int p = 0; p < width * height; p++) {
        planes[t][p] = (float) formula.at(p % width, p / width, t);
      }
    }
    return Planes.of(width, height, planes);
  }

  /** Waves that drift and swell, with a little noise: smooth, but in no basis. */
  public static Planes waves(int width, int height, int count, long seed) {
    Random random = new Random(seed);
    double phase = 6 * random.nextDouble();
    return of(
        width,
        height,
        count,
        (x, y, t) ->
            5
                + Math.sin(0.4 * x + 0.11 * t + phase) * Math.cos(0.3 * y - 0.07 * t)
                + 0.5 * Math.sin(0.2 * (x + y)) * Math.cos(0.19 * t)
                + 0.01 * random.nextGaussian());
  }

  /** The same stack with a function of each value. */
  public static Planes map(Planes stack, DoubleUnaryOperator function) {
    return Planes.of(
        stack.width,
        stack.height,
        IntStream.range(0, stack.count)
            .mapToObj(
                t ->
                    Pixels.plane(
                        new double[][] {
                          Arrays.stream(Pixels.doubles(stack.get(t))).map(function).toArray()
                        }))
            .toArray(float[][]::new));
  }

  /** The stack as ImageJ's, sharing its arrays. */
  public static ImagePlus image(Planes stack) {
    return Images.of(new Cube("stack", StoredPlanes.of(stack), new Description()));
  }

  /** A file as Open Stack gives it, on demand. */
  public static ImagePlus open(Path file) {
    return Images.of(StackFiles.STANDARD.open(file));
  }

  /** Every so many of so many slices, and the last. */
  public static int[] every(int step, int count) {
    return IntStream.range(0, count).filter(t -> t % step == 0 || t == count - 1).toArray();
  }

  /** So many evenly spread slices, with both ends. */
  public static int[] even(int slices, int count) {
    return IntStream.range(0, count)
        .map(k -> (int) Math.round(k * (slices - 1.0) / (count - 1)))
        .toArray();
  }

  /** Every slice of a fit. */
  public static Planes slices(Reconstruction result) {
    float[][] slices = new float[result.sampling().outputCount()][];
    result.forEachSlice((plane, j) -> slices[j] = plane);
    return Planes.of((int) result.dimension(0), (int) result.dimension(1), slices);
  }

  /** Fits a stack and computes every slice. */
  public static Planes rebuild(Planes stack, Sampling sampling, Settings settings) {
    return slices(Bmta.reconstruct(PlaneView.of(stack), sampling, settings));
  }

  /** The calibrated planes of an image that is not RGB. */
  public static Planes planes(ImagePlus image) {
    CalibratedPlanes values = Images.cube(image).values;
    return new Planes(values.width, values.height, values.count, index -> values.plane(index, 0));
  }

  /** The mean squared difference. Both must lack the same pixels, so that none is passed over. */
  public static double error(Planes a, Planes b) {
    for (int t = 0; t < a.count; t++) {
      int holes = Pixels.countHoles(Pixels.minus(a.get(t), b.get(t)));
      assertEquals(holes, Pixels.countHoles(a.get(t)), "holes in slice " + t);
      assertEquals(holes, Pixels.countHoles(b.get(t)), "holes in slice " + t);
    }
    return IntStream.range(0, a.count)
            .mapToDouble(t -> Pixels.meanSquaredError(a.get(t), b.get(t)))
            .sum()
        / a.count;
  }

  /** Checks every pixel; a tolerance of 0 asks for the same bits. */
  public static void assertClose(Planes expected, Planes actual, double tolerance) {
    assertArrayEquals(
        new int[] {expected.width, expected.height, expected.count},
        new int[] {actual.width, actual.height, actual.count});
    for (int t = 0; t < expected.count; t++) {
      if (tolerance == 0) {
        assertArrayEquals(expected.get(t), actual.get(t), "slice " + t);
      } else {
        assertArrayEquals(expected.get(t), actual.get(t), (float) tolerance, "slice " + t);
      }
    }
  }

  /** Checks that something is refused with our own error, whose message has every given part. */
  public static void assertRefused(Executable action, String... parts) {
    String message = assertThrows(BmtaException.class, action).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }
}
