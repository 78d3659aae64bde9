package bmta.data.io;

import java.io.IOException;

/** TIFF's LZW. ImageJ's decoder works only from within its reader of whole pages. */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private Lzw() {}

  /** The first so many bytes that a strip or tile holds. */
  static byte[] expand(byte[] packed, int length) throws IOException {
    byte[] out = new byte[length];
    // Each code stands for a stretch of what has been put out already.
    int[] starts = new int[CODES];
    int[] lengths = new int[CODES];
    int next = END + 1;
    int size = 0;
    int bits = 0;
    int held = 0;
    int at = 0;
    while (size < length) {
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(next));
      for (; held < width && at < packed.length; held += 8) {
        bits = (bits << 8) | (packed[at++] & 0xff);
      }
      held -= width;
      int code = held < 0 ? END : (bits >>> held) & ((1 << width) - 1);
      if (code == END || code >= next) {
        throw new IOException("a strip or tile is cut short or damaged");
      }
      if (code == CLEAR) {
        next = END + 1;
        continue;
      }
      int count = code < CLEAR ? 1 : lengths[code];
      for (int k = 0; k < count && size + k < length; k++) {
        out[size + k] = code < CLEAR ? (byte) code : out[starts[code] + k];
      }
      if (next < CODES) {
        starts[next] = size;
        lengths[next++] = count + 1;
      }
      size += count;
    }
    return out;
  }
}
