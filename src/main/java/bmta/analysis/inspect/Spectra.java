package bmta.analysis.inspect;

import bmta.analysis.compare.Score;
import bmta.analysis.report.Graph;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Quantities;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.awt.Color;
import java.util.Collections;
import java.util.List;

/** The graphs that Inspect adds for slices that are symmetric matrices. */
final class Spectra {
  private Spectra() {}

  /** The eigenvalues along the axis; nothing for other slices. */
  static List<Graph> of(Inspection result) {
    Planes values = result.values.slices;
    if (values.width > Score.LARGEST_MATRIX || !Pixels.areSymmetric(values)) {
      return Collections.emptyList();
    }
    Graph graph = result.graph("Eigenvalues", Quantities.label("eigenvalue", result.unit));
    if (result.truth.isPresent()) {
      for (double[] curve : curves(result.truth.get().slices)) {
        graph.line("truth", Pens.REFERENCE, curve);
      }
    }
    int[] measured = result.provenance.measured(result.lane);
    for (double[] curve : curves(values)) {
      graph.line("result", Color.DARK_GRAY, curve).dots("measured", curve, measured);
    }
    return Collections.singletonList(graph);
  }

  private static double[][] curves(Planes matrices) {
    double[][] spectra = new double[matrices.count][];
    Workers.stage(
        "Finding eigenvalues",
        matrices.count,
        true,
        j -> spectra[j] = Pixels.eigenvalues(matrices.get(j), matrices.width));
    return Matrices.transpose(spectra);
  }
}
