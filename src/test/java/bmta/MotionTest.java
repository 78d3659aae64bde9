package bmta;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.compare.Generators;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Basis;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Switch;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MotionTest {
  private static final Planes MOVING = Generators.radioMoving(0);
  private static final Sampling SIXTH = Sampling.of(79, Stacks.every(6, 79));

  private static Settings motion(Switch choice) {
    return Settings.builder().motion(choice).build();
  }

  private static Reconstruction fit(Planes stack, Sampling sampling, Switch choice) {
    return Bmta.reconstruct(PlaneView.of(stack), sampling, motion(choice));
  }

  @Test
  void movingTransmittersAreFollowedAndTheReportSaysSo() {
    Reconstruction followed = fit(MOVING, SIXTH, Switch.AUTO);
    Reconstruction still = fit(MOVING, SIXTH, Switch.FALSE);
    double ratio =
        Stacks.error(Stacks.slices(followed), MOVING) / Stacks.error(Stacks.slices(still), MOVING);
    assertTrue(ratio < 0.3, "ratio " + ratio);
    assertEquals(
        "true false",
        followed.report().settings().get("motion") + " " + still.report().settings().get("motion"));
    assertTrue(
        followed.report().predictedErrors()[39] < 0.9 * still.report().predictedErrors()[39]);
  }

  @Test
  void twoSamplesGiveOnePeakHalfWayWhenForced() {
    Planes blob =
        Stacks.of(
            64,
            48,
            3,
            (x, y, t) -> Math.exp(-(Math.pow(x - 26 - 4 * t, 2) + Math.pow(y - 24, 2)) / 32));
    assertEquals(1, fit(blob, Sampling.of(3, 0, 2), Switch.TRUE).slice(1)[24 * 64 + 30], 0.05);
    assertEquals(
        Math.exp(-0.5), fit(blob, Sampling.of(3, 0, 2), Switch.AUTO).slice(1)[24 * 64 + 30], 1e-4);
  }

  private static Planes circling(double radius) {
    return Stacks.of(
        64,
        64,
        21,
        (x, y, t) ->
            Math.exp(
                -(Math.pow(x - 32 - radius * Math.cos(0.3 * t), 2)
                        + Math.pow(y - 32 - radius * Math.sin(0.3 * t), 2))
                    / 50));
  }

  @Test
  void aCurvedPathIsFollowedAlongItsArc() {
    Planes circling = circling(14);
    float[] middle = fit(circling, Sampling.of(21, Stacks.every(2, 21)), Switch.TRUE).slice(11);
    float[] onChord = circling(14 * Math.cos(0.3)).get(11);
    double ratio =
        Pixels.meanSquaredError(middle, circling.get(11))
            / Pixels.meanSquaredError(onChord, circling.get(11));

    assertTrue(ratio < 0.3, "ratio " + ratio);
  }

  @Test
  void aStillSceneIsLeftAlone() {
    Random random = new Random(1);
    Planes fading =
        Stacks.of(
            150,
            140,
            25,
            (x, y, t) ->
                Math.sin(x * 0.2) * Math.cos(y * 0.1) * Math.exp(-0.1 * t)
                    + 0.02 * random.nextGaussian());
    Sampling sampling = Sampling.of(25, Stacks.every(3, 25));
    Stacks.assertClose(
        Stacks.slices(fit(fading, sampling, Switch.FALSE)),
        Stacks.slices(fit(fading, sampling, Switch.AUTO)),
        0);
  }

  @Test
  void aBrighteningRampDoesNotPassForASlidingOne() {
    Planes ramp = Stacks.of(150, 140, 25, (x, y, t) -> x + 0.03 * t);
    Reconstruction result = fit(ramp, Sampling.of(25, Stacks.every(3, 25)), Switch.AUTO);
    assertEquals("false", result.report().settings().get("motion"));
  }

  @Test
  void aNamedBasisKeepsMotionOutOfTheGuessBetweenSurveys() {
    Planes sensors =
        Stacks.of(
            80,
            80,
            19,
            (x, y, t) ->
                t % 6 == 0 || (x % 40 == 9 && y % 40 == 9)
                    ? MOVING.get(t)[y * 80 + x]
                    : Double.NaN);
    Sampling all = Sampling.of(19, Stacks.every(1, 19));
    Settings named = Settings.builder().basis(Basis.DCT).build();
    Stacks.assertClose(
        Stacks.rebuild(sensors, all, named.toBuilder().motion(Switch.FALSE).build()),
        Stacks.rebuild(sensors, all, named),
        0);
  }

  @Test
  void buildingsStayNanWhileTransmittersMove() {
    Planes town =
        Stacks.of(
            80,
            80,
            79,
            (x, y, t) -> x / 8 == 3 && y / 8 == 4 ? Double.NaN : MOVING.get(t)[y * 80 + x]);
    Planes result = Stacks.slices(fit(town, SIXTH, Switch.AUTO));
    assertEquals(64, Pixels.countHoles(result.get(39)));
    assertTrue(
        Stacks.error(result, town)
            < 0.4 * Stacks.error(Stacks.slices(fit(town, SIXTH, Switch.FALSE)), town));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 3})
  void channelsShareADisplacement(int guideStep) {
    // The squared pattern repeats twice as often, so alone its motion is harder to tell.
    Planes pattern =
        Stacks.of(
            64,
            64,
            37,
            (x, y, t) ->
                Math.sin(0.25 * (x - 0.7 * t)) * Math.sin(0.2 * y)
                    + Math.sin(0.13 * (x - 0.7 * t) + 0.3 * y));
    Planes other = Stacks.map(pattern, value -> value * value);
    Sampling sparse = Sampling.of(37, Stacks.every(6, 37));
    List<Reconstruction> both =
        Bmta.reconstruct(
            Arrays.asList(PlaneView.of(pattern), PlaneView.of(other)),
            Arrays.asList(Sampling.of(37, Stacks.every(guideStep, 37)), sparse),
            motion(Switch.TRUE));
    assertTrue(
        Stacks.error(Stacks.slices(both.get(1)), other)
            < Stacks.error(Stacks.slices(fit(other, sparse, Switch.TRUE)), other));
  }
}
