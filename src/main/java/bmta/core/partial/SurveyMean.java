package bmta.core.partial;

import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What the method for whole slices predicts from the surveys, which are the fullest samples.
 *
 * <p>Its errors may be spread evenly, lie where it is unsure, come from a small shift of the scene,
 * or resemble the changes between surveys. Each is a term of the covariance, and one more is the
 * noise and offset of the sensors. A survey pins the errors to zero, so only those of one gap are
 * linked.
 */
final class SurveyMean implements MeanModel {
  /**
   * The errors may resemble the differences between consecutive surveys, in up to this many gaps
   * nearby.
   */
  private static final int CHANGES = 6;

  /**
   * A small shift of the scene changes a pixel by the shift times its slope. The typical change is
   * taken as this many standard deviations.
   */
  private static final double SHIFT = 0.5;

  /** The most pixels in the slices that are in use at once. */
  private static final int AT_HAND = 1 << 23;

  /** The surveys that are left out in turn, and the groups of their errors that are fitted. */
  private static final int LEFT_OUT = 9;

  private static final int GROUPS = 160;
  private static final int GROUP = 32;

  private final Readings readings;
  private final int[] surveys;
  private final double[] positions;
  private final Planes mended;
  private final Lazy<WholeSlices> wholeSlices;
  private final Cache<Guess> guesses;
  private final int changes;

  /** Takes the rising samples that are surveys, and planes in which those have no holes. */
  SurveyMean(Readings readings, int[] surveys, Planes mended, int changes) {
    this.readings = readings;
    this.surveys = surveys;
    this.mended = mended;
    this.changes = changes;
    positions = readings.positionsOf(surveys);
    wholeSlices =
        new Lazy<>(() -> WholeSlices.fit(readings, mended::get, surveys, Optional.empty()));
    guesses = new Cache<>(3 * reach(), sample -> new Guess(readings.positions[sample]));
  }

  /**
   * The model for a stack, if some samples have at most half the holes of the others. They are told
   * apart at the widest step in the share of holes.
   *
   * @param nearby fills the surveys' own holes, from the surveys alone
   */
  static Optional<SurveyMean> of(Readings readings, Candidate nearby) {
    double[] holes =
        IntStream.range(0, readings.count).mapToDouble(readings::holes).sorted().toArray();
    double few = 0.01 * readings.places;
    int last = 0;
    for (int k = 1; k + 1 < holes.length; k++) {
      last =
          (holes[k + 1] + few) / (holes[k] + few) >= (holes[last + 1] + few) / (holes[last] + few)
              ? k
              : last;
    }
    if (last + 1 == holes.length || 2 * holes[last] >= holes[last + 1]) {
      return Optional.empty();
    }
    double most = holes[last];
    int[] surveys =
        IntStream.range(0, readings.count).filter(i -> readings.holes(i) <= most).toArray();
    Candidate among = nearby.on(readings.without(i -> readings.holes(i) > most));
    Planes mended =
        readings
            .planes
            .with(readings.count, i -> mend(readings, among, i))
            .cached(Math.min(surveys.length, 2 * readings.reach));
    return Optional.of(
        new SurveyMean(readings, surveys, mended, Math.min(CHANGES, surveys.length - 1)));
  }

  private static float[] mend(Readings readings, Candidate nearby, int sample) {
    if (readings.holes(sample) == 0) {
      return readings.planes.get(sample);
    }
    BitSet[] holes = {readings.lacking(sample)};
    float[] filled = nearby.predict(readings.positionsOf(sample), holes, false)[0].values;
    float[] plane = readings.planes.get(sample).clone();
    holes[0].stream().forEach(p -> plane[p] = filled[p]);
    return plane;
  }

  @Override
  public MeanModel on(Readings fewer) {
    int[] left = Arrays.stream(surveys).filter(i -> fewer.read(i) > 0).toArray();
    return left.length == surveys.length ? this : new SurveyMean(fewer, left, mended, changes);
  }

  @Override
  public String name() {
    return "surveys";
  }

  @Override
  public List<Term> terms() {
    return Arrays.asList(
        Term.product(1),
        Term.product(1),
        Term.product(2),
        Term.product(1),
        Term.product(1).withinPixel(),
        Term.product(Math.max(1, changes)));
  }

  @Override
  public int segment(double position) {
    int found = Arrays.binarySearch(positions, position);
    return found >= 0 || surveys.length == 0 ? NOWHERE : -found - 1;
  }

  @Override
  public int reach() {
    return Math.max(2, AT_HAND / readings.planes.pixels() / 2);
  }

  @Override
  public Slice at(double position) {
    int sample = readings.sampleAt(position);
    return sample < 0 ? new Guess(position) : guesses.get(sample);
  }

  /** The estimate of one slice. */
  private final class Guess implements Slice {
    private final Estimate estimate;
    private final double sparseness;

