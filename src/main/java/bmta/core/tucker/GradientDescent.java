package bmta.core.tucker;

import bmta.core.linalg.Matrices;
import bmta.core.runtime.Messages;
import bmta.core.tucker.Objective.Block;
import bmta.model.BmtaException;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The paper's solver: from a standard normal start, one gradient step on each block in turn.
 *
 * <p>With a step from the user, that is all. Otherwise each gradient is divided by its block's
 * curvature and the step is halved until the objective falls: plain steps crawl, because the
 * components of real stacks differ in size by orders of magnitude.
 */
final class GradientDescent {
  private static final int DEFAULT_SWEEPS = 500;
  private static final int HALVINGS = 20;

  /**
   * Descent can end in a local minimum, so where that is cheap the best of several starts is kept.
   */
  private static final int STARTS = 3;

  /** Descent ends when this many sweeps together take less than a share of TOLERANCE off. */
  private static final int PATIENCE = 10;

  private static final double TOLERANCE = 1e-4;

  private final Tensor tensor;
  private final int[] ranks;
  private final boolean shared;
  private final Settings settings;

  /** The ranks are those of y, x and the axis. */
  GradientDescent(Tensor tensor, int[] ranks, boolean shared, Settings settings) {
    this.tensor = tensor;
    this.ranks = ranks;
    this.shared = shared;
    this.settings = settings;
  }

  /** Random blocks, scaled so that the model has about the norm of the data. */
  Objective start(Random random) {
    Map<Block, double[][]> blocks = new EnumMap<>(Block.class);
    blocks.put(
        Block.CORE, normal(ranks[2] * ranks[0], ranks[1], ranks[2] * ranks[0] * ranks[1], random));
    blocks.put(Block.Y, normal(ranks[0], tensor.height, tensor.height, random));
    blocks.put(Block.AXIAL, normal(ranks[2], tensor.planes.length, tensor.planes.length, random));
    if (!shared) {
      blocks.put(Block.X, normal(ranks[1], tensor.width, tensor.width, random));
    }
    return new Objective(tensor, shared, blocks);
  }

  private static double[][] normal(int rows, int columns, int divisor, Random random) {
    return Matrices.scaled(Subspace.random(rows, columns, random), 1 / Math.sqrt(divisor));
  }

  Tucker solve() {
    Random random = new Random(settings.seed());
    int starts = tensor.isSmall() && !settings.step().isPresent() ? STARTS : 1;
    return IntStream.range(0, starts)
        .mapToObj(unused -> descend(start(random)))
        .min(Comparator.comparingDouble(model -> model.history[model.history.length - 1]))
        .get();
  }

  private Tucker descend(Objective start) {
    Objective objective = start;
    double initial = objective.value();
    double[] history = new double[settings.iterations().orElse(DEFAULT_SWEEPS)];
    int done = 0;
    while (done < history.length
        && (done <= PATIENCE
            || Math.abs(history[done - 1 - PATIENCE] - history[done - 1])
                > TOLERANCE * history[done - 1] + 1e-15)) {
      for (Block block : Block.values()) {
        if (!shared || block != Block.X) {
          objective = step(objective, block);
        }
      }
      double value = objective.value();
      if (!(value <= 2 * initial)) {
        throw new BmtaException(
            "Gradient descent diverged with step="
                + Messages.number(settings.step().orElse(1))
                + ". Use a smaller step, or leave step out to have it chosen.");
      }
      history[done++] = Math.max(0, value);
    }
    return new Tucker(
        Tensor.each(
            objective.core(), slice -> Matrices.scaled(slice, Math.sqrt(tensor.squaredNorm))),
        objective.get(Block.Y),
        objective.get(Block.X),
        objective.get(Block.AXIAL),
        Arrays.copyOf(history, done));
  }

  private Objective step(Objective objective, Block block) {
    double[][] now = objective.get(block);
    if (settings.step().isPresent()) {
      return objective.with(
          block, Matrices.plus(now, -settings.step().getAsDouble(), objective.gradient(block)));
    }
    double[][] direction = objective.scaledGradient(block);
    double before = objective.value();
    for (int halvings = 0; halvings < HALVINGS; halvings++) {
      Objective next =
          objective.with(block, Matrices.plus(now, -Math.scalb(1.0, -halvings), direction));
      if (next.value() <= before + 1e-15) {
        return next;
      }
    }
    return objective;
  }
}
