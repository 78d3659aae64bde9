package bmta;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.compare.Interpolation;
import bmta.analysis.compare.SampleData;
import bmta.core.estimate.Axis;
import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Basis;
import bmta.model.Kernel;
import bmta.model.Method;
import bmta.model.Rank;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Suggestion;
import bmta.model.Switch;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AutoMethodTest {
  private static Reconstruction fit(Planes stack, int[] sampled, Settings settings) {
    return Bmta.reconstruct(PlaneView.of(stack), Sampling.of(stack.count, sampled), settings);
  }

  private static double overLinear(Planes truth, int step, Settings settings) {
    int[] sampled = Stacks.every(step, truth.count);
    Planes linear =
        Interpolation.linear(new Axis(Sampling.of(truth.count, sampled)), truth.select(sampled));
    return Stacks.error(Stacks.slices(fit(truth, sampled, settings)), truth)
        / Stacks.error(linear, truth);
  }

  private static Planes noise(int count) {
    Random random = new Random(5);
    return Stacks.of(40, 40, count, (x, y, t) -> 3 * Math.sin(0.3 * x) + random.nextGaussian());
  }

  @Test
  void smoothChangeIsRecoveredDownToTheNoise() {
    Planes truth = Stacks.waves(40, 30, 121, 1);
    // The noise has a variance of 1e-4; linear interpolation errs by 12 times that.
    assertTrue(
        Stacks.error(Stacks.slices(fit(truth, Stacks.every(5, 121), Settings.DEFAULTS)), truth)
            < 1.5e-4);
  }

  @Test
  void noiseIsAveragedAsTheoryAllows() {
    // Half-way, linear interpolation errs by 1.5 variances, and the mean of 16 samples by 1 + 1/16.
    assertEquals(17.0 / 24, overLinear(noise(61), 2, Settings.DEFAULTS), 0.02);
    Planes clean = Stacks.of(40, 40, 61, (x, y, t) -> 3 * Math.sin(0.3 * x));
    assertTrue(
        Stacks.error(
                Stacks.slices(
                    fit(noise(61), Stacks.every(1, 61), Settings.builder().keep(false).build())),
                clean)
            < 0.15);
  }

  @Test
  void aCycleNearTheSamplingLimitIsFound() {
    Planes days =
        Stacks.of(
            12, 10, 241, (x, y, t) -> x * Math.cos(2 * Math.PI * t / 24 + y * 0.2) + 0.01 * y * t);
    Map<String, String> chosen =
        fit(days, Stacks.every(8, 241), Settings.DEFAULTS).report().settings();
    assertEquals("fourier", chosen.get("basis"));
    assertEquals(24, Double.parseDouble(chosen.get("period")), 0.3);
    assertTrue(overLinear(days, 8, Settings.DEFAULTS) < 0.3);
  }

  @Test
  void aCutDoesNotRingIntoItsNeighbours() {
    Planes noise = noise(49);
    Planes cut =
        Stacks.of(
            40, 40, 49, (x, y, t) -> noise.get(t)[y * 40 + x] + (t > 22 ? 100 * Math.sin(y) : 0));
    Reconstruction result = fit(cut, Stacks.every(4, 49), Settings.DEFAULTS);
    assertEquals(1.2, Pixels.meanSquaredError(result.slice(18), cut.get(18)), 0.2);
    assertEquals(
        Pixels.meanSquaredError(result.slice(22), cut.get(22)),
        Pixels.meanSquare(result.deviation(22)),
        100);
  }

  @Test
  void aLineComesBackStraight() {
    double[] at = {1.2, 2, 3.3, 6, 8, 9};
    double[] places = {1, 1.5, 4.5, 8.3};
    Planes ramp = Stacks.of(20, 15, 4, (x, y, t) -> y + (x - 7) * places[t]);
    Stacks.assertClose(
        Stacks.of(20, 15, at.length, (x, y, t) -> y + (x - 7) * at[t]),
        Stacks.rebuild(ramp, Sampling.of(places, 0, 1, 2, 3).at(at), Settings.DEFAULTS),
        2e-3);
  }

  @Test
  void aKernelThatDoesNotSuitTheStackYieldsToTheLine() {
    double ratio =
        overLinear(
            halfRandomWalk(), 3, Settings.builder().kernel(Kernel.GAUSSIAN).bandwidth(30).build());
    assertTrue(ratio < 1.1, "ratio " + ratio);
  }

  @Test
  void givenSettingsAreHonoured() {
    Settings settings =
        Settings.builder()
            .basis(Basis.DCT)
            .order(4)
            .kernel(Kernel.MATERN32)
            .bandwidth(7)
            .rank(Rank.of(2, 3))
            .keep(false)
            .build();
    Reconstruction result = fit(Stacks.waves(20, 16, 41, 2), Stacks.every(4, 41), settings);
    Map<String, String> chosen = result.report().settings();
    assertEquals(
        "dct 4 matern32 7 2,3",
        Stream.of("basis", "order", "kernel", "bandwidth", "rank")
            .map(chosen::get)
            .collect(Collectors.joining(" ")));
    double[] singular = Decompositions.singularValues(Pixels.rows(result.slice(6), 20));
    assertTrue(singular[13] < 1e-6 * singular[15] && singular[14] > 1e-3 * singular[15]);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void symmetricSlicesComeBackExactlySymmetric(Method method) {
    Planes hessians = Stacks.planes(SampleData.make(SampleData.Kind.HESSIAN, 0, 1));
    Reconstruction result =
        fit(
            hessians,
            Stacks.every(9, 81),
            Settings.builder().method(method).motion(Switch.TRUE).build());
    for (float[] plane : new float[][] {result.slice(40), result.deviation(40)}) {
      assertArrayEquals(Pixels.plane(Matrices.transpose(Pixels.rows(plane, 24))), plane);
    }
    assertEquals("false", result.report().settings().get("motion"));
  }

  /**
   * A web of springs: rows sum to zero, and the stiffnesses are unrelated from sample to sample.
   */
  @Test
  void fewExactHessiansAreNotAveragedAsNoise() {
    double[][] waves = {
      new Random(1).doubles(144, 0, 7).toArray(), new Random(2).doubles(144, 0.03, 0.06).toArray()
    };
    Planes springs =
        Stacks.of(
            12,
            12,
            201,
            (x, y, t) ->
                x != y
                    ? spring(waves, x, y, t)
                    : -IntStream.range(0, 12)
                        .filter(z -> z != x)
                        .mapToDouble(z -> spring(waves, x, z, t))
                        .sum());
    Reconstruction result = fit(springs, Stacks.every(50, 201), Settings.DEFAULTS);
    double step = Pixels.meanSquaredError(result.slice(101), springs.get(100));
    double gap = Pixels.meanSquaredError(springs.get(150), springs.get(100));
    assertTrue(step < 0.005 * gap, "a jump of " + step / gap);
  }

  private static double spring(double[][] waves, int from, int to, int t) {
    int pair = Math.min(from, to) * 12 + Math.max(from, to);
    return Math.sin(waves[0][pair] + waves[1][pair] * t);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void uncertaintyIsZeroAtSamplesAndGrowsWithDistanceAndChange(Method method) {
    Planes truth = halfRandomWalk();
    Reconstruction result =
        fit(truth, Stacks.every(6, 61), Settings.builder().method(method).build());
    assertArrayEquals(new float[800], result.deviation(30));
    assertTrue(result.deviation(33)[430] > 2.5 * result.deviation(33)[402]);
    double[] predicted = result.report().predictedErrors();
    assertEquals(
        1,
        predicted[33] / Math.sqrt(Pixels.meanSquaredError(result.slice(33), truth.get(33))),
        0.25);
    if (method == Method.AUTO) {
      assertTrue(predicted[31] < predicted[32] && predicted[32] < predicted[33]);
      assertEquals(
          1,
          predicted[31] / Math.sqrt(Pixels.meanSquaredError(result.slice(31), truth.get(31))),
          0.25);
    }
  }

  @Test
  void aCorruptSliceIsNamed() {
    Planes waves = Stacks.waves(20, 20, 31, 3);
    assertEquals(
        Collections.emptyList(), fit(waves, Stacks.every(2, 31), Settings.DEFAULTS).warnings());
    for (int bad : new int[] {0, 12}) {
      Planes broken =
          waves.with(31, t -> t == bad ? Stacks.map(waves, v -> 3 * v).get(t) : waves.get(t));
      assertTrue(
          fit(broken, Stacks.every(2, 31), Settings.DEFAULTS)
              .warnings()
              .toString()
              .contains("corrupt: the sampled slice " + (bad + 1) + "."));
    }
  }

  @Test
  void suggestionsAreDistinctAndCutAGapEvenly() {
    Reconstruction result = fit(Stacks.waves(9, 9, 13, 1), new int[] {0, 12}, Settings.DEFAULTS);
    assertArrayEquals(
        new int[] {3, 6, 9},
        result.suggest(3).stream().mapToInt(Suggestion::output).sorted().toArray());
    Reconstruction open = fit(Stacks.waves(9, 9, 13, 1), new int[] {4, 6, 7}, Settings.DEFAULTS);
    assertArrayEquals(
        new int[] {0, 1, 2, 3, 5, 8, 9, 10, 11, 12},
        open.suggest(99).stream().mapToInt(Suggestion::output).sorted().toArray());
  }

  @Test
  void aNamedBasisShapesTheCourseBetweenTwoSamples() {
    Planes cosine = Stacks.of(9, 8, 12, (x, y, t) -> y + x * Math.cos(Math.PI * (t + 0.5) / 12));
    Planes result =
        Stacks.slices(fit(cosine, new int[] {0, 11}, Settings.builder().basis(Basis.DCT).build()));
    // A line misses by up to 1.3.
    Stacks.assertClose(cosine, result, 0.05);
  }

  @Test
  void symmetryNeedsEvidence() {
    Random random = new Random(4);
    Set<Integer> sensors = random.ints(30, 0, 1600).boxed().collect(Collectors.toSet());
    Planes waves = Stacks.waves(40, 40, 9, 1);
    for (IntPredicate read :
        Arrays.<IntPredicate>asList(
            sensors::contains, p -> p % 40 > 25 && p / 40 < 12, p -> p % 41 == 0)) {
      Planes map =
          Stacks.of(
              40,
              40,
              9,
              (x, y, t) -> read.test(y * 40 + x) ? waves.get(t)[y * 40 + x] : Double.NaN);
      Reconstruction result = fit(map, Stacks.every(2, 9), Settings.DEFAULTS);
      assertEquals("false", result.report().settings().get("symmetric"));
      Stacks.assertClose(map, Stacks.slices(result), 0.1);
    }
    assertTrue(
        Pixels.areSymmetric(
            Stacks.of(9, 9, 2, (x, y, t) -> x % 3 == 0 ? x * y + x + y + t : Double.NaN)));
  }

  /** 61 slices of 40 x 20, whose left half is constant. */
  private static Planes halfRandomWalk() {
    Random random = new Random(2);
    double[][] walk = new double[61][20 * 40];
    IntStream.range(1, 61)
        .forEach(t -> Arrays.setAll(walk[t], p -> walk[t - 1][p] + random.nextGaussian()));
    return Stacks.of(40, 20, 61, (x, y, t) -> x < 20 ? 5 : walk[t][y * 40 + x]);
  }
}
