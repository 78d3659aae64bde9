package bmta.data.meta;

import bmta.data.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** What GDAL says of one band of a TIFF file, in its tags or in the {@code .aux.xml} beside it. */
public final class Band {
  /** The value is the stored number times the scale, plus the offset. */
  public double scale = 1;

  public double offset;

  /** The stored number that means no data, which may be NaN. */
  public OptionalDouble noData = OptionalDouble.empty();

  /** Each is empty if it is not declared. The name is often a date. */
  public String name = "";

  public String unit = "";

  /** GDAL's colour interpretation, such as {@code Red}, {@code Alpha} or {@code Undefined}. */
  public String colour = "";

  private Band() {}

  /** One for each sample of a pixel. */
  public static List<Band> of(TiffTags tags, Sidecars beside) throws IOException {
    List<Band> bands = new ArrayList<>();
    String noData = tags.text(0, GeoTiff.GDAL_NODATA);
    int count = Math.max(1, tags.whole(0, TiffTags.SAMPLES, 1) & 0xffff);
    while (bands.size() < count) {
      bands.add(new Band());
    }
    bands.forEach(band -> band.set("nodatavalue", noData));
    List<XmlElement> items =
        XmlElement.find("GDALMetadata", tags.text(0, GeoTiff.GDAL_METADATA), "GDAL's metadata")
            .map(root -> root.children("Item"))
            .orElseGet(ArrayList::new);
    for (XmlElement item : items) {
      int band = item.whole("sample", 0);
      if (band >= 0 && band < count) {
        // GDAL escapes these twice.
        String text = item.content().replace("&lt;", "<").replace("&gt;", ">");
        bands.get(band).set(item.text("role"), text.replace("&quot;", "\"").replace("&amp;", "&"));
      }
    }
    for (XmlElement own : beside.elements("PAMRasterBand")) {
      int band = own.whole("band", 0) - 1;
      for (String role :
          "NoDataValue Scale Offset Description UnitType ColorInterp".split(" ", -1)) {
        if (band >= 0 && band < count) {
          own.children(role).forEach(item -> bands.get(band).set(role, item.content()));
        }
      }
    }
    return bands;
  }

  private void set(String role, String value) {
    // Some writers use their locale's decimal comma.
    OptionalDouble number = Numbers.machine(value.replace(',', '.')).findFirst();
    switch (role.toLowerCase(Locale.ROOT)) {
      case "nodatavalue":
        noData = number.isPresent() || value.isEmpty() ? number : OptionalDouble.of(Double.NaN);
        break;
      case "scale":
        scale = number.orElse(1);
        break;
      case "offset":
        offset = number.orElse(0);
        break;
      case "description":
        name = value;
        break;
      case "unittype":
        unit = value;
        break;
      case "colorinterp":
        colour = value;
        break;
      default:
        break;
    }
  }
}
