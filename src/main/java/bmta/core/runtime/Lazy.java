package bmta.core.runtime;

import java.util.function.Supplier;

/** A value that is computed once, when it is first needed. */
public final class Lazy<T> implements Supplier<T> {
  private Supplier<T> source;
  private T value;

  /** If the source throws, the next call tries again. */
  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public synchronized T get() {
    if (value == null) {
      value = source.get();
      // What the value was made from may now be collected.
      source = value == null ? source : null;
    }
    return value;
  }
}
