package bmta.command;

import bmta.analysis.chemistry.Molecule;
import bmta.analysis.compare.ComparedMethod;
import bmta.analysis.compare.Comparison;
import bmta.analysis.compare.ComparisonReport;
import bmta.analysis.compare.Hiding;
import bmta.analysis.report.Selections;
import bmta.analysis.report.Tables;
import bmta.command.option.Default;
import bmta.command.option.Omits;
import bmta.command.option.OnCommandLine;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.stack.Request;
import bmta.model.BmtaException;
import bmta.model.Method;
import bmta.model.Settings;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Hides measured slices or pixels and scores every method on them. */
@Plugin(
    type = Command.class,
    name = "bmta.compare",
    label = "BMTA Compare Methods",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Hides measured slices or pixels and scores every method on them.")
@Omits({"method", "at", "reach"})
@OnCommandLine(needsOutput = false)
public final class CompareCommand extends StackCommand {

  @Default("auto")
  @Parameter(
      label = "Sample counts",
      required = false,
      persist = false,
      description =
          "How many slices each random sampling keeps, such as 5,10,20. auto keeps an eighth, a quarter and a half. 0 keeps none whole, beside readings=.")
  public String samples;

  @Parameter(
      label = "Readings",
      required = false,
      persist = false,
      choices = {"none", "rows", "sensors", "routes", "clouds", "scattered"},
      description =
          "Which pixels of the other slices are seen: none, the rows that TensorCUR gets, fixed sensors, random rows and columns, what clouds leave, or random pixels.")
  public String readings;

  @Default("auto")
  @Parameter(
      label = "Share of readings",
      required = false,
      persist = false,
      description =
          "The share of each other slice that is seen, above 0 and below 1. auto is 0.02 for sensors, 0.03 for routes, 0.5 for clouds and 0.1 for scattered.")
  public String share;

  @Default("3")
  @Parameter(
      label = "Draws",
      required = false,
      persist = false,
      description = "The random samplings of each count, over which the errors are averaged.")
  public Long draws;

  @Default("all")
  @Parameter(
      label = "Methods",
      required = false,
      persist = false,
      description =
          "all, or some of auto, paper, basis-only, kernel-only, tucker, tensorcur, linear, cubic and auto-rows.")
  public String methods;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the table as CSV.")
  public String output;

  @Parameter(label = "BMTA Comparison", type = ItemIO.OUTPUT)
  public ResultsTable table;

  /** Null without a display, as are the plots. */
  @Parameter(label = "Side by side", type = ItemIO.OUTPUT)
  public ImagePlus picture;

  @Parameter(label = "Error by sample count", type = ItemIO.OUTPUT)
  public Plot count_plot;

  @Parameter(label = "Error by slice", type = ItemIO.OUTPUT)
  public Plot slice_plot;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    Optional<Path> file = given.fileName("output").map(files::claimFile);
    // Here sampled= names what the methods may see; what is known comes from missing= alone.
    Request request = request(given.without("sampled"));
    int[] known = known(request);
    List<Planes> truths =
        IntStream.range(0, request.lanes.count())
            .mapToObj(lane -> request.lanes.slices(lane).select(known))
            .collect(Collectors.toList());
    double[] places =
        Arrays.stream(known).mapToDouble(slice -> request.coordinates.values[slice]).toArray();
    Settings.Builder settings = request.settings.toBuilder();
    double[][] matrix = request.settings.basisMatrix();
    if (matrix.length == request.lanes.layout.length()) {
      settings.basis(
          Arrays.stream(known).mapToObj(slice -> matrix[slice]).toArray(double[][]::new));
    }
    List<Hiding> samplings = HidingReader.read(given, known, request.lanes.layout.length());
    List<ComparedMethod> compared = methods(given, samplings.get(0));
    ComparisonReport report =
        new ComparisonReport(
            new Comparison(
                    truths,
                    request.lanes.channels(),
                    places,
                    settings.build(),
                    settings.method(Method.PAPER).build())
                .of(Molecule.of(request.lanes).map(all -> all.select(known))),
            compared,
            samplings);
    String unit = request.lanes.description.valueUnit;
    table = report.table(unit);
    outcome = report.winner(unit);
    file.ifPresent(target -> files.write(target, Tables.csv(table)));
    if (hasDisplay()) {
      picture = report.sideBySide(truths.get(0), known, unit);
      count_plot = report.bySamples();
      slice_plot = report.bySlice(places, request.lanes.axisLabel(request.unit), unit);
    }
    Notices notes = request.warnings();
    selection(given).flatMap(Selections::unused).ifPresent(notes::add);
    return notes;
  }

  /** The slices that every lane has measured. */
  private static int[] known(Request request) {
    int[] known =
        IntStream.range(0, request.lanes.count())
            .mapToObj(request::trulyMeasured)
            .reduce(
                (a, b) ->
                    Arrays.stream(a).filter(slice -> Arrays.binarySearch(b, slice) >= 0).toArray())
            .get();
    if (known.length < 3) {
      throw new BmtaException(
          "A comparison needs at least 3 measured slices, so that one can be hidden, but there are "
              + known.length
              + ".");
    }
    return known;
  }

  /** Of all methods, those that suit what is seen; one that is named must suit it. */
  private static List<ComparedMethod> methods(OptionValues given, Hiding hiding) {
    List<ComparedMethod> named = given.choices("methods", ComparedMethod.class);
    boolean all = given.is("methods", "all");
    for (ComparedMethod method : named) {
      if (!all && method.lack(hiding).isPresent()) {
        throw new BmtaException(
            Messages.name(method)
                + " needs "
                + method.lack(hiding).get()
                + ". Leave it out of methods=.");
      }
    }
    return named.stream()
        .filter(method -> !method.lack(hiding).isPresent())
        .collect(Collectors.toList());
  }
}
