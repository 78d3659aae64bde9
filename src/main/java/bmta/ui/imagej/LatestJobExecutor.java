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
  private final ThreadPoolExecutor thread;
  private final Consumer<String> onError;

  /** The thread lives only while there is work. Errors are reported on the event thread. */
  LatestJobExecutor(String name, Consumer<String> onError) {
    this.onError = onError;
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
    Progress watch = Workers.silent(() -> generation.get() != own);
    Consumer<Runnable> screen =
        update ->
            EventQueue.invokeLater(
                () -> {
                  if (!watch.isCancelled()) {
                    update.run();
                  }
                });
    thread.execute(
        () ->
            Bmta.run(
                Prefs.getThreads(),
                watch,
                () -> {
                  try {
                    Workers.checkpoint();
                    job.accept(screen);
                  } catch (BmtaException | CancellationException e) {
                    screen.accept(() -> onError.accept(e.getMessage()));
                  }
                  return job;
                }));
  }

  /** Cancels whatever is running or waiting. */
  void cancel() {
    generation.incrementAndGet();
  }
}
