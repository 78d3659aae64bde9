package bmta.data.io;

import bmta.data.meta.Description;
import bmta.data.meta.FrameTimes;
import bmta.data.meta.TiffTags;
import bmta.data.text.Numbers;
import bmta.data.text.Quantity;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The pages of a ScanImage file: channels in turn, within the frames and slices of its settings.
 */
final class ScanImagePages {
  private static final String CHANNELS = "channels?Save";

  private final String settings;

  /** Takes the first page's description and software, in either of which the settings may be. */
  ScanImagePages(String settings) {
    this.settings = settings;
  }

  boolean isScanImage() {
    return values(CHANNELS).length > 0 || values("numberOfChannelsSave").length > 0;
  }

  private double[] values(String key) {
    Matcher line =
        Pattern.compile("(?m)(?:^|\\.)(?:" + key + ") ?= ?([^\\r\\n]*+)").matcher(settings);
    String value = line.find() ? line.group(1).replace("true", "1").replace("false", "0") : "";
    return Arrays.stream(value.split("[\\[\\];, ]++", -1))
        .flatMapToDouble(Numbers::machine)
        .toArray();
  }

  private double value(String key, double absent) {
    return Arrays.stream(values(key)).filter(Double::isFinite).findFirst().orElse(absent);
  }

  private int count(String key, double absent) {
    return (int) Math.max(1, value(key, absent));
  }

  PageOrder read(TiffTags tags, int[] pages, Description about) throws IOException {
    int channels = count("numberOfChannelsSave", values(CHANNELS).length);
    boolean fast = value("hFastZ\\.enable|fastZEnable", 0) > 0;
    int planned = count("hStackManager\\.numSlices|stackNumSlices|numberOfZSlices", 1);
    boolean stack = value("hStackManager\\.enable", 1) > 0;
    int slices = stack ? count("actualNumSlices", planned) : 1;
    int repeats =
        slices == 1
            ? 1
            : Math.max(
                1,
                count("framesPerSlice|acqNumFrames|numberOfFrames", 1)
                    / count("logAverageFactor", 1));
    // While the focus flies back, a fast stack takes frames that show nothing.
    double flyback = fast && slices > 1 ? value("numDiscardFlybackFrames", 0) : 0;
    long volume = (long) slices * repeats + (long) Math.max(0, flyback);
    PageOrder order = new PageOrder();
    double[] seconds = new double[pages.length];
    Arrays.fill(seconds, Double.NaN);
    for (int k = 0; k < pages.length; k++) {
      int frame = k / channels;
      int depth = (int) (frame % volume / repeats);
      int time = (int) Math.min(k, frame / volume * repeats + frame % volume % repeats);
      if (depth < slices) {
        order.add(tags.file, pages[k], new int[] {k % channels, depth, time});
      }
      if (depth == 0 && k % channels == 0) {
        String own = tags.text(pages[k], TiffTags.DESCRIPTION);
        seconds[time] = new ScanImagePages(own).value("frameTimestamps_sec", Double.NaN);
      }
    }
    about.recorded = FrameTimes.of(Arrays.copyOf(seconds, order.sizes[2]), "ScanImage's stamps");
    double rate =
        slices > 1
            ? value("scanVolumeRate", 0)
            : value("scanFrameRate", 0) / count("logAverageFactor", 1);
    if (rate > 0 && repeats == 1) {
      about.timeStep = Optional.of(new Quantity(1 / rate, "sec"));
    }
    double step = Math.abs(value("actualStackZStepSize", value("stackZStepSize", 0)));
    if (slices > 1 && step > 0) {
      about.depthStep = Optional.of(new Quantity(step, "\u00b5m"));
    }
    return order;
  }
}
