package bmta.analysis.chemistry;

import bmta.core.runtime.Messages;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackSeries;
import bmta.model.BmtaException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/**
 * The masses of a stack of Hessians, and the structure at each slice. They are kept in the image's
 * Info, which TIFF stores:
 *
 * <pre>
 * BMTA-molecule.format = 1
 * BMTA-molecule.masses = 15.999,1.008
 * BMTA-molecule.slice.1 = checksum;positions;gradient
 * </pre>
 *
 * <p>A structure belongs to the slice whose values have its checksum. So it follows a slice that is
 * moved, and is never applied to one that was changed.
 */
public final class Molecule {
  /** The version of the stored lines. */
  private static final int FORMAT = 1;

  final double[] masses;

  /** By slice, from 0. */
  private final List<Optional<Structure>> structures;

  Molecule(double[] masses, List<Optional<Structure>> structures) {
    this.masses = masses;
    this.structures = structures;
  }

  /** What an image knows of its molecule; empty if it has no masses that suit its size. */
  public static Optional<Molecule> of(Cube cube) {
    return cube.annex(Molecule.class, Molecule::read);
  }

  private static Optional<Molecule> read(Cube cube) {
    Map<String, String> lines = cube.about.section(HyperstackSeries.MOLECULE);
    String format = lines.getOrDefault("format", "");
    if (format.isEmpty()) {
      return Optional.empty();
    }
    if (!format.equals(Integer.toString(FORMAT))) {
      throw new BmtaException(
          String.format(
              "%s holds its molecule in format %s, from a later BMTA. Update the plugin.",
              cube.title, format));
    }
    double[] masses = numbers(lines.getOrDefault("masses", ""));
    return suit(masses, cube)
        ? Optional.of(new Molecule(masses, structures(cube, lines)))
        : Optional.empty();
  }

  /** The same for one series of Hessians; empty for a hyperstack, or along x or y. */
  public static Optional<Molecule> of(HyperstackSeries lanes) {
    return lanes.hasMolecule() ? of(lanes.cube) : Optional.empty();
  }

  /** The molecule of an image with other masses, or with masses at all. */
  public static Molecule withMasses(Cube cube, double[] masses) {
    if (3 * masses.length != cube.stored.width) {
      throw new BmtaException(
          String.format(
              "masses= names %s atoms, but the Hessians are of %s. List every atom in their order, with points for decimals.",
              masses.length, cube.stored.width / 3));
    }
    Molecule bare =
        new Molecule(masses.clone(), Collections.nCopies(cube.stored.count, Optional.empty()));
    return of(cube).map(bare::placedAs).orElse(bare);
  }

  /**
   * What an image knows of its molecule, for someone who is about to ask for frequencies. It reads
   * no pixels.
   */
  public static String inWords(Cube cube) {
    Map<String, String> lines = cube.about.section(HyperstackSeries.MOLECULE);
    double[] masses = numbers(lines.getOrDefault("masses", ""));
    if (!suit(masses, cube)) {
      return "The stack has no masses. List its atoms in order, such as O,H,H.";
    }
    return "The stack has the masses of "
        + masses.length
        + " atoms"
        + (lines.keySet().stream().anyMatch(key -> key.startsWith("slice."))
            ? ", and geometries. If you have no reaction coordinates, use coordinates=arc."
            : ", but no geometry.");
  }

  private static boolean suit(double[] masses, Cube cube) {
    return cube.stored.width == 3 * masses.length
        && cube.stored.height == cube.stored.width
        && Arrays.stream(masses).allMatch(mass -> mass > 0);
  }

  private static List<Optional<Structure>> structures(Cube cube, Map<String, String> lines) {
    Map<String, String> byChecksum = new HashMap<>();
    lines.values().forEach(line -> byChecksum.put(line.split(";", 2)[0], line));
    CalibratedPlanes planes = cube.values;
    List<Optional<Structure>> structures = new ArrayList<>();
    for (int slice = 0; slice < planes.count; slice++) {
      String checksum = checksum(planes.plane(slice, 0));
      String own = lines.getOrDefault("slice." + (slice + 1), "");
      String line = own.startsWith(checksum + ";") ? own : byChecksum.getOrDefault(checksum, "");
      structures.add(structure(line.split(";", -1), planes.width));
    }
    return structures;
  }

  private static Optional<Structure> structure(String[] parts, int size) {
    if (parts.length != 3 || numbers(parts[1]).length != size) {
      return Optional.empty();
    }
    double[] gradient = numbers(parts[2]);
    return Optional.of(
        new Structure(numbers(parts[1]), gradient.length == size ? gradient : Structure.UNKNOWN));
  }

  /** None if the list was damaged. */
  private static double[] numbers(String list) {
    try {
      double[] values =
          Arrays.stream(list.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      return Arrays.stream(values).allMatch(Double::isFinite) ? values : Structure.UNKNOWN;
    } catch (NumberFormatException e) {
      return Structure.UNKNOWN;
    }
  }

  private static String checksum(float[] slice) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * slice.length);
    for (float value : slice) {
      bytes.putInt(Float.floatToIntBits(value + 0f)); // -0 becomes 0
    }
    CRC32 sum = new CRC32();
    sum.update(bytes.array());
    return Long.toHexString(sum.getValue());
  }

  /** These masses with another molecule's structures. */
  public Molecule placedAs(Molecule other) {
    return new Molecule(masses, other.structures);
  }

  /** The molecule of some of the slices. */
  public Molecule select(int[] slices) {
    return new Molecule(
        masses, Arrays.stream(slices).mapToObj(structures::get).collect(Collectors.toList()));
  }

  /** By slice, the turn that lays its structure on another molecule's, where both have one. */
  Map<Integer, Rotation> turnsOnto(Molecule other) {
    Map<Integer, Rotation> turns = new HashMap<>();
    for (int slice = 0; slice < structures.size(); slice++) {
      if (structure(slice).isPresent() && other.structure(slice).isPresent()) {
        turns.put(slice, structure(slice).get().turnOnto(other.structure(slice).get(), masses));
      }
    }
    return turns;
  }

  /** The same with the structures of some slices centred and turned. */
  Molecule turned(Map<Integer, Rotation> turns) {
    List<Optional<Structure>> turned = new ArrayList<>(structures);
    turns.forEach(
        (slice, turn) ->
            turned.set(slice, structure(slice).map(own -> own.centred(masses).turned(turn))));
    return new Molecule(masses, turned);
  }

  Optional<Structure> structure(int slice) {
    return structures.get(slice);
  }

  /** The structures at some slices; empty unless each has one. */
  Optional<List<Structure>> structures(int[] slices) {
    List<Structure> found = new ArrayList<>();
    Arrays.stream(slices).forEach(slice -> structures.get(slice).ifPresent(found::add));
    return Optional.of(found).filter(all -> all.size() == slices.length);
  }

  /** Puts this molecule in the place of any that the image has, given the slices it belongs to. */
  void storeIn(Cube cube, IntFunction<float[]> slices) {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("format", Integer.toString(FORMAT));
    lines.put("masses", list(masses));
    for (int slice = 0; slice < structures.size(); slice++) {
      if (structures.get(slice).isPresent()) {
        Structure structure = structures.get(slice).get();
        String vectors = list(structure.positions) + ";" + list(structure.gradient);
        lines.put("slice." + (slice + 1), checksum(slices.apply(slice)) + ";" + vectors);
      }
    }
    cube.about.setSection(HyperstackSeries.MOLECULE, lines);
    cube.attach(this);
  }

  private static String list(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> Messages.rounded(value, 10))
        .collect(Collectors.joining(","));
  }
}
