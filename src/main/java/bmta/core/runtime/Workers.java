package bmta.core.runtime;

import bmta.model.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/**
 * Runs numbered pieces of work on the threads that the caller allowed, through {@link #within} or
 * ImgLib2's {@link Parallelization}, and stops when cancelled.
 *
 * <p>Work is always cut into the same pieces, so the thread count never changes a result. Work that
 * starts inside a piece stays on that piece's thread.
 */
public final class Workers {
  private static final int UNSET = 0;
  private static final ThreadLocal<Scope> SCOPE =
      ThreadLocal.withInitial(() -> new Scope(UNSET, Progress.NONE));

  /** Its threads end soon after a job, so that none is left behind in the host. */
  private static final ExecutorService POOL =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          250,
          TimeUnit.MILLISECONDS,
          new SynchronousQueue<>(),
          job -> {
            Thread thread = new Thread(job, "BMTA worker");
            thread.setDaemon(true);
            return thread;
          });

  private Workers() {}

  /** Runs a job whose work uses this many threads and reports to this listener. */
  public static <T> T within(int threads, Progress progress, Supplier<T> job) {
    Scope outer = SCOPE.get();
    SCOPE.set(new Scope(threads, progress));
    try {
      return job.get();
    } finally {
      SCOPE.set(outer);
    }
  }

  /** Runs a job on no more than this many threads, and with the same listener. */
  public static <T> T atMost(int threads, Supplier<T> job) {
    return within(Math.min(threads, threads()), SCOPE.get().progress, job);
  }

  /** The listener of the job that is running here, if it has one. */
  public static Optional<Progress> listener() {
    return Optional.of(SCOPE.get().progress).filter(progress -> !progress.equals(Progress.NONE));
  }

  /** Tells the listener how much of a stage is done. */
  public static void report(String stage, double fraction) {
    SCOPE.get().progress.update(stage, fraction);
  }

  /** The threads that work started here may use. */
  public static int threads() {
    TaskExecutor callers = Parallelization.getTaskExecutor();
    int own = SCOPE.get().threads;
    if (isChosen(callers)) {
      return own == UNSET ? callers.getParallelism() : Math.min(own, callers.getParallelism());
    }
    return own == UNSET ? Runtime.getRuntime().availableProcessors() : own;
  }

  /** ImgLib2's default is the common pool, which leaves a core idle; any other is a choice. */
  private static boolean isChosen(TaskExecutor executor) {
    return !executor.equals(TaskExecutors.multiThreaded());
  }

  /** Throws a {@link CancellationException} if the job was cancelled. */
  public static void checkpoint() {
    if (SCOPE.get().progress.isCancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** Runs the pieces 0 to count - 1 in any order, and rethrows the first failure. */
  public static void run(int count, IntConsumer piece) {
    int threads = count > 1 ? Math.min(count, threads()) : 1;
    if (threads <= 1) {
      inOrder(count, piece);
      return;
    }
    Shared work = new Shared(count, piece, SCOPE.get().progress);
    TaskExecutor callers = Parallelization.getTaskExecutor();
    Executor helpers = isChosen(callers) ? callers.getExecutorService() : POOL;
    for (int helper = 1; helper < threads; helper++) {
      helpers.execute(work);
    }
    work.run();
    work.finish();
  }

  /** Runs the pieces one after another; each may use all threads. */
  public static void inOrder(int count, IntConsumer piece) {
    for (int i = 0; i < count; i++) {
      checkpoint();
      piece.accept(i);
    }
  }

  /** {@link #run} or {@link #inOrder} as a named stage whose progress is shown. */
  public static void stage(String name, int count, boolean together, IntConsumer piece) {
    AtomicInteger done = new AtomicInteger();
    IntConsumer counted =
        i -> {
          piece.accept(i);
          report(name, done.incrementAndGet() / (double) count);
        };
    if (together) {
      run(count, counted);
    } else {
      inOrder(count, counted);
    }
  }

  /** Runs a job whose stages show no progress, because an outer stage does. */
  public static <T> T quietly(Supplier<T> job) {
    return within(threads(), silent(SCOPE.get().progress::isCancelled), job);
  }

  /** A listener that shows nothing, and cancels once something holds. */
  public static Progress silent(BooleanSupplier cancelled) {
    return new Progress() {
      @Override
      public void update(String stage, double fraction) {}

      @Override
      public boolean isCancelled() {
        return cancelled.getAsBoolean();
      }
    };
  }

  /** The results of {@link #run}, in the pieces' order. */
  public static <T> List<T> map(int count, IntFunction<T> piece) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    run(count, i -> results.set(i, piece.apply(i)));
    return results;
  }

  /** The same if the pieces may run together; otherwise those of {@link #inOrder}. */
  public static <T> List<T> map(int count, boolean together, IntFunction<T> piece) {
    if (together) {
      return map(count, piece);
    }
    List<T> results = new ArrayList<>();
    inOrder(count, i -> results.add(piece.apply(i)));
    return results;
  }

  /** Cuts 0 to length - 1 into ranges of the given size and runs them. */
  public static void ranges(int length, int size, Range range) {
    run((length + size - 1) / size, i -> range.run(i * size, Math.min(length, (i + 1) * size)));
  }

  /** Work on the indices from {@code from} up to, and without, {@code to}. */
  public interface Range {
    /** Does the work. */
    void run(int from, int to);
  }

  private static final class Scope {
    final int threads;
    final Progress progress;

    Scope(int threads, Progress progress) {
      this.threads = threads;
      this.progress = progress;
    }
  }

  /** The pieces of one call, which the caller and its helpers take in turn. */
  private static final class Shared implements Runnable {
    private final int count;
    private final IntConsumer piece;
    private final Scope scope;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch open;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Shared(int count, IntConsumer piece, Progress progress) {
      this.count = count;
      this.piece = piece;
      scope = new Scope(1, progress);
      open = new CountDownLatch(count);
    }

    @Override
    public void run() {
      Scope outer = SCOPE.get();
      SCOPE.set(scope);
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            checkpoint();
            piece.accept(i);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          open.countDown();
        }
      }
      SCOPE.set(outer);
    }

    void finish() {
      try {
        open.await();
      } catch (InterruptedException e) {
        failure.compareAndSet(null, new CancellationException("Interrupted."));
        Thread.currentThread().interrupt();
      }
      Throwable first = failure.get();
      if (first instanceof Error) {
        throw (Error) first;
      }
      if (first != null) {
        throw (RuntimeException) first;
      }
    }
  }
}
