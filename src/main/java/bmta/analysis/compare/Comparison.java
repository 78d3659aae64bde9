package bmta.analysis.compare;

import bmta.analysis.chemistry.ModeCurves;
import bmta.analysis.chemistry.Molecule;
import bmta.core.plane.ActivePixels;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.model.Method;
import bmta.model.Settings;
import bmta.model.Site;
import bmta.model.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Hides slices or pixels of stacks that are known, and scores methods on them. */
public final class Comparison {
  private final List<Planes> channels;
  private final List<BitSet> active;
  private final int sceneSize;
  private final double[] coordinates;
  private final Settings automatic;
  private final Settings paper;
  private final boolean symmetric;
  private List<Site> sites;
  private Optional<Molecule> molecule = Optional.empty();
  private final Lazy<ModeCurves> trueModes = new Lazy<>(this::findTrueModes);

  /** For a stack of one channel, with the automatic method's defaults. */
  public Comparison(Planes truth, double[] coordinates, Settings paper) {
    this(Collections.singletonList(truth), 1, coordinates, Settings.DEFAULTS, paper);
  }

  /**
   * The channels have the same slices, all of them known, and their errors are pooled.
   *
   * @param sceneSize how many consecutive channels show one scene, and are fitted together
   */
  public Comparison(
      List<Planes> channels,
      int sceneSize,
      double[] coordinates,
      Settings automatic,
      Settings paper) {
    this.sceneSize = sceneSize;
    Planes first = channels.get(0);
    Memory.require(
        (channels.size() + sceneSize + 0.5) * first.count * first.bytes(),
        "Comparing methods",
        "compare a crop of the stack");
    this.channels =
        channels.stream().map(planes -> planes.cached(planes.count)).collect(Collectors.toList());
    sites = Collections.nCopies(channels.size(), Site.UNKNOWN);
    active = new ArrayList<>();
    for (Planes channel : this.channels) {
      BitSet pixels = new BitSet();
      Arrays.stream(ActivePixels.of(channel)).forEach(pixels::set);
      active.add(pixels);
    }
    this.coordinates = coordinates;
    this.automatic = automatic;
    this.paper = paper;
    symmetric =
        first.width == first.height
            && (paper.symmetric() == Switch.AUTO
                ? this.channels.stream().allMatch(Pixels::areSymmetric)
                : paper.symmetric() == Switch.TRUE);
  }

  private Comparison(Comparison other, Settings settings) {
    channels = other.channels;
    active = other.active;
    sceneSize = other.sceneSize;
    coordinates = other.coordinates;
    symmetric = other.symmetric;
    sites = other.sites;
    molecule = other.molecule;
    automatic = settings;
    paper = settings.toBuilder().method(Method.PAPER).build();
  }

  /** The same stacks, with other settings for both of BMTA's methods. */
  public Comparison with(Settings settings) {
    return new Comparison(this, settings);
  }

  /** Tells the automatic method each channel's site. Returns itself. */
  public Comparison at(List<Site> known) {
    sites = known;
    return this;
  }

  /** Also scores frequencies, if the slices are the Hessians of a molecule. Returns itself. */
  public Comparison of(Optional<Molecule> known) {
    molecule = known.filter(unused -> channels.get(0).width <= Score.LARGEST_MATRIX);
    return this;
  }

  /** The number of known slices. */
  public int slices() {
    return coordinates.length;
  }

  /** A random choice of slices, rising; the same for the same arguments. */
  public static int[] draw(int slices, int samples, long seed, int draw) {
    List<Integer> all = IntStream.range(0, slices).boxed().collect(Collectors.toList());
    Collections.shuffle(all, Generators.random((seed * 1_000_003 + samples) * 1_000_003 + draw));
    return all.subList(0, samples).stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** Scores one method on one sampling. */
  public Score score(ComparedMethod method, int[] sampled) {
    return score(method, Hiding.ofSlices(sampled));
  }

  /** Scores one method on what is hidden from it. */
  public Score score(ComparedMethod method, Hiding hiding) {
    Score score = new Score(method, hiding, coordinates.length);
    for (int first = 0; first < channels.size(); first += sceneSize) {
      long start = System.nanoTime();
      List<Planes> scene = reconstruct(method, first, hiding);
      for (int c = 0; c < sceneSize; c++) {
        List<float[]> slices = Workers.map(coordinates.length, scene.get(c)::get);
        score.add(
            channels.get(first + c),
            active.get(first + c),
            slices,
            (System.nanoTime() - start) / 1e9,
            symmetric);
        molecule.ifPresent(
            known -> score.addFrequencies(known, trueModes.get(), channels.get(0), slices));
        start = System.nanoTime();
      }
    }
    return score;
  }

  /** One slice of the first channel as a method gives it. */
  float[] slice(ComparedMethod method, Hiding hiding, int slice) {
    return reconstruct(method, 0, hiding).get(0).get(slice);
  }

  private List<Planes> reconstruct(ComparedMethod method, int first, Hiding hiding) {
    List<Planes> truth = channels.subList(first, first + sceneSize);
    List<Site> own = sites.subList(first, first + sceneSize);
    return Workers.quietly(
        () -> method.reconstruct(truth, own, coordinates, hiding, automatic, paper));
  }

  /** The scores of one method at one sample count. */
  public static List<Score> select(List<Score> scores, ComparedMethod method, int samples) {
    return scores.stream()
        .filter(score -> score.method == method && score.sampled.length == samples)
        .collect(Collectors.toList());
  }

  /** The mean of one figure over some scores. */
  public static double mean(List<Score> scores, ToDoubleFunction<Score> figure) {
    return scores.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  private ModeCurves findTrueModes() {
    return ModeCurves.of(molecule.get(), channels.get(0));
  }
}
