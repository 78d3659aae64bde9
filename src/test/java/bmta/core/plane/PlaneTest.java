package bmta.core.plane;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.Bmta;
import bmta.core.runtime.Workers;
import bmta.model.Progress;
import bmta.model.Rank;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.testing.Stacks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PlaneTest {
  @Property(seed = "2", tries = 60)
  void bandsSumToThePlane(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 300) int height) {
    float[] plane = Stacks.waves(width, height, 1, width).get(0);
    Pyramid pyramid = Pyramid.of(plane, width, height, Pyramid.levelsFor(width, height));
    float[][] bands =
        IntStream.range(0, pyramid.count())
            .mapToObj(
                b ->
                    Stacks.of(
                            pyramid.width(b),
                            pyramid.height(b),
                            1,
                            (x, y, t) -> pyramid.band(b, x, y))
                        .get(0))
            .toArray(float[][]::new);
    assertArrayEquals(plane, new Pyramid(width, height, bands).collapse(), 1e-5f);
  }

  @Property(seed = "3", tries = 20)
  void mixingIsAWeightedSum(
      @ForAll @IntRange(min = 1, max = 40_000) int pixels,
      @ForAll @IntRange(min = 1, max = 19) int count) {
    Planes stack = Stacks.waves(pixels, 1, count, count);
    double[] weights = new Random(pixels).doubles(count, -1, 1).toArray();
    float[][] sum = Mixer.allocate(1, pixels);
    Mixer.stream(stack, 0, new double[][] {weights}, sum);
    assertArrayEquals(
        Stacks.of(
                pixels,
                1,
                1,
                (x, y, t) ->
                    IntStream.range(0, count).mapToDouble(i -> weights[i] * stack.get(i)[x]).sum())
            .get(0),
        sum[0],
        1e-4f);
  }

  @Property(seed = "5", tries = 60)
  void aConstantMatrixHasOneEigenvalue(
      @ForAll @IntRange(min = 1, max = 60) int size,
      @ForAll @IntRange(min = -30, max = 30) int power) {
    double[] values =
        Pixels.eigenvalues(
            Stacks.of(size, size, 1, (x, y, t) -> 9 * Math.pow(2, power)).get(0), size);
    assertEquals(9.0 * size, Math.scalb(values[size - 1], -power), 1e-10);
    assertEquals(size == 1 ? 9 : 0, Math.scalb(values[0], -power), 1e-10);
  }

  @Test
  void blurOfAPointIsATent() {
    float[] point = {0, 0, 0, 9, 0, 0, 0};
    assertArrayEquals(new float[] {0, 1, 2, 3, 2, 1, 0}, Blur.tent(point, 7, 1, 1), 1e-6f);
  }

  @Test
  void aWorkersFailureReachesTheCaller() {
    Stacks.assertRefused(
        () ->
            Workers.within(
                4, Progress.NONE, () -> Workers.map(50, i -> i == 31 ? Rank.of(0, 0) : Rank.FULL)),
        "rank");
  }

  @Test
  void anyImgLib2ImageGoesInAndAViewComesOut() {
    RandomAccessibleInterval<? extends RealType<?>> ramp =
        Views.translate(
            ArrayImgs.unsignedShorts(new short[] {1, 2, 0, 0, 5, 10}, 2, 1, 3), 7, -3, 100);
    Reconstruction result = Bmta.reconstruct(ramp, Sampling.of(3, 0, 2), Settings.DEFAULTS);
    List<Long> values = new ArrayList<>();
    Views.flatIterable(result)
        .forEach(value -> values.add(Math.round(100 * value.getRealDouble())));
    assertEquals(Arrays.asList(100L, 200L, 300L, 600L, 500L, 1000L), values);
    assertEquals(result.deviation(1)[1], result.uncertainty().getAt(1, 0, 1).get());
    Stacks.assertRefused(
        () -> Bmta.reconstruct(ArrayImgs.floats(2, 2), Sampling.of(2, 0), Settings.DEFAULTS),
        "2 dimensions");
  }
}
