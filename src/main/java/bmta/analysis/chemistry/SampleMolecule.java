package bmta.analysis.chemistry;

import bmta.data.stack.Cube;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Scanner;

/** The masses, geometries and gradients of the sample {@code hessian}. */
public final class SampleMolecule {
  private static final String FILE = "/bmta/hf-elimination.txt";

  private SampleMolecule() {}

  /** Stores them in the sample, whole or with blank slices. */
  public static void storeIn(Cube sample) {
    double[] masses = Elements.masses("C C F H F F H H");
    int size = 3 * masses.length;
    List<Optional<Structure>> structures = new ArrayList<>();
    try (Scanner text = new Scanner(SampleMolecule.class.getResourceAsStream(FILE), "UTF-8")) {
      NumberLines lines = NumberLines.of(Paths.get(FILE), text.useDelimiter("\\A").next());
      for (int k = 0; k < lines.size(); k++) {
        NumberLines line = lines.part(k, 1);
        structures.add(Optional.of(new Structure(line.columns(0, size), line.columns(size, size))));
      }
    }
    new Molecule(masses, structures).storeIn(sample, slice -> sample.values.plane(slice, 0));
  }
}
