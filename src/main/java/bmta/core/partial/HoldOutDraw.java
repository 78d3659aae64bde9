package bmta.core.partial;

import bmta.core.linalg.Quantiles;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Draws hold-outs that lie as far from the remaining readings as the real holes do, in the plane
 * and along the axis. This is nearest-neighbour distance matching: a hole is drawn, then the
 * reading of its sample that is most like it, and what is still nearer to that reading is hidden.
 */
final class HoldOutDraw {
  private static final int MOST = 1500;

  /** The readings that are compared with each hole. */
  private static final int CHOICES = 8;

  /** Distances that differ by less than this factor match, and nothing is hidden for them. */
  private static final double TOLERANCE = 1.25;

  /** The most samples that give hold-outs, and the most readings that are loaded for them. */
  private static final int SAMPLES = 64;

  private static final double LOADED = 1 << 26;

  /**
   * A hole may last for many samples. Its width is measured in up to WIDTH_LAGS samples on each
   * side, and its duration in up to LENGTH_LAGS.
   */
  private static final int WIDTH_LAGS = 16;

  private static final int LENGTH_LAGS = 512;

  private final Readings readings;
  private final boolean unvisited;
  private final IntToDoubleFunction interest;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<HoldOut> drawn = new ArrayList<>();

  private HoldOutDraw(Readings readings, boolean unvisited, IntToDoubleFunction interest) {
    this.readings = readings;
    this.unvisited = unvisited;
    this.interest = interest;
  }

  /**
   * Hold-outs in the order of their samples, which are drawn in proportion to their holes.
   *
   * @param unvisited whether to imitate the pixels that no sample has, or the other holes
   * @param interest by pixel, a positive number to which its chance is proportional
   */
  static List<HoldOut> of(Readings readings, boolean unvisited, IntToDoubleFunction interest) {
    int places = readings.unvisited.cardinality();
    double[] holes = new double[readings.count];
    Arrays.setAll(holes, i -> unvisited ? places : readings.holes(i));
    double total = Arrays.stream(holes).sum();
    double window = readings.total / readings.count * Math.min(readings.count, 2 * readings.reach);
    int picks =
        readings.total <= LOADED / 4
            ? SAMPLES
            : (int) Math.max(2, Math.min(SAMPLES, LOADED / window));
    // A few holes are not worth a long trial, and a few readings allow none.
    double wanted = Math.min(MOST, Math.min(MOST / 8.0 + total / 2, 2 * readings.total));
    HoldOutDraw draw = new HoldOutDraw(readings, unvisited, interest);
    // The emptiest sample is always tried, since some candidate may serve it alone.
    int emptiest =
        IntStream.range(0, holes.length).reduce(0, (a, b) -> holes[b] > holes[a] ? b : a);
    double passed = 0;
    for (int sample = 0; sample < holes.length && total > 0; sample++) {
      long before = Math.round(passed);
      passed += picks * holes[sample] / total;
      long share =
          Math.round(wanted * Math.round(passed) / picks) - Math.round(wanted * before / picks);
      draw.from(
          sample,
          (int) Math.max((double) share, sample == emptiest && !unvisited ? wanted / picks : 0));
    }
    return draw.drawn;
  }

  /** Hold-outs for whole samples, each of which hides all of its own. */
  static List<HoldOut> inEmptySlices(Readings readings) {
    List<HoldOut> drawn = new ArrayList<>();
    int[] samples = Strata.spread(readings.count, SAMPLES / 4);
    for (int sample : samples) {
      SampleReadings own = readings.of(sample);
      for (int rank : Strata.scattered(own.count(), MOST / samples.length)) {
        HoldOut holdOut = new HoldOut(readings, sample, own.pixel(rank), own.pixel(rank), 1);
        holdOut.hideAround(Double.POSITIVE_INFINITY);
        drawn.add(holdOut);
      }
    }
    return drawn;
  }

