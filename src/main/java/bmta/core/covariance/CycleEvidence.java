package bmta.core.covariance;

import bmta.core.linalg.Matrices;
import bmta.model.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A likelihood-ratio test of one more cycle. It runs on excerpts of the series, so its cost does
 * not grow with their length. Series that were read at the same samples share an excerpt.
 */
final class CycleEvidence {
  private static final int EXCERPT = 48;

  /** The excerpts hold about so many samples in all. */
  private static final int BUDGET = 8 * EXCERPT;

  /** Each group's excerpts lie this share of the length further on, which spreads them evenly. */
  private static final double GOLDEN = 0.618;

  private static final int ROUNDS = 10;

  /**
   * The variance of the white noise that is added to the series, over that of their differences.
   * Without any, the likelihood has no maximum, and a smooth kernel passes for an exact cycle.
   */
  private static final double NOISE = 0.01;

  /** Series are far from independent: together they count as no more than so many. */
  private static final double MOST_SERIES = 8;

  /**
   * The deviance must fall by 2 ln n, for the n frequencies that were searched, and by this much
   * over the number of series, because a few can look periodic by chance.
   */
  private static final double CHANCE = 8;

  /**
   * A period is moved from its first value, which may be a round one, only if the deviance falls by
   * this much.
   */
  private static final double REFINING_GAIN = 2.5;

  /**
   * In cycles over the whole series: how far a proposal may be off, and how often that is halved.
   */
  private static final double FIRST_STEP = 0.15;

  private static final int HALVINGS = 5;

  /** A higher harmonic than this is a cycle of its own, as the day is within the week. */
  private static final double OWN_CYCLE = 4.5;

  private final double[] positions;
  private final double spacing;
  private final double[] known;
  private final double[] proposals;
  private final List<Excerpt> excerpts;
  private final double independence;
  private final double leastGain;

  private CycleEvidence(
      double[] positions, double[] known, double[] proposals, List<Excerpt> excerpts, int series) {
    leastGain = 2 * Math.log(positions.length) + CHANCE / series;
    this.positions = positions;
    this.known = known;
    this.proposals = proposals;
    this.excerpts = excerpts;
    spacing = Cycles.spacing(positions);
    independence = independence(excerpts);
  }

  /** Picks the excerpts on which some rising periods are tested, beside the known ones. */
  static CycleEvidence of(
      double[] positions, float[][] values, double[] known, double[] proposals) {
    double[] periods =
        DoubleStream.concat(Arrays.stream(known), Arrays.stream(proposals)).toArray();
    List<Map.Entry<BitSet, List<Integer>>> groups = groups(values);
    List<Excerpt> excerpts = new ArrayList<>();
    int left = BUDGET;
    for (int g = 0; g < groups.size() && left > 0; g++) {
      int[] read = groups.get(g).getKey().stream().toArray();
      double[] own = Arrays.stream(read).mapToDouble(i -> positions[i]).toArray();
      int count = Math.max(1, Math.min(read.length, BUDGET / groups.size()) / EXCERPT);
      for (int k = 0; k < count && read.length > 2; k++) {
        double middle =
            own[0] + (own[own.length - 1] - own[0]) * (((k + 0.5) / count + g * GOLDEN) % 1);
        double reach = Cycles.spacing(own) * 3;
        int[] samples =
            Arrays.stream(Cycles.neighbours(own, middle - reach, middle + reach, periods, EXCERPT))
                .map(i -> read[i])
                .toArray();
        Excerpt excerpt = new Excerpt(positions, values, samples, groups.get(g).getValue());
        if (excerpt.series > 0) {
          excerpts.add(excerpt);
          left -= samples.length;
        }
      }
    }
    return new CycleEvidence(
        positions,
        known,
        proposals,
        excerpts,
        groups.stream().mapToInt(group -> group.getValue().size()).sum());
  }

  /** The series by the samples at which they were read; those that vary most come first. */
  private static List<Map.Entry<BitSet, List<Integer>>> groups(float[][] values) {
    int count = values[0].length;
    BitSet[] read = new BitSet[count];
    Arrays.setAll(read, s -> new BitSet(values.length));
    double[] change = new double[count];
    float[] latest = new float[count];
    Arrays.fill(latest, Float.NaN);
    for (int i = 0; i < values.length; i++) {
      for (int s = 0; s < count; s++) {
        if (Float.isFinite(values[i][s])) {
          read[s].set(i);
          change[s] += Float.isNaN(latest[s]) ? 0 : Math.abs((double) values[i][s] - latest[s]);
          latest[s] = values[i][s];
        }
      }
    }
    Map<BitSet, List<Integer>> groups = new LinkedHashMap<>();
    IntStream.range(0, count)
        .boxed()
        .filter(s -> change[s] > 0)
        .sorted(Comparator.comparingDouble(s -> -change[s]))
        .forEach(s -> groups.computeIfAbsent(read[s], unused -> new ArrayList<>()).add(s));
    return new ArrayList<>(groups.entrySet());
  }

