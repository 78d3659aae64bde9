package bmta.data.meta;

import bmta.data.text.Coordinates;
import bmta.data.text.Numbers;
import bmta.data.text.Quantity;
import bmta.data.text.Units;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** One element of OME-XML, with what BMTA reads from the element {@code Pixels}. */
public final class OmeXml {
  private static final Pattern START = Pattern.compile("<((?:\\w++:)?OME)[\\s>]");

  private final Element element;

  private OmeXml(Element element) {
    this.element = element;
  }

  /** The root of the OME-XML in a text; empty if it has none. */
  public static Optional<OmeXml> find(String text) throws IOException {
    Matcher start = START.matcher(text);
    if (!start.find()) {
      return Optional.empty();
    }
    String close = "</" + start.group(1) + ">";
    int end = text.lastIndexOf(close);
    String xml =
        text.substring(start.start(), end > start.start() ? end + close.length() : text.length());
    try {
      // The text starts at the root, so it can have no DOCTYPE that would name other files.
      DocumentBuilder parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return Optional.of(
          new OmeXml(parser.parse(new InputSource(new StringReader(xml))).getDocumentElement()));
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("its OME-XML is damaged", e);
    }
  }

  /** The elements of a name that lie directly within this one. */
  public List<OmeXml> children(String name) {
    List<OmeXml> children = new ArrayList<>();
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      String own = node.getNodeName();
      if (node instanceof Element && own.substring(own.indexOf(':') + 1).equals(name)) {
        children.add(new OmeXml((Element) node));
      }
    }
    return children;
  }

  /** Of the root: the element {@code Pixels} of each series. */
  public List<OmeXml> series() {
    List<OmeXml> series = new ArrayList<>();
    children("Image").forEach(image -> series.addAll(image.children("Pixels")));
    return series;
  }

  /**
   * Of the root: how many planes of a series share each step of Z or T, as wavelengths, lifetimes
   * and tiles do under OME's annotation {@code Modulo}.
   */
  public int modulo(OmeXml pixels, char dimension) {
    Set<String> references =
        Stream.of(pixels, new OmeXml((Element) pixels.element.getParentNode()))
            .flatMap(holder -> holder.within("AnnotationRef"))
            .map(reference -> reference.text("ID"))
            .collect(Collectors.toSet());
    int length = pixels.whole("Size" + dimension, 1);
    return within("StructuredAnnotations", "XMLAnnotation")
        .filter(note -> references.contains(note.text("ID")))
        .flatMap(note -> note.within("Value", "Modulo", "ModuloAlong" + dimension))
        .mapToInt(OmeXml::steps)
        .filter(steps -> steps > 1 && steps < length && length % steps == 0)
        .findFirst()
        .orElse(1);
  }

  private int steps() {
    int labels = children("Label").size();
    return labels > 0
        ? labels
        : (int) Math.round((number("End", 0) - number("Start", 0)) / number("Step", 1)) + 1;
  }

  /** The elements at the end of a path of names. */
  private Stream<OmeXml> within(String... path) {
    Stream<OmeXml> found = Stream.of(this);
    for (String name : path) {
      found = found.flatMap(parent -> parent.children(name).stream());
    }
    return found;
  }

  /** An attribute; empty if it is absent. */
  public String text(String attribute) {
    return element.getAttribute(attribute);
  }

  /** The text within the element. */
  public String content() {
    return element.getTextContent().trim();
  }

  /** An attribute that is a whole number. */
  public int whole(String attribute, int absent) {
    return (int) number(attribute, absent);
  }

  private double number(String attribute, double absent) {
    return Numbers.machine(text(attribute)).findFirst().orElse(absent);
  }

  private Optional<Quantity> quantity(String attribute, String usualUnit) {
    double value = number(attribute, Double.NaN);
    String unit = text(attribute + "Unit");
    return Double.isFinite(value)
        ? Optional.of(new Quantity(value, unit.isEmpty() ? usualUnit : unit))
        : Optional.empty();
  }

  private Optional<Quantity> step(String attribute, String usualUnit) {
    return quantity(attribute, usualUnit).filter(step -> step.value > 0);
  }

  /**
   * Adds the steps, each in its own unit, and the times of so many frames to a description. A frame
   * spans {@code modulo} steps of T.
   */
  public void describe(Description about, int frames, int modulo) {
    about.pixelWidth = step("PhysicalSizeX", "\u00b5m");
    about.pixelHeight = step("PhysicalSizeY", "\u00b5m");
    about.depthStep = step("PhysicalSizeZ", "\u00b5m");
    about.timeStep = step("TimeIncrement", "sec");
    about.recorded = times(frames, modulo);
  }

  /** A frame's time is that of its earliest plane. */
  Optional<Coordinates> times(int frames, int modulo) {
    double[] seconds = new double[frames];
    Arrays.fill(seconds, Double.NaN);
    for (OmeXml plane : children("Plane")) {
      int frame = plane.whole("TheT", 0) / modulo;
      // The schemas before 2009 keep it in an element of its own.
      OmeXml timing = plane.children("PlaneTiming").stream().findFirst().orElse(plane);
      double time =
          timing
              .quantity("DeltaT", "s")
              .map(delta -> delta.value * Units.factor(delta.unit, "s").orElse(Double.NaN))
              .orElse(Double.NaN);
      if (frame >= 0 && frame < frames && (Double.isNaN(seconds[frame]) || time < seconds[frame])) {
        seconds[frame] = time;
      }
    }
    return FrameTimes.of(seconds, "OME's DeltaT");
  }
}