  /** A sample with few readings gives fewer hold-outs than its share, and those count more. */
  private void from(int sample, int share) {
    int count = (int) Math.min(share, 4L * readings.read(sample));
    if (count == 0) {
      return;
    }
    Workers.checkpoint();
    int reach = Math.min(LENGTH_LAGS, readings.reach);
    int first = Math.max(0, sample - reach);
    SampleReadings[] around =
        IntStream.rangeClosed(first, Math.min(readings.count - 1, sample + reach))
            .mapToObj(readings::of)
            .toArray(SampleReadings[]::new);
    SampleReadings own = around[sample - first];
    int[] holes = (unvisited ? readings.unvisited : readings.lacking(sample)).stream().toArray();
    int[] pool = random.ints(4L * CHOICES * count, 0, own.count()).map(own::pixel).toArray();
    double[] chances = Arrays.stream(pool).mapToDouble(interest).toArray();
    runningSums(chances);
    double total = chances[pool.length - 1];
    for (int k = 0; k < count; k++) {
      // Long gaps are rare and hold much of the error, so they are drawn more often, and count
      // less.
      Gap[] gaps =
          random
              .ints(CHOICES / 2, 0, holes.length)
              .mapToObj(h -> new Gap(around, sample - first, holes[h]))
              .toArray(Gap[]::new);
      double[] lags = Arrays.stream(gaps).mapToDouble(Gap::lag).toArray();
      runningSums(lags);
      Gap wanted = gaps[draw(lags)];
      Gap best =
          IntStream.range(0, CHOICES)
              .mapToObj(unused -> new Gap(around, sample - first, pool[draw(chances)]))
              .min(Comparator.comparingDouble(wanted::mismatch))
              .get();
      double weight =
          share
              / (double) count
              * total
              / pool.length
              / interest.applyAsDouble(best.pixel)
              * lags[gaps.length - 1]
              / gaps.length
              / wanted.lag();
      HoldOut holdOut = new HoldOut(readings, sample, best.pixel, wanted.pixel, weight);
      hide(holdOut, wanted, best);
      drawn.add(holdOut);
    }
  }

  private static void runningSums(double[] values) {
    for (int i = 1; i < values.length; i++) {
      values[i] += values[i - 1];
    }
  }

  /** A random index, from the running sums of the chances. */
  private int draw(double[] sums) {
    return Quantiles.rank(sums, random.nextDouble() * sums[sums.length - 1]);
  }

  /**
   * Hides the data that lies nearer to the held-out reading than any data lies to the real hole.
   */
  private void hide(HoldOut holdOut, Gap hole, Gap reading) {
    if (hole.square > TOLERANCE * TOLERANCE * reading.square || (unvisited && readings.count > 1)) {
      holdOut.hideAround(hole.square);
    }
    BitSet kept = hole.samplesRead();
    int first = holdOut.sample - hole.index;
    // A sensor is read far more often than the places around it, and must lose all such readings.
    if (unvisited || reading.samplesRead().cardinality() > 2 * kept.cardinality() + 2) {
      holdOut.hideAlong(other -> other < first || !kept.get(other - first), hole.lastingSquare());
    } else if (hole.lag() > TOLERANCE * reading.lag()) {
      int from = holdOut.sample - hole.before;
      int to = holdOut.sample + hole.after;
      holdOut.hideAlong(other -> other > from && other < to, hole.lastingSquare());
    }
  }

  /** How far a pixel of a sample lies from other readings. */
  private final class Gap {
    final int pixel;

    /** The squared distance to the nearest in its sample. */
    final double square;

    /** The lags to the nearest of its own pixel; one past the samples around if there is none. */
    final int before;

    final int after;
    private final SampleReadings[] around;
    private final int index;

    Gap(SampleReadings[] around, int index, int pixel) {
      this.around = around;
      this.index = index;
      this.pixel = pixel;
      square = around[index].squaredDistance(pixel, readings.width, Float.MAX_VALUE);
      before = lagToReading(-1);
      after = lagToReading(1);
    }

    private int lagToReading(int step) {
      int i = index + step;
      while (i >= 0 && i < around.length && !around[i].has(pixel)) {
        i += step;
      }
      return i < 0 || i == around.length ? around.length : Math.abs(i - index);
    }

    /** Which of the samples around have this pixel. */
    BitSet samplesRead() {
      BitSet read = new BitSet();
      IntStream.range(0, around.length).filter(i -> around[i].has(pixel)).forEach(read::set);
      return read;
    }

    /** The harmonic mean of the two lags, with which the variance of a line between them grows. */
    double lag() {
      return 2.0 * before * after / (before + after);
    }

    double mismatch(Gap other) {
      return Math.abs(Math.log(square / other.square)) / 2
          + Math.abs(Math.log(lag() / other.lag()));
    }

    /** The squared distance to the nearest reading in any sample while the gap lasts. */
    double lastingSquare() {
      double least = square;
      int end = Math.min(around.length, index + Math.min(after, WIDTH_LAGS));
      for (int i = Math.max(0, index + 1 - Math.min(before, WIDTH_LAGS)); i < end; i++) {
        least = around[i].squaredDistance(pixel, readings.width, least);
      }
      return least;
    }
  }
}
