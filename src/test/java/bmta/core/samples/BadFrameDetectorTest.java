package bmta.core.samples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.plane.Planes;
import bmta.testing.Needs;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadFrameDetectorTest {
  enum Fault {
    DARK,
    SATURATED,
    DIMMED,
    HALF_WRITTEN,
    HALF_GARBAGE,
    NOISE;

    double spoil(double value, int y, Random random) {
      switch (this) {
        case DARK:
          return 0.5 + 0.01 * random.nextGaussian();
        case SATURATED:
          return 16;
        case DIMMED:
          return 0.6 * value;
        case HALF_WRITTEN:
          return y < 12 ? value : 0;
        case HALF_GARBAGE:
          return y < 12 ? value : 5 + random.nextGaussian();
        default:
          return 5 + random.nextGaussian();
      }
    }
  }

  private static int[] suspects(Planes stack) {
    int[] all = IntStream.range(0, stack.count).toArray();
    return BadFrameDetector.find(stack, all, IntStream.of(all).asDoubleStream().toArray());
  }

  @ParameterizedTest
  @EnumSource
  void everyFrameOfEveryRunIsFound(Fault fault) {
    Planes clean = Stacks.waves(24, 24, 60, 3);
    int[][] cases = {
      {20}, {20, 21, 22}, {8, 9, 11, 30, 31, 32, 33, 34, 35, 50}, {}, {0, 1}, {58, 59}
    };
    // At an end, a dimmer scene may as well be a real change.
    for (int[] bad : fault == Fault.DIMMED ? Arrays.copyOf(cases, 4) : cases) {
      Random random = new Random(1);
      Planes spoilt =
          Stacks.of(
              24,
              24,
              60,
              (x, y, t) -> {
                double value = clean.get(t)[24 * y + x];
                return IntStream.of(bad).anyMatch(slice -> slice == t)
                    ? fault.spoil(value, y, random)
                    : value;
              });
      assertEquals(Arrays.toString(bad), Arrays.toString(suspects(spoilt)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"calcium", "golgi", "cardiac_bundle", "embryo_nuclei"})
  void realSuddenEventsAreNoSuspects(String name) {
    Planes stack = Stacks.planes(Stacks.open(Needs.shared("data/timelapse_" + name + ".npy")));
    double[] places = IntStream.range(0, stack.count).asDoubleStream().toArray();
    for (int step = 1; step <= 5; step++) {
      int[] sampled = Stacks.every(step, stack.count);
      assertEquals(
          "[]", Arrays.toString(BadFrameDetector.find(stack, sampled, places)), "step " + step);
    }
  }

  @Test
  void goodFramesBeforeADarkRunAreSparedIfTheSceneBrightensMeanwhile() {
    Random random = new Random(1);
    Planes stack =
        Stacks.of(
            24,
            24,
            40,
            (x, y, t) ->
                t >= 7 && t <= 10
                    ? 0.1 * random.nextDouble()
                    : (t < 7 ? 1 : 1.2)
                        * (7
                            + Math.sin(x / 3.0)
                            + Math.cos(y / 4.0)
                            + 0.2 * random.nextGaussian()));
    assertEquals("[7, 8, 9, 10]", Arrays.toString(suspects(stack)));
  }

  @Test
  void aSceneThatIsLikeNoOtherForAMomentIsNoNoise() {
    Random random = new Random(1);
    Planes stack =
        Stacks.of(
            40,
            40,
            20,
            (x, y, t) ->
                0.05 * random.nextGaussian()
                    + (t == 9 ? Math.sin(y * Math.PI / 5) : Math.sin(x * Math.PI / 5 + 0.6 * t)));
    assertEquals("[]", Arrays.toString(suspects(stack)));
  }
}
