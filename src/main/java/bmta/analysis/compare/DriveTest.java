package bmta.analysis.compare;

import bmta.data.meta.EarthPlace;
import bmta.data.readings.GridOptions;
import bmta.data.readings.TableOptions;
import bmta.data.stack.Cube;
import bmta.data.text.Quantity;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;

/**
 * A simulated drive test of a town of 3 by 2 km, over three weeks. A car takes another route along
 * the streets on each working day, and five fixed sensors report hourly by day. The signal is the
 * strongest of three masts, under shadowing that is mostly fixed and partly drifts. The mast in the
 * east loses 12 dB in the second week.
 */
public final class DriveTest {
  private static final int DAYS = 21;
  private static final long FIRST_DAY = Instant.parse("2024-03-04T00:00:00Z").getEpochSecond();
  private static final double CELL = 50;

  /** The south-west corner, in degrees; it is no real town's. */
  private static final double WEST = 10.5;

  private static final double SOUTH = 50.2;

  /** There, in metres. */
  private static final double DEGREE_EAST = 71_380;

  private static final double DEGREE_NORTH = 111_230;

  /** Where the streets lie, in metres from the corner. */
  private static final double[] STREETS_EAST = {
    0, 300, 650, 900, 1300, 1600, 1950, 2250, 2650, 3000
  };

  private static final double[] STREETS_NORTH = {0, 350, 600, 1000, 1300, 1700, 2000};
  private static final int BLOCKS_A_DAY = 60;

  /** The car reads every two seconds, and covers this many metres between. */
  private static final double STRIDE = 20;

  /** The share of the car's rows in which the receiver gave no value. */
  private static final double DROPPED = 0.01;

  private static final double[][] MASTS = {{500, 1450}, {1250, 400}, {2450, 1200}};
  private static final double[][] SENSORS = {
    {450, 480}, {1120, 1520}, {1780, 820}, {2480, 1520}, {2820, 480}
  };

  /** Standard deviations in dB: of the fixed shadowing, of its drift, and of one reading. */
  private static final double SHADOWING = 4;

  private static final double DRIFT = 1.5;
  private static final double FADING = 2;
  private static final int WAVES = 40;

  private final long seed;

  /** Each wave's radians a metre east and north, radians a day, and phase. */
  private final double[][] fixed;

  private final double[][] drifting;

  /** The seed sets the shadowing, the routes and the noise. */
  public DriveTest(long seed) {
    this.seed = seed;
    Random random = Generators.random(seed);
    fixed = waves(random, 200, 0);
    drifting = waves(random, 600, 0.25);
  }

  /** Their sum stays alike over a length, in metres. */
  private static double[][] waves(Random random, double length, double pace) {
    double[][] waves = new double[WAVES][4];
    for (double[] wave : waves) {
      wave[0] = random.nextGaussian() / length;
      wave[1] = random.nextGaussian() / length;
      wave[2] = random.nextGaussian() * pace;
      wave[3] = 2 * Math.PI * random.nextDouble();
    }
    return waves;
  }

  /** Of variance 1. */
  private static double sum(double[][] waves, double east, double north, int day) {
    double sum = 0;
    for (double[] wave : waves) {
      sum += Math.cos(wave[0] * east + wave[1] * north + wave[2] * day + wave[3]);
    }
    return sum * Math.sqrt(2.0 / waves.length);
  }

  /** In dBm, without the noise of a reading. */
  private double signal(double east, double north, int day) {
    double strongest = Double.NEGATIVE_INFINITY;
    for (int mast = 0; mast < MASTS.length; mast++) {
      double across = Math.hypot(east - MASTS[mast][0], north - MASTS[mast][1]);
      double fault = mast == MASTS.length - 1 && day / 7 == 1 ? 12 : 0;
      strongest = Math.max(strongest, -62 - fault - 32 * Math.log10(Math.hypot(across, 100) / 100));
    }
    return strongest
        + SHADOWING * sum(fixed, east, north, day)
        + DRIFT * sum(drifting, east, north, day);
  }

  /** The readings as CSV, one a row. */
  public String table() {
    Random random = Generators.random(seed + 1);
    StringBuilder text = new StringBuilder("time,latitude,longitude,rsrp_dbm,source\n");
    for (int day = 0; day < DAYS; day++) {
      for (int hour = 8; hour < 18; hour++) {
        for (int k = 0; k < SENSORS.length; k++) {
          text.append(row(day, 3600 * hour, SENSORS[k], "sensor " + (k + 1), random));
        }
      }
      if (day % 7 < 5) {
        drive(day, random, text);
      }
    }
    return text.toString();
  }

  /** From crossing to crossing, and never straight back. */
  private void drive(int day, Random random, StringBuilder text) {
    int[][] ways = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    int[] at = {random.nextInt(STREETS_EAST.length), random.nextInt(STREETS_NORTH.length)};
    int way = random.nextInt(ways.length);
    int second = 9 * 3600;
    for (int block = 0; block < BLOCKS_A_DAY; ) {
      int turned = (way + new int[] {0, 0, 1, 3}[random.nextInt(4)]) % ways.length;
      int[] next = {at[0] + ways[turned][0], at[1] + ways[turned][1]};
      if (Math.min(next[0], next[1]) < 0
          || next[0] == STREETS_EAST.length
          || next[1] == STREETS_NORTH.length) {
        continue;
      }
      double[] from = {STREETS_EAST[at[0]], STREETS_NORTH[at[1]]};
      double length = Math.hypot(STREETS_EAST[next[0]] - from[0], STREETS_NORTH[next[1]] - from[1]);
      for (int step = 0; step * STRIDE < length; step++, second += 2) {
        double[] place = {
          from[0] + step * STRIDE * ways[turned][0], from[1] + step * STRIDE * ways[turned][1]
        };
        text.append(row(day, second, place, "car", random));
      }
      at = next;
      way = turned;
      block++;
    }
  }

  private String row(int day, int second, double[] place, String source, Random random) {
    double value = signal(place[0], place[1], day) + FADING * random.nextGaussian();
    boolean dropped = source.equals("car") && random.nextDouble() < DROPPED;
    return String.format(
        Locale.ROOT,
        "%s,%.6f,%.6f,%s,%s\n",
        Instant.ofEpochSecond(FIRST_DAY + 86_400L * day + second),
        SOUTH + place[1] / DEGREE_NORTH,
        WEST + place[0] / DEGREE_EAST,
        dropped ? "" : String.format(Locale.ROOT, "%.1f", value),
        source);
  }

  /** The table as Import Measurements gives it with {@code cell=50 interval=1d}. */
  Cube readings() {
    GridOptions cells = new GridOptions();
    cells.cell = Optional.of(new Quantity(CELL, "m"));
    cells.interval = Optional.of(new Quantity(1, "d"));
    return SampleData.imported(table(), new TableOptions(), cells);
  }

  /** The true signal in the middle of each cell of that stack. */
  Cube truth() {
    Cube cube = readings();
    EarthPlace earth = cube.about.place.get();
    for (int day = 0; day < DAYS; day++) {
      float[] plane = (float[]) cube.stored.pixels(day);
      for (int p = 0; p < plane.length; p++) {
        int row = p / cube.stored.width;
        double[] degrees = earth.at(p % cube.stored.width + 0.5, row + 0.5);
        plane[p] =
            (float)
                signal((degrees[0] - WEST) * DEGREE_EAST, (degrees[1] - SOUTH) * DEGREE_NORTH, day);
      }
    }
    return cube;
  }
}
