package bmta.data.io;

import bmta.core.runtime.Limits;
import bmta.data.meta.Description;
import bmta.data.meta.OmeXml;
import bmta.data.meta.TiffTags;
import bmta.data.meta.XmlElement;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.util.IntervalIndexer;

/** The pages of one series of an OME-TIFF, as its {@code TiffData} place them. */
final class OmePages {
  private static final Pattern ROOT_UUID =
      Pattern.compile("<(?:\\w++:)?OME\\b[^>]*\\sUUID=[\"']([^\"']++)");

  private final TiffTags tags;
  private final XmlElement root;
  private final String uuid;
  private final Description about;

  /** The number of pages of each file that the series names; 0 if it is not there. */
  private final Map<Path, Integer> pageCounts = new HashMap<>();

  private final Map<Path, String> uuids = new HashMap<>();
  private final Map<String, Path> located = new HashMap<>();

  /** Whether no element names this file, which has then been renamed. */
  private final boolean renamed;

  OmePages(TiffTags tags, XmlElement own, Description about) throws IOException {
    this.tags = tags;
    this.about = about;
    uuid = own.text("UUID");
    Optional<XmlElement> link = own.within("BinaryOnly").findFirst();
    root = link.isPresent() ? companion(link.get().text("MetadataFile")) : own;
    pageCounts.put(tags.file, tags.count());
    renamed = root.within("Image", "Pixels", "TiffData").map(this::named).distinct().count() == 1;
  }

  private Path beside(String name) {
    return tags.file.resolveSibling(TextFiles.path(name.replaceFirst(".*[/\\\\]", "")));
  }

  private XmlElement companion(String name) throws IOException {
    Path file = beside(name);
    if (!Files.isRegularFile(file)) {
      throw new BmtaException(
          tags.file
              + " keeps its dimensions in "
              + name
              + ", which is not there. Put it beside it.");
    }
    String text;
    if (StackFiles.extension(file).startsWith("tif")) {
      try (TiffTags master = TiffTags.open(file, 1)) {
        text = master.text(0, TiffTags.DESCRIPTION);
      }
    } else {
      text = TextFiles.read(file);
    }
    return OmeXml.find(text).orElseThrow(() -> new IOException(name + " holds no OME-XML"));
  }

  private Path named(XmlElement block) {
    for (XmlElement id : block.children("UUID")) {
      if (!id.content().equals(uuid)) {
        return located.computeIfAbsent(id.content() + id.text("FileName"), unused -> locate(id));
      }
    }
    return tags.file;
  }

  /** The UUID says which file is meant. The name is a hint, which may be absent or out of date. */
  private Path locate(XmlElement id) {
    String name = id.text("FileName");
    Path hinted = beside(name.isEmpty() ? id.content().replace(':', '-') : name);
    if (id.content().isEmpty() || uuidOf(hinted).equals(id.content())) {
      return hinted;
    }
    try (Stream<Path> others = Files.list(tags.file.toAbsolutePath().getParent())) {
      return others
          .map(other -> tags.file.resolveSibling(other.getFileName()))
          .filter(other -> uuidOf(other).equals(id.content()))
          .min(Comparator.naturalOrder())
          .orElse(hinted);
    } catch (IOException e) {
      throw TextFiles.unreadable(tags.file, e);
    }
  }

  /** The UUID in a file's OME-XML; empty if it has none. */
  private String uuidOf(Path file) {
    return uuids.computeIfAbsent(file, OmePages::readUuid);
  }

  private static String readUuid(Path file) {
    if (!new TiffFormat().reads(file)) {
      return "";
    }
    try (TiffTags other = TiffTags.open(file, 1)) {
      Matcher root = ROOT_UUID.matcher(other.text(0, TiffTags.DESCRIPTION));
      return root.find() ? root.group(1) : "";
    } catch (IOException | BmtaException e) {
      return ""; // If the series needs it, reading its pages names the fault.
    }
  }

  private Path fileOf(XmlElement block) {
    return renamed ? tags.file : named(block);
  }

  private int pagesOf(Path file) throws IOException {
    if (!pageCounts.containsKey(file) && Files.isRegularFile(file)) {
      try (TiffTags other = TiffTags.open(file)) {
        pageCounts.put(file, other.count());
      }
    } else if (pageCounts.putIfAbsent(file, 0) == null
        && !Files.exists(file)
        && about.warnings.list().size() < 3) {
      about.warnings.add(
          file.getFileName()
              + " belongs to this series, but is not beside it, so its planes are absent.");
    }
    return pageCounts.get(file);
  }

