package bmta.command;

import bmta.analysis.compare.ComparedMethod;
import bmta.analysis.compare.ComparisonPicture;
import bmta.analysis.compare.ComparisonReport;
import bmta.analysis.compare.Contender;
import bmta.analysis.compare.Hiding;
import bmta.analysis.compare.Standings;
import bmta.analysis.compare.SurveyComparison;
import bmta.analysis.compare.SurveyMethod;
import bmta.analysis.compare.SurveyReport;
import bmta.analysis.report.Selections;
import bmta.analysis.report.Tables;
import bmta.command.option.Default;
import bmta.command.option.Inherits;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.core.linalg.Indices;
import bmta.core.runtime.Messages;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.stack.Request;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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
@Inherits(
    except = {"method", "at", "reach"},
    asLists = {"basis", "order", "kernel", "bandwidth"})
public final class CompareCommand extends StackCommand {
  @Parameter(
      label = "Hide",
      required = false,
      persist = false,
      choices = {"auto", "slices", "outages", "random", "blocks"},
      description =
          "Random slices, runs of slices, or the readings of a survey, at random or in blocks. auto hides slices if three are measured, and else blocks.")
  public String hide;

  @Default("auto")
  @Parameter(
      label = "Outage length",
      required = false,
      persist = false,
      description =
          "How many slices each outage hides. auto takes the longest gap that the stack has, or else a tenth of its slices.")
  public String outage;

  @Default("auto")
  @Parameter(
      label = "Block size",
      required = false,
      persist = false,
      description =
          "The side of a hidden block, such as 100m or 8px. auto takes the largest that gives each fold eight.")
  public String block;

  @Default("5")
  @Parameter(
      label = "Folds",
      required = false,
      persist = false,
      description = "Into how many parts a survey's readings are divided. Each is hidden in turn.")
  public Long folds;

  @Default("auto")
  @Parameter(
      label = "Sample counts",
      required = false,
      persist = false,
      description =
          "How many slices each random sampling keeps, such as 5,10,20. auto keeps an eighth, a quarter and a half. With readings=, 0 keeps no slice whole.")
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
          "all, or some of auto, paper, basis-only, kernel-only, tucker, tensorcur, linear, cubic and auto-rows. For a survey: auto, auto-no-site, kriging and idw.")
  public String methods;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the table as CSV.")
  public String output;

  @Parameter(
      label = "Figure output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the maps and graphs as a .png file.")
  public String figure_output;

  /** The options with which Reconstruct does best; empty if those are its defaults. */
  @Parameter(label = "Best options", type = ItemIO.OUTPUT)
  public String best;

  @Parameter(label = "BMTA Comparison", type = ItemIO.OUTPUT)
  public ResultsTable table;

  /** Null without a display, as are the plots. A survey has no plots. */
  @Parameter(label = "Side by side", type = ItemIO.OUTPUT)
  public ImagePlus picture;

  @Parameter(label = "Error by sample count", type = ItemIO.OUTPUT)
  public Plot count_plot;

  @Parameter(label = "Error by slice", type = ItemIO.OUTPUT)
  public Plot slice_plot;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    Optional<Path> file = given.fileName("output").map(files::claimFile);
    Optional<Path> figureFile = given.fileName("figure_output").map(files::claimFile);
    if (figureFile.isPresent() && !figure_output.matches("(?is).*\\.png")) {
      throw new BmtaException("figure_output must end in .png.");
    }

    // Here sampled= names what the methods may see; what is known comes from missing= alone.
    OptionValues plain = given.without("sampled", "output").without(given.listKeys());
    Request request = request(plain);
    HidingReader.Way way = HidingReader.way(given, known(request).length);
    Standings standings =
        way == HidingReader.Way.RANDOM || way == HidingReader.Way.BLOCKS
            ? compareOnReadings(given, request, way)
            : compareOnSlices(given, plain, request, way);
    table = standings.table();
    outcome = standings.sentence();
    best = plain.handedTo(ReconstructCommand.class, standings.bestOptions()).toString();
    file.ifPresent(target -> files.write(target, Tables.csv(table)));
    if (hasDisplay() || figureFile.isPresent()) {
      ComparisonPicture drawn = new ComparisonPicture(standings.figure(), outcome);
      figureFile.ifPresent(target -> files.write(target, drawn::write));
      picture = hasDisplay() ? drawn : null;
    }
    Notices notes = request.warnings();
    selection(given).flatMap(Selections::unused).ifPresent(notes::add);
    return notes;
  }

  private static Standings compareOnReadings(
      OptionValues given, Request request, HidingReader.Way way) {
    if (!given.combinations().isEmpty()) {
      throw new BmtaException(
          "A basis and a kernel act along the axis, so lists of them need hide=slices or outages. Give one value each.");
    }
    List<SurveyMethod> compared = new ArrayList<>(given.choices("methods", SurveyMethod.class));
    if (given.is("methods", "all") && request.sites.isUnknown()) {
      compared.remove(SurveyMethod.AUTO_NO_SITE);
    }
    return new SurveyReport(
        new SurveyComparison(
            request,
            compared,
            HidingReader.folds(given),
            HidingReader.block(given, way, request.lanes),
            given.whole("seed")));
  }

  private Standings compareOnSlices(
      OptionValues given, OptionValues plain, Request request, HidingReader.Way way) {
    int[] known = known(request);
    List<Hiding> hidings = HidingReader.read(given, way, known, request.lanes.layout.length());
    List<Contender> contenders = new ArrayList<>();
    for (ComparedMethod method : methods(given, hidings.get(0))) {
      List<Map<String, String>> lists =
          method.takesSettings() ? given.combinations() : Collections.emptyList();
      // Lists are worth following only if they beat what auto chooses by itself.
      if (lists.isEmpty() || method == ComparedMethod.AUTO) {
        contenders.add(new Contender(method, Collections.emptyMap(), request.settings));
      }
      for (Map<String, String> choices : lists) {
        contenders.add(new Contender(method, choices, request(plain.with(choices)).settings));
      }
    }
    ComparisonReport report =
        new ComparisonReport(request, known, contenders, hidings, way == HidingReader.Way.OUTAGES);
    if (hasDisplay()) {
      count_plot = report.bySamples().toPlot();
      slice_plot = report.bySlice().toPlot();
    }
    return report;
  }

  /** The slices that every lane has measured. */
  private static int[] known(Request request) {
    return IntStream.range(0, request.lanes.count())
        .mapToObj(request::trulyMeasured)
        .reduce(Indices::among)
        .get();
  }

  /** Of all methods, those that suit what is seen; one that is named must suit it. */
  private static List<ComparedMethod> methods(OptionValues given, Hiding hiding) {
    List<ComparedMethod> named = given.choices("methods", ComparedMethod.class);
    boolean all = given.is("methods", "all");
    if (all && !given.combinations().isEmpty()) {
      named = Arrays.asList(ComparedMethod.AUTO, ComparedMethod.PAPER, ComparedMethod.LINEAR);
    }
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
