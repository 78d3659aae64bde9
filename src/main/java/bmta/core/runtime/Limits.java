package bmta.core.runtime;

import bmta.model.BmtaException;

/** The sizes beyond which input is refused at once. They lie well above real use. */
public final class Limits {
  /** Planes in a stack, and entries in a list. */
  public static final int SLICES = 1_000_000;

  /** Pixels in a plane: 16,384 by 16,384, less one, so that its doubles fit one array of bytes. */
  public static final int PIXELS = (1 << 28) - 1;

  private Limits() {}

  /** Refuses a stack that is empty or too large. */
  public static void checkStack(double width, double height, double planes) {
    if (width < 1 || height < 1 || planes < 1) {
      throw new BmtaException("The stack is empty. It needs at least one slice of one pixel.");
    }
    if (width * height > PIXELS) {
      throw new BmtaException(
          "A plane of "
              + Messages.number(width)
              + " x "
              + Messages.number(height)
              + " pixels exceeds the limit of "
              + PIXELS
              + " pixels. Crop the stack.");
    }
    checkCount(planes, "The stack");
  }

  /** Refuses more than {@link #SLICES} of something. */
  public static void checkCount(double count, String what) {
    if (!(count <= SLICES)) {
      throw new BmtaException(
          what
              + " comes to "
              + Messages.number(count)
              + " slices, above the limit of "
              + SLICES
              + ". Ask for fewer.");
    }
  }
}
