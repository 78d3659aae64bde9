package bmta.core.kriging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.Bmta;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.AxisModel;
import bmta.model.Basis;
import bmta.model.Method;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.SliceKind;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well512a;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cycles, spikes, fast levels and resampling, through the front door. */
class KrigingTest {
  private final Random random = new Random(2);

  private static Reconstruction fit(Planes stack, IntPredicate measured, Settings settings) {
    return Bmta.reconstruct(
        PlaneView.of(stack),
        Sampling.of(stack.count, IntStream.range(0, stack.count).filter(measured).toArray()),
        settings);
  }

  private static int[] filled(Reconstruction result) {
    return result.sampling().outputsOf(SliceKind.RECONSTRUCTED, SliceKind.EXTRAPOLATED);
  }

  /** The root-mean-square error in the filled slices, from some pixel on. */
  private static double error(Reconstruction result, Planes truth, int from) {
    return Math.sqrt(
        Arrays.stream(filled(result))
            .mapToObj(t -> Pixels.minus(result.slice(t), truth.get(t)))
            .mapToDouble(
                missed -> Pixels.meanSquare(Arrays.copyOfRange(missed, from, missed.length)))
            .average()
            .getAsDouble());
  }

  private static double cover(Reconstruction result, Planes truth) {
    double inside = 0;
    for (int t : filled(result)) {
      float[] missed = Pixels.minus(result.slice(t), truth.get(t));
      float[] deviations = result.deviation(t);
      inside +=
          IntStream.range(0, missed.length)
              .filter(p -> Math.abs(missed[p]) <= 1.96 * deviations[p])
              .count();
    }
    return inside / filled(result).length / truth.pixels();
  }

  /** A wave that crosses the plane once in a period, under noise of 0.3. */
  private Planes wave(int count, double period) {
    return Stacks.of(
        12,
        10,
        count,
        (x, y, t) ->
            8 * Math.sin(2 * Math.PI * t / period + x / 2.0) + 0.3 * random.nextGaussian());
  }

  @Test
  void aCycleFillsAnOutageAndGoesOnBeyondTheSamples() {
    Planes truth = wave(300, 24);
    for (Settings settings :
        Arrays.asList(Settings.DEFAULTS, Settings.builder().period(24).build())) {
      Reconstruction result = fit(truth, t -> t < 100 || (t >= 130 && t < 240), settings);
      assertEquals(0.3, error(result, truth, 0), 0.05);
      assertEquals(0.95, cover(result, truth), 0.04);
      assertArrayEquals(new double[] {24}, result.modelAt(110).periods(), 0.01);
    }
    Reconstruction without =
        fit(truth, t -> t < 100 || t >= 130, Settings.builder().periods().build());
    assertTrue(error(without, truth, 0) > 1);
  }

  @Test
  void aPeriodFarLongerThanAWindowIsUsed() {
    double[] day = random.doubles(400).toArray();
    Planes truth =
        Stacks.of(
            4, 2, 2400, (x, y, t) -> 5 * day[(t + 50 * x) % 400 / 4] + 0.1 * random.nextGaussian());
    Reconstruction result =
        fit(truth, t -> t < 1000 || t >= 1150, Settings.builder().period(400).build());
    // Without the cycle, the error is at least the signal's own deviation of 1.4.
    assertTrue(error(result, truth, 0) < 0.3);
  }

  @Test
  void theBandHoldsWhereSamplesAliasACycle() {
    Planes truth = wave(289, 24);
    for (Settings settings :
        Arrays.asList(Settings.DEFAULTS, Settings.builder().period(24).build())) {
      double cover = cover(fit(truth, t -> t % 12 == 0, settings), truth);
      assertTrue(cover > 0.88, "cover " + cover);
    }
  }

  @Test
  void aNamedBasisSpansTheWholeSeries() {
    Planes truth =
        Stacks.of(
            6,
            5,
            600,
            (x, y, t) -> x * Math.cos(Math.PI * 3 * (t + 0.5) / 600) + random.nextGaussian());
    Reconstruction result =
        fit(truth, t -> t < 150 || t >= 330, Settings.builder().basis(Basis.DCT).order(4).build());
    assertEquals(1, error(result, truth, 0), 0.1);
  }

