package bmta.analysis.compare;

import bmta.analysis.chemistry.ModeCurves;
import bmta.analysis.chemistry.Molecule;
import bmta.core.linalg.Indices;
import bmta.core.plane.ActivePixels;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import bmta.data.stack.CellStatistics;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Request;
import bmta.data.stack.Sites;
import bmta.data.stack.StackAxis;
import bmta.data.stack.StoredPlanes;
import bmta.model.Settings;
import bmta.model.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Hides slices or pixels of a stack that are known, and scores methods on them. Its lanes' errors
 * are pooled.
 */
public final class Comparison {
  final HyperstackSeries lanes;

  /** The slices that every lane has, and where they lie. All other indices count among these. */
  final int[] known;

  final double[] coordinates;
  final Sites sites;

  /** By lane. */
  final List<Planes> truths = new ArrayList<>();

  private final List<BitSet> active = new ArrayList<>();
  private final boolean symmetric;

  /** Present if the slices are the Hessians of a molecule, whose frequencies are scored too. */
  private final Optional<Molecule> molecule;

  private final Lazy<ModeCurves> trueModes;

  /** Reads the known slices. */
  public Comparison(Request request, int[] known) {
    this(
        request.lanes,
        known,
        request.coordinates.values,
        request.sites,
        request.settings.symmetric());
  }

  /** For a stack of one channel, of which every slice is known. */
  Comparison(Planes truth, double[] coordinates) {
    this(
        new HyperstackSeries(new Cube("", StoredPlanes.of(truth), new Description()), StackAxis.Z),
        Indices.all(truth.count),
        coordinates,
        Sites.UNKNOWN,
        Switch.AUTO);
  }

  private Comparison(
      HyperstackSeries lanes, int[] known, double[] places, Sites sites, Switch symmetry) {
    this.lanes = lanes;
    this.known = known;
    this.sites = sites.select(known);
    coordinates = Arrays.stream(known).mapToDouble(slice -> places[slice]).toArray();
    Planes shape = lanes.slices(0);
    Memory.require(
        (lanes.count() + lanes.channels() + 0.5) * known.length * shape.bytes(),
        "Comparing methods",
        "compare a crop of the stack");
    for (int lane = 0; lane < lanes.count(); lane++) {
      truths.add(CellStatistics.levels(lanes, lane).select(known).cached(known.length));
      active.add(new BitSet());
      Arrays.stream(ActivePixels.of(truths.get(lane))).forEach(active.get(lane)::set);
    }
    symmetric =
        shape.width == shape.height
            && (symmetry == Switch.AUTO
                ? truths.stream().allMatch(Pixels::areSymmetric)
                : symmetry == Switch.TRUE);
    molecule =
        Molecule.of(lanes)
            .filter(unused -> shape.width <= Score.LARGEST_MATRIX)
            .map(all -> all.select(known));
    trueModes = new Lazy<>(() -> ModeCurves.of(molecule.get(), truths.get(0)));
  }

  /** A random choice of slices, rising; the same for the same arguments. */
  public static int[] draw(int slices, int samples, long seed, int draw) {
    List<Integer> all = IntStream.range(0, slices).boxed().collect(Collectors.toList());
    Collections.shuffle(all, Generators.random((seed * 1_000_003 + samples) * 1_000_003 + draw));
    return all.subList(0, samples).stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** Scores one method on what is hidden from it. */
  Score score(ComparedMethod method, Settings settings, Hiding hiding) {
    Score score = new Score(hiding, known.length, CellStatistics.floorOf(lanes));
    for (int first = 0; first < lanes.count(); first += lanes.channels()) {
      long start = System.nanoTime();
      List<Planes> scene = rebuild(method, settings, hiding, first);
      for (int c = 0; c < scene.size(); c++) {
        Planes result =
            scene.get(c).with(known.length, Workers.map(known.length, scene.get(c)::get)::get);
        score.seconds += (System.nanoTime() - start) / 1e9;
        score.add(truths.get(first + c), active.get(first + c), result, symmetric);
        if (molecule.isPresent()) {
          ModeCurves modes = ModeCurves.of(molecule.get(), result);
          score.frequencyRmse = modes.frequencyError(trueModes.get(), score.hidden);
          score.zeroPointRmse = modes.energyError(trueModes.get(), score.hidden);
        }
        start = System.nanoTime();
      }
    }
    return score;
  }

  /** The channels of the scene that starts with a lane, as a method gives them. */
  List<Planes> rebuild(ComparedMethod method, Settings settings, Hiding hiding, int first) {
    HiddenScene scene = new HiddenScene(this, first, hiding);
    return Workers.quietly(() -> scene.rebuiltBy(method, forKnownSlices(settings)));
  }

  /** A basis from a file keeps the rows of the known slices. */
  private Settings forKnownSlices(Settings settings) {
    double[][] matrix = settings.basisMatrix();
    if (matrix.length != lanes.layout.length()) {
      return settings;
    }
    double[][] rows =
        Arrays.stream(known).mapToObj(slice -> matrix[slice]).toArray(double[][]::new);
    return settings.toBuilder().basis(rows).build();
  }
}
