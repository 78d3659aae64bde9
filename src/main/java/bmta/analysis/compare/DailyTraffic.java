package bmta.analysis.compare;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import java.util.Random;

/**
 * Ten days of hourly maps of the power that three cells send, in dBm. It follows their traffic: an
 * office district's by day, a station's in the rush hours, and a suburb's in the evening.
 */
final class DailyTraffic {
  /** In metres. */
  static final double CELL = 50;

  private static final int SIDE = 40;
  private static final int HOURS = 240;

  /** The frames, from 0, at which the logger stops and starts again. */
  private static final int OUTAGE = 147;

  private static final int RESTART = 171;

  /** Each cell's column and row, its two busiest hours, and the hours that each peak lasts. */
  private static final double[][] CELLS = {
    {10, 12, 10, 15, 2.5}, {28, 17, 8, 17.5, 1.2}, {17, 31, 19, 22, 2}
  };

  /** The share of its full power that an idle cell sends. */
  private static final double IDLE = 0.05;

  /** Standard deviations in dB: of a cell's traffic from hour to hour, and of one pixel. */
  private static final double UNREST = 0.5;

  private static final double NOISE = 0.3;

  private DailyTraffic() {}

  /** The maps, whole or with a day missing. */
  static Planes maps(long seed, boolean outage) {
    Random random = Generators.random(seed);
    float[][] maps = new float[HOURS][];
    for (int hour = 0; hour < HOURS; hour++) {
      float[] map = map(hour, random);
      maps[hour] = outage && hour >= OUTAGE && hour < RESTART ? Pixels.blank(map.length) : map;
    }
    return Planes.of(SIDE, SIDE, maps);
  }

  private static float[] map(int hour, Random random) {
    double[] power = new double[SIDE * SIDE];
    for (double[] cell : CELLS) {
      double load = IDLE + peak(hour - cell[2], cell[4]) + peak(hour - cell[3], cell[4]);
      load *= Math.pow(10, UNREST * random.nextGaussian() / 10);
      for (int p = 0; p < power.length; p++) {
        double across = Math.hypot(p % SIDE - cell[0], Math.floorDiv(p, SIDE) - cell[1]);
        power[p] += load * Math.pow(Math.hypot(1, across / 2), -3);
      }
    }
    float[] map = new float[power.length];
    for (int p = 0; p < map.length; p++) {
      map[p] = (float) (-55 + 10 * Math.log10(power[p]) + NOISE * random.nextGaussian());
    }
    return map;
  }

  private static double peak(double hoursAfter, double width) {
    return Math.exp(-Math.pow(Math.IEEEremainder(hoursAfter, 24) / width, 2) / 2);
  }
}
