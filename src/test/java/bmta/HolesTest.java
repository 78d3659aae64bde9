package bmta;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Check;
import bmta.model.Fill;
import bmta.model.Method;
import bmta.model.Place;
import bmta.model.Progress;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.testing.Stacks;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Partly measured slices, through the public API. */
class HolesTest {
  private static final Settings EVERYWHERE = Settings.builder().fill(Fill.EVERYWHERE).build();

  private interface Mask {
    boolean reads(int x, int y, int t);
  }

  private static Planes hide(Planes truth, Mask mask) {
    return Stacks.of(
        truth.width,
        truth.height,
        truth.count,
        (x, y, t) -> mask.reads(x, y, t) ? truth.get(t)[y * truth.width + x] : Double.NaN);
  }

  private static Reconstruction fit(Planes gappy, Settings settings) {
    return Bmta.reconstruct(
        PlaneView.of(gappy), Sampling.of(gappy.count, Stacks.every(1, gappy.count)), settings);
  }

  private static Planes deviations(Reconstruction fit, Planes like) {
    return like.with(like.count, fit::deviation).cached(like.count);
  }

  /** Of any shape; with or without whole slices, empty ones, and places that are never read. */
  private static Planes randomGappy(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Planes truth =
        Stacks.waves(2 + random.nextInt(17), 1 + random.nextInt(14), 2 + random.nextInt(11), seed);
    double share = 0.03 + 0.9 * random.nextDouble();
    int whole = random.nextInt(2) * (2 + random.nextInt(3));
    return hide(
        truth,
        (x, y, t) ->
            x + y + t == 0
                || (whole > 0 && t % whole == 0)
                || (t != 3 && random.nextDouble() < share));
  }

  @Property(seed = "21", tries = 12)
  void readingsComeBackAndOnlyHolesAreInDoubt(@ForAll long seed) {
    Planes gappy = randomGappy(seed);
    Reconstruction fit = fit(gappy, EVERYWHERE);
    for (int t = 0; t < gappy.count; t++) {
      float[] values = fit.slice(t);
      float[] deviation = fit.deviation(t);
      for (int p = 0; p < values.length; p++) {
        boolean read = !Float.isNaN(gappy.get(t)[p]);
        assertEquals(read, fit.readings(t).get(p));
        assertEquals(read, deviation[p] == 0);
        assertTrue(Float.isFinite(deviation[p]));
        assertEquals(read ? gappy.get(t)[p] : 5, values[p], read ? 0 : 3);
      }
    }
    Stacks.assertClose(randomGappy(seed), gappy, 0);
  }

  @Property(seed = "22", tries = 5)
  void anotherUnitGivesTheSameResultInThatUnit(@ForAll long seed) {
    Planes gappy = randomGappy(seed);
    Reconstruction plain = fit(gappy, EVERYWHERE);
    Reconstruction scaled = fit(Stacks.map(gappy, v -> v * 0x1p-30), EVERYWHERE);
    Stacks.assertClose(
        Stacks.slices(plain), Stacks.map(Stacks.slices(scaled), v -> v * 0x1p30), 1e-4);
    Stacks.assertClose(
        deviations(plain, gappy), Stacks.map(deviations(scaled, gappy), v -> v * 0x1p30), 1e-4);
  }

  @Property(seed = "23", tries = 4)
  void neitherThreadsNorTheOrderOfAskingChangeABit(@ForAll long seed) {
    Planes gappy = randomGappy(seed);
    Planes together = Bmta.run(8, Progress.NONE, () -> Stacks.slices(fit(gappy, EVERYWHERE)));
    Reconstruction lazy = Bmta.run(1, Progress.NONE, () -> fit(gappy, EVERYWHERE));
    for (int t = gappy.count - 1; t >= 0; t--) {
      assertArrayEquals(together.get(t), lazy.slice(t));
    }
  }

