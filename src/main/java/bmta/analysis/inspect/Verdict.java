package bmta.analysis.inspect;

import bmta.analysis.compare.ErrorSums;
import bmta.analysis.report.Outcome;
import bmta.analysis.report.Quantities;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;

/** The sentence under Inspect's figure: the error against the truth, or else what was measured. */
final class Verdict {
  private Verdict() {}

  /** The error where the result was filled, and the share of the truth that the band holds. */
  static String againstTruth(Inspection result, Planes truth) {
    int[] judged = result.judged();
    ErrorSums sums = new ErrorSums();
    Workers.stage(
        "Comparing with the truth", judged.length, false, k -> add(sums, result, truth, judged[k]));
    if (Double.isNaN(sums.rmse())) {
      return "The truth has no values in the filled slices. Choose the complete stack.";
    }
    String error = Quantities.of(sums.rmse(), 3, Quantities.unitOfDifference(result.unit));
    String cover = "; the 95% band holds " + Quantities.percent(sums.cover()) + " of it";
    return String.format(
        "RMS error against the truth, in %s %s: %s%s.",
        judged.length, noun(result), error, result.deviations().isPresent() ? cover : "");
  }

  private static void add(ErrorSums sums, Inspection result, Planes truth, int slice) {
    float[] estimates = Pixels.hidden(result.shape.get(slice), result.readings(slice));
    float[] deviations = result.deviations(slice);
    float[] known = truth.get(slice);
    Pixels.finite(Pixels.minus(estimates, known)).stream()
        .forEach(p -> sums.add(estimates[p], deviations[p], known[p]));
  }

  static String withoutTruth(Inspection result) {
    if (!result.deviations().isPresent()) {
      return "The uncertainty is unknown. Open the input again, or reconstruct with an uncertainty stack.";
    }
    int partly = result.provenance.partlyMeasured(result.lane).length;
    if (result.isSingle()) {
      float[] known = result.search.unknown.hide(result.shape.get(0));
      return Outcome.places(
          (partly > 0 ? result.readings(0) : Pixels.finite(known)).cardinality(), known);
    }
    int whole = result.provenance.measured(result.lane).length - partly;
    String rest = partly == 0 ? "" : " whole, and " + partly + " in part";
    return String.format(
        "%s of %s %s are measured%s.", whole, result.shape.count, noun(result), rest);
  }

  private static String noun(Inspection result) {
    return Outcome.slices(result.lanes, result.provenance.unit);
  }
}