    /** The root mean square of the deviations, and the shift that a slope is multiplied by. */
    private final double size;

    private final double shift;

    /** The surveys around, and which of them begins this slice's gap. */
    private final float[][] around;

    private final int gap;

    Guess(double position) {
      estimate = wholeSlices.get().at(position, readings);
      sparseness = readings.sparseness(position);
      double square = Pixels.meanSquare(estimate.deviations);
      size = square > 0 ? Math.sqrt(square) : 1;
      double steepness =
          Arrays.stream(Strata.scattered(mended.pixels(), 1 << 12))
              .mapToDouble(p -> Math.pow(slopeAcross(p), 2) + Math.pow(slopeDown(p), 2))
              .average()
              .orElse(0);
      shift = steepness > 0 ? SHIFT * size / Math.sqrt(steepness) : 0;
      int count = Math.min(changes + 1, surveys.length);
      int own = Axis.gapAt(positions, position);
      int first = Math.max(0, Math.min(own - changes / 2, surveys.length - count));
      around =
          IntStream.range(first, first + count)
              .mapToObj(k -> mended.get(surveys[k]))
              .toArray(float[][]::new);
      gap = own - first;
    }

    private double slopeAcross(int p) {
      int x = p % readings.width;
      return estimate.values[x + 1 < readings.width ? p + 1 : p]
          - estimate.values[x > 0 ? p - 1 : p];
    }

    private double slopeDown(int p) {
      int below = p + readings.width;
      int above = p - readings.width;
      return estimate.values[below < mended.pixels() ? below : p]
          - estimate.values[above < 0 ? p : above];
    }

    private double change(int index, int pixel) {
      return index + 1 < around.length
          ? size * (around[index + 1][pixel] - around[index][pixel])
          : 0;
    }

    @Override
    public double describe(int pixel, double[] features, int start) {
      double deviation = estimate.deviations[pixel];
      // A shift that was seen on a gentle slope must not tear up a sharp edge that never moves.
      double x = shift * slopeAcross(pixel);
      double y = shift * slopeDown(pixel);
      double length = Math.sqrt(x * x + y * y + deviation * deviation);
      features[start] = size;
      features[start + 1] = deviation;
      features[start + 2] = length > 0 ? x * deviation / length : 0;
      features[start + 3] = length > 0 ? y * deviation / length : 0;
      features[start + 4] = change(gap, pixel);
      features[start + 5] = sparseness;
      for (int k = 0; k < Math.max(1, changes); k++) {
        features[start + 6 + k] = change(k, pixel);
      }
      return estimate.values[pixel];
    }
  }

  /**
   * A few sensors cannot show how the errors hang together across the plane, but the surveys can:
   * every other one is predicted from the rest, and its errors are known everywhere.
   */
  @Override
  public void addEvidence(CovarianceFit fit) {
    int first = Math.max(0, (surveys.length - LEFT_OUT) / 2);
    int[] some = Arrays.copyOfRange(surveys, first, Math.min(surveys.length, first + LEFT_OUT));
    int last = some.length - 1;
    SplittableRandom random = new SplittableRandom(1);
    for (int start = 1; start < Math.min(3, last); start++) {
      int parity = start % 2;
      int[] kept =
          IntStream.rangeClosed(0, last)
              .filter(k -> k == 0 || k == last || k % 2 != parity)
              .map(k -> some[k])
              .toArray();
      SurveyMean others = new SurveyMean(readings, kept, mended, changes);
      for (int k = start; k < last; k += 2) {
        Workers.checkpoint();
        Slice guess = others.at(readings.positions[some[k]]);
        for (int g = 0; g < GROUPS / (last - 1); g++) {
          fit.add(group(guess, readings.of(some[k]), random));
        }
      }
    }
  }

  /** Readings around a random one, as many at each scale of distance. */
  private Points group(Slice guess, SampleReadings survey, SplittableRandom random) {
    Points points = new Points(GROUP, terms());
    Set<Integer> taken = new HashSet<>();
    int centre = survey.pixel(random.nextInt(survey.count()));
    double longest = Math.max(readings.width, readings.height);
    for (int trial = 0; trial < 4 * GROUP && points.count < GROUP; trial++) {
      double distance = trial == 0 ? 0 : Math.pow(longest, random.nextDouble());
      double angle = 2 * Math.PI * random.nextDouble();
      int x = centre % readings.width + (int) Math.round(distance * Math.cos(angle));
      int y = centre / readings.width + (int) Math.round(distance * Math.sin(angle));
      int pixel = y * readings.width + x;
      boolean inside = x >= 0 && x < readings.width && y >= 0 && y < readings.height;
      if (inside && survey.has(pixel) && taken.add(pixel)) {
        points.add(guess, 0, pixel, readings.width, survey);
      }
    }
    return points;
  }
}
