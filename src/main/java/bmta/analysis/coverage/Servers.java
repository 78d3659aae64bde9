package bmta.analysis.coverage;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The channels of a map as rival servers, such as the cells of a network. */
final class Servers {
  /** Coverage by any of them. A place's chance is the highest that one of them gives it. */
  final Coverage coverage;

  final List<String> names;

  /** By server and slice, the pixels that count at which it is the best. */
  final int[][] served;

  /** Over all slices and the pixels that count, how often a server reaches the threshold. */
  private long reaching;

  private final Planes shape;
  private final List<Planes> channels;
  private final CoverageQuery question;
  private final double floor;

  /** The channels are NaN where they are unknown. The floor stands for "not heard". */
  Servers(List<Planes> channels, List<String> names, CoverageQuery question, double floor) {
    this.channels = channels;
    this.names = names;
    this.question = question;
    this.floor = floor;
    shape = channels.get(0);
    coverage = new Coverage(shape, shape.count, question);
    served = new int[names.size()][shape.count];
  }

  /** Takes one slice of every channel. */
  void add(int j, List<Chances.Slice> slices) {
    List<float[]> values = slices.stream().map(own -> own.values).collect(Collectors.toList());
    BestServer best = new BestServer(values, floor);
    float[] deviations = new float[shape.pixels()];
    double[] chances = new double[deviations.length];
    Arrays.fill(chances, Double.NaN);
    for (Chances.Slice slice : slices) {
      for (int p = 0; p < chances.length; p++) {
        if (slice.chances[p] > chances[p] || Double.isNaN(chances[p])) {
          chances[p] = slice.chances[p];
        }
        deviations[p] = slice.values[p] == best.level[p] ? slice.deviations[p] : deviations[p];
      }
    }
    coverage.add(j, new Chances.Slice(best.level, deviations, chances));
    float[] counts = count(values);
    for (int p : question.pixels) {
      if (!Double.isNaN(chances[p]) && best.server[p] >= 1) {
        served[(int) best.server[p] - 1][j]++;
        reaching += (long) counts[p];
      }
    }
  }

  /** How many reach the threshold at an average place. */
  double meanCount() {
    return (double) reaching / shape.count / coverage.pixels();
  }

  /** The level of the best, by slice. */
  Planes levels() {
    return shape.with(shape.count, j -> BestServer.of(channels, j, floor).level);
  }

  /** Its number, from 1. */
  Planes numbers() {
    return shape.with(shape.count, j -> BestServer.of(channels, j, floor).server);
  }

  /** How many reach the threshold. */
  Planes counts() {
    return shape.with(
        shape.count,
        j -> count(channels.stream().map(own -> own.get(j)).collect(Collectors.toList())));
  }

  private float[] count(List<float[]> values) {
    float[] counts = Pixels.blank(shape.pixels());
    for (float[] plane : values) {
      for (int p = 0; p < counts.length; p++) {
        if (!Float.isNaN(plane[p])) {
          boolean reaches = plane[p] >= (float) question.threshold && plane[p] > (float) floor;
          counts[p] = (Float.isNaN(counts[p]) ? 0 : counts[p]) + (reaches ? 1 : 0);
        }
      }
    }
    return counts;
  }
}
