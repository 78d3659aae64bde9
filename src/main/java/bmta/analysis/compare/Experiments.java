package bmta.analysis.compare;

import bmta.analysis.report.Graph;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Tables;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.io.OutputFiles;
import bmta.data.io.StackFiles;
import bmta.data.stack.CoordinateSource;
import bmta.data.stack.FitOptions;
import bmta.data.stack.Request;
import bmta.data.text.Coordinates;
import bmta.data.text.TextFiles;
import bmta.model.Basis;
import bmta.model.BmtaException;
import bmta.model.Method;
import bmta.model.Rank;
import bmta.model.Settings;
import ij.measure.ResultsTable;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Reruns the paper's experiments, and writes a table and a plot of each. */
public final class Experiments {
  private static final int FEW_SAMPLES = 10;

  /** The samples of each molecule, and so the highest order of its basis. */
  public static final int CHEMISTRY_SAMPLES = 5;

  /** The methods of the paper's experiments, where hidden slices have no readings. */
  private static final List<ComparedMethod> ON_SLICES =
      new ArrayList<>(EnumSet.complementOf(EnumSet.of(ComparedMethod.AUTO_ROWS)));

  private static final List<ComparedMethod> ON_ROWS =
      Arrays.asList(ComparedMethod.AUTO, ComparedMethod.TENSORCUR, ComparedMethod.LINEAR);

  /** Partly measured slices take a hundred times as long, and their errors vary less. */
  private static final int MOST_DRAWS_WITH_ROWS = 10;

  private static final double[] RADIO_SAMPLES = {10, 20, 30, 40, 50, 60, 70};

  private final Path folder;
  private final int draws;
  private final List<String> hessians;
  private final Settings chemistry;
  private final StringBuilder summary = new StringBuilder();

  /**
   * Runs nothing yet.
   *
   * @param folder gets the tables and plots
   * @param draws the random stacks and samplings behind each figure
   * @param hessians the files of the chemistry table's stacks
   * @param order of the Legendre basis in that table
   */
  public Experiments(Path folder, int draws, List<String> hessians, int order) {
    this.folder = folder;
    this.draws = draws;
    this.hessians = hessians;
    chemistry = paper(Basis.LEGENDRE, order, Rank.AUTO);
  }

  /** As published, the paper's methods return the model's values on sampled slices too. */
  private static Settings paper(Basis basis, int order, Rank rank) {
    return Settings.builder()
        .method(Method.PAPER)
        .basis(basis)
        .order(order)
        .rank(rank)
        .keep(false)
        .build();
  }

  /** Returns the tables as text. The formats open the Hessians. */
  public String run(StackFiles formats) {
    List<Comparison> molecules =
        hessians.stream().map(name -> molecule(name, formats)).collect(Collectors.toList());
    if (!folder.toFile().mkdirs() && !Files.isDirectory(folder)) {
      throw new BmtaException("Cannot make the folder " + folder + ". Choose another place.");
    }
    Settings synthetic = paper(Basis.LEGENDRE, 5, Rank.of(5, 5));
    sweep(
        "samples",
        "sampled slices",
        new double[] {5, 10, 15, 20, 25, 30, 35},
        (samples, draw) ->
            nmse(
                generated(Generators.synthetic(Generators.MIX, Generators.NOISE, draw), synthetic),
                samples.intValue(),
                draw));
    sweep(
        "noise",
        "noise over signal",
        new double[] {0, 0.05, 0.1, 0.2, 0.3, 0.5},
        (noise, draw) ->
            nmse(
                generated(Generators.synthetic(Generators.MIX, noise, draw), synthetic),
                FEW_SAMPLES,
                draw));
    sweep(
        "mix",
        "share of the local component",
        new double[] {0, 0.1, 0.3, 0.5, 0.7, 0.9, 1},
        (mix, draw) ->
            nmse(
                generated(Generators.synthetic(mix, Generators.NOISE, draw), synthetic),
                FEW_SAMPLES,
                draw));
    sweep(
        "radio",
        "sampled slices",
        RADIO_SAMPLES,
        (samples, draw) ->
            nmse(
                generated(Generators.radio(draw), paper(Basis.DCT, 5, Rank.AUTO)),
                samples.intValue(),
                draw));
    publish(
        "radio-rows",
        "sampled slices",
        RADIO_SAMPLES,
        ON_ROWS,
        average(
            "radio-rows",
            RADIO_SAMPLES,
            Math.min(draws, MOST_DRAWS_WITH_ROWS),
            Experiments::nmseWithRows));
    if (!molecules.isEmpty()) {
      double[] numbers = IntStream.range(0, molecules.size()).asDoubleStream().toArray();
      write(
          "chemistry",
          "stack",
          hessians.stream().map(name -> new File(name).getName()).collect(Collectors.toList()),
          ON_SLICES,
          average(
              "chemistry",
              numbers,
              draws,
              (number, draw) -> nmse(molecules.get(number.intValue()), CHEMISTRY_SAMPLES, draw)));
    }
    return summary.toString();
  }

