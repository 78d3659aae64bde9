package bmta.analysis.inspect;

import bmta.analysis.report.Graph;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.SliceNames;
import bmta.analysis.report.Strips;
import bmta.core.linalg.Indices;
import bmta.core.linalg.Matrices;
import bmta.core.runtime.Messages;
import bmta.model.AxisModel;
import bmta.model.Method;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How one output slice is made, as three graphs along the axis: the basis functions, the kernel
 * around that slice, and the weight of each measured slice in it.
 */
public final class ModelGraphs {
  /** More basis functions than so many could not be told apart. */
  private static final int FUNCTIONS = 7;

  /** A curve over the timeline has at least so many points, so that it is smooth between slices. */
  private static final int POINTS = 700;

  public final AxisModel model;

  /** By input slice. A measured slice that is kept has all the weight itself. */
  final double[] weights;

  private final Sampling sampling;
  private final Settings settings;
  private final int output;
  private final String unit;
  private final String remark;

  /** Asks the fit, which may have to do that part of the axis first. The unit is the axis's. */
  ModelGraphs(Reconstruction fit, Settings settings, int output, String unit) {
    this.settings = settings;
    this.output = output;
    this.unit = unit;
    sampling = fit.sampling();
    model = fit.modelAt(output);
    weights = model.weights();
    if (fit.isPartlyMeasured(output)) {
      Arrays.fill(weights, Double.NaN);
      remark = "It is partly measured, and its holes are filled from the readings around them.";
    } else if (settings.keep() && sampling.sourceOf(output) >= 0) {
      Arrays.setAll(weights, slice -> slice == sampling.sourceOf(output) ? 1 : 0);
      remark = "It is measured, and kept as it is.";
    } else {
      remark = settings.method() == Method.AUTO ? "Any motion or rank cut comes on top." : "";
    }
  }

  /** The cycles, and what the weights leave out. */
  public String inWords() {
    String periods =
        Arrays.stream(model.periods())
            .mapToObj(period -> SliceNames.length(period, unit))
            .collect(Collectors.joining(" and "));
    String cycles = model.periods().length > 1 ? "cycles of " : "a cycle of ";
    return ("Slice "
            + (output + 1)
            + (sampling.isResampled() ? " of the result" : "")
            + ", with "
            + (periods.isEmpty() ? "no cycle" : cycles + periods))
        + (". " + remark).trim();
  }

  /** Over the output slices. A sample that is none of them is drawn at the nearest. */
  List<Graph> overOutputs(BiFunction<String, String, Graph> axes) {
    double[] inputs = sampling.coordinates();
    double[] outputs = sampling.outputs();
    int[] nearest = new int[inputs.length];
    Arrays.fill(nearest, -1);
    IntStream.range(0, outputs.length)
        .filter(j -> sampling.sourceOf(j) >= 0)
        .forEach(j -> nearest[sampling.sourceOf(j)] = j);
    return graphs(
        outputs, i -> nearest[i] >= 0 ? nearest[i] : sampling.nearestOutput(inputs[i]), axes);
  }

  /** Over the numbers of the input slices, which lie evenly on a timeline. */
  public Strips overTimeline() {
    double[] inputs = sampling.coordinates();
    int steps = 1 + POINTS / inputs.length;
    double[] numbers = new double[(inputs.length - 1) * steps + 1];
    double[] places = new double[numbers.length];
    for (int k = 0; k < numbers.length; k++) {
      int slice = k / steps;
      numbers[k] = (double) k / steps;
      double step = inputs[Math.min(slice + 1, inputs.length - 1)] - inputs[slice];
      places[k] = inputs[slice] + step * (numbers[k] - slice);
    }
    List<Graph> graphs =
        graphs(
            places, slice -> slice * steps, (title, label) -> new Graph(title, "", label, numbers));
    double centre = sampling.outputs()[output];
    int cursor =
        Indices.least(IntStream.range(0, places.length), k -> Math.abs(places[k] - centre));
    return new Strips(inWords(), graphs, cursor);
  }

  /** The places are the coordinates of the graphs' points, and each sample is drawn at one. */
  private List<Graph> graphs(
      double[] places, IntUnaryOperator pointOf, BiFunction<String, String, Graph> axes) {
    double[][] functions =
        Matrices.transpose(Arrays.stream(places).mapToObj(model::basis).toArray(double[][]::new));
    String family = Messages.name(model.basisFamily()) + ", order " + functions.length;
    String shown = functions.length > FUNCTIONS ? " (the first " + FUNCTIONS + " are drawn)" : "";
    Graph basis = axes.apply("Basis: " + family + shown, "value / peak").include(-1, 1);
    for (int k = 0; k < Math.min(FUNCTIONS, functions.length); k++) {
      double peak = Arrays.stream(functions[k]).map(Math::abs).max().getAsDouble();
      basis.line("", Graph.colour(k), Arrays.stream(functions[k]).map(y -> y / peak).toArray());
    }
    double centre = sampling.outputs()[output];
    // The bandwidth is in the axis's own unit, as the user would type it.
    String width =
        ", bandwidth "
            + Quantities.of(model.bandwidth(), 3, unit)
            + (settings.method() == Method.AUTO && model.periods().length > 0
                ? ", with the cycles"
                : "");
    Graph kernel =
        axes.apply("Kernel: " + Messages.name(model.kernelFamily()) + width, "correlation");
    double[] correlations =
        Arrays.stream(places).map(at -> model.kernel(Math.abs(at - centre))).toArray();
    kernel.include(0, 1).line("", Color.BLACK, correlations);
    int[] samples = sampling.sampled();
    int[] points = Arrays.stream(samples).map(pointOf).toArray();
    double[] drawn = new double[places.length];
    IntStream.range(0, samples.length).forEach(i -> drawn[points[i]] += weights[samples[i]]);
    return Arrays.asList(
        basis, kernel, axes.apply("Weight of each measured slice", "weight").stems(drawn, points));
  }
}
