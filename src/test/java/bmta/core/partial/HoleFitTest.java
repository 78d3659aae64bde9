package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Planes;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The error has no cliffs between the cases, and what repeats is used. */
class HoleFitTest {
  /** A still texture under a smooth change and some noise; the same scene at any size. */
  private static Planes scene(int side, int count, long seed) {
    Random random = new Random(seed);
    double phase = 6 * random.nextDouble();
    double[] texture = random.doubles((long) side * side, 0, 20).toArray();
    return Stacks.of(
        side,
        side,
        count,
        (x, y, t) ->
            texture[y * side + x]
                + 2 * Math.sin(phase + 0.2 * x + 0.4 * t) * Math.cos(0.3 * y - 0.1 * t)
                + 0.2 * random.nextGaussian());
  }

  /** The root-mean-square error on some values, when those and more are hidden. */
  private static double error(Planes truth, IntPredicate hidden, IntPredicate judged) {
    int pixels = truth.pixels();
    Planes gappy =
        Stacks.of(
            truth.width,
            truth.height,
            truth.count,
            (x, y, t) ->
                hidden.test(t * pixels + y * truth.width + x)
                    ? Double.NaN
                    : truth.get(t)[y * truth.width + x]);
    Planes result =
        Stacks.rebuild(
            gappy, Sampling.of(truth.count, Stacks.every(1, truth.count)), Settings.DEFAULTS);
    return Math.sqrt(
        IntStream.range(0, pixels * truth.count)
            .filter(judged)
            .mapToDouble(
                v ->
                    Math.pow(
                        result.get(v / pixels)[v % pixels] - truth.get(v / pixels)[v % pixels], 2))
            .average()
            .getAsDouble());
  }

  private static double[] chances(Planes stack, long seed) {
    return new Random(seed + 1).doubles((long) stack.pixels() * stack.count).toArray();
  }

  private static void assertRisesGently(double[] errors) {
    for (int k = 1; k < errors.length; k++) {
      assertTrue(
          errors[k] > 0.85 * errors[k - 1] && errors[k] < 1.5 * errors[k - 1],
          Arrays.toString(errors));
    }
  }

  @Property(seed = "31", tries = 2)
  void theErrorDoesNotJumpWithTheShareOfHoles(@ForAll long seed) {
    Planes truth = scene(24, 14, seed);
    double[] chances = chances(truth, seed);
    assertRisesGently(
        DoubleStream.of(0.008, 0.03, 0.12, 0.35)
            .map(share -> error(truth, v -> chances[v] < share, v -> chances[v] < 0.008))
            .toArray());
  }

  @Property(seed = "32", tries = 2)
  void trueReadingsDoNoHarmAndTheErrorDoesNotJumpWithTheirNumber(@ForAll long seed) {
    Planes truth = scene(20, 13, seed);
    double[] chances = chances(truth, seed);
    IntPredicate between = v -> v / 400 % 4 > 0;
    double[] errors =
        DoubleStream.of(0.15, 0.05, 0.01, 0)
            .map(
                share ->
                    error(
                        truth,
                        v -> between.test(v) && chances[v % 400] >= share,
                        v -> between.test(v) && chances[v % 400] >= 0.15))
            .toArray();
    assertRisesGently(errors);
    assertTrue(
        Arrays.stream(errors).allMatch(error -> error < 1.05 * errors[3]), Arrays.toString(errors));
  }

  /** The larger job has over 100,000 holes, and so pays more than twice the price for time. */
  @Property(seed = "33", tries = 1)
  void theErrorDoesNotJumpWithTheSizeOfTheJob(@ForAll long seed) {
    double[] errors =
        IntStream.of(32, 176)
            .mapToObj(side -> scene(side, 12, seed))
            .mapToDouble(
                truth -> {
                  double[] chances = chances(truth, seed);
                  return error(truth, v -> chances[v] < 0.3, v -> chances[v] < 0.3);
                })
            .toArray();
    assertEquals(1, errors[1] / errors[0], 0.15);
  }

  @Test
  void aCycleFillsAnOutageOfSparseReadings() {
    Random random = new Random(1);
    Planes truth =
        Stacks.of(
            6, 6, 60, (x, y, t) -> x + 4 * Math.sin(Math.PI * t / 6) + 0.3 * random.nextGaussian());
    double[] chances = chances(truth, 1);
    IntPredicate lost = v -> v / 36 >= 24 && v / 36 < 36;
    assertTrue(error(truth, v -> lost.test(v) || chances[v] > 0.3, lost) < 0.5);
  }

  @Test
  void aSensorThatIsOnceFarOffSpoilsNothing() {
    Planes truth = scene(20, 13, 5);
    IntPredicate hidden = v -> v / 400 % 4 > 0 && v % 400 % 83 != 45;
    double clean = error(truth, hidden, hidden);
    truth.get(6)[128] += 50;
    assertEquals(1, error(truth, hidden, hidden) / clean, 0.1);
  }
}
