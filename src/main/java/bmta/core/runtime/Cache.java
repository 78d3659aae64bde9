package bmta.core.runtime;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Numbered values that are computed on demand and of which the most recently used are kept. They
 * are held softly, so a cache gives way before memory runs out.
 */
public final class Cache<T> {
  private static final Set<Cache<?>> ALL = Collections.newSetFromMap(new WeakHashMap<>());

  private final int capacity;
  private final IntFunction<T> loader;
  private final Map<Integer, Slot<T>> slots = new LinkedHashMap<>(16, 0.75f, true);

  /** The loader must give the same value each time. */
  public Cache(int capacity, IntFunction<T> loader) {
    this.capacity = capacity;
    this.loader = loader;
    synchronized (ALL) {
      ALL.add(this);
    }
  }

  /** Has a cached value computed now, for the calls that follow. */
  public static void warm(Supplier<?> cached) {
    Objects.requireNonNull(cached.get());
  }

  /** One value, which is computed again if memory ran short. */
  public static <T> Supplier<T> softly(Supplier<T> source) {
    Cache<T> cache = new Cache<>(1, unused -> source.get());
    return () -> cache.get(0);
  }

  /** The value; of several threads that ask for it at once, one computes it. */
  public T get(int key) {
    Slot<T> slot;
    synchronized (slots) {
      slot = slots.computeIfAbsent(key, unused -> new Slot<>());
      if (slots.size() > capacity) {
        slots.remove(slots.keySet().iterator().next());
      }
    }
    return slot.get(loader, key);
  }

  /** Empties every cache, so that what remains in memory is what is really needed. */
  static void clearAll() {
    synchronized (ALL) {
      for (Cache<?> cache : ALL) {
        synchronized (cache.slots) {
          cache.slots.clear();
        }
      }
    }
  }

  private static final class Slot<T> {
    private SoftReference<T> held = new SoftReference<>(null);

    synchronized T get(IntFunction<T> loader, int key) {
      T value = held.get();
      if (value == null) {
        value = loader.apply(key);
        held = new SoftReference<>(value);
      }
      return value;
    }
  }
}
