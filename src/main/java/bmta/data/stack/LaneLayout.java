package bmta.data.stack;

import bmta.core.runtime.Messages;
import java.util.Arrays;
import java.util.StringJoiner;

/** The planes of a cube as lanes along c, z or t: one lane for each place in the other two. */
public final class LaneLayout {
  /** The axis as the user knows it. It is x or y if the cube is resliced. */
  public final StackAxis axis;

  /** The axis of the cube along which the slices lie. */
  final StackAxis run;

  /** Width, height, channels, slices and frames. */
  private final int[] sizes;

  /** How far apart the planes of a lane are. */
  final int stride;

  LaneLayout(int[] sizes, StackAxis axis, StackAxis run) {
    this.sizes = sizes;
    this.axis = axis;
    this.run = run;
    stride = run.stride(sizes);
  }

  /** The same with so many slices along the axis. */
  LaneLayout withLength(int length) {
    int[] changed = sizes.clone();
    changed[run.dimension] = length;
    return new LaneLayout(changed, axis, run);
  }

  /** The size of one dimension; x and y are those of a slice. */
  public int size(StackAxis dimension) {
    return sizes[dimension.dimension];
  }

  /** The number of slices along the axis. */
  public int length() {
    return size(run);
  }

  /** The number of lanes, channels counting fastest. */
  public int lanes() {
    return Arrays.stream(StackAxis.values(), 2, 5)
        .filter(other -> other != run)
        .mapToInt(this::size)
        .reduce(1, (a, b) -> a * b);
  }

  /** The number of consecutive lanes that are channels of one scene. */
  int channels() {
    return run == StackAxis.C ? 1 : size(StackAxis.C);
  }

  /** The index, from 0, of one plane of a lane. */
  public int index(int lane, int step) {
    return (lane / stride * length() + step) * stride + lane % stride;
  }

  /** The lane of a plane. */
  public int laneOf(int index) {
    return index / (stride * length()) * stride + index % stride;
  }

  /** The place of a plane in its lane. */
  public int stepOf(int index) {
    return index / stride % length();
  }

  /** A lane's place, such as {@code c=2 z=3}; empty if it is the only one. */
  public String name(int lane) {
    StringJoiner name = new StringJoiner(" ");
    int rest = index(lane, 0);
    for (StackAxis other : new StackAxis[] {StackAxis.C, StackAxis.Z, StackAxis.T}) {
      if (other != run && size(other) > 1) {
        name.add(Messages.name(other) + "=" + (rest % size(other) + 1));
      }
      rest /= size(other);
    }
    return name.toString();
  }
}
