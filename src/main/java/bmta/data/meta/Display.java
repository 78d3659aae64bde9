package bmta.data.meta;

import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.LUT;
import java.util.Optional;
import java.util.function.Supplier;

/** How ImageJ shows a stack. No fit depends on it, and a result inherits it. */
public final class Display implements Cloneable {

  /**
   * By channel, or one for all, each with its range in stored numbers. None means grey. They are
   * made on demand, since the first of them starts AWT.
   */
  public Supplier<LUT[]> luts = () -> new LUT[0];

  /** ImageJ's mode of a composite image; 0 for any other image. */
  public int compositeMode;

  /** Whether it has a slider for each dimension, even if it has only one. */
  public boolean hyperstack;

  /** Whether the stored numbers are indices into a palette whose order means nothing. */
  public boolean indexed;

  public Optional<Roi> selection = Optional.empty();

  /** The plane in view, from 0. */
  public int shownPlane;

  public Optional<Overlay> overlay = Optional.empty();

  /** For what a {@link Description} does not name, such as the formula of its table of values. */
  public Calibration calibration = new Calibration();

  /** Sets one colour table, and the range of stored numbers that it spans. */
  public void show(LUT lut, double[] range) {
    show(ranged(lut, range[0], range[1]));
  }

  /** Sets colour tables that have their ranges. */
  public void show(LUT... tables) {
    luts = () -> tables;
  }

  /** A copy of a colour table with another range. */
  public static LUT ranged(LUT lut, double min, double max) {
    LUT copy = (LUT) lut.clone();
    copy.min = min;
    copy.max = max;
    return copy;
  }

  @Override
  protected Display clone() throws CloneNotSupportedException {
    return (Display) super.clone();
  }
}
