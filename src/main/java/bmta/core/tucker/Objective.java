package bmta.core.tucker;

import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The squared distance from a tensor, scaled to unit norm, to the Tucker model of some blocks, and
 * its gradient by each block. The factors need not be orthonormal.
 */
final class Objective {
  /** The unknowns. The core is one matrix, with the rows of its slices one below the other. */
  enum Block {
    CORE,
    Y,
    X,
    AXIAL
  }

  private final Tensor tensor;
  private final boolean shared;
  private final Map<Block, double[][]> blocks;

  /** Y P for each plane P of the scaled tensor. */
  private final double[][][] projected;

  /** Y P X' for each of them. */
  private final double[][][] cores;

  /** With a shared factor, X is Y. */
  Objective(Tensor tensor, boolean shared, Map<Block, double[][]> blocks) {
    this(tensor, shared, blocks, unit(tensor, tensor.alongY(blocks.get(Block.Y))));
  }

  private Objective(
      Tensor tensor, boolean shared, Map<Block, double[][]> blocks, double[][][] projected) {
    this.tensor = tensor;
    this.shared = shared;
    this.blocks = blocks;
    this.projected = projected;
    double[][] x = blocks.get(shared ? Block.Y : Block.X);
    cores = Tensor.each(projected, matrix -> Matrices.timesTransposed(matrix, x));
  }

  private static double[][][] unit(Tensor tensor, double[][][] stack) {
    return Tensor.each(stack, matrix -> Matrices.scaled(matrix, 1 / Math.sqrt(tensor.squaredNorm)));
  }

  double[][] get(Block block) {
    return blocks.get(shared && block == Block.X ? Block.Y : block);
  }

  /** The objective with one block replaced. */
  Objective with(Block block, double[][] value) {
    Map<Block, double[][]> changed = new EnumMap<>(blocks);
    changed.put(block, value);
    return block == Block.Y
        ? new Objective(tensor, shared, changed)
        : new Objective(tensor, shared, changed, projected);
  }

  /** The core's slices. */
  double[][][] core() {
    return unstack(get(Block.CORE));
  }

  private double[][][] unstack(double[][] rows) {
    int size = get(Block.Y).length;
    double[][][] slices = new double[rows.length / size][][];
    Arrays.setAll(slices, z -> Arrays.copyOfRange(rows, z * size, (z + 1) * size));
    return slices;
  }

  double value() {
    return 1
        - 2 * Matrices.dot(get(Block.CORE), pull(Block.CORE))
        + Matrices.dot(get(Block.CORE), throughGrams(get(Block.CORE), Matrices::gram));
  }

  /** The gradient by one block: twice its curvature times the block, less twice the data's pull. */
  double[][] gradient(Block block) {
    double[][] own =
        block == Block.CORE
            ? throughGrams(get(block), Matrices::gram)
            : Matrices.times(curvature(block), get(block));
    return Matrices.scaled(Matrices.plus(own, -1, pull(block)), 2);
  }

  /** The gradient divided by the block's curvature, so that a step of 1 suits any data. */
  double[][] scaledGradient(Block block) {
    double[][] half = Matrices.scaled(gradient(block), 0.5);
    return block == Block.CORE
        ? throughGrams(half, factor -> Decompositions.pseudoInverse(Matrices.gram(factor)))
        : Matrices.times(Decompositions.pseudoInverse(curvature(block)), half);
  }

  /** Something shaped like the core, multiplied along each mode by a function of its factor. */
  private double[][] throughGrams(double[][] core, UnaryOperator<double[][]> function) {
    double[][] left = function.apply(get(Block.Y));
    double[][] right = function.apply(get(Block.X));
    return Tensor.rows(
        Tensor.mix(
            function.apply(get(Block.AXIAL)),
            Tensor.each(
                unstack(core), slice -> Matrices.times(Matrices.times(left, slice), right))));
  }

  /** The paper's B B' for a factor; a shared one gets the sum over both directions. */
  private double[][] curvature(Block block) {
    double[][][] core = core();
    double[][] gramY = Matrices.gram(get(Block.Y));
    double[][] gramX = Matrices.gram(get(Block.X));
    if (block == Block.AXIAL) {
      return Matrices.timesTransposed(
          Tensor.flat(core),
          Tensor.flat(
              Tensor.each(core, slice -> Matrices.times(Matrices.times(gramY, slice), gramX))));
    }
    double[][][] mixed = Tensor.mix(Matrices.gram(get(Block.AXIAL)), core);
    return byDirection(
        block,
        () -> contract(flip(core), Tensor.each(flip(mixed), slice -> Matrices.times(gramX, slice))),
        () -> contract(core, Tensor.each(mixed, slice -> Matrices.times(gramY, slice))));
  }

  /** The tensor contracted with everything but the block. */
  private double[][] pull(Block block) {
    double[][] axial = get(Block.AXIAL);
    switch (block) {
      case CORE:
        return Tensor.rows(Tensor.mix(axial, cores));
      case AXIAL:
        return Matrices.timesTransposed(Tensor.flat(core()), Tensor.flat(cores));
      default:
        return byDirection(
            block,
            () ->
                contract(
                    flip(core()), Tensor.mix(axial, unit(tensor, tensor.alongX(get(Block.X))))),
            () -> contract(core(), Tensor.mix(axial, projected)));
    }
  }

  private double[][] byDirection(
      Block block, Supplier<double[][]> forY, Supplier<double[][]> forX) {
    if (shared) {
      return Matrices.plus(forY.get(), 1, forX.get());
    }
    return block == Block.Y ? forY.get() : forX.get();
  }

  private static double[][][] flip(double[][][] stack) {
    return Tensor.each(stack, Matrices::transpose);
  }

  /** The sum over z of a[z]' b[z]. */
  private static double[][] contract(double[][][] a, double[][][] b) {
    return Matrices.times(Matrices.transpose(Tensor.rows(a)), Tensor.rows(b));
  }
}
