package bmta;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Basis;
import bmta.model.Check;
import bmta.model.Kernel;
import bmta.model.Method;
import bmta.model.Rank;
import bmta.model.Reconstruction;
import bmta.model.Report;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Solver;
import bmta.model.Switch;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected figures come from an independent NumPy statement of the paper's method. */
class PaperMethodTest {
  private static final int[] SAMPLED = {1, 3, 6, 7, 11, 14};
  private static final Sampling SAMPLING =
      Sampling.of(IntStream.range(0, 16).mapToDouble(t -> t + 0.03 * t * t).toArray(), SAMPLED);

  private static Settings.Builder paper() {
    return Settings.builder().method(Method.PAPER).order(4).alpha(0.3).rank(Rank.FULL).keep(false);
  }

  private static double value(int x, int y, int t) {
    return Math.sin(0.3 * x + 0.2 * t) * Math.cos(0.17 * y * (1 + 0.05 * t))
        + 0.3 * Math.sin(0.05 * x * y + t)
        + 0.05 * Math.sin(7.0 * x * x + 13.0 * y * y * t);
  }

  private static Planes stack(int width, int height, boolean symmetric) {
    return Stacks.of(
        width, height, 16, (x, y, t) -> value(x, y, t) + (symmetric ? value(y, x, t) : 0));
  }

  private static Reconstruction fit(Planes stack, Settings.Builder settings) {
    return Bmta.reconstruct(PlaneView.of(stack), SAMPLING, settings.build());
  }

