package bmta.core.partial;

import bmta.core.estimate.Feature;
import bmta.core.estimate.Findings;
import bmta.core.plane.Pixels;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.core.samples.Channel;
import java.util.BitSet;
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

  /** The share of the pixels that may be filled around a sample that is checked as a whole. */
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

  /** Fills every sample now, on all threads, if there is room to keep them. */
  public void prepare(boolean deviations) {
    int count = (readings.count + RUN - 1) / RUN;
    if (readings.channel.budget.resident) {
      Workers.stage(
          "Filling missing pixels",
          count,
          count >= 2 * Workers.threads(),
          run -> runs.get(run).get(deviations));
    }
  }

  /** A sample with its holes filled; the caller must not change it. */
  public float[] plane(int sample) {
    float[] plane = readings.planes.get(sample);
    return holes(sample) == 0
        ? plane
        : spread(runs.get(sample / RUN).get(false)[sample % RUN].values, sample, plane.clone());
  }

  /** A new plane with the deviations of a sample's holes, and zero elsewhere. */
  public float[] deviation(int sample) {
    float[] plane = new float[readings.planes.pixels()];
    return holes(sample) == 0
        ? plane
        : spread(runs.get(sample / RUN).get(true)[sample % RUN].deviations, sample, plane);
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
    private Estimate[] packed = {};
    private boolean hasDeviations;

    Fills(int first) {
      samples = IntStream.range(first, Math.min(readings.count, first + RUN)).toArray();
    }

    synchronized Estimate[] get(boolean deviations) {
      if (packed.length == 0 || (deviations && !hasDeviations)) {
        hasDeviations = deviations || model.main().blend(candidate -> true).needsDeviations();
        Estimate[] planes = model.fill(readings, samples, hasDeviations);
        for (int k = 0; k < planes.length; k++) {
          int[] holes = filled(samples[k]).stream().toArray();
          planes[k] =
              new Estimate(
                  Pixels.pick(planes[k].values, holes),
                  hasDeviations ? Pixels.pick(planes[k].deviations, holes) : new float[0]);
        }
        packed = planes;
      }
      return packed;
    }
  }

  /** The periods of the cycles, in positions. */
  public double[] periods() {
    return model.periods();
  }

  /** Adds the figures of the fit. */
  public void describe(Findings findings) {
    model.describe(findings);
  }
}
