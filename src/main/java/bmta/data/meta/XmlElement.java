package bmta.data.meta;

import bmta.data.text.Numbers;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** One element of XML, whose children are found by their names without any prefix. */
public final class XmlElement {
  private final Element element;

  private XmlElement(Element element) {
    this.element = element;
  }

  /** The root of some name in a text; empty if it has none. The source is named in errors. */
  public static Optional<XmlElement> find(String root, String text, String source)
      throws IOException {
    Matcher start = Pattern.compile("<((?:\\w++:)?" + root + ")[\\s>]").matcher(text);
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
      InputSource input = new InputSource(new StringReader(xml));
      return Optional.of(new XmlElement(parser.parse(input).getDocumentElement()));
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(source + " is damaged", e);
    }
  }

  /** The elements of a name that lie directly within this one. */
  public List<XmlElement> children(String name) {
    List<XmlElement> children = new ArrayList<>();
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      String own = node.getNodeName();
      if (node instanceof Element && own.substring(own.indexOf(':') + 1).equals(name)) {
        children.add(new XmlElement((Element) node));
      }
    }
    return children;
  }

  /** The elements at the end of a path of names. */
  public Stream<XmlElement> within(String... path) {
    Stream<XmlElement> found = Stream.of(this);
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

  double number(String attribute, double absent) {
    return Numbers.machine(text(attribute)).findFirst().orElse(absent);
  }

  XmlElement parent() {
    return new XmlElement((Element) element.getParentNode());
  }
}
