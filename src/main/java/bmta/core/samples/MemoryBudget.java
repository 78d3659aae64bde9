package bmta.core.samples;

import bmta.core.plane.Planes;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;

/** How many samples may stay in memory, and how many output slices are made at a time. */
public final class MemoryBudget {
  private static final int LARGEST_BATCH = 8;

  /** Planes, besides samples and outputs, that a worker needs for motion and uncertainty. */
  private static final int SCRATCH = 6;

  /** Whether all samples stay, with room for every thread to work on its own slices. */
  public final boolean resident;

  final int capacity;
  public final int batch;

  /** Refuses a job for which not even one window of samples fits. */
  MemoryBudget(Planes samples, int channels) {
    double frame = Frames.bytes(samples) * channels;
    double roomy =
        frame * samples.count + Workers.threads() * (LARGEST_BATCH + 2.0 * SCRATCH) * frame;
    resident = Memory.fits(1.25 * roomy);
    if (resident) {
      capacity = samples.count;
      batch = LARGEST_BATCH;
      return;
    }
    int window = Math.min(samples.count, Windows.SIZE);
    Memory.require(
        (window + SCRATCH) * frame,
        "Reconstructing planes of " + samples.width + " x " + samples.height,
        "crop or bin the stack");
    capacity = (int) Math.max(window, Memory.free() / frame / 3);
    batch = 2;
  }
}
