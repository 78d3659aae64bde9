package bmta.data.stack;

import bmta.Bmta;
import bmta.core.runtime.Messages;
import bmta.data.meta.NumberList;
import bmta.data.text.SliceList;
import bmta.model.BmtaException;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a result remembers of how it was made. It is kept in the image's Info, which TIFF stores.
 */
public final class Provenance {
  /** The version of the stored lines. */
  private static final int FORMAT = 1;

  private static final String SECTION = "BMTA";
  private static final String CONTENT = "content";
  private static final String VALUES = "values";
  private static final String UNCERTAINTY = "uncertainty";

  public final StackAxis axis;
  public final double[] coordinates;

  /** The unit of the coordinates; empty if unknown. */
  public final String unit;

  /** The options that were given, as in a macro. */
  public final String options;

  /**
   * Whether every sample is among the slices, untouched, so that the fit can be made again from
   * them.
   */
  public final boolean holdsSamples;

  /** The calibrated distance between slices when the result was made; 0 if it had none. */
  final double spacing;

  /** The title of the input. */
  public final String source;

  /** By lane, or once for all lanes: the measured and the extrapolated slices. */
  private final int[][] measured;

  private final int[][] extrapolated;

  /** By lane, or once for all lanes: the measured slices in which pixels were filled. */
  private final int[][] partly;

  /** Whether {@code fill=} chose the places that got values. */
  final boolean choseItsPlaces;

  /** The reach in pixels, or 0 if there was none. */
  public final double reach;

  private Provenance(Map<String, String> lines) {
    axis = StackAxis.valueOf(lines.getOrDefault("axis", "").toUpperCase(Locale.ROOT));
    coordinates =
        Arrays.stream(lines.getOrDefault("coordinates", "").split(",", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    unit = lines.getOrDefault("unit", "");
    options = lines.getOrDefault("options", "");
    spacing = Double.parseDouble(lines.getOrDefault("spacing", "0"));
    source = lines.getOrDefault("source", "");
    holdsSamples = "true".equals(lines.get("holds_samples"));
    measured = lists(lines.getOrDefault("measured", ""), coordinates.length);
    extrapolated = lists(lines.getOrDefault("extrapolated", ""), coordinates.length);
    partly = lists(lines.getOrDefault("partly_measured", ""), coordinates.length);
    choseItsPlaces = !lines.getOrDefault("fill", "gaps").equals("gaps");
    reach = Double.parseDouble(lines.getOrDefault("reach", "0"));
  }

  private static int[][] lists(String text, int slices) {
    return Arrays.stream(text.split(";", -1))
        .map(list -> SliceList.parse("list", list, slices))
        .toArray(int[][]::new);
  }

  private static String ofKind(List<Reconstruction> lanes, SliceKind kind) {
    return text(lanes.stream().map(lane -> lane.sampling().outputsOf(kind)));
  }

  private static boolean showsEverySample(Reconstruction lane) {
    Sampling sampling = lane.sampling();
    IntStream sources = IntStream.range(0, sampling.outputCount()).map(sampling::sourceOf);
    return sources.filter(slice -> slice >= 0).distinct().count() == sampling.sampled().length;
  }

  private static String text(Stream<int[]> byLane) {
    List<String> lists = byLane.map(Messages::slices).collect(Collectors.toList());
    return new HashSet<>(lists).size() == 1 ? lists.get(0) : String.join(";", lists);
  }

  /** What an image remembers, if it is a result. */
  public static Optional<Provenance> of(Cube cube) {
    return cube.annex(Provenance.class, Provenance::read);
  }

  private static Optional<Provenance> read(Cube cube) {
    Map<String, String> lines = cube.about.section(SECTION);
    if (!lines.containsKey("format")) {
      return Optional.empty();
    }
    if (!lines.get("format").equals(Integer.toString(FORMAT))) {
      throw new BmtaException(
          cube.title
              + " was made by a later BMTA (format "
              + lines.get("format")
              + "). Update the plugin.");
    }
    try {
      return Optional.of(new Provenance(lines));
    } catch (IllegalArgumentException | BmtaException e) {
      // Edited by hand, or cut short: the image is then a stack like any other.
      return Optional.empty();
    }
  }

  /** Whether one Info is that of the standard deviations of another's stack. */
  public static boolean isUncertaintyOf(String info, String resultInfo) {
    String line = SECTION + "." + CONTENT + " = ";
    return resultInfo.contains(line + VALUES)
        && resultInfo.replace(line + VALUES, line + UNCERTAINTY).trim().equals(info.trim());
  }

  /** Gives the result of a fit its provenance, in the place of any that came from the input. */
  static void store(HyperstackFit fit, Cube result, String options, boolean deviations) {
    List<Reconstruction> lanes =
        IntStream.range(0, fit.lanes.count()).mapToObj(fit::lane).collect(Collectors.toList());
    boolean whole = fit.settings.keep() && lanes.stream().allMatch(Provenance::showsEverySample);
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("format", Integer.toString(FORMAT));
    lines.put("version", Bmta.version());
    lines.put("source", fit.lanes.cube.title);
    lines.put(CONTENT, deviations ? UNCERTAINTY : VALUES);
    lines.put("options", options);
    lines.put("holds_samples", Boolean.toString(whole));
    lines.put("axis", Messages.name(fit.lanes.layout.axis));
    lines.put("unit", fit.unit);
    lines.put("spacing", Messages.number(result.spacing(fit.lanes.layout.axis)));
    lines.put("measured", ofKind(lanes, SliceKind.MEASURED));
    lines.put("extrapolated", ofKind(lanes, SliceKind.EXTRAPOLATED));
    lines.put("partly_measured", text(lanes.stream().map(ReadingMarks::partlyMeasured)));
    lines.put("fill", fit.settings.fill().toString());
    fit.settings.reach().ifPresent(pixels -> lines.put("reach", Messages.number(pixels)));
    lines.put("coordinates", NumberList.format(fit.outputs()));
    result.about.setSection(SECTION, lines);
  }

  /** The measured slices of a lane. */
  public int[] measured(int lane) {
    return measured[lane % measured.length].clone();
  }

  /** The measured slices of a lane in which pixels were filled. */
  public int[] partlyMeasured(int lane) {
    return partly[lane % partly.length].clone();
  }

  /** Whether a slice is one of the {@link #partlyMeasured}. */
  public boolean isPartlyMeasured(int lane, int slice) {
    return Arrays.binarySearch(partly[lane % partly.length], slice) >= 0;
  }

  /** Where a slice of a lane came from. */
  public SliceKind kindOf(int lane, int slice) {
    if (Arrays.binarySearch(measured[lane % measured.length], slice) >= 0) {
      return SliceKind.MEASURED;
    }
    return Arrays.binarySearch(extrapolated[lane % extrapolated.length], slice) >= 0
        ? SliceKind.EXTRAPOLATED
        : SliceKind.RECONSTRUCTED;
  }

  /** The slices of a lane that were filled, whole or in part. */
  public int[] estimated(int lane) {
    return IntStream.range(0, coordinates.length)
        .filter(slice -> kindOf(lane, slice) != SliceKind.MEASURED || isPartlyMeasured(lane, slice))
        .toArray();
  }
}
