package bmta.data.stack;

import bmta.core.plane.Planes;
import bmta.core.runtime.Cache;
import bmta.model.BmtaException;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The pixels that {@code damaged=} marks. They become holes, in every channel of their slice. */
public final class Damage {
  /** The stack's selection, on the slice that it belongs to, or else on the one in view. */
  public static final Damage SELECTION = new Damage(Damage::selected);

  private final Function<Cube, IntFunction<BitSet>> marks;

  private Damage(Function<Cube, IntFunction<BitSet>> marks) {
    this.marks = marks;
  }

  /** By plane of a cube, from 0: the marked pixels, of which there must be some. */
  IntFunction<BitSet> in(Cube cube) {
    IntFunction<BitSet> marked = marks.apply(cube);
    if (IntStream.range(0, cube.stored.count).mapToObj(marked).allMatch(BitSet::isEmpty)) {
      throw new BmtaException(
          "damaged= marks no pixel of "
              + cube.title
              + ". Mark the damage within the stack, or leave the option out.");
    }
    return marked;
  }

  /** Every pixel that a mask touches. */
  public static Damage of(Layer mask) {
    return new Damage(cube -> touched(mask, cube));
  }

  /** Selections, each on its own slice. One that has none counts on all. */
  public static Damage of(List<Roi> selections) {
    return new Damage(cube -> drawn(selections, cube));
  }

  private static IntFunction<BitSet> touched(Layer mask, Cube cube) {
    int planes = cube.stored.count;
    Planes shares =
        mask.withPlanes("one plane, or one for each slice", 1, planes, planes / channels(cube))
            .shares(cube);
    Cache<BitSet> marks =
        new Cache<>(shares.count, k -> Masks.where(shares.get(k), share -> share > 0));
    return plane -> marks.get(plane / (planes / shares.count));
  }

  private static IntFunction<BitSet> selected(Cube cube) {
    if (!cube.about.display.selection.isPresent()) {
      throw new BmtaException(
          "damaged=roi needs a selection, but "
              + cube.title
              + " has none. Draw around the damage, or give a mask.");
    }
    Roi roi = (Roi) cube.about.display.selection.get().clone();
    if (roi.getPosition() == 0 && !roi.hasHyperStackPosition()) {
      roi.setPosition(cube.about.display.shownPlane + 1);
    }
    return drawn(Collections.singletonList(roi), cube);
  }

  private static IntFunction<BitSet> drawn(List<Roi> selections, Cube cube) {
    Rectangle bounds = new Rectangle(cube.stored.width, cube.stored.height);
    BitSet[] marks = new BitSet[cube.stored.count / channels(cube)];
    Arrays.setAll(marks, slice -> new BitSet());
    for (Roi roi : selections) {
      BitSet pixels = new BitSet();
      Arrays.stream(roi.getContainedPoints())
          .filter(bounds::contains)
          .forEach(point -> pixels.set(point.y * bounds.width + point.x));
      IntStream.range(0, marks.length)
          .filter(slice -> liesOn(roi, cube, slice))
          .forEach(slice -> marks[slice].or(pixels));
    }
    return plane -> marks[plane / channels(cube)];
  }

  /** The planes that make one slice. In a plain stack that is one, whatever ImageJ calls them. */
  private static int channels(Cube cube) {
    return cube.isHyperstack() ? cube.size(StackAxis.C) : 1;
  }

  /** Whether a selection belongs to a slice, where depth counts faster than time. */
  private static boolean liesOn(Roi roi, Cube cube, int slice) {
    if (!roi.hasHyperStackPosition()) {
      return roi.getPosition() <= 0 || (roi.getPosition() - 1) / channels(cube) == slice;
    }
    int z = roi.getZPosition();
    int t = roi.getTPosition();
    if (!cube.isHyperstack()) {
      int own = Math.max(cube.size(StackAxis.C) > 1 ? roi.getCPosition() : 0, Math.max(z, t));
      return own == 0 || own == slice + 1;
    }
    int depths = cube.size(StackAxis.Z);
    return (z == 0 || z == slice % depths + 1) && (t == 0 || t == slice / depths + 1);
  }
}
