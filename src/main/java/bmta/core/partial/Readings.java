package bmta.core.partial;

import bmta.core.covariance.Cycles;
import bmta.core.plane.Planes;
import bmta.core.runtime.Cache;
import bmta.core.samples.Channel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The readings of all samples of a channel, where they lie, and which pixels are to be filled. */
final class Readings {
  /** Positions are rounded to this part of the usual spacing, so that lags repeat. */
  static final int TICKS = 16;

  /** No position lies further out, so that every lag fits an int. */
  private static final int LAST_TICK = 1 << 29;

  /**
   * The most readings that are held in memory at once. The reach is shortened to keep to that, but
   * never below SHORTEST_REACH samples.
   */
  private static final double AT_HAND = 1 << 24;

  private static final int SHORTEST_REACH = 6;

  /**
   * The price of time is the share of the squared error that a slower model must save:
   * min(HIGHEST_PRICE, PRICE · (1 + holes / HOLES)). A large job thus takes fewer neighbours and
   * candidates, but tries them all.
   */
  private static final double PRICE = 0.005;

  private static final double HOLES = 1e5;
  private static final double HIGHEST_PRICE = 0.25;

  /** The samples in rising position; what is not finite was not read. */
  final Planes planes;

  final int width;
  final int height;
  final int count;
  final double[] positions;

  /** The median distance between samples. */
  final double spacing;

  /** The pixels that were read in some sample, and those that were not but are wanted. */
  final BitSet visited;

  final BitSet unvisited;
  final int places;

  /** How many samples on each side may give readings. It follows from the stack alone. */
  final int reach;

  /** The price of time for this job. */
  final double price;

  /** The number of readings in all samples. */
  final double total;

  final Channel channel;
  private final int[] read;
  private final int fullest;
  private final int[] ticks;
  private final Cache<SampleReadings> samples;

  private Readings(Channel channel, int[] read, Optional<Cache<SampleReadings>> shared) {
    this.channel = channel;
    this.read = read;
    total = Arrays.stream(read).asDoubleStream().sum();
    planes = channel.scaled;
    width = planes.width;
    height = planes.height;
    count = planes.count;
    positions = channel.axis.samples;
    visited = channel.visited();
    unvisited = channel.unvisited();
    places = visited.cardinality();
    fullest = IntStream.range(0, count).map(channel::readCount).max().orElse(0);
    double size = IntStream.range(0, count).map(channel::readCount).average().orElse(0);
    double holes = count * (places + unvisited.cardinality() - size);
    price = Math.min(HIGHEST_PRICE, PRICE * (1 + holes / HOLES));
    reach = (int) Math.max(SHORTEST_REACH, AT_HAND / 2 / (size + planes.pixels() / 16.0));
    spacing = count == 1 ? 1 : Math.max(Cycles.spacing(positions), 1e-7 * positions[count - 1]);
    ticks = new int[count];
    for (int i = 1; i < count; i++) {
      ticks[i] = Math.max(ticks[i - 1] + 1, rounded(positions[i]));
    }
    samples = shared.orElseGet(() -> new Cache<>(3 * Math.min(reach, count), this::load));
  }

  /** Reads nothing yet. */
  static Readings of(Channel channel) {
    int[] read = IntStream.range(0, channel.axis.count()).map(channel::readCount).toArray();
    return new Readings(channel, read, Optional.empty());
  }

  /** The same samples, of which some have lost their readings. */
  Readings without(IntPredicate hidden) {
    int[] left = IntStream.range(0, count).map(i -> hidden.test(i) ? 0 : read[i]).toArray();
    return new Readings(channel, left, Optional.of(samples));
  }

  private SampleReadings load(int sample) {
    SampleReadings plain = SampleReadings.of(planes.get(sample), read[sample]);
    return channel
        .counts
        .map(counts -> plain.counted(counts.heard(sample), counts.unheard(sample), counts.floor))
        .orElse(plain);
  }

  SampleReadings of(int sample) {
    return read[sample] == 0 ? SampleReadings.NONE : samples.get(sample);
  }

  /** The number of readings in a sample. */
  int read(int sample) {
    return read[sample];
  }

  /** The number of pixels that a sample lacks and some other sample has. */
  int holes(int sample) {
    return places - read[sample];
  }

  /** The pixels that a sample lacks and some other sample has, in a new set. */
  BitSet lacking(int sample) {
    BitSet holes = new BitSet();
    if (holes(sample) > 0) {
      holes.or(visited);
      holes.andNot(of(sample).pixels());
    }
    return holes;
  }

  /** The number of pixels to fill in all samples. */
  double toFill() {
    return (double) count * (places + unvisited.cardinality()) - total;
  }

  /**
   * From 0 for the fullest sample towards 1 for one that has only a few sensors. Such readings may
   * come from another instrument, with its own noise and offsets.
   */
  double sparseness(double position) {
    int sample = sampleAt(position);
    return sample < 0 ? 0 : 1 - channel.readCount(sample) / (double) fullest;
  }

  /** The sample at a position, or -1. */
  int sampleAt(double position) {
    return channel.axis.sampleAt(position);
  }

  /** The positions of some samples. */
  double[] positionsOf(int... some) {
    return Arrays.stream(some).mapToDouble(i -> positions[i]).toArray();
  }

  /** A position in ticks; no two samples have the same. */
  int tick(double position) {
    int sample = sampleAt(position);
    return sample < 0 ? rounded(position) : ticks[sample];
  }

  /** The nudge keeps simple fractions from rounding either way. */
  private int rounded(double position) {
    double tick = Math.rint(position / spacing * TICKS + 1e-3);
    return (int) Math.max(-LAST_TICK, Math.min(tick, LAST_TICK));
  }
}
