package bmta.analysis.inspect;

import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Outcome;
import bmta.analysis.report.Quantities;
import bmta.core.estimate.Uncertainty;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.Optional;

/** How far a result lies from its truth, where it was filled. */
final class TruthError {
  private long pixels;
  private double squares;
  private long inBand;

  private TruthError() {}

  /** The error and the share of the truth that the band holds, in one sentence. */
  static String inWords(Inspection result, Planes truth) {
    int[] judged = result.judged();
    Optional<Planes> deviations = result.deviations().map(lane -> lane.slices);
    TruthError sum = new TruthError();
    Workers.stage(
        "Comparing with the truth",
        judged.length,
        false,
        k -> {
          int j = judged[k];
          float[] errors = Pixels.minus(result.values.slices.get(j), truth.get(j));
          result.readings(j).stream().forEach(p -> errors[p] = Float.NaN);
          sum.add(errors, deviations.map(planes -> planes.get(j)));
        });
    if (sum.pixels == 0) {
      return "The truth has no values in the filled slices. Choose the complete stack.";
    }
    return "RMS error against the truth, in "
        + judged.length
        + " "
        + Outcome.slices(result.lanes, result.provenance.unit)
        + ": "
        + Quantities.of(
            Math.sqrt(sum.squares / sum.pixels), 3, ColourScale.ofDifference(result.unit))
        + (deviations.isPresent()
            ? "; the 95% band holds "
                + Quantities.percent((double) sum.inBand / sum.pixels)
                + " of it."
            : ".");
  }

  private void add(float[] errors, Optional<float[]> deviations) {
    float[] sizes = deviations.orElseGet(() -> new float[errors.length]);
    for (int p = 0; p < errors.length; p++) {
      if (Float.isFinite(errors[p])) {
        pixels++;
        squares += (double) errors[p] * errors[p];
        inBand += Math.abs(errors[p]) <= Uncertainty.BAND * sizes[p] ? 1 : 0;
      }
    }
  }
}
