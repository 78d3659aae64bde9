package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.data.meta.Notices;
import bmta.model.Site;
import java.awt.geom.Point2D;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The guides, transmitters and walls of a stack, on its grid. Each channel gets a {@link Site}. */
public final class Sites {
  /** Nothing is known. */
  public static final Sites UNKNOWN =
      new Sites(Collections.emptyList(), Collections.emptyList(), Optional.empty());

  /** The options that name them, which are read when the grid is known. */
  public interface Source {
    /** Refuses what does not suit the stack, and adds to the remarks what is in doubt. */
    Sites read(HyperstackSeries lanes, Notices remarks);

    /** Whether it takes what is drawn on the image. */
    default boolean isDrawn() {
      return false;
    }
  }

  public final List<Guide> guides;
  public final List<Transmitter> transmitters;

  /** One plane, which is 1 within walls and 0 elsewhere. */
  public final Optional<Planes> walls;

  /** Takes the fields. */
  public Sites(List<Guide> guides, List<Transmitter> transmitters, Optional<Planes> walls) {
    this.guides = guides;
    this.transmitters = transmitters;
    this.walls = walls;
  }

  /** The walls of a layer. */
  public static Planes wallsOf(Layer layer, HyperstackSeries lanes) {
    Planes shares = layer.single().shares(lanes.view);
    return solid(shares, shares.get(0));
  }

  /**
   * The pixels that walls cover at least half as much as they typically do. So a building keeps its
   * size, and a wall that is thinner than a pixel is not lost.
   */
  private static Planes solid(Planes shape, float[] shares) {
    double typical = Pixels.meanSquare(shares) / Pixels.mean(shares);
    return Masks.plane(shape, Masks.where(shares, share -> share >= typical / 2));
  }

  /** Whether nothing is known. */
  public boolean isUnknown() {
    return guides.isEmpty() && transmitters.isEmpty() && !walls.isPresent();
  }

  /** What is known of one lane. Sectors that share a mast count as one transmitter. */
  public Site of(HyperstackSeries lanes, int lane) {
    int channel = lane % lanes.channels() / lanes.values.components;
    Site site = walls.map(PlaneView::of).map(Site.UNKNOWN::withWalls).orElse(Site.UNKNOWN);
    for (Guide guide : guides) {
      site = site.withGuide(PlaneView.of(guide.planes(channel)));
    }
    Set<Point2D> places = new HashSet<>();
    for (Transmitter mast : transmitters) {
      if (mast.serves(channel) && places.add(mast.place())) {
        site = site.withTransmitter(mast.x, mast.y);
      }
    }
    return site;
  }

  /** The site of some of the slices. */
  public Sites select(int[] slices) {
    return new Sites(
        viewedGuides(planes -> planes.count == 1 ? planes : planes.select(slices)),
        transmitters,
        walls);
  }

  /** The site of planes that a view cuts down to one pixel for each block of some side. */
  public Sites shrunk(int side, UnaryOperator<Planes> view) {
    return new Sites(
        viewedGuides(view),
        transmitters.stream()
            .map(mast -> new Transmitter(mast.x / side, mast.y / side, mast.channel, mast.name))
            .collect(Collectors.toList()),
        walls.map(full -> inBlocks(full, side, view.apply(full))));
  }

  private static Planes inBlocks(Planes full, int side, Planes small) {
    float[] shares = full.get(0);
    float[] means = new float[small.pixels()];
    for (int p = 0; p < shares.length; p++) {
      means[p / full.width / side * small.width + p % full.width / side] += shares[p] / side / side;
    }
    return solid(small, means);
  }

  private List<Guide> viewedGuides(UnaryOperator<Planes> view) {
    return guides.stream().map(guide -> guide.viewed(view)).collect(Collectors.toList());
  }
}