  /** Each sample lights its own pixel, so an output slice is its row of the weights. */
  private static Planes unitSamples() {
    return Stacks.of(6, 1, 16, (x, y, t) -> SAMPLED[x] == t ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({
    "LEGENDRE, 0, 0.72058929 0.30940951 -0.047142305 -0.064977258 0.11648307 -0.034362303",
    "LEGENDRE, 3, 0.087935113 0.81771483 0.08289594 0.05465139 -0.059897271 0.016699994",
    "LEGENDRE, 9, -0.0040224731 0.020167757 0.23081282 0.33946937 0.41552223 -0.0019497069",
    "DCT, 0, 0.58370571 0.3852974 0.030554589 -0.023167819 0.037729357 -0.014119237",
    "DCT, 9, -0.013141912 0.016093731 0.22891354 0.35262267 0.43941691 -0.023904946"
  })
  void blendHasTheReferenceWeights(Basis basis, int output, String weights) {
    assertArrayEquals(
        Arrays.stream(weights.split(" ")).mapToDouble(Double::parseDouble).toArray(),
        Pixels.doubles(fit(unitSamples(), paper().basis(basis)).slice(output)),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "21, 13, false, 0.0082561573",
    "18, 18, true, 0.042938508",
    "100, 90, false, 0.047388078"
  })
  void bothSolversReachTheReferenceResidual(
      int width, int height, boolean symmetric, double reference) {
    Planes stack = stack(width, height, symmetric);
    Planes blend = Stacks.slices(fit(stack, paper()));
    for (Solver solver : Solver.values()) {
      Reconstruction cut = fit(stack, paper().rank(Rank.of(4, 3)).solver(solver));
      assertEquals(
          1,
          Stacks.error(Stacks.slices(cut), blend) / reference,
          solver == Solver.HOOI ? 0.005 : 0.05,
          solver.name());
      double[] history = cut.report().history();
      assertTrue(
          IntStream.range(1, history.length).allMatch(k -> history[k] <= history[k - 1] + 1e-12));
      assertEquals(
          Stacks.error(Stacks.slices(cut), blend) / Stacks.error(blend, Stacks.map(blend, v -> 0)),
          history[history.length - 1],
          1e-6);
      assertEquals(symmetric, Pixels.areSymmetric(Stacks.slices(cut)));
    }
  }

  @Test
  void aFixedStepDescendsOrSaysThatItDiverged() {
    Settings.Builder settings = paper().rank(Rank.of(3, 2)).solver(Solver.GRADIENT).iterations(60);
    double[] history = fit(stack(9, 7, false), settings.step(0.1)).report().history();
    assertTrue(history[history.length - 1] < 0.5 * history[0]);
    Stacks.assertRefused(() -> fit(stack(9, 7, false), settings.step(50)), "diverged", "step=50");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void dataInTheGivenBasisIsRecovered(Method method) {
    Planes cycle =
        Stacks.of(
            9,
            8,
            40,
            (x, y, t) -> x + y * Math.cos(2 * Math.PI * t / 7) + Math.sin(2 * Math.PI * t / 7));
    Sampling sampling = Sampling.of(40, 0, 5, 9, 15, 20, 26, 33);
    Settings.Builder settings = Settings.builder().method(method).alpha(1).motion(Switch.FALSE);
    Stacks.assertClose(
        cycle,
        Stacks.rebuild(cycle, sampling, settings.basis(Basis.FOURIER).period(7).order(3).build()),
        2e-3);
    double[][] matrix =
        IntStream.range(0, 40)
            .mapToObj(
                t ->
                    new double[] {
                      1e3, Math.cos(2 * Math.PI * t / 7), 1e-3 * Math.sin(2 * Math.PI * t / 7)
                    })
            .toArray(double[][]::new);
    Stacks.assertClose(
        cycle, Stacks.rebuild(cycle, sampling, settings.basis(matrix).build()), 2e-3);
    Stacks.assertRefused(
        () -> Stacks.rebuild(cycle, sampling, settings.basis(Arrays.copyOf(matrix, 39)).build()),
        "39 rows",
        "40");
  }

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN, 0.36787944",
    "EXPONENTIAL, 0.36787944",
    "MATERN32, 0.34114004",
    "MATERN52, 0.34171673",
    "RATIONAL, 0.52941176"
  })
  void kernelsHaveTheirClosedForms(Kernel kernel, double farOverNear) {
    Settings settings = paper().alpha(0).kernel(kernel).bandwidth(2).build();
    float[] weights =
        Stacks.rebuild(
                Stacks.of(2, 1, 2, (x, y, t) -> x == t ? 1 : 0),
                Sampling.of(new double[] {0, 4}, 0, 1).at(1),
                settings)
            .get(0);
    assertEquals(farOverNear, weights[1] / weights[0], 1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6})
  void leavingOutEqualsFittingWithout(int order) {
    Planes stack = stack(7, 5, false);
    Settings settings = paper().order(order).bandwidth(3).build();
    Check check =
        Bmta.reconstruct(PlaneView.of(stack), SAMPLING, settings).report().checks().get(2);
    float[] linear = Mixer.mix(new float[][] {stack.get(3), stack.get(7)}, 1.39 / 5.2, 3.81 / 5.2);
    assertEquals(
        Math.sqrt(Pixels.meanSquaredError(linear, stack.get(6))), check.linearError(), 1e-5);
    Planes without =
        Stacks.rebuild(stack, Sampling.of(SAMPLING.coordinates(), 1, 3, 7, 11, 14), settings);
    // With as many functions as samples the others no longer fix the fit, and only its size is
    // known.
    assertEquals(
        Math.sqrt(Pixels.meanSquaredError(without.get(6), stack.get(6))),
        check.error(),
        order == 3 ? 1e-5 : 0.2);
  }

  @Test
  void theoremsQuantitiesHaveTheirClosedForms() {
    Report report = fit(unitSamples(), paper().order(1)).report();
    assertEquals(Math.sqrt(6.0 / 16), report.diagnostics().get("smallest_singular_value"), 1e-9);
    assertEquals(Math.sqrt(1.0 / 6), report.diagnostics().get("kappa"), 1e-6);
  }

  @Test
  void automaticRankCutsNoiseAndNothingElse() {
    Random random = new Random(1);
    Stacks.Formula clean =
        (x, y, t) ->
            Math.sin(x * 0.3) * Math.cos(y * 0.2) * (1 + t)
                + Math.cos(x * 0.7 + 1) * y * Math.sin(t * 0.2);
    Planes noisy =
        Stacks.of(30, 24, 16, (x, y, t) -> clean.at(x, y, t) + 0.05 * random.nextGaussian());
    assertEquals("2,2", fit(noisy, paper().rank(Rank.AUTO)).report().settings().get("rank"));
    Planes exact = Stacks.of(30, 24, 16, clean);
    Stacks.assertClose(
        Stacks.slices(fit(exact, paper())),
        Stacks.slices(fit(exact, paper().rank(Rank.AUTO))),
        1e-4);
  }

  @Test
  void aLongSeriesIsCutThroughASketch() {
    Planes stack =
        Stacks.of(12, 10, 700, (x, y, t) -> x * Math.sin(t * 0.02) + y * y * Math.cos(t * 0.013));
    Sampling sampling = Sampling.of(700, Stacks.every(2, 700));
    Stacks.assertClose(
        Stacks.rebuild(stack, sampling, paper().build()),
        Stacks.rebuild(stack, sampling, paper().rank(Rank.of(2, 2)).build()),
        1e-3);
  }
}
