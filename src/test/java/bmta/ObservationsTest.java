package bmta;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Basis;
import bmta.model.Bounds;
import bmta.model.Domain;
import bmta.model.Fill;
import bmta.model.Observations;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Site;
import bmta.model.Switch;
import bmta.testing.Stacks;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What is known besides the values, through the public API. */
class ObservationsTest {
  private static final int SIDE = 48;
  private static final Settings EVERYWHERE = Settings.builder().fill(Fill.EVERYWHERE).build();

  private final Random random = new Random(1);
  private final Planes walls = plane((x, y, t) -> x >= 24 && x < 27 && y % 16 < 9 ? 1 : 0);

  /** A mast far to the west, an exponent of 3, and 4 dB for each pixel of wall. */
  private final Planes town =
      plane(
          (x, y, t) ->
              -30 * Math.log10(Math.hypot(x + 300, y - 24))
                  - (x >= 24 && isShaded(x, y) ? 4 * Math.min(3, x - 23.5) : 0)
                  + 0.3 * random.nextGaussian());

  private static boolean isShaded(int x, int y) {
    return Math.round(24 + (y - 24) * 325.0 / (x + 300)) % 16 < 9;
  }

  private static Planes plane(Stacks.Formula formula) {
    return Stacks.of(SIDE, SIDE, 1, formula);
  }

  private static Observations observed(Planes values) {
    return Observations.of(
        PlaneView.of(values), Sampling.of(values.count, Stacks.every(1, values.count)));
  }

  private static Reconstruction fit(Observations observed, Settings settings) {
    return Bmta.reconstruct(Collections.singletonList(observed), settings).get(0);
  }

  private static Planes some(Planes truth, double share) {
    Random chance = new Random(2);
    return plane(
        (x, y, t) -> chance.nextDouble() < share ? truth.get(0)[y * SIDE + x] : Double.NaN);
  }

  private double townError(Site site) {
    return Stacks.error(
        Stacks.slices(fit(observed(some(town, 0.04)).withSite(site), EVERYWHERE)), town);
  }

  @Test
  void mastsAndWallsGiveTheShadowsAndTheirLoss() {
    Site site = Site.UNKNOWN.withTransmitter(-300, 24).withWalls(PlaneView.of(walls));
    Reconstruction fit = fit(observed(some(town, 0.04)).withSite(site), EVERYWHERE);
    assertTrue(Stacks.error(Stacks.slices(fit), town) < 0.2 * townError(Site.UNKNOWN));
    Map<String, Double> figures = fit.report().diagnostics();
    assertEquals(4, figures.get("wall_loss"), 0.4);
    assertTrue(
        figures.get("gain_walls") > 0.7 && figures.get("gain_site") > 0.7, figures.toString());
  }

  @Test
  void thePathLossExponentIsRecovered() {
    Planes open =
        plane(
            (x, y, t) ->
                -35 * Math.log10(Math.sqrt(Math.pow(x - 9, 2) + y * y + 4))
                    + random.nextGaussian());
    Reconstruction fit =
        fit(observed(some(open, 0.04)).withSite(Site.UNKNOWN.withTransmitter(9, 0)), EVERYWHERE);
    assertEquals(3.5, fit.report().diagnostics().get("path_loss_exponent"), 0.15);
  }

  @Test
  void aGuideCountsOnlyAsFarAsItHelps() {
    double blind = townError(Site.UNKNOWN);
    assertTrue(
        townError(Site.UNKNOWN.withGuide(PlaneView.of(Stacks.map(town, v -> 7 - v / 2))))
            < 0.02 * blind);
    assertTrue(
        townError(Site.UNKNOWN.withGuide(PlaneView.of(plane((x, y, t) -> random.nextDouble()))))
            < 1.05 * blind);
    Stacks.assertRefused(
        () -> townError(Site.UNKNOWN.withGuide(PlaneView.of(Stacks.waves(5, 5, 1, 1)))), "48 x 48");
  }

  @Test
  void aGuideThatVariesFillsSlicesWithoutReadings() {
    int[] places = random.ints(13, 0, 16).toArray();
    Planes obstacle =
        Stacks.of(20, 12, 13, (x, y, t) -> x >= places[t] && x < places[t] + 4 ? 1 : 0);
    Planes truth =
        Stacks.of(
            20,
            12,
            13,
            (x, y, t) ->
                -70
                    + Math.sin(x * y)
                    - 9 * obstacle.get(t)[y * 20 + x]
                    + 0.1 * random.nextGaussian());
    Observations observed =
        Observations.of(PlaneView.of(truth), Sampling.of(13, Stacks.every(2, 13)));
    Reconstruction guided =
        fit(observed.withSite(Site.UNKNOWN.withGuide(PlaneView.of(obstacle))), Settings.DEFAULTS);
    assertTrue(Math.sqrt(Pixels.meanSquaredError(guided.slice(5), truth.get(5))) < 0.3);
  }

