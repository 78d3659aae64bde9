package bmta.command;

import bmta.analysis.report.Quantities;
import bmta.analysis.report.Selections;
import bmta.analysis.report.SuggestedPlaces;
import bmta.analysis.report.Tables;
import bmta.command.option.Default;
import bmta.command.option.Inherits;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.core.runtime.Messages;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.stack.Request;
import bmta.data.stack.SceneFit;
import bmta.model.BmtaException;
import bmta.model.Place;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import bmta.model.Suggestion;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Finds the slices or places most worth measuring next. */
@Plugin(
    type = Command.class,
    name = "bmta.suggest",
    label = "BMTA Suggest Slices",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Finds the slices or places most worth measuring next.")
@Inherits(
    except = {"method", "alpha", "rank", "solver", "step", "iterations", "seed", "motion", "keep"})
public final class SuggestCommand extends StackCommand {

  private static final int MOST = 10_000;
  private static final int MOST_PLACES = 1000;
  private static final int NAMED = 4;

  @Parameter(
      label = "Suggest",
      required = false,
      persist = false,
      choices = {"slices", "sensors", "stops"},
      description =
          "slices: which to measure whole. sensors: places that will be read in every slice. stops: places that will be read once.")
  public String what;

  @Default("3")
  @Parameter(
      label = "How many",
      required = false,
      persist = false,
      description = "How many you will measure before you ask again. They are chosen as a set.")
  public Long count;

  @Default("last")
  @Parameter(
      label = "Slice of the stops",
      required = false,
      persist = false,
      description = "For what=stops: the output slice, from 1, in which they will be read.")
  public String slice;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the table as CSV.")
  public String output;

  @Parameter(
      label = "Selection output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the places as a .roi file of points.")
  public String roi_output;

  @Parameter(label = "BMTA Suggestions", type = ItemIO.OUTPUT)
  public ResultsTable table;

  /** Null for slices. It also becomes the image's selection. */
  @Parameter(label = "Suggested places", type = ItemIO.OUTPUT)
  public PointRoi points;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    boolean slices = given.is("what", "slices");
    requireEffects(given, slices);
    int wanted = given.count("count", slices ? MOST : MOST_PLACES);
    Optional<Path> file = given.fileName("output").map(files::claimFile);
    Optional<Path> roiFile = given.fileName("roi_output").map(files::claimFile);
    Request request = continuedRequest(given);
    List<Optional<Sampling>> samplings = request.samplings(request::trulyMeasured);
    Notices notes = request.warnings();
    selection(given).flatMap(Selections::unused).ifPresent(notes::add);
    int lane =
        slices
            ? suggestSlices(request, samplings, wanted)
            : suggestPlaces(request, samplings, wanted, given);
    file.ifPresent(target -> files.write(target, Tables.csv(table)));
    roiFile.ifPresent(target -> files.write(target, RoiEncoder.saveAsByteArray(points)));
    if (samplings.size() > 1) {
      notes.add(
          "The suggestions are for "
              + request.lanes.name(lane)
              + ". For another channel or depth, duplicate it first.");
    }
    if (table.size() < wanted) {
      notes.add(
          "count was capped at "
              + table.size()
              + (slices
                  ? ", the number of unmeasured slices."
                  : ", the places that are in doubt."));
    }
    if (!slices && image != null) {
      // Deleting a selection lets Edit > Selection > Restore Selection bring it back.
      image.deleteRoi();
      image.setRoi((Roi) points.clone());
    }
    return notes;
  }

  private static void requireEffects(OptionValues given, boolean slices) {
    if (given.has("slice") && !given.is("what", "stops")) {
      throw new BmtaException("slice has no effect without what=stops. Add that, or leave it out.");
    }
    if (slices && given.has("roi_output")) {
      throw new BmtaException(
          "roi_output has no effect with what=slices. Add what=sensors or what=stops, or leave it out.");
    }
    if (given.fileName("roi_output").filter(name -> !name.endsWith(".roi")).isPresent()) {
      throw new BmtaException("roi_output must end in .roi, or ImageJ will not open it.");
    }
  }

  private static Reconstruction fit(Request request, List<Optional<Sampling>> samplings, int lane) {
    return SceneFit.lane(
        request.lanes,
        lane,
        samplings::get,
        request.settings,
        request.sites,
        UnaryOperator.identity());
  }

  /** Fills the outputs from the first lane that has gaps, and returns that. */
  private int suggestSlices(Request request, List<Optional<Sampling>> samplings, int wanted) {
    int lane =
        IntStream.range(0, samplings.size())
            .filter(k -> samplings.get(k).filter(SuggestCommand::hasGaps).isPresent())
            .findFirst()
            .orElseThrow(
                () ->
                    new BmtaException(
                        "Every slice is measured already. Name the gaps with missing= or sampled=,"
                            + " or the places that could be measured with at=, such as at=0:0.5:10."
                            + " If slices have holes, what=sensors says where to measure."));
    Reconstruction fit = fit(request, samplings, lane);
    double[] places = fit.sampling().outputs();
    table = Tables.empty();
    for (Suggestion suggestion : fit.suggest(wanted)) {
      table.incrementCounter();
      table.addValue("slice", suggestion.output() + 1);
      table.addValue("coordinate", places[suggestion.output()]);
      table.addValue("gain", suggestion.gain());
    }
    Tables.addUnit(table, "coordinate_unit", request.unit);
    outcome = inWords(table, request.unit);
    return lane;
  }

  /** Fills the outputs from the first lane in which anything is in doubt, and returns that. */
  private int suggestPlaces(
      Request request, List<Optional<Sampling>> samplings, int wanted, OptionValues given) {
    if (request.lanes.isResliced()) {
      throw new BmtaException(
          "Places cannot be marked in slices that are cut along x or y. Use Image > Stacks > Reslice first.");
    }
    boolean stops = given.is("what", "stops");
    for (int lane = 0; lane < samplings.size(); lane++) {
      if (!samplings.get(lane).isPresent()) {
        continue;
      }
      int outputs = samplings.get(lane).get().outputCount();
      int visited = given.is("slice", "last") ? outputs : given.count("slice", outputs);
      Reconstruction fit = fit(request, samplings, lane);
      List<Place> best = stops ? fit.suggestPlaces(wanted, visited - 1) : fit.suggestPlaces(wanted);
      if (!best.isEmpty()) {
        SuggestedPlaces places = new SuggestedPlaces(request.lanes, best);
        table = places.table();
        points = places.selection();
        outcome =
            (stops ? "For slice " + visited + ", stop at " : "Put a sensor at ")
                + places.inWords()
                + ".";
        return lane;
      }
    }
    throw new BmtaException(
        "No value is in doubt"
            + (stops
                ? " in that slice. Choose another with slice=,"
                : ". Name the gaps with missing=,")
            + " or add fill=everywhere for places that were never measured.");
  }

  private static String inWords(ResultsTable table, String unit) {
    return IntStream.range(0, Math.min(NAMED, table.size()))
        .mapToObj(
            row ->
                "slice "
                    + Messages.number(table.getValue("slice", row))
                    + " (at "
                    + Quantities.of(table.getValue("coordinate", row), 8, unit)
                    + ")")
        .collect(
            Collectors.joining(
                ", ",
                "Measure next: ",
                table.size() > NAMED ? " and the rest of the table." : "."));
  }

  private static boolean hasGaps(Sampling sampling) {
    return sampling.outputsOf(SliceKind.MEASURED).length < sampling.outputCount();
  }
}
