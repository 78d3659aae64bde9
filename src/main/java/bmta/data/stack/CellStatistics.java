package bmta.data.stack;

import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.model.BmtaException;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What the means of a gridded table leave out: for each cell, how many readings were heard, how
 * many were not, and how the heard ones scatter; and the receiver's floor. A cell in which nothing
 * was heard holds the floor, and has a count of 0.
 *
 * <p>It travels with its cube as one property, which TIFF saves. Each cell's mean is kept too, so a
 * cell whose value the user has changed counts as one plain reading.
 */
public final class CellStatistics {
  static final String PROPERTY = "BMTA.cell_statistics";
  private static final int VERSION = 1;

  /** The cells of one plane that have readings, by rising pixel. */
  public static final class Plane {
    private final int[] pixels;
    private final float[] means;
    private final int[] heard;
    private final int[] unheard;
    private final float[] scatter;

    /** Makes room for so many cells. */
    public Plane(int cells) {
      pixels = new int[cells];
      means = new float[cells];
      heard = new int[cells];
      unheard = new int[cells];
      scatter = new float[cells];
    }

    /** Fills in one cell. Its scatter is the standard deviation of its heard readings. */
    public void set(int cell, int pixel, float mean, int count, int silent, float deviation) {
      pixels[cell] = pixel;
      means[cell] = mean;
      heard[cell] = count;
      unheard[cell] = silent;
      scatter[cell] = deviation;
    }
  }

  private interface Figure {
    float of(Plane plane, int cell);
  }

  /** The level below which nothing is heard; minus infinity if every reading was heard. */
  public final double floor;

  private final int width;
  private final int height;
  private final Plane[] planes;

  /** Takes one {@link Plane} for each plane of a cube. */
  public CellStatistics(int width, int height, Plane[] planes, double floor) {
    this.width = width;
    this.height = height;
    this.planes = planes.clone();
    this.floor = floor;
  }

  /** Empty if the lanes came from no table, or have been cropped or cut since. */
  public static Optional<CellStatistics> of(HyperstackSeries lanes) {
    return lanes.view.annex(CellStatistics.class, CellStatistics::read);
  }

  /** The {@link #floor} of some lanes; minus infinity if they have none. */
  public static double floorOf(HyperstackSeries lanes) {
    return of(lanes).map(cells -> cells.floor).orElse(Double.NEGATIVE_INFINITY);
  }

  /** Whether some lanes had unheard readings, and no longer know where. */
  static boolean haveLostUnheard(HyperstackSeries lanes) {
    return of(lanes)
        .map(own -> own.hasUnheard() && !own.suits(lanes))
        .orElseGet(() -> lanes.cube.about.property(PROPERTY).matches("(?s)[^;]*+;[^;]++;.*+"));
  }

  /** Whether any reading was unheard. */
  public boolean hasUnheard() {
    return Double.isFinite(floor);
  }

  /** Whether a plane was given readings that are all zero, and so is no blank one. */
  boolean hasOnlyZeros(int index) {
    float[] means = planes[index].means;
    return means.length > 0 && IntStream.range(0, means.length).allMatch(cell -> means[cell] == 0);
  }

  /** Whether most of the cells without a heard reading still hold no more than the floor. */
  private boolean suits(HyperstackSeries lanes) {
    for (int index = 0; index < planes.length && !lanes.provenance().isPresent(); index++) {
      Plane plane = planes[index];
      if (Arrays.stream(plane.heard).anyMatch(count -> count == 0)) {
        float[] values = lanes.values.plane(index, 0);
        int lead = 0;
        for (int cell = 0; cell < plane.pixels.length; cell++) {
          lead += plane.heard[cell] > 0 ? 0 : values[plane.pixels[cell]] > (float) floor ? -1 : 1;
        }
        return lead > 0;
      }
    }
    return true;
  }

  /** By slice of a lane, the number of heard readings in each cell; NaN where it has no value. */
  public Planes counts(HyperstackSeries lanes, int lane) {
    return planes(lanes, lane, 1, (plane, cell) -> plane.heard[cell]);
  }

  /** By slice of a lane, the number of readings in each cell that were below the floor. */
  public Planes unheard(HyperstackSeries lanes, int lane) {
    return planes(lanes, lane, 0, (plane, cell) -> plane.unheard[cell]);
  }

  /** By slice of a lane, the standard deviation of a cell's heard readings; NaN below two. */
  public Planes scatter(HyperstackSeries lanes, int lane) {
    return planes(lanes, lane, Float.NaN, (plane, cell) -> plane.scatter[cell]);
  }

  /**
   * By slice of a lane, the mean of all readings in each cell. An unheard one counts as the floor.
   */
  public static Planes levels(HyperstackSeries lanes, int lane) {
    Planes means = lanes.slices(lane);
    return of(lanes)
        .filter(CellStatistics::hasUnheard)
        .map(cells -> means.with(means.count, slice -> cells.levels(lanes, lane, slice)))
        .orElse(means);
  }

