package bmta.data.stack;

import bmta.core.plane.Planes;
import java.util.BitSet;
import java.util.function.DoublePredicate;

/** Sets of pixels, from planes and onto them. */
final class Masks {
  private Masks() {}

  /** The pixels whose values pass a test. */
  static BitSet where(float[] plane, DoublePredicate test) {
    BitSet pixels = new BitSet();
    for (int p = 0; p < plane.length; p++) {
      if (test.test(plane[p])) {
        pixels.set(p);
      }
    }
    return pixels;
  }

  /** Gives some pixels of a plane a value, in place. */
  static float[] paint(float[] plane, BitSet pixels, float value) {
    pixels.stream().forEach(p -> plane[p] = value);
    return plane;
  }

  /** One plane as large as some others, which is 1 at some pixels and 0 elsewhere. */
  static Planes plane(Planes shape, BitSet pixels) {
    float[] mask = paint(new float[shape.pixels()], pixels, 1);
    return shape.with(1, unused -> mask);
  }
}
