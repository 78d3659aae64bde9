package bmta.core.partial;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Feature;
import bmta.core.estimate.Findings;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.core.samples.Channel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The samples with their holes filled. Holes are filled when they are first asked for. */
public final class Completion {
  /** The planes that one thread needs while it fills a run of samples. */
  private static final double SCRATCH_PLANES = 36;

  private static final int RUN = LocalKriging.RUN;

  /** The samples on each side that carry most of the weight in a prediction. */
  static final int NEAR = 2;

  /**
   * A sample is left out as a whole slice if the samples around it lack less than this share of the
   * pixels.
   */
  private static final double NEARLY_WHOLE = 0.2;

  final HoleModel model;

  /**
   * Whether a feature differs from slice to slice, and so says something of slices without
   * readings.
   */
  final boolean guided;

  private final Readings readings;
  private final int beyond;

  /** By run of samples, the values of the holes in the order of their pixels. */
  private final Cache<Fills> runs;

  /** Whether the deviations of all samples will be asked for. It changes no result. */
  private volatile boolean everyDeviation;

  private Completion(HoleModel model, boolean guided) {
    this.guided = guided;
    this.model = model;
    readings = model.readings;
    beyond = readings.unvisited.cardinality();
    int count = (readings.count + RUN - 1) / RUN;
    runs = new Cache<>(count, run -> new Fills(RUN * run));
  }

  /** Fits a channel's readings, if any pixel of its samples is to be filled or a feature varies. */
  public static Optional<Completion> fit(Channel channel, List<Feature> features) {
    boolean guided =
        channel.axis.count() > 1
            && channel.axis.unmeasured().length > 0
            && features.stream().anyMatch(Feature::varies);
    if (!channel.hasHolesToFill() && !guided) {
      if (!features.isEmpty()) {
        channel.warnings.add(
            "The guide, transmitters and walls were not used, since every place that gets a value was measured in every sample. They help with fill=everywhere, with holes, and where a guide has one plane for each slice.");
      }
      return Optional.empty();
    }
    Readings readings = Readings.of(channel);
    Memory.require(
        SCRATCH_PLANES * readings.planes.bytes(),
        "Filling " + Messages.number(readings.toFill()) + " missing pixels",
        "crop or bin the stack");
    HoleModel model = HoleFit.fit(readings, features);
    model.warning().ifPresent(channel.warnings::add);
    return Optional.of(new Completion(model, guided));
  }

  /** The number of pixels that are filled in a sample. */
  public int holes(int sample) {
    return readings.holes(sample) + beyond;
  }

  /**
   * Announces a pass over the outputs. The samples in their range are filled now, on all threads,
   * if there is room to keep them.
   */
  public void prepare(boolean deviations) {
    if (deviations) {
      everyDeviation = true;
    }
    Axis axis = readings.channel.axis;
    DoubleSummaryStatistics range = Arrays.stream(axis.targets).summaryStatistics();
    int first = axis.gapAt(range.getMin()) / RUN;
    int count = Math.min(axis.gapAt(range.getMax()) + 1, readings.count - 1) / RUN - first + 1;
    if (readings.channel.budget.resident) {
      Workers.stage(
          "Filling missing pixels",
          count,
          count >= 2 * Workers.threads(),
          k -> runs.get(first + k).get(RUN * (first + k), deviations));
    }
  }

  /** A sample with its holes filled; the caller must not change it. */
  public float[] plane(int sample) {
    float[] plane = readings.planes.get(sample);
    return holes(sample) == 0
        ? plane
        : spread(runs.get(sample / RUN).get(sample, false).values, sample, plane.clone());
  }

  /** A new plane with the deviations of a sample's holes, and zero elsewhere. */
  public float[] deviation(int sample) {
    float[] plane = new float[readings.planes.pixels()];
    return holes(sample) == 0
        ? plane
        : spread(runs.get(sample / RUN).get(sample, true).deviations, sample, plane);
  }

  /** The pixels that are filled in a sample, in a new set. */
  BitSet filled(int sample) {
    BitSet holes = readings.lacking(sample);
    holes.or(readings.unvisited);
    return holes;
  }

  private float[] spread(float[] packed, int sample, float[] plane) {
    BitSet holes = filled(sample);
    for (int p = holes.nextSetBit(0), k = 0; p >= 0; p = holes.nextSetBit(p + 1)) {
      plane[p] = packed[k++];
    }
    return plane;
  }

  /** The pixels that the samples around one lack, and may have got from it. */
  private BitSet filledNear(int sample) {
    BitSet filled = new BitSet();
    for (int i = Math.max(0, sample - NEAR);
        i <= Math.min(readings.count - 1, sample + NEAR);
        i++) {
      filled.or(readings.lacking(i));
    }
    return filled;
  }

  /** Whether most pixels were read in all the samples around one. */
  public boolean isNearlyWholeAround(int sample) {
    return filledNear(sample).cardinality() < NEARLY_WHOLE * readings.places;
  }

  /** Sets to NaN, in place, the pixels of a plane that were filled in the samples around one. */
  public float[] withoutFilledNear(int sample, float[] plane) {
    filledNear(sample).stream().forEach(p -> plane[p] = Float.NaN);
    return plane;
  }

  /** The holes of one run of samples. */
  private final class Fills {
    private final int[] samples;
    private final Estimate[] packed = new Estimate[RUN];

    Fills(int first) {
      samples = IntStream.range(first, Math.min(readings.count, first + RUN)).toArray();
    }

    /**
     * Samples of a run share their systems, so they are filled together, unless one is only probed.
     */
    synchronized Estimate get(int sample, boolean deviations) {
      Estimate known = packed[sample % RUN];
      if (known == null || (deviations && !known.hasDeviations())) {
        int[] some = deviations && !everyDeviation ? new int[] {sample} : samples;
        Estimate[] planes =
            model.fill(
                readings, some, deviations || model.main().blend(any -> true).needsDeviations());
        for (int k = 0; k < some.length; k++) {
          packed[some[k] % RUN] = planes[k].pick(filled(some[k]).stream().toArray());
        }
      }
      return packed[sample % RUN];
    }
  }

  /** The periods of the cycles, in the user's coordinates. */
  public double[] periods() {
    return model.periods();
  }

  /** Adds the figures of the fit. */
  public void describe(Findings findings) {
    model.describe(findings);
  }
}
