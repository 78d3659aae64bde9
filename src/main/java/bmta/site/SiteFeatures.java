package bmta.site;

import bmta.core.estimate.Feature;
import bmta.core.estimate.Feature.Role;
import bmta.core.plane.Blur;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.model.BmtaException;
import bmta.model.Observations;
import bmta.model.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealLocalizable;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/** The maps that a site implies. All that BMTA knows of how radio waves travel is here. */
public final class SiteFeatures {
  private static final List<String> GUIDE = Collections.singletonList("guide");
  private static final List<String> TRANSMITTERS = Collections.singletonList("transmitters");
  private static final List<String> WALLS = Collections.singletonList("walls");
  private static final List<String> BOTH = Arrays.asList("transmitters", "walls");

  /** In pixels: a transmitter's height, which keeps the level finite at its foot. */
  private static final double HEIGHT = 2;

  /** The power of the distance with which transmitters' shares in a place fall. */
  private static final double FALL = 3;

  /**
   * Around a transmitter, the angle and the logarithm of the radius over which places are alike.
   */
  private static final double[][] SECTORS = {{0.03, 1}, {0.15, 0.4}, {0.15, 2}, {0.6, 2}};

  /** In pixels: how far a building shades the ground behind it from a low and a high mast. */
  private static final double[] SHADOWS = {Double.POSITIVE_INFINITY, 25, 5};

  /** Places are alike whose paths bend last within this share of the plane's side of each other. */
  private static final double CORNERS = 1 / 16.0;

  private static final int DENSITY_RADIUS = 4;

  private final Planes size;
  private final List<RealLocalizable> transmitters;
  private final List<Feature> features = new ArrayList<>();

  private SiteFeatures(Planes size, List<RealLocalizable> transmitters) {
    this.size = size;
    this.transmitters = transmitters;
  }

  /** The features of a channel's site; none if nothing is known of it. */
  public static List<Feature> of(Observations observed) {
    Site site = observed.site();
    Planes size = PlaneView.planesOf(observed.values());
    SiteFeatures made = new SiteFeatures(size, site.transmitters());
    for (RandomAccessibleInterval<? extends RealType<?>> guide : site.guides()) {
      made.features.add(
          new Feature("guide", Role.TREND, GUIDE, planes(guide, "guide", size, size.count)));
    }
    if (!site.transmitters().isEmpty()) {
      made.addTransmitters();
    }
    site.walls()
        .ifPresent(walls -> made.addWalls(planes(walls, "mask of the walls", size, 1).get(0)));
    return made.features;
  }

  private static Planes planes(
      RandomAccessibleInterval<? extends RealType<?>> image, String what, Planes size, int most) {
    Planes planes =
        PlaneView.planesOf(image.numDimensions() == 2 ? Views.addDimension(image, 0, 0) : image);
    if (planes.width != size.width
        || planes.height != size.height
        || (planes.count != 1 && planes.count != most)) {
      throw new BmtaException(
          String.format(
              Locale.ROOT,
              "The %s is %d x %d x %d, but the stack is %d x %d x %d. Give one plane of the stack's size%s.",
              what,
              planes.width,
              planes.height,
              planes.count,
              size.width,
              size.height,
              size.count,
              most > 1 ? ", or one for each slice" : ""));
    }
    return planes;
  }

  private void add(String name, Role role, List<String> sources, IntToDoubleFunction... maps) {
    Planes[] components = new Planes[maps.length];
    for (int k = 0; k < maps.length; k++) {
      float[] plane = new float[size.pixels()];
      for (int p = 0; p < plane.length; p++) {
        plane[p] = (float) maps[k].applyAsDouble(p);
      }
      components[k] = size.with(1, unused -> plane);
    }
    features.add(new Feature(name, role, sources, components));
  }

  private double east(int transmitter, int pixel) {
    return pixel % size.width - transmitters.get(transmitter).getDoublePosition(0);
  }

  private double south(int transmitter, int pixel) {
    int row = pixel / size.width;
    return row - transmitters.get(transmitter).getDoublePosition(1);
  }

  /** The power that reaches a pixel in the open, up to a constant. */
  private double power(int transmitter, int pixel) {
    double x = east(transmitter, pixel);
    double y = south(transmitter, pixel);
    return Math.pow(x * x + y * y + HEIGHT * HEIGHT, -FALL / 2);
  }

  /** The distance, and the sectors and rings around the nearest transmitter. */
  private void addTransmitters() {
    int[] nearest = new int[size.pixels()];
    double[] logDistances = new double[size.pixels()];
    for (int p = 0; p < nearest.length; p++) {
      double total = 0;
      double most = 0;
      for (int t = 0; t < transmitters.size(); t++) {
        double power = power(t, p);
        total += power;
        nearest[p] = power > most ? t : nearest[p];
        most = Math.max(most, power);
      }
      logDistances[p] = -Math.log(total) / FALL;
    }
    add("distance", Role.TREND, TRANSMITTERS, p -> logDistances[p]);
    add(
        "path_loss_exponent",
        Role.REPORTED,
        TRANSMITTERS,
        p -> -10 * logDistances[p] / Math.log(10));
    double[] angles = new double[nearest.length];
    Arrays.setAll(angles, p -> Math.atan2(south(nearest[p], p), east(nearest[p], p)));
    for (double[] sector : SECTORS) {
      // Places around different transmitters are set far apart along the radius.
      add(
          "sector",
          Role.COORDINATES,
          TRANSMITTERS,
          p -> Math.cos(angles[p]) / sector[0],
          p -> Math.sin(angles[p]) / sector[0],
          p -> logDistances[p] / sector[1] + 100.0 * nearest[p]);
    }
  }

  private void addWalls(float[] mask) {
    Walls walls = new Walls(mask, size.width, size.height);
    float[] density = Blur.tent(walls.mask(), size.width, size.height, DENSITY_RADIUS);
    add("density", Role.TREND, WALLS, p -> density[p]);
    if (transmitters.isEmpty()) {
      return;
    }
    float[][] crossed = new float[SHADOWS.length][size.pixels()];
    double[] totals = new double[size.pixels()];
    for (int t = 0; t < transmitters.size(); t++) {
      Workers.checkpoint();
      float[][] own = walls.crossed(transmitters.get(t), SHADOWS);
      for (int p = 0; p < totals.length; p++) {
        double power = power(t, p);
        totals[p] += power;
        for (int k = 0; k < SHADOWS.length; k++) {
          crossed[k][p] += (float) (power / totals[p] * (own[k][p] - crossed[k][p]));
        }
      }
    }
    add("wall_loss", Role.REPORTED, BOTH, p -> -crossed[0][p]);
    add("line of sight", Role.TREND, BOTH, p -> Math.exp(-crossed[0][p]));
    add("shadow", Role.SPREAD, BOTH, p -> -Math.expm1(-crossed[0][p]));
    for (float[] length : crossed) {
      add("walls crossed", Role.TREND, BOTH, p -> Math.log1p(length[p] / 4));
    }
    DominantPaths paths = DominantPaths.from(transmitters, walls);
    add("turning", Role.TREND, BOTH, p -> Math.log1p(paths.turn(p)));
    add("dominant path", Role.TREND, BOTH, paths::loss);
    double reach = CORNERS * Math.max(size.width, size.height);
    add(
        "last corner",
        Role.COORDINATES,
        BOTH,
        p -> paths.cornerX(p) / reach,
        p -> paths.cornerY(p) / reach,
        p -> 2 * paths.turn(p));
  }
}
