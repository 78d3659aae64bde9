package bmta.data.meta;

import bmta.data.text.Coordinates;
import bmta.data.text.Numbers;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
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

  /** The times of so many frames of a stack with a title, and with so many planes and channels. */
  public static Optional<Coordinates> of(
      Description about, String title, int frames, int planes, int channels) {
    Optional<Coordinates> found = about.recorded;
    // There is a line for each frame, each plane, or each plane less the channels.
    List<Integer> counts = Arrays.asList(frames, planes, planes / channels);
    found = found.isPresent() ? found : fromInfo(about.info, title, frames, counts);
    found = found.isPresent() ? found : fromLabels(about, frames, planes);
    return found.filter(times -> times.values.length == frames);
  }

  /** The times in the OME-XML within a text, of the only series unless one is chosen. */
  public static Optional<Coordinates> fromOme(String text, OptionalInt chosen, int frames) {
    int index = chosen.orElse(0);
    try {
      return OmeXml.find(text)
          .map(OmeXml::series)
          .filter(series -> index < series.size() && (chosen.isPresent() || series.size() == 1))
          .map(series -> series.get(index))
          .filter(pixels -> pixels.whole("SizeT", 1) == frames)
          .flatMap(pixels -> OmeXml.times(pixels, frames, 1));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Optional<Coordinates> fromInfo(
      String info, String title, int frames, List<Integer> counts) {
    Map<String, SortedMap<Integer, String>> lists = new LinkedHashMap<>();
    for (Matcher line = NUMBERED.matcher(info); line.find(); ) {
      lists
          .computeIfAbsent(line.group(1).trim(), key -> new TreeMap<>())
          .put(Integer.valueOf(line.group(2)), line.group(3).trim());
    }

    lists.values().removeIf(list -> !counts.contains(list.size()) || list.size() < frames);
    if (lists.size() > 1) {
      // The lines of a series start with its name, which ends the image's title.
      lists.keySet().removeIf(key -> !title.endsWith(key.replaceFirst(" ?\\S++$", "")));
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
  private static Optional<Coordinates> fromLabels(Description about, int frames, int planes) {
    double[] seconds = new double[frames];
    for (int t = 0; t < frames; t++) {
      Matcher time = ELAPSED.matcher(about.labels.apply(t * (planes / frames)));
      if (!time.find()) {
        return Optional.empty();
      }
      seconds[t] = Numbers.machine(time.group(1)).findFirst().orElse(Double.NaN) / 1000;
    }
    return of(seconds, "Micro-Manager's ElapsedTime-ms");
  }
}
