package bmta.command.option;

import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.Cube;
import bmta.model.BmtaException;
import bmta.model.Fill;

/** Reads {@code fill=}. */
final class FillReader {
  private static final String KEY = "fill";

  private FillReader() {}

  static Fill read(OptionValues given) {
    return given
        .fileName(KEY)
        .map(name -> mask(InputReader.titledOrFile(KEY, name)))
        .orElse(given.text(KEY).equals("everywhere") ? Fill.EVERYWHERE : Fill.GAPS);
  }

  /** The places where the value, or any colour, is neither zero nor a hole. */
  private static Fill mask(Cube cube) {
    CalibratedPlanes values = cube.values;
    if (values.count > 1) {
      throw new BmtaException(
          "The mask of fill=, "
              + cube.title
              + ", has "
              + values.count
              + " planes. Give one plane, which holds for all slices.");
    }
    float[] wanted = new float[values.width * values.height];
    for (int colour = 0; colour < values.components; colour++) {
      float[] plane = values.plane(0, colour);
      for (int p = 0; p < wanted.length; p++) {
        wanted[p] += Math.abs(plane[p]) > 0 ? 1 : 0;
      }
    }
    return Fill.mask(values.width, values.height, wanted);
  }
}
