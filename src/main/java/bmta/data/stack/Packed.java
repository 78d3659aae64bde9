package bmta.data.stack;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.BitSet;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Binary data as the text of a property: deflated, and in Base64. */
final class Packed {
  /** Writes the data. */
  interface Content {
    void writeTo(DataOutput out) throws IOException;
  }

  private Packed() {}

  static String text(Content content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes)))) {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /** A set of pixels, with one bit for each. */
  static String text(BitSet pixels) {
    return text(out -> out.write(pixels.toByteArray()));
  }

  /** The data in a text. Throws an {@link IllegalArgumentException} if that is no Base64. */
  static DataInputStream open(String text) {
    InputStream deflated = new ByteArrayInputStream(Base64.getDecoder().decode(text));
    return new DataInputStream(new BufferedInputStream(new InflaterInputStream(deflated)));
  }

  /** The set in a text, which is damaged if it goes beyond so many pixels. */
  static BitSet pixels(String text, int count) throws IOException {
    try (InputStream in = open(text)) {
      byte[] bytes = new byte[count / Byte.SIZE + 1];
      for (int size = 0, read = 0; read >= 0 && size < bytes.length; size += read) {
        read = in.read(bytes, size, bytes.length - size);
      }
      BitSet pixels = BitSet.valueOf(bytes);
      if (pixels.length() > count || in.read() >= 0) {
        throw new IOException("The marks go beyond the plane.");
      }
      return pixels;
    }
  }
}
