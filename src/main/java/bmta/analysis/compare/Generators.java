package bmta.analysis.compare;

import bmta.core.linalg.Indices;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.prior.BasisFunctions;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;

/**
 * The paper's synthetic stacks and a radio map with travelling transmitters. docs/paper.md has the
 * constants.
 */
public final class Generators {
  /** The side of the radio map in metres. */
  public static final double RADIO_SIDE = 2000;

  /** The share of the local component, the paper's &rho;, unless an experiment varies it. */
  public static final double MIX = 0.5;

  /** The norm of the noise over the norm of the signal, unless an experiment varies it. */
  public static final double NOISE = 0.02;

  private static final int RADIO_SIZE = 80;
  private static final int MOVING_FRAMES = 79;
  private static final int SYNTHETIC_SIZE = 40;
  private static final int SYNTHETIC_SLICES = 60;
  private static final int ORDER = 5;
  private static final double REFERENCE_DISTANCE = 10;
  private static final double[] POWERS = {-30, -35, -38};
  private static final double[] EXPONENTS = {2.3, 2.6, 2.1};

  private Generators() {}

  /** Legendre polynomials in time over Gaussian bumps, plus a dip that travels. */
  public static Planes synthetic(double mix, double noise, long seed) {
    Random random = random(seed);
    float[][] coefficients = new float[ORDER][];
    for (int k = 0; k < ORDER; k++) {
      float[][] bumps = new float[3][];
      Arrays.setAll(bumps, m -> randomBump(random));
      double decay = 1.0 / (k + 1);
      double[] weights = new double[bumps.length];
      Arrays.setAll(weights, m -> decay * random.nextGaussian());
      coefficients[k] = Mixer.mix(bumps, weights);
    }
    double start = uniform(random, 0, 2 * Math.PI);
    float[][] local = new float[SYNTHETIC_SLICES][];
    for (int t = 0; t < local.length; t++) {
      double angle = start + 2 * Math.PI * t / SYNTHETIC_SLICES;
      local[t] =
          Pixels.scale(
              bump(0.5 + 0.25 * Math.cos(angle), 0.5 + 0.25 * Math.sin(angle), 0.15, 0.15), -1);
    }
    float[][] global =
        alongTime(
            coefficients,
            BasisFunctions.legendre(ORDER, 0, SYNTHETIC_SLICES - 1),
            SYNTHETIC_SLICES);
    return Planes.of(SYNTHETIC_SIZE, SYNTHETIC_SIZE, combine(global, local, mix, noise, random));
  }

  /** The paper's radio map: centred, with each component scaled to unit norm. */
  public static Planes radio(long seed) {
    return radio(seed, false);
  }

  /** The same map, scaled and shifted back to dBm. */
  public static Planes radioInDbm(long seed) {
    return radio(seed, true);
  }

  private static Planes radio(long seed, boolean dbm) {
    Random random = random(seed);
    double[][] places = new double[POWERS.length][];
    Arrays.setAll(places, k -> randomPlace(random));
    float[] loss = field(RADIO_SIZE, (x, y) -> received(places, x, y));
    float[][] coefficients = new float[ORDER][];
    coefficients[0] = centred(loss);
    for (int k = 1; k < ORDER; k++) {
      int source = k % POWERS.length;
      float[] alone = field(RADIO_SIZE, (x, y) -> power(source, places[source], x, y));
      coefficients[k] = Pixels.times(centred(alone), random.nextGaussian() / (k + 1));
    }
    float[][] global =
        alongTime(
            coefficients, BasisFunctions.dct(ORDER, 0, RADIO_SIZE - 1, RADIO_SIZE), RADIO_SIZE);
    float[][] planes = combine(global, shadowing(RADIO_SIZE, random), MIX, NOISE, random);
    if (dbm) {
      float[] level = Pixels.minus(loss, coefficients[0]);
      double gain = norm(global) / (1 - MIX);
      Arrays.setAll(planes, t -> Mixer.mix(new float[][] {level, planes[t]}, 1, gain));
    }
    return Planes.of(RADIO_SIZE, RADIO_SIZE, planes);
  }

  /**
   * In dBm: three transmitters that travel on arcs, about a pixel a frame, over fixed shadowing.
   */
  public static Planes radioMoving(long seed) {
    Random random = random(seed);
    float[] shadow = shadowing(1, random)[0];
    double depth = 3 / Math.sqrt(Pixels.meanSquare(shadow));
    double[][] centres = {{0.32, 0.32}, {0.7, 0.42}, {0.42, 0.72}};
    double[] starts = random.doubles(centres.length, 0, 2 * Math.PI).toArray();
    float[][] planes = new float[MOVING_FRAMES][];
    for (int t = 0; t < planes.length; t++) {
      double[][] places = new double[centres.length][2];
      for (int k = 0; k < places.length; k++) {
        double angle = starts[k] + (k == 1 ? -0.07 : 0.07) * t;
        places[k][0] = centres[k][0] + 0.18 * Math.cos(angle);
        places[k][1] = centres[k][1] + 0.18 * Math.sin(angle);
      }
      float[] map =
          field(RADIO_SIZE, (x, y) -> received(places, x, y) + 0.1 * random.nextGaussian());
      planes[t] = Mixer.mix(new float[][] {map, shadow}, 1, depth);
    }
    return Planes.of(RADIO_SIZE, RADIO_SIZE, planes);
  }

