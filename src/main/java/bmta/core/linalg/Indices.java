package bmta.core.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Searches among indices, such as those of slices and pixels. */
public final class Indices {
  private Indices() {}

  /** The first of some indices at which a function is least. There is at least one. */
  public static int least(IntStream indices, IntToDoubleFunction value) {
    return indices.boxed().min(Comparator.comparingDouble(value::applyAsDouble)).get();
  }

  /** The first at which it is greatest. */
  public static int greatest(IntStream indices, IntToDoubleFunction value) {
    return indices.boxed().max(Comparator.comparingDouble(value::applyAsDouble)).get();
  }

  /** Some indices, in the order of their rising keys. Equals keep their order. */
  public static int[] sortedBy(IntStream indices, IntToDoubleFunction key) {
    return indices
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Whether some rising indices include one. */
  public static boolean has(int[] rising, int index) {
    return Arrays.binarySearch(rising, index) >= 0;
  }

  /** The indices that are among some rising ones. */
  public static int[] among(int[] indices, int[] rising) {
    return Arrays.stream(indices).filter(index -> has(rising, index)).toArray();
  }

  /** The indices that are not. */
  public static int[] without(int[] indices, int[] rising) {
    return Arrays.stream(indices).filter(index -> !has(rising, index)).toArray();
  }

  /** The indices from 0 up to a count. */
  public static int[] all(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** The same as numbers. */
  public static double[] numbers(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }
}
