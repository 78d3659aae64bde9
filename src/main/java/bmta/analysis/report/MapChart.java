package bmta.analysis.report;

import bmta.core.plane.Pixels;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One titled map of a {@link Figure}: a plane, or several channels whose colours add up. */
public final class MapChart {
  final String title;
  final boolean hasUnknownPixels;

  /** The measured pixels, which get a dot. */
  public final BitSet readings = new BitSet();

  /** The masts and their names, by their place in pixels from the top left corner. */
  public final Map<Point2D, String> transmitters = new LinkedHashMap<>();

  private final List<float[]> channels;
  private final List<ColourScale> scales;
  private BufferedImage latest;
  private Rectangle latestView = new Rectangle();

  /** One plane. */
  public MapChart(String title, float[] plane, ColourScale scale) {
    this(title, Collections.singletonList(plane), Collections.singletonList(scale));
  }

  /** Channels, each with its own scale. */
  public MapChart(String title, List<float[]> channels, List<ColourScale> scales) {
    this.title = title;
    this.channels = channels;
    this.scales = scales;
    hasUnknownPixels = Pixels.countHoles(channels.get(0)) > 0;
  }

  /** The scale for a key; merged channels have none. */
  Optional<ColourScale> scale() {
    return scales.size() == 1 ? Optional.of(scales.get(0)) : Optional.empty();
  }

  /** The height of that key at some width. */
  int keyHeight(int width) {
    return scale().map(scale -> scale.keyHeight(width)).orElse(0);
  }

  /** Part of the plane in colours, shrunk if it has more pixels than there is room for. */
  synchronized BufferedImage picture(int width, Rectangle view, Dimension room) {
    int across = Math.min(view.width, room.width);
    int down = Math.min(view.height, room.height);
    if (view.equals(latestView) && latest.getWidth() == across && latest.getHeight() == down) {
      return latest;
    }
    int[] colours = new int[across * down];
    for (int c = 0; c < channels.size(); c++) {
      ColourScale scale = scales.get(c);
      float[] plane = channels.get(c);
      double usual = Pixels.mean(plane);
      for (int p = 0; p < colours.length; p++) {
        long column = p % across;
        long row = p / across;
        Rectangle block = new Rectangle(view.x, view.y, 0, 0);
        block.translate((int) (column * view.width / across), (int) (row * view.height / down));
        block.add(
            view.x + (int) ((column + 1) * view.width / across),
            view.y + (int) ((row + 1) * view.height / down));
        colours[p] = sum(colours[p], scale.colour(shown(plane, width, block, usual, scale)));
      }
    }
    latest = new BufferedImage(across, down, BufferedImage.TYPE_INT_RGB);
    latest.setRGB(0, 0, across, down, colours, 0, across);
    latestView = new Rectangle(view);
    return latest;
  }

  private static int sum(int first, int second) {
    int sum = 0;
    for (int mask = 0xff; mask <= 0xff0000 && mask > 0; mask <<= 8) {
      sum |= Math.min(mask, (first & mask) + (second & mask));
    }
    return sum;
  }

  /** A block's first pixel, unless another stands out: a spot of one pixel must stay visible. */
  private static float shown(
      float[] plane, int width, Rectangle block, double usual, ColourScale scale) {
    float first = plane[block.y * width + block.x];
    float extreme = first;
    for (int y = block.y; y < block.y + block.height; y++) {
      for (int x = block.x; x < block.x + block.width; x++) {
        float value = plane[y * width + x];
        if (Float.isNaN(extreme) || Math.abs(value - usual) > Math.abs(extreme - usual)) {
          extreme = value;
        }
      }
    }
    return Float.isNaN(first) || scale.contrasts(first, extreme) ? extreme : first;
  }
}
