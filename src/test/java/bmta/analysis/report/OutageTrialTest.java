package bmta.analysis.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.estimate.Axis;
import bmta.model.Sampling;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutageTrialTest {
  private static int[] hidden(int count, IntPredicate measured) {
    return OutageTrial.hidden(
        new Axis(Sampling.of(count, IntStream.range(0, count).filter(measured).toArray())));
  }

  @Test
  void runsAreAsLongAsTheRealGaps() {
    assertArrayEquals(new int[] {10, 11, 12, 13, 14}, hidden(25, t -> t < 18 || t > 22));
    assertArrayEquals(new int[] {17, 18, 19}, hidden(23, t -> t < 20));
    assertEquals(0, hidden(61, t -> t % 3 == 0).length);
    assertEquals(0, hidden(9, t -> true).length);
  }

  @Test
  void theSentenceNamesTheCycleAndJudgesTheOutage() {
    Random random = new Random(1);
    ImagePlus image =
        Stacks.image(
            Stacks.of(
                6,
                5,
                200,
                (x, y, t) -> 4 * Math.sin(2 * Math.PI * t / 20 + x) + random.nextGaussian()));
    image.getCalibration().frameInterval = 3;
    String outcome = Run.reconstruct(image, "missing=101-119").outcome;
    Matcher sentence =
        Pattern.compile(
                ".*, (\\S+) of linear interpolation's error\\. It follows a cycle of 60 sec\\.")
            .matcher(outcome);
    assertTrue(sentence.matches(), outcome);
    // Across one period the line errs by about the root of 8 + 8 + 1 + 2/3; one left-out slice
    // gives 0.8.
    assertEquals(0.25, Double.parseDouble(sentence.group(1)), 0.05);
  }
}
