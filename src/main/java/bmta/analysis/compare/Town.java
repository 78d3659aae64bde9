package bmta.analysis.compare;

import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A simulated town of 500 by 500 m with two masts. A mast's signal falls by 25 dB for each tenfold
 * distance. Buildings in its way take up to 30 dB more, and clutter adds a random field.
 */
final class Town {
  /** In metres. */
  static final double CELL = 4;

  private static final int SIDE = 125;
  private static final int READINGS = 200;

  /** In pixels: from one street to the next, and a street's width. */
  private static final int BLOCK = 16;

  private static final int STREET = 4;
  private static final double BUILT = 0.6;

  /** Both stand at crossings. */
  private static final int[][] MASTS = {{34, 82}, {98, 34}};

  /** In metres above the receiver, and in dBm at the foot of a mast. */
  private static final double MAST_HEIGHT = 15;

  private static final double STRONGEST = -45;
  private static final double EXPONENT = 2.5;

  /** In dB: for each of the first metres of building, and the most, since waves bend around. */
  private static final double WALL_LOSS = 0.8;

  private static final double DEEPEST_SHADOW = 30;

  /** Standard deviations in dB: of the clutter, and of one reading. */
  private static final double CLUTTER = 1.5;

  private static final double NOISE = 0.5;

  private final Random random;
  private final float[] walls = new float[SIDE * SIDE];
  private final float[] signal = new float[SIDE * SIDE];

  /** The seed sets the buildings, the clutter and the readings. */
  Town(long seed) {
    random = Generators.random(seed);
    for (int top = STREET; top < SIDE; top += BLOCK) {
      for (int left = STREET; left < SIDE; left += BLOCK) {
        if (random.nextDouble() < BUILT) {
          build(left, top);
        }
      }
    }
    float[] clutter = Pixels.floats(random.doubles(signal.length, -1, 1).toArray());
    Blur.tent(clutter, SIDE, SIDE, BLOCK / 2);
    Pixels.scale(clutter, CLUTTER / Math.sqrt(Pixels.variance(clutter)));
    for (int p = 0; p < signal.length; p++) {
      double power = 0;
      for (int[] mast : MASTS) {
        power += Math.pow(10, level(mast, p % SIDE - mast[0], p / SIDE - mast[1]) / 10);
      }
      signal[p] = walls[p] > 0 ? Float.NaN : (float) (10 * Math.log10(power)) + clutter[p];
    }
  }

  private void build(int left, int top) {
    int right = Math.min(SIDE, left + BLOCK - STREET - random.nextInt(5));
    int bottom = Math.min(SIDE, top + BLOCK - STREET - random.nextInt(5));
    for (int y = top; y < bottom; y++) {
      Arrays.fill(walls, y * SIDE + left, y * SIDE + right, 1);
    }
  }

  /** In dBm, so many pixels from a mast. */
  private double level(int[] mast, int across, int down) {
    double metres = CELL * Math.hypot(across, down);
    int steps = 1 + (int) metres;
    double indoors = 0;
    for (int k = 0; k < steps; k++) {
      double share = (k + 0.5) / steps;
      long pixel = Math.round(mast[1] + share * down) * SIDE + Math.round(mast[0] + share * across);
      indoors += walls[(int) pixel] * metres / steps;
    }
    return STRONGEST
        - 10 * EXPONENT * Math.log10(Math.hypot(1, metres / MAST_HEIGHT))
        + DEEPEST_SHADOW * Math.expm1(-WALL_LOSS * indoors / DEEPEST_SHADOW);
  }

  private static Planes plane(float[] pixels) {
    return Planes.of(SIDE, SIDE, new float[][] {pixels});
  }

  /** 1 in the buildings. */
  Planes walls() {
    return plane(walls);
  }

  /** In dBm, and NaN in the buildings. */
  Planes truth() {
    return plane(signal);
  }

  /** The same with noise, at some random places outdoors. */
  Planes readings() {
    List<Integer> outdoors =
        IntStream.range(0, walls.length)
            .filter(p -> walls[p] == 0)
            .boxed()
            .collect(Collectors.toList());
    Collections.shuffle(outdoors, random);
    float[] readings = Pixels.blank(signal.length);
    for (int p : outdoors.subList(0, READINGS)) {
      readings[p] = signal[p] + (float) (NOISE * random.nextGaussian());
    }
    return plane(readings);
  }

  /** The masts as points. */
  static Overlay masts() {
    PointRoi points = new PointRoi(MASTS[0][0], MASTS[0][1], "large red cross");
    points.addPoint(MASTS[1][0], MASTS[1][1]);
    points.setName("masts");
    return new Overlay(points);
  }
}
