package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.linalg.Indices;
import bmta.core.linalg.Quantiles;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds bad frames: dark, dimmed, saturated, half-written or pure noise, alone or in runs.
 *
 * <p>A fault starts and ends at once, and the scene then goes on as before. A real event that
 * fades, stays or touches only a small part of the plane is none.
 */
public final class BadFrameDetector {
  /** As many as the survey of the samples keeps, so that both name the same slices. */
  private static final int PROBES = 512;

  /** A jump is sudden if it is this many usual steps. Less finds milder faults, and real events. */
  private static final double SUDDEN = 4;

  /** The same for a summary of the plane, whose steps have longer tails. */
  private static final double SUDDEN_IN_SUMMARY = 6;

  /** The least share of brightness, of contrast or of the plane that a fault takes. */
  private static final double SHARE = 0.12;

  /** Bounds the search for the end of a run. */
  private static final int LONGEST_RUN = 500;

  /** How many frames to each side a frame is compared with before it counts as noise. */
  private static final int NEAR = 6;

  private static final int FEWEST = 4;

  private final double[] places;
  private final FrameProbe[] probes;
  private final int pixels;
  private final int count;
  private final BitSet bad = new BitSet();

  /** Reads a whole frame. */
  private final IntFunction<float[]> planes;

  private final double spacing;

  private BadFrameDetector(double[] places, FrameProbe[] probes, IntFunction<float[]> planes) {
    this.planes = planes;
    this.places = places;
    this.probes = probes;
    count = probes.length;
    pixels = probes[0].values.length;
    spacing = usual(g -> places[g + 1] - places[g]);
  }

  /** The input slices that look corrupt, rising. */
  static int[] find(Axis axis, float[][] probes, Planes samples) {
    return Arrays.stream(among(axis.samples, probes, samples::get))
        .map(i -> axis.slices[i])
        .sorted()
        .toArray();
  }

  /** Those of the measured slices that look corrupt, rising. Every slice has a coordinate. */
  public static int[] find(Planes slices, int[] measured, double[] coordinates) {
    int[] rising = Indices.sortedBy(Arrays.stream(measured), slice -> coordinates[slice]);
    int[] pixels = Strata.scattered(slices.pixels(), PROBES);
    float[][] probes = new float[rising.length][];
    Workers.stage(
        "Looking for bad frames",
        rising.length,
        false,
        i -> probes[i] = Pixels.pick(slices.get(rising[i]), pixels));
    double[] places = Arrays.stream(rising).mapToDouble(slice -> coordinates[slice]).toArray();
    return Arrays.stream(among(places, probes, i -> slices.get(rising[i])))
        .map(i -> rising[i])
        .sorted()
        .toArray();
  }

  /** One fault can hide the next, so the search starts again without those found. */
  private static int[] among(double[] places, float[][] probes, IntFunction<float[]> planes) {
    FrameProbe[] summed = Arrays.stream(probes).map(FrameProbe::new).toArray(FrameProbe[]::new);
    int[] good = IntStream.range(0, probes.length).toArray();
    BitSet found = new BitSet();
    while (good.length >= FEWEST && 2 * good.length > probes.length) {
      Workers.checkpoint();
      int[] left = good;
      BadFrameDetector round =
          new BadFrameDetector(
              Arrays.stream(left).mapToDouble(i -> places[i]).toArray(),
              Arrays.stream(left).mapToObj(i -> summed[i]).toArray(FrameProbe[]::new),
              i -> planes.apply(left[i]));
      if (!round.search()) {
        break;
      }
      round.bad.stream().forEach(i -> found.set(left[i]));
      good = Arrays.stream(left).filter(i -> !found.get(i)).toArray();
    }
    return found.stream().toArray();
  }

  /** Signs that say which side of a jump is the bad one go first. */
  private boolean search() {
    if (pixels >= 16) {
      double[] mean = summary(probe -> probe.mean);
      double sudden = sudden(mean);
      dips(summary(probe -> probe.variedShare), true, gap -> SHARE);
      // Cells that divide change the contrast too, but only a fault moves the mean with it.
      dips(
          summary(probe -> probe.contrast),
          false,
          gap -> Math.abs(mean[gap + 1] - mean[gap]) > sudden ? SHARE : 2 * SHARE);
      dips(summary(probe -> probe.brightness), false, gap -> SHARE);
      if (bad.isEmpty()) {
        noise(0);
      }
      if (bad.isEmpty() && pixels == PROBES) {
        // A half-written frame may end in garbage.
        noise(2 * pixels / 3);
      }
    }
    if (bad.isEmpty()) {
      departures();
    }
    return !bad.isEmpty();
  }

