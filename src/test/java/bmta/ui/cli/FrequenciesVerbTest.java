package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.text.TextFiles;
import bmta.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FrequenciesVerbTest extends Verbs {
  private static final String COLUMNS = "slice,coordinate,kind,zpe_kcal_mol,zpe_sd,mode_1,mode_2,";

  @Test
  void oneFilesTableIsPrintedUnlessItGoesToAFile() {
    succeed("frequencies input=%bmta/chemistry/water/hessian");
    String printed = out;
    assertTrue(printed.startsWith(COLUMNS + "mode_3\n1,1,measured,"), printed);
    succeed("frequencies input=%bmta/chemistry/water output=@a.csv");
    assertEquals("", out);
    assertSaid("Note: ", "standard atomic weight", "masses=");
    assertEquals(printed, TextFiles.read(folder.resolve("a.csv")));
  }

  @Test
  void theSampleKeepsItsMassesInATiffButNotInNpy() {
    succeed("sample name=hessian every=10 output=@a.tif");
    succeed("frequencies input=@a.tif");
    assertEquals(82, out.split("\n").length);
    assertTrue(out.startsWith(COLUMNS) && out.contains("mode_18\n"), out);
    succeed("convert input=@a.tif output=@a.npy");
    refuse("frequencies input=@a.npy", "List the 8 atoms");
    succeed("frequencies input=@a.npy masses=C,C,F,H,F,F,H,H");
    assertTrue(out.contains("mode_24\n"), out);
  }

  private double[] row(String options) {
    succeed("frequencies " + options);
    return Arrays.stream(out.split("\n")[1].split(","))
        .skip(3)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private double[] modes(String options) {
    return Arrays.stream(row(options)).skip(2).toArray();
  }

  @Test
  void psi4sGradientFileGivesPsi4sOwnFrequencies() {
    assertArrayEquals(numbers("2171.15 4133.37 4384.02"), modes("input=%faults/psi4/h2o"), 0.02);
  }

  @Test
  void assumedMassesAreNamedUntilTheyAreGiven() {
    double stretch = modes("input=%faults/psi4/hod")[1];
    assertSaid("Note: The files give no masses", "main isotope", "masses=");
    assertTrue(modes("input=%faults/psi4/hod masses=O,H,D")[1] < 0.8 * stretch);
    assertEquals("", err);
  }

  @Test
  void aGhostAtomIsNamed() throws IOException {
    refuse("frequencies input=%faults/psi4/ghost", "ghost atom: line 4");
    for (String name : Arrays.asList("p1.8512.hess", "p1.8512.xyz")) {
      Files.copy(Paths.get(RESOURCES, "faults/psi4/ghost", name), folder.resolve(name));
    }
    refuse("frequencies input=@", "ghost atom: line 5");
  }

  @Test
  void anIrcJobsHessianGetsItsOwnGeometry() {
    assertEquals(18.82, row("input=" + Needs.shared("chemistry/peroxide_irc.fchk"))[0], 0.01);
  }
}
