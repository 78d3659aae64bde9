package bmta.data.stack;

import bmta.data.meta.Description;
import bmta.data.text.Quantity;
import java.util.Arrays;
import java.util.Optional;

/** The axes of a {@link Cube}, in ImageJ's order. */
public enum StackAxis {
  X(0),
  Y(1),
  C(2),
  Z(3),
  T(4);

  /** Its place among a cube's dimensions. */
  public final int dimension;

  StackAxis(int dimension) {
    this.dimension = dimension;
  }

  /** Whether it runs across the plane, so that slices are rows or columns. */
  boolean isInPlane() {
    return this == X || this == Y;
  }

  /** How far apart neighbouring planes along c, z or t are, in a cube of some sizes. */
  int stride(int[] sizes) {
    return Arrays.stream(sizes, 2, dimension).reduce(1, (a, b) -> a * b);
  }

  /** The step that a description declares along it. */
  public Optional<Quantity> step(Description about) {
    switch (this) {
      case X:
        return about.pixelWidth;
      case Y:
        return about.pixelHeight.isPresent() ? about.pixelHeight : about.pixelWidth;
      case Z:
        return about.depthStep;
      case T:
        return about.timeStep;
      default:
        return Optional.empty();
    }
  }

  /** Declares the step along this axis. Channels have none. */
  public void setStep(Description about, Quantity step) {
    about.pixelHeight = this == Y ? Optional.of(step) : Y.step(about);
    about.pixelWidth = this == X ? Optional.of(step) : about.pixelWidth;
    about.depthStep = this == Z ? Optional.of(step) : about.depthStep;
    about.timeStep = this == T ? Optional.of(step) : about.timeStep;
  }
}