  /**
   * The proposals that pass the test, with their periods refined. A longer period can imitate a
   * shorter one, so it must also pass the test against that.
   */
  double[] confirmed() {
    double[] kept = {};
    if (excerpts.isEmpty()) {
      return kept;
    }
    List<List<double[][]>> without = components(background());
    double bar = deviance(without, fit(without));
    for (double proposal : proposals) {
      double period = rounded(proposal);
      List<List<double[][]>> with = joined(without, period);
      double[] weights = fit(with);
      double lowest = deviance(with, weights);
      // The likelihood places a period better than the periodogram as far as it sees all samples.
      double step = FIRST_STEP * Math.min(1, (double) EXCERPT / positions.length) / span();
      for (int halving = 0; halving < HALVINGS && lowest < bar; halving++, step /= 2) {
        for (double other : new double[] {1 / (1 / period - step), 1 / (1 / period + step)}) {
          double deviance = deviance(joined(without, other), weights);
          if (deviance < lowest - REFINING_GAIN) {
            lowest = deviance;
            period = other;
          }
        }
      }
      if (lowest < bar - leastGain) {
        kept =
            kept.length > 0 && period > OWN_CYCLE * kept[0]
                ? new double[] {kept[0], period}
                : new double[] {period};
        bar = lowest;
      }
    }
    return kept;
  }

  private double span() {
    return positions[positions.length - 1] - positions[0];
  }

  /**
   * A whole multiple of the longest known period, as a week is of a day, or else of the spacing, if
   * the series is too short to tell the difference.
   */
  private double rounded(double period) {
    double unit = Arrays.stream(known).filter(own -> own < period).max().orElse(spacing);
    double multiple = unit * Math.rint(period / unit);
    return Math.abs(span() / multiple - span() / period) < FIRST_STEP ? multiple : period;
  }

  /** All but the new cycle: noise, rough and smooth change at any scale, and the known cycles. */
  private List<Shape> background() {
    List<Shape> shapes = new ArrayList<>();
    shapes.add(Shape.WHITE);
    double widest = 4 * Math.max(proposals[proposals.length - 1], 4 * spacing);
    for (double width = spacing / 2; width < widest; width *= 2.5) {
      shapes.add(Shape.of(Kernel.EXPONENTIAL, 4 * width));
      shapes.add(Shape.of(Kernel.GAUSSIAN, width));
    }
    Arrays.stream(known).forEach(period -> shapes.addAll(Cycles.shapes(period, spacing)));
    return shapes;
  }

  /** Below 1 where excerpts share samples: their series may be alike, so a sample counts once. */
  private static double independence(List<Excerpt> excerpts) {
    Map<Double, Double> counts = new LinkedHashMap<>();
    excerpts.forEach(
        own -> Arrays.stream(own.positions).forEach(at -> counts.merge(at, own.series, Math::max)));
    return counts.values().stream().mapToDouble(count -> count).sum()
        / excerpts.stream().mapToDouble(own -> own.series * own.positions.length).sum();
  }

  /** By excerpt and shape. */
  private List<List<double[][]>> components(List<Shape> shapes) {
    return excerpts.stream()
        .map(excerpt -> excerpt.components(shapes))
        .collect(Collectors.toList());
  }

  private List<List<double[][]>> joined(List<List<double[][]>> others, double period) {
    List<List<double[][]>> all = components(Cycles.shapes(period, spacing));
    IntStream.range(0, all.size()).forEach(e -> all.get(e).addAll(0, others.get(e)));
    return all;
  }

  private double[] fit(List<List<double[][]>> components) {
    List<VarianceComponents.Slope> slopes =
        IntStream.range(0, excerpts.size())
            .mapToObj(e -> VarianceComponents.slope(components.get(e), excerpts.get(e).gram))
            .collect(Collectors.toList());
    return VarianceComponents.fit(
        RestrictedLikelihood.evenWeights(components.get(0), excerpts.get(0).gram),
        ROUNDS,
        weights -> {
          double[][] sides = new double[2][weights.length];
          for (int e = 0; e < excerpts.size(); e++) {
            sides = Matrices.plus(sides, excerpts.get(e).series, slopes.get(e).at(weights));
          }
          return sides;
        });
  }

  private double deviance(List<List<double[][]>> components, double[] weights) {
    double sum = 0;
    for (int e = 0; e < excerpts.size(); e++) {
      Excerpt own = excerpts.get(e);
      sum +=
          own.series
              * RestrictedLikelihood.deviance(
                  VarianceComponents.sum(components.get(e), weights), own.gram);
    }
    return independence * sum;
  }

  /** Some samples of some series. */
  private static final class Excerpt {
    final double[] positions;

    /** Of the differences, scaled to a mean square of 1, with some noise added. */
    final double[][] gram;

    /** How many independent series it is worth, (tr G)² / tr G²; 0 if nothing changes. */
    final double series;

    Excerpt(double[] all, float[][] values, int[] samples, List<Integer> members) {
      positions = Arrays.stream(samples).mapToDouble(i -> all[i]).toArray();
      double[][] differences = new double[samples.length - 1][members.size()];
      for (int g = 0; g < differences.length; g++) {
        float[] before = values[samples[g]];
        float[] after = values[samples[g + 1]];
        Arrays.setAll(differences[g], k -> (double) after[members.get(k)] - before[members.get(k)]);
      }
      double[][] products = Matrices.gram(differences);
      double trace = Matrices.trace(products);
      gram =
          Matrices.plus(
              Matrices.scaled(products, products.length / trace),
              NOISE,
              components(Collections.singletonList(Shape.WHITE)).get(0));
      series =
          trace > 0
              ? Math.min(MOST_SERIES, gram.length * gram.length / Matrices.dot(gram, gram))
              : 0;
    }

    List<double[][]> components(List<Shape> shapes) {
      return shapes.stream()
          .map(shape -> RestrictedLikelihood.ofDifferences(positions, (a, b) -> shape.at(a - b)))
          .collect(Collectors.toList());
    }
  }
}
