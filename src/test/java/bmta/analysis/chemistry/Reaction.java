package bmta.analysis.chemistry;

import bmta.analysis.compare.SampleData;
import bmta.core.plane.Pixels;
import bmta.data.image.Images;
import bmta.data.meta.Description;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Paths of 41 points from xtb, with the transition state at slice 21. */
enum Reaction {
  HCN("hcn", "C N H", 0.08),
  FORMALDEHYDE("h2co", "C O H H", 0.06),
  HYDROXYMETHYLENE("hcoh", "C O H H", 0.06),
  FORMIC_ACID("formic", "C O O H H", 0.05),
  ISOCYANIDE("ch3nc", "C N C H H H", 0.15),
  FLUORIDE_SHIFT("fluoride", "C F Cl H H H", 0.1),
  ENOL("enol", "C C O H H H H", 0.08),
  HCL_LOSS("etcl", "C C Cl H H H H H", 0.1),
  HF_LOSS("", "C C F H F F H H", 0.08);

  static final int POINTS = 41;

  final String atoms;
  final double[] masses;

  /** In sqrt(amu) bohr. */
  final double step;

  private final String file;

  Reaction(String file, String atoms, double step) {
    this.file = file;
    this.atoms = atoms;
    this.step = step;
    masses = Elements.masses(atoms);
  }

  static Path resource(String name) {
    try {
      return Paths.get(Reaction.class.getResource("/bmta/chemistry/" + name).toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  static ImagePlus sample(int every) {
    return SampleData.make(SampleData.Kind.HESSIAN, 0, every);
  }

  /** One point of a path. */
  static final class Point {
    final double[] hessian;
    final Structure structure;

    Point(double[] hessian, Structure structure) {
      this.hessian = hessian;
      this.structure = structure;
    }

    /** Turned, and moved off the origin. */
    Point turned(Rotation rotation) {
      Structure turned = structure.turned(rotation);
      double[] moved =
          Arrays.stream(turned.positions).map(x -> x + rotation.matrix[0][1]).toArray();
      return new Point(rotation.hessian(hessian), new Structure(moved, turned.gradient));
    }
  }

  List<Point> points() {
    if (!file.isEmpty()) {
      return read(file);
    }
    ImagePlus image = sample(1);
    Molecule molecule = Molecule.of(Images.cube(image)).get();
    CalibratedPlanes planes = Images.cube(image).values;
    return IntStream.range(0, POINTS)
        .mapToObj(k -> new Point(planes.exact(2 * k, 0), molecule.structure(2 * k).get()))
        .collect(Collectors.toList());
  }

  /** The points in one of the tests' files. */
  static List<Point> read(String name) {
    CalibratedPlanes planes = Images.cube(Stacks.open(resource(name + ".npy"))).values;
    int end = planes.width * planes.width;
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < planes.count; k++) {
      double[] rows = planes.exact(k, 0);
      points.add(
          new Point(
              Arrays.copyOf(rows, end),
              new Structure(
                  Arrays.copyOfRange(rows, end, end + planes.width),
                  Arrays.copyOfRange(rows, end + planes.width, rows.length))));
    }
    return points;
  }

  ImagePlus image() {
    return image(unused -> Rotation.NONE, true);
  }

  ImagePlus turnedAtRandom(long seed, boolean withMolecule) {
    Random random = new Random(seed);
    return image(unused -> randomRotation(random), withMolecule);
  }

  static Rotation randomRotation(Random random) {
    return Rotation.of(
        random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  ImagePlus image(IntFunction<Rotation> turns, boolean withMolecule) {
    List<Point> points = points();
    for (int k = 0; k < POINTS; k++) {
      points.set(k, points.get(k).turned(turns.apply(k)));
    }
    ImagePlus image = stack(points, masses);
    if (!withMolecule) {
      image.setProperty("Info", null);
    }
    image.getLocalCalibration().pixelDepth = step;
    image.getLocalCalibration().zOrigin = 20;
    image.getLocalCalibration().setZUnit("sqrt(amu)*bohr");
    return image;
  }

  static ImagePlus stack(List<Point> points, double[] masses) {
    int size = 3 * masses.length;
    Cube cube =
        new Cube(
            "path",
            StoredPlanes.of(
                size, size, points.size(), PixelType.FLOAT64, k -> points.get(k).hessian.clone()),
            new Description());
    new Molecule(
            masses,
            points.stream().map(point -> Optional.of(point.structure)).collect(Collectors.toList()))
        .storeIn(cube, k -> Pixels.floats(points.get(k).hessian));
    return Images.of(cube);
  }
}
