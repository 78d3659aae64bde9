package bmta.analysis.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.ReconstructCommand;
import bmta.command.SuggestCommand;
import bmta.core.plane.Planes;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a run says in words, and the figures behind them. */
class OutcomeTest {
  private final ImagePlus image = Stacks.image(Stacks.waves(14, 12, 22, 4));

  @Test
  void theSentenceHasTheFiguresOfTheReport() {
    image.getCalibration().setValueUnit("dBm");
    image.getCalibration().frameInterval = 2;
    ReconstructCommand run = Run.reconstruct(image, "sampled=1-22:3 uncertainty report");
    Matcher sentence =
        Pattern.compile(
                "Filled 14 of 22 frames; expect \u00b1(\\S+) dB, (\\S+) of linear interpolation's error\\.")
            .matcher(run.outcome);
    assertTrue(sentence.matches(), run.outcome);
    Planes deviations = Stacks.planes(run.deviations);
    double expected = Math.sqrt(Stacks.error(deviations, Stacks.map(deviations, v -> 0)) * 22 / 14);
    assertEquals(1, Double.parseDouble(sentence.group(1)) / expected, 0.05);
    double ratio =
        Double.parseDouble(run.summary.getStringValue("value", 0))
            / Double.parseDouble(run.summary.getStringValue("value", 1));
    assertEquals(1, Double.parseDouble(sentence.group(2)) / ratio, 0.05);
    assertEquals("dB", run.table.getStringValue("error_unit", 0));
    assertEquals("sec", run.table.getStringValue("coordinate_unit", 0));
  }

  @Test
  void tablesComeOnlyWhenAskedFor() {
    ReconstructCommand run = Run.reconstruct(image, "sampled=4");
    assertNull(run.table);
    assertNull(run.summary);
    assertTrue(run.outcome.endsWith("one measured slice says nothing of the error."), run.outcome);
  }

  @Test
  void theReportGivesTheErrorOnTheActivePixels() {
    // Sixteen of 1600 pixels follow t squared, which a chord over four steps misses by 4.
    ImagePlus spot =
        Stacks.image(Stacks.of(40, 40, 9, (x, y, t) -> x / 4 == 3 && y / 4 == 5 ? 7 + t * t : 7));
    ReconstructCommand run = Run.reconstruct(spot, "sampled=1-9:2 report");
    assertEquals(0.4, run.table.getValue("loo_error_linear", 4), 1e-5);
    assertEquals(4, run.table.getValue("loo_error_active_linear", 4), 1e-5);
    // Nearly all of the error lies there too.
    assertEquals(
        9.5, run.table.getValue("loo_error_active", 4) / run.table.getValue("loo_error", 4), 0.5);
  }

  @Test
  void aSelectionIsNotIgnoredInSilence() {
    image.setRoi(1, 1, 4, 4);
    assertTrue(Run.reconstruct(image, "missing=3").warnings.contains("selection is not used"));
    SuggestCommand suggest = Run.command(new SuggestCommand(), image, "missing=3 count=1");
    assertTrue(suggest.warnings.contains("selection is not used"));
    assertTrue(suggest.outcome.startsWith("Measure next: slice 3 "), suggest.outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "-68.234, 0.41, -68.2 \u00b1 0.4 dBm",
    "-68.234, 0.141, -68.23 \u00b1 0.14 dBm",
    "1234.5, 38, 1230 \u00b1 40 dBm",
    "-68.234, 0, -68.234 dBm",
    "-68.234, NaN, -68.234 dBm"
  })
  void aValueEndsWhereItsDeviationDoes(double value, double deviation, String text) {
    assertEquals(text, Quantities.withDeviation(value, deviation, "dBm"));
  }

  @ParameterizedTest
  @CsvSource({"1, 100%", "0.998, over 99%", "0.456, 46%", "0.002, under 1%", "0, 0%"})
  void onlyAllIsAHundredPerCent(double share, String text) {
    assertEquals(text, Quantities.percent(share));
  }

  @ParameterizedTest
  @CsvSource({
    "0.604, 0.6 of",
    "0.997, about the same as",
    "1.04, about the same as",
    "1.26, 1.3 times"
  })
  void theRatioReadsAsWords(double ratio, String words) {
    assertEquals(words + " linear interpolation's error", Outcome.besideLinear(ratio));
  }

  @Test
  void aRatioOfMereRoundingIsNotSpelledOut() {
    assertEquals("under 0.01 of linear interpolation's error", Outcome.besideLinear(9.4e-8));
    assertEquals("over 100 times linear interpolation's error", Outcome.besideLinear(3e6));
  }
}