  private float[] levels(HyperstackSeries lanes, int lane, int slice) {
    float[] levels = lanes.slices(lane).get(slice).clone();
    float[] heard = counts(lanes, lane).get(slice);
    float[] unheard = unheard(lanes, lane).get(slice);
    for (int p = 0; p < levels.length; p++) {
      if (unheard[p] > 0) {
        levels[p] = (float) (floor + (levels[p] - floor) * heard[p] / (heard[p] + unheard[p]));
      }
    }
    return levels;
  }

  private Planes planes(HyperstackSeries lanes, int lane, float plain, Figure figure) {
    Planes slices = lanes.slices(lane);
    // A result shows its estimate where nothing was heard.
    float most = lanes.provenance().isPresent() ? Float.POSITIVE_INFINITY : (float) floor;
    return slices.with(
        slices.count,
        step -> {
          float[] values = slices.get(step);
          float[] figures = new float[values.length];
          for (int p = 0; p < values.length; p++) {
            figures[p] = Float.isFinite(values[p]) ? plain : Float.NaN;
          }
          Plane plane = planes[lanes.layout.index(lane, step)];
          for (int cell = 0; cell < plane.pixels.length; cell++) {
            float value = values[plane.pixels[cell]];
            if (plane.heard[cell] == 0 ? value <= most : value == plane.means[cell]) {
              figures[plane.pixels[cell]] = figure.of(plane, cell);
            }
          }
          return figures;
        });
  }

  /**
   * Passes the statistics of some lanes on to their result.
   *
   * @param source for each plane of the result, that of the input; -1 if it is a new one
   */
  static void carry(HyperstackSeries lanes, Cube result, IntUnaryOperator source) {
    Optional<CellStatistics> own = of(lanes);
    if (own.isPresent()) {
      Plane[] planes = new Plane[result.stored.count];
      for (int k = 0; k < planes.length; k++) {
        int index = source.applyAsInt(k);
        planes[k] = index < 0 ? new Plane(0) : own.get().planes[index];
      }
      new CellStatistics(own.get().width, own.get().height, planes, own.get().floor)
          .attachTo(result);
    }
  }

  /** Gives them to a new cube. */
  public void attachTo(Cube cube) {
    cube.about.properties.put(PROPERTY, new Lazy<>(this::text));
    cube.attach(this);
  }

  /** The version, the floor if there is one, and the deflated cells in Base64. */
  private String text() {
    return VERSION + ";" + (hasUnheard() ? floor : "") + ";" + Packed.text(this::write);
  }

  private void write(DataOutput out) throws IOException {
    out.writeInt(width);
    out.writeInt(height);
    out.writeInt(planes.length);
    for (Plane plane : planes) {
      out.writeInt(plane.pixels.length);
      for (int cell = 0; cell < plane.pixels.length; cell++) {
        out.writeInt(plane.pixels[cell] - (cell == 0 ? 0 : plane.pixels[cell - 1]));
        out.writeFloat(plane.means[cell]);
        out.writeInt(plane.heard[cell]);
        out.writeInt(plane.unheard[cell]);
        out.writeFloat(plane.scatter[cell]);
      }
    }
  }

  private static Optional<CellStatistics> read(Cube cube) {
    String[] parts = cube.about.property(PROPERTY).split(";", 3);
    if (parts.length < 3 || cube.values.components > 1) {
      return Optional.empty();
    }
    if (!parts[0].equals(Integer.toString(VERSION))) {
      throw new BmtaException(
          cube.title
              + " has counts of readings from a later version of BMTA. Update BMTA, or import the table again.");
    }
    StoredPlanes stored = cube.stored;
    try (DataInputStream in = Packed.open(parts[2])) {
      if (in.readInt() != stored.width
          || in.readInt() != stored.height
          || in.readInt() != stored.count) {
        return Optional.empty();
      }
      Plane[] planes = new Plane[stored.count];
      for (int index = 0; index < planes.length; index++) {
        planes[index] = readPlane(in, stored.width * stored.height);
      }
      double floor = parts[1].isEmpty() ? Double.NEGATIVE_INFINITY : Double.parseDouble(parts[1]);
      return Optional.of(new CellStatistics(stored.width, stored.height, planes, floor));
    } catch (IOException | IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }

  private static Plane readPlane(DataInputStream in, int pixels) throws IOException {
    Plane plane = new Plane(below(in.readInt(), pixels + 1));
    int pixel = 0;
    for (int cell = 0; cell < plane.pixels.length; cell++) {
      pixel = below(pixel + in.readInt(), pixels);
      plane.set(cell, pixel, in.readFloat(), in.readInt(), in.readInt(), in.readFloat());
    }
    return plane;
  }

  private static int below(int value, int limit) throws IOException {
    if (value < 0 || value >= limit) {
      throw new IOException("The cells go beyond the plane.");
    }
    return value;
  }
}
