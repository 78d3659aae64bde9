package bmta.core.runtime;

import java.util.function.Supplier;

/** A value that is computed once, when it is first needed. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> source;
  private T value;

  /** If the source throws, the next call tries again. */
  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public synchronized T get() {
    if (value == null) {
      value = source.get();
    }
    return value;
  }
}
