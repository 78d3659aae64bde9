package bmta.core.plane;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.runtime.Workers;
import bmta.model.Progress;
import bmta.model.Rank;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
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
    Pyramid bands = Pyramid.bandsOf(plane, width, height, Pyramid.levelsFor(width, height));
    assertArrayEquals(plane, bands.summed(0), 1e-5f);
    int top = Pyramid.levelsFor(width, height) - 1;
    assertArrayEquals(
        Pyramid.of(plane, width, height, Pyramid.levelsFor(width, height)).level(top / 2),
        bands.summed(top / 2),
        1e-5f);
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

  @Property(seed = "6", tries = 200)
  void theLevelsOfAnAlignedRegionCollapseAsTheWholeDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Planes stack = Stacks.waves(1 + random.nextInt(90), 1 + random.nextInt(90), 1, seed);
    int x = random.nextInt(stack.width);
    int y = random.nextInt(stack.height);
    Region region =
        stack
            .whole()
            .between(x, y, x + 1 + random.nextInt(9), y + 1 + random.nextInt(9))
            .aligned(4);
    Pyramid whole = Pyramid.of(stack.get(0), stack.width, stack.height, 4);
    float[][] patches =
        IntStream.range(0, 4)
            .mapToObj(b -> region.atLevel(b).cut(whole.level(b)).clone())
            .toArray(float[][]::new);
    assertArrayEquals(
        region.cut(whole.collapse()), new Pyramid(region.width, region.height, patches).collapse());
  }

  @Test
  void aCourseComputesTilesAndAScanWholePlanes() {
    AtomicInteger computed = new AtomicInteger();
    Planes stack = Stacks.waves(500, 400, 3, 1);
    TiledView view =
        new TiledView(stack, 3) {
          @Override
          protected float[] patch(int index, Region region) {
            computed.addAndGet(region.pixels());
            return region.cut(stack.get(index));
          }
        };
    for (int t = 0; t < 3; t++) {
      assertEquals(stack.get(t)[300 * 500 + 70], view.getAt(70, 300, t).get());
    }
    assertEquals(3 * 32 * 32, computed.get());
    Stacks.assertClose(stack, PlaneView.planesOf(Views.translate(view, 0, 0, 0)), 0);
    assertTrue(computed.get() < 1.05 * 3 * stack.pixels());
  }

  @Test
  void activePixelsAreThoseThatChangeMost() {
    Planes stack =
        Stacks.of(
            200,
            100,
            5,
            (x, y, t) -> x == 0 ? Double.NaN : t * (y == 50 && x > 100 && x <= 140 ? 9 : 1));
    int[] active = ActivePixels.of(stack);
    assertEquals(40, Arrays.stream(active).filter(p -> p / 200 == 50).count());
    assertTrue(
        Arrays.stream(active)
            .allMatch(p -> Math.abs(p / 200 - 50) <= 1 && Math.abs(p % 200 - 120) <= 20));
  }

  @Property(seed = "7", tries = 300)
  void theRoughLogarithmIsWithinItsStatedError(
      @ForAll @IntRange(min = -80_000, max = 80_000) int thousandths) {
    assertEquals(
        thousandths / 1000.0, Pixels.roughLog((float) Math.exp(thousandths / 1000.0)), 0.006);
  }
}
