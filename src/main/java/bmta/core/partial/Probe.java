package bmta.core.partial;

import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A reading that stands in for a hole of the same slice. In each slice around, the readings nearer
 * to it than any is to the hole are hidden, so that predicting it is as hard as filling the hole.
 */
final class Probe {
  final int sample;
  final int pixel;
  final int hole;
  final float value;

  private final int first;
  private final double[] squaredRadii;

  private Probe(Readings readings, int sample, int pixel, int hole, int reach) {
    this.sample = sample;
    this.pixel = pixel;
    this.hole = hole;
    value = readings.planes.get(sample)[pixel];
    first = Math.max(0, sample - reach);
    squaredRadii = new double[Math.min(readings.count, sample + reach + 1) - first];
    Arrays.setAll(squaredRadii, k -> readings.tree(first + k).squaredDistance(hole));
  }

  /** The squared distance within which the readings of a sample are hidden. */
  double squaredRadius(int other) {
    return squaredRadii[Math.max(0, Math.min(other - first, squaredRadii.length - 1))];
  }

  /**
   * Draws probes, sample by sample, from some samples in proportion to their holes.
   *
   * @param unvisited whether to stand in for the pixels that no sample has, or for the others
   */
  static List<Probe> draw(
      Readings readings, int[] samples, boolean unvisited, int count, int reach) {
    double[] shares =
        Arrays.stream(samples).mapToDouble(i -> unvisited ? 1 : readings.holes(i)).toArray();
    double total = Arrays.stream(shares).sum();
    List<Probe> probes = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    double due = 0;
    for (int k = 0; k < samples.length; k++) {
      Workers.checkpoint();
      int sample = samples[k];
      int before = (int) Math.round(due);
      due += count * shares[k] / total;
      int wanted = Math.min((int) Math.round(due) - before, 4 * readings.read(sample));
      if (wanted > 0) {
        float[] plane = readings.planes.get(sample);
        int[] read = pick(plane.length, p -> Float.isFinite(plane[p]), wanted, random);
        int[] holes =
            pick(
                plane.length,
                p -> !Float.isFinite(plane[p]) && readings.never.get(p) == unvisited,
                wanted,
                random);
        for (int i = 0; i < wanted; i++) {
          probes.add(new Probe(readings, sample, read[i], holes[i], reach));
        }
      }
    }
    return probes;
  }

  /** Random pixels of some kind: by trial while that is quick, and else from a list of them. */
  private static int[] pick(int pixels, IntPredicate kind, int count, SplittableRandom random) {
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
