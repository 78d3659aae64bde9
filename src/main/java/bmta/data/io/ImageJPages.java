package bmta.data.io;

import bmta.data.meta.Description;
import bmta.data.meta.FileBytes;
import bmta.data.meta.TiffTags;
import bmta.data.text.Numbers;
import bmta.data.text.Quantity;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pages of a compressed file with ImageJ's description, or of a file with none. */
final class ImageJPages {

  private static final int RESOLUTION_UNIT = 296;
  private static final int CENTIMETRE = 3;

  private final String text;

  ImageJPages(String description) {
    text = description;
  }

  private Optional<String> value(String key) {
    Matcher found = Pattern.compile("(?m)^" + key + "=(.*+)").matcher(text);
    return found.find()
        ? Optional.of(found.group(1).trim().replace("\\u00B5", "\u00b5"))
        : Optional.empty();
  }

  private double number(String key, double absent) {
    return Numbers.machine(value(key).orElse("")).findFirst().orElse(absent);
  }

  PageOrder read(TiffTags tags, int[] pages, Description about) throws IOException {
    if (number("images", 0) > (double) pages.length * tags.whole(pages[0], TiffTags.SAMPLES, 1)) {
      FileBytes.requireWhole(tags.file, number("images", 0), pages.length, "pages");
    }
    Optional<String> unit = value("unit");
    if (unit.isPresent() || tags.whole(0, RESOLUTION_UNIT, 0) == CENTIMETRE) {
      String across = unit.orElse("cm");
      String down = unit.isPresent() ? value("yunit").orElse(across) : across;
      about.pixelWidth = Optional.of(size(tags, TiffTags.X_RESOLUTION, across));
      about.pixelHeight = Optional.of(size(tags, TiffTags.Y_RESOLUTION, down));
    }
    if (unit.isPresent() || number("spacing", 0) != 0) {
      String depthUnit = value("zunit").orElse(unit.orElse("pixel"));
      about.depthStep = Optional.of(new Quantity(number("spacing", 1), depthUnit));
    }
    about.timeStep =
        Optional.of(new Quantity(number("finterval", 0), value("tunit").orElse("sec")));
    about.valueUnit = value("vunit").orElse("");
    int slices = (int) number("slices", 1);
    int frames = (int) number("frames", 1);
    long planes = (long) slices * frames;
    boolean fits =
        slices > 0
            && frames > 0
            && (pages.length == planes || pages.length == planes * number("channels", 1));
    return fits
        ? PageOrder.of(tags.file, pages, (int) (pages.length / planes), slices)
        : PageOrder.row(tags.file, pages);
  }

  private static Quantity size(TiffTags tags, int tag, String unit) throws IOException {
    double resolution = Arrays.stream(tags.numbers(0, tag)).findFirst().orElse(1);
    return new Quantity(resolution > 0 ? 1 / resolution : 1, unit);
  }
}
