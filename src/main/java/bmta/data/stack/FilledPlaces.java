package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.model.Fill;
import bmta.model.Settings;
import bmta.model.SliceKind;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The places of a result that have values. A second fit takes them from its pixels, because the
 * mask that chose them may be gone.
 */
public final class FilledPlaces {
  private FilledPlaces() {}

  /** The places that a mask covers at least by half. */
  static Fill of(Layer mask, HyperstackSeries lanes) {
    float[] shares = mask.single().shares(lanes.view).get(0);
    for (int p = 0; p < shares.length; p++) {
      shares[p] = shares[p] >= 0.5 ? 1 : 0;
    }
    return Fill.mask(lanes.values.width, lanes.values.height, shares);
  }

  /** Settings under which a place gets values even if it is damaged in every measured slice. */
  static Settings withDamage(
      HyperstackSeries lanes, IntFunction<int[]> measured, Settings settings) {
    if (!lanes.description.holes.isPresent() || !settings.fill().equals(Fill.GAPS)) {
      return settings;
    }
    float[] wanted = new float[lanes.slices(0).pixels()];
    boolean lost = false;
    for (int lane = 0; lane < lanes.count(); lane++) {
      BitSet unseen = new BitSet();
      unseen.set(0, wanted.length);
      BitSet damaged = new BitSet();
      for (int slice : measured.apply(lane)) {
        damaged.or(
            lanes
                .description
                .holes
                .get()
                .apply(lanes.layout.index(lane / lanes.values.components, slice)));
        float[] plane = unseen.isEmpty() ? null : lanes.slices(lane).get(slice);
        for (int p = unseen.nextSetBit(0); p >= 0; p = unseen.nextSetBit(p + 1)) {
          unseen.set(p, Float.isNaN(plane[p]));
        }
      }
      lost |= damaged.intersects(unseen);
      unseen.andNot(damaged);
      IntStream.range(0, wanted.length).filter(p -> !unseen.get(p)).forEach(p -> wanted[p] = 1);
    }
    return lost
        ? settings.toBuilder()
            .fill(Fill.mask(lanes.values.width, lanes.values.height, wanted))
            .build()
        : settings;
  }

  /** The settings for fitting a result again; those for any other image stay as they are. */
  public static Settings kept(HyperstackSeries lanes, Settings settings) {
    Optional<Provenance> stored = lanes.provenance().filter(own -> own.choseItsPlaces);
    if (!stored.isPresent() || !settings.fill().equals(Fill.GAPS)) {
      return settings;
    }
    Settings.Builder kept = settings.toBuilder();
    // Within a reach, each lane has places of its own, and the mask is all of them together.
    boolean reached = stored.get().reach > 0;
    if (reached) {
      kept.reach(stored.get().reach);
    }
    float[] mask = new float[lanes.values.width * lanes.values.height];
    IntStream.range(0, lanes.count())
        .mapToObj(lane -> of(lanes.asShown().slices(lane), stored.get(), lane))
        .filter(places -> Pixels.sum(places) > 0)
        .limit(reached ? lanes.count() : 1)
        .forEach(places -> Pixels.addScaled(mask, 1, places));
    double[] range = Pixels.range(mask);
    if (range[1] > 0) {
      kept.fill(
          range[0] > 0
              ? Fill.EVERYWHERE
              : Fill.mask(lanes.values.width, lanes.values.height, mask));
    }
    return kept.build();
  }

  /** Measured slices keep their readings outside a mask, so one that was filled whole says most. */
  private static float[] of(Planes slices, Provenance stored, int lane) {
    int[] filled =
        IntStream.range(0, slices.count)
            .filter(j -> stored.kindOf(lane, j) != SliceKind.MEASURED)
            .limit(1)
            .toArray();
    float[] mask = Pixels.filled(slices.pixels(), 1);
    for (int slice : filled.length > 0 ? filled : stored.measured(lane)) {
      Workers.checkpoint();
      float[] plane = slices.get(slice);
      IntStream.range(0, mask.length).filter(p -> Float.isNaN(plane[p])).forEach(p -> mask[p] = 0);
    }
    return mask;
  }
}
