package bmta.analysis.report;

import bmta.Bmta;
import bmta.core.runtime.Messages;
import bmta.data.meta.Notices;
import bmta.data.stack.HyperstackFit;
import bmta.model.Check;
import bmta.model.Reconstruction;
import bmta.model.Report;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import com.google.gson.stream.JsonWriter;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The report of a {@link HyperstackFit}, as tables and as JSON. */
public final class Reports {
  /** The version of the JSON layout. */
  private static final int FORMAT = 1;

  private final HyperstackFit fit;
  private final List<String> warnings;
  private final Function<Reconstruction, Report> reports;

  /**
   * The work is done on first use.
   *
   * @param checkAll whether every sample is checked even in a long series
   */
  public Reports(HyperstackFit fit, Notices warnings, boolean checkAll) {
    reports = checkAll ? Reconstruction::report : Reconstruction::briefReport;
    this.fit = fit;
    this.warnings = warnings.lines();
  }

  /** One row for each output slice, and for each sampled slice that is no output. */
  public ResultsTable slices() {
    ResultsTable table = Tables.empty();
    for (int lane : fit.measuredLanes()) {
      Report report = reports.apply(fit.lane(lane));
      Sampling sampling = fit.lane(lane).sampling();
      Map<Integer, Check> checks = new TreeMap<>();
      report.checks().forEach(check -> checks.put(check.slice(), check));
      double[] predicted = report.predictedErrors();
      double[] outputs = sampling.outputs();
      for (int j = 0; j < outputs.length; j++) {
        Tables.addOutput(table, fit.lanes.name(lane), fit.lane(lane), j, outputs[j]);
        addErrors(table, predicted[j], checks.remove(sampling.sourceOf(j)));
      }
      double[] inputs = sampling.coordinates();
      for (Check check : checks.values()) {
        Tables.addSlice(
            table, fit.lanes.name(lane), Double.NaN, inputs[check.slice()], SliceKind.MEASURED);
        addErrors(table, Double.NaN, check);
      }
    }
    SliceNames.of(fit).describe(table);
    Tables.addUnit(table, "error_unit", errorUnit());
    return table;
  }

  private String errorUnit() {
    return Quantities.unitOfDifference(fit.lanes.description.valueUnit);
  }

  /** The check is null for a slice that was not left out. */
  private static void addErrors(ResultsTable table, double predicted, Check check) {
    table.addValue("predicted_error", predicted);
    List<Check> own = check == null ? Collections.emptyList() : Collections.singletonList(check);
    new Accuracy(own).byName().forEach(table::addValue);
  }

  /** The settings, the overall figures and the warnings, one a row. */
  public ResultsTable summary() {
    ResultsTable table = Tables.empty();
    BiConsumer<String, String> row =
        (item, value) -> {
          table.incrementCounter();
          table.addValue("item", item);
          table.addValue("value", value);
        };
    warnings.forEach(warning -> row.accept("warning", warning));
    for (int lane : fit.measuredLanes()) {
      Report report = reports.apply(fit.lane(lane));
      String prefix = fit.lanes.name(lane).isEmpty() ? "" : fit.lanes.name(lane) + ": ";
      figures(report)
          .forEach((name, value) -> row.accept(prefix + name, Messages.rounded(value, 4)));
      report.settings().forEach((key, value) -> row.accept(prefix + key, value));
      if (report.history().length > 0) {
        row.accept(
            prefix + "history",
            Arrays.stream(report.history())
                .mapToObj(value -> Messages.rounded(value, 4))
                .collect(Collectors.joining(" ")));
      }
    }
    if (!errorUnit().isEmpty()) {
      row.accept("error_unit", errorUnit());
    }
    if (fit.sites.walls.isPresent()) {
      row.accept("wall_loss_unit", SiteGains.wallLossUnit(fit.lanes));
    }
    if (!fit.unit.isEmpty()) {
      row.accept("coordinate_unit", fit.unit);
    }
    return table;
  }

  private Map<String, Double> figures(Report report) {
    Map<String, Double> figures = new Accuracy(report.checks()).byName();
    figures.putAll(SiteGains.calibrated(report.diagnostics(), fit.lanes, 1));
    return figures;
  }

  /** Everything; docs/results.md has the layout. */
  public String json(String options) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject();
      json.name("format").value(FORMAT);
      json.name("version").value(Bmta.version());
      json.name("image").value(fit.lanes.cube.title);
      json.name("options").value(options);
      json.name("axis").value(Messages.name(fit.lanes.layout.axis));
      json.name("unit").value(fit.unit);
      json.name("error_unit").value(errorUnit());
      if (fit.sites.walls.isPresent()) {
        json.name("wall_loss_unit").value(SiteGains.wallLossUnit(fit.lanes));
      }
      json.name("warnings").beginArray();
      for (String warning : warnings) {
        json.value(warning);
      }
      json.endArray().name("series").beginArray();
      for (int lane : fit.measuredLanes()) {
        json.beginObject().name("name").value(fit.lanes.name(lane));
        writeFit(json, reports.apply(fit.lane(lane)));
        writeSlices(json, fit.lane(lane));
        json.endObject();
      }
      json.endArray().endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void writeFit(JsonWriter json, Report report) throws IOException {
    json.name("settings").beginObject();
    for (Map.Entry<String, String> setting : report.settings().entrySet()) {
      json.name(setting.getKey()).value(setting.getValue());
    }
    json.endObject().name("diagnostics").beginObject();
    for (Map.Entry<String, Double> figure : figures(report).entrySet()) {
      number(json.name(figure.getKey()), figure.getValue());
    }
    json.endObject().name("history").beginArray();
    for (double value : report.history()) {
      number(json, value);
    }
    json.endArray();
  }

  private void writeSlices(JsonWriter json, Reconstruction result) throws IOException {
    Report report = reports.apply(result);
    Sampling sampling = result.sampling();
    double[] inputs = sampling.coordinates();
    json.name("leave_one_out").beginArray();
    for (Check check : report.checks()) {
      beginSlice(json, check.slice(), inputs);
      number(json.name("error"), check.error());
      number(json.name("linear_error"), check.linearError());
      number(json.name("active_error"), check.activeError());
      number(json.name("active_linear_error"), check.activeLinearError());
      json.endObject();
    }
    double[] outputs = sampling.outputs();
    double[] predicted = report.predictedErrors();
    json.endArray().name("slices").beginArray();
    for (int j = 0; j < outputs.length; j++) {
      beginSlice(json, j, outputs);
      json.name("kind").value(Messages.name(sampling.kindOf(j)));
      json.name("partly_measured").value(result.isPartlyMeasured(j));
      number(json.name("predicted_error"), predicted[j]);
      json.endObject();
    }
    json.endArray();
  }

  private static void beginSlice(JsonWriter json, int slice, double[] places) throws IOException {
    json.beginObject().name("slice").value(slice + 1L).name("coordinate").value(places[slice]);
  }

  /** JSON has no NaN. */
  private static void number(JsonWriter json, double value) throws IOException {
    json.value(Double.isFinite(value) ? Double.valueOf(value) : null);
  }
}
