package bmta.ui.imagej;

import bmta.Bmta;
import bmta.core.runtime.Workers;
import bmta.model.BmtaException;
import bmta.model.Progress;
import ij.Prefs;
import java.awt.EventQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Runs jobs off the event thread, one at a time; a new job cancels those before it. */
final class LatestJobExecutor {
  private final AtomicInteger generation = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final ThreadPoolExecutor thread;
  private final Consumer<String> onError;
  private final Progress onProgress;

  /** The thread lives only while there is work. Errors and progress come on the event thread. */
  LatestJobExecutor(String name, Consumer<String> onError, Progress onProgress) {
    this.onError = onError;
    this.onProgress = onProgress;
    thread =
        new ThreadPoolExecutor(
            0,
            1,
            250,
            TimeUnit.MILLISECONDS,
            new LinkedBlockingQueue<>(),
            job -> {
              Thread worker = new Thread(job, name);
              worker.setDaemon(true);
              return worker;
            });
  }

  /** Runs a job, which hands its updates of the screen to the consumer that it is given. */
  void submit(Consumer<Consumer<Runnable>> job) {
    int own = generation.incrementAndGet();

    Consumer<Runnable> screen =
        update ->
            EventQueue.invokeLater(
                () -> {
                  if (generation.get() == own) {
                    update.run();
                  }
                });
    Progress watch =
        new Progress() {
          @Override
          public void update(String stage, double fraction) {
            screen.accept(() -> onProgress.update(stage, fraction));
          }

          @Override
          public boolean isCancelled() {
            return generation.get() != own;
          }
        };
    unfinished.incrementAndGet();
    thread.execute(
        () -> {
          try {
            Bmta.run(
                Prefs.getThreads(),
                watch,
                () -> {
                  Workers.checkpoint();
                  job.accept(screen);
                  return job;
                });
          } catch (BmtaException | CancellationException e) {
            screen.accept(() -> onError.accept(e.getMessage()));
          } catch (OutOfMemoryError e) {
            screen.accept(() -> onError.accept(ImageJHost.OUT_OF_MEMORY));
          } finally {
            unfinished.decrementAndGet();
          }
        });
  }

  /** Whether a job is running or waiting. */
  boolean isBusy() {
    return unfinished.get() > 0;
  }

  /** Cancels whatever is running or waiting. */
  void cancel() {
    generation.incrementAndGet();
  }
}