  /** Seeds that are close give unrelated streams. */
  static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static double received(double[][] places, double x, double y) {
    double milliwatts = 0;
    for (int k = 0; k < places.length; k++) {
      milliwatts += Math.pow(10, power(k, places[k], x, y) / 10);
    }
    return 10 * Math.log10(milliwatts);
  }

  private static double power(int source, double[] place, double x, double y) {
    double distance = RADIO_SIDE * Math.sqrt(Math.pow(x - place[0], 2) + Math.pow(y - place[1], 2));
    return POWERS[source]
        - 10 * EXPONENTS[source] * Math.log10(Math.max(1, distance / REFERENCE_DISTANCE));
  }

  /** Ten plane waves whose amplitudes and phases drift. */
  private static float[][] shadowing(int frames, Random random) {
    float[][] planes = new float[frames][RADIO_SIZE * RADIO_SIZE];
    for (int wave = 0; wave < 10; wave++) {
      double alongX = 2 * Math.PI * uniform(random, -4, 4);
      double alongY = 2 * Math.PI * uniform(random, -4, 4);
      double amplitude = uniform(random, 0.5, 1.5);
      double swell = 2 * Math.PI * uniform(random, -2, 2) / frames;
      double drift = 2 * Math.PI * uniform(random, -2, 2) / frames;
      double phase = uniform(random, 0, 2 * Math.PI);
      double[][] weights = new double[frames][2];
      for (int t = 0; t < frames; t++) {
        double size = amplitude * (1 + 0.5 * Math.sin(swell * t));
        weights[t][0] = size * Math.cos(phase + drift * t);
        weights[t][1] = -size * Math.sin(phase + drift * t);
      }
      float[] cosine = field(RADIO_SIZE, (x, y) -> Math.cos(alongX * x + alongY * y));
      float[] sine = field(RADIO_SIZE, (x, y) -> Math.sin(alongX * x + alongY * y));
      Mixer.add(new float[][] {cosine, sine}, weights, planes);
    }
    return planes;
  }

  private static float[][] alongTime(float[][] coefficients, BasisFunctions basis, int slices) {
    return Mixer.mix(coefficients, basis.at(Indices.numbers(slices)));
  }

  private static float[][] combine(
      float[][] global, float[][] local, double mix, double noise, Random random) {
    double[] weights = {(1 - mix) / norm(global), mix / norm(local)};
    float[][] planes = new float[global.length][];
    Arrays.setAll(planes, t -> Mixer.mix(new float[][] {global[t], local[t]}, weights));
    double deviation = noise * norm(planes) / Math.sqrt((double) planes.length * planes[0].length);
    for (float[] plane : planes) {
      for (int p = 0; p < plane.length; p++) {
        plane[p] += (float) (deviation * random.nextGaussian());
      }
    }
    return planes;
  }

  private static double norm(float[][] planes) {
    return Math.sqrt(
        Arrays.stream(planes).mapToDouble(Pixels::meanSquare).sum() * planes[0].length);
  }

  private static float[] centred(float[] plane) {
    return Pixels.minus(plane, Pixels.filled(plane.length, Pixels.mean(plane)));
  }

  private static double[] randomPlace(Random random) {
    return new double[] {uniform(random, 0.15, 0.85), uniform(random, 0.15, 0.85)};
  }

  private static float[] randomBump(Random random) {
    double[] centre = randomPlace(random);
    return bump(centre[0], centre[1], uniform(random, 0.1, 0.3), uniform(random, 0.1, 0.3));
  }

  private static float[] bump(double centreX, double centreY, double widthX, double widthY) {
    return field(
        SYNTHETIC_SIZE,
        (x, y) ->
            Math.exp(
                -Math.pow((x - centreX) / widthX, 2) / 2
                    - Math.pow((y - centreY) / widthY, 2) / 2));
  }

  /** A function of x and y, each from 0 to 1, on a square grid. */
  private static float[] field(int size, DoubleBinaryOperator function) {
    float[] plane = new float[size * size];
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        plane[y * size + x] = (float) function.applyAsDouble((x + 0.5) / size, (y + 0.5) / size);
      }
    }
    return plane;
  }

  private static double uniform(Random random, double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
