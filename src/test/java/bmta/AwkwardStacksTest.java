package bmta;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.model.Domain;
import bmta.model.Method;
import bmta.model.Progress;
import bmta.model.Rank;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.SliceKind;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The odd stacks that users bring, with both methods. */
class AwkwardStacksTest {
  private static final Planes WAVES = Stacks.waves(24, 20, 25, 7);
  private static final int[] THIRD = Stacks.every(3, 25);

  private static Settings.Builder with(Method method) {
    return Settings.builder().method(method);
  }

  private static Reconstruction fit(Planes stack, Settings.Builder settings, int... sampled) {
    return Bmta.reconstruct(
        PlaneView.of(stack), Sampling.of(stack.count, sampled), settings.build());
  }

  private static Planes spoiled(Stacks.Formula factor) {
    return Stacks.of(24, 20, 25, (x, y, t) -> WAVES.get(t)[y * 24 + x] * factor.at(x, y, t));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void slicesBeyondTheSamplesAreMarkedAndBounded(Method method) {
    Planes stack = Stacks.waves(12, 10, 200, 1);
    Reconstruction result = fit(stack, with(method), 90, 93, 95, 99, 104, 106, 110);
    assertEquals(SliceKind.EXTRAPOLATED, result.sampling().kindOf(0));
    assertEquals(SliceKind.RECONSTRUCTED, result.sampling().kindOf(91));
    assertTrue(result.warnings().get(0).contains("slices 1-90,112-200"));
    Stacks.assertClose(Stacks.map(stack, v -> 5), Stacks.slices(result), 4.5);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void holesAreFilledFromThePixelsOtherSamplesAndDoNotSpread(Method method) {
    Planes holed =
        spoiled(
            (x, y, t) ->
                t == 9 && x < 5 && y < 4
                    ? Double.NaN
                    : t % 24 == 0 && x == 9 && y == 9 ? Double.POSITIVE_INFINITY : 1);
    Reconstruction result = fit(holed, with(method).rank(Rank.FULL), THIRD);
    float line = (WAVES.get(6)[1] + WAVES.get(12)[1]) / 2;
    float last = WAVES.get(21)[9 * 24 + 9];
    if (method == Method.PAPER) {
      assertEquals(line, result.slice(9)[1], 1e-5);
      assertEquals(last, result.slice(24)[9 * 24 + 9]);
      assertTrue(result.warnings().get(0).contains("slices 1,10,25 were filled by lines"));
    } else {
      assertEquals(WAVES.get(9)[1], result.slice(9)[1], Math.abs(line - WAVES.get(9)[1]));
      float truth = WAVES.get(24)[9 * 24 + 9];
      assertEquals(truth, result.slice(24)[9 * 24 + 9], Math.abs(last - truth) / 4);
    }
    assertEquals(WAVES.get(9)[10], result.slice(9)[10]);
    assertTrue(result.deviation(9)[1] > 0 && result.deviation(9)[10] == 0);
    Planes clean = Stacks.slices(fit(WAVES, with(method).rank(Rank.FULL), THIRD));
    Stacks.assertClose(clean, Stacks.slices(result), 0.5);
    assertEquals(clean.get(10)[19 * 24 + 23], result.slice(10)[19 * 24 + 23], 0.02);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void pixelsNeverMeasuredStayNanAndDisturbNoNeighbour(Method method) {
    Stacks.Formula building = (x, y, t) -> x > 6 && x < 15 && y > 5 && y < 12 ? Double.NaN : 1;
    Reconstruction result = fit(spoiled(building), with(method).rank(Rank.FULL), THIRD);
    Planes clean = Stacks.slices(fit(WAVES, with(method).rank(Rank.FULL), THIRD));
    Stacks.assertClose(
        Stacks.of(24, 20, 25, (x, y, t) -> clean.get(t)[y * 24 + x] * building.at(x, y, t)),
        Stacks.slices(result),
        0.02);
    assertEquals(48, Pixels.countHoles(result.deviation(3)));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void constantStacksOfAnyShapeAndSizeStayConstant(Method method) {
    for (int[] size : new int[][] {{1, 1}, {1, 70}, {70, 1}, {2, 2}, {17, 13}}) {
      for (double level : new double[] {0, -87.5, 1e-12, 1e12}) {
        Planes flat = Stacks.of(size[0], size[1], 25, (x, y, t) -> level);
        Reconstruction result = fit(flat, with(method), THIRD);
        Stacks.assertClose(flat, Stacks.slices(result), 1e-6 * Math.abs(level));
        assertEquals(0, result.report().predictedErrors()[1], 1e-6 * Math.abs(level));
      }
      Planes waves = Stacks.map(Stacks.waves(size[0], size[1], 25, 2), v -> -v);
      Stacks.assertClose(waves, Stacks.slices(fit(waves, with(method), THIRD)), 0.3);
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void oneSampleIsRepeatedAndTwoGiveALine(Method method) {
    Reconstruction one = fit(WAVES, with(method), 4);
    Stacks.assertClose(WAVES.with(25, t -> WAVES.get(4)), Stacks.slices(one), 1e-6);
    assertTrue(one.warnings().get(0).contains("Only one slice") && one.report().checks().isEmpty());
    Planes line =
        WAVES.with(
            25,
            t -> Mixer.mix(new float[][] {WAVES.get(0), WAVES.get(24)}, 1 - t / 24.0, t / 24.0));
    Stacks.assertClose(line, Stacks.slices(fit(WAVES, with(method), 0, 24)), 1e-5);
    assertEquals(2, fit(WAVES, with(method), 0, 24).report().checks().size());
    Stacks.assertRefused(() -> fit(WAVES, with(method)), "No slice is measured", "sampled=");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void rankAndOrderAreCappedWithANote(Method method) {
    Reconstruction result = fit(WAVES, with(method).order(50).rank(Rank.of(99, 99)), 0, 8, 16, 24);
    assertEquals(
        Arrays.asList(
            "order was capped from 50 to 4, the number of sampled slices.",
            "rank was capped from 99,99 to 24,4, the most that the data has."),
        result.warnings());
    assertEquals(0, Pixels.countHoles(result.slice(3)));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void wattsAreFittedInDecibelsWithZerosAmongThem(Method method) {
    Planes watts =
        Stacks.of(
            6,
            5,
            9,
            (x, y, t) -> x == 0 ? 0 : x == 1 && t == 4 ? 0 : 1e-12 * x * Math.pow(10, 0.5 * t));
    Reconstruction result =
        fit(watts, with(method).domain(Domain.LOG).alpha(1).rank(Rank.FULL), 0, 2, 4, 6, 8);
    assertEquals(1, result.slice(3)[29] / watts.get(3)[29], 0.1);
    assertEquals(0, result.slice(3)[0]);
    assertTrue(result.slice(3)[1] > 0 && result.deviation(3)[1] > 0 && result.deviation(3)[0] == 0);
    assertArrayEquals(watts.get(4), result.slice(4));
    Stacks.assertRefused(
        () -> fit(Stacks.map(watts, v -> -v), with(method).domain(Domain.LOG), 0, 8),
        "domain=log",
        "slice 1");
  }

  @Test
  void aHoleInASymmetricSliceTakesItsMirror() {
    Planes stack =
        Stacks.of(3, 3, 4, (x, y, t) -> t == 1 && x == 1 && y == 0 ? Double.NaN : (x + y) * t * t);
    assertEquals(1, fit(stack, with(Method.AUTO), 0, 1, 3).slice(1)[1]);
  }

  @Test
  void aSampledSliceWithoutValuesCountsAsMissing() {
    Reconstruction result =
        fit(spoiled((x, y, t) -> t == 6 ? Double.NaN : 1), with(Method.AUTO), THIRD);
    assertEquals(SliceKind.RECONSTRUCTED, result.sampling().kindOf(6));
    assertTrue(result.warnings().get(0).contains("slice 7"));
  }

  @Test
  void onlySampledSlicesAreReadAndCancellingStopsTheWork() {
    AtomicInteger reads = new AtomicInteger();
    Planes guarded =
        WAVES.with(
            25,
            t -> {
              assertEquals(0, t % 3);
              reads.incrementAndGet();
              return WAVES.get(t);
            });
    Reconstruction result = fit(guarded, with(Method.AUTO), THIRD);
    AtomicInteger delivered = new AtomicInteger();
    Progress impatient = Workers.silent(() -> delivered.get() > 0);
    assertThrows(
        CancellationException.class,
        () ->
            Bmta.run(
                2,
                impatient,
                () -> {
                  result.forEachSlice((plane, j) -> delivered.incrementAndGet());
                  return result;
                }));
    assertTrue(delivered.get() <= 6);
    Stacks.assertClose(
        Stacks.slices(fit(WAVES, with(Method.AUTO), THIRD)), Stacks.slices(result), 0);
    assertEquals(THIRD.length, reads.get());
  }
}
