package bmta.core.runtime;

import bmta.model.BmtaException;
import java.util.Locale;

/** Asks beforehand whether something fits in the heap, so that no job dies half-way. */
public final class Memory {
  private static final double MEGABYTE = 1 << 20;

  /** Collectors round large arrays up and need room to move. */
  private static final double HEADROOM = 1.2;

  private Memory() {}

  /** The bytes that are free now, without collecting garbage. */
  public static long free() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  /** Whether this many bytes can be allocated, if need be after emptying our caches. */
  public static boolean fits(double bytes) {
    double needed = HEADROOM * bytes;
    if (needed > free() && needed < Runtime.getRuntime().maxMemory()) {
      Cache.clearAll();
      System.gc();
    }
    return needed <= free();
  }

  /** The free megabytes that so many bytes need. */
  public static long megabytes(double bytes) {
    return (long) Math.ceil(HEADROOM * bytes / MEGABYTE);
  }

  /** Refuses what does not fit, naming the memory that it needs. */
  public static void require(double bytes, String what, String otherRemedy) {
    if (!fits(bytes)) {
      throw new BmtaException(
          String.format(
              Locale.ROOT,
              "%s needs about %d MB of memory, but only %.0f MB are free. Raise the limit (java -Xmx,"
                  + " or Edit > Options > Memory & Threads), or %s.",
              what,
              megabytes(bytes),
              free() / MEGABYTE,
              otherRemedy));
    }
  }
}
