package bmta.core.partial;

import bmta.core.plane.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * A reading that cross-validation predicts. Data near it is hidden, to imitate a real hole: a disc
 * in its own sample, and a smaller one in the samples for which the hole lasts.
 */
final class HoldOut implements Neighbourhood.Hidden {
  final int sample;
  final int pixel;
  final float value;

  /** Whether the value is only an upper bound. */
  final boolean censored;

  /** The variance of its noise, over that of a single reading. */
  final double noise;

  /** How much it counts, which is less where hold-outs are drawn more densely. */
  final double weight;

  /** The pixel of the hole that it imitates. */
  final int hole;

  private final int x;
  private final int y;
  private double ownSquaredRadius = 1;
  private double otherSquaredRadius;
  private IntPredicate lasts = other -> false;

  /** Hides only the reading itself. */
  HoldOut(Readings readings, int sample, int pixel, int hole, double weight) {
    this.sample = sample;
    this.pixel = pixel;
    this.hole = hole;
    this.weight = weight;
    SampleReadings own = readings.of(sample);
    value = own.value(pixel);
    censored = own.isCensored(pixel);
    noise = own.noise(pixel);
    x = pixel % readings.width;
    y = pixel / readings.width;
  }

  /** Cuts a list that is in the order of the samples into one for each, in pieces of at most 64. */
  static List<List<HoldOut>> bySample(List<HoldOut> holdOuts) {
    List<List<HoldOut>> pieces = new ArrayList<>();
    for (int from = 0, to = 1; from < holdOuts.size(); to++) {
      if (to == holdOuts.size()
          || to - from == 64
          || holdOuts.get(to).sample != holdOuts.get(from).sample) {
        pieces.add(holdOuts.subList(from, to));
        from = to;
      }
    }
    return pieces;
  }

  /** Up to so many of a list, spread evenly. */
  static List<HoldOut> some(List<HoldOut> holdOuts, int most) {
    return Arrays.stream(Strata.spread(holdOuts.size(), most))
        .mapToObj(holdOuts::get)
        .collect(Collectors.toList());
  }

  /** The same for hold-outs of the same reading. */
  long key() {
    return key(sample, pixel);
  }

  static long key(int sample, int pixel) {
    return (long) sample << 32 | pixel;
  }

  /** Hides, too, the readings of its sample that are nearer than this. */
  void hideAround(double squaredRadius) {
    ownSquaredRadius = Math.max(1, squaredRadius);
  }

  /** Hides a disc in some other samples, which is no larger than in its own. */
  void hideAlong(IntPredicate samples, double squaredRadius) {
    lasts = samples;
    otherSquaredRadius = Math.max(1, Math.min(squaredRadius, ownSquaredRadius));
  }

  /** A prediction less the reading. Below a censored reading's bound, any prediction is right. */
  double error(double prediction) {
    return censored ? Math.max(0, prediction - value) : prediction - value;
  }

  @Override
  public boolean hides(int other, int otherX, int otherY) {
    double dx = otherX - x;
    double dy = otherY - y;
    double square = dx * dx + dy * dy;
    return other == sample
        ? square < ownSquaredRadius
        : square < otherSquaredRadius && lasts.test(other);
  }
}
