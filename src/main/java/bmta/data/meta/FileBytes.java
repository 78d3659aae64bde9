package bmta.data.meta;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Bytes at a given position in a file, which any thread may read or write. */
public final class FileBytes {
  private FileBytes() {}

  /** The first bytes of a file. None if it cannot be read, which opening it will explain. */
  public static byte[] head(Path file, int most) {
    try (FileChannel channel = FileChannel.open(file)) {
      return read(channel, 0, (int) Math.min(most, channel.size())).array();
    } catch (IOException e) {
      return new byte[0];
    }
  }

  /** Reads bytes into a new buffer. */
  public static ByteBuffer read(FileChannel channel, long position, int length) throws IOException {
    return fill(channel, position, ByteBuffer.allocate(length));
  }

  /** Fills a buffer up to its limit, and rewinds it. */
  public static ByteBuffer fill(FileChannel channel, long position, ByteBuffer bytes)
      throws IOException {
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    bytes.rewind();
    return bytes;
  }

  /** Writes a buffer from its start to its limit, and returns the position after it. */
  public static long write(FileChannel channel, long position, ByteBuffer bytes) {
    try {
      for (bytes.rewind(); bytes.hasRemaining(); ) {
        channel.write(bytes, position + bytes.position());
      }
      return position + bytes.limit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses a file whose header claims more bytes or pages than it holds. */
  public static void requireWhole(Path file, double claimed, long held, String what) {
    if (claimed > held) {
      throw new BmtaException(
          String.format(
              "%s is truncated: its header claims %s %s, beyond the limit of the %s that it holds. Copy or write it again.",
              file, Messages.number(claimed), what, held));
    }
  }
}
