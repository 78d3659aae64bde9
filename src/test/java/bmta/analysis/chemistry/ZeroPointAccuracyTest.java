package bmta.analysis.chemistry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what docs/hessians.md claims; {@link ZeroPointFigures} prints its figures. */
class ZeroPointAccuracyTest {
  @ParameterizedTest
  @ValueSource(ints = {5, 9})
  void beatsASplineThroughTheFrequenciesAndTheBandCoversAtItsRate(int count) {
    List<ZeroPointTrial> all = new ArrayList<>();
    all.addAll(trials(Stream.of(Reaction.values()).map(Reaction::image), "", count, 0.6));
    all.addAll(
        trials(Stream.of(Reaction.values()).map(Reaction::image), "project_path=true", count, 1));
    all.addAll(trials(Stream.of(Scan.values()).map(Scan::image), "", count, 0.6));
    assertEquals(
        0.95, all.stream().mapToDouble(trial -> trial.covered).average().getAsDouble(), 0.04);
  }

  private static List<ZeroPointTrial> trials(
      Stream<ImagePlus> paths, String options, int count, double largestRatio) {
    List<ZeroPointTrial> trials =
        paths.map(path -> new ZeroPointTrial(path, options, count)).collect(Collectors.toList());
    double ratio =
        ZeroPointTrial.geometricMean(
            trials.stream().mapToDouble(trial -> trial.error / trial.splineError));
    assertTrue(ratio < largestRatio, options + " " + ratio);
    return trials;
  }
}
