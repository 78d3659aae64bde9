package bmta.data.meta;

import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.data.meta.TiffAppender.Field;
import bmta.model.BmtaException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Writes a GeoTIFF whose planes are the named bands of one page. A GIS sees only the first page of
 * ImageJ's TIFF files, which have a page for each plane.
 */
public final class BandTiff {
  /** A big-endian header, and a page without tags, to which they are added afterwards. */
  private static final byte[] HEAD = {'M', 'M', 0, 42, 0, 0, 0, 8, 0, 0, 0, 0, 0, 0, 0, 0};

  private static final int MOST_BANDS = 65_535;

  private static final int FLOATS = 3;

  private BandTiff() {}

  /** Each band has a name and 32-bit values, of which NaN means no data. */
  public static void write(
      Path file, Planes bands, List<String> names, String unit, Optional<EarthPlace> place)
      throws IOException {
    double bytes = 4.0 * bands.pixels();
    if (bands.count > MOST_BANDS || HEAD.length + bytes * bands.count > TiffAppender.MOST_BYTES) {
      throw new BmtaException(
          "A GeoTIFF cannot hold "
              + bands.count
              + " bands of this size. Choose fewer with slice= or channel=.");
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(HEAD);
      ByteBuffer plane = ByteBuffer.allocate((int) bytes);
      for (int band = 0; band < bands.count; band++) {
        Workers.checkpoint();
        plane.asFloatBuffer().put(bands.get(band));
        out.write(plane.array());
      }
    }
    Map<Integer, Field> fields = new TreeMap<>();
    fields.put(TiffTags.WIDTH, Field.longs(bands.width));
    fields.put(TiffTags.HEIGHT, Field.longs(bands.height));
    fields.put(TiffTags.BITS, Field.shorts(repeated(Float.SIZE, bands.count)));
    fields.put(TiffTags.COMPRESSION, Field.shorts(1));
    fields.put(TiffTags.PHOTOMETRIC, Field.shorts(1));
    fields.put(TiffTags.SAMPLES, Field.shorts(bands.count));
    fields.put(TiffTags.ROWS_A_STRIP, Field.longs(bands.height));
    fields.put(
        TiffTags.STRIP_OFFSETS,
        Field.longs(
            IntStream.range(0, bands.count).mapToDouble(k -> HEAD.length + k * bytes).toArray()));
    fields.put(TiffTags.STRIP_BYTES, Field.longs(repeated(bytes, bands.count)));
    fields.put(TiffTags.PLANAR, Field.shorts(bands.count > 1 ? 2 : 1));
    fields.put(TiffTags.SAMPLE_FORMAT, Field.shorts(repeated(FLOATS, bands.count)));
    if (bands.count > 1) {
      fields.put(TiffTags.EXTRA_SAMPLES, Field.shorts(repeated(0, bands.count - 1)));
    }
    GeoTiff.describeBands(names, unit, place, fields);
    TiffAppender.append(file, fields);
  }

  private static double[] repeated(double value, int count) {
    return IntStream.range(0, count).mapToDouble(k -> value).toArray();
  }
}
