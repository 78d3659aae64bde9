package bmta.analysis.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.CompareCommand;
import bmta.core.plane.Planes;
import bmta.testing.Run;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compare Methods on one survey. */
class SurveyComparisonTest {
  private static final int SIDE = 30;

  /** A quarter of the places are read. */
  private static Planes survey(double slope, double noise) {
    double[] draws = new Random(1).doubles(SIDE * SIDE).toArray();
    return Stacks.of(
        SIDE,
        SIDE,
        1,
        (x, y, t) ->
            (x + 2 * y) % 4 == 0
                ? -40
                    - slope * Math.log10(Math.hypot(x - 9.5, y - 12))
                    + noise * draws[y * SIDE + x]
                : Double.NaN);
  }

  private static CompareCommand compare(Planes survey, String options) {
    return Run.command(new CompareCommand(), Stacks.image(survey), options);
  }

  @Test
  void everyPlaceIsInOneFoldAndBlocksStayWhole() {
    BitSet read = new BitSet();
    read.set(0, SIDE * SIDE);
    Folds folds = new Folds(survey(0, 0), read, 4, OptionalInt.of(5), 2);
    int[] foldOf = new int[SIDE * SIDE];
    IntStream.range(0, 4)
        .forEach(k -> Arrays.stream(folds.places(k)).forEach(p -> foldOf[p] += k + 1));
    assertEquals(SIDE * SIDE, IntStream.range(0, 4).map(k -> folds.places(k).length).sum());
    assertTrue(Arrays.stream(foldOf).allMatch(fold -> fold >= 1 && fold <= 4));
    assertEquals(
        1,
        IntStream.range(1, foldOf.length)
            .filter(p -> p % SIDE > 0 && foldOf[p] != foldOf[p - 1])
            .map(p -> p % 5)
            .distinct()
            .count());
  }

  /** A method that saw the hidden readings would beat the noise, whose deviation is 1. */
  @Test
  void noMethodPredictsNoiseAndTheBandsCoverIt() {
    CompareCommand run = compare(survey(0, Math.sqrt(12)), "hide=random folds=3");
    assertEquals(3, run.table.size());
    for (int row = 0; row < 3; row++) {
      assertEquals(225, run.table.getValue("readings", row));
      assertEquals(1.05, run.table.getValue("rmse_hidden", row), 0.12);
      assertEquals(0, run.table.getValue("bias", row), 0.1);
      assertEquals(row < 2, run.table.getValue("cover", row) > 0.9);
    }
  }

  @Test
  void aMastIsScoredBesideTheSameFitWithoutItAndHandedOn() {
    CompareCommand run = compare(survey(30, 1), "transmitters=9.5,12 block=8 folds=3");
    assertTrue(
        run.outcome.startsWith("On 225 readings hidden in blocks of 8 pixel, auto wins"),
        run.outcome);
    assertEquals("auto-no-site", run.table.getStringValue("method", 1));
    assertTrue(
        run.table.getValue("rmse_hidden", 0) < run.table.getValue("rmse_hidden", 1) / Math.sqrt(2),
        run.outcome);
    assertEquals("transmitters=9.5,12", run.best);
  }

  @Test
  void whatDoesNotSuitASurveyIsRefused() {
    String[][] cases = {
      {"hide=slices", "hide=random or hide=blocks"},
      {"hide=random block=3", "block has no effect"},
      {"samples=3", "samples has no effect"},
      {"block=100", "smaller block="},
      {"folds=1", "2 or more"},
      {"methods=linear", "kriging, idw"},
      {"order=3,5", "along the axis"}
    };
    for (String[] bad : cases) {
      Stacks.assertRefused(() -> compare(survey(30, 1), bad[0]), bad[1]);
    }
  }
}
