package bmta.ui.imagej;

import bmta.model.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JProgressBar;
import javax.swing.Timer;

/**
 * A window's sign of life: a progress bar that shows while any of its background jobs takes longer
 * than a moment. It is for the event thread.
 */
final class BusyBar {
  /** A job shows from its second tick, so that quick ones do not make the bar flicker. */
  private static final int TICK_MILLISECONDS = 60;

  final JProgressBar bar = new JProgressBar(0, 100);

  private final List<Job> jobs = new ArrayList<>();
  private final Timer timer = new Timer(TICK_MILLISECONDS, tick -> refresh());

  BusyBar() {
    bar.setName("busy");
    bar.setStringPainted(true);
    bar.setVisible(false);
  }

  /** A new thread whose work shows under a title. Of several at work, the first one made shows. */
  LatestJobExecutor executor(String title, Consumer<String> onError) {
    Job job = new Job(title, onError);
    jobs.add(job);
    timer.start();
    return job.executor;
  }

  /** Cancels all jobs, for good. */
  void stop() {
    timer.stop();
    bar.setIndeterminate(false);
    jobs.forEach(job -> job.executor.cancel());
  }

  private void refresh() {
    jobs.forEach(Job::tick);
    Optional<Job> slow = jobs.stream().filter(job -> job.ticks > 1).findFirst();
    bar.setVisible(slow.isPresent());
    bar.setIndeterminate(slow.isPresent() && slow.get().fraction <= 0);
    slow.ifPresent(
        job -> {
          bar.setString(job.title);
          bar.setValue((int) (100 * job.fraction));
        });
  }

  private static final class Job implements Progress {
    final String title;
    final LatestJobExecutor executor;
    int ticks;
    double fraction;

    Job(String title, Consumer<String> onError) {
      this.title = title;
      executor = new LatestJobExecutor("BMTA " + title, onError, this);
    }

    @Override
    public void update(String stage, double done) {
      fraction = done;
    }

    void tick() {
      ticks = executor.isBusy() ? ticks + 1 : 0;
      fraction = ticks > 0 ? fraction : 0;
    }
  }
}
