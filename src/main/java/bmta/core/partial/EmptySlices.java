package bmta.core.partial;

import bmta.core.estimate.Axis;
import bmta.core.linalg.Quantiles;
import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Lazy;
import bmta.core.samples.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Predicts slices that have no reading, in a stack whose samples have holes. They can be mixed from
 * the filled samples by the method for whole slices, or kriged from the readings. To compare the
 * two, some runs of samples are hidden, as long as the real gaps, and their neighbours are filled
 * again without them.
 */
public final class EmptySlices {
  /** The runs of samples that are hidden, and the readings of each run that are predicted. */
  private static final int RUNS = 4;

  private static final int READINGS = 256;

  /**
   * If less than this share of the pixels are holes, the method for whole slices is used without a
   * comparison.
   */
  private static final double FEW_HOLES = 0.01;

  /** The comparison fills its samples again, so on a large stack it takes only the middle ones. */
  private static final int TRIED_VALUES = 1 << 24;

  private final Completion completion;
  private final HoleModel model;
  private final Readings readings;
  private final Candidate mixed;
  private final Lazy<Stratum> stratum = new Lazy<>(this::crossValidate);

  /** Takes the slice that is mixed from the filled samples at any position. */
  public EmptySlices(Completion completion, DoubleFunction<Estimate> mixing) {
    this.completion = completion;
    model = completion.model;
    readings = model.readings;
    mixed = new Mixed(mixing);
  }

  /** Whether slices are only mixed, since the holes are few and no feature tells slices apart. */
  public boolean areOnlyMixed() {
    return readings.count == 1
        || (!completion.guided
            && readings.toFill()
                < FEW_HOLES
                    * readings.count
                    * (readings.places + readings.unvisited.cardinality()));
  }

  /** Runs the cross-validation now, on all threads. */
  public void prepare() {
    Cache.warm(stratum);
  }

  /** A new slice at a position where no sample lies. Pixels that are not filled are zero. */
  public Estimate at(double position) {
    Estimate[] slice = {Estimate.of(readings.planes.pixels(), true)};
    double[] positions = {position};
    stratum
        .get()
        .predict(candidate -> candidate, positions, new BitSet[] {readings.visited}, slice);
    model.fillUnvisited(candidate -> candidate, positions, slice);
    return slice[0];
  }

  /** A new plane that predicts a sample's readings from those of the others; NaN elsewhere. */
  public float[] heldOut(int sample) {
    Estimate[] slice = {new Estimate(Pixels.blank(readings.planes.pixels()), new float[0])};
    UnaryOperator<Candidate> binding = model.binding(readings.without(other -> other == sample));
    double position = readings.positions[sample];
    BitSet[] read = {readings.of(sample).pixels()};
    model
        .visited
        .blend(candidate -> needsNoReadings(candidate) && binding.apply(candidate).serves(position))
        .predict(binding, new double[] {position}, read, slice);
    return slice[0].values;
  }

  /** Whether a candidate serves slices in which no sample lies. */
  private static boolean needsNoReadings(Candidate candidate) {
    return candidate.serves(-1);
  }

  /**
   * The samples to hide among some. Their runs are as long as the gap that a typical empty slice
   * lies in.
   */
  private BitSet hidden(int[] tried) {
    Axis axis = readings.channel.axis;
    double[] lengths =
        Arrays.stream(axis.inputs)
            .filter(position -> axis.sampleAt(position) < 0 && !axis.isOutside(position))
            .mapToInt(axis::gapAt)
            .mapToDouble(gap -> (axis.samples[gap + 1] - axis.samples[gap]) / readings.spacing - 1)
            .toArray();
    double typical = lengths.length == 0 ? 1 : Quantiles.median(lengths);
    int length = (int) Math.max(1, Math.min(Math.rint(typical), tried.length / 5.0));
    int runs = Math.max(1, Math.min(RUNS, tried.length / (4 * length)));
    BitSet hidden = new BitSet();
    for (int first : Strata.spread(tried.length - length + 1, runs)) {
      hidden.set(tried[first], tried[first] + length);
    }
    return hidden;
  }

