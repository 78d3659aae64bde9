package bmta.data.stack;

import bmta.core.plane.Planes;
import bmta.data.meta.Description;
import bmta.model.BmtaException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The site that a result remembers: its transmitters and walls, and the names of its guides. It is
 * kept in a property of the image, which TIFF saves; docs/results.md has the layout.
 */
public final class StoredSites {
  private static final String KEY = "BMTA.site";

  /** The version of the stored text. */
  private static final int FORMAT = 1;

  private StoredSites() {}

  private static String heading(HyperstackSeries lanes) {
    return FORMAT + " " + lanes.values.width + " " + lanes.values.height + " " + lanes.channels();
  }

  /** Gives the image of a fit its site, in the place of any that came from the input. */
  static void store(HyperstackFit fit, Description result) {
    result.properties.remove(KEY);
    if (fit.sites.isUnknown()) {
      return;
    }
    List<String> lines = new ArrayList<>();
    lines.add(heading(fit.lanes));
    for (Transmitter mast : fit.sites.transmitters) {
      String name = mast.name.replaceAll("\\R", " ");
      lines.add("transmitter " + (mast.channel + 1) + " " + mast.x + " " + mast.y + " " + name);
    }
    if (fit.sites.walls.isPresent()) {
      lines.add(
          "walls " + Packed.text(Masks.where(fit.sites.walls.get().get(0), wall -> wall > 0)));
    }
    fit.sites.guides.forEach(guide -> lines.add("guide " + guide.checksum() + " " + guide.name));
    result.properties.put(KEY, () -> String.join("\n", lines));
  }

  /**
   * What a result remembers. Nothing for any other image, nor if its pixels have moved since.
   *
   * @param lanes the stack to be fitted, which is the result or its input
   * @param opener opens a guide by its name
   */
  public static Sites of(
      HyperstackSeries result, HyperstackSeries lanes, Function<String, Layer> opener) {
    String[] lines = result.cube.about.property(KEY).split("\n", -1);
    if (!lines[0].equals(heading(result)) || !result.marks().isPresent()) {
      return Sites.UNKNOWN;
    }
    List<Guide> guides = new ArrayList<>();
    List<Transmitter> masts = new ArrayList<>();
    Optional<Planes> walls = Optional.empty();
    try {
      for (String line : Arrays.copyOfRange(lines, 1, lines.length)) {
        String[] words = line.split(" ", line.startsWith("guide") ? 3 : 5);
        if (words[0].equals("guide")) {
          guides.add(Guide.remembered(words[2], Integer.parseInt(words[1]), opener, lanes));
        } else if (words[0].equals("walls")) {
          Planes shape = result.slices(0);
          walls = Optional.of(Masks.plane(shape, Packed.pixels(words[1], shape.pixels())));
        } else {
          double x = Double.parseDouble(words[2]);
          double y = Double.parseDouble(words[3]);
          int channel = Integer.parseInt(words[1]) - 1;
          masts.add(new Transmitter(x, y, channel, words.length > 4 ? words[4] : ""));
        }
      }
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException damaged) {
      throw new BmtaException(
          "The site that "
              + result.cube.title
              + " remembers is damaged. Reconstruct it again from its input.");
    }
    return new Sites(guides, masts, walls);
  }
}
