package bmta.analysis.inspect;

import bmta.analysis.chemistry.ModeCurves;
import bmta.analysis.chemistry.Molecule;
import bmta.analysis.compare.Score;
import bmta.analysis.report.Graph;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Quantities;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What Inspect adds for slices that are symmetric matrices: their eigenvalues, or the frequencies
 * of Hessians whose masses are known.
 */
final class MatrixGraphs {
  private final Inspection result;
  private final Optional<ModeCurves> modes;
  private final Optional<ModeCurves> trueModes;

  /** For a molecule, it waits for the fit. */
  MatrixGraphs(Inspection result) {
    this.result = result;
    Optional<Molecule> molecule = Molecule.of(result.lanes).filter(unused -> isSmall());
    modes = molecule.map(this::findModes);
    trueModes =
        molecule.flatMap(own -> result.truth.map(known -> findTrueModes(own, known.slices)));
  }

  private boolean isSmall() {
    return result.shape.width <= Score.LARGEST_MATRIX;
  }

  private ModeCurves findModes(Molecule molecule) {
    result.fit();
    if (!result.deviations().isPresent()) {
      return ModeCurves.of(molecule, result.shape);
    }
    Planes deviations = result.deviations().get().slices;
    return ModeCurves.of(
        molecule, result.shape, deviations, result.provenance.coordinates, measured());
  }

  private ModeCurves findTrueModes(Molecule molecule, Planes truth) {
    Optional<Molecule> placed = result.truthImage.flatMap(Molecule::of).map(molecule::placedAs);
    return ModeCurves.of(placed.orElse(molecule), truth);
  }

  private int[] measured() {
    return result.provenance.measured(result.lane);
  }

  /** Computes the graphs along the axis; there are none for other slices. */
  List<Graph> graphs() {
    List<Graph> graphs = new ArrayList<>();
    if (modes.isPresent()) {
      graphs.add(result.graph("Frequencies", "1/cm; imaginary below 0"));
      graphs.add(result.graph("Zero-point energy", "kcal/mol"));
      addModes(graphs.get(0), ModeCurves::modes, modes.get().modeDeviations());
      addModes(graphs.get(1), own -> new double[][] {own.energies}, modes.get().energyDeviations);
    } else if (isSmall() && Pixels.areSymmetric(result.shape)) {
      graphs.add(result.graph("Eigenvalues", Quantities.label("eigenvalue", result.unit)));
      addCurves(
          graphs.get(0),
          eigenvalues(result.shape),
          result.truth.map(known -> eigenvalues(known.slices)),
          true);
    }
    return graphs;
  }

  /** The profile beside the graph has the legend. */
  private void addModes(
      Graph graph, Function<ModeCurves, double[][]> part, double[]... deviations) {
    double[][] curves = part.apply(modes.get());
    for (int k = 0; k < curves.length && result.deviations().isPresent(); k++) {
      graph.band("", curves[k], deviations[k]);
    }
    addCurves(graph, curves, trueModes.map(part), false);
  }

  private void addCurves(
      Graph graph, double[][] curves, Optional<double[][]> truth, boolean named) {
    for (double[] curve : truth.orElse(new double[0][])) {
      graph.line(named ? "truth" : "", Pens.REFERENCE, curve);
    }
    for (double[] curve : curves) {
      graph.line(named ? "result" : "", Color.DARK_GRAY, curve);
      graph.dots(named ? "measured" : "", curve, measured());
    }
  }

  private static double[][] eigenvalues(Planes matrices) {
    double[][] spectra = new double[matrices.count][];
    Workers.stage(
        "Finding eigenvalues",
        matrices.count,
        true,
        j -> spectra[j] = Pixels.eigenvalues(matrices.get(j), matrices.width));
    return Matrices.transpose(spectra);
  }

  /** A sentence to follow another, on the frequencies' errors against the truth; else empty. */
  String errorInWords() {
    if (!trueModes.isPresent()) {
      return "";
    }
    double frequencies = modes.get().frequencyError(trueModes.get(), result.judged());
    double energies = modes.get().energyError(trueModes.get(), result.judged());
    return String.format(
        " Modes: %s; ZPE: %s.",
        Quantities.of(frequencies, 2, "1/cm"), Quantities.of(energies, 2, "kcal/mol"));
  }
}
