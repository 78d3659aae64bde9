package bmta.analysis.chemistry;

import bmta.data.stack.Cube;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The masses, geometries and gradients of the sample {@code hessian}. */
public final class SampleMolecule {
  private SampleMolecule() {}

  /** Stores them in the sample, whole or with blank slices. */
  public static void storeIn(Cube sample) {
    try (BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(
                SampleMolecule.class.getResourceAsStream("/bmta/hf-elimination.txt"),
                StandardCharsets.UTF_8))) {
      List<Optional<Structure>> structures =
          reader
              .lines()
              .filter(line -> !line.startsWith("#"))
              .map(line -> Optional.of(structure(line)))
              .collect(Collectors.toList());

      new Molecule(Elements.masses("C C F H F F H H"), structures)
          .storeIn(sample, slice -> sample.values.plane(slice, 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Structure structure(String line) {
    double[] values = Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    int size = values.length / 2;
    return new Structure(
        Arrays.copyOf(values, size), Arrays.copyOfRange(values, size, values.length));
  }
}
