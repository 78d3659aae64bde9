package bmta.data.stack;

import bmta.core.runtime.Messages;
import java.util.StringJoiner;

/**
 * An image's planes as lanes along one axis: one lane for each place in the other dimensions.
 *
 * <p>Along x or y, a slice is made of one column or row from each plane of the stack's deepest
 * dimension, which is called the run here. Along c, z or t, the run is the axis itself.
 */
public final class LaneLayout {
  public final StackAxis axis;

  /** Width, height, channels, slices and frames. */
  private final int[] dimensions;

  private final int run;

  /** Takes {@link ImagePlus#getDimensions()}. */
  public LaneLayout(int[] dimensions, StackAxis axis) {
    this.dimensions = dimensions.clone();
    this.axis = axis;
    run = !axis.isInPlane() ? axis.dimension : dimensions[3] > 1 ? 3 : dimensions[4] > 1 ? 4 : 2;
  }

  /** The same with so many slices along the axis. */
  LaneLayout withLength(int length) {
    int[] changed = dimensions.clone();
    changed[axis.dimension] = length;
    return new LaneLayout(changed, axis);
  }

  /** The size of one dimension. */
  public int size(StackAxis dimension) {
    return dimensions[dimension.dimension];
  }

  /** The number of slices along the axis. */
  public int length() {
    return size(axis);
  }

  /** The number of planes in the whole stack. */
  public int planes() {
    return dimensions[2] * dimensions[3] * dimensions[4];
  }

  /** The number of planes in a lane. */
  public int runLength() {
    return dimensions[run];
  }

  /** The number of lanes, channels counting fastest. */
  public int lanes() {
    return planes() / runLength();
  }

  /** The number of consecutive lanes that are channels of one scene. */
  int channels() {
    return run == 2 ? 1 : dimensions[2];
  }

  private int stride() {
    return run == 2 ? 1 : run == 3 ? dimensions[2] : dimensions[2] * dimensions[3];
  }

  /** The stack index, from 0, of one plane of a lane. */
  public int index(int lane, int step) {
    return (lane / stride() * runLength() + step) * stride() + lane % stride();
  }

  /** The lane of a stack index. */
  public int laneOf(int index) {
    return index / (stride() * runLength()) * stride() + index % stride();
  }

  /** The place of a stack index in its lane. */
  public int stepOf(int index) {
    return index / stride() % runLength();
  }

  /** A lane's place, such as {@code c=2 z=3}; empty if it is the only one. */
  public String name(int lane) {
    StringJoiner name = new StringJoiner(" ");
    int rest = index(lane, 0);
    for (StackAxis other : new StackAxis[] {StackAxis.C, StackAxis.Z, StackAxis.T}) {
      if (other.dimension != run && size(other) > 1) {
        name.add(Messages.name(other) + "=" + (rest % size(other) + 1));
      }
      rest /= size(other);
    }
    return name.toString();
  }

  /** The pixels in one row of a slice. */
  int sliceWidth() {
    return dimensions[axis == StackAxis.X ? 1 : 0];
  }

  /** Along x or y: where in a plane lies a pixel of one slice's row. */
  int pixel(int slice, int along) {
    return axis == StackAxis.X ? along * dimensions[0] + slice : slice * dimensions[0] + along;
  }
}
