package bmta.analysis.chemistry;

import bmta.testing.Needs;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the table of accuracy in docs/hessians.md. The last rows need the folder ../shared. */
public final class ZeroPointFigures {
  private ZeroPointFigures() {}

  /** Takes no arguments. */
  public static void main(String[] arguments) {
    print("The sample", count -> Stream.of(new ZeroPointTrial(Reaction.sample(1), "", count)));
    for (String options : new String[] {"", "project_path=true"}) {
      print(
          "Reactions " + options,
          count ->
              Stream.of(Reaction.values())
                  .map(reaction -> new ZeroPointTrial(reaction.image(), options, count)));
    }
    print(
        "Scans",
        count -> Stream.of(Scan.values()).map(scan -> new ZeroPointTrial(scan.image(), "", count)));
    print(
        "Diels-Alder",
        count -> Stream.of(shared("diels_alder", "C,C,C,C,C,C,H,H,H,H,H,H,H,H,H,H", count)));
    // The authors' Hessians are weighted by mass already.
    print("CF3CH3 + OH", count -> Stream.of(shared("cf3ch3", ones(10), count)));
    print("SN2", count -> Stream.of(shared("sn2ar1", ones(16), count)));
  }

  private static String ones(int atoms) {
    return String.join(",", Collections.nCopies(atoms, "1"));
  }

  private static ZeroPointTrial shared(String name, String masses, int count) {
    String stem = "data/hessian_" + name;
    ImagePlus image = Stacks.open(Needs.shared(stem + ".npy"));
    return new ZeroPointTrial(
        image,
        "masses=" + masses + " coordinates=[" + Needs.shared(stem + ".coords.txt") + "]",
        count);
  }

  private static void print(String name, IntFunction<Stream<ZeroPointTrial>> paths) {
    for (int count : new int[] {5, 9}) {
      List<ZeroPointTrial> trials = paths.apply(count).collect(Collectors.toList());
      System.out.printf(
          Locale.ROOT,
          "%s, %d Hessians: BMTA %.2g, spline %.2g, smaller on %d of %d, covered %.2f%n",
          name,
          count,
          ZeroPointTrial.geometricMean(trials.stream().mapToDouble(trial -> trial.error)),
          ZeroPointTrial.geometricMean(trials.stream().mapToDouble(trial -> trial.splineError)),
          trials.stream().filter(trial -> trial.error < trial.splineError).count(),
          trials.size(),
          trials.stream().mapToDouble(trial -> trial.covered).average().getAsDouble());
    }
  }
}
