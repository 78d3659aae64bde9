package bmta.analysis.compare;

import bmta.data.image.Images;
import bmta.data.readings.GridOptions;
import bmta.data.readings.TableOptions;
import bmta.data.stack.Cube;
import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;

/**
 * A simulated Wi-Fi survey of an office of 36 by 20 m, with six rooms on either side of a corridor.
 * Three access points are scanned five times at points 2 m apart. The room in the north-east is
 * locked, and a scan that hears nothing is logged as 100.
 */
final class OfficeSurvey {
  private static final int WIDTH = 36;
  private static final int DEPTH = 20;
  private static final int ROOM = 6;

  /** The corridor lies between these lines, in metres from the south wall. */
  private static final int[] CORRIDOR = {8, 12};

  private static final double[][] ACCESS_POINTS = {{3.5, 10.5}, {15.5, 15.5}, {26.5, 3.5}};
  private static final int SCANS = 5;
  private static final int PLAN_PIXELS_A_METRE = 20;

  /** In dB: the loss in a wall, and the standard deviations of a place and of one scan. */
  private static final double WALL_LOSS = 6;

  private static final double SHADOWING = 1.5;
  private static final double FADING = 2.5;
  private static final double SENSITIVITY = -90;

  private OfficeSurvey() {}

  /** In metres from the south-west corner. Each room has a door to the corridor. */
  private static List<Line2D> walls() {
    List<Line2D> walls = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      walls.add(new Line2D.Double(0, side * DEPTH, WIDTH, side * DEPTH));
      walls.add(new Line2D.Double(side * WIDTH, 0, side * WIDTH, DEPTH));
      for (int x = 0; x < WIDTH; x += ROOM) {
        walls.add(new Line2D.Double(x, CORRIDOR[side], x, side * DEPTH));
        walls.add(new Line2D.Double(x, CORRIDOR[side], x + 1, CORRIDOR[side]));
        walls.add(new Line2D.Double(x + 2, CORRIDOR[side], x + ROOM, CORRIDOR[side]));
      }
    }
    return walls;
  }

  /** The scans as CSV, with a column for each access point. */
  static String table(long seed) {
    Random random = Generators.random(seed);
    StringBuilder text = new StringBuilder("x_m,y_m,AP1_dbm,AP2_dbm,AP3_dbm\n");
    for (int y = 1; y < DEPTH; y += 2) {
      for (int x = 1; x < (y > CORRIDOR[1] ? WIDTH - ROOM : WIDTH); x += 2) {
        double[] levels = new double[ACCESS_POINTS.length];
        for (int k = 0; k < levels.length; k++) {
          levels[k] =
              signal(ACCESS_POINTS[k], x + 0.25, y + 0.25) + SHADOWING * random.nextGaussian();
        }
        for (int scan = 0; scan < SCANS; scan++) {
          text.append(String.format(Locale.ROOT, "%.2f,%.2f", x + 0.25, y + 0.25));
          for (double level : levels) {
            long reading = Math.round(level + FADING * random.nextGaussian());
            text.append(',').append(reading < SENSITIVITY ? 100 : reading);
          }
          text.append('\n');
        }
      }
    }
    return text.toString();
  }

  private static double signal(double[] source, double x, double y) {
    long crossed =
        walls().stream().filter(wall -> wall.intersectsLine(source[0], source[1], x, y)).count();
    double distance = Math.hypot(Math.hypot(x - source[0], y - source[1]), 1.5);
    return -38 - 24 * Math.log10(distance) - WALL_LOSS * crossed;
  }

  /** The table as Import Measurements gives it with {@code value=AP* unheard=100 time=none}. */
  static Cube readings(long seed) {
    TableOptions rows = new TableOptions();
    rows.value = Optional.of("AP*");
    rows.time = Optional.of(TableOptions.NO_TIME);
    rows.unheard = Collections.singletonList("100");
    return SampleData.imported(table(seed), rows, new GridOptions());
  }

  /** The floor plan, with 5 cm to a pixel. Like a scanned one, it has no calibration. */
  static Cube plan() {
    int scale = PLAN_PIXELS_A_METRE;
    ByteProcessor plan = new ByteProcessor(WIDTH * scale, DEPTH * scale);
    plan.setValue(255);
    plan.fill();
    plan.setValue(0);
    for (Line2D wall : walls()) {
      Rectangle box = wall.getBounds();
      plan.fillRect(
          box.x * scale - 2,
          (DEPTH - box.y - box.height) * scale - 2,
          box.width * scale + 4,
          box.height * scale + 4);
    }
    return Images.cube(new ImagePlus("", plan));
  }
}
