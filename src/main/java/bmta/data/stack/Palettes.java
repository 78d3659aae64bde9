package bmta.data.stack;

import ij.process.LUT;
import java.awt.Color;

/** Colour tables for values, uncertainty and signed error. */
public final class Palettes {
  /** The grey of pixels without a value. */
  public static final int UNKNOWN = 0xd0d0d0;

  /** Light colours that stay apart, after Tableau's. */
  private static final int[] CATEGORIES = {
    0x4e79a7, 0xf28e2b, 0x59a14f, 0xe15759, 0xb07aa1, 0xedc948, 0x76b7b2, 0xff9da7, 0x9c755f,
    0xa0cbe8, 0x8cd17d, 0xd37295, 0xffbe7d, 0x499894, 0xb6992d, 0xd4a6c8
  };

  /** So many colours below a range repeat its lowest, for estimates that fall short of it. */
  private static final int SPARE = 64;

  private Palettes() {}

  /**
   * The one colour table of an image with NaN, which ImageJ shows in the first colour. That becomes
   * grey, and the table starts below the range, so that the lowest values stay clear of it.
   */
  public static LUT[] withUnknown(LUT colours, double[] range) {
    byte[] all = colours.getBytes();
    byte[][] channels = new byte[3][256];
    for (int c = 0; c < 3; c++) {
      for (int i = 1; i < 256; i++) {
        channels[c][i] = all[256 * c + Math.max(0, i - SPARE) * 255 / (255 - SPARE)];
      }
      channels[c][0] = (byte) (UNKNOWN >> (16 - 8 * c));
    }
    double span = range[1] > range[0] ? range[1] - range[0] : 1;
    LUT table = new LUT(channels[0], channels[1], channels[2]);
    table.min = range[0] - span * SPARE / (255 - SPARE);
    table.max = range[0] + span;
    return new LUT[] {table};
  }

  /** From black to white. It is made without a {@link Color}, which would start AWT. */
  static LUT grey() {
    byte[] ramp = new byte[256];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = (byte) i;
    }
    return new LUT(ramp, ramp, ramp);
  }

  /** The colour of a category, from 0. Once all are used, they come again darker. */
  public static int category(int index) {
    Color colour = new Color(CATEGORIES[index % CATEGORIES.length]);
    for (int round = index / CATEGORIES.length % 3; round > 0; round--) {
      colour = colour.darker();
    }
    return colour.getRGB();
  }

  /** Red for a weak signal, through yellow and green to blue; light enough to draw on. */
  public static LUT signal() {
    return through(0xd53e4f, 0xfc8d59, 0xfee08b, 0xd9ef8b, 0x7fcb9b, 0x3f93c8);
  }

  /** Dark blue through green to yellow, with brightness that rises evenly. */
  public static LUT values() {
    return through(0x2a0a55, 0x35508c, 0x208f8c, 0x5cc862, 0xfae825);
  }

  /** Black through red to pale yellow. */
  public static LUT heat() {
    return through(0x000004, 0x57106e, 0xbb3754, 0xf98e09, 0xfcffa4);
  }

  /** Blue through white to red. */
  public static LUT signed() {
    return through(0x1a4a99, 0x80b1d8, 0xf7f7f7, 0xee9677, 0xa81529);
  }

  private static LUT through(int... colours) {
    byte[][] channels = new byte[3][256];
    for (int i = 0; i < 256; i++) {
      double place = i / 255.0 * (colours.length - 1);
      int low = Math.min((int) place, colours.length - 2);
      for (int c = 0; c < 3; c++) {
        int from = (colours[low] >> (16 - 8 * c)) & 0xff;
        int to = (colours[low + 1] >> (16 - 8 * c)) & 0xff;
        channels[c][i] = (byte) Math.round(from + (place - low) * (to - from));
      }
    }
    return new LUT(channels[0], channels[1], channels[2]);
  }
}
