package bmta;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import bmta.model.Basis;
import bmta.model.Domain;
import bmta.model.Method;
import bmta.model.Rank;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Switch;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A part of a result, in the plane or along the axis, is that part of the whole. */
class PartsTest {
  private static final Planes MOVING =
      Stacks.of(
          181,
          150,
          19,
          (x, y, t) ->
              x == 40 && y > 100
                  ? Double.NaN
                  : 3
                      + Math.sin(0.3 * (x - t)) * Math.sin(0.2 * y)
                      + Math.sin(x * y * (t + 1.0)) / 50
                      + (x == 90 && y == 75 ? t % 7 : 0));

  static Stream<Settings> settings() {
    return Stream.of(
            Settings.builder(),
            Settings.builder().motion(Switch.FALSE).keep(false).domain(Domain.LOG),
            Settings.builder().motion(Switch.FALSE).basis(Basis.DCT),
            Settings.builder().rank(Rank.of(6, 3)),
            Settings.builder().method(Method.PAPER),
            Settings.builder().method(Method.PAPER).basis(Basis.FOURIER).rank(Rank.of(6, 3)))
        .map(Settings.Builder::build);
  }

  private static void assertRegionsMatch(Planes stack, Settings settings) {
    Sampling sampling = Sampling.of(stack.count, 1, 4, 7, 9, 13, 16);
    Reconstruction whole = Bmta.reconstruct(PlaneView.of(stack), sampling, settings);
    Planes values = Stacks.slices(whole);
    Planes deviations = stack.with(stack.count, whole::deviation).cached(stack.count);
    Reconstruction result = Bmta.reconstruct(PlaneView.of(stack), sampling, settings);
    Random random = new Random(3);
    for (int k = 0; k < 8; k++) {
      int x = k == 0 ? stack.width - 1 : random.nextInt(stack.width);
      int y = k == 1 ? 0 : random.nextInt(stack.height);
      Region region = stack.whole().between(x, y, x + 1 + k * k, y + 1 + 3 * k);
      Interval area = Intervals.createMinSize(x, y, region.width, region.height);
      float[][] patches = new float[stack.count][];
      result.forEachSlice(area, (patch, j) -> patches[j] = patch);
      Stacks.assertClose(values.cut(region), Planes.of(region.width, region.height, patches), 0);
      result.forEachDeviation(area, (patch, j) -> patches[j] = patch);
      Stacks.assertClose(
          deviations.cut(region), Planes.of(region.width, region.height, patches), 0);
      assertArrayEquals(region.cut(values.get(k)), result.slice(k, area));
      assertArrayEquals(region.cut(deviations.get(k)), result.deviation(k, area));
      assertEquals(values.get(k)[region.inPlane(0)], result.getAt(x, y, k).get());
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void anyRegionHasTheBitsOfTheWhole(Settings settings) {
    assertRegionsMatch(MOVING, settings);
    assertRegionsMatch(
        Stacks.of(30, 30, 19, (x, y, t) -> 2 + Math.sin(0.1 * x * y + 0.2 * t)), settings);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void anyRangeOfOutputsHasTheBitsOfTheWhole(Settings settings) {
    Sampling sampling = Sampling.of(19, Stacks.every(2, 19));
    double[] all = IntStream.rangeClosed(3, 57).mapToDouble(k -> k / 3.0).toArray();
    Reconstruction whole = Bmta.reconstruct(PlaneView.of(MOVING), sampling.at(all), settings);
    Reconstruction part =
        Bmta.reconstruct(
            PlaneView.of(MOVING), sampling.at(Arrays.copyOfRange(all, 40, 44)), settings);
    for (int j = 0; j < 4; j++) {
      assertArrayEquals(whole.slice(40 + j), part.slice(j));
      assertArrayEquals(whole.deviation(40 + j), part.deviation(j));
    }
  }
}
