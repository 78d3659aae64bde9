package bmta;

import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.compare.Comparison;
import bmta.analysis.compare.Interpolation;
import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.io.StackFiles;
import bmta.data.stack.CoordinateSource;
import bmta.data.stack.FitOptions;
import bmta.data.stack.Request;
import bmta.data.text.Coordinates;
import bmta.model.Reconstruction;
import bmta.model.Settings;
import bmta.model.Suggestion;
import bmta.testing.Needs;
import bmta.testing.Stacks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Claims about other people's stacks. It prints the figures that docs/accuracy.md quotes. */
class RealStacksTest {
  private static Request open(String name) {
    Path coordinates = Needs.shared("data").resolve(name + ".coords.txt");
    return Request.of(
        Images.cube(Images.loaded(StackFiles.STANDARD.open(Needs.shared("data/" + name + ".npy")))),
        FitOptions.at(
            Files.exists(coordinates)
                ? CoordinateSource.of(Coordinates.parse("coordinates", coordinates.toString()))
                : CoordinateSource.CALIBRATION));
  }

  private static Reconstruction fit(Request request, int[] sampled) {
    return Bmta.reconstruct(
        PlaneView.of(request.lanes.slices(0)), request.sampling(sampled), Settings.DEFAULTS);
  }

  private static double nmse(Request request, int[] sampled) {
    Planes truth = request.lanes.slices(0);
    return Stacks.error(Stacks.slices(fit(request, sampled)), truth)
        / Stacks.error(truth, Stacks.map(truth, value -> 0));
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  @ParameterizedTest
  @CsvSource({"hessian_cf3ch3, 0.0254, 0.97", "hessian_sn2ar1, 0.0053, 0.5"})
  void fiveRandomHessiansBeatThePublishedErrorAndLinearInterpolation(
      String name, double published, double ofLinear) {
    Request request = open(name);
    Planes truth = request.lanes.slices(0);
    double energy = Stacks.error(truth, Stacks.map(truth, value -> 0));
    double mean = 0;
    double logRatio = 0;
    for (int draw = 0; draw < 300; draw++) {
      int[] sampled = Comparison.draw(24, 5, 0, draw);
      Axis axis = new Axis(request.sampling(sampled));
      double own = nmse(request, sampled);
      mean += own / 300;
      logRatio +=
          Math.log(
                  own
                      * energy
                      / Stacks.error(Interpolation.linear(axis, truth.select(axis.slices)), truth))
              / 300;
    }
    print(
        "%s: NMSE %.3g, typically %.2f of linear interpolation's", name, mean, Math.exp(logRatio));
    assertTrue(mean < published, "NMSE " + mean);
    assertTrue(Math.exp(logRatio) < ofLinear, "ratio " + Math.exp(logRatio));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void suggestionsBeatRandomChoiceAndEvenSpacing(int atATime) {
    double overRandom = 1;
    double overEven = 1;
    for (String name : Arrays.asList("hessian_cf3ch3", "hessian_sn2ar1")) {
      Request request = open(name);
      int[] start = Stacks.even(24, 4);
      int[] sampled = start;
      while (sampled.length < 10) {
        sampled =
            IntStream.concat(
                    Arrays.stream(sampled),
                    fit(request, sampled).suggest(atATime).stream().mapToInt(Suggestion::output))
                .toArray();
      }
      int[] rest = IntStream.range(0, 24).filter(t -> Arrays.binarySearch(start, t) < 0).toArray();
      double random =
          Math.exp(
              IntStream.range(0, 40)
                      .mapToDouble(
                          draw ->
                              Math.log(
                                  nmse(
                                      request,
                                      IntStream.concat(
                                              Arrays.stream(start),
                                              Arrays.stream(Comparison.draw(20, 6, 0, draw))
                                                  .map(k -> rest[k]))
                                          .toArray())))
                      .sum()
                  / 40);
      overRandom *= Math.sqrt(nmse(request, sampled) / random);
      overEven *= Math.sqrt(nmse(request, sampled) / nmse(request, Stacks.even(24, 10)));
    }
    print(
        "suggesting %d at a time: %.2f of random choice, %.2f of even spacing",
        atATime, overRandom, overEven);
    assertTrue(overRandom <= 0.5 && overEven <= 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "radio_dynamic_polyu",
        "radio_tec_code",
        "timelapse_calcium",
        "timelapse_golgi",
        "zstack_chromosomes",
        "zstack_nucleus_widefield"
      })
  void theMapOfUncertaintyIsLikelierThanOneFigureASlice(String name) {
    Request request = open(name);
    Planes truth = request.lanes.slices(0);
    for (int[] sampled :
        Arrays.asList(
            Stacks.every(3, truth.count),
            Stacks.even(truth.count, Math.max(5, truth.count / 8)),
            Comparison.draw(truth.count, Math.max(6, truth.count / 4), 0, 0))) {
      Reconstruction result = fit(request, sampled);
      double gain =
          IntStream.range(0, truth.count)
              .filter(t -> Arrays.binarySearch(sampled, t) < 0)
              .mapToDouble(
                  t -> {
                    float[] error = Pixels.minus(result.slice(t), truth.get(t));
                    float[] deviation = result.deviation(t);
                    double flat = Math.sqrt(Pixels.meanSquare(deviation));
                    return IntStream.range(0, error.length)
                            .mapToDouble(
                                p ->
                                    logDensity(error[p], deviation[p]) - logDensity(error[p], flat))
                            .sum()
                        / error.length;
                  })
              .average()
              .getAsDouble();
      print("%s, %d samples: the map gains %.2f nats a pixel", name, sampled.length, gain);
      assertTrue(gain > 0);
    }
  }

  private static double logDensity(double error, double deviation) {
    return -Math.log(deviation) - Math.pow(error / deviation, 2) / 2;
  }
}
