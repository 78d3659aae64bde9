package bmta.analysis.compare;

import bmta.analysis.report.Graph;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Tables;
import bmta.core.linalg.Indices;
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
import bmta.model.Rank;
import bmta.model.Settings;
import ij.measure.ResultsTable;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Reruns the paper's experiments, and writes a table and a plot of each. */
public final class Experiments {
  /** The samples of each molecule, and so the highest order of its basis. */
  public static final int CHEMISTRY_SAMPLES = 5;

  private static final int FEW_SAMPLES = 10;
  private static final double[] SAMPLES = {5, 10, 15, 20, 25, 30, 35};
  private static final double[] NOISES = {0, 0.05, 0.1, 0.2, 0.3, 0.5};
  private static final double[] MIXES = {0, 0.1, 0.3, 0.5, 0.7, 0.9, 1};
  private static final double[] RADIO_SAMPLES = {10, 20, 30, 40, 50, 60, 70};

  /** Partly measured slices take a hundred times as long, and their errors vary less. */
  private static final int MOST_DRAWS_WITH_ROWS = 10;

  private final Path folder;
  private final int draws;
  private final StringBuilder summary = new StringBuilder();

  /** One draw at one value of what an experiment varies. */
  private interface Trial {
    Map<ComparedMethod, Double> nmse(double value, int draw);
  }

  /**
   * Runs nothing yet.
   *
   * @param folder gets the tables and plots
   * @param draws the random stacks and samplings behind each figure
   */
  public Experiments(Path folder, int draws) {
    this.folder = folder;
    this.draws = draws;
  }

  /**
   * Returns the tables as text.
   *
   * @param hessians the files of the chemistry table's stacks
   * @param order of the Legendre basis in that table
   */
  public String run(List<String> hessians, int order) {
    List<Comparison> molecules =
        hessians.stream().map(Experiments::molecule).collect(Collectors.toList());
    if (!folder.toFile().mkdirs() && !Files.isDirectory(folder)) {
      throw new BmtaException("Cannot make the folder " + folder + ". Choose another place.");
    }
    sweep(
        "samples",
        "sampled slices",
        SAMPLES,
        draws,
        (samples, draw) -> synthetic(Generators.MIX, Generators.NOISE, (int) samples, draw));
    sweep(
        "noise",
        "noise over signal",
        NOISES,
        draws,
        (noise, draw) -> synthetic(Generators.MIX, noise, FEW_SAMPLES, draw));
    sweep(
        "mix",
        "share of the local component",
        MIXES,
        draws,
        (mix, draw) -> synthetic(mix, Generators.NOISE, FEW_SAMPLES, draw));
    sweep("radio", "sampled slices", RADIO_SAMPLES, draws, Experiments::radio);
    int fewer = Math.min(draws, MOST_DRAWS_WITH_ROWS);
    sweep("radio-rows", "sampled slices", RADIO_SAMPLES, fewer, Experiments::radioWithRows);
    if (!molecules.isEmpty()) {
      Settings paper = paper(Basis.LEGENDRE, order, Rank.AUTO);
      Trial trial = (k, draw) -> onSlices(molecules.get((int) k), paper, CHEMISTRY_SAMPLES, draw);
      write(
          "chemistry",
          "stack",
          k -> new File(hessians.get(k)).getName(),
          errors("chemistry", Indices.numbers(molecules.size()), draws, trial));
    }
    return summary.toString();
  }

  /** As published, the paper's methods return the model's values on sampled slices too. */
  private static Settings paper(Basis basis, int order, Rank rank) {
    return Settings.builder().basis(basis).order(order).rank(rank).keep(false).build();
  }

  private static Comparison molecule(String name) {
    String beside = name.replaceFirst("(\\.\\w+|/)?$", ".coords.txt");
    CoordinateSource places =
        new File(beside).isFile()
            ? CoordinateSource.of(Coordinates.parse("coordinates", beside))
            : CoordinateSource.CALIBRATION;
    Request request =
        Request.of(StackFiles.STANDARD.open(TextFiles.path(name)), FitOptions.at(places));
    int slices = request.lanes.layout.length();
    if (request.measured(0).length < slices || slices <= CHEMISTRY_SAMPLES) {
      throw new BmtaException(
          name + " must be a complete stack of more than " + CHEMISTRY_SAMPLES + " slices.");
    }
    return new Comparison(request.lanes.slices(0), request.coordinates.values);
  }

  private static Comparison evenlySpaced(Planes truth) {
    return new Comparison(truth, Indices.numbers(truth.count));
  }

