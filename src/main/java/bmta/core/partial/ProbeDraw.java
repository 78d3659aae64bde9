package bmta.core.partial;

import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Draws probes, and hides around each what is missing around its hole.
 *
 * <p>At each lag, holes are compared with readings by their distance to the nearest reading. Where
 * holes lie further off, as they do between sensors or under a cloud, a probe hides the readings
 * within its hole's distance. Where they do not, as among scattered readings, it hides only itself.
 */
final class ProbeDraw {
  /** By what factor holes must lie further from readings than readings do. */
  private static final double FURTHER = 1.25;

  /** The readings that are looked at for each that is drawn. */
  private static final int CANDIDATES = 8;

  private final PartialSamples readings;
  private final boolean unvisited;
  private final int reach;
  private final IntToDoubleFunction interest;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Probe> probes = new ArrayList<>();

  /** By lag, the summed distances to the nearest reading. */
  private final double[] fromHoles;

  private final double[] fromReadings;

  /**
   * Draws nothing yet.
   *
   * @param unvisited whether to stand in for the pixels that no sample has, or for the others
   * @param interest by pixel, a positive number to which its chance is proportional
   */
  ProbeDraw(PartialSamples readings, boolean unvisited, int reach, IntToDoubleFunction interest) {
    this.readings = readings;
    this.unvisited = unvisited;
    this.reach = reach;
    this.interest = interest;
    fromHoles = new double[reach + 1];
    fromReadings = new double[reach + 1];
  }

  /** About so many probes, sample by sample, from some samples in proportion to their holes. */
  List<Probe> from(int[] samples, int count) {
    double[] shares =
        Arrays.stream(samples).mapToDouble(i -> unvisited ? 1 : readings.holes(i)).toArray();
    double total = Arrays.stream(shares).sum();
    double due = 0;
    for (int k = 0; k < samples.length; k++) {
      Workers.checkpoint();
      int before = (int) Math.round(due);
      due += count * shares[k] / total;
      draw(samples[k], (int) Math.min(Math.round(due) - before, 4L * readings.read(samples[k])));
    }
    for (Probe probe : probes) {
      for (int lag = -reach; lag <= reach; lag++) {
        if (!unvisited && fromHoles[Math.abs(lag)] <= FURTHER * fromReadings[Math.abs(lag)]) {
          probe.squaredRadii[reach + lag] = lag == 0 ? 1 : 0;
        }
      }
    }
    return probes;
  }

  private void draw(int sample, int count) {
    if (count == 0) {
      return;
    }
    float[] plane = readings.planes.get(sample);
    int[] read = pick(p -> Float.isFinite(plane[p]), CANDIDATES * count);
    int[] holes =
        pick(
            p ->
                unvisited
                    ? readings.beyond.get(p)
                    : !Float.isFinite(plane[p]) && !readings.never.get(p),
            count);
    double mean = Arrays.stream(read).mapToDouble(interest).average().orElse(1);
    List<Probe> drawn = new ArrayList<>();
    double passed = 0;
    for (int pixel : read) {
      double chance = interest.applyAsDouble(pixel) / mean;
      passed += chance / CANDIDATES;
      // The threshold is no simple fraction, which rounding could put on either side.
      while (drawn.size() < count && passed > drawn.size() + 0.47) {
        drawn.add(new Probe(sample, pixel, holes[drawn.size()], plane[pixel], 1 / chance, reach));
      }
    }
    for (int i = Math.max(0, sample - reach);
        i <= Math.min(readings.count - 1, sample + reach);
        i++) {
      measure(drawn, i, i - sample);
    }
    probes.addAll(drawn);
  }

  private void measure(List<Probe> drawn, int other, int lag) {
    ReadingTree tree = readings.tree(other);
    for (Probe probe : drawn) {
      double fromHole = tree.squaredDistance(probe.hole, false);
      double fromReading = tree.squaredDistance(probe.pixel, lag == 0);
      probe.squaredRadii[reach + lag] = fromHole;
      if (Double.isFinite(fromHole + fromReading)) {
        fromHoles[Math.abs(lag)] += Math.sqrt(fromHole);
        fromReadings[Math.abs(lag)] += Math.sqrt(fromReading);
      }
    }
  }

  /** Random pixels of some kind: by trial while that is quick, and else from a list of them. */
  private int[] pick(IntPredicate kind, int count) {
    int pixels = readings.planes.pixels();
    int[] picked = new int[count];
    int found = 0;
    for (int trial = 0; trial < 8 * count && found < count; trial++) {
      picked[found] = random.nextInt(pixels);
      found += kind.test(picked[found]) ? 1 : 0;
    }
    if (found < count) {
      int[] all = IntStream.range(0, pixels).filter(kind).toArray();
      for (; found < count; found++) {
        picked[found] = all[random.nextInt(all.length)];
      }
    }
    return picked;
  }
}
