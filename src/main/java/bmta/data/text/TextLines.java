package bmta.data.text;

import bmta.core.runtime.Workers;
import bmta.model.BmtaException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The numbered lines of a text or a file, with plain spaces and minus signs. */
public final class TextLines {
  private static final int HEAD_BYTES = 1 << 18;
  private static final int LINES_A_REPORT = 1 << 14;

  /** The first bytes of workbooks, archives and arrays. */
  private static final String BINARY =
      "(?s)(?:PK\\x03|\\x1f\\x8b|\\xd0\\xcf|PAR1|\\x93NUMPY|II\\*|MM\\x00\\*).*";

  private TextLines() {}

  /** One line, without its ending. */
  public static final class Line {
    /** Counts from 1. */
    public final long number;

    public final String text;

    Line(long number, String text) {
      this.number = number;
      this.text = Numbers.plain(text);
    }
  }

  /** Splits a text at any kind of line ending. */
  public static List<Line> of(String text) {
    List<Line> lines = new ArrayList<>();
    for (String line : text.split("\r\n|[\n\r\\u0085\\u2028]", -1)) {
      lines.add(new Line(lines.size() + 1L, line));
    }
    return lines;
  }

  /** Streams a file of any length, and reports the progress of a stage. */
  static void read(Path file, String stage, Consumer<Line> reader) {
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
        reader.accept(new Line(number, line));
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** Judges by the start of the file, less a last line that may be cut within a character. */
  private static Charset charset(Path file, FileChannel channel) throws IOException {
    ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES);
    int length = Math.max(0, channel.read(head, 0));
    String start = new String(head.array(), 0, length, StandardCharsets.ISO_8859_1);
    if (start.matches(BINARY)) {
      throw new BmtaException(
          file + " is no text, but a workbook, an archive or an array. Save the table as CSV.");
    }
    int end = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
    return TextFiles.charset(Arrays.copyOf(head.array(), end > 3 ? end : length));
  }
}
