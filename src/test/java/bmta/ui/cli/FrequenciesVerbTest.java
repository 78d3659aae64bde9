package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.text.TextFiles;
import org.junit.jupiter.api.Test;

class FrequenciesVerbTest extends Verbs {
  private static final String COLUMNS = "slice,coordinate,kind,zpe_kcal_mol,zpe_sd,mode_1,mode_2,";

  @Test
  void oneFilesTableIsPrintedUnlessItGoesToAFile() {
    succeed("frequencies input=%bmta/chemistry/water/hessian");
    String printed = out;
    assertTrue(printed.startsWith(COLUMNS + "mode_3\n1,1,measured,"), printed);
    succeed("frequencies input=%bmta/chemistry/water output=@a.csv");
    assertEquals("", out + err);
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
}