  private Comparison molecule(String name, StackFiles formats) {
    String beside = name.replaceFirst("(\\.\\w+|/)?$", ".coords.txt");
    CoordinateSource places =
        new File(beside).isFile()
            ? CoordinateSource.of(Coordinates.parse("coordinates", beside))
            : CoordinateSource.CALIBRATION;
    Request request = Request.of(formats.open(TextFiles.path(name)), FitOptions.at(places));
    if (request.measured(0).length < request.lanes.layout.length()
        || request.lanes.layout.length() <= CHEMISTRY_SAMPLES) {
      throw new BmtaException(
          name + " must be a complete stack of more than " + CHEMISTRY_SAMPLES + " slices.");
    }
    return new Comparison(request.lanes.slices(0), request.coordinates.values, chemistry);
  }

  private static Comparison generated(Planes truth, Settings paper) {
    return new Comparison(truth, IntStream.range(0, truth.count).asDoubleStream().toArray(), paper);
  }

  private static double[] nmse(Comparison comparison, int samples, int draw) {
    int[] sampled = Comparison.draw(comparison.slices(), samples, 0, draw);
    return ON_SLICES.stream()
        .mapToDouble(method -> comparison.score(method, sampled).nmse())
        .toArray();
  }

  /** Every method gets TensorCUR's rows, and is scored on the pixels that none has seen. */
  private static double[] nmseWithRows(Double samples, Integer draw) {
    Comparison comparison = generated(Generators.radio(draw), paper(Basis.DCT, 5, Rank.AUTO));
    Hiding rows =
        Hiding.ofSlices(Comparison.draw(comparison.slices(), samples.intValue(), 0, draw)).orRows();
    return ON_ROWS.stream()
        .mapToDouble(method -> comparison.score(method, rows).nmseHidden())
        .toArray();
  }

  /** By value, then draw: every method's NMSE. */
  private static double[][][] average(
      String name, double[] values, int draws, BiFunction<Double, Integer, double[]> trial) {
    double[][][] errors = new double[values.length][draws][];
    Workers.stage(
        "Experiment " + name,
        values.length * draws,
        true,
        k -> errors[k / draws][k % draws] = trial.apply(values[k / draws], k % draws));
    return errors;
  }

  private void sweep(
      String name, String quantity, double[] values, BiFunction<Double, Integer, double[]> trial) {
    publish(name, quantity, values, ON_SLICES, average(name, values, draws, trial));
  }

  private void publish(
      String name,
      String quantity,
      double[] values,
      List<ComparedMethod> methods,
      double[][][] errors) {
    write(
        name,
        quantity.replace(' ', '_'),
        Arrays.stream(values).mapToObj(Messages::number).collect(Collectors.toList()),
        methods,
        errors);
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (ComparedMethod method : methods) {
      curves.put(
          Messages.name(method),
          Arrays.stream(errors)
              .mapToDouble(trials -> new Median().evaluate(of(trials, methods.indexOf(method))))
              .toArray());
    }
    Graph graph = new Graph(name, quantity, "median NMSE", values).logarithmic().curves(curves);
    save(name + ".png", Pens.png(graph.toPlot().getProcessor().getBufferedImage()));
  }

  private static double[] of(double[][] trials, int column) {
    return Arrays.stream(trials).mapToDouble(trial -> trial[column]).sorted().toArray();
  }

  /** A few wild draws can rule a mean, so the median stands beside it. */
  private void write(
      String name,
      String heading,
      List<String> values,
      List<ComparedMethod> methods,
      double[][][] errors) {
    ResultsTable table = Tables.empty();
    for (String statistic : new String[] {"mean", "median"}) {
      for (int k = 0; k < errors.length; k++) {
        table.incrementCounter();
        table.addValue("nmse", statistic);
        table.addValue(heading, values.get(k));
        for (ComparedMethod method : methods) {
          double[] own = of(errors[k], methods.indexOf(method));
          table.addValue(
              Messages.name(method),
              Double.parseDouble(
                  Messages.rounded(
                      statistic.equals("mean")
                          ? Arrays.stream(own).sum() / own.length
                          : new Median().evaluate(own),
                      3)));
        }
      }
    }
    save(name + ".csv", Tables.csv(table).getBytes(StandardCharsets.UTF_8));
    summary.append(name).append('\n').append(Tables.csv(table)).append('\n');
  }

  private void save(String name, byte[] bytes) {
    try (OutputFiles files = new OutputFiles(Collections.emptyList())) {
      files.write(files.claimFile(folder.resolve(name).toString()), bytes);
      files.commit();
    }
  }
}
