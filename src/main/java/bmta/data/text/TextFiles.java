package bmta.data.text;

import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.model.BmtaException;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.function.ObjLongConsumer;

/** Reads a text file in whichever common encoding it has. */
public final class TextFiles {
  private static final long MOST_BYTES = 256L << 20;

  /** Heap that one byte of text can take once it is split into cells. */
  private static final int BYTES_A_CHARACTER = 40;

  /** A file that is streamed shows its encoding within so many bytes. */
  private static final int HEAD_BYTES = 1 << 18;

  private static final int LINES_A_REPORT = 1 << 14;

  /** The first bytes of workbooks, archives and arrays. */
  private static final String[] BINARY = {
    "PK\u0003", "\u001f\u008b", "\u00d0\u00cf", "PAR1", "\u0093NUMPY", "II*", "MM\0*"
  };

  private TextFiles() {}

  /** A path from the user. */
  public static Path path(String text) {
    try {
      return Paths.get(
          text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text);
    } catch (InvalidPathException e) {
      throw new BmtaException(
          Messages.quoted(text)
              + " cannot be a file name here ("
              + e.getReason()
              + "). For other scripts than Latin, start Java in a UTF-8 locale.",
          e);
    }
  }

  /** The text of a file. */
  public static String read(Path file) {
    try {
      if (!Files.isRegularFile(file)) {
        throw new BmtaException("There is no file " + file + ". Check the name.");
      }
      long size = Files.size(file);
      if (size > MOST_BYTES) {
        throw new BmtaException(
            file + " exceeds the limit of 256 MB for text. Use .npy for data of this size.");
      }
      Memory.require((double) BYTES_A_CHARACTER * size, "Reading " + file, "use .npy");
      return decode(Files.readAllBytes(file));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Streams the lines of a file of any length, numbered from 1, and reports a stage's progress. */
  static void readLines(Path file, String stage, ObjLongConsumer<String> reader) {
    if (!Files.isRegularFile(file)) {
      throw new BmtaException("There is no file " + file + ". Name a table, such as a .csv file.");
    }
    try (FileChannel channel = FileChannel.open(file);
        BufferedReader lines =
            new BufferedReader(
                new InputStreamReader(Channels.newInputStream(channel), charset(file, channel)))) {
      long number = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (++number % LINES_A_REPORT == 0) {
          Workers.checkpoint();
          Workers.report(stage, (double) channel.position() / channel.size());
        }
        reader.accept(line, number);
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The error for a file that the system would not read. */
  public static BmtaException unreadable(Path file, Exception cause) {
    return new BmtaException(
        "Cannot read "
            + file
            + ": "
            + reason(cause)
            + ". Check that it is whole and that you may read it.",
        cause);
  }

  /** Why the system refused, in words. */
  public static String reason(Exception cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    return cause instanceof EOFException || cause.getMessage() == null
        ? "it is cut short or damaged"
        : cause.getMessage();
  }

  /** The text in some bytes. */
  public static String decode(byte[] bytes) {
    return new String(bytes, charset(bytes));
  }

  /** Judges by the start of the file, less a last line that may be cut within a character. */
  private static Charset charset(Path file, FileChannel channel) throws IOException {
    ByteBuffer head = ByteBuffer.allocate((int) Math.min(HEAD_BYTES, channel.size()));
    int length = Math.max(0, channel.read(head, 0));
    String start = new String(head.array(), 0, length, StandardCharsets.ISO_8859_1);
    if (Arrays.stream(BINARY).anyMatch(start::startsWith)) {
      throw new BmtaException(
          file + " is no text, but a workbook, an archive or an array. Save the table as CSV.");
    }
    int end = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
    return charset(Arrays.copyOf(head.array(), end > 3 ? end : length));
  }

  /** Goes by the byte-order mark, or by where the zero bytes of ASCII characters fall. */
  private static Charset charset(byte[] bytes) {
    int head = 0;
    for (int i = 0; i < 4; i++) {
      head = head << 8 | (i < bytes.length ? bytes[i] & 0xff : 0x20);
    }
    if (head == 0xfffe0000 || (head & 0x00ffffff) == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (head >>> 16 == 0xfffe || (head & 0x00ff0000) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if (head >>> 16 == 0xfeff || head >>> 24 == 0) {
      return StandardCharsets.UTF_16BE;
    }
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      // Code pages agree on digits and separators; they differ only in titles, which are skipped.
      return StandardCharsets.ISO_8859_1;
    }
  }
}
