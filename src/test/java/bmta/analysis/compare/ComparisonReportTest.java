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
  void theSentenceIsAboutTheMostSamples() {
    ImagePlus waves = Stacks.image(Stacks.waves(8, 8, 24, 1));
    assertTrue(compare(waves, "draws=1 methods=linear").outcome.startsWith("With 12 of 24"));
  }
}
