package bmta.bench;

import bmta.Bmta;
import bmta.analysis.compare.Comparison;
import bmta.analysis.compare.Interpolation;
import bmta.core.estimate.Axis;
import bmta.core.plane.ActivePixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.io.StackFiles;
import bmta.data.stack.CoordinateSource;
import bmta.data.stack.FitOptions;
import bmta.data.stack.Request;
import bmta.data.text.Coordinates;
import bmta.model.Method;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Switch;
import bmta.testing.Stacks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code mvn -q -Paccuracy -Dstacks=FOLDER}: hides slices of each complete .npy or .tif stack in a
 * folder, rebuilds them, and prints the errors.
 */
public final class AccuracyTable {
  private static final int DRAWS = 8;

  private static final String[] COLUMNS = {
    "BMTA", "active", "no motion", "paper", "cubic", "pred/true", "cover", "active"
  };

  /** The columns before this one are ratios, which are averaged geometrically. */
  private static final int FIRST_COVER = 6;

  private AccuracyTable() {}

  /** Takes the folder. Of each stack, the first channel counts. */
  public static void main(String[] arguments) throws IOException {
    System.out.println(
        String.format("%-40s", "")
            + Arrays.stream(COLUMNS)
                .map(name -> String.format("%10s", name))
                .collect(Collectors.joining()));
    List<double[]> cases = new ArrayList<>();
    for (Path file : stacks(Paths.get(arguments[0]))) {
      String name = file.getFileName().toString().replaceFirst("\\.\\w+$", "");
      Request request = open(file, file.resolveSibling(name + ".coords.txt"));
      samplings(request.lanes.layout.length())
          .forEach(
              (label, draws) -> {
                double[] row =
                    mean(
                        draws.stream()
                            .map(sampled -> score(request, sampled))
                            .collect(Collectors.toList()));
                print(name + ", " + label, row);
                cases.add(row);
              });
    }
    print("mean", mean(cases));
    print("least", byColumn(cases, (c, values) -> values.min().getAsDouble()));
    print("greatest", byColumn(cases, (c, values) -> values.max().getAsDouble()));
  }

  private static List<Path> stacks(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> stacks =
          files
              .filter(file -> file.toString().matches("(?i).*\\.(npy|tiff?)"))
              .sorted()
              .collect(Collectors.toList());
      if (stacks.isEmpty()) {
        throw new IOException(
            "No .npy or .tif stack is in " + folder + ". Name a folder with -Dstacks=.");
      }
      return stacks;
    }
  }

  private static Request open(Path file, Path coordinates) {
    return Request.of(
        Images.cube(Images.loaded(StackFiles.STANDARD.open(file))),
        FitOptions.at(
            Files.exists(coordinates)
                ? CoordinateSource.of(Coordinates.parse("coordinates", coordinates.toString()))
                : CoordinateSource.CALIBRATION));
  }

  private static Map<String, List<int[]>> samplings(int slices) {
    Map<String, List<int[]>> samplings = new LinkedHashMap<>();
    samplings.put("every third", Collections.singletonList(Stacks.every(3, slices)));
    samplings.put(
        "even eighth", Collections.singletonList(Stacks.even(slices, Math.max(5, slices / 8))));
    samplings.put(
        "random quarter",
        IntStream.range(0, DRAWS)
            .mapToObj(draw -> Comparison.draw(slices, Math.max(6, slices / 4), 0, draw))
            .collect(Collectors.toList()));
    return samplings;
  }

  private static double[] score(Request request, int[] sampled) {
    Planes truth = request.lanes.slices(0);
    Sampling sampling = request.sampling(sampled);
    Function<Settings.Builder, Reconstruction> fit =
        settings -> Bmta.reconstruct(PlaneView.of(truth), sampling, settings.build());
    Reconstruction own = fit.apply(Settings.builder());
    Axis axis = new Axis(sampling);
    Planes samples = truth.select(axis.slices).cached(axis.count());
    Planes linear = Interpolation.linear(axis, samples);
    List<Planes> guesses =
        Arrays.asList(
            Stacks.slices(own),
            Stacks.slices(fit.apply(Settings.builder().motion(Switch.FALSE))),
            Stacks.slices(fit.apply(Settings.builder().method(Method.PAPER))),
            Interpolation.cubic(axis, samples));
    // A spline needs every sample of a pixel.
    int[] all =
        IntStream.range(0, truth.pixels())
            .filter(
                p ->
                    IntStream.range(0, samples.count)
                        .allMatch(i -> Float.isFinite(samples.get(i)[p])))
            .toArray();
    int[] active = ActivePixels.of(samples);
    HiddenSlices onActive = new HiddenSlices();
    HiddenSlices[] onAll =
        Stream.generate(HiddenSlices::new).limit(guesses.size()).toArray(HiddenSlices[]::new);
    for (int t : axis.unmeasured()) {
      float[] line = linear.get(t);
      float[] deviation = own.deviation(t);
      onActive.add(active, truth.get(t), line, guesses.get(0).get(t), deviation);
      for (int k = 0; k < onAll.length; k++) {
        onAll[k].add(all, truth.get(t), line, guesses.get(k).get(t), deviation);
      }
    }
    return new double[] {
      onAll[0].ratio(),
      onActive.ratio(),
      onAll[1].ratio(),
      onAll[2].ratio(),
      onAll[3].ratio(),
      onAll[0].foresight(),
      onAll[0].cover(),
      onActive.cover()
    };
  }

  private static double[] mean(List<double[]> rows) {
    return byColumn(
        rows,
        (c, values) ->
            c < FIRST_COVER
                ? Math.exp(values.map(Math::log).average().getAsDouble())
                : values.average().getAsDouble());
  }

  private static double[] byColumn(
      List<double[]> rows, BiFunction<Integer, DoubleStream, Double> summary) {
    return IntStream.range(0, COLUMNS.length)
        .mapToDouble(c -> summary.apply(c, rows.stream().mapToDouble(row -> row[c])))
        .toArray();
  }

  private static void print(String title, double[] row) {
    System.out.println(
        String.format("%-40s", title)
            + Arrays.stream(row)
                .mapToObj(value -> String.format(Locale.ROOT, "%10.3f", value))
                .collect(Collectors.joining()));
  }
}
