package bmta.analysis.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.CompareCommand;
import bmta.core.linalg.Indices;
import bmta.core.plane.Planes;
import bmta.model.Settings;
import bmta.testing.Run;
import bmta.testing.Stacks;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Comparisons in which the hidden slices have readings. */
class HidingTest {
  private final Planes truth = Stacks.waves(12, 9, 9, 3);

  private CompareCommand compare(String options) {
    return Run.command(new CompareCommand(), Stacks.image(truth), options);
  }

  @ParameterizedTest
  @EnumSource(names = {"SENSORS", "ROUTES", "CLOUDS", "SCATTERED"})
  void aPatternShowsItsShareAndMovesUnlessItIsFixed(ReadingPattern pattern) {
    Planes stack = Stacks.of(100, 80, 3, (x, y, t) -> 1);
    Hiding hiding = new Hiding(new int[] {0}, pattern, 0.2, 7);
    BitSet seen = hiding.readings(stack, 1);
    assertEquals(0.2, seen.cardinality() / 8000.0, 0.015);
    assertEquals(pattern.isFixed(), seen.equals(hiding.readings(stack, 2)));
    assertNotEquals(seen, new Hiding(new int[] {0}, pattern, 0.2, 8).readings(stack, 1));
  }

  @Test
  void autoGetsTensorCursRowsAndTheyDoNotCount() {
    Planes gappy =
        Stacks.of(
            12,
            9,
            9,
            (x, y, t) -> t % 4 == 0 || y % 3 == 1 ? truth.get(t)[12 * y + x] : Double.NaN);
    double error =
        Stacks.error(Stacks.planes(Run.reconstruct(Stacks.image(gappy), "").result), truth);
    assertEquals(
        Math.sqrt(error * 9 * 9 / (6 * 6)),
        compare("sampled=1,5,9 readings=rows methods=auto").table.getValue("rmse_hidden", 0),
        1e-7);
    assertEquals(
        Math.sqrt(error * 9 / 6),
        compare("sampled=1,5,9 methods=auto-rows").table.getValue("rmse_hidden", 0),
        1e-7);
  }

  @Test
  void noWholeSliceIsNeeded() {
    CompareCommand run = compare("samples=0 readings=clouds draws=1");
    assertEquals(2, run.table.size());
    assertTrue(run.outcome.contains("readings=clouds, auto wins"), run.outcome);
  }

  @Test
  void whatCannotBeComparedIsRefused() {
    Stacks.assertRefused(() -> compare("readings=clouds methods=tensorcur"), "same pixels");
    Stacks.assertRefused(() -> compare("samples=0"), "readings=routes");
    Stacks.assertRefused(() -> compare("share=0.5"), "no effect");
    Stacks.assertRefused(() -> compare("readings=sensors share=1"), "below 1");
  }

  @Test
  void withTheSameSamplesAutoBeatsTensorCurOnTheRadioMap() {
    Planes radio = Generators.radio(0);
    Comparison comparison = new Comparison(radio, Indices.numbers(radio.count));
    Hiding rows = Hiding.ofSlices(Comparison.draw(radio.count, 70, 0, 0)).orRows();
    assertTrue(
        comparison.score(ComparedMethod.AUTO, Settings.DEFAULTS, rows).nmseHidden()
            < comparison.score(ComparedMethod.TENSORCUR, Settings.DEFAULTS, rows).nmseHidden());
  }
}
