package bmta.data.stack;

import ij.process.LUT;

/** Colour tables for values, uncertainty and signed error. */
public final class Palettes {
  private Palettes() {}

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
