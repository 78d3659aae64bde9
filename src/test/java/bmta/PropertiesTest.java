package bmta;

import bmta.analysis.compare.Comparison;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Method;
import bmta.model.Progress;
import bmta.model.Rank;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What must hold for any stack, with both methods. */
class PropertiesTest {
  /** A random stack, sampling and method. */
  private static final class Case {
    final Planes stack;
    final double[] places;
    final int[] sampled;
    final Settings settings;

    Case(long seed) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int count = 4 + random.nextInt(50);
      stack = Stacks.waves(1 + random.nextInt(30), 1 + random.nextInt(30), count, seed);
      places = IntStream.range(0, count).mapToDouble(t -> t + random.nextInt(4) / 8.0).toArray();
      sampled = Comparison.draw(count, 2 + random.nextInt(count - 2), seed, 0);
      settings =
          Settings.builder()
              .method(random.nextInt(3) == 0 ? Method.PAPER : Method.AUTO)
              .rank(Rank.FULL)
              .build();
    }

    Planes rebuild(Planes values, DoubleUnaryOperator move) {
      return Stacks.rebuild(
          values, Sampling.of(Arrays.stream(places).map(move).toArray(), sampled), settings);
    }

    Planes plain() {
      return rebuild(stack, place -> place);
    }
  }

  @Property(seed = "11", tries = 30)
  void shiftingScalingOrReversingCoordinatesChangesNothing(@ForAll long seed) {
    Case own = new Case(seed);
    Planes plain = own.plain();
    Stacks.assertClose(plain, own.rebuild(own.stack, place -> 1.7e12 + 1000 * place), 1e-4);
    Stacks.assertClose(plain, own.rebuild(own.stack, place -> 3e-9 * place - 1e-8), 1e-4);
    Stacks.assertClose(plain, own.rebuild(own.stack, place -> -place), 0);
  }

  @Property(seed = "12", tries = 30)
  void reversingTheStackReversesTheResult(@ForAll long seed) {
    Case own = new Case(seed);
    int last = own.stack.count - 1;
    int[] back = IntStream.rangeClosed(0, last).map(t -> last - t).toArray();
    Sampling sampling =
        Sampling.of(
            Arrays.stream(back).mapToDouble(t -> own.places[t]).toArray(),
            Arrays.stream(own.sampled).map(t -> last - t).toArray());
    Stacks.assertClose(
        own.plain(),
        Stacks.rebuild(own.stack.select(back), sampling, own.settings).select(back),
        2e-3);
  }

  @Property(seed = "13", tries = 30)
  void scalingOrOffsettingValuesDoesTheSameToTheOutput(@ForAll long seed) {
    Case own = new Case(seed);
    Planes plain = own.plain();
    for (double factor : new double[] {1e-12, -3, 1e12}) {
      Stacks.assertClose(
          plain,
          Stacks.map(
              own.rebuild(Stacks.map(own.stack, v -> v * factor), place -> place), v -> v / factor),
          2e-3);
    }
    Stacks.assertClose(
        plain,
        Stacks.map(own.rebuild(Stacks.map(own.stack, v -> v - 95), place -> place), v -> v + 95),
        2e-3);
  }

  @Property(seed = "14", tries = 30)
  void keptMeasurementsAreBitIdenticalAndTheInputUntouched(@ForAll long seed) {
    Case own = new Case(seed);
    Planes result = own.plain();
    Stacks.assertClose(own.stack.select(own.sampled), result.select(own.sampled), 0);
    Arrays.fill(result.get(own.sampled[0]), 0);
    Stacks.assertClose(new Case(seed).stack, own.stack, 0);
  }

  @Test
  void neitherThreadsNorBatchesChangeABit() {
    Planes stack =
        Stacks.of(
            190,
            180,
            61,
            (x, y, t) ->
                Math.sin(0.3 * (x - t)) * Math.sin(0.2 * y) + Math.sin(x * y * (t + 1.0)) / 50);
    Sampling sampling = Sampling.of(61, Stacks.every(3, 61));
    Settings.Builder paper = Settings.builder().method(Method.PAPER);
    for (Settings settings :
        Arrays.asList(
            Settings.DEFAULTS, paper.rank(Rank.FULL).build(), paper.rank(Rank.of(9, 9)).build())) {
      Supplier<Reconstruction> fit =
          () -> Bmta.reconstruct(PlaneView.of(stack), sampling, settings);
      Planes one = Bmta.run(1, Progress.NONE, () -> Stacks.slices(fit.get()));
      Stacks.assertClose(one, Bmta.run(8, Progress.NONE, () -> Stacks.slices(fit.get())), 0);
      Reconstruction lazy = fit.get();
      Stacks.assertClose(one, stack.with(61, lazy::slice), 0);
    }
  }
}
