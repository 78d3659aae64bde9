package bmta.core.partial;

import java.util.Arrays;

/**
 * How much work goes into each hole. It follows from the stack alone, never from the machine. A
 * large stack gets fewer readings for each block, and one predictor instead of a blend.
 */
final class Effort {
  /** Up to so many holes, each gets all the work that still pays. */
  private static final double FEW_HOLES = 1 << 20;

  /** In pixels of all samples. */
  private static final double SMALL_STACK = 1 << 14;

  /** From this share of readings on, a block has plenty in its own slices. */
  private static final double DENSE = 0.25;

  private static final int WIDEST_BLOCK = 16;

  /** Wider blocks are quicker, but leave fewer of their readings for the surroundings. */
  private static final double NEIGHBOURS_FOR_ONE_INSIDE = 6;

  /** Whether there are enough holes to be worth every predictor, and the memory that they need. */
  final boolean patchy;

  final int probes;
  final int fittedGroups;
  final int rounds;

  /** Whether the stack is small enough for a blend of predictors with many readings each. */
  final boolean thorough;

  /** The pixels to fill, in all samples. */
  private final double work;

  /** The share of the pixels that were read, in the samples that are being filled. */
  private final double density;

  private final PartialSamples readings;

  Effort(PartialSamples readings) {
    this.readings = readings;
    int[] partial = readings.withHoles();
    double voxels = (double) readings.count * readings.planes.pixels();
    double holes = readings.shareOfHoles() * readings.count * readings.places();
    boolean allSurveys = Arrays.stream(partial).allMatch(readings::isSurvey);
    patchy =
        voxels > (1 << 24)
            ? readings.shareOfHoles() > 0.1
            : readings.shareOfHoles() > 0.02 || !allSurveys;
    work = holes + (double) readings.count * readings.beyond.cardinality();
    thorough = work <= FEW_HOLES;
    // A small stack has too few readings for many probes to say more than a few would.
    double small = Math.min(1, voxels / SMALL_STACK);
    boolean many = patchy || work > 1 << 14;
    probes = (int) Math.max(200, many ? 1500 * small : 0);
    fittedGroups = (int) Math.max(40, many ? 350 * small : 0);
    rounds = many ? 16 : 12;
    density =
        Arrays.stream(partial).mapToDouble(readings::read).average().orElse(readings.places())
            / readings.planes.pixels();
  }

  /** Blocks for kriging the readings themselves. */
  Blocks direct() {
    int depth = !patchy ? 1 : density < DENSE || !thorough ? Completion.RUN : 2;
    Blocks blocks = blocks(depth, neighbours());
    return 2 * readings.places() < readings.planes.pixels() ? blocks.following(readings) : blocks;
  }

  /** Time grows with their square. Under clouds, with no whole slice to lean on, most pay. */
  private int neighbours() {
    if (!thorough) {
      return work <= 4 * FEW_HOLES ? 56 : 40;
    }
    boolean cloudy = patchy && density >= DENSE && readings.withHoles().length == readings.count;
    return cloudy && work <= FEW_HOLES / 4 ? 192 : 128;
  }

  /** Blocks for the residuals of the surveys. */
  Blocks betweenSurveys() {
    return blocks(Completion.RUN, thorough ? 64 : 40);
  }

  /** Blocks for the residuals of the courses. */
  Blocks withinSlice() {
    return blocks(1, thorough ? 24 : 20);
  }

  /** The widest block in which a small part of the neighbours are expected. */
  private Blocks blocks(int depth, int neighbours) {
    int side = Blocks.NARROWEST;
    while (side < WIDEST_BLOCK
        && density * depth * 4 * side * side < neighbours / NEIGHBOURS_FOR_ONE_INSIDE) {
      side *= 2;
    }
    return new Blocks(side, thorough && side > Blocks.NARROWEST, depth, neighbours);
  }
}