  @Test
  void aMeanOfManyReadingsWeighsMore() {
    Planes truth = plane((x, y, t) -> 3 * Math.sin(x / 9.0) * Math.cos(y / 11.0));
    Planes counts = plane((x, y, t) -> random.nextInt(4) == 0 ? 100 : 1);
    Planes means =
        some(
            plane(
                (x, y, t) ->
                    truth.get(0)[y * SIDE + x]
                        + 3 * random.nextGaussian() / Math.sqrt(counts.get(0)[y * SIDE + x])),
            0.08);
    ToDoubleFunction<Observations> error =
        observed -> {
          float[] errors = Pixels.minus(fit(observed, EVERYWHERE).slice(0), truth.get(0));
          return IntStream.range(0, errors.length)
              .filter(p -> Float.isNaN(means.get(0)[p]))
              .mapToDouble(p -> errors[p] * errors[p])
              .sum();
        };
    assertTrue(
        error.applyAsDouble(observed(means).withCounts(PlaneView.of(counts)))
            < 0.5 * error.applyAsDouble(observed(means)));
  }

  @Test
  void unheardReadingsPullTheMapBelowTheFloor() {
    Planes floored =
        some(plane((x, y, t) -> Math.max(-100, -70 - x + random.nextGaussian())), 0.06);
    Planes unheard = Stacks.map(floored, v -> v == -100 ? 1 : 0);
    Observations observed =
        observed(floored)
            .withCounts(PlaneView.of(Stacks.map(unheard, v -> 1 - v)))
            .withUnheard(PlaneView.of(unheard), -100);
    float[] map = fit(observed, EVERYWHERE).slice(0);
    assertEquals(-80, map[24 * SIDE + 10], 1.5);
    assertTrue(
        IntStream.range(0, map.length)
                .filter(p -> p % SIDE > 38)
                .mapToDouble(p -> map[p])
                .average()
                .getAsDouble()
            < -101);
  }

  @Test
  void aChannelThatIsHardlyHeardKeepsItsBandAndSaysThatItIsUnchecked() {
    Planes floored =
        some(plane((x, y, t) -> x + y < 12 ? -70 - x + 3 * random.nextGaussian() : -100), 0.08);
    Planes unheard = Stacks.map(floored, v -> v == -100 ? 1 : 0);
    Reconstruction fit =
        fit(observed(floored).withUnheard(PlaneView.of(unheard), -100), EVERYWHERE);
    float[] deviation = fit.deviation(0);
    assertTrue(
        IntStream.range(0, 8).mapToDouble(x -> deviation[3 * SIDE + x]).average().getAsDouble()
            > 2);
    assertTrue(String.join(" ", fit.warnings()).contains("cannot be checked"));
  }

  @Test
  void powersThatAreKnownOnlyThroughTheirMirrorAreUsed() {
    Planes truth = Stacks.of(6, 6, 5, (x, y, t) -> Math.exp(Math.sin(3 * x * y) + 0.2 * t));
    Planes lower = Stacks.of(6, 6, 5, (x, y, t) -> x <= y ? truth.get(t)[6 * y + x] : Double.NaN);
    Settings settings = EVERYWHERE.toBuilder().symmetric(Switch.TRUE).domain(Domain.LOG).build();
    assertArrayEquals(
        truth.get(1), Stacks.rebuild(lower, Sampling.of(5, 0, 2, 4), settings).get(1), 0.02f);
  }

  @Test
  void samplesThatAliasANamedCycleAreWarnedOf() {
    Planes stack = Stacks.of(2, 2, 121, (x, y, t) -> Math.sin(Math.PI * t / 12 + x));
    for (int step : new int[] {5, 8, 12, 24}) {
      Observations observed =
          Observations.of(PlaneView.of(stack), Sampling.of(121, Stacks.every(step, 121)));
      String warnings =
          String.join(" ", fit(observed, Settings.builder().period(24).build()).warnings());
      assertEquals(step >= 12, warnings.contains("half of the cycle of 24"), warnings);
    }
  }

  @Test
  void noEstimateLeavesItsBounds() {
    Planes step = Stacks.of(1, 1, 13, (x, y, t) -> Math.pow(t - 5, 2) - 1);
    Sampling sampling = Sampling.of(13, Stacks.every(2, 13));
    Function<Bounds, Planes> rebuilt =
        bounds ->
            Stacks.rebuild(
                step,
                sampling,
                Settings.builder().basis(Basis.LEGENDRE).order(3).bounds(bounds).build());
    assertTrue(rebuilt.apply(Bounds.NONE).get(5)[0] < -0.3);
    assertEquals(0, rebuilt.apply(Bounds.AUTO).get(5)[0]);
    Planes held = rebuilt.apply(Bounds.of(1, 20));
    assertArrayEquals(
        new float[] {1, 20, 48}, new float[] {held.get(5)[0], held.get(11)[0], held.get(12)[0]});
    Stacks.assertRefused(() -> Bounds.of(3, 3), "bounds=0,100");
  }

  @Test
  void twoSensorsCannotCheckTheBandAndReachLimitsTheMap() {
    Planes sensors =
        Stacks.of(20, 20, 9, (x, y, t) -> x == y && x % 10 == 4 ? x + Math.sin(t) : Double.NaN);
    Reconstruction fit = fit(observed(sensors), EVERYWHERE.toBuilder().reach(5).build());
    assertTrue(
        String.join(" ", fit.warnings()).contains("cannot be checked"), fit.warnings().toString());
    assertTrue(Float.isFinite(fit.slice(3)[8 * 20 + 7]));
    assertTrue(Float.isNaN(fit.slice(3)[9 * 20 + 7]));
  }
}
