package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import bmta.model.Reconstruction;
import bmta.model.SliceKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which pixels of a result's partly measured slices were readings, and which had no signal at all.
 * They are kept in a property of the image, which TIFF saves; docs/results.md has the layout.
 */
public final class ReadingMarks {
  private static final String KEY = "BMTA.readings";
  private static final String SILENT = "silent";

  /** The version of the stored text. */
  private static final int FORMAT = 1;

  /** The slices of a lane that are compared with their marks. A virtual result computes them. */
  private static final int CHECKED_SLICES = 4;

  private final Provenance provenance;
  private final Planes shape;

  /** The pixels that were readings. This map and the next two go by {@link #key}. */
  private final Map<Integer, BitSet> readings = new HashMap<>();

  private final Map<Integer, BitSet> silences = new HashMap<>();

  /** The lowest and the highest reading. They stay so in another unit, but not if pixels move. */
  private final Map<Integer, int[]> extremes = new HashMap<>();

  private ReadingMarks(HyperstackSeries lanes) {
    provenance = lanes.provenance().get();
    shape = lanes.slices(0);
  }

  /** The output slices of a fit that have both readings and filled pixels. */
  public static int[] partlyMeasured(Reconstruction fit) {
    return Arrays.stream(fit.sampling().outputsOf(SliceKind.MEASURED))
        .filter(fit::isPartlyMeasured)
        .toArray();
  }

  /** Gives the image of a fit its marks, in the place of any that came from the input. */
  static void store(HyperstackFit fit, Description result) {
    result.properties.put(KEY, new Lazy<>(() -> text(fit)));
  }

  private static String text(HyperstackFit fit) {
    List<String> lines = new ArrayList<>();
    Arrays.stream(fit.measuredLanes()).forEach(lane -> write(fit, lane, lines));
    return lines.isEmpty() ? "" : heading(fit.lanes) + "\n" + String.join("\n", lines);
  }

  /** Slices without holes share their silent places, so if the first has none, none is read. */
  private static void write(HyperstackFit fit, int lane, List<String> lines) {
    Reconstruction result = fit.lane(lane);
    boolean maySilence = fit.lanes.values.type.bitDepth() == 32;
    for (int slice : result.sampling().outputsOf(SliceKind.MEASURED)) {
      boolean partly = result.isPartlyMeasured(slice);
      if (!partly && !maySilence) {
        continue;
      }
      Workers.checkpoint();
      float[] plane = fit.lanes.slices(lane).get(result.sampling().sourceOf(slice));
      String start = (lane + 1) + " " + (slice + 1) + " ";
      if (partly) {
        BitSet read = result.readings(slice);
        int lowest = read.stream().reduce((p, q) -> plane[q] < plane[p] ? q : p).orElse(0);
        int highest = read.stream().reduce((p, q) -> plane[q] > plane[p] ? q : p).orElse(0);
        lines.add(start + lowest + " " + highest + " " + Packed.text(read));
      }
      BitSet silent = silent(plane);
      if (!silent.isEmpty()) {
        lines.add(start + SILENT + " " + Packed.text(silent));
      }
      maySilence &= partly || !silent.isEmpty();
    }
  }

  /** The pixels with no signal at all, which is minus infinity in decibels. */
  public static BitSet silent(float[] plane) {
    return Masks.where(plane, value -> value == Float.NEGATIVE_INFINITY);
  }

  private static String heading(HyperstackSeries lanes) {
    return FORMAT + " " + lanes.values.width + " " + lanes.values.height + " " + lanes.count();
  }

  /**
   * The marks of a result. Empty for any other image, and for a result whose marks are lost or no
   * longer lie on its readings, as after it was cropped or flipped.
   */
  static Optional<ReadingMarks> of(HyperstackSeries lanes) {
    if (!lanes.provenance().isPresent()) {
      return Optional.empty();
    }
    ReadingMarks marks = new ReadingMarks(lanes);
    String[] lines = lanes.cube.about.property(KEY).split("\n", -1);
    try {
      for (int k = 1; k < lines.length && lines[0].equals(heading(lanes)); k++) {
        marks.add(lines[k].split(" ", -1));
      }
      boolean suit = IntStream.range(0, lanes.count()).allMatch(lane -> marks.suit(lanes, lane));
      return suit ? Optional.of(marks) : Optional.empty();
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  private void add(String[] words) throws IOException {
    int key = key(Integer.parseInt(words[0]) - 1, Integer.parseInt(words[1]) - 1);
    BitSet pixels = Packed.pixels(words[words.length - 1], shape.pixels());
    if (words[2].equals(SILENT)) {
      silences.put(key, pixels);
    } else {
      readings.put(key, pixels);
      extremes.put(key, new int[] {Integer.parseInt(words[2]), Integer.parseInt(words[3])});
    }
  }

  private int key(int lane, int slice) {
    return lane * shape.count + slice;
  }

  private boolean suit(HyperstackSeries lanes, int lane) {
    int[] partly = provenance.partlyMeasured(lane);
    // Denoised readings have other values than those that were noted.
    int[] checked = Strata.spread(partly, provenance.holdsSamples ? CHECKED_SLICES : 0);
    return Arrays.stream(partly).allMatch(j -> readings.containsKey(key(lane, j)))
        && Arrays.stream(checked).allMatch(j -> suits(key(lane, j), lanes.slices(lane).get(j)));
  }

  /** Readings that the user has blanked since do not count against a slice. */
  private boolean suits(int key, float[] plane) {
    float lowest = plane[extremes.get(key)[0]];
    float highest = plane[extremes.get(key)[1]];
    return readings.get(key).stream().noneMatch(p -> plane[p] < lowest || plane[p] > highest);
  }

  /** The readings of a slice, unless it was measured whole or not at all. */
  public Optional<BitSet> of(int lane, int slice) {
    return Optional.ofNullable(readings.get(key(lane, slice))).map(own -> (BitSet) own.clone());
  }

  /** How many of some pixels were not filled in a slice. */
  public int count(int lane, int slice, int[] pixels) {
    BitSet read = readings.get(key(lane, slice));
    if (read != null) {
      return (int) Arrays.stream(pixels).filter(read::get).count();
    }
    return provenance.kindOf(lane, slice) == SliceKind.MEASURED ? pixels.length : 0;
  }

  /** Whether no measured slice differs from the input's. */
  boolean isEmpty() {
    return readings.isEmpty() && silences.isEmpty();
  }

  /** A measured slice of the result as the input had it; any other slice as it is. */
  float[] asMeasured(int lane, int slice, float[] plane) {
    BitSet read = readings.get(key(lane, slice));
    float[] kept = read == null ? plane.clone() : Pixels.blank(plane.length);
    if (read != null) {
      read.stream().forEach(p -> kept[p] = plane[p]);
    }
    return Masks.paint(
        kept, silences.getOrDefault(key(lane, slice), new BitSet()), Float.NEGATIVE_INFINITY);
  }
}
