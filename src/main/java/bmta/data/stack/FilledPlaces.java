package bmta.data.stack;

import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.model.Fill;
import bmta.model.Settings;
import bmta.model.SliceKind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The places of a result that have values. A second fit takes them from its pixels, because the
 * mask that chose them may be gone.
 */
public final class FilledPlaces {
  private FilledPlaces() {}

  private static Fill fill(HyperstackSeries lanes, BitSet places) {
    Planes mask = Masks.plane(lanes.slices(0), places);
    return Fill.mask(mask.width, mask.height, mask.get(0));
  }

  /** The places that a mask covers at least by half. */
  static Fill of(Layer mask, HyperstackSeries lanes) {
    return fill(lanes, Masks.where(mask.single().shares(lanes.view).get(0), share -> share >= 0.5));
  }

  /** Settings under which a place gets values even if it is damaged in every measured slice. */
  static Settings withDamage(
      HyperstackSeries lanes, IntFunction<int[]> measured, Settings settings) {
    if (!lanes.description.holes.isPresent() || !settings.fill().equals(Fill.GAPS)) {
      return settings;
    }
    IntFunction<BitSet> holes = lanes.description.holes.get();
    BitSet wanted = new BitSet();
    boolean lost = false;
    for (int lane = 0; lane < lanes.count(); lane++) {
      Planes slices = lanes.slices(lane);
      BitSet seen = new BitSet();
      BitSet damaged = new BitSet();
      for (int slice : measured.apply(lane)) {
        damaged.or(holes.apply(lanes.planeOf(lane, slice)));
        if (seen.cardinality() < slices.pixels()) {
          seen.or(withValues(slices, slice));
        }
      }
      damaged.andNot(seen);
      lost |= !damaged.isEmpty();
      wanted.or(seen);
      wanted.or(damaged);
    }
    return lost ? settings.toBuilder().fill(fill(lanes, wanted)).build() : settings;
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
    BitSet places = new BitSet();
    for (int lane = 0; lane < lanes.count() && (reached || places.isEmpty()); lane++) {
      places.or(filled(lanes.asShown().slices(lane), stored.get(), lane));
    }
    if (!places.isEmpty()) {
      kept.fill(
          places.cardinality() == lanes.slices(0).pixels() ? Fill.EVERYWHERE : fill(lanes, places));
    }
    return kept.build();
  }

  /** Measured slices keep their readings outside a mask, so one that was filled whole says most. */
  private static BitSet filled(Planes slices, Provenance stored, int lane) {
    for (int slice = 0; slice < slices.count; slice++) {
      if (stored.kindOf(lane, slice) != SliceKind.MEASURED) {
        return withValues(slices, slice);
      }
    }
    BitSet places = new BitSet();
    places.set(0, slices.pixels());
    Arrays.stream(stored.measured(lane)).forEach(slice -> places.and(withValues(slices, slice)));
    return places;
  }

  private static BitSet withValues(Planes slices, int slice) {
    Workers.checkpoint();
    return Masks.where(slices.get(slice), value -> !Double.isNaN(value));
  }
}
