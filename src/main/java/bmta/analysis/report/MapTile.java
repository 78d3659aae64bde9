package bmta.analysis.report;

import bmta.core.plane.Pixels;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** One titled plane of a {@link Montage}, or several channels whose colours add up. */
public final class MapTile {
  /** A pixel that differs by this share of the colour scale survives any shrinking. */
  private static final double STRIKING = 0.25;

  /** Unlike any colour of the heat palette. */
  static final Color MARK = new Color(0x35c4ff);

  final String title;
  private final List<float[]> channels;
  private final List<ColourScale> scales;
  private BufferedImage latest;

  /** Pixels that are drawn in {@link #MARK}, and what they are. */
  BitSet marked = new BitSet();

  String markName = "";

  /** One plane. */
  public MapTile(String title, float[] plane, ColourScale scale) {
    this(title, Collections.singletonList(plane), Collections.singletonList(scale));
  }

  /** Channels, each with its own scale. */
  public MapTile(String title, List<float[]> channels, List<ColourScale> scales) {
    this.title = title;
    this.channels = channels;
    this.scales = scales;
  }

  /** Marks some pixels, and returns this tile. */
  public MapTile marking(String name, BitSet pixels) {
    markName = name;
    marked = pixels;
    return this;
  }

  /** The scale for a colour bar; merged channels have none. */
  Optional<ColourScale> scale() {
    return scales.size() == 1 ? Optional.of(scales.get(0)) : Optional.empty();
  }

  /** The plane in colours, shrunk if it has more pixels than there is room for. */
  synchronized BufferedImage picture(int width, int height, int roomAcross, int roomDown) {
    int across = Math.min(width, roomAcross);
    int down = Math.min(height, roomDown);
    if (latest != null && latest.getWidth() == across && latest.getHeight() == down) {
      return latest;
    }
    int[] colours = new int[across * down];
    for (int c = 0; c < channels.size(); c++) {
      ColourScale scale = scales.get(c);
      float[] shown =
          shrunk(channels.get(c), width, across, down, STRIKING * Math.abs(scale.high - scale.low));
      for (int p = 0; p < colours.length; p++) {
        colours[p] = sum(colours[p], scale.colour(shown[p]));
      }
    }
    paintMarks(colours, width, height, across);
    latest = new BufferedImage(across, down, BufferedImage.TYPE_INT_RGB);
    latest.setRGB(0, 0, across, down, colours, 0, across);
    return latest;
  }

  /** Few marks all survive shrinking. Many would then cover the map, so they are sampled. */
  private void paintMarks(int[] colours, int width, int height, int across) {
    int down = colours.length / across;
    boolean few = marked.cardinality() < colours.length / 4;
    for (int p = marked.nextSetBit(0); p >= 0; p = marked.nextSetBit(p + 1)) {
      long x = (long) (p % width) * across;
      long y = (long) (p / width) * down;
      boolean firstOfBlock = x % width < across && y % height < down;
      if (few || firstOfBlock) {
        colours[(int) (y / height * across + x / width)] = MARK.getRGB();
      }
    }
  }

  private static int sum(int first, int second) {
    int sum = 0;
    for (int mask = 0xff; mask <= 0xff0000 && mask > 0; mask <<= 8) {
      sum |= Math.min(mask, (first & mask) + (second & mask));
    }
    return sum;
  }

  /** Each block's first pixel, unless another stands out: a spot of one pixel must stay visible. */
  private static float[] shrunk(float[] plane, int width, int across, int down, double striking) {
    int height = plane.length / width;
    double usual = Pixels.mean(plane);
    float[] shown = new float[across * down];
    for (int p = 0; p < shown.length; p++) {
      long column = p % across;
      long row = p / across;
      int left = (int) (column * width / across);
      int right = (int) ((column + 1) * width / across);
      int top = (int) (row * height / down);
      int bottom = (int) ((row + 1) * height / down);
      float first = plane[top * width + left];
      float extreme = first;
      for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
          float value = plane[y * width + x];
          if (Float.isNaN(extreme) || Math.abs(value - usual) > Math.abs(extreme - usual)) {
            extreme = value;
          }
        }
      }
      shown[p] = Math.abs(extreme - first) <= striking ? first : extreme;
    }
    return shown;
  }
}
