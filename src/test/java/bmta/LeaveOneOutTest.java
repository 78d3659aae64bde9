package bmta;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Check;
import bmta.model.Method;
import bmta.model.Rank;
import bmta.model.Reconstruction;
import bmta.model.Report;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Switch;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The leave-one-out figures judge what is delivered, and never see the sample itself. */
class LeaveOneOutTest {
  private static Check middle(Planes stack, Settings.Builder settings) {
    return Bmta.reconstruct(
            PlaneView.of(stack),
            Sampling.of(stack.count, Stacks.every(2, stack.count)),
            settings.build())
        .leaveOneOut(1)
        .get(0);
  }

  @ParameterizedTest
  @EnumSource(Switch.class)
  void noiseCannotBePredicted(Switch motion) {
    Random random = new Random(1);
    Check check =
        middle(
            Stacks.of(60, 60, 25, (x, y, t) -> random.nextGaussian()),
            Settings.builder().motion(motion));
    // The mean of 12 others errs by 1 + 1/12 variances, and that of two by 1 + 1/2.
    assertTrue(check.error() > 1 && check.error() < 1.26, "error " + check.error());
    assertEquals(Math.sqrt(1.5), check.linearError(), 0.04);
  }

  @Test
  void leavingOutIsNearToFittingWithout() {
    Planes stack = Stacks.waves(30, 24, 29, 2);
    Settings.Builder still = Settings.builder().motion(Switch.FALSE);
    Check check = middle(stack, still);
    int[] others = Arrays.stream(Stacks.every(2, 29)).filter(t -> t != check.slice()).toArray();
    float[] without =
        Stacks.rebuild(stack, Sampling.of(29, others), still.build()).get(check.slice());
    assertEquals(
        1,
        check.error() / Math.sqrt(Pixels.meanSquaredError(without, stack.get(check.slice()))),
        0.1);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aRankThatIsTooLowShows(Method method) {
    Planes stack = Stacks.waves(30, 24, 29, 2);
    Settings.Builder settings = Settings.builder().method(method).rank(Rank.of(1, 1));
    float[] delivered =
        Stacks.rebuild(stack, Sampling.of(29, Stacks.every(2, 29)), settings.build()).get(15);
    double error = middle(stack, settings).error();
    assertEquals(1, error / Math.sqrt(Pixels.meanSquaredError(delivered, stack.get(15))), 0.15);
    assertTrue(error > 5 * middle(stack, settings.rank(Rank.FULL)).error());
  }

  @Test
  void theActivePixelsHaveTheirOwnFigures() {
    Check check =
        middle(Stacks.of(50, 40, 9, (x, y, t) -> y == 7 && x < 10 ? t * t : 0), Settings.builder());
    // The chord of a parabola over four steps misses its middle by 4.
    assertEquals(4, check.activeLinearError(), 1e-5);
    assertEquals(4 * Math.sqrt(10 / 2000.0), check.linearError(), 1e-5);
    // Nearly all of the error lies on these 10 of 2000 pixels.
    assertEquals(1, Math.pow(check.activeError() / check.error(), 2) * 10 / 2000, 0.2);
  }

  @Test
  void aBriefReportChecksALongSeriesAroundItsGaps() {
    Planes stack = Stacks.of(3, 2, 1300, (x, y, t) -> Math.sin(0.1 * t + x) + y);
    int[] sampled = IntStream.range(0, 1300).filter(t -> t != 300 && t != 900).toArray();
    Reconstruction result =
        Bmta.reconstruct(PlaneView.of(stack), Sampling.of(1300, sampled), Settings.DEFAULTS);
    Report brief = result.briefReport();
    assertEquals(200, brief.diagnostics().get("checked_samples"));
    assertArrayEquals(
        Arrays.stream(sampled)
            .filter(t -> Math.abs(t - 300) <= 50 || Math.abs(t - 900) <= 50)
            .toArray(),
        brief.checks().stream().mapToInt(Check::slice).toArray());
    assertEquals(sampled.length, result.report().checks().size());
    assertEquals(result.report().checks().get(250).error(), brief.checks().get(0).error());
  }
}
