package bmta.data.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Stamps from a steady camera, with the faults of the computer that took them. */
class TimingTest {
  enum Fault {
    NONE,
    JITTER,
    LATE,
    BUNCHED
  }

  /** Where each frame's stamp falls, in steps. A stamp is never before that of the frame before. */
  private static double[] stamps(Fault fault, int frames, Random random) {
    double jitter = fault == Fault.JITTER ? 0.05 + 0.1 * random.nextDouble() : 0.01;
    int bunch = 2 + random.nextInt(3);
    double[] stamps = new double[frames];
    for (int t = 0; t < frames; t++) {
      double due = t;
      if (fault == Fault.BUNCHED) {
        due = t - t % bunch + bunch - 1;
      } else if (fault == Fault.LATE && t % 10 == 3 && t + 5 < frames && random.nextBoolean()) {
        due += 0.4 + 2 * random.nextDouble();
      }
      due += fault == Fault.NONE ? 0 : jitter * (2 * random.nextDouble() - 1);
      stamps[t] = t == 0 ? due : Math.max(due, stamps[t - 1] + 0.03);
    }
    return stamps;
  }

  private static Timing timing(double[] steps, Random random) {
    double step = Math.pow(10, 6 * random.nextDouble() - 3);
    double start = 1e4 * step * random.nextDouble();
    return Coordinates.of(Arrays.stream(steps).map(t -> start + step * t).toArray()).timing();
  }

  @Property(tries = 2000, seed = "14")
  void jitterLateAndBunchedStampsInsertNoFrame(
      @ForAll Fault fault, @ForAll @IntRange(min = 24, max = 400) int frames, @ForAll long seed) {
    Random random = new Random(seed);
    assertEquals(frames, timing(stamps(fault, frames, random), random).regular().length);
  }

  @Property(tries = 2000, seed = "14")
  void trueDropsAreFoundAmongThem(
      @ForAll Fault fault, @ForAll @IntRange(min = 60, max = 400) int frames, @ForAll long seed) {
    Random random = new Random(seed);
    double[] all = stamps(fault, frames, random);
    TreeSet<Integer> dropped = new TreeSet<>();
    for (int start = 18; start + 20 < frames; start += 30) {
      if (dropped.isEmpty() || random.nextBoolean()) {
        IntStream.rangeClosed(start, start + random.nextInt(3)).forEach(dropped::add);
      }
    }
    int[] kept = IntStream.range(0, frames).filter(t -> !dropped.contains(t)).toArray();
    double[] given = Arrays.stream(kept).mapToDouble(t -> all[t]).toArray();
    assertEquals(dropped.size(), timing(given, random).dropped());
    if (fault != Fault.BUNCHED) {
      // Within a bunch, the stamps cannot tell which of its frames was lost.
      double[] filled = Coordinates.of(given).timing().regular();
      assertArrayEquals(given, Arrays.stream(kept).mapToDouble(t -> filled[t]).toArray());
    }
  }
}
