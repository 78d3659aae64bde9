package bmta.core.runtime;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** The commonest things that are done with a list, without a stream. Each result is a new list. */
public final class Lists {
  private Lists() {}

  /** What a function gives for each item. */
  public static <T, R> List<R> map(Collection<T> items, Function<? super T, ? extends R> function) {
    List<R> results = new ArrayList<>(items.size());
    for (T item : items) {
      results.add(function.apply(item));
    }
    return results;
  }

  /** The items that pass a test. */
  public static <T> List<T> filter(Collection<T> items, Predicate<? super T> test) {
    List<T> passed = new ArrayList<>(items);
    passed.removeIf(test.negate());
    return passed;
  }

  /** The first item that passes a test. */
  public static <T> Optional<T> first(Collection<T> items, Predicate<? super T> test) {
    for (T item : items) {
      if (test.test(item)) {
        return Optional.of(item);
      }
    }
    return Optional.empty();
  }

  /** At most so many names for a message, such as {@code a, b, ...}. */
  public static String some(List<String> names, int most) {
    return names.size() > most
        ? String.join(", ", names.subList(0, most)) + ", ..."
        : String.join(", ", names);
  }
}
