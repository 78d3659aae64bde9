package bmta.analysis.inspect;

import bmta.analysis.chemistry.ModeCurves;
import bmta.analysis.chemistry.Molecule;
import bmta.analysis.compare.Score;
import bmta.analysis.report.Graph;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Quantities;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What Inspect adds for Hessians whose masses are known. */
final class FrequencyGraphs {
  private final Inspection result;
  private final ModeCurves curves;
  private final Optional<ModeCurves> truth;

  private FrequencyGraphs(Inspection result, Molecule molecule) {
    this.result = result;
    curves =
        result
            .deviations()
            .map(
                known ->
                    ModeCurves.of(
                        molecule,
                        result.shape,
                        known.slices,
                        result.provenance.coordinates,
                        result.provenance.measured(0)))
            .orElseGet(() -> ModeCurves.of(molecule, result.shape));
    truth =
        result.truth.map(
            known ->
                ModeCurves.of(
                    result
                        .truthImage
                        .flatMap(Molecule::of)
                        .map(molecule::placedAs)
                        .orElse(molecule),
                    known.slices));
  }

  /** Empty for any other result. It waits for the fit. */
  static Optional<FrequencyGraphs> of(Inspection result) {
    Optional<Molecule> molecule =
        Molecule.of(result.lanes).filter(unused -> result.shape.width <= Score.LARGEST_MATRIX);
    molecule.ifPresent(unused -> result.fit());
    return molecule.map(known -> new FrequencyGraphs(result, known));
  }

  /** The frequencies and the zero-point energy along the path. */
  List<Graph> graphs() {
    return Arrays.asList(
        draw(
            result.graph("Frequencies", "1/cm; imaginary below 0"),
            ModeCurves::modes,
            curves.modeDeviations()),
        draw(
            result.graph("Zero-point energy", "kcal/mol"),
            own -> new double[][] {own.energies},
            new double[][] {curves.energyDeviations}));
  }

  private Graph draw(Graph graph, Function<ModeCurves, double[][]> part, double[][] deviations) {
    double[][] courses = part.apply(curves);
    for (int k = 0; k < courses.length && result.deviations().isPresent(); k++) {
      graph.band("", courses[k], deviations[k]);
    }
    // The profile beside it has the legend.
    truth
        .map(part)
        .ifPresent(
            known ->
                Arrays.stream(known).forEach(profile -> graph.line("", Pens.REFERENCE, profile)));
    for (double[] profile : courses) {
      graph.line("", Color.DARK_GRAY, profile).dots("", profile, result.provenance.measured(0));
    }
    return graph;
  }

  /** A sentence to follow another, on the errors against the truth; empty without one. */
  String errorInWords() {
    return truth
        .map(
            known ->
                " Modes: "
                    + Quantities.of(curves.frequencyError(known, result.judged()), 2, "1/cm")
                    + "; ZPE: "
                    + Quantities.of(curves.energyError(known, result.judged()), 2, "kcal/mol")
                    + ".")
        .orElse("");
  }
}