  private static Map<ComparedMethod, Double> synthetic(
      double mix, double noise, int samples, int draw) {
    Comparison comparison = evenlySpaced(Generators.synthetic(mix, noise, draw));
    return onSlices(comparison, paper(Basis.LEGENDRE, 5, Rank.of(5, 5)), samples, draw);
  }

  private static Map<ComparedMethod, Double> radio(double samples, int draw) {
    Comparison comparison = evenlySpaced(Generators.radio(draw));
    return onSlices(comparison, paper(Basis.DCT, 5, Rank.AUTO), (int) samples, draw);
  }

  /** The paper's methods and the automatic one, where hidden slices have no readings. */
  private static Map<ComparedMethod, Double> onSlices(
      Comparison comparison, Settings paper, int samples, int draw) {
    Hiding hiding = Hiding.ofSlices(Comparison.draw(comparison.known.length, samples, 0, draw));
    Map<ComparedMethod, Double> errors = new EnumMap<>(ComparedMethod.class);
    for (ComparedMethod method : EnumSet.complementOf(EnumSet.of(ComparedMethod.AUTO_ROWS))) {
      Settings settings = method == ComparedMethod.AUTO ? Settings.DEFAULTS : paper;
      errors.put(method, comparison.score(method, settings, hiding).nmse());
    }
    return errors;
  }

  /** Every method gets TensorCUR's rows, and is scored on the pixels that none has seen. */
  private static Map<ComparedMethod, Double> radioWithRows(double samples, int draw) {
    Comparison comparison = evenlySpaced(Generators.radio(draw));
    int[] sampled = Comparison.draw(comparison.known.length, (int) samples, 0, draw);
    Hiding rows = Hiding.ofSlices(sampled).orRows();
    Map<ComparedMethod, Double> errors = new EnumMap<>(ComparedMethod.class);
    for (ComparedMethod method :
        EnumSet.of(ComparedMethod.AUTO, ComparedMethod.TENSORCUR, ComparedMethod.LINEAR)) {
      Settings settings =
          method == ComparedMethod.AUTO ? Settings.DEFAULTS : paper(Basis.DCT, 5, Rank.AUTO);
      errors.put(method, comparison.score(method, settings, rows).nmseHidden());
    }
    return errors;
  }

  /** Each method's NMSE, by value and then by draw. */
  private static Map<ComparedMethod, double[][]> errors(
      String name, double[] values, int draws, Trial trial) {
    Map<ComparedMethod, double[][]> errors = new ConcurrentSkipListMap<>();
    Workers.stage(
        "Experiment " + name,
        values.length * draws,
        true,
        k ->
            trial
                .nmse(values[k / draws], k % draws)
                .forEach(
                    (method, nmse) -> {
                      errors.putIfAbsent(method, new double[values.length][draws]);
                      errors.get(method)[k / draws][k % draws] = nmse;
                    }));
    return errors;
  }

  /** Runs an experiment, and writes its table and its plot. */
  private void sweep(String name, String quantity, double[] values, int count, Trial trial) {
    Map<ComparedMethod, double[][]> errors = errors(name, values, count, trial);
    write(name, quantity.replace(' ', '_'), k -> Messages.number(values[k]), errors);
    Graph graph = new Graph(name, quantity, "median NMSE", values).logarithmic();
    for (ComparedMethod method : errors.keySet()) {
      graph.curve(
          Messages.name(method),
          Arrays.stream(errors.get(method)).mapToDouble(new Median()::evaluate).toArray());
    }
    save(name + ".png", Pens.png(graph.toPlot().getProcessor().getBufferedImage()));
  }

  /** A few wild draws can rule a mean, so the median stands beside it. */
  private void write(
      String name,
      String heading,
      IntFunction<String> labels,
      Map<ComparedMethod, double[][]> errors) {
    ResultsTable table = Tables.empty();
    for (String statistic : new String[] {"mean", "median"}) {
      for (int k = 0; k < errors.get(ComparedMethod.AUTO).length; k++) {
        table.incrementCounter();
        table.addValue("nmse", statistic);
        table.addValue(heading, labels.apply(k));
        for (ComparedMethod method : errors.keySet()) {
          double[] own = errors.get(method)[k];
          double mean = Arrays.stream(own).sum() / own.length;
          double figure = statistic.equals("mean") ? mean : new Median().evaluate(own);
          table.addValue(Messages.name(method), Quantities.round(figure, 3));
        }
      }
    }
    save(name + ".csv", Tables.csv(table).getBytes(StandardCharsets.UTF_8));
    summary.append(name).append('\n').append(Tables.csv(table)).append('\n');
  }

  private void save(String name, byte[] bytes) {
    OutputFiles.save(folder.resolve(name).toString(), file -> Files.write(file, bytes));
  }
}