  private double[] summary(ToDoubleFunction<FrameProbe> of) {
    // A partly measured slice shows another part of the scene, so its summary says nothing.
    int holes = Arrays.stream(probes).mapToInt(probe -> probe.holes).min().orElse(0);
    double most = holes + SHARE / 2 * (pixels - holes);
    return Arrays.stream(probes)
        .mapToDouble(probe -> probe.holes > most ? Double.NaN : of.applyAsDouble(probe))
        .toArray();
  }

  /** The median over the gaps. */
  private double usual(IntToDoubleFunction ofGap) {
    double[] sorted =
        IntStream.range(0, count - 1).mapToDouble(ofGap).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }

  private double sudden(double[] level) {
    return SUDDEN_IN_SUMMARY * usual(g -> Math.abs(level[g + 1] - level[g]));
  }

  /**
   * Marks the runs in which a summary falls at once, by at least a share that depends on the gap,
   * stays low, and comes back at once.
   */
  private void dips(double[] level, boolean alwaysFault, IntToDoubleFunction share) {
    double sudden = sudden(level);
    double[] jumps = jumpsAlone(level, sudden);
    for (int before = 0; before < count - 1; before++) {
      double least = Math.max(sudden, share.applyAsDouble(before) * level[before]);
      if (!falls(level, before, before + 1, least) || isReturn(level, jumps, before, before + 1)) {
        continue;
      }
      int after = before + 1;
      double highest = level[after];
      int limit = Math.min(count, before + 2 + Math.min(LONGEST_RUN, count / 2));
      while (after < limit && level[before] - level[after] > (level[before] - highest) / 2) {
        highest = Math.max(highest, level[after++]);
      }
      if (after < limit && falls(level, after, after - 1, least)) {
        bad.set(before + 1, after);
        before = after - 1;
      } else if (after == count && isDeadEnd(level, before, before + 1, alwaysFault)) {
        bad.set(before + 1, count);
      }
    }
    double highest = level[0];
    for (int first = 1; first <= count / 3; highest = Math.max(highest, level[first++])) {
      double least = Math.max(sudden, share.applyAsDouble(first - 1) * level[first]);
      double fall = level[first] - level[first - 1];
      if (level[first] - highest > Math.max(least, fall / 2)
          && falls(level, first, first - 1, least)
          && !isReturn(level, jumps, first, first - 1)
          && isDeadEnd(level, first, first - 1, alwaysFault)) {
        bad.set(0, first);
      }
    }
  }

  /** A level without its slow drift: the sum of its sudden steps. */
  private static double[] jumpsAlone(double[] level, double sudden) {
    double[] jumps = new double[level.length];
    for (int i = 1; i < level.length; i++) {
      double step = level[i] - level[i - 1];
      jumps[i] = jumps[i - 1] + (Math.abs(step) > sudden ? step : 0);
    }
    return jumps;
  }

  /** Whether a fall only leads back to where most frames are, with or without the drift. */
  private static boolean isReturn(double[] level, double[] jumps, int from, int to) {
    double half = (level[from] - level[to]) / 2;
    return Stream.of(level, jumps)
        .allMatch(
            own ->
                2 * Arrays.stream(own).filter(value -> value < own[to] + half).count()
                    > own.length);
  }

  /** Whether a level falls from a frame to its neighbour, and was not on its way up or down. */
  private boolean falls(double[] level, int from, int to, double least) {
    int behind = 2 * from - to;
    double fall = level[from] - level[to];
    if (!(fall > least)) {
      return false;
    }
    if (behind < 0 || behind >= count) {
      return true;
    }
    double lead = level[behind] - level[from];
    boolean afterPeak = -lead > fall / 2 && level[from] - median(level, from) > fall / 2;
    return lead < fall / 3 && !afterPeak;
  }

  /** Of the frames around one. */
  private static double median(double[] level, int centre) {
    return Quantiles.median(
        Arrays.copyOfRange(level, Math.max(0, centre - 20), Math.min(level.length, centre + 21)));
  }

  /** A run at an end never comes back, so it must be short and have lost the scene. */
  private boolean isDeadEnd(double[] level, int good, int next, boolean alwaysFault) {
    int length = next > good ? count - next : good;
    boolean lost =
        level[next] < level[good] / 4 && !(probes[good].correlation(probes[next], 0) > 0.5);
    return length <= count / 3 && (alwaysFault || lost);
  }