  /** No method can beat kriging with the true covariance, which BMTA is not told. */
  @Test
  void aGaussianFieldIsFilledNearlyAsWellAsIsPossible() {
    int side = 12;
    int pixels = side * side;
    int size = 8 * pixels;
    RealMatrix covariance = MatrixUtils.createRealMatrix(size, size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        int rows = a % pixels / side - b % pixels / side;
        int lag = Math.abs(a / pixels - b / pixels);
        double distance = Math.hypot(a % side - b % side, rows) / 2;
        covariance.setEntry(
            a, b, (1 + distance) * Math.exp(-distance - lag / 4.0) + (a == b ? 0.02 : 0));
      }
    }
    Random random = new Random(5);
    double[] field =
        new CholeskyDecomposition(covariance)
            .getL()
            .operate(IntStream.range(0, size).mapToDouble(v -> random.nextGaussian()).toArray());
    Planes truth = Stacks.of(side, side, 8, (x, y, t) -> field[t * pixels + y * side + x]);
    Planes gappy = hide(truth, (x, y, t) -> random.nextInt(3) == 0);
    int[] read =
        IntStream.range(0, size)
            .filter(v -> !Float.isNaN(gappy.get(v / pixels)[v % pixels]))
            .toArray();
    double[] best =
        covariance
            .getSubMatrix(IntStream.range(0, size).toArray(), read)
            .operate(
                new CholeskyDecomposition(covariance.getSubMatrix(read, read))
                    .getSolver()
                    .solve(
                        new ArrayRealVector(
                            IntStream.of(read).mapToDouble(v -> field[v]).toArray())))
            .toArray();
    Reconstruction fit = fit(gappy, EVERYWHERE);
    double least =
        Stacks.error(Stacks.of(side, side, 8, (x, y, t) -> best[t * pixels + y * side + x]), truth);
    assertEquals(1.1, Stacks.error(Stacks.slices(fit), truth) / least, 0.15);
    assertEquals(0.95, cover(fit, truth), 0.035);
  }

  /** The share of the filled pixels whose band holds the truth. */
  private static double cover(Reconstruction fit, Planes truth) {
    int inside = 0;
    int filled = 0;
    for (int t = 0; t < truth.count; t++) {
      float[] errors = Pixels.minus(fit.slice(t), truth.get(t));
      float[] deviation = fit.deviation(t);
      for (int p = 0; p < errors.length; p++) {
        filled += deviation[p] > 0 ? 1 : 0;
        inside += deviation[p] > 0 && Math.abs(errors[p]) <= 1.96 * deviation[p] ? 1 : 0;
      }
    }
    return (double) inside / filled;
  }

  /** Two patterns that swell unpredictably, so that only readings can tell how. */
  private static Planes flickering(int side, int count) {
    double[] gains = new Random(3).doubles(2L * count, -1, 1).toArray();
    Random noise = new Random(4);
    return Stacks.of(
        side,
        side,
        count,
        (x, y, t) ->
            Math.sin(x * y + 1)
                + gains[t] * Math.cos(0.2 * (x + y))
                + gains[count + t] * Math.sin(0.3 * x) * Math.sin(0.3 * y)
                + 0.02 * noise.nextGaussian());
  }

  @Test
  void aFewSensorsImproveTheSlicesBetweenSurveys() {
    Planes truth = flickering(20, 17);
    Reconstruction fit =
        fit(hide(truth, (x, y, t) -> t % 4 == 0 || (x % 6 == 1 && y % 7 == 2)), Settings.DEFAULTS);
    Planes alone = Stacks.rebuild(truth, Sampling.of(17, Stacks.every(4, 17)), Settings.DEFAULTS);
    assertTrue(Stacks.error(Stacks.slices(fit), truth) < 0.2 * Stacks.error(alone, truth));
    assertTrue(cover(fit, truth) > 0.85, "cover " + cover(fit, truth));
  }

  @Test
  void aSensorThatIsDownForLongKeepsItsOwnLevel() {
    Random noise = new Random(2);
    Planes truth =
        Stacks.of(
            9,
            9,
            300,
            (x, y, t) ->
                10 * Math.sin(7 * x + 3 * y * y) + Math.sin(t / 9.0) + 0.1 * noise.nextGaussian());
    Planes gappy =
        hide(truth, (x, y, t) -> x % 4 == 0 && y % 4 == 0 && (x != 4 || y != 4 || t / 100 != 1));
    Reconstruction fit = fit(gappy, Settings.DEFAULTS);
    for (int t = 100; t < 200; t += 7) {
      assertEquals(truth.get(t)[40], fit.slice(t)[40], 1);
    }
  }

  @Test
  void symmetricSlicesNeedOnlySomeColumns() {
    Planes waves = flickering(15, 13);
    Planes truth = waves.with(13, t -> Pixels.symmetrise(waves.get(t).clone(), 15));
    Reconstruction fit =
        fit(hide(truth, (x, y, t) -> t % 4 == 0 || x % 7 == t % 7), Settings.DEFAULTS);
    Planes result = Stacks.slices(fit);
    Planes alone = Stacks.rebuild(truth, Sampling.of(13, Stacks.every(4, 13)), Settings.DEFAULTS);
    Stacks.assertClose(result, Stacks.of(15, 15, 13, (x, y, t) -> result.get(t)[x * 15 + y]), 0);
    assertEquals(truth.get(1)[15 + 4], result.get(1)[15 + 4], "the mirror image of a reading");
    assertTrue(Stacks.error(result, truth) < 0.2 * Stacks.error(alone, truth));
  }

  /** Each slice has a level of its own, which only its own readings could betray. */
  @Property(seed = "24", tries = 6)
  void noSliceHelpsToPredictItself(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double share = new double[] {0.3, 0.7, 0.99}[random.nextInt(3)];
    boolean surveys = random.nextBoolean();
    Planes gappy =
        hide(
            Stacks.of(12, 12, 13, (x, y, t) -> (t == 6 ? 10 : 0) + 0.1 * random.nextDouble()),
            (x, y, t) -> random.nextDouble() < (surveys && t % 4 == 1 ? 0.95 : share));
    Check check =
        fit(gappy, Settings.DEFAULTS).leaveOneOut(13).stream()
            .filter(c -> c.slice() == 6)
            .findFirst()
            .get();
    assertEquals(10, check.error(), 1);
  }

  @Test
  void farFromAnyReadingTheBandHoldsAllThatWasSeen() {
    Planes truth = Stacks.waves(90, 12, 6, 2);
    Planes gappy = hide(truth, (x, y, t) -> x < 16 && (x + y + t) % 3 > 0);
    Reconstruction fit = fit(gappy, EVERYWHERE);
    float[] read = gappy.get(2);
    float[] deviation = fit.deviation(2);
    double spread = Math.sqrt(Pixels.meanSquare(read) - Math.pow(Pixels.mean(read), 2));
    assertTrue(deviation[6 * 90 + 16] < 0.3 * spread);
    assertTrue(deviation[6 * 90 + 89] > 0.9 * spread, deviation[6 * 90 + 89] + " of " + spread);
    assertTrue(cover(fit, truth) > 0.9);
    assertTrue(Float.isNaN(fit(gappy, Settings.DEFAULTS).slice(2)[89]));
  }

  @Test
  void thePapersMethodSaysThatItDrawsLinesThroughHoles() {
    Planes truth = Stacks.waves(8, 8, 5, 1);
    Reconstruction fit =
        fit(
            hide(truth, (x, y, t) -> x < 7 && (t != 2 || y > 3)),
            EVERYWHERE.toBuilder().method(Method.PAPER).build());
    assertEquals((truth.get(1)[9] + truth.get(3)[9]) / 2, fit.slice(2)[9], 1e-6);
    assertTrue(Float.isNaN(fit.slice(2)[7]));
    String warnings = String.join("\n", fit.warnings());
    assertTrue(
        warnings.contains("slice 3 were filled by lines") && warnings.contains("stay NaN"),
        warnings);
  }

  @Test
  void sensorsGoWhereTheSceneChangesAndHelpThere() {
    double[] gains = new Random(1).doubles(34, -1, 1).toArray();
    Planes truth =
        Stacks.of(
            36,
            24,
            17,
            (x, y, t) ->
                gains[t] * Math.exp(-Math.pow(Math.hypot(x - 8, y - 6) / 4, 2))
                    + gains[17 + t] * Math.exp(-Math.pow(Math.hypot(x - 27, y - 16) / 4, 2)));
    Reconstruction before =
        Bmta.reconstruct(
            PlaneView.of(truth), Sampling.of(17, Stacks.every(2, 17)), Settings.DEFAULTS);
    List<Place> places = before.suggestPlaces(2);
    assertEquals(1, places.stream().filter(p -> Math.hypot(p.x() - 8, p.y() - 6) < 3).count());
    assertEquals(1, places.stream().filter(p -> Math.hypot(p.x() - 27, p.y() - 16) < 3).count());
    Planes sensed =
        hide(
            truth,
            (x, y, t) -> t % 2 == 0 || places.stream().anyMatch(p -> p.x() == x && p.y() == y));
    double left =
        Stacks.error(Stacks.slices(fit(sensed, Settings.DEFAULTS)), truth)
            / Stacks.error(Stacks.slices(before), truth);
    assertTrue(left < 0.5, "left " + left);
  }
}