  @Test
  void aSaturatedPixelSpoilsNothingAroundIt() {
    Planes truth =
        Stacks.of(
            48,
            48,
            25,
            (x, y, t) ->
                100 * Math.exp(-(Math.pow(x - 8 - 1.3 * t, 2) + Math.pow(y - 30, 2)) / 18)
                    + random.nextGaussian());
    float[] hot = truth.get(12).clone();
    hot[5] = 65535;
    Reconstruction spoiled =
        fit(truth.with(25, t -> t == 12 ? hot : truth.get(t)), t -> t % 4 == 0, Settings.DEFAULTS);
    double clean = error(fit(truth, t -> t % 4 == 0, Settings.DEFAULTS), truth, 480);
    assertTrue(error(spoiled, truth, 480) < 1.3 * clean);
    assertTrue(1.96 * spoiled.deviation(13)[5] > spoiled.slice(13)[5] - truth.get(13)[5]);
  }

  @Test
  void theBandHoldsOnAFewPulsingPixelsUnderPhotonNoise() {
    RandomDataGenerator photons = new RandomDataGenerator(new Well512a(1));
    Planes truth =
        Stacks.of(
            24,
            24,
            91,
            (x, y, t) ->
                photons.nextPoisson(
                    2 + (x % 12 == 5 && y % 12 == 5 ? 40 + 40 * Math.sin(0.02 * x * t + y) : 0)));
    Reconstruction result = fit(truth, t -> t % 3 == 0, Settings.DEFAULTS);
    long inside = 0;
    for (int t : filled(result)) {
      float[] missed = Pixels.minus(result.slice(t), truth.get(t));
      float[] deviations = result.deviation(t);
      inside +=
          IntStream.of(125, 137, 413, 425)
              .filter(p -> Math.abs(missed[p]) <= 1.96 * deviations[p])
              .count();
    }
    assertTrue(inside >= 0.85 * 4 * 60, inside + " of 240");
  }

  @Test
  void aFastLevelIsNotAveragedAway() {
    Planes truth =
        Stacks.of(
            30,
            30,
            61,
            (x, y, t) -> 4 * Math.sin(0.45 * t + 0.004 * t * t) + 0.5 * random.nextGaussian());
    // The line errs by 1.4, and the mean by 2.9.
    assertTrue(error(fit(truth, t -> t % 3 == 0, Settings.DEFAULTS), truth, 0) < 1.5);
  }

  @Test
  void aResampledStackPassesSmoothlyThroughItsPlanes() {
    Planes noise = Stacks.of(20, 20, 12, (x, y, t) -> random.nextGaussian());
    Reconstruction result =
        Bmta.reconstruct(
            PlaneView.of(noise),
            Sampling.of(12, Stacks.every(1, 12)).at(5.99, 6.01, 6.5),
            Settings.DEFAULTS);
    assertArrayEquals(noise.get(5), result.slice(0), 0.08f);
    assertArrayEquals(noise.get(5), result.slice(1), 0.08f);
    // Against a new measurement, the mean of two samples errs by 1.5 variances.
    assertEquals(1.5, Pixels.meanSquare(result.deviation(2)), 0.3);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theModelsWeightsGiveTheSlice(Method method) {
    Planes series = Stacks.of(1, 1, 21, (x, y, t) -> Math.sin(0.2 * t));
    Reconstruction result = fit(series, t -> t % 4 == 0, Settings.builder().method(method).build());
    AxisModel model = result.modelAt(6);
    double[] weights = model.weights();
    assertEquals(
        result.slice(6)[0],
        IntStream.range(0, 21).mapToDouble(t -> weights[t] * series.get(t)[0]).sum(),
        1e-5);
    assertEquals(1, model.kernel(0), 1e-12);
    assertTrue(model.kernel(8) < model.kernel(4));
    assertEquals(1, model.basis(3)[0]);
  }
}
