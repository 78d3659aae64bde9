package bmta.analysis.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.CompareCommand;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import org.junit.jupiter.api.Test;

class ComparisonReportTest {
  private static CompareCommand compare(ImagePlus image, String options) {
    return Run.command(new CompareCommand(), image, options);
  }

  @Test
  void theActivePixelsHaveAnErrorOfTheirOwn() {
    // Sixteen of 1600 pixels follow t squared, which a chord over two steps misses by 1.
    ImagePlus spot =
        Stacks.image(Stacks.of(40, 40, 9, (x, y, t) -> x / 4 == 3 && y / 4 == 5 ? 7 + t * t : 7));
    spot.getCalibration().setValueUnit("dBm");
    CompareCommand run = compare(spot, "sampled=1-9:2 methods=linear");
    assertEquals(0.1, run.table.getValue("rmse_hidden", 0), 1e-6);
    assertEquals(1, run.table.getValue("rmse_active", 0), 1e-6);
    assertEquals("dB", run.table.getStringValue("error_unit", 0));
    assertTrue(run.outcome.contains("0.1 dB (1 dB on the most active pixels)"), run.outcome);
  }

  @Test
  void theWinnerHasSeenNoHiddenSlice() {
    ImagePlus wave = Stacks.image(Stacks.of(9, 9, 13, (x, y, t) -> 3 + x * Math.sin(t / 2.0) + y));
    CompareCommand run = compare(wave, "sampled=1-13:2 methods=linear,tensorcur,cubic rank=full");
    assertTrue(run.outcome.startsWith("With 7 of 13 slices, cubic wins"), run.outcome);
    assertTrue(run.outcome.contains("next is linear"), run.outcome);
  }

  @Test
  void listsAreTriedInEveryCombinationAndTheBestIsHandedOn() {
    // Three Legendre polynomials hold a parabola, and two do not.
    ImagePlus bowl = Stacks.image(Stacks.of(5, 4, 13, (x, y, t) -> 1 + x + y * (t - 5) * (t - 5)));
    String fixed = "sampled=1-13:3 methods=paper alpha=1 rank=full ";
    CompareCommand run = compare(bowl, fixed + "order=2,3 kernel=gaussian,Exponential");
    assertEquals(4, run.table.size());
    assertEquals("exponential", run.table.getStringValue("kernel", 1));
    assertEquals(
        compare(bowl, fixed + "order=2 kernel=exponential").table.getValue("rmse_hidden", 0),
        run.table.getValue("rmse_hidden", 1));
    assertEquals("method=paper order=3 kernel=gaussian alpha=1 rank=full", run.best);
    ImagePlus result = Run.reconstruct(bowl, "sampled=1-13:3 " + run.best).result;
    assertEquals(0, Stacks.error(Stacks.planes(result), Stacks.planes(bowl)), 1e-8);
    Stacks.assertRefused(() -> compare(bowl, "kernel=gaussian,box"), "must be one of");
    Stacks.assertRefused(() -> Run.reconstruct(bowl, "kernel=gaussian,rational"), "must be one of");
  }

  @Test
  void outagesAreAsLongAsTheRealOne() {
    ImagePlus bowl = Stacks.image(Stacks.of(3, 3, 20, (x, y, t) -> 1 + t * t));
    // A chord over 3 hidden steps misses t squared by 3, 4 and 3.
    CompareCommand run = compare(bowl, "missing=2-4 hide=outages methods=linear draws=9");
    assertTrue(run.outcome.startsWith("With 14 of 17 slices left by outages"), run.outcome);
    assertEquals(Math.sqrt(34 / 3.0), run.table.getValue("rmse_hidden", 0), 1e-4);
  }

  @Test
  void theSentenceIsAboutTheMostSamples() {
    ImagePlus waves = Stacks.image(Stacks.waves(8, 8, 24, 1));
    assertTrue(compare(waves, "draws=1 methods=linear").outcome.startsWith("With 12 of 24"));
  }
}
