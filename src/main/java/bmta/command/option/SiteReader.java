package bmta.command.option;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.meta.Description;
import bmta.data.meta.Notices;
import bmta.data.stack.Cube;
import bmta.data.stack.Guide;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Layer;
import bmta.data.stack.Sites;
import bmta.data.stack.StoredSites;
import bmta.data.stack.Transmitter;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Reads {@code guide=}, {@code transmitters=} and {@code walls=}. Each that is left at auto is what
 * the stack remembers, if it is a result.
 */
public final class SiteReader implements Sites.Source {
  static final String GUIDE = "guide";
  static final String WALLS = "walls";

  private static final String NONE = "none";
  private static final String ROI = "roi";

  private final OptionValues given;

  SiteReader(OptionValues given) {
    this.given = given;
  }

  /** Whether the options take the image's selection as a part of the site. */
  public static boolean takesSelection(OptionValues given) {
    return given.is(TransmitterReader.KEY, ROI) || given.is(WALLS, ROI);
  }

  /** What a result remembers, for fitting it or its input again. */
  static Sites remembered(HyperstackSeries result, HyperstackSeries lanes) {
    return StoredSites.of(result, lanes, name -> InputReader.layer(GUIDE, name));
  }

  @Override
  public Sites read(HyperstackSeries lanes, Notices remarks) {
    Sites kept = remembered(lanes, lanes);
    return new Sites(
        given.isAuto(GUIDE) ? kept.guides : guides(lanes),
        transmitters(lanes, remarks),
        given.isAuto(WALLS) ? kept.walls : walls(lanes));
  }

  @Override
  public boolean isDrawn() {
    return takesSelection(given);
  }

  List<Transmitter> transmitters(HyperstackSeries lanes, Notices remarks) {
    switch (given.text(TransmitterReader.KEY)) {
      case "auto":
        return remembered(lanes, lanes).transmitters;
      case NONE:
        return Collections.emptyList();
      case ROI:
        return new DrawnSite(lanes).transmitters();
      default:
        return new TransmitterReader(lanes, remarks).read(given.text(TransmitterReader.KEY));
    }
  }

  private List<Guide> guides(HyperstackSeries lanes) {
    String text = given.text(GUIDE);
    // One name may have a comma of its own.
    boolean one = WindowManager.getImage(text) != null || new File(text).exists();
    return (one ? Collections.singletonList(text) : given.fileNames(GUIDE))
        .stream()
            .filter(unused -> !text.equals(NONE))
            .map(String::trim)
            .map(name -> Guide.of(lasting(name), InputReader.layer(GUIDE, name), lanes))
            .collect(Collectors.toList());
  }

  /** A name that opens a layer from any folder: that of its file, unless it was edited since. */
  private static String lasting(String name) {
    ImagePlus open = WindowManager.getImage(name);
    if (open == null) {
      return new File(name).getAbsolutePath();
    }
    return Images.cube(open)
        .about
        .source
        .filter(file -> !open.changes && file.endsWith(name))
        .map(file -> file.toAbsolutePath().toString())
        .orElse(name);
  }

  private Optional<Planes> walls(HyperstackSeries lanes) {
    if (given.is(WALLS, NONE)) {
      return Optional.empty();
    }
    Planes walls =
        given.is(WALLS, ROI) ? new DrawnSite(lanes).walls() : Sites.wallsOf(wallLayer(), lanes);
    double[] range = Pixels.range(walls.get(0));
    if (range[0] == range[1]) {
      throw new BmtaException(
          "walls= marks "
              + (range[0] > 0 ? "all" : "none")
              + " of the map. Give a mask that is nonzero in walls and zero elsewhere, or threshold the plan with Image > Adjust > Threshold.");
    }
    return Optional.of(walls);
  }

  /** Of an open image with a threshold, the walls are the pixels within that. */
  private Layer wallLayer() {
    ImagePlus open = WindowManager.getImage(given.text(WALLS));
    Layer whole = InputReader.layer(WALLS, given.text(WALLS));
    if (open == null || !open.isThreshold()) {
      return whole;
    }
    Cube mask = Images.cube(new ImagePlus(open.getTitle(), open.createThresholdMask()));
    Description about = whole.single().cube.about.copy();
    about.valueTable = Optional.empty();
    about.noData = new double[0];
    return new Layer(WALLS, mask.with(about));
  }
}
