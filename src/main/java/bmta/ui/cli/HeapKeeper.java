package bmta.ui.cli;

/**
 * Keeps the process small. Without -Xmx the heap may grow to a quarter of the machine's memory, and
 * the collector grows it rather than collect, though nearly all of it is planes that were already
 * written. A full collection is quick on so few objects, and hands the spare heap back.
 */
final class HeapKeeper {
  private static final long ALLOWED = 400L << 20;
  private static final long LOOK_MILLISECONDS = 20;

  private HeapKeeper() {}

  /** Watches until the process ends. Only a process that is ours alone may do this. */
  static void start() {
    Thread thread = new Thread(HeapKeeper::watch, "BMTA heap");
    thread.setDaemon(true);
    thread.start();
  }

  private static void watch() {
    Runtime runtime = Runtime.getRuntime();
    long limit = Math.max(ALLOWED, runtime.totalMemory());
    try {
      while (true) {
        Thread.sleep(LOOK_MILLISECONDS);
        if (runtime.totalMemory() > limit) {
          System.gc();
          limit = Math.max(limit, runtime.totalMemory());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
