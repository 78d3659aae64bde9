package bmta.data.meta;

import bmta.data.text.Coordinates;
import bmta.data.text.Numbers;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The times at which an image's frames were taken, wherever its reader has left them. */
public final class FrameTimes {
  /** Bio-Formats' numbered lines, such as {@code timestamp #003 = 4.02}. */
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?im)^(.{0,200}?(?:time ?stamps?|delta ?t|elapsed ?time|acquisition ?time)[^=#\\d\\n]{0,40}?)"
              + " ?#?(\\d{1,7})\\]?\\s*+= *+(\\S.*+)$");

  private static final Pattern ELAPSED =
      Pattern.compile("\"ElapsedTime-ms\"\\s*+:\\s*+\"?([-+.\\deE]++)");

  private FrameTimes() {}

  /** Times with NaN for the frames that have none, which are put evenly among the others. */
  public static Optional<Coordinates> of(double[] seconds, String source) {
    int[] known =
        IntStream.range(0, seconds.length).filter(t -> Double.isFinite(seconds[t])).toArray();
    if (Arrays.stream(known).mapToDouble(t -> seconds[t]).distinct().limit(2).count() < 2) {
      return Optional.empty();
    }
    double[] all = seconds.clone();
    for (int t = 0; t < all.length; t++) {
      int found = Arrays.binarySearch(known, t);
      if (found < 0) {
        int next = Math.max(1, Math.min(known.length - 1, -found - 1));
        int a = known[next - 1];
        int b = known[next];
        all[t] = seconds[a] + (seconds[b] - seconds[a]) * (t - a) / (b - a);
      }
    }
    return Optional.of(Coordinates.of(all).in("s").noting("times from " + source));
  }

  /** The times of an image's frames, or of its slices if it has only those. */
  public static Optional<Coordinates> of(ImagePlus image) {
    int frames = image.getNDimensions() > 3 ? image.getNFrames() : image.getStackSize();
    Optional<Coordinates> found = Description.of(image).recorded;
    found = found.isPresent() ? found : fromOme(image, frames);
    found = found.isPresent() ? found : fromInfo(image, frames);
    found = found.isPresent() ? found : fromLabels(image, frames);
    return found.filter(times -> times.values.length == frames);
  }

  /** Bio-Formats leaves the XML in the file's description, and the series in a property. */
  private static Optional<Coordinates> fromOme(ImagePlus image, int frames) {
    FileInfo origin = image.getOriginalFileInfo();
    Object chosen = image.getProperty("Series");
    int index = chosen instanceof Integer ? (Integer) chosen : 0;
    try {
      Optional<OmeXml> root = OmeXml.find(String.valueOf(origin == null ? "" : origin.description));
      root = root.isPresent() ? root : OmeXml.find(String.valueOf(image.getInfoProperty()));
      return root.map(OmeXml::series)
          .filter(series -> index < series.size() && (chosen != null || series.size() == 1))
          .map(series -> series.get(index))
          .filter(pixels -> pixels.whole("SizeT", 1) == frames)
          .flatMap(pixels -> pixels.times(frames, 1));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Optional<Coordinates> fromInfo(ImagePlus image, int frames) {
    Map<String, SortedMap<Integer, String>> lists = new LinkedHashMap<>();
    for (Matcher line = NUMBERED.matcher(String.valueOf(image.getInfoProperty())); line.find(); ) {
      lists
          .computeIfAbsent(line.group(1).trim(), key -> new TreeMap<>())
          .put(Integer.valueOf(line.group(2)), line.group(3).trim());
    }
    // There is one for each frame, each plane, or each plane less the channels.
    int planes = image.getStackSize();
    List<Integer> counts = Arrays.asList(frames, planes, planes / image.getNChannels());
    lists.values().removeIf(list -> !counts.contains(list.size()) || list.size() < frames);
    if (lists.size() > 1) {
      // The lines of a series start with its name, which ends the image's title.
      lists.keySet().removeIf(key -> !image.getTitle().endsWith(key.replaceFirst(" ?\\S++$", "")));
    }
    if (lists.size() != 1) {
      return Optional.empty();
    }
    String key = lists.keySet().iterator().next();
    List<String> all = new ArrayList<>(lists.get(key).values());
    StringBuilder text = new StringBuilder();
    for (int t = 0; t < frames; t++) {
      text.append(all.get(t * (all.size() / frames))).append('\n');
    }
    try {
      Coordinates read = Coordinates.read(text.toString(), "The Info");
      String unit = read.unit.isEmpty() ? Units.inName(key).orElse("s") : read.unit;
      double factor = Units.factor(unit, "s").orElse(1);
      return of(
          Arrays.stream(read.values).map(v -> v * factor).toArray(), "the Info's '" + key + "'");
    } catch (BmtaException e) {
      return Optional.empty();
    }
  }

  /** Micro-Manager keeps each plane's own metadata in its label. */
  private static Optional<Coordinates> fromLabels(ImagePlus image, int frames) {
    double[] seconds = new double[frames];
    for (int t = 0; t < frames; t++) {
      String label = image.getStack().getSliceLabel(t * (image.getStackSize() / frames) + 1);
      Matcher time = ELAPSED.matcher(String.valueOf(label));
      if (!time.find()) {
        return Optional.empty();
      }
      seconds[t] = Numbers.machine(time.group(1)).findFirst().orElse(Double.NaN) / 1000;
    }
    return of(seconds, "Micro-Manager's ElapsedTime-ms");
  }
}