  private Stratum crossValidate() {
    int most =
        Math.min(readings.count, Math.max(Windows.SIZE, TRIED_VALUES / readings.planes.pixels()));
    int[] tried = IntStream.range(0, most).map(k -> (readings.count - most) / 2 + k).toArray();
    BitSet hidden = hidden(tried);
    Readings fewer = readings.without(hidden::get);
    List<HoldOut> holdOuts = new ArrayList<>();
    for (int sample : Strata.spread(hidden.stream().toArray(), 4 * RUNS)) {
      SampleReadings own = readings.of(sample);
      int count = READINGS * RUNS / Math.min(4 * RUNS, hidden.cardinality());
      Arrays.stream(Strata.scattered(own.count(), count))
          .forEach(rank -> holdOuts.add(new HoldOut(readings, sample, own.pixel(rank), -1, 1)));
    }
    WholeSlices again =
        WholeSlices.fit(
            readings,
            sample -> refilled(fewer, sample),
            Arrays.stream(tried).filter(i -> !hidden.get(i)).toArray(),
            Optional.of(model.periods()));
    List<Trial> trials = new ArrayList<>();
    trials.add(test(mixed, new Mixed(position -> again.at(position, readings)), holdOuts));
    for (Trial trial : model.visited.trials) {
      if (needsNoReadings(trial.candidate)) {
        trials.add(test(trial.candidate, trial.candidate.on(fewer), holdOuts));
      }
    }
    return new Stratum(trials, readings.price);
  }

  /** A filled sample; near hidden ones, as it is filled without them. */
  private float[] refilled(Readings fewer, int sample) {
    boolean near =
        IntStream.rangeClosed(
                Math.max(0, sample - Completion.NEAR),
                Math.min(readings.count - 1, sample + Completion.NEAR))
            .anyMatch(other -> fewer.read(other) == 0);
    if (!near) {
      return completion.plane(sample);
    }
    float[] plane = readings.planes.get(sample).clone();
    float[] fills = model.fill(fewer, new int[] {sample}, false)[0].values;
    completion.filled(sample).stream().forEach(p -> plane[p] = fills[p]);
    return plane;
  }

  /** The trial of a candidate, from what its counterpart for fewer readings predicts. */
  private Trial test(Candidate candidate, Candidate blind, List<HoldOut> holdOuts) {
    List<double[]> predictions = new ArrayList<>();
    Map<Integer, List<HoldOut>> bySample =
        holdOuts.stream()
            .collect(Collectors.groupingBy(one -> one.sample, TreeMap::new, Collectors.toList()));
    bySample.forEach(
        (sample, some) -> {
          double[] position = readings.positionsOf(sample);
          BitSet[] wanted = {new BitSet()};
          some.forEach(one -> wanted[0].set(one.pixel));
          float[] none = Pixels.blank(readings.planes.pixels());
          Estimate slice =
              blind.serves(position[0])
                  ? blind.predict(position, wanted, true)[0]
                  : new Estimate(none, none);
          some.forEach(
              one ->
                  predictions.add(
                      new double[] {slice.values[one.pixel], slice.deviations[one.pixel]}));
        });
    return new Trial(candidate, holdOuts, predictions, 1);
  }

  /** The method for whole slices as a candidate. */
  private static final class Mixed implements Candidate {
    private final DoubleFunction<Estimate> slices;

    Mixed(DoubleFunction<Estimate> slices) {
      this.slices = slices;
    }

    @Override
    public String name() {
      return "mixed";
    }

    @Override
    public boolean serves(double position) {
      return true;
    }

    @Override
    public Estimate[] predict(double[] positions, BitSet[] wanted, boolean deviations) {
      return Arrays.stream(positions).mapToObj(slices).toArray(Estimate[]::new);
    }
  }
}
