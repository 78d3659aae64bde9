package bmta.data.io;

import bmta.data.stack.LazyStack;
import bmta.data.stack.PixelType;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Planes of other stacks in a new order. Where there is none, the plane is blank, and so a gap. */
final class GatheredStack extends LazyStack {
  private final IntFunction<Optional<LazyStack>> source;
  private final IntUnaryOperator indexInSource;

  GatheredStack(
      LazyStack like,
      int count,
      IntFunction<Optional<LazyStack>> source,
      IntUnaryOperator indexInSource) {
    super(like.getWidth(), like.getHeight(), count, like.type);
    this.source = source;
    this.indexInSource = indexInSource;
  }

  private double[] blank() {
    double[] values = new double[getWidth() * getHeight()];
    Arrays.fill(values, type.nearest(Double.NaN));
    return values;
  }

  @Override
  public Object pixels(int index) {
    Optional<LazyStack> stack = source.apply(index);
    if (stack.isPresent()) {
      return stack.get().pixels(indexInSource.applyAsInt(index));
    }
    return type == PixelType.RGB ? new int[getWidth() * getHeight()] : type.pixels(blank());
  }

  @Override
  public double[] exact(int index) {
    return source
        .apply(index)
        .map(stack -> stack.exact(indexInSource.applyAsInt(index)))
        .orElseGet(this::blank);
  }
}
