package bmta.data.meta;

import bmta.data.text.Coordinates;
import bmta.data.text.Quantity;
import bmta.data.text.Units;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What BMTA reads from OME-XML: its series, each of which is an element {@code Pixels}. */
public final class OmeXml {
  private OmeXml() {}

  /** The root of the OME-XML in a text; empty if it has none. */
  public static Optional<XmlElement> find(String text) throws IOException {
    return XmlElement.find("OME", text, "its OME-XML");
  }

  /** The element {@code Pixels} of each series. */
  public static List<XmlElement> series(XmlElement root) {
    return root.within("Image", "Pixels").collect(Collectors.toList());
  }

  /**
   * How many planes of a series share each step of Z or T, as wavelengths, lifetimes and tiles do
   * under OME's annotation {@code Modulo}.
   */
  public static int modulo(XmlElement root, XmlElement pixels, char dimension) {
    Set<String> references =
        Stream.of(pixels, pixels.parent())
            .flatMap(holder -> holder.within("AnnotationRef"))
            .map(reference -> reference.text("ID"))
            .collect(Collectors.toSet());
    int length = pixels.whole("Size" + dimension, 1);
    return root.within("StructuredAnnotations", "XMLAnnotation")
        .filter(note -> references.contains(note.text("ID")))
        .flatMap(note -> note.within("Value", "Modulo", "ModuloAlong" + dimension))
        .mapToInt(OmeXml::steps)
        .filter(steps -> steps > 1 && steps < length && length % steps == 0)
        .findFirst()
        .orElse(1);
  }

  private static int steps(XmlElement along) {
    int labels = along.children("Label").size();
    double span = along.number("End", 0) - along.number("Start", 0);
    return labels > 0 ? labels : (int) Math.round(span / along.number("Step", 1)) + 1;
  }

  private static Optional<Quantity> quantity(
      XmlElement holder, String attribute, String usualUnit) {
    double value = holder.number(attribute, Double.NaN);
    String unit = holder.text(attribute + "Unit");
    return Double.isFinite(value)
        ? Optional.of(new Quantity(value, unit.isEmpty() ? usualUnit : unit))
        : Optional.empty();
  }

  private static Optional<Quantity> step(XmlElement pixels, String attribute, String usualUnit) {
    return quantity(pixels, attribute, usualUnit).filter(step -> step.value > 0);
  }

  /**
   * Adds the steps, each in its own unit, and the times of so many frames to a description. A frame
   * spans {@code modulo} steps of T.
   */
  public static void describe(XmlElement pixels, Description about, int frames, int modulo) {
    about.pixelWidth = step(pixels, "PhysicalSizeX", "\u00b5m");
    about.pixelHeight = step(pixels, "PhysicalSizeY", "\u00b5m");
    about.depthStep = step(pixels, "PhysicalSizeZ", "\u00b5m");
    about.timeStep = step(pixels, "TimeIncrement", "sec");
    about.recorded = times(pixels, frames, modulo);
  }

  /** A frame's time is that of its earliest plane. */
  static Optional<Coordinates> times(XmlElement pixels, int frames, int modulo) {
    double[] seconds = new double[frames];
    Arrays.fill(seconds, Double.NaN);
    for (XmlElement plane : pixels.children("Plane")) {
      int frame = plane.whole("TheT", 0) / modulo;
      // The schemas before 2009 keep it in an element of its own.
      XmlElement timing = plane.children("PlaneTiming").stream().findFirst().orElse(plane);
      double time =
          quantity(timing, "DeltaT", "s")
              .map(delta -> delta.value * Units.factor(delta.unit, "s").orElse(Double.NaN))
              .orElse(Double.NaN);
      if (frame >= 0 && frame < frames && (Double.isNaN(seconds[frame]) || time < seconds[frame])) {
        seconds[frame] = time;
      }
    }
    return FrameTimes.of(seconds, "OME's DeltaT");
  }
}
