package bmta;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.compare.Interpolation;
import bmta.core.estimate.Axis;
import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.SliceKind;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What changes in a few pixels of a noisy plane comes back, and lies within the band. */
class SmallThingsTest {
  private static final int SIDE = 200;
  private static final int FRAMES = 41;

  /** Each gives the share of the full brightness at an offset from its centre. */
  private enum Shape {
    SPOT((x, y) -> Math.exp(-(x * x + y * y) / 4.5)),
    LINE((x, y) -> Math.abs(x - 2 * y) < 1.5 && Math.abs(y) < 9 ? 1 : 0),
    PIXEL((x, y) -> x == 0 && y == 0 ? 1 : 0);

    final DoubleBinaryOperator profile;

    Shape(DoubleBinaryOperator profile) {
      this.profile = profile;
    }
  }

  /** Each gives the brightness, from 0 to 1, of one of three things at a time. */
  private enum Course {
    PULSE((thing, t) -> 0.5 + 0.5 * Math.sin((0.25 + 0.15 * thing) * t + thing)),
    FADE((thing, t) -> Math.exp(-t / (8 + 6 * thing))),
    SWITCH_ON((thing, t) -> t > 10 + 9 * thing ? 1 : 0);

    final DoubleBinaryOperator brightness;

    Course(DoubleBinaryOperator brightness) {
      this.brightness = brightness;
    }
  }

  static Stream<Arguments> scenes() {
    return Arrays.stream(Shape.values())
        .flatMap(
            shape ->
                Arrays.stream(Course.values())
                    .flatMap(
                        course ->
                            Stream.of(false, true)
                                .map(poisson -> Arguments.of(shape, course, poisson))));
  }

  private static double share(Shape shape, int thing, int x, int y) {
    return shape.profile.applyAsDouble(x - 41 - 58 * thing, y - 150 + 47 * thing);
  }

  private static Planes movie(
      int side, int frames, Shape shape, Course course, boolean poisson, int drift) {
    RandomDataGenerator random = new RandomDataGenerator(new Well512a(shape.name().length()));
    float[] background = texture(side + drift * frames, side);
    float[][] shares =
        IntStream.range(0, 3)
            .mapToObj(
                thing -> Stacks.of(side, side, 1, (x, y, t) -> share(shape, thing, x, y)).get(0))
            .toArray(float[][]::new);
    return Stacks.of(
        side,
        side,
        frames,
        (x, y, t) -> {
          double value = background[y * (side + drift * frames) + x + drift * t];
          for (int thing = 0; thing < 3; thing++) {
            value +=
                shares[thing][y * side + x] > 1e-4
                    ? 155 * shares[thing][y * side + x] * course.brightness.applyAsDouble(thing, t)
                    : 0;
          }
          return poisson
              ? poisson(value, random.getRandomGenerator())
              : random.nextGaussian(value, 3);
        });
  }

  /** Blobs a few pixels wide, from 8 to about 40. */
  private static float[] texture(int width, int height) {
    Random random = new Random(5);
    float[] smooth =
        Blur.tent(
            Stacks.of(width, height, 1, (x, y, t) -> random.nextGaussian()).get(0).clone(),
            width,
            height,
            3);
    for (int p = 0; p < smooth.length; p++) {
      smooth[p] = 8 + 80 * Math.abs(smooth[p]);
    }
    return smooth;
  }

  /** Knuth's product of uniform numbers. */
  private static int poisson(double mean, RandomGenerator random) {
    int count = -1;
    for (double left = Math.exp(mean); left > 1; left *= random.nextDouble()) {
      count++;
    }
    return count;
  }

  private static Reconstruction assertKept(Planes truth, Shape shape, int step) {
    Sampling sampling = Sampling.of(truth.count, Stacks.every(step, truth.count));
    Reconstruction result = Bmta.reconstruct(PlaneView.of(truth), sampling, Settings.DEFAULTS);
    Planes linear = Interpolation.linear(new Axis(sampling), truth.select(sampling.sampled()));
    int[] own =
        IntStream.range(0, truth.pixels())
            .filter(
                p ->
                    IntStream.range(0, 3)
                        .anyMatch(
                            thing -> share(shape, thing, p % truth.width, p / truth.width) > 0.3))
            .toArray();
    int[] hidden = sampling.outputsOf(SliceKind.RECONSTRUCTED);
    double error = 0;
    double linearError = 0;
    double inside = 0;
    for (int t : hidden) {
      float[] known = Pixels.pick(truth.get(t), own);
      float[] missed = Pixels.minus(Pixels.pick(result.slice(t), own), known);
      float[] deviations = Pixels.pick(result.deviation(t), own);
      error += Pixels.meanProduct(missed, missed);
      linearError += Pixels.meanSquaredError(Pixels.pick(linear.get(t), own), known);
      inside +=
          IntStream.range(0, own.length)
              .filter(k -> Math.abs(missed[k]) <= 1.96 * deviations[k])
              .count();
    }
    double cover = inside / hidden.length / own.length;
    assertTrue(error <= 1.25 * linearError, "over linear: " + error / linearError);
    assertTrue(cover >= 0.85, "cover: " + cover);
    return result;
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void onAStillBackground(Shape shape, Course course, boolean poisson) {
    Planes truth = movie(SIDE, FRAMES, shape, course, poisson, 0);
    assertKept(truth, shape, 2);
    assertKept(truth, shape, 3);
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void onABackgroundThatDrifts(Shape shape, Course course, boolean poisson) {
    Reconstruction result = assertKept(movie(SIDE, FRAMES, shape, course, poisson, 2), shape, 3);
    assertEquals("true", result.report().settings().get("motion"));
  }

  @Test
  void aSinglePixelOnALargePlane() {
    assertKept(movie(1024, 21, Shape.PIXEL, Course.PULSE, false, 0), Shape.PIXEL, 2);
  }

  @Test
  void aLevelThatJumpsBetweenFewSamplesWidensTheBand() {
    double cover = 0;
    int scans = 40;
    for (int seed = 0; seed < scans; seed++) {
      Random random = new Random(31L * seed);
      double[] levels = DoubleStream.generate(random::nextGaussian).limit(19).toArray();
      Planes beam =
          Stacks.of(
              48,
              48,
              19,
              (x, y, t) ->
                  3 * levels[t]
                      + 0.2 * random.nextGaussian()
                      + 900
                          / (9 + 0.2 * (t - 9) * (t - 9))
                          * Math.exp(
                              -(Math.pow(x - 24, 2) + Math.pow(y - 24, 2))
                                  / (9 + 0.2 * (t - 9) * (t - 9))));
      Reconstruction result =
          Bmta.reconstruct(
              PlaneView.of(beam), Sampling.of(19, Stacks.every(3, 19)), Settings.DEFAULTS);
      for (int t : result.sampling().outputsOf(SliceKind.RECONSTRUCTED)) {
        float[] missed = Pixels.minus(result.slice(t), beam.get(t));
        float[] deviations = result.deviation(t);
        cover +=
            IntStream.range(0, missed.length)
                    .filter(p -> Math.abs(missed[p]) <= 1.96 * deviations[p])
                    .count()
                / (12.0 * scans * missed.length);
      }
    }
    assertTrue(cover >= 0.85, "cover: " + cover);
  }
}
