package bmta.core.engine;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.paper.PaperEstimator;
import bmta.core.plane.Mixer;
import bmta.core.plane.Planes;
import bmta.core.runtime.Memory;
import bmta.core.tucker.Compression;
import bmta.core.tucker.LowRank;
import bmta.core.tucker.Tucker;
import bmta.model.BmtaException;
import bmta.model.Rank;
import bmta.model.Settings;
import java.util.function.Supplier;

/** Plans the Tucker fit of an estimator: its ranks, its memory, and whether it is exact. */
final class RankCut {
  /** Up to this many samples, the slices are decomposed exactly. */
  private static final int MOST_EXACT_SAMPLES = 256;

  /** Planes kept beyond the rank along the axis when the slices must be sketched. */
  private static final int OVERSAMPLING = 8;

  private static final int MOST_AXIAL_RANK = 500;

  private RankCut() {}

  static Estimator of(Estimator source, FilledChannel filled, Rank wanted, Settings settings) {
    Planes samples = filled.frames.planes;
    Axis axis = filled.channel.axis;
    Rank rank = capped(wanted, filled);
    int planes = planes(filled, rank);
    Memory.require(bytes(filled, planes, rank), "The fit at rank " + rank, "lower the rank");
    Supplier<Compression> slices =
        planes == samples.count && source instanceof PaperEstimator
            ? () -> Compression.ofWeights(((PaperEstimator) source).weights(axis.inputs), samples)
            : () -> Compression.ofSlices(source, axis, samples, planes);
    return new LowRank(
        source,
        axis,
        samples.whole(),
        slices,
        tensor -> Tucker.fit(tensor, rank, filled.channel.symmetric, settings),
        settings);
  }

  private static Rank capped(Rank wanted, FilledChannel filled) {
    Planes samples = filled.frames.planes;
    Rank rank =
        Rank.of(
            Math.min(wanted.spatial(), Math.max(samples.width, samples.height)),
            Math.min(wanted.axial(), samples.count));
    if (!rank.equals(wanted)) {
      filled.channel.warnings.add(
          "rank was capped from " + wanted + " to " + rank + ", the most that the data has.");
    }
    if (rank.axial() > MOST_AXIAL_RANK) {
      throw new BmtaException(
          "The rank along the axis exceeds the limit of "
              + MOST_AXIAL_RANK
              + ". Lower it, or use rank=full.");
    }
    return rank;
  }

  /** How many planes stand for all slices. Where the heap decides that, the user is told. */
  private static int planes(FilledChannel filled, Rank rank) {
    int all = filled.channel.axis.count();
    int sketched = Math.min(all, rank.axial() + OVERSAMPLING);
    if (all > MOST_EXACT_SAMPLES || sketched == all) {
      return sketched;
    }
    if (Memory.fits(bytes(filled, all, rank))) {
      return all;
    }
    filled.channel.warnings.add(
        "Memory is short, so the rank was fitted on a random sketch of the slices, and the values differ from the exact fit's. That needs about "
            + Memory.megabytes(bytes(filled, all, rank))
            + " MB free.");
    return sketched;
  }

  /** The compressed planes, the fitted ones and their mixes, the projections and the sketch. */
  private static double bytes(FilledChannel filled, int planes, Rank rank) {
    Planes samples = filled.frames.planes;
    return (planes + rank.axial() + 2 + Mixer.GROUP) * samples.bytes()
        + 24.0 * planes * rank.spatial() * (samples.width + samples.height)
        + 200.0 * filled.channel.axis.inputs.length * planes;
  }
}
