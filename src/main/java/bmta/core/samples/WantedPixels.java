package bmta.core.samples;

import bmta.core.plane.Distances;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import bmta.model.Settings;
import java.util.BitSet;

/** The pixels of the plane that get values. */
final class WantedPixels {
  /** Whether pixels that were measured in no sample were asked for in vain. */
  final boolean fallShort;

  /** Whether some pixels that were measured are not among them. */
  final boolean omitMeasured;

  private final BitSet unwanted;
  private final BitSet never;

  WantedPixels(Settings settings, Planes size, BitSet neverMeasured, boolean canReachUnmeasured) {
    never = neverMeasured;
    BitSet measured = (BitSet) never.clone();
    measured.flip(0, size.pixels());
    BitSet wanted = settings.fill().places(size.width, size.height, measured);
    if (settings.reach().isPresent()) {
      float[] distances = Distances.to(measured, size.width, size.height);
      double reach = settings.reach().getAsDouble();
      never.stream().filter(p -> distances[p] > reach).forEach(wanted::clear);
    }

    fallShort = !canReachUnmeasured && wanted.intersects(never);
    if (fallShort) {
      wanted.andNot(never);
    }
    unwanted = (BitSet) wanted.clone();
    unwanted.flip(0, size.pixels());
    omitMeasured = unwanted.intersects(measured);
  }

  /**
   * Those of some pixels that get values.
   *
   * @param side of the symmetric plane, in which a pixel is needed for its mirror image; else 0
   */
  BitSet wantedAmong(BitSet pixels, int side) {
    BitSet wanted = new BitSet();
    pixels.stream()
        .filter(p -> !unwanted.get(p) || (side > 0 && !unwanted.get(p % side * side + p / side)))
        .forEach(wanted::set);
    return wanted;
  }

  /** Sets the other pixels of a patch to NaN, in place. */
  float[] restrict(float[] patch, Region region) {
    for (int row = 0; row < region.height && !unwanted.isEmpty(); row++) {
      int start = region.inPlane(row * region.width);
      BitSet blank = unwanted.get(start, start + region.width);
      for (int x = blank.nextSetBit(0); x >= 0; x = blank.nextSetBit(x + 1)) {
        patch[row * region.width + x] = Float.NaN;
      }
    }
    return patch;
  }

  /** Whether a sample, of which so many pixels are not finite, lacks any of them. */
  boolean areLacking(Planes samples, int sample, int holes) {
    if (holes == 0 || unwanted.equals(never)) {
      return holes > never.cardinality();
    }
    if (unwanted.isEmpty()) {
      return true;
    }
    float[] plane = samples.get(sample);
    for (int p = unwanted.nextClearBit(0); p < plane.length; p = unwanted.nextClearBit(p + 1)) {
      if (!Float.isFinite(plane[p])) {
        return true;
      }
    }
    return false;
  }
}
