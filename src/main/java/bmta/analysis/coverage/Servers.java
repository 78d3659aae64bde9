package bmta.analysis.coverage;

import bmta.analysis.report.FittedMaps;
import bmta.analysis.report.Quantities;
import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.data.stack.CellStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The channels of a map as rival servers, such as the cells of a network. */
final class Servers {
  /** Coverage by any of them. A place's chance is the highest that one of them gives it. */
  final Coverage coverage;

  final List<String> names;

  /** By slice: the level of the best, its number from 1, and how many reach the threshold. */
  final Planes levels;

  final Planes numbers;
  final Planes counts;

  /** By server and slice, the pixels that count at which it is the best. */
  final double[][] served;

  /** Over all slices and the pixels that count, how often a server reaches the threshold. */
  private long reaching;

  private final CoverageQuery question;

  /** It stands for "not heard". */
  private final double floor;

  /** Takes the channels of the place that starts with a lane. */
  Servers(FittedMaps maps, int firstLane, CoverageQuery question) {
    this.question = question;
    names = maps.lanes.channelNames(firstLane);
    floor = CellStatistics.floorOf(maps.lanes);
    List<Planes> channels =
        IntStream.range(firstLane, firstLane + names.size())
            .mapToObj(maps::known)
            .collect(Collectors.toList());
    levels = BestServer.levels(channels);
    numbers = BestServer.numbers(channels, floor);
    counts = BestServer.combined(channels, this::count);
    coverage = new Coverage(maps.shape, question);
    served = new double[names.size()][maps.shape.count];
  }

  /** Takes one slice of every channel. */
  void add(int j, List<Chances.Slice> slices) {
    List<float[]> values = slices.stream().map(own -> own.values).collect(Collectors.toList());
    BestServer best = new BestServer(values, floor);
    float[] deviations = new float[levels.pixels()];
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
    float[] reached = count(values);
    for (int p : question.pixels) {
      if (!Double.isNaN(chances[p]) && best.server[p] >= 1) {
        served[(int) best.server[p] - 1][j]++;
        reaching += (long) reached[p];
      }
    }
  }

  private float[] count(List<float[]> values) {
    float[] reached = Pixels.blank(levels.pixels());
    for (float[] plane : values) {
      for (int p = 0; p < reached.length; p++) {
        if (!Float.isNaN(plane[p])) {
          boolean reaches = plane[p] >= (float) question.threshold && plane[p] > (float) floor;
          reached[p] = (Float.isNaN(reached[p]) ? 0 : reached[p]) + (reaches ? 1 : 0);
        }
      }
    }
    return reached;
  }

  /** How many reach the threshold at an average place, and which is the best most often. */
  String sentence() {
    double[] wins = Arrays.stream(served).mapToDouble(StatUtils::sum).toArray();
    int most = Indices.greatest(IntStream.range(0, wins.length), c -> wins[c]);
    double all = (double) levels.count * coverage.pixels();
    return String.format(
        "On average %s channels reach that at a place, and %s is the best most often (%s).",
        Messages.rounded(reaching / all, 2), names.get(most), Quantities.percent(wins[most] / all));
  }
}
