package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.Bmta;
import bmta.analysis.compare.SampleData;
import bmta.core.plane.Planes;
import bmta.data.text.TextFiles;
import bmta.testing.Child;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The zip in plain ImageJ. ImageJ exits with 0 whatever happens, so these check what was written.
 */
class MacrosIT {
  @TempDir Path folder;

  private Installation imageJ;

  @BeforeEach
  void install() throws IOException {
    imageJ = new Installation(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "One_Stack, radio-sampled-bmta 80",
    "Radio_Tour, radio-moving-bmta 79",
    "Hessians, hessian-bmta 81"
  })
  void examplesRunWithAndWithoutBatchMode(String name, String active) throws Exception {
    String example =
        TextFiles.read(folder.resolve("macros/BMTA_" + name + ".ijm"))
            + "print('active: ' + getTitle() + ' ' + nSlices);";
    for (String mode : new String[] {"", "setBatchMode(true);"}) {
      Child child = imageJ.batch(mode + example);
      assertTrue(
          child.out.contains("active: " + active) && !child.toString().contains("Exception"),
          child.toString());
    }
  }

  @Test
  void aFolderIsFilledInBatch() throws Exception {
    Path stacks = Files.createDirectory(folder.resolve("my [raw] stacks"));
    ImagePlus sample = SampleData.make(SampleData.Kind.SYNTHETIC, 0, 3);
    IJ.saveAsTiff(SampleData.make(SampleData.Kind.SYNTHETIC, 0, 1), stacks + "/day 1.tif");
    IJ.saveAsTiff(sample, stacks + "/day 2.tif");
    Child child =
        imageJ.batch("runMacro('" + folder + "/macros/BMTA_Batch_Folder.ijm', '" + stacks + "');");
    assertTrue(
        child.out.contains("Filled day 2.tif") && Files.exists(stacks.resolve("filled/day 1.json")),
        child.toString());
    Stacks.assertClose(
        Stacks.planes(Run.reconstruct(sample, "").result),
        Stacks.planes(IJ.openImage(stacks + "/filled/day 2.tif")),
        0);
  }

  @Test
  void everyCommandRunsFromTheShadedJarAndAVirtualResultSaves() throws Exception {
    Child child =
        imageJ.batch(
            "setBatchMode(true); run('BMTA Sample Data...', 'name=synthetic'); run('BMTA Save Stack...', 'output=texts');"
                + "run('BMTA Open Stack...', 'input=texts'); id = getImageID(); run('BMTA Compare Methods...', 'samples=6 draws=1 solver=gradient rank=3,3');"
                + "print('rows', Table.size('BMTA Comparison')); selectImage(id); run('BMTA Reconstruct...', 'sampled=1-60:5 virtual');"
                + "print('virtual', is('Virtual Stack')); saveAs('Tiff', '"
                + folder
                + "/virtual.tif'); run('About BMTA...');");
    assertTrue(
        child.out.contains("rows 9")
            && child.out.contains("virtual 1")
            && child.out.contains("BMTA " + Bmta.version()),
        child.toString());
    Stacks.assertClose(
        Stacks.planes(
            Run.reconstruct(SampleData.make(SampleData.Kind.SYNTHETIC, 0, 1), "sampled=1-60:5")
                .result),
        Stacks.planes(IJ.openImage(folder + "/virtual.tif")),
        0);
  }

  @Test
  void aVirtualResultObeysImageJsOwnCommands() throws Exception {
    String result =
        "run('BMTA Sample Data...', 'name=synthetic'); run('BMTA Reconstruct...', 'sampled=1-60:5 virtual');";
    Child child =
        imageJ.batch(
            result
                + "run('Stack to Hyperstack...', 'order=xytzc channels=1 slices=2 frames=30'); p = 'turned.npy';"
                + "run('BMTA Save Stack...', 'output=&p'); saveAs('Tiff', '"
                + folder
                + "/turned.tif');"
                + result
                + "setSlice(3); run('Delete Slice'); print('left', nSlices); run('8-bit'); print('bits', bitDepth(), nSlices);");
    assertTrue(child.out.contains("left 59") && child.out.contains("bits 8 59"), child.toString());
    Planes made =
        Stacks.planes(
            Run.reconstruct(SampleData.make(SampleData.Kind.SYNTHETIC, 0, 1), "sampled=1-60:5")
                .result);
    Planes turned = made.with(60, k -> made.get(k % 2 * 30 + k / 2));
    Stacks.assertClose(turned, Stacks.planes(IJ.openImage(folder + "/turned.tif")), 0);
    Stacks.assertClose(turned, Stacks.planes(Stacks.open(folder.resolve("turned.npy"))), 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "setBatchMode(true);"})
  void aBadOptionStopsTheMacroWithItsMessage(String mode) throws Exception {
    Child child =
        imageJ.batch(
            mode
                + "run('BMTA Sample Data...', 'every=2'); run('BMTA Reconstruct...', 'max_rank=3'); print('went on');");
    assertTrue(
        child.out.contains("BMTA: Unknown option \"max_rank\"") && !child.out.contains("went on"),
        child.toString());
  }
}
