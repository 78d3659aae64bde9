package bmta.analysis.inspect;

import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.model.Fill;
import java.util.Arrays;
import java.util.BitSet;

/** The pixels that the slices of a lane lack. Each slice is read once, when first asked about. */
final class Holes {
  private final Planes slices;
  private final BitSet[] lacking;

  Holes(Planes slices) {
    this.slices = slices;
    lacking = new BitSet[slices.count];
  }

  private BitSet of(int slice) {
    if (lacking[slice] == null) {
      Workers.checkpoint();
      float[] plane = slices.get(slice);
      BitSet holes = new BitSet();
      for (int p = 0; p < plane.length; p++) {
        if (!Float.isFinite(plane[p])) {
          holes.set(p);
        }
      }
      lacking[slice] = holes;
    }
    return lacking[slice];
  }

  /** Those of the measured slices that lack a place which gets values. */
  int[] partlyMeasured(int[] measured, Fill fill) {
    BitSet wanted = fill.places(slices.width, slices.height, visited(measured));
    return Arrays.stream(measured).filter(slice -> of(slice).intersects(wanted)).toArray();
  }

  /** The places that any of the measured slices has. */
  BitSet visited(int[] measured) {
    BitSet visited = new BitSet();
    visited.set(0, slices.pixels());
    Arrays.stream(measured).forEach(slice -> visited.and(of(slice)));
    visited.flip(0, slices.pixels());
    return visited;
  }
}