  /** The chosen one of the series that have planes in this file. */
  PageOrder read(OpenChoices choices) throws IOException {
    List<XmlElement> series = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (XmlElement image : root.children("Image")) {
      for (XmlElement pixels : image.children("Pixels")) {
        List<XmlElement> blocks = pixels.children("TiffData");
        if (blocks.isEmpty() || blocks.stream().map(this::fileOf).anyMatch(tags.file::equals)) {
          series.add(pixels);
          names.add(image.text("Name"));
        }
      }
    }
    if (series.isEmpty()) {
      throw new IOException("its OME-XML places no plane in it");
    }
    int chosen = choices.series(tags.file, names, about);
    XmlElement pixels = series.get(chosen);
    long before = 0;
    for (XmlElement earlier : series.subList(0, chosen)) {
      before += (long) size(earlier, 'C') * size(earlier, 'Z') * size(earlier, 'T');
    }
    int[] modulo = {1, OmeXml.modulo(root, pixels, 'Z'), OmeXml.modulo(root, pixels, 'T')};
    PageOrder order = pages(pixels, before).folded(modulo);
    if (modulo[1] > 1 || modulo[2] > 1) {
      about.inferences.add("the steps of OME's Modulo are channels");
    }
    for (int d = 1; d <= 2; d++) {
      int planned = size(pixels, "CZT".charAt(d)) / modulo[d];
      if (order.sizes[d] < planned) {
        about.inferences.add(
            String.format(
                "the acquisition stopped after %s of %s %s",
                order.sizes[d], planned, d == 1 ? "slices" : "frames"));
      }
    }
    if (OmeXml.series(root).size() == 1) {
      warnOfUnplaced(order);
    }
    OmeXml.describe(pixels, about, order.sizes[2], modulo[2]);
    return order;
  }

  private void warnOfUnplaced(PageOrder order) throws IOException {
    long unplaced =
        tags.fullPages().length
            - order.pages.stream().filter(page -> page.file.equals(tags.file)).count();
    if (unplaced > 0) {
      about.warnings.add(
          String.format(
              "The OME-XML of %s has no place for %s of its pages, so they were left out. If they belong to the stack, mend the XML, or save the pages as a plain TIFF.",
              tags.file.getFileName(), unplaced));
    }
  }

  /** In pages: the samples of one page count as channels in the XML. */
  private int size(XmlElement pixels, char dimension) throws IOException {
    int samples =
        pixels
            .within("Channel")
            .mapToInt(channel -> channel.whole("SamplesPerPixel", 0))
            .filter(count -> count > 0)
            .findFirst()
            .orElse(Math.max(1, tags.whole(0, TiffTags.SAMPLES, 1)));
    return Math.max(1, pixels.whole("Size" + dimension, 1) / (dimension == 'C' ? samples : 1));
  }

  /** The channel, depth and frame of a plane, whose dimensions are named from the fastest. */
  private static int[] place(long index, String letters, int[] lengths) {
    long[] position = new long[3];
    IntervalIndexer.indexToPosition(
        index, Arrays.stream(lengths).asLongStream().toArray(), position);
    return "CZT"
        .chars()
        .map(letter -> (int) Math.min(Limits.SLICES, position[letters.indexOf(letter)]))
        .toArray();
  }

  private PageOrder pages(XmlElement pixels, long pagesBefore) throws IOException {
    String declared = pixels.text("DimensionOrder");
    String letters =
        declared.matches("XY(?:CZT|CTZ|ZCT|ZTC|TCZ|TZC)") ? declared.substring(2) : "CZT";
    int[] lengths = new int[3];
    for (int d = 0; d < 3; d++) {
      lengths[d] = size(pixels, letters.charAt(d));
    }
    double planes = IntStream.of(lengths).asDoubleStream().reduce(1, (a, b) -> a * b);
    PageOrder order = new PageOrder();
    List<XmlElement> blocks = pixels.children("TiffData");
    for (long k = 0; blocks.isEmpty() && k < planes && pagesBefore + k < tags.count(); k++) {
      order.add(tags.file, (int) (pagesBefore + k), place(k, letters, lengths));
    }
    for (XmlElement block : blocks) {
      Path file = fileOf(block);
      int first = block.whole("IFD", 0);
      int usual = block.text("IFD").isEmpty() ? Integer.MAX_VALUE : 1;
      int claimed = block.whole("PlaneCount", block.whole("NumPlanes", usual));
      int count = Math.min(claimed, pagesOf(file) - first);
      long start = 0;
      for (int d = 2; d >= 0; d--) {
        start = start * lengths[d] + block.whole("First" + letters.charAt(d), 0);
      }
      for (int k = 0; first >= 0 && start >= 0 && k < count && start + k < planes; k++) {
        order.add(file, first + k, place(start + k, letters, lengths));
      }
    }
    if (order.pages.isEmpty()) {
      throw new IOException("it holds no plane of this series");
    }
    return order;
  }
}
