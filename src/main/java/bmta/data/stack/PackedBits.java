package bmta.data.stack;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.BitSet;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterOutputStream;

/** Sets of pixels as text: one bit a pixel, deflated, in Base64. */
final class PackedBits {
  private PackedBits() {}

  static String pack(BitSet bits) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(bits.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /** Throws an {@link IllegalArgumentException} unless the text is a set of so many pixels. */
  static BitSet unpack(String text, int pixels) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new InflaterOutputStream(bytes)) {
      out.write(Base64.getDecoder().decode(text));
    } catch (IOException e) {
      throw new IllegalArgumentException(e);
    }
    BitSet bits = BitSet.valueOf(bytes.toByteArray());
    if (bits.length() > pixels) {
      throw new IllegalArgumentException("The marks go beyond the plane.");
    }
    return bits;
  }
}