  /**
   * Marks the frames with full contrast that have nothing in common with any near them, in their
   * pixels from an index on.
   */
  private void noise(int from) {
    double[] alike = new double[count - 1];
    Arrays.setAll(alike, g -> probes[g].correlation(probes[g + 1], from));
    double usual = usual(g -> alike[g]);
    double chance = 3.5 / Math.sqrt(pixels - from);
    double unlike = Math.min(chance, usual / 2);
    if (!(usual > Math.min(0.9, 2 * chance))
        || Arrays.stream(alike).noneMatch(own -> Math.abs(own) < unlike)) {
      return;
    }
    IntToDoubleFunction apart = g -> probes[g].distance(probes[g + 1], from);
    double step = usual(apart);
    for (int i = 0; i < count; i++) {
      int left = Math.max(0, i - 1);
      int right = Math.min(count - 2, i);
      boolean alone = Math.abs(alike[left]) < unlike && Math.abs(alike[right]) < unlike;
      if (alone
          && places[right + 1] - places[left] < 10 * spacing
          && probes[i].contrast > step / 2
          && Math.max(apart.applyAsDouble(left), apart.applyAsDouble(right)) > 1.15 * step
          && !resemblesAny(i, from, usual / 2)
          && !showsAScene(i, from)) {
        bad.set(i);
      }
    }
  }

  /** A scene that changes fast is like no other frame either, but its pixels are like the next. */
  private boolean showsAScene(int frame, int from) {
    float[] plane = planes.apply(frame);
    int[] left = Strata.scattered(plane.length - 1, PROBES);
    FrameProbe right =
        new FrameProbe(Pixels.pick(plane, Arrays.stream(left).map(p -> p + 1).toArray()));
    return new FrameProbe(Pixels.pick(plane, left)).correlation(right, from) > 0.5;
  }

  /** A good frame between two of noise is still like those beyond them. */
  private boolean resemblesAny(int frame, int from, double least) {
    return IntStream.range(Math.max(0, frame - NEAR), Math.min(count, frame + NEAR + 1))
        .anyMatch(
            other -> other != frame && probes[frame].correlation(probes[other], from) > least);
  }

  /**
   * Marks the runs that are far less like the frames around them than those are like each other.
   */
  private void departures() {
    double step = usual(g -> distance(g, g + 1));
    int longest = Math.max(1, Math.min(LONGEST_RUN, count / 4));
    for (int before = 0; before < count - 2; before++) {
      double nearest = distance(before, before + 1);
      if (!isBroad(before, before + 1, step)) {
        continue;
      }
      for (int after = before + 2; after < Math.min(count, before + 2 + longest); after++) {
        double across = distance(before, after);
        if (Math.min(nearest, distance(after - 1, after)) > SUDDEN * Math.max(across, step)
            && isSudden(before, step)
            && isSudden(after - 1, step)) {
          bad.set(before + 1, after);
          before = after - 1;
          break;
        }
        nearest = Math.min(nearest, across);
      }
    }
    if (bad.isEmpty()) {
      end(0, 1, step);
      end(count - 1, -1, step);
    }
  }

  /** Over a long gap the scene may change by as many usual steps. */
  private boolean isSudden(int gap, double step) {
    return distance(gap, gap + 1) > SUDDEN * step * (places[gap + 1] - places[gap]) / spacing;
  }

  /** An end has one neighbour only, so it must stand out more, and for the length of its gap. */
  private void end(int end, int inwards, double step) {
    int next = end + inwards;
    int third = next + inwards;
    double longer = Math.max(1, (places[next] - places[end]) / (places[third] - places[next]));
    double usual = Math.max(distance(next, third), step);
    if (distance(end, next) > 2 * SUDDEN * longer * usual && isBroad(end, next, step)) {
      bad.set(end);
    }
  }

  private boolean isBroad(int a, int b, double step) {
    int moved = 0;
    for (int p = 0; p < pixels; p++) {
      moved += Math.abs(probes[a].values[p] - probes[b].values[p]) > SUDDEN * step ? 1 : 0;
    }
    return moved > SHARE * (pixels - probes[a].holes) && distance(a, b) > SUDDEN * step;
  }

  private double distance(int a, int b) {
    return probes[a].distance(probes[b], 0);
  }
}
